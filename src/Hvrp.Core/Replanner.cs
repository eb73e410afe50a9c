using Hvrp.Replanning;

namespace Hvrp;

/// <summary>Plans the rest of a day that is under way.</summary>
public static class Replanner
{
    /// <summary>
    /// Keeps what has been done and where the goods are, finds routes for the rest and proves a bound. The solution covers the whole day,
    /// and is verified before it is returned.
    /// </summary>
    /// <param name="problem">The day as it now stands: new orders added, cancelled ones gone, and no roads measured yet.</param>
    /// <param name="plan">The result that is being driven, which may itself be a replan.</param>
    /// <param name="news">The time, what drivers have reported, and the vehicles to take out.</param>
    /// <param name="options">Options that win over the plan's and the problem's. The default time limit is 1.5 s for 200 stops.</param>
    /// <param name="router">Measures the roads, from the vehicles' positions too.</param>
    /// <param name="progress">Told after each stage.</param>
    /// <param name="cancellation">Stops the search early. The best solution so far is then returned.</param>
    /// <exception cref="InvalidProblemException">The problem, the plan or the news is not valid, or they do not fit each other.</exception>
    /// <exception cref="RouterException">A server is down, or refuses.</exception>
    public static async Task<Solution> ReplanAsync(
        Problem problem,
        SolveResult plan,
        DayNews news,
        SolveOptions? options = null,
        Router? router = null,
        IProgress<ProgressPoint>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(news);
        var request = ReplanRequest.Of(plan, news);
        problem = router is null ? problem : await router.MeasureAsync(request.WithPositions(problem), cancellation).ConfigureAwait(false);
        var replan = new Replan(problem, request, options ?? new());
        var rest = await Solver.SolveAsync(replan.Instance, 0, progress, cancellation).ConfigureAwait(false);
        return replan.Join(rest) with { Roads = problem.Roads };
    }
}
