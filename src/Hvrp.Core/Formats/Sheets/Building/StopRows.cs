using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Makes targets and shipments of the rows for stops.</summary>
internal sealed class StopRows
{
    private static readonly (string Sense, int Priority)[] Priorities = [("low", 0), ("medium", 1), ("high", 10), ("critical", 100)];

    private readonly LoadColumns loads;
    private readonly TimeColumns times;
    private readonly Capabilities capabilities;
    private readonly NightWork night;
    private readonly ReadContext context;
    private readonly Dictionary<string, string> vehicleIds = [];
    private readonly Dictionary<RowReader, RowReader> destinations = [];

    public StopRows(
        IReadOnlyList<RowReader> all,
        IReadOnlyDictionary<Layout, RowIds> ids,
        List<(RowReader Row, Vehicle Vehicle)> fleet,
        LoadColumns loads,
        TimeColumns times,
        Capabilities capabilities,
        ReadContext context)
    {
        (this.loads, this.times, this.capabilities, this.context) = (loads, times, capabilities, context);
        RowReader[] rows = [.. all.Where(row => row.Kind is RowKind.Stop or RowKind.Pickup)];
        night = NightWork.Of(times.DayLength, [.. fleet.Select(entry => entry.Vehicle.Shift)], rows.SelectMany(row =>
            times.Windows(row, "window")));

        // A stop may name its vehicle by the id, the driver or the plate.
        fleet.ForEach(entry => vehicleIds.TryAdd(Words.Fold(entry.Vehicle.Id), entry.Vehicle.Id));
        foreach (var (row, vehicle) in fleet)
        {
            ids[row.Layout].NamesOf(row.Row).ToList().ForEach(name => vehicleIds.TryAdd(Words.Fold(name), vehicle.Id));
        }

        FindDestinations(all, ids);
        rows = [.. rows.Where(row => !destinations.ContainsValue(row) || loads.Read(row, "demand").Any(amount => amount != 0))];
        List<(RowReader Pickup, RowReader Delivery)> pairs =
            [.. rows.GroupBy(row => row.Layout).SelectMany(table => Pair([.. table], ids[table.Key])), .. rows.Where(HasPickupPlace)
                .Select(row => (row, row))];
        RowReader[] single = [.. rows.Except(pairs.SelectMany(pair => new[] { pair.Pickup, pair.Delivery }))];
        Targets = [.. single.Zip(RowIds.Distinct(single, context), (row, id) => (row, ReadTarget(row, id)))];
        string[] pickupIds = RowIds.Distinct([.. pairs.Select(pair => pair.Pickup)], context), deliveryIds =
            RowIds.Distinct([.. pairs.Select(pair => pair.Delivery)], context);
        Shipments = [.. pairs.Select((pair, index) =>
            (pair.Pickup, pair.Delivery, ReadShipment(pair.Pickup, pickupIds[index], pair.Delivery, deliveryIds[index])))];
        foreach (var station in all.Where(row => row.Kind is RowKind.Reload or RowKind.Recharge))
        {
            station.Layout.Fields.Where(field =>
                field.Meaning is { Side: Side.Stop, Name: not "service" } && station.CellOf(field) is { Text: not "0" })
                .ToList().ForEach(field => station.Fail(field, "A station has only a position and a service time. Leave this empty."));
        }
    }

    public List<(RowReader Row, Target Target)> Targets { get; }

    public List<(RowReader Pickup, RowReader Delivery, Shipment Shipment)> Shipments { get; }

    /// <summary>The targets and shipments, each with the id by which a relation names it.</summary>
    public List<(RowReader Row, string Id)> Named() =>
        [.. Targets.Select(one => (one.Row, one.Target.Id)), .. Shipments.SelectMany(one =>
            new[] { one.Pickup, one.Delivery }.Distinct().Select(row => (row, one.Shipment.Id)))];

    private static bool HasPickupPlace(RowReader row) =>
        row.Filled("destination") is not null || (row.Layout.HasPlace("pickup.") && row.Place("pickup.") is not null);

    /// <summary>A row that names another as its destination is a shipment from its own place to that row's.</summary>
    private void FindDestinations(IReadOnlyList<RowReader> all, IReadOnlyDictionary<Layout, RowIds> ids)
    {
        foreach (var senders in all.Where(row => row.Text("destination") is not null).GroupBy(row => Words.Fold(row.Text("destination")!)))
        {
            var named = all.Where(row => ids[row.Layout].NamesOf(row.Row).Select(Words.Fold).Contains(senders.Key)).ToList();
            foreach (var row in senders)
            {
                if (named is [var destination])
                {
                    destinations[row] = destination;
                }
                else
                {
                    row.Fail("destination", $"{Quote(row.Text("destination")!)} must name one row.");
                }
            }
        }
    }

    /// <summary>"pickup_1" goes with "delivery_1".</summary>
    private static List<(RowReader Pickup, RowReader Delivery)> PairByName(RowReader[] rows)
    {
        static string? Rest(RowReader row)
        {
            var name = new Phrase(row.Id);
            string[] rest = Array.FindAll(name.Parts, part => !Words.Is(part, row.Kind == RowKind.Pickup ? "pickup" : "delivery"));
            return rest.Length < name.Parts.Length && string.Concat(rest) + name.Number is [_, ..] key ? key : null;
        }

        return [.. rows.GroupBy(Rest).Where(same => same.Key is not null).Select(same => same.OrderBy(row => row.Kind).ToList())
            .Where(ends => ends is [{ Kind: RowKind.Stop }, { Kind: RowKind.Pickup }]).Select(ends => (ends[1], ends[0]))];
    }

    /// <summary>
    /// A pickup and a delivery are one shipment if they share its number, or share an id or an order's number but not their place.
    /// </summary>
    private List<(RowReader Pickup, RowReader Delivery)> Pair(RowReader[] rows, RowIds ids)
    {
        var named = rows[0].Layout["shipment"].FirstOrDefault();
        var keys = named is not null ? [named] : ids.Candidates.Where(field =>
            field.Column.Phrase.Has("id", "order", "number") && !field.Column.Phrase.Has("customer", "site"));
        foreach (var key in keys.Where(_ => rows.Any(row => row.Kind == RowKind.Pickup)))
        {
            List<(RowReader, RowReader)> pairs = [];
            foreach (var group in rows.Where(row => row.CellOf(key) is not null).GroupBy(row => row.CellOf(key)!.Text))
            {
                RowReader[] ends = [.. group.OrderBy(row => row.Kind != RowKind.Pickup)];
                if (ends is [{ Kind: RowKind.Pickup } pickup, { Kind: RowKind.Stop } delivery]
                    && (named is not null || pickup.Place("") != delivery.Place("")))
                {
                    pairs.Add((pickup, delivery));
                }
                else if (ends[0].Kind == RowKind.Pickup && (named is not null ? ends.Length > 1
                    : ends.Length > 2 && ends[^1].Kind == RowKind.Stop))
                {
                    ends[^1].Fail(key, $"A shipment is one pickup and one delivery, but {Quote(group.Key)} stands in {ends.Length} rows. "
                        + $"Give each pair its own number.");
                }
                else if (named is not null && ends[0].Kind == RowKind.Pickup)
                {
                    context.Warn($"{ends[0].Where(key)}: The shipment {Quote(group.Key)} has no delivery, so its load is taken to the "
                        + $"route's end.");
                }
            }

            if (pairs.Count > 0)
            {
                return pairs;
            }
        }

        return context.ReadsAsEarlier ? [] : PairByName(rows);
    }

    private Target ReadTarget(RowReader row, string id)
    {
        foreach (var field in row.Layout.Fields.Where(field =>
            field.Meaning.Name.StartsWith("pickup.", StringComparison.Ordinal) && row.CellOf(field) is not null))
        {
            row.Fail(field, "Is for a shipment's pickup, but the row has no pickup latitude and pickup longitude.");
        }

        if (row.Filled("maxRide") is { } ride)
        {
            row.Fail(ride, "Is for a shipment, but the row has no pickup and no destination.");
        }

        var (demand, pickup) = (loads.Read(row, "demand"), loads.Read(row, "pickup"));
        bool collects = row.Kind == RowKind.Pickup && pickup.All(amount => amount == 0);
        return ReadStop(row, id, "") with
        {
            Demand = collects ? [] : demand,
            Pickup = collects ? demand : pickup,
            Release = night.Place(times.Windows(row, "release").Select(span => span with { To = double.PositiveInfinity })
                .ToList()) is [.., var release] ? release.From : 0,
            Priority = PriorityOf(row),
            Prize = row.Number("prize"),
        };
    }

    private Target ReadStop(RowReader row, string id, string prefix)
    {
        var place = !destinations.TryGetValue(row, out var destination) ? row.Place(prefix) : (prefix == "" ? destination : row).Place("");
        if (place is null)
        {
            row.FailForPosition();
        }

        // One service time in a shipment's row holds at both ends.
        double Time(string meaning) => row.Number(row.Layout.Has(prefix + meaning)
            || row.Layout[meaning].Any(field => field.Column.Phrase.Has("delivery")) ? prefix + meaning : meaning) ?? 0;
        return new()
        {
            Id = id,
            Place = place ?? new(),
            Requires = capabilities.NeededBy(row),
            Service = Time("service"),
            Setup = Time("setup"),
            Windows = night.Place(times.Windows(row, prefix + "window")),
            Vehicle = row.Text("vehicle") is { } name ? vehicleIds.GetValueOrDefault(Words.Fold(name), name) : null,
            NotVehicles = [.. row.Names("notVehicles").Select(other => vehicleIds.GetValueOrDefault(Words.Fold(other), other))],
            MaxVehicleWeight = row.Number("maxVehicleWeight"),
            Late = times.Windows(row, prefix + "window") is [] ? null : BargainColumns.LatenessOf(row),
            Data = row.Data,
        };
    }

    private Shipment ReadShipment(RowReader pickup, string pickupId, RowReader delivery, string deliveryId)
    {
        RowReader[] rows = [pickup, delivery];
        foreach (var field in rows.SelectMany(row => new[] { row.Filled("prize"), row.Filled("release") }).OfType<Field>())
        {
            rows.First(row => row.CellOf(field) is not null).Fail(field, $"A shipment has no {field.Meaning.Name}. Leave this empty.");
        }

        // Some exports give the delivery's load with a minus.
        double[][] given = [.. rows.SelectMany(row => new[] { loads.Read(row, "pickup"), loads.Read(row, "demand") })
            .Where(load => load.Any(amount => amount != 0)).Select(load => Array.ConvertAll(load, Math.Abs))];
        if (given.Any(load => !load.SequenceEqual(given[0])))
        {
            delivery.Fail("demand", $"The load differs from that of its pickup, {Quote(pickupId)}.");
        }

        return new()
        {
            Id = pickup.Text("shipment") ?? pickupId,
            Pickup = ReadStop(pickup, pickupId, pickup == delivery ? "pickup." : ""),
            Delivery = ReadStop(delivery, deliveryId, ""),
            Load = given.FirstOrDefault([]),
            Priority = rows.Max(PriorityOf),
            MaxRide = rows.Min(row => row.Number("maxRide")),
        };
    }

    private static int PriorityOf(RowReader row)
    {
        // The last rank is still ahead of a stop that has none.
        if (row.Filled("rank") is { } ranks && row.Whole("rank") is { } place)
        {
            return (int)row.Layout.EvidenceOf(ranks.Column).Numbers.DefaultIfEmpty(place).Max() + 1 - place;
        }

        if (row.Text("priority") is not [>= 'A', ..] text)
        {
            return row.Whole("priority") ?? 0;
        }

        text = Words.Flag(text) is { } flag ? flag ? "high" : "low" : text;
        int rank = Array.FindIndex(Priorities, entry => Words.Is(text, entry.Sense));
        if (rank < 0)
        {
            row.Fail("priority", $"Must be a number from 0 to 100, or low, medium, high or critical, but is {Quote(text)}.");
        }

        return Priorities[Math.Max(0, rank)].Priority;
    }
}
