using Hvrp.Evaluation;
using Hvrp.Evaluation.Incremental;
using Hvrp.Model;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Evaluation;

/// <summary>Holds the constant-time prices against a walk of the whole route, under rules drawn at random.</summary>
public class InsertionTests
{
    private const int Problems = 1500;

    [Fact]
    public void The_vector_scan_gives_the_same_bits_as_the_scalar_one()
    {
        int finite = 0;
        foreach (var (route, job) in Cases().Where(entry => entry.Route.Rules.Nodes.Partner[entry.Job] < 0))
        {
            double[] vector = new double[route.Nodes.Length], scalar = new double[route.Nodes.Length];

            Assert.Equal(InsertionScan.Scalar(route, job, scalar), InsertionScan.Run(route, job, vector));
            Assert.Equal(scalar[..(route.Count + 1)], vector[..(route.Count + 1)]);
            finite += scalar[..(route.Count + 1)].Count(double.IsFinite);
        }

        Assert.True(finite > 5000, $"only {finite} legs were open");
    }

    [Fact]
    public void A_targets_price_is_what_the_walk_finds_and_no_feasible_leg_is_ruled_out()
    {
        int exact = 0;
        foreach (var (route, job) in Cases().Where(entry => entry.Route.Rules.Nodes.Partner[entry.Job] < 0))
        {
            var (rules, detours) = (route.Rules, new double[route.Nodes.Length]);
            InsertionScan.Run(route, job, detours);
            bool fits = route.TargetCount < rules.Type.MaxStops && (route.Load?.MayTake(rules, job) ?? route.OverloadWith(job) == 0);
            for (int leg = 0; leg <= route.Count; leg++)
            {
                double truth = Walk(rules, [.. route.Stops[..leg], job, .. route.Stops[leg..]]);
                double price = !fits || !double.IsFinite(detours[leg]) ? double.PositiveInfinity
                    : rules.ScanIsExact ? detours[leg]
                    : InsertionScan.Price(route, leg, job, detours[leg]);
                if (rules is { HasScheduleProfile: true, CountsDuration: true })
                {
                    Assert.True(double.IsFinite(truth) || !double.IsFinite(price) || double.IsFinite(rules.MaxDuration));
                }
                else if (!rules.NeedsWalk)
                {
                    AssertClose(truth, route.Cost + rules.VisitCost[job] + price);
                    exact += double.IsFinite(truth) ? 1 : 0;
                }

                Assert.True(double.IsFinite(price) || !double.IsFinite(truth));
            }
        }

        Assert.True(exact > 1000, $"only {exact} insertions were priced");
    }

    [Fact]
    public void The_shipment_scan_finds_the_cheapest_pair_of_legs()
    {
        int priced = 0;
        foreach (var (route, job) in Cases().Where(entry => entry.Route.Rules.Nodes.Partner[entry.Job] >= 0))
        {
            var (rules, found) = (route.Rules, new List<PairDetour>());
            int delivery = rules.Nodes.Partner[job];
            int[] stops = [.. route.Stops];
            double Truth(int i, int j) => Walk(rules, [.. stops[..i], job, .. stops[i..j], delivery, .. stops[j..]]);
            new ShipmentScan().Run(route, job, double.PositiveInfinity, found);
            if (ShipmentScan.IsExact(rules) && route.TargetCount + 2 <= rules.Type.MaxStops)
            {
                double own = route.Cost + rules.VisitCost[job] + rules.VisitCost[delivery];
                found.ForEach(pair => AssertClose(Truth(pair.PickupLeg, pair.DeliveryLeg), own + pair.Cost));
                double least = Enumerable.Range(0, stops.Length + 1).Min(j => Enumerable.Range(0, j + 1).Min(i => Truth(i, j)));
                AssertClose(least, found.Count == 0 ? double.PositiveInfinity : own + found[^1].Cost);
                priced += found.Count;
            }
        }

        Assert.True(priced > 100, $"only {priced} pairs were priced");
    }

    private static void AssertClose(double truth, double claim) =>
        Assert.True(truth == claim || Math.Abs(truth - claim) <= 1e-6 * Math.Min(truth, claim) + 1e-5, $"{claim} for {truth}");

    private static double Walk(VehicleRules rules, int[] nodes) =>
        new RouteWalk(rules.Nodes.Instance).Cost(RouteLegs.Of(rules.Type, new([.. nodes.Select(node => rules.Nodes.Sites[node])])));

    // Feasible routes that grow by random insertions, each with the jobs that it lacks.
    private static IEnumerable<(RouteState Route, int Job)> Cases()
    {
        for (int seed = 0; seed < Problems; seed++)
        {
            var (instance, random) = (InstanceBuilder.Build(RandomRules.Draw(seed, 9, 1)), new Random(seed));
            var nodes = new NodeSet(instance, [.. Enumerable.Range(0, instance.TargetCount)], instance.Types, fullTables: seed % 3 > 0);
            var route = new RouteState(new(nodes, instance.Types[0]));
            List<int> left =
                [.. Enumerable.Range(0, nodes.TargetCount).Where(node => route.Rules.CanServe[node] && !nodes.IsDelivery(node))];
            for (int attempt = 0; attempt < 30 && left.Count > 0; attempt++)
            {
                int job = route.Count == 0 && route.Rules.Type.FirstStops is [var first] ? first : left[random.Next(left.Count)];
                List<int> stops = [.. route.Stops];
                int at = random.Next(stops.Count + 1);
                stops.Insert(at, job);
                stops.InsertRange(random.Next(at + 1, stops.Count + 1), nodes.Partner[job] < 0 ? [] : [nodes.Partner[job]]);
                stops.InsertRange(random.Next(stops.Count + 1), route.Rules.Reloads.Where(_ => random.Next(4) == 0));
                if (double.IsFinite(Walk(route.Rules, [.. stops])))
                {
                    route.Assign([.. stops]);
                    AssertClose(Walk(route.Rules, [.. stops]), route.Cost);
                    left.Remove(job);
                    foreach (int other in left)
                    {
                        yield return (route, other);
                    }
                }
            }
        }
    }
}
