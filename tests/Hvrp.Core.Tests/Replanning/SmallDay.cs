namespace Hvrp.Tests.Replanning;

/// <summary>Solves and replans small days, and holds every replan to the verifier.</summary>
internal static class SmallDay
{
    public static SolveOptions Quick { get; } = new() { Iterations = 300, Threads = 1 };

    public static async Task<SolveResult> SolveAsync(Problem problem) => (await Solver.SolveAsync(problem, Quick)).Result;

    public static async Task<Solution> ReplanAsync(Problem problem, SolveResult plan, DayNews news, SolveOptions? options = null)
    {
        var solution = await Replanner.ReplanAsync(problem, plan, news, options?.Over(Quick) ?? Quick);
        var faults = Verifier.Verify(problem, solution);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        var outputs = Outputs.Of(solution);
        Array.ForEach(["routes.csv", "report.html"], name => outputs.Write(name, Stream.Null));
        return solution;
    }

    public static bool IsStop(Visit visit) => visit.Type is VisitType.Target or VisitType.Pickup or VisitType.Delivery;

    /// <summary>The stops that had begun by a time, each with its vehicle and times.</summary>
    public static (string Vehicle, VisitType Type, string? Id, double Start, double End)[] Begun(SolveResult result, double time) =>
    [
        .. result.Routes.SelectMany(route => route.Visits!.Where(visit => IsStop(visit) && visit.Start <= time)
            .Select(visit => (route.Vehicle, visit.Type, visit.Id, visit.Start, visit.End))),
    ];
}
