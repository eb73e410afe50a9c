using Hvrp.Tests.Support;

namespace Hvrp.Tests.Replanning;

public sealed class ReplanPropertyTests
{
    private const double HalfHour = 1800;

    private static readonly int Draws = int.TryParse(Environment.GetEnvironmentVariable("HVRP_REPLAN_DRAWS"), out int draws) ? draws : 16;

    [Fact]
    public async Task Small_replans_are_as_good_as_every_continuation_and_their_bounds_no_higher()
    {
        HashSet<VisitType> met = [];
        for (int seed = 0; seed < Draws; seed++)
        {
            var random = new Random(seed);
            var day = PlainDay(random);
            var plan = await SmallDay.SolveAsync(day with { Targets = [.. day.Targets.Skip(random.Next(3))] });
            string busiest = plan.Routes.MaxBy(route => route.Stops.Count)!.Vehicle;
            var news = new DayNews(random.Next(10, 160)) { Unavailable = seed % 3 == 0 ? [busiest] : [] };

            var result = (await SmallDay.ReplanAsync(day, plan, news)).Result;

            Visit[] ahead = [.. result.Routes.SelectMany(route => route.Visits!).Where(visit => !visit.Done)];
            var best = new EveryContinuation(day, result).Best();
            Assert.Subset(SmallDay.Begun(result, news.Now).ToHashSet(), SmallDay.Begun(plan, news.Now).ToHashSet());
            Assert.Equal(
                (seed, best.Stops, Math.Round(best.Cost, 5)),
                (seed, ahead.Count(visit => SmallDay.IsStop(visit) || visit.Type == VisitType.Collect), Math.Round(result.Cost!.Value, 5)));
            Assert.True(result.LowerBound <= best.Cost * (1 + 1e-9), $"seed {seed}");
            met.UnionWith(ahead.Select(visit => visit.Type));
        }

        Assert.Superset(new HashSet<VisitType> { VisitType.Collect, VisitType.Reload, VisitType.Position, VisitType.Delivery }, met);
    }

    [Fact]
    public async Task Under_any_rules_the_past_stays_and_no_news_costs_nothing()
    {
        for (int seed = 0; seed < Draws; seed++)
        {
            var day = AnyDay(seed);
            var plan = await SmallDay.SolveAsync(day);
            double[] times = [.. plan.Routes.SelectMany(route => route.Visits!).Select(visit => visit.End).DefaultIfEmpty()];
            foreach (double share in new[] { 0.21, 0.47, 0.83 })
            {
                double now = times.Min() + (share * (times.Max() - times.Min()));
                var next = (await SmallDay.ReplanAsync(day, plan, new(now))).Result;

                Assert.Subset(SmallDay.Begun(next, now).ToHashSet(), SmallDay.Begun(plan, now).ToHashSet());
                Assert.True(Rank(day, next).CompareTo(Rank(day, plan, slack: 1e-7)) <= 0,
                    $"seed {seed} at {now}: {Rank(day, next)} after {Rank(day, plan)}");
                plan = next;
            }
        }
    }

    [Fact]
    public async Task Under_any_rules_any_news_gives_a_day_that_verifies_or_names_a_vehicle_that_cannot_go_on()
    {
        int replans = 0;
        for (int seed = 0; seed < Draws; seed++)
        {
            var (day, random) = (AnyDay(seed), new Random(seed));
            var plan = await SmallDay.SolveAsync(day);
            double[] times = [.. plan.Routes.SelectMany(route => route.Visits!).Select(visit => visit.End).DefaultIfEmpty()];
            try
            {
                foreach (double share in new[] { 0.35, 0.8 })
                {
                    var news = AnyNews(day, plan, times.Min(), times.Min() + (share * (times.Max() - times.Min())), random);
                    plan = (await SmallDay.ReplanAsync(day, plan, news)).Result;

                    Assert.All(news.Events.Where(report => report.Stop is not null), report => Assert.Contains(
                        plan.Routes.Single(route => route.Vehicle == report.Vehicle).Visits!,
                        visit => visit.Done && (visit.Id, visit.End, visit.Failed) == (report.Stop, report.Time, report.Failed)));
                    replans++;
                }
            }
            catch (InvalidProblemException refusal)
            {
                Assert.Matches("No way home|cannot be driven|has not picked it up", refusal.Message);
            }
        }

        Assert.True(replans > 1.5 * Draws, $"Only {replans} replans were made.");
    }

    [Fact]
    public async Task A_day_is_replanned_every_half_hour_to_its_end()
    {
        var whole = WorkingDay(new(1));
        var day = whole with { Targets = [.. whole.Targets.SkipLast(4)] };
        var plan = await SmallDay.SolveAsync(day);
        string broken = plan.Routes.MaxBy(route => route.Stops.Count)!.Vehicle;
        for (double now = 8 * 3600; now <= 18 * 3600; now += HalfHour)
        {
            var (ordersCome, breaksDown) = (now == 9.5 * 3600, now == 10.5 * 3600);
            day = ordersCome ? whole : day;

            var next = (await SmallDay.ReplanAsync(day, plan, new(now) { Unavailable = breaksDown ? [broken] : [] })).Result;

            Assert.Equal(SmallDay.Begun(plan, now), SmallDay.Begun(next, now));
            Assert.True(ordersCome || breaksDown || Rank(day, next).CompareTo(Rank(day, plan, slack: 1e-9)) <= 0, $"at {now}");
            plan = next;
        }

        Visit[] visits = [.. plan.Routes.SelectMany(route => route.Visits!)];
        Assert.All(visits, visit => Assert.True(visit.Done));
        Assert.Contains(visits, visit => visit.Type == VisitType.Collect);
        Assert.Equal(SolveStatus.Solved, plan.Status);
        Assert.Equal(plan.Cost!.Value, plan.Replan!.PastCost, tolerance: 1e-6);
        Assert.Equal([broken], plan.Replan.Unavailable);
    }

    private static (int Priority, int Required, double Cost) Rank(Problem day, SolveResult result, double slack = 0)
    {
        var instance = Hvrp.Model.InstanceBuilder.Build(day);
        Target[] left = [.. result.Unassigned.Select(entry => instance.Targets[Hvrp.Model.SiteLookup.Of(instance).Target(entry)])];
        return (left.Sum(stop => stop.Priority), left.Count(stop => stop.Prize is null), result.Cost!.Value * (1 + slack));
    }

    // It has none of the rules that a replan refuses.
    private static Problem AnyDay(int seed)
    {
        var day = RandomRules.Draw(seed, stops: 5, vehicles: 2);
        return day with
        {
            MoveCost = 0,
            DeliveriesFirst = false,
            Vehicles = [.. day.Vehicles.Select(vehicle => vehicle with
            {
                Shift = vehicle.Shift ?? new(0, double.PositiveInfinity),
                Travel = vehicle.Travel with { Model = null, TurnRadius = null },
            })],
        };
    }

    // A vehicle may report any of its stops, at any time so far, be seen at any stop's place, and break down.
    private static DayNews AnyNews(Problem day, SolveResult plan, double dayBegins, double now, Random random)
    {
        List<VehicleEvent> events = [];
        foreach (var route in plan.Routes)
        {
            Visit[] stops = [.. route.Visits!.Where(visit => SmallDay.IsStop(visit) && !visit.Done)];
            if (stops.Length > 0 && random.Next(2) == 0)
            {
                var stop = stops[random.Next(stops.Length)];
                double time = Math.Min(now, now - (random.NextDouble() * (now - dayBegins) / 2));
                events.Add(new(route.Vehicle, time) { Stop = stop.Id, Type = stop.Type, Failed = random.Next(3) == 0 });
            }

            if (random.Next(4) == 0)
            {
                events.Add(new(route.Vehicle, now) { Position = random.GetItems([.. day.Places()], 1)[0] });
            }
        }

        return new(now) { Events = events, Unavailable = [.. plan.Routes.Select(route => route.Vehicle).Where(_ => random.Next(5) == 0)] };
    }

    // It has only the rules that EveryContinuation knows.
    private static Problem PlainDay(Random random)
    {
        TimeWindow Window(int opens) => random.Next(3) == 0 ? new(opens, opens + random.Next(40, 150)) : new(0, 1000);
        Target Stop(string id) =>
            new() { Id = id, Place = Place.At(random.Next(-40, 40), random.Next(-40, 40)), Windows = [Window(random.Next(200))] };
        return new()
        {
            Vehicles = [.. Enumerable.Range(0, 2).Select(index => new Vehicle
            {
                Id = $"van {index}",
                Depot = Place.At(0, 0),
                Capacity = [random.Next(6, 10)],
                FixedCost = random.Next(30),
                Shift = new(0, random.Next(300, 500)),
                MaxDistance = random.Next(2) == 0 ? random.Next(150, 220) + 0.5 : null,
                Reloads = [new() { Duration = 7, Max = 1, Restores = Restores.Load | Restores.Range }],
            })],
            Targets = [.. Enumerable.Range(0, 4)
                .Select(index => Stop($"t{index}") with { Demand = [random.Next(5)], Pickup = [random.Next(2) * random.Next(6)] })],
            Shipments = [new() { Id = "s", Pickup = Stop("p"), Delivery = Stop("d"), Load = [random.Next(1, 5)] }],
        };
    }

    private static Problem WorkingDay(Random random)
    {
        Target Stop(string id) =>
            new() { Id = id, Place = Place.At(random.Next(-1200, 1200), random.Next(-1200, 1200)), Service = 1500, Setup = 120 };
        return new()
        {
            Vehicles =
            [
                new()
                {
                    Id = "van",
                    Count = 4,
                    Depot = Place.At(0, 0),
                    Capacity = [20],
                    CostPerTime = 0.5,
                    FixedCost = 3000,
                    Shift = new(8 * 3600, 18 * 3600),
                    MaxDuration = 9 * 3600,
                    Breaks = [new() { Id = "lunch", Duration = HalfHour, Windows = [new(11.5 * 3600, 13.5 * 3600)] }],
                    Reloads = [new() { Duration = 600 }],
                },
            ],
            Targets = [.. Enumerable.Range(0, 18)
                .Select(index => Stop($"t{index}") with { Demand = [random.Next(1, 4)], Pickup = [random.Next(2)] })],
            Shipments = [new() { Id = "parcel", Pickup = Stop("from"), Delivery = Stop("to"), Load = [2] }],
        };
    }
}
