using Hvrp.Model;
using Hvrp.Stages;

namespace Hvrp;

/// <summary>Solves a problem in this process.</summary>
public static class Solver
{
    /// <summary>Finds routes and proves a bound. The solution is verified before it is returned.</summary>
    /// <param name="problem">The fleet and its targets.</param>
    /// <param name="options">Options that win over the problem's own.</param>
    /// <param name="progress">Told after each stage.</param>
    /// <param name="cancellation">Stops early. The best solution so far is then returned; nothing is thrown.</param>
    /// <exception cref="InvalidProblemException">The problem or the options are not valid.</exception>
    public static Task<Solution> SolveAsync(
        Problem problem,
        SolveOptions? options = null,
        IProgress<ProgressPoint>? progress = null,
        CancellationToken cancellation = default) =>
        SolveAsync(InstanceBuilder.Build(problem, options), 0, progress, cancellation);

    internal static async Task<Solution> SolveAsync(
        Instance instance, double secondsSpent, IProgress<ProgressPoint>? progress, CancellationToken cancellation) =>
        await InProcessRun.SolveAsync(instance, secondsSpent, progress, cancellation).ConfigureAwait(false) with { Instance = instance };
}
