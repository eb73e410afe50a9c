using Hvrp.Model;
using Hvrp.Model.Validation;

namespace Hvrp.Reports;

/// <summary>
/// What a batch's summary raises about a file that has a plan. Other warnings come back every night, and would hide these.
/// </summary>
internal static class Concerns
{
    /// <summary>The sure mistakes in the input, and the columns that were ignored.</summary>
    public static IEnumerable<string> Of(Instance instance, SolveResult result)
    {
        var lookup = SiteLookup.Of(instance);
        var routes = instance.Vehicles.Select(_ => new PlannedRoute([])).ToArray();
        foreach (var route in result.Routes.Where(route => route.Stops.Count > 0))
        {
            routes[lookup.Vehicle(route)] = lookup.Planned(route);
        }

        string[] ignored = Verdict.Ignoring(result) is { } ignoring ? [$"It was planned {ignoring}."] : [];
        return SureMistakes.InPlaces(instance.Source, (part, _, _) => part.ToName())
            .Concat(SureMistakes.InRounding(instance.Problem, instance.Rounding))
            .Concat(SureMistakes.InPlan(instance, new(routes)))
            .Concat(ignored);
    }
}
