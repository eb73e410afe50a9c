using Hvrp.Model;
using Hvrp.Replanning.Rest;

namespace Hvrp.Replanning;

/// <summary>Verifies a replan: its past and its goods on the whole day, and its other rules and its proof on the rest of the day.</summary>
internal static class ReplanCheck
{
    // The share by which figures that are not whole may differ between machines.
    private const double Allowance = 1e-9;

    /// <param name="problem">The day, with the result's positions, roads and move cost.</param>
    /// <param name="recorded">The options that the result records.</param>
    /// <param name="solution">A solution with a <see cref="SolveResult.Replan"/>.</param>
    /// <param name="verify">Verifies an ordinary solution.</param>
    public static IReadOnlyList<string> Faults(
        Problem problem, SolveOptions recorded, Solution solution, Func<Problem, Solution, IReadOnlyList<string>> verify)
    {
        var (day, result) = (new Day(problem, recorded), solution.Result);
        if (RecordedDay.Read(day, result, out var state) is [_, ..] faults)
        {
            return faults;
        }

        try
        {
            var rest = new RestOfDay(day, state);
            var whole = new WholeDay(day, state, rest);
            return [.. verify(rest.Problem, solution with { Result = whole.Part(result), Roads = null }),
                .. FigureFaults(day, whole, result)];
        }
        catch (InvalidProblemException invalid)
        {
            return [$"The state that the result records is not one that the day can be in. {invalid.Errors[0].Message}"];
        }
    }

    private static double[] Listed(CostParts? parts) =>
        parts is null ? new double[6] : [parts.Travel, parts.Fixed, parts.Time, parts.Overtime, parts.Late, parts.Moves];

    private static IEnumerable<string> FigureFaults(Day day, WholeDay whole, SolveResult result)
    {
        static bool Same(double? claim, double? truth) => claim == truth || Math.Abs((claim - truth) ?? double.NaN) <= truth * Allowance;
        static bool SameUse(LimitUse claim, LimitUse truth) => claim with { Used = truth.Used } == truth && Same(claim.Used, truth.Used);
        if (!Same(result.Replan!.PastCost, whole.PastCost))
        {
            yield return FormattableString.Invariant($"The pastCost is stated as {result.Replan.PastCost}, but is {whole.PastCost}.");
        }

        foreach (var (vehicle, route) in result.Routes.Index())
        {
            var truth = RouteFigures.Recounted(day, vehicle, route);
            if (!route.Stops.SequenceEqual(truth.Stops) || !Same(route.Distance, truth.Distance) || !Same(route.Duration, truth.Duration)
                || route.Limits.Count != truth.Limits.Count || !route.Limits.Zip(truth.Limits, SameUse).All(same => same))
            {
                yield return $"Vehicle {route.Vehicle} states other stops, totals or limits than its visits show.";
            }

            // A duration keeps the rounding of the times that it lies between, which may be Unix times.
            double slack = day.Instance.TypeOf(vehicle).TimeCost(route.Visits is [.., var end] ? end.End : 0) * Tolerance.Relative;
            double[] parts = Listed(truth.CostParts), claims = Listed(route.CostParts);
            if (!claims.Append(route.Cost).Zip(parts.Append(parts.Sum()), (claim, part) => Math.Abs(claim - part))
                .All(error => error <= (route.Cost * Allowance) + slack))
            {
                yield return FormattableString.Invariant($"Vehicle {route.Vehicle} misstates its cost of {parts.Sum()}, or a part of it.");
            }
        }
    }
}
