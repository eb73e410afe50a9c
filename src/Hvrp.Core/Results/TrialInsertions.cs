using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Results;

/// <summary>A route with one more job, and what that does to it.</summary>
/// <param name="Vehicle">Whose route it is.</param>
/// <param name="Stops">The longer route.</param>
/// <param name="Violations">The rules that it breaks.</param>
/// <param name="AddedCost">What it costs more.</param>
internal sealed record Trial(int Vehicle, int[] Stops, IReadOnlyList<Violation> Violations, double AddedCost);

/// <summary>Tries jobs that a plan leaves out in its routes, to see what stands in their way. The work is limited.</summary>
/// <param name="instance">The instance.</param>
/// <param name="plan">The plan.</param>
/// <param name="uses">What each of its routes takes.</param>
/// <param name="jobs">How many jobs will be tried.</param>
internal sealed class TrialInsertions(Instance instance, Plan plan, RouteUse[] uses, int jobs)
{
    // Stops walked for all jobs together: about a tenth of a second.
    private const int Work = 300_000;

    // Pricing a detour takes about this share of the time of walking a stop.
    private const int DetoursPerStop = 8;

    private readonly bool[] served = plan.Served(instance.TargetCount);

    /// <summary>The least harmful trial found for each of some vehicles, best first. Empty if there is too much to try.</summary>
    public Trial[] Of(int[] job, int[] vehicles)
    {
        // Of unused vehicles, one of each type will do.
        int[] distinct =
            [.. vehicles.DistinctBy(vehicle => plan.Routes[vehicle].Stops.Length > 0 ? vehicle : ~instance.Vehicles[vehicle].Type)];
        int work = Work / jobs;
        if (distinct.Sum(vehicle => plan.Routes[vehicle].Stops.Length + 1) > work * DetoursPerStop)
        {
            return [];
        }

        return [.. distinct.SelectMany(vehicle => Places(vehicle, job)).OrderBy(place => place.Detour)
            .TakeWhile(place => (work -= plan.Routes[place.Vehicle].Stops.Length + job.Length) >= 0)
            .Select(place => Try(place.Vehicle, job, place.First, place.Last))
            .OrderBy(trial => (IsSeparated(trial), trial.Violations.Count, Excess(trial), trial.AddedCost))
            .DistinctBy(trial => trial.Vehicle)];
    }

    private static bool IsSeparated(Trial trial) => trial.Violations is [{ Rule: Rule.SameVehicle }, ..];

    private static double Excess(Trial trial) => trial.Violations.Sum(violation => violation.Used - violation.Limit);

    /// <summary>The legs on which a job can go. A shipment's delivery follows its pickup, or has its own cheapest later place.</summary>
    public IEnumerable<(int Vehicle, int First, int Last, double Detour)> Places(int vehicle, int[] job)
    {
        var (type, stops) = (instance.TypeOf(vehicle), plan.Routes[vehicle].Stops);
        double Detour(int leg, int first, int last)
        {
            var (from, to) = (leg == 0 ? type.Start : stops[leg - 1], leg == stops.Length ? type.End : stops[leg]);
            return type.Cost.Between(from, first) + (first == last ? 0 : type.Cost.Between(first, last)) + type.Cost.Between(last, to)
                - (stops.Length == 0 ? 0 : type.Cost.Between(from, to));
        }

        (double Detour, int Leg)? delivery = null;
        for (int leg = stops.Length; leg >= Math.Min(type.FirstStops.Length, stops.Length); leg--)
        {
            yield return (vehicle, leg, leg, Detour(leg, job[0], job[^1]));
            if (delivery is { } later)
            {
                yield return (vehicle, leg, later.Leg, Detour(leg, job[0], job[0]) + later.Detour);
            }

            if (job.Length > 1 && Detour(leg, job[1], job[1]) is var detour && !(delivery?.Detour <= detour))
            {
                delivery = (detour, leg);
            }
        }
    }

    private Trial Try(int vehicle, int[] job, int first, int last)
    {
        var (type, old) = (instance.TypeOf(vehicle), plan.Routes[vehicle].Stops);
        int[] stops = [.. old[..first], job[0], .. old[first..last], .. job[1..], .. old[last..]];
        var use = RouteUse.Of(instance, type, new(stops, type.Curves is null ? null : KeptHeadings(vehicle, stops)));
        return new(vehicle, stops, [.. Separations(stops, job), .. use.Violations], use.Cost - uses[vehicle].Cost);
    }

    private IEnumerable<Violation> Separations(int[] stops, int[] job) =>
        from target in job
        from mate in instance.Relations.Of(target).Where(relation => relation.SharesRoute).SelectMany(relation => relation.Targets)
        where served[mate] && !stops.Contains(mate)
        select new Violation(Rule.SameVehicle, Array.IndexOf(stops, target), Index: mate);

    // Choosing all headings anew would take too long, so a new stop gets one that is short to reach.
    private double[] KeptHeadings(int vehicle, int[] stops)
    {
        var (type, route) = (instance.TypeOf(vehicle), plan.Routes[vehicle]);
        if (route.Headings is not { } old || route.Stops.Length == 0)
        {
            return Headings.Choose(instance, type, stops).Headings!;
        }

        List<double> headings = [old[0]];
        for (int i = 0, kept = 0; i < stops.Length; i++)
        {
            int from = i == 0 ? type.Start : stops[i - 1], site = stops[i];
            headings.Add(kept < route.Stops.Length && route.Stops[kept] == site ? old[++kept]
                : instance.Sites[site].Heading ?? Enumerable.Range(0, 12).Select(step => 30.0 * step)
                    .MinBy(heading => from == Instance.Nowhere ? 0 : type.Curves!.Between(from, headings[^1], site, heading)));
        }

        return [.. headings, old[^1]];
    }
}
