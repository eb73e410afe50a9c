using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets;

/// <summary>What a file seems to hold, for a page on which files are dropped in any order.</summary>
/// <param name="Role">Null for the stops, or for a whole problem.</param>
/// <param name="Table">Null unless it is one table.</param>
internal sealed record FileGlance(SideRole? Role, Table? Table)
{
    /// <exception cref="InvalidProblemException">It is a picture, a document or the like.</exception>
    public static FileGlance At(byte[] content, string name)
    {
        var context = new ReadContext(name);
        List<Table>? tables;
        try
        {
            tables = TableFiles.Read(content, context);
        }
        catch (InvalidProblemException)
        {
            // Its faults are named when it is read.
            return new(RoleByName(name), null);
        }

        if (tables is not null)
        {
            return tables is [var only] ? new(RoleOf(only, name), context.Errors.IsEmpty ? only : null) : new(RoleByName(name), null);
        }

        bool isPacked = content is [0x1F, 0x8B, ..];
        return isPacked || !TableFiles.IsBinary(TextEncodings.Narrow(new(new MemoryStream(content), context), context).Head)
            ? new(null, null)
            : throw context.Refusal("This is no spreadsheet, map or problem file. Save the list as .xlsx or CSV.");
    }

    private static SideRole? RoleByName(string name) => new Phrase(Path.GetFileNameWithoutExtension(name)) switch
    {
        var words when words.Has("target", "stop", "order", "delivery", "shipment") => null,
        var words when words.Has("vehicle", "driver") => SideRole.Vehicles,
        var words when words.IsMadeOf([["depot", "base"]], ["list"]) => SideRole.Depots,
        _ => SideFile.RoleOfName(name),
    };

    private static SideRole? RoleOf(Table table, string name)
    {
        IEnumerable<RowKind?> KindsIn(Column column) =>
            table.Rows.Select(row => row[column.Index] is { } cell ? RowKinds.Parse(cell.Text) : null);
        var kinds = table.Columns.Where(column => column.Phrase.Has("kind")).SelectMany(KindsIn).Distinct().ToList();
        var ofStops = table.Columns.Select(column => Headers.Match(column, Side.Stop)?.Meaning.Name).ToList();
        bool hasPosition = HeaderRows.Score(table.Header) >= HeaderRows.Placed;
        bool namesCustomers = table.Columns.Zip(ofStops).Any(column =>
            column.Second == "id" && column.First.Phrase.Has("customer", "order", "stop"));
        return kinds is [RowKind.Vehicle] ? SideRole.Vehicles
            : kinds is [RowKind.Depot] ? SideRole.Depots
            : kinds.Contains(RowKind.Stop) || kinds.Contains(RowKind.Vehicle) ? null
            : RoleByName(name) == SideRole.Addresses ? hasPosition && !ofStops.Contains("demand") ? SideRole.Addresses : null
            : namesCustomers ? null
            : RoleByName(name) ?? (table.Columns[0].Phrase.Has("depot") && hasPosition && !ofStops.Contains("id") ? SideRole.Depots
                : TableRoles.HasVehicleColumn(table) || table.Columns[0].Phrase.Has("vehicle", "plate") ? SideRole.Vehicles
                : null);
    }
}
