using Hvrp.Tests.Support;

namespace Hvrp.Tests.Released;

/// <summary>Each folder holds a problem and the files that a release wrote for it. Never write them anew.</summary>
public class ReleasedResultTests
{
    [Theory]
    [InlineData("curves")]
    [InlineData("limits")]
    [InlineData("makespan")]
    [InlineData("nothing-served")]
    [InlineData("vroom")]
    // These have version 2 certificates, with set-partitioning proofs.
    [InlineData("branching")]
    [InlineData("longest-route")]
    [InlineData("prizes")]
    [InlineData("reloads")]
    [InlineData("shipments")]
    [InlineData("unserved")]
    [InlineData("wages")]
    public void A_stored_result_still_verifies_and_a_changed_one_does_not(string name)
    {
        string folder = Repository.PathOf($"tests/Hvrp.Core.Tests/Released/{name}");
        var (problem, solution) = (ProblemReader.Read(Path.Combine(folder, "problem.json")), Solution.Load(folder));

        Assert.Empty(Verifier.Verify(problem, solution));
        Assert.NotEmpty(Verifier.Verify(problem, solution with { Result = solution.Result with { Cost = solution.Result.Cost + 1 } }));
    }
}
