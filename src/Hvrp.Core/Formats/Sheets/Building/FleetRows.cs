using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Makes vehicles of the rows for vehicles, depots and stations.</summary>
internal sealed class FleetRows(
    IReadOnlyList<RowReader> all,
    IReadOnlyDictionary<Layout, RowIds> ids,
    Scale scale,
    LoadColumns loads,
    TimeColumns times,
    Capabilities capabilities,
    ReadContext context)
{
    private readonly RowReader[] depots = [.. all.Where(row => row.Kind == RowKind.Depot)];
    private readonly RowReader[] finishes = [.. all.Where(row => row.Kind == RowKind.Finish)];
    private readonly ILookup<RowKind, RowReader> stations = all.Where(row => row.Kind is RowKind.Reload or RowKind.Recharge).ToLookup(row =>
        row.Kind);
    private readonly HashSet<RowReader> usedDepots = [];

    /// <summary>Each vehicle with its row. Without rows for vehicles, a depot's row stands for those that start there.</summary>
    public List<(RowReader Row, Vehicle Vehicle)> Read()
    {
        foreach (var row in finishes.Skip(1))
        {
            row.Fail("",
                "Only one row can be the end of all routes. Give each vehicle its own in the columns end latitude and end longitude.");
        }

        RowReader[] rows = [.. all.Where(row => row.Kind == RowKind.Vehicle)];
        if (rows.Length == 0)
        {
            return FromDepots();
        }

        var vehicles = rows.Zip(RowIds.Distinct(rows, context), (row, id) => (row, Read(row, id))).ToList();
        foreach (var depot in depots)
        {
            var idle = depot.Layout.Fields.Where(field => field.Meaning.Side == Side.Vehicle && field.Meaning.Quantity != Quantity.Clock);
            idle.Where(field => depot.CellOf(field) is { Text: not "0" }).ToList()
                .ForEach(field => context.Warn($"{depot.Where(field)}: This is not used for a depot."));
            if (!usedDepots.Contains(depot))
            {
                context.Warn($"{WithId(depot.Where(""), depot.Id)}: No vehicle starts at this depot, and it is no stop.");
            }
        }

        return vehicles;
    }

    private static Place PlaceOf(RowReader row)
    {
        var place = row.Place("");
        if (place is null)
        {
            row.FailForPosition();
        }

        return place ?? new();
    }

    /// <summary>True if a cell, such as the kind or the id, or the sheet's name starts with a word for what flies or floats.</summary>
    private static bool LeavesRoads(RowReader row) => row.Row.Texts.Append(row.Layout.Table.Sheet ?? "")
        .Any(text => new Phrase(text).Parts is [var first, ..] && Words.SensesOf(first).Contains("offroad"));

    private static TravelModel? ModelOf(RowReader row)
    {
        string? text = row.Text("model");
        var model = Enum.GetValues<TravelModel>().Cast<TravelModel?>().FirstOrDefault(one =>
            FieldName.Key($"{one}") == FieldName.Key(text ?? ""));
        if (text is not null && model is null)
        {
            string[] names = Array.ConvertAll(Enum.GetNames<TravelModel>(), System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName);
            row.Fail("model", $"{Quote(text)} is not known. {FieldName.Advice(text, names)}");
        }

        return model;
    }

    private List<(RowReader, Vehicle)> FromDepots()
    {
        // A list that names a vehicle for its stops has as many vehicles as names.
        string[] named = [.. all.Select(row => row.Text("vehicle")).OfType<string>().DistinctBy(Words.Fold)];
        List<(RowReader Row, string Id)> starts = depots is [var only]
            ? [.. named.DefaultIfEmpty("vehicle").Select(name => (only, name))]
            : [.. depots.Zip(RowIds.Distinct(depots, context), (depot, name) => (depot, $"vehicle from {name}"))];
        var vehicles = starts.ConvertAll(start => (start.Row, Vehicle: Read(start.Row, start.Id)));
        int count = vehicles.Sum(entry => Math.Clamp(entry.Vehicle.Count, 0, Model.Validation.InputLimits.Vehicles));
        context.Warn($"No fleet is given, so {(count == 1 ? "one vehicle starts" : $"{count} vehicles start")} at "
            + $"{Listed([.. depots.Select(depot => depot.Id)])}. Add rows or a file for the vehicles.");
        return vehicles;
    }

    public Vehicle Read(RowReader row, string id)
    {
        var own = row.Place("");
        var depot = row.Kind == RowKind.Depot ? null : DepotOf(row, own);
        var start = own ?? PlaceOf(depot ?? row);
        bool returns = row.Flag("returns") ?? true;
        var (end, finish) = (row.Place("end."), EndOf(row) ?? (returns ? finishes.FirstOrDefault() : null));
        var shift = ShiftOf(row, depot, end is null ? finish : null);
        double? perTime = row.Number("costPerTime");
        var vehicle = new Vehicle
        {
            Id = id,
            Depot = start,
            End = end ?? (finish is null ? null : PlaceOf(finish)),
            Returns = returns,
            Travel = new()
            {
                Model = ModelOf(row),
                CostPerUnit = CostPerUnit(row, perTime),
                TurnRadius = row.Number("turnRadius"),
                Profile = row.Text("profile"),
                PrefersRoads = start.Lat is not null && row.Text("model") is null && !LeavesRoads(row),
                AssumedSpeed = row.Number("speed") is null ? scale.DefaultSpeed : null,
            },
            Capabilities = capabilities.Of(row),
            FixedCost = row.Number("fixedCost") ?? 0,
            CostPerTime = perTime ?? 0,
            Count = row.Whole("count") ?? 1,
            Speed = row.Number("speed") ?? scale.DefaultSpeed,
            MaxDistance = row.Number("maxDistance"),
            MaxDuration = row.Number("maxDuration"),
            MaxTravelTime = row.Number("maxTravelTime"),
            MaxStops = row.Whole("maxStops"),
            Capacity = loads.Read(row, "capacity"),
            Shift = shift,
            Breaks = new BreakColumns(times, scale, context).Read(row, shift),
            Reloads = [.. ReloadsOf(row, start, RowKind.Reload), .. ReloadsOf(row, start, RowKind.Recharge)],
            FirstStops = row.Names("firstStops"),
            Overtime = BargainColumns.OvertimeOf(row, perTime ?? 0),
            Weight = row.Number("weight"),
            EndsEmpty = row.Flag("endsEmpty") ?? false,
            Data = row.Data,
        };
        return FlightColumns.AddTo(vehicle, row, scale, context);
    }

    private RowReader? DepotOf(RowReader row, Place? own)
    {
        string? name = row.Text("depot");
        var found = own is not null
            ? Array.Find(depots, depot => depot.Place("") is { } place && place with { Heading = own.Heading, Alt = own.Alt } == own)
            : Called(name) ?? (depots is [var only] ? only : null);
        if (found is null && own is null && depots.Length > 1)
        {
            row.Fail("", $"{(name is null ? "The vehicle needs a position, or a column \"Depot\" with one" : $"{Quote(name)} is none")} "
                + $"of the depots {Listed([.. depots.Select(depot => depot.Id)])}.");
        }

        usedDepots.UnionWith(found is null ? [] : [found]);
        return found;
    }

    private RowReader? EndOf(RowReader row)
    {
        var found = Called(row.Text("end"));
        if (found is null && row.Text("end") is { } name)
        {
            row.Fail("end", $"{Quote(name)} is none of the depots {Listed([.. depots.Select(depot => depot.Id)])}.");
        }

        usedDepots.UnionWith(found is null ? [] : [found]);
        return found;
    }

    /// <summary>A depot goes by its id, or by its name in another column.</summary>
    private RowReader? Called(string? name) => name is null ? null
        : Array.Find(depots, depot => ids[depot.Layout].NamesOf(depot.Row).Any(own => Words.Fold(own) == Words.Fold(name)));

    /// <summary>The default of 1 per metre would drown a cost in money.</summary>
    private double CostPerUnit(RowReader row, double? perTime)
    {
        if (row.Number("costPerUnit") is { } given)
        {
            return given;
        }

        if (perTime is not null)
        {
            context.Warn("Vehicles with a cost per hour and none per km pay nothing for distance.");
            return 0;
        }

        if (row.Layout["costPerUnit"].Concat(row.Layout["costPerTime"]).FirstOrDefault(field =>
            scale.UnitOf(field) is { Bottom: { } per } && per != scale.Length) is { } field)
        {
            row.Fail(field, "Is empty, but other vehicles have such a cost. Fill it in, with 0 for none.");
        }

        return 1;
    }

    /// <summary>A vehicle works within its own hours and its depot's.</summary>
    private TimeWindow? ShiftOf(params RowReader?[] rows)
    {
        TimeWindow? shift = null;
        foreach (var row in rows.OfType<RowReader>())
        {
            var spans = times.Windows(row, "shift");
            if (spans.Length > 1)
            {
                row.Fail("shift", "A vehicle has one shift. Give the time between two as a break, or give each shift a row.");
            }

            if (spans is [var hours, ..])
            {
                shift = shift is not { } own ? hours : new NightWork(times.DayLength, own).Place([hours])
                    .Select(open => new TimeWindow(Math.Max(own.From, open.From), Math.Min(own.To, open.To))).MaxBy(both =>
                        both.To - both.From);
                if (shift.Value.To < shift.Value.From && row != rows[0])
                {
                    rows[0]!.Fail("shift", $"The shift lies outside the hours of {Quote(row.Id)}.");
                }
            }
        }

        return shift;
    }

    /// <summary>At the depot if the vehicle's columns allow it, and at the rows of that kind unless they forbid it.</summary>
    private IEnumerable<Reload> ReloadsOf(RowReader row, Place depot, RowKind kind)
    {
        string name = kind == RowKind.Reload ? "reload" : "recharge";
        string? text = row.Text(name + "s");
        bool? isAllowed = text is [>= 'A', ..] ? row.Flag(name + "s") : null;
        int? most = text is not null && isAllowed is null ? row.Whole(name + "s") : kind == RowKind.Reload ? row.Whole("trips") - 1 : null;
        double? duration = row.Number(name + ".duration");
        bool atDepot = isAllowed == true || most > 0 || duration is not null;
        bool runsOut = row.Filled("maxDistance") is not null || (row.Filled("endurance") is not null && !context.ReadsAsEarlier);
        if (isAllowed == false || most == 0 || (kind == RowKind.Recharge && !atDepot && !runsOut))
        {
            return [];
        }

        var places = stations[kind].Select(station => (Place: PlaceOf(station), Duration: duration ?? station.Number("service") ?? 0))
            .Concat(atDepot || most < 0 ? [(depot, duration ?? 0)] : []).ToList();
        if (most is not null && places.DistinctBy(place => place.Duration).Count() > 1)
        {
            row.Fail(name + "s", $"A limit needs one duration for all places. Give it in a column \"{name} duration\".");
        }

        string? NameOf(Place place) => stations[kind].Concat(depots).FirstOrDefault(station => station.Place("") == place)?.Id;
        return places.GroupBy(place => place.Duration, place => place.Place).Select(same => new Reload
        {
            At = same.SequenceEqual([depot]) ? [] : [.. same.Distinct()],
            Names = same.SequenceEqual([depot]) ? [] : [.. same.Distinct().Select(NameOf)],
            Duration = same.Key,
            Max = most,
            Restores = kind == RowKind.Reload ? Restores.Load : Restores.Range,
        });
    }
}
