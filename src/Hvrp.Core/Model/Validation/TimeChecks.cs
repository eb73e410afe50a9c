using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>Windows, shifts and breaks. Messages give times in the problem's units.</summary>
internal sealed class TimeChecks(Units units)
{
    public static void CheckLateness(Subject subject, Lateness? late)
    {
        subject.Amount("late.cost", late?.Cost);
        subject.Amount("late.max", late?.Max);
    }

    public void CheckTarget(Subject subject, Target target)
    {
        subject.Amount("service", target.Service);
        subject.Amount("setup", target.Setup);
        subject.Amount("release", target.Release);
        foreach (var (field, times) in new[] { ("serviceByType", target.ServiceByType), ("setupByType", target.SetupByType) })
        {
            foreach (var (type, time) in times)
            {
                subject.Amount($"{field}.{Plain(type)}", time);
            }
        }

        CheckWindows(subject, "windows", target.Windows);
        CheckLateness(subject, target.Late);
    }

    public void CheckVehicle(Subject subject, Vehicle vehicle)
    {
        subject.Amount("costPerTime", vehicle.CostPerTime);
        subject.Amount("costPerTaskTime", vehicle.CostPerTaskTime);
        CheckOvertime(subject, vehicle.Overtime);
        var shift = vehicle.Shift ?? TimeWindow.Always;
        bool sound = CheckWindow(subject, "shift", shift);
        if (vehicle.Breaks.Count > InputLimits.Breaks)
        {
            subject.Fail("breaks", ProblemValidator.TooMany("breaks", InputLimits.Breaks));
            return;
        }

        double now = shift.From;
        HashSet<string> ids = [];
        foreach (var (index, rest) in vehicle.Breaks.Index())
        {
            string path = $"breaks[{index}]";
            if (string.IsNullOrWhiteSpace(rest.Id) || rest.Id.Length > InputLimits.IdLength || !ids.Add(rest.Id))
            {
                subject.Fail($"{path}.id", $"An id of 1 to {InputLimits.IdLength} characters is needed, distinct among its breaks.");
            }

            subject.Amount($"{path}.duration", rest.Duration);
            sound &= CheckWindows(subject, $"{path}.windows", rest.Windows) && rest.Duration >= 0;
            if (rest.IsConditional)
            {
                CheckCondition(subject, path, rest);
                continue;
            }

            now = Earliest(rest, now) + rest.Duration;
            if (sound && (double.IsPositiveInfinity(now) || Tolerance.Exceeds(now, shift.To)))
            {
                double alone = Earliest(rest, shift.From) + rest.Duration;
                string until = double.IsFinite(shift.To) ? $" to {units.Time(shift.To)}" : "";
                subject.Fail(path, double.IsPositiveInfinity(alone) || Tolerance.Exceeds(alone, shift.To)
                    ? $"The break {Quote(rest.Id ?? "")} does not fit into the shift, from {units.Time(shift.From)}{until}."
                    : $"The break {Quote(rest.Id ?? "")} does not fit after those before it. Breaks are taken in the order given.");
                sound = false;
            }
        }
    }

    private static void CheckOvertime(Subject subject, IReadOnlyList<Overtime> steps)
    {
        if (steps.Count > InputLimits.Breaks)
        {
            subject.Fail("overtime", ProblemValidator.TooMany("steps of overtime", InputLimits.Breaks));
            return;
        }

        foreach (var (index, step) in steps.Index())
        {
            subject.Amount($"overtime[{index}].after", step.After);
            subject.Amount($"overtime[{index}].costPerTime", step.CostPerTime);
        }
    }

    private void CheckCondition(Subject subject, string path, Break rest)
    {
        if (rest.After is not { } after)
        {
            if (rest.Windows.Count == 0 || rest.Windows.Any(window => double.IsInfinity(window.To)))
            {
                subject.Fail($"{path}.whenOut", "The break would never be due. Give it windows that close, or use after.");
            }

            return;
        }

        subject.Amount($"{path}.after", after.From);
        subject.Amount($"{path}.after", after.To);
        if (after.To < after.From)
        {
            subject.Fail($"{path}.after", $"The most, {units.Duration(after.To)}, is below the least, {units.Duration(after.From)}.");
        }

        if (rest.WhenOut || rest.Windows.Count > 0)
        {
            subject.Fail($"{path}.after", "A break starts so long after leaving, or in its windows. Remove the windows and whenOut.");
        }
    }

    private static double Earliest(Break rest, double now) => rest.Windows.DefaultIfEmpty(TimeWindow.Always)
        .Min(window => Tolerance.Exceeds(now, window.To) ? double.PositiveInfinity : Math.Max(now, window.From));

    public bool CheckWindows(Subject subject, string field, IReadOnlyList<TimeWindow> windows)
    {
        if (windows.Count > InputLimits.Windows)
        {
            subject.Fail(field, ProblemValidator.TooMany("windows", InputLimits.Windows));
            return false;
        }

        return windows.Index().Aggregate(true, (sound, entry) => CheckWindow(subject, $"{field}[{entry.Index}]", entry.Item) && sound);
    }

    private bool CheckWindow(Subject subject, string field, TimeWindow window)
    {
        subject.Amount(field, window.From);
        subject.Limit(field, double.IsPositiveInfinity(window.To) ? null : window.To);
        if (window.To < window.From)
        {
            bool close = units.Time(window.To) == units.Time(window.From);
            string hint = units is { HasClock: true, Origin: null } ? " Times after midnight count on from 24:00." : "";
            subject.Fail(field, $"Ends at {units.Time(window.To, close)}, before it starts at {units.Time(window.From, close)}.{hint}");
        }

        return window.From is >= 0 and <= InputLimits.Magnitude && window.From <= window.To;
    }
}
