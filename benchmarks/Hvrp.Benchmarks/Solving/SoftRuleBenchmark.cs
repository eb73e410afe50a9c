using System.CommandLine;
using Hvrp.Model;
using Hvrp.Search;
using Hvrp.Search.Routes;
using Hvrp.Search.Routes.State;

namespace Hvrp.Benchmarks.Solving;

/// <summary>What soft windows and overtime cost the search and the proof, on days that pay their drivers by the second.</summary>
internal static class SoftRuleBenchmark
{
    private const double Hour = 3600;

    public static Command Command()
    {
        var files = new Argument<string[]>("files") { Description = "Problems with windows and wages, whose times are seconds." };
        var seconds = Flags.One("--seconds", "How long to search each.", 3.0);
        var limit = Flags.One("--time-limit", "For a whole solve of each under the soft rules; 0 for none.", 0.0);
        var command = new Command("soft", "Steps a second and the gap, with soft windows and overtime.") { files, seconds, limit };
        command.SetAction(async parsed =>
        {
            Table.Head("day", "steps a second", "with soft rules", "share", "gap with soft rules");
            foreach (string file in parsed.GetValue(files)!)
            {
                var hard = ProblemReader.Read(file);
                var soft = Softened(hard);
                var (before, after) = (StepsASecond(hard, parsed.GetValue(seconds)), StepsASecond(soft, parsed.GetValue(seconds)));
                var options = new SolveOptions { TimeLimit = parsed.GetValue(limit) };
                double? gap = options.TimeLimit > 0 ? (await Solver.SolveAsync(soft, options)).Result.Gap : null;
                Table.Row(Path.GetFileNameWithoutExtension(file), $"{before:N0}", $"{after:N0}", $"{after / before:P0}", $"{gap:P2}");
            }
        });
        return command;
    }

    // Up to half an hour late at twice the wage, and time and a half after seven hours.
    private static Problem Softened(Problem problem) => problem with
    {
        Late = new() { Cost = 2 * problem.Vehicles.Max(vehicle => vehicle.CostPerTime), Max = Hour / 2 },
        Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { Overtime = [new(7 * Hour, vehicle.CostPerTime / 2)] })],
    };

    // By the processor's time, so that other work on the machine matters less.
    private static double StepsASecond(Problem problem, double seconds)
    {
        var instance = InstanceBuilder.Build(problem);
        bool[] servable = [.. instance.Targets.Select(_ => true)];
        var first = RouteSearch.Run(instance, new() { Servable = servable }, new(seconds / 2, counted: false)).Found[0];
        var (sweeps, started) = (new Sweeps(instance, Rng.For(1, 1, 0), pool: null), Environment.CpuUsage.TotalTime);
        sweeps.Cool(Part.Whole(instance, first, servable), (0, 1), new(seconds, counted: false));
        return sweeps.Steps / (Environment.CpuUsage.TotalTime - started).TotalSeconds;
    }
}
