using System.CommandLine;
using System.Diagnostics;

namespace Hvrp.Benchmarks.Solving;

/// <summary>A delivery day replanned at 10:45 under the default time limit, after each kind of news.</summary>
internal static class ReplanBenchmark
{
    private const double Minute = 60, Hour = 60 * Minute, Now = 10.75 * Hour;
    private const int NewOrders = 3;

    public static Command Command()
    {
        var (seeds, targets) = (Flags.Seeds(1), Flags.One("--targets", "How many stops the day has.", 200));
        var morning = Flags.One("--seconds", "The time limit of the morning's solve.", 10.0);
        var patient = Flags.One("--long-seconds", "The time limit of the replan that the quick one is held against.", 10.0);
        var command = new Command("replan", "Replanning a day that is under way.") { seeds, targets, morning, patient };
        command.SetAction(async (parsed, cancellation) =>
        {
            Table.Head(
                "seed", "news", "time", "cost against the plan", "left out", "gap of the rest", "a long replan saves", "it leaves out");
            foreach (int seed in parsed.GetValue(seeds)!)
            {
                var later = Day(parsed.GetValue(targets) + NewOrders, seed);
                var day = later with { Targets = [.. later.Targets.Skip(NewOrders)] };
                var plan = (await Solver.SolveAsync(
                    day, new() { TimeLimit = parsed.GetValue(morning) }, cancellation: cancellation)).Result;
                var busiest = plan.Routes.Where(route => route.Visits is [{ Start: < Now - Hour }, ..]).MaxBy(route => route.Stops.Count)!;
                string stop = busiest.Visits!.Last(visit => visit is { Type: VisitType.Target, End: < Now - (30 * Minute) }).Id!;
                (string Name, Problem Day, DayNews News)[] cases =
                [
                    ("none", day, new(Now)),
                    ("three new orders", later, new(Now)),
                    ("a van half an hour late", day, new(Now) { Events = [new(busiest.Vehicle, Now) { Stop = stop }] }),
                    ("a breakdown and three new orders", later, new(Now) { Unavailable = [busiest.Vehicle] }),
                ];
                foreach (var (name, problem, news) in cases)
                {
                    var clock = Stopwatch.StartNew();
                    var quick = (await Replanner.ReplanAsync(problem, plan, news, cancellation: cancellation)).Result;
                    string time = Table.Time(clock.Elapsed.TotalSeconds);
                    SolveOptions options = new() { TimeLimit = parsed.GetValue(patient) };
                    var slow = (await Replanner.ReplanAsync(problem, plan, news, options, cancellation: cancellation)).Result;
                    double rest = quick.Cost!.Value - quick.Replan!.PastCost;
                    Table.Row(
                        $"{seed}", name, time, $"{(quick.Cost / plan.Cost) - 1:+0.00%;-0.00%;0.00%}", $"{quick.Unassigned.Count}",
                        Table.Percent((rest / (quick.LowerBound - quick.Replan.PastCost)) - 1),
                            Table.Percent((quick.Cost - slow.Cost) / rest),
                        $"{slow.Unassigned.Count}");
                }
            }
        });
        return command;
    }

    // A town 30 km across. A third of the stops have a morning or an afternoon; the new orders, which come first, have neither.
    private static Problem Day(int stops, int seed)
    {
        var random = new Random(seed);
        TimeWindow[][] hours = [[], [], [], [], [new(8 * Hour, 13 * Hour)], [new(12 * Hour, 17 * Hour)]];
        return new()
        {
            Vehicles =
            [
                new()
                {
                    Id = "van",
                    Count = 2 + (stops / 22),
                    Depot = Place.At(0, 0),
                    Speed = 8,
                    Travel = new() { CostPerUnit = 0.0004 },
                    CostPerTime = 16 / Hour,
                    FixedCost = 40,
                    Capacity = [100],
                    Shift = new(8 * Hour, 18 * Hour),
                    Breaks = [new() { Id = "lunch", Duration = 30 * Minute, Windows = [new(11.5 * Hour, 13.5 * Hour)] }],
                    Reloads = [new() { Duration = 10 * Minute }],
                },
            ],
            Targets = [.. Enumerable.Range(0, stops).Select(stop => new Target
            {
                Id = $"{stop}",
                Place = Place.At(random.Next(-15_000, 15_000), random.Next(-15_000, 15_000)),
                Demand = [random.Next(1, 7)],
                Service = random.Next(5, 13) * Minute,
                Windows = stop < NewOrders ? [] : hours[random.Next(hours.Length)],
            })],
        };
    }
}
