using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Results;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Evaluation;

/// <summary>All numbers are whole, so trying every whole time for every step finds the cheapest schedule.</summary>
public class CheapestScheduleTests
{
    private const int Day = 40;

    [Fact]
    public void The_schedule_is_the_cheapest_of_all_and_verifies()
    {
        int feasible = 0, routes = RandomBargains.Count(100);
        for (int seed = 0; seed < routes; seed++)
        {
            var (instance, stops) = Draw(new(seed));
            double truth = new Exhaustion(instance, stops).Cheapest();
            var use = RouteUse.Of(instance, instance.Types[0], new(stops));
            double quick = new RouteWalk(instance).Cost(RouteLegs.Of(instance.Types[0], new(stops)));

            Assert.Equal((seed, truth, truth), (seed, quick, use.IsFeasible ? use.Cost : double.PositiveInfinity));
            if (use.IsFeasible)
            {
                // Building a solution verifies it.
                Assert.Equal(truth, SolutionBuilder.Build(instance, new([new(stops)]), new(), paper: null).Result.Cost);
                feasible++;
            }
        }

        Assert.InRange(feasible, 0.25 * routes, 0.95 * routes);
    }

    [Theory]
    [InlineData(0, null, "08:35")]
    [InlineData(0, 1.0, "08:35")]
    [InlineData(1, null, "08:50")]
    [InlineData(1, 5.0, "08:50")]
    public void Where_time_is_free_no_stop_is_reached_in_its_closing_minute(double wage, double? lateCost, string leaves)
    {
        var instance = InstanceBuilder.Build(new()
        {
            Vehicles = [new() { Id = "van", Depot = Place.At(0, 0), CostPerTime = wage }],
            Targets =
            [
                new() { Id = "early", Place = Place.At(10, 0), Windows = [new(480, 540)] },
                new() { Id = "late", Place = Place.At(20, 0), Windows = [new(720, 780)] },
            ],
            Late = lateCost is { } cost ? new() { Cost = cost } : null,
            Units = new() { HasClock = true, SecondsPerTime = 60 },
        });

        Assert.Equal(leaves, instance.Problem.Units.Time(RouteUse.Of(instance, instance.Types[0], new([0, 1])).Visits[0].End));
    }

    private static (Instance Instance, int[] Stops) Draw(Random random)
    {
        bool Sometimes() => random.Next(3) == 0;
        TimeWindow[] Windows(int from = 0, int to = Day) => [.. Enumerable.Range(0, Sometimes() ? 4 : 2)
            .Select(_ => random.Next(from, to)).Order().Chunk(2).Select(ends => new TimeWindow(ends[0], ends[1]))];
        Target Stop(string id) => new()
        {
            Id = id,
            Place = Place.At(random.Next(4), 0),
            Service = random.Next(3),
            Windows = Sometimes() ? [] : Windows(),
            Late = Sometimes() ? null : new() { Cost = random.Next(4), Max = Sometimes() ? random.Next(10) : null },
        };
        Break Rest(int b) => random.Next(3) switch
        {
            0 => new() { Id = $"b{b}", Duration = random.Next(3), Windows = Windows(8 * b, (8 * b) + 6) },
            1 => new() { Id = $"b{b}", Duration = random.Next(4), Windows = Windows(5 * b, 30), WhenOut = true },
            _ => new() { Id = $"b{b}", Duration = random.Next(4), After = Windows(0, 20)[0] },
        };
        int pairs = random.Next(3);
        var van = new Vehicle
        {
            Id = "van",
            Depot = Place.At(0, 0),
            Shift = new(0, Day),
            CostPerTime = random.Next(3),
            MaxDuration = Sometimes() ? random.Next(10, Day) : null,
            Overtime = [.. Enumerable.Range(0, random.Next(3)).Select(_ => new Overtime(random.Next(25), random.Next(1, 4)))],
            Breaks = [.. Enumerable.Range(0, random.Next(pairs == 0 ? 5 : 3)).Select(Rest)],
        };
        var instance = InstanceBuilder.Build(new()
        {
            Vehicles = [van],
            Targets = [.. Enumerable.Range(0, 4 - (2 * pairs)).Select(k => Stop($"t{k}"))],
            Shipments = [.. Enumerable.Range(0, pairs).Select(k =>
                new Shipment { Id = $"s{k}", Pickup = Stop($"p{k}"), Delivery = Stop($"d{k}"), MaxRide = random.Next(2, 14) })],
        });
        int[][] orders = pairs switch
        {
            0 => [[0, 1, 2, 3]],
            1 => [[2, 0, 1, 3], [0, 2, 1, 3]],
            _ => [[0, 2, 1, 3], [0, 2, 3, 1], [0, 1, 2, 3]],
        };
        return (instance, orders[random.Next(orders.Length)]);
    }

    /// <summary>Lets the clock tick. In each tick the vehicle drives or waits, and at any tick it may begin a stop or a break.</summary>
    private sealed class Exhaustion(Instance instance, int[] stops)
    {
        private readonly Vehicle van = instance.Problem.Vehicles[0];
        private readonly double[] legs = Legs.Of(instance.Types[0], instance.Types[0].Cost, new(stops));
        private readonly Dictionary<Moment, double> known = [];
        private int leaves;

        public double Cheapest() => legs.Sum() + Enumerable.Range(0, Day).Min(departure =>
        {
            known.Clear();
            return From(new(leaves = departure, 0, 0, 0, Day, Day, Day));
        });

        private double From(Moment at)
        {
            if (at.Now > Math.Min(at.HomeBy, Math.Min(at.FirstDropBy, at.SecondDropBy)))
            {
                return double.PositiveInfinity;
            }

            if (!known.TryGetValue(at, out double cost))
            {
                double ticked = From(at with { Now = at.Now + 1, Driven = Math.Min(at.Driven + 1, (int)legs[at.Leg]) });
                double rested = van.Breaks.ElementAtOrDefault(at.Rest) is { } rest ? Math.Min(Take(at, rest), Skip(at, rest)) : ticked;
                known[at] = cost = Math.Min(Math.Min(ticked, rested), at.Driven == legs[at.Leg] ? Arrive(at) : ticked);
            }

            return cost;
        }

        private double Take(Moment at, Break rest)
        {
            bool mayStart = rest.After is { } after
                ? at.Now - leaves >= after.From && at.Now - leaves <= after.To
                : rest.Windows.Any(window => at.Now >= window.From && at.Now <= window.To);
            return mayStart ? From(at with { Now = at.Now + (int)rest.Duration, Rest = at.Rest + 1 }) : double.PositiveInfinity;
        }

        private double Skip(Moment at, Break rest)
        {
            double homeBy = rest.After is { } after ? leaves + after.To
                : !rest.WhenOut ? -1
                : leaves >= rest.Windows[0].From ? Day
                : rest.Windows[^1].To;
            return From(at with { Rest = at.Rest + 1, HomeBy = Math.Min(at.HomeBy, (int)homeBy) });
        }

        private double Arrive(Moment at)
        {
            if (at.Leg == stops.Length)
            {
                int duration = at.Now - leaves;
                return at.Rest < van.Breaks.Count || duration > van.MaxDuration ? double.PositiveInfinity
                    : (van.CostPerTime * duration) + van.Overtime.Sum(step => step.CostPerTime * Math.Max(0, duration - step.After));
            }

            var stop = instance.Targets[stops[at.Leg]];
            double late = stop.Windows.Count == 0 ? 0 : Math.Max(0, at.Now - stop.Windows[^1].To);
            bool mayStart = late > 0 ? stop.Late is not null && !(late > stop.Late.Max)
                : stop.Windows.Count == 0 || stop.Windows.Any(window => at.Now >= window.From && at.Now <= window.To);
            var next = at with { Now = at.Now + (int)stop.Service, Leg = at.Leg + 1, Driven = 0 };
            int DropBy(int shipment, int before) => stop.Id == $"d{shipment}" ? Day
                : stop.Id == $"p{shipment}" ? Math.Min(Day, next.Now + (int)instance.Problem.Shipments[shipment].MaxRide!)
                : before;
            next = next with { FirstDropBy = DropBy(0, at.FirstDropBy), SecondDropBy = DropBy(1, at.SecondDropBy) };
            return mayStart ? (late * (stop.Late?.Cost ?? 0)) + From(next) : double.PositiveInfinity;
        }

        private readonly record struct Moment(int Now, int Leg, int Driven, int Rest, int HomeBy, int FirstDropBy, int SecondDropBy);
    }
}
