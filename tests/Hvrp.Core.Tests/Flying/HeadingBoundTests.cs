using Hvrp.Bounds.Intervals;
using Hvrp.Certificates;
using Hvrp.Certificates.Intervals;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Travel.Curves;
using static Hvrp.Tests.Flying.Surveys;

namespace Hvrp.Tests.Flying;

public class HeadingBoundTests
{
    [Fact]
    public void The_floor_between_two_intervals_is_the_least_of_their_curves()
    {
        const int Count = 8, Samples = 12;
        var random = new Random(5);
        double excess = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            var line = new Line(trial % 10 == 0 ? trial / 10 : 5 * random.NextDouble(), random.Next(360), random.Next(360));
            int leftward = trial % 2 == 0 ? 1 : -1;
            double[,] floors = DubinsIntervals.Floors(line, leftward, radius: 1, Count);
            double Left(int interval, int sample, double direction) =>
                double.DegreesToRadians(leftward * (((interval + ((double)sample / Samples)) * 360 / Count) - direction));
            for (int cell = 0; cell < Count * Count; cell++)
            {
                var (from, to) = Math.DivRem(cell, Count);
                double least = Enumerable.Range(0, (Samples + 1) * (Samples + 1)).Min(sample => new ShortestCurve(
                    line.Length, Left(from, sample / (Samples + 1), line.Departure), Left(to, sample % (Samples + 1), line.Arrival), false)
                        .Length);

                Assert.InRange(floors[from, to], line.Length, Math.Max(line.Length, least));
                excess += line.Length > 0 ? least - floors[from, to] : 0;
            }
        }

        // Samples miss a short path that only a sliver of headings allows, so only the mean is near.
        Assert.InRange(excess / (60 * Count * Count), 0, 0.05);
    }

    [Fact]
    public void The_bound_is_above_straight_lines_and_below_every_order()
    {
        var random = new Random(6);
        for (int trial = 0; trial < 8; trial++)
        {
            Place Anywhere() => Place.At(random.Next(400), random.Next(400)) with
            {
                Heading = trial % 4 == 1 && random.Next(2) == 0
                ? random.Next(360)
                : null
            };
            var wing = Wing(100) with { Depot = Anywhere(), Returns = trial % 4 > 0, CostPerTime = trial % 2 * 5, FixedCost = trial };
            var problem =
                Of(wing, Anywhere(), Anywhere(), Anywhere(), Anywhere()) with { Wind = new() { Speed = trial % 3 / 2, From = 30 } };
            var instance = InstanceBuilder.Build(problem);
            var type = instance.Types[0];
            int[][] orders = [.. Enumerable.Range(0, 256).Select(code => new[] { code % 4, code / 4 % 4, code / 16 % 4, code / 64 })
                .Where(order => order.Distinct().Count() == 4)];
            var best = orders.Select(order => Headings.Choose(instance, type, order))
                .MinBy(route => RouteUse.Of(instance, type, route).Cost)!;
            double cost = RouteUse.Of(instance, type, best)
                .Cost, straight = orders.Min(order => RouteUse.Of(instance, type, new(order)).Cost);

            var state = HeadingBound.Raise(instance, new([best]), cost, null, new(0.1, counted: true))!;

            Assert.InRange(state.Bound, problem.Wind!.Speed > 0 || problem.Targets.Any(target => target.Place.Heading is not null)
                ? 0
                : straight, cost);
            Assert.Equal(state.Bound, HeadingPrices.Bound(instance, state.Best, [true, true, true, true], ProvenBound.KeptInClaims));
        }
    }

    [Fact]
    public async Task A_solve_proves_it_and_no_change_to_its_prices_proves_more_than_the_cost()
    {
        var random = new Random(7);
        var problem = Of(Wing(100), [.. Enumerable.Range(0, 8).Select(_ => Place.At(random.Next(400), random.Next(400)))]);
        var instance = InstanceBuilder.Build(problem);

        var solution = await SolveAsync(problem, iterations: 60_000);

        var (result, certificate, proof) = (solution.Result, solution.Certificate, solution.Certificate.Headings!);
        double Proven(HeadingProof changed) =>
            ProvenBound.Supported(instance, certificate with { Headings = changed }, [.. problem.Targets.Select(_ => true)]);
        Assert.True(result.LowerBound > 1.2 * (await SolveAsync(problem with { Vehicles = [Quad] })).Result.Cost);
        Assert.InRange(
            Proven(proof with { Potentials = [.. proof.Potentials.Select(potential => potential + 1e19)] }), 0, result.Cost!.Value);
        Assert.InRange(Proven(proof with { Sets = [new([0, 1, 2], 1e6)], RoutePrice = -1e6 }), 0, result.Cost.Value);
        Assert.Throws<InvalidDataException>(() => Proven(proof with { Sets = [new([0], -1)] }));
        Assert.Throws<InvalidDataException>(() => Proven(proof with { Intervals = proof.Intervals + 2 }));
    }
}
