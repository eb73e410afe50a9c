using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>
/// Finds the stops, the vehicles and the depots among the sheets of a workbook: by their names, and else by their columns.
/// </summary>
internal static class TableRoles
{
    /// <summary>The stops' table first, each with what its rows usually are. Null means that it may hold vehicles too.</summary>
    public static List<(Table Table, RowKind? Usual)> Choose(IReadOnlyList<Table> tables, ReadContext context)
    {
        if (tables is [var single])
        {
            return [(single, null)];
        }

        var placed = tables.Where(table => HeaderRows.Score(table.Header) >= HeaderRows.Placed).ToList();
        var depots = Named(placed, "depots", "depot") ?? Named(placed.Where(_ => tables.Count > 2), "origins", "origin", "base")
            ?? Named(tables, "depots", "depot");
        var vehicles = Named(tables, "vehicles", "vehicle") ?? Named(tables, "drivers", "driver");
        var stops = Named(tables, "targets", "target", "stop", "customer", "site", "destination")
            ?? Named(placed, "orders", "order", "delivery", "shipment");
        List<Table> Others(IEnumerable<Table> some) => [.. some.Where(table => !new[] { depots, vehicles, stops }.Contains(table))];
        vehicles ??= Only(Others(tables).Where(HasVehicleColumn));
        if (vehicles is null && stops is not null && depots is null && context.Options[SideRole.Vehicles] is null)
        {
            vehicles = Only(Others(placed).Where(table => RowKinds.Parse(table.Sheet ?? "") is null));
        }

        stops ??= Only(Others(placed)) ?? Only(Others(tables));
        if (stops is null)
        {
            throw context.Refusal(tables[0].Sheet is null ? "The file has two headers, and it is not clear which table has the vehicles." :
                $"It is not clear which sheet has the stops. Name it \"Stops\". These have a "
                    + $"table: {Listed([.. tables.Select(table => table.Sheet!)])}.");
        }

        List<(Table? Table, RowKind? Usual)> roles =
        [
            (stops, vehicles is null ? null : RowKind.Stop), (vehicles, RowKind.Vehicle), (depots, RowKind.Depot),
            (Named(Others(placed), "shipments", "shipment"), RowKind.Stop), (Named(Others(placed), "pickups", "pickup"), RowKind.Pickup),
        ];
        return [.. roles.Where(role => role.Table is not null).Select(role => (role.Table!, role.Usual))];
    }

    /// <summary>The table that counts in a file beside the stops.</summary>
    public static Table? InSideFile(IReadOnlyList<Table> tables, SideRole role) => Only(tables) ?? role switch
    {
        SideRole.Vehicles => Named(tables, "vehicles", "vehicle") ?? Named(tables, "drivers", "driver")
            ?? Only(tables.Where(HasVehicleColumn)),
        SideRole.Depots => Named(tables, "depots", "depot", "base"),
        _ => Named(tables, "addresses", "address", "customer"),
    };

    private static Table? Named(IEnumerable<Table> tables, string name, params string[] senses) =>
        tables.FirstOrDefault(table => FieldName.Key(table.Sheet ?? "") == name)
            ?? Only(tables.Where(table => new Phrase(table.Sheet ?? "").IsMadeOf([senses], ["list"])));

    private static Table? Only(IEnumerable<Table> tables) => tables.ToList() is [var only] ? only : null;

    public static bool HasVehicleColumn(Table table)
    {
        var meanings = table.Columns.Select(column =>
            (Stop: Headers.Match(column, Side.Stop)?.Meaning, Vehicle: Headers.Match(column, Side.Vehicle)?.Meaning)).ToList();
        return meanings.Exists(both => both is (null, { Side: Side.Vehicle, Name: not "depot" }))
            || (meanings.Exists(both => both.Stop?.Name == "vehicle") && !meanings.Exists(both => both.Stop?.Name == "id"));
    }
}
