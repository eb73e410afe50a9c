using Hvrp.Evaluation;
using Hvrp.Evaluation.Incremental;
using Hvrp.Model;

namespace Hvrp.Tests.Evaluation;

/// <summary>Holds the profile against the walk, on days of whole numbers, where schedules often fit exactly.</summary>
public class ScheduleProfileTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(1, true)]
    public void It_takes_just_the_insertions_that_the_walk_allows_and_finds_the_same_cost(int breaks, bool whenOut)
    {
        var (allowed, refused) = (0, 0);
        for (int seed = 0; seed < 300; seed++)
        {
            var instance = InstanceBuilder.Build(Day(new(seed), breaks, whenOut));
            var nodes = new NodeSet(instance, [.. Enumerable.Range(0, instance.TargetCount)], instance.Types, fullTables: true);
            var route = new RouteState(new(nodes, instance.Types[0]));
            Assert.True(route.Rules.HasScheduleProfile);
            foreach (int node in Enumerable.Range(0, instance.TargetCount))
            {
                int[]? grown = null;
                for (int leg = 0; leg <= route.Count; leg++)
                {
                    int[] stops = [.. route.Stops[..leg], node, .. route.Stops[leg..]];
                    bool fits = double.IsFinite(Walk(instance, stops));
                    Assert.True(route.Count == 0 || route.Time!.Takes(route, leg, node) == fits, $"seed {seed}");
                    (allowed, refused, grown) = fits ? (allowed + 1, refused, stops) : (allowed, refused + 1, grown);
                }

                route.Assign(grown ?? [.. route.Stops]);
                Assert.Equal(Walk(instance, [.. route.Stops]), route.Cost, 1e-6);
            }
        }

        Assert.True(Math.Min(allowed, refused) > 1000, $"{allowed} allowed and {refused} refused");
    }

    private static double Walk(Instance instance, int[] stops) => new RouteWalk(instance).Cost(RouteLegs.Of(instance.Types[0], new(stops)));

    private static Problem Day(Random random, int breaks, bool whenOut)
    {
        TimeWindow Within(int from, int to) => random.Next(from, to) is var opens ? new(opens, random.Next(opens, to)) : default;
        TimeWindow[] Hours() => random.Next(2) == 0 ? [Within(0, 120)] : [Within(0, 60), Within(60, 120)];
        Break Rest(int k) => new() { Id = $"b{k}", Windows = [Within(35 + (16 * k), 47 + (16 * k))], Duration = 4, WhenOut = whenOut };
        return new()
        {
            Vehicles =
            [
                new()
                {
                    Id = "van", Depot = Place.At(0, 0), Shift = new(0, 140), CostPerTime = 1,
                    Breaks = [.. Enumerable.Range(0, breaks).Select(Rest)],
                },
            ],
            Targets = [.. Enumerable.Range(0, 8).Select(k => new Target
            {
                Id = $"t{k}", Place = Place.At(4 * random.Next(5), 0), Windows = Hours(), Service = random.Next(4), Setup = random.Next(3),
            })],
        };
    }
}
