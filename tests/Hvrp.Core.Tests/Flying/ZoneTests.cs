using Hvrp.Model;
using Hvrp.Tests.Support;
using static Hvrp.Tests.Flying.Surveys;

namespace Hvrp.Tests.Flying;

public class ZoneTests
{
    private static readonly Zone Wall = Box("wall", 40, -30, 60, 90);
    private static readonly Problem Walled = Of(Quad, Place.At(100, 0)) with { Zones = [Wall] };

    public static TheoryData<Problem, string, string> Mistakes => new()
    {
        { Walled with { Zones = [Wall with { Polygon = [.. Enumerable.Range(0, 4).Select(i => Wall.Polygon[i ^ (i / 2)])] }] },
            "zones[0].polygon (id \"wall\")", "crosses or touches itself near x 50, y 30" },
        { Walled with { Zones = [Wall with { Margin = 45 }] }, "vehicles[0].depot (id \"quad\")", "inside the zone \"wall\"" },
        { Walled with { Fence = Box("fence", 10, 10, 20, 20) }, "vehicles[0].depot (id \"quad\")", "outside the fence" },
        { Walled with { Wind = new() { Speed = 10, From = 0 } }, "wind.speed", "as fast as every aircraft" },
        { Walled with { Zones = [Wall with { Radius = 5 }] }, "zones[0] (id \"wall\")", "either a polygon" },
        { Walled with { Zones = [.. Enumerable.Repeat(Wall, 501)] }, "zones", "more than 500 zones" },
        { Walled with { Vehicles = [Quad with { Reserve = 20 }] }, "vehicles[0].reserve (id \"quad\")", "0.2 for 20%" },
        { Walled with { Vehicles = [Quad with { Travel = Quad.Travel with { Model = TravelModel.Manhattan } }] },
            "vehicles[0].travel.model (id \"quad\")", "the zone \"wall\"" },
    };

    [Theory]
    [InlineData(ZoneScope.Air, true, 120)]
    [InlineData(ZoneScope.Air, false, 100)]
    [InlineData(ZoneScope.Ground, true, 100)]
    [InlineData(ZoneScope.Ground, false, 120)]
    [InlineData(ZoneScope.All, false, 120)]
    public void A_leg_goes_round_the_zones_that_bind_its_vehicle(ZoneScope scope, bool flies, double length)
    {
        var type = TypeOf(Walled with { Zones = [Wall with { For = scope }], Vehicles = [Quad with { Travel = new() { Flies = flies } }] });

        Assert.Equal(length, type.Cost.Between(type.Start, 0), 9);
    }

    [Fact]
    public void No_leg_slips_through_a_diagonal_or_between_zones_that_share_an_edge()
    {
        var problem = Of(Quad, Place.At(100, 100), Place.At(0, 100)) with
        {
            Zones =
            [Box("square", 30, 30, 70, 70), Box("a", -10, 40, 0, 60), Box("b", 0, 40, 10, 60)]
        };
        var type = TypeOf(problem);

        Assert.Equal(2 * double.Hypot(30, 70), type.Cost.Between(type.Start, 0), 9);
        Assert.Equal(20 + (2 * double.Hypot(10, 40)), type.Cost.Between(type.Start, 1), 9);
    }

    [Fact]
    public void Among_boxes_that_touch_with_stops_on_their_edges_each_leg_is_the_shortest_way()
    {
        const int Side = 6;
        var random = new Random(8);
        (int X, int Y)[] grid = [.. Enumerable.Range(0, Side * Side).Select(point => (point % Side, point / Side))];
        for (int trial = 0; trial < 25; trial++)
        {
            HashSet<(int X, int Y)> boxes = [.. Enumerable.Range(0, 9).Select(_ => (random.Next(Side - 1), random.Next(Side - 1)))];
            var problem = Of(Quad, [.. grid.Select(point => Place.At(point.X, point.Y))]);
            var type = TypeOf(problem with { Zones = [.. boxes.Select(box => Box("box", box.X, box.Y, box.X + 1, box.Y + 1))] });

            // A point is blocked if boxes lie on all its sides. Points this close along a line miss no box that it cuts.
            bool Covered(double x, double y) => boxes.Contains(((int)Math.Floor(x), (int)Math.Floor(y)));
            bool Blocked(double x, double y) =>
                Covered(x - 1e-6, y - 1e-6) && Covered(x + 1e-6, y - 1e-6) && Covered(x - 1e-6, y + 1e-6) && Covered(x + 1e-6, y + 1e-6);
            double Line((int X, int Y) a, (int X, int Y) b) => Enumerable.Range(0, 61)
                .Any(step => Blocked(double.Lerp(a.X, b.X, step / 60.0), double.Lerp(a.Y, b.Y, step / 60.0)))
                ? double.PositiveInfinity
                : double.Hypot(a.X - b.X, a.Y - b.Y);
            double[][] ways = [.. grid.Select(a => grid.Select(b => a == b ? 0 : Line(a, b)).ToArray())];
            for (int via = 0; via < grid.Length; via++)
            {
                ways = [.. ways.Select(row => row.Zip(ways[via], (direct, onward) => Math.Min(direct, row[via] + onward)).ToArray())];
            }

            for (int pair = 0; pair < grid.Length * grid.Length; pair++)
            {
                var (from, to) = Math.DivRem(pair, grid.Length);
                Assert.Equal(ways[from][to], type.Cost.Between(from, to), 1e-9);
            }
        }
    }

    [Fact]
    public void A_circle_is_passed_just_outside_its_arc()
    {
        var type = TypeOf(
            Of(Quad, Place.At(200, 0)) with { Zones = [new() { Id = "mast", Centre = Place.At(100, 0), Radius = 40, Margin = 10 }] });
        double exact = (2 * Math.Sqrt(7500)) + (50 * Math.PI / 3);

        Assert.InRange(type.Cost.Between(type.Start, 0), exact, 1.0005 * exact);
    }

    [Fact]
    public async Task A_stop_in_a_zone_or_outside_the_fence_is_left_out_by_name()
    {
        var problem =
            Of(Quad, Place.At(100, 0), Place.At(50, 0), Place.At(300, 0)) with { Zones = [Wall], Fence = Box("fence", -10, -20, 200, 200) };

        var result = (await SolveAsync(problem)).Result;

        Assert.Equal(2 * (20 + (2 * double.Hypot(40, 90))), result.Cost!.Value, 9);
        Assert.Collection(
            result.Unassigned,
            left => Assert.Contains("inside the zone \"wall\"", left.Reason, StringComparison.Ordinal),
            left => Assert.Contains("outside the fence", left.Reason, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_vehicle_without_depots_does_not_begin_in_a_zone()
    {
        var result = (await SolveAsync(Of(Quad with { Depot = null, Returns = false }, Place.At(50, 0)) with { Zones = [Wall] })).Result;

        Assert.Contains("inside the zone \"wall\"", Assert.Single(result.Unassigned).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_fixed_wing_skirts_an_edge_and_leaves_out_a_stop_where_it_cannot_turn()
    {
        var problem = Of(Wing(50), Place.At(997, 0), Place.At(997, 997), Place.At(0, 500));

        var result = (await SolveAsync(problem with { Fence = Box("fence", -500, -500, 1000, 1000) })).Result;

        Assert.Equal("1", Assert.Single(result.Unassigned).Target);
        Assert.True(double.IsFinite(result.Paper!.RouteCost));
    }

    [Fact]
    public async Task Verify_tests_the_stated_legs_against_the_zones()
    {
        var solution = await SolveAsync(Walled);
        string Faults(IReadOnlyList<IReadOnlyList<Place>>? via) => string.Join('\n', Verifier.Verify(
            Walled, solution with { Result = solution.Result with { Routes = [solution.Result.Routes[0] with { Via = via }] } }));
        var stated = solution.Result.Routes[0].Via!;

        Assert.Equal([Place.At(40, -30), Place.At(60, -30)], stated[0]);
        Assert.Empty(Faults(stated));
        Assert.Contains(
            "passes inside the zone \"wall\"", Faults([[Place.At(40, 30), Place.At(60, 30)], stated[1]]), StringComparison.Ordinal);
        Assert.Contains("states a way of", Faults([[Place.At(50, -300)], stated[1]]), StringComparison.Ordinal);
        Assert.Contains("needs the turning points", Faults(null), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void A_mistake_is_named(Problem problem, string where, string message)
    {
        var error = Assert.Single(Assert.Throws<InvalidProblemException>(() => InstanceBuilder.Build(problem)).Errors);

        Assert.Equal(where, error.Where);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(TravelModel.Dubins)]
    [InlineData(TravelModel.ReedsShepp)]
    public void No_leg_enters_a_zone_or_its_margin(TravelModel? model)
    {
        var (random, found, tried) = (new Random(3), 0, 0);
        var travel = new TravelProfile { Flies = model != TravelModel.ReedsShepp, Model = model, TurnRadius = model is null ? null : 30 };
        for (int trial = 0; trial < 12; trial++)
        {
            var instance = InstanceBuilder.Build(AmongZones(random, Quad with { Travel = travel, CostPerTime = trial % 2 * 50 }, stops: 6));
            var type = instance.Types[0];
            foreach (var (from, to) in Enumerable.Range(0, 7).SelectMany(from => Enumerable.Range(0, from), (from, to) => (from, to)))
            {
                double leaving = random.Next(360), arriving = random.Next(360);
                tried += double.IsFinite(type.Cost.Between(from, to)) ? 1 : 0;
                if (double.IsFinite(type.Cost.Between(from, leaving, to, arriving)))
                {
                    found++;
                    (double, double) At(int site) => (instance.Sites[site].X!.Value, instance.Sites[site].Y!.Value);
                    AssertClear([At(from), .. Legs.Via(type, from, leaving, to, arriving), At(to)], instance.Problem.Zones);
                }
            }
        }

        // A heading drawn at random may point into a zone from too near.
        Assert.InRange(found, Math.Max(100, 0.75 * tried), tried);
    }

    [Fact]
    public async Task No_bound_is_above_brute_force_and_the_plan_is_the_best()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 16; trial++)
        {
            var vehicle = Quad with
            {
                Count = random.Next(1, 3),
                Returns = random.Next(3) > 0,
                CostPerTime = random.Next(2) * 20,
                Endurance = random.Next(300, 700),
                Reserve = 0.1,
                ClimbRate = 2,
                Reloads = trial % 2 == 0 ? [] : [new() { Restores = Restores.Range, Duration = 30, Max = 2 }],
            };
            var problem = AmongZones(random, vehicle, stops: 5);
            problem = problem with
            {
                Targets = [.. problem.Targets.Select(target => target with
                {
                    Place = target.Place with { Alt = random.Next(120) },
                    Service = random.Next(60),
                    Windows = trial % 4 < 3 ? [] : [new(random.Next(600), 2000)],
                })],
            };
            var instance = InstanceBuilder.Build(problem);
            var truth = new BruteForce(instance);

            var result = (await SolveAsync(problem)).Result;

            bool[] served = [.. problem.Targets.Select(target => result.Unassigned.All(left => left.Target != target.Id))];
            Assert.InRange(result.LowerBound!.Value, 0, truth.OptimumFor(served) * (1 + 1e-12));
            Assert.Equal(truth.Best.Served, served.Count(isServed => isServed));
            Assert.Equal(truth.Best.Cost, result.Cost!.Value, 1e-6);
        }
    }

    private static void AssertClear((double X, double Y)[] track, IReadOnlyList<Zone> zones)
    {
        foreach (var (from, to) in track.Zip(track.Skip(1)))
        {
            int steps = 1 + (int)(double.Hypot(to.X - from.X, to.Y - from.Y) / 8);
            for (int step = 0; step <= steps; step++)
            {
                var (x, y) = (double.Lerp(from.X, to.X, (double)step / steps), double.Lerp(from.Y, to.Y, (double)step / steps));
                Assert.True(zones.All(zone => Clearance(zone, x, y) >= zone.Margin - 1e-4), $"({x}, {y}) is in a zone");
            }
        }
    }
}
