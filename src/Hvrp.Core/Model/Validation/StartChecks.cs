namespace Hvrp.Model.Validation;

/// <summary>A start may be wrong in any way but its form: what does not fit the problem is repaired.</summary>
internal static class StartChecks
{
    /// <returns>Warnings.</returns>
    /// <exception cref="InvalidProblemException">The start holds a null.</exception>
    public static IEnumerable<string> Run(GivenPlan? start, SolveOptions options) =>
        start is null ? (options.MoveCost > 0 ? ["moveCost has no effect, since there is no plan to start from."] : [])
        : start.Fixed is not null
            ? throw new InvalidProblemException("options.c", "Plan mode is answered by POST / alone. For files, use 'hvrp audit'.")
        : !IsComplete(start.Routes) || start.Unassigned?.All(stop => stop is not null) != true
            ? throw new InvalidProblemException("start", "Each route needs a vehicle and stops, without nulls.")
        : options.Method == Method.Paper ? [.. start.Warnings, "The method paper builds its own routes, and does not improve on the start."]
        : start.Warnings;

    public static bool IsComplete(IReadOnlyList<GivenRoute>? routes) =>
        routes?.All(route => route is { Vehicle: not null, Stops: { } stops } && stops.All(stop => stop is not null)) == true;
}
