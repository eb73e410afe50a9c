using Hvrp.Certificates;
using Hvrp.Model;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Certificates;

public class GeometricBoundTests
{
    [Fact]
    public void Full_vans_to_one_far_place_pay_their_trips_and_fixed_costs()
    {
        var instance = InstanceBuilder.Build(new()
        {
            Vehicles = [new() { Id = "van", Count = 5, Depot = Place.At(0, 0), Capacity = [2], FixedCost = 7 }],
            Targets = [.. Enumerable.Range(0, 6).Select(k => new Target { Id = $"t{k}", Place = Place.At(30, 40), Demand = [1] })],
        });

        Assert.InRange(Proven(instance, [.. Enumerable.Repeat(true, 6)]), 320.99, 3 * (100 + 7));
    }

    [Fact]
    public void A_tour_of_a_square_pays_its_four_sides()
    {
        var instance = InstanceBuilder.Build(new()
        {
            Vehicles = [new() { Id = "van", Depot = Place.At(0, 0) }],
            Targets = [.. new[] { (0, 10), (10, 10), (10, 0) }
                .Select(at => new Target { Id = $"{at}", Place = Place.At(at.Item1, at.Item2) })],
        });

        // The depot is no target and pays nothing.
        Assert.InRange(Proven(instance, [true, true, true]), 29.99, 30);
    }

    [Fact]
    public void It_is_never_above_the_optimum()
    {
        int telling = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            var problem = seed % 2 == 0 ? RandomRules.Draw(seed, 4, 2) : RandomProblems.Awkward(seed, 4, 1 + (seed % 3), limits: true);
            var instance = InstanceBuilder.Build(problem, new()
            {
                Objective = seed % 5 == 0 ? Objective.Makespan : Objective.Total,
                Rounding = seed % 7 == 0 ? Rounding.Nearest : null,
            });
            if (GeometricBound.Applies(instance) && new BruteForce(instance).Ranked is (0, 0, var optimum))
            {
                double bound = Proven(instance, [.. instance.Targets.Select(_ => true)]);

                Assert.True(bound <= optimum, $"seed {seed}: {bound} above {optimum}");
                telling += bound > 0.3 * optimum ? 1 : 0;
            }
        }

        Assert.True(telling > 20, $"only {telling} bounds came near");
    }

    [Fact]
    public void It_is_refused_where_costs_come_from_a_matrix()
    {
        var instance = InstanceBuilder.Build(new()
        {
            Vehicles = [new() { Id = "van", Depot = Place.At(0, 0) with { Index = 0 }, Travel = new() { Matrix = new([[0, 1], [1, 0]]) } }],
            Targets = [new() { Id = "t", Place = Place.At(900, 0) with { Index = 1 } }],
        });

        Assert.Throws<InvalidDataException>(() => Proven(instance, [true]));
    }

    private static double Proven(Instance instance, bool[] served) =>
        ProvenBound.Supported(instance, new() { FormatVersion = 3, InstanceHash = InstanceHash.Of(instance), Geometric = true }, served);
}
