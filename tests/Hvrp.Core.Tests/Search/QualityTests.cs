using Hvrp.Tests.Support;

namespace Hvrp.Tests.Search;

/// <summary>A whole solve on counted work, which repeats exactly. It fails when the search or the bound gets much weaker.</summary>
public class QualityTests
{
    [Fact]
    public async Task A_second_of_work_brings_a_hundred_deliveries_to_their_usual_cost_with_a_narrow_gap()
    {
        var problem = RandomProblems.Hauls(seed: 1, targets: 100, vehicles: 12);

        var result = (await Solver.SolveAsync(problem, new() { Iterations = 100_000, Seed = 1 })).Result;

        Assert.Empty(result.Unassigned);
        Assert.InRange(result.Cost!.Value, 19_300, 19_550);
        Assert.InRange(result.Gap!.Value, 0, 0.025);
    }
}
