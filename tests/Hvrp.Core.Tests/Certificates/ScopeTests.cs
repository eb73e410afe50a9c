using Hvrp.Certificates;
using Hvrp.Results;
using Hvrp.Tests.Formats;

namespace Hvrp.Tests.Certificates;

public class ScopeTests
{
    private static readonly Problem Line = new()
    {
        Vehicles = [new() { Id = "van", Depot = Place.At(0, 0), Count = 2 }],
        Targets = [new() { Id = "west", Place = Place.At(-3.4, 0) }, new() { Id = "east", Place = Place.At(2, 0) }],
        Options = new() { Objective = Objective.Makespan, Iterations = 200 },
    };

    [Fact]
    public async Task Each_option_that_is_not_the_files_own_is_named()
    {
        var started = Line with { Start = new([new("van#1", [new("west"), new("east")])]) };
        var own = await Solver.SolveAsync(Line);
        var other = await Solver.SolveAsync(started, new() { Objective = Objective.Total, Rounding = Rounding.Nearest, MoveCost = 9 });

        Assert.Empty(Verifier.Differences(Line, own));
        Assert.Empty(Verifier.Verify(Line, other));
        Assert.Equal(["objective", "rounding", "moveCost"], Scope.Differences(Line, other).Select(difference => difference.About));
        Assert.Contains("The objective is total, where the file alone has makespan.", Verifier.Differences(Line, other));
    }

    [Fact]
    public async Task A_certificate_is_tied_to_its_instance_and_lists_its_numbering()
    {
        var solution = await Solver.SolveAsync(Line);
        string Fault(Certificate forged) => Verifier.Verify(Line, solution with { Certificate = forged })[0];

        Assert.Equal([0, 1], Assert.Single(solution.Certificate.Types!).Vehicles);
        Assert.Equal([Place.At(0, 0)], solution.Certificate.Sites);
        Assert.Contains("another instance", Fault(new() { Farthest = 0 }));
        Assert.Contains("other types or sites", Fault(solution.Certificate with { Sites = [Place.At(1, 0)] }));
        Assert.Contains("other types or sites", Fault(solution.Certificate with { Types = [new([0], 2, 2, [])] }));
    }

    [Theory]
    [InlineData(1000.0000005, 1000, true)]
    [InlineData(1e12 + 1, 1e12, true)]
    [InlineData(0.1 + 0.2, 0.3, false)]
    public void Only_last_bits_may_pass_a_limit(double load, double capacity, bool exceeds)
    {
        Assert.Equal(exceeds, Figure.Of(load).Exceeds(capacity));
        Assert.Equal(exceeds, Hvrp.Model.Tolerance.Exceeds(load, capacity));
    }

    [Fact]
    public async Task A_way_through_a_reload_may_beat_the_papers_lp()
    {
        var problem = Inputs.Read("""
            { "vehicles": [{ "id": "van", "depot": { "index": 0 }, "capacity": [5], "reloads": { "at": { "index": 2 }, "max": 2 } }],
              "targets": [{ "id": "a", "index": 1, "demand": [1] }], "matrix": [[0, 10, 1], [10, 0, 1], [1, 1, 0]] }
            """);

        Assert.Equal(4, (await Solver.SolveAsync(problem, new() { Iterations = 200 })).Result.Cost);
    }

    [Theory]
    [InlineData(true, false, null, false)]
    [InlineData(true, false, 2, false)]
    [InlineData(true, false, 1, true)]
    [InlineData(true, true, null, true)]
    [InlineData(false, false, null, true)]
    public void A_plan_is_not_called_optimal_while_a_required_stop_might_fit(bool servable, bool optional, int? mostServed, bool called)
    {
        var result = new SolveResult
        {
            Status = SolveStatus.Partial,
            Optimal = true,
            MostServed = mostServed,
            Routes = [new() { Vehicle = "van", Cost = 1, Stops = ["a"] }],
            Unassigned = [new("b", "", servable) { Optional = optional }, new("c", "", false)],
        };

        Assert.Equal(called, Optimality.IsBestPossible(result));
    }
}
