using Hvrp.Formats.Columns;
using Hvrp.Formats.Days;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Gives the vehicles and stops of a sheet their days, or keeps those of the one day that is planned.</summary>
internal sealed class WeekRows
{
    private readonly IReadOnlyList<RowReader> rows;
    private readonly ReadContext context;
    private readonly Dictionary<RowReader, RowDays> said;
    private readonly Dictionary<RowReader, RowReader> furtherRows;
    private PlanDay[] days = [];

    private WeekRows(IReadOnlyList<RowReader> rows, TimeColumns times, ReadContext context)
    {
        var cells = new DayCells([.. rows.Select(row => row.Layout).Distinct()], times, context);
        (this.rows, this.context, said) = (rows, context, rows.ToDictionary(row => row, cells.Read));
        furtherRows = Roster.FurtherRows(rows, row => said[row]);
        context.Errors.ThrowIfAny();
    }

    /// <summary>The rows that each are a vehicle, a depot or a stop.</summary>
    public IReadOnlyList<RowReader> FirstRows => [.. rows.Where(row => !furtherRows.ContainsKey(row))];

    /// <summary>Empty if one day is planned.</summary>
    public IReadOnlyList<string> Days => days.Length > 1 ? [.. days.Select(day => day.Name)] : [];

    /// <returns>Null if the sheet says nothing of days.</returns>
    public static WeekRows? Of(IReadOnlyList<RowReader> rows, TimeColumns times, ReadContext context)
    {
        if (!times.CountByDay && context.Options.Given.Day is not null)
        {
            context.Warn(ChosenDay.NoDays);
        }

        return times.CountByDay ? new(rows, times, context) : null;
    }

    /// <summary>A plan of one date shows that date.</summary>
    public Units Describe(Units units) =>
        units.HasClock && days is [{ Date: { } date }] ? units with { Origin = new(date, TimeOnly.MinValue, TimeSpan.Zero) } : units;

    /// <summary>Changes the lists in place.</summary>
    /// <param name="fleet">The vehicles of <see cref="FirstRows"/>.</param>
    /// <param name="shiftOf">The shift that a vehicle's row alone would give it.</param>
    /// <param name="stops">The targets and shipments.</param>
    public void Apply(List<(RowReader Row, Vehicle Vehicle)> fleet, Func<RowReader, TimeWindow?> shiftOf, StopRows stops)
    {
        RowDays[] vehicles = [.. rows.Where(row => row.Layout.Side == Side.Vehicle).Select(row => said[row])];
        days = new DayChoice(said, context).Of(Horizon.Of([.. said.Where(DayChoice.IsStop).Select(row => row.Value)], vehicles, context));
        Update(fleet, entry => WithDays(entry.Row, entry.Vehicle, shiftOf) is { } vehicle ? (entry.Row, vehicle) : null);
        if (fleet.Count == 0)
        {
            throw context.Refusal($"No vehicle works on {Listed([.. days.Select(day => day.Name)])}.");
        }

        HashSet<PlanDay> worked =
            [.. days.Where(day => fleet.Exists(entry => entry.Vehicle.Days is [] || entry.Vehicle.Days.Contains(day.Name)))];
        var patterns = new VisitPatterns(days, worked);
        int before = stops.Targets.Count + stops.Shipments.Count;
        Update(stops.Targets, entry => WithDays(entry.Row, entry.Target) is { } stop
            ? (entry.Row, days.Length > 1 ? patterns.Apply(stop, entry.Row, said[entry.Row]) : OnOnlyDay(entry.Row, stop))
            : null);
        Update(stops.Shipments, entry => WithDays(entry.Pickup, entry.Delivery, entry.Shipment) is { } shipment
            ? (entry.Pickup, entry.Delivery, shipment)
            : null);
        if (before - stops.Targets.Count - stops.Shipments.Count is > 0 and var others)
        {
            context.Warn(
                $"Only {days[0].Name} is planned. {Show(others)} of the {Show(before)} stops cannot be visited then, and stay behind.");
        }

        if (days.Length > 1 && fleet.TrueForAll(entry => !said[entry.Row].Named.Any()))
        {
            context.Warn($"Every vehicle may work on each of {Listed(Days)}. A column \"Working days\" says otherwise.");
        }
    }

    private static void Update<T>(List<T> entries, Func<T, T?> change)
        where T : struct
    {
        T[] changed = [.. entries.Select(change).OfType<T>()];
        entries.Clear();
        entries.AddRange(changed);
    }

    // Null if it works on none of the days.
    private Vehicle? WithDays(RowReader first, Vehicle vehicle, Func<RowReader, TimeWindow?> shiftOf)
    {
        bool IsItsDepot(RowReader row) => row.Place("") is { } place && place with { Heading = vehicle.Depot!.Heading } == vehicle.Depot;
        var depots = rows.Where(row => row.Kind == RowKind.Depot && row != first && IsItsDepot(row)).ToList();
        OrderedDictionary<string, TimeWindow?> shifts = [];
        foreach (var row in furtherRows.Where(further => further.Value == first).Select(further => further.Key).Prepend(first))
        {
            TimeWindow[] usual = (row == first ? vehicle.Shift : shiftOf(row)) is { } shift ? [shift] : [];
            foreach (var day in days)
            {
                var hours = depots.Append(row).Aggregate((TimeWindow[]?)usual, (both, own) => RowDays.Both(both, said[own].On(day)));
                if (hours is [_, _, ..])
                {
                    row.Fail("",
                        $"A vehicle has one shift a day, and this one has several on {day.Name}. Give the time between them as a break.");
                }

                if (hours is not null)
                {
                    shifts[day.Name] = hours is [var only, ..] ? only : null;
                }
            }
        }

        double? weeklyHours = first.Number("maxTotalDuration");
        if (weeklyHours is not null && (days[^1].Week > 1 || days[^1].Date >= days[0].Date?.AddDays(Weekdays.Count)))
        {
            first.Fail("maxTotalDuration",
                "Hours for each week are kept only in a plan of one week. Plan the weeks one by one, or leave this empty.");
        }

        bool isOneShift = shifts.Values.Distinct().Count() == 1;
        return shifts.Count == 0 ? null : vehicle with
        {
            Days = shifts.Count == days.Length ? [] : [.. shifts.Keys],
            Shift = isOneShift ? shifts.GetAt(0).Value : null,
            ShiftByDay = isOneShift
                ? vehicle.ShiftByDay
                : shifts.Where(day => day.Value is not null).ToDictionary(day => day.Key, day => day.Value!.Value),
            MaxTotalDuration = days.Length > 1 ? weeklyHours : null,
            MaxDuration = days.Length > 1 ? vehicle.MaxDuration : new[] { vehicle.MaxDuration, weeklyHours }.Min(),
        };
    }

    // Null if the user has chosen a day on which it cannot be visited.
    private Target? WithDays(RowReader row, Target stop)
    {
        var own = said[row];
        var open = days.Where(day => own.Patterns is [] || own.Patterns.Exists(pattern => pattern.Any(day.Fits)))
            .Select(day => (day.Name, Hours: RowDays.Both(stop.Windows, own.On(day)))).Where(day => day.Hours is not null).ToList();
        if (open.Count == 0)
        {
            if (context.Options.Given.Day is null)
            {
                string names = Listed([.. days.Select(day => day.Name)]);
                row.Fail("", $"It cannot be visited on any of the days {names}. Give it one, or remove the row.");
            }

            return null;
        }

        bool hasSameHours = open.TrueForAll(day => day.Hours!.SequenceEqual(open[0].Hours!));
        return stop with
        {
            Days = open.Count == days.Length ? [] : [.. open.Select(day => day.Name)],
            Windows = hasSameHours ? open[0].Hours! : [],
            WindowsByDay = hasSameHours ? stop.WindowsByDay
                : open.Where(day => day.Hours!.Length > 0).ToDictionary(day => day.Name, IReadOnlyList<TimeWindow> (day) => day.Hours!),
            SameVehicle = days.Length > 1 && row.Flag("keepsVehicle") == true,
        };
    }

    private Shipment? WithDays(RowReader from, RowReader to, Shipment shipment) =>
        (WithDays(from, shipment.Pickup), WithDays(to, shipment.Delivery)) is ({ } pickup, { } delivery)
            ? shipment with { Pickup = CarriedOnce(from, pickup), Delivery = CarriedOnce(to, delivery) }
            : null;

    private Target OnOnlyDay(RowReader row, Target stop)
    {
        if (context.Options.Given.Day is null && days[0].Date is null && said[row].Frequency is { Times: > 1 and var times })
        {
            row.Fail("visits", $"It needs {times} visits on different days, but has only {days[0].Name}.");
        }

        return stop;
    }

    private Target CarriedOnce(RowReader row, Target end)
    {
        if (days.Length > 1
            && (said[row] is { Frequency: not null } or { Patterns: [_, ..] } || (said[row].IsVisitedOnEach && end.Days.Count != 1)))
        {
            row.Fail("", "A shipment is carried once. Give each time a row of its own, with its day.");
        }

        return end;
    }
}
