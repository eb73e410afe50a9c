using System.CommandLine;
using System.Globalization;
using Hvrp.Benchmarks.Reading;
using Hvrp.Benchmarks.Solving;
using Hvrp.Benchmarks.Writing;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var root = new RootCommand("Measures Hvrp, and prints Markdown tables. Run it in Release on an idle machine.")
{
    LpBenchmark.Command(),
    Comparison.Command("compare", "Fleets without limits: Hvrp beside OR-Tools' routing solver.", Fleets.Unlimited, [10, 60]),
    Comparison.Command("limits", "Limited fleets and makespan: Hvrp beside OR-Tools' routing solver.", Fleets.Limited, [10, 30]),
    ScaleBenchmark.Command(),
    WarmStartBenchmark.Command(),
    ReplanBenchmark.Command(),
    StepBenchmark.Command(),
    SoftRuleBenchmark.Command(),
    FlightBenchmark.Zones(),
    FlightBenchmark.Headings(),
    ReadingBenchmark.Command(),
    WritingBenchmark.Command(),
    Trial.Command(),
};
return await root.Parse(args).InvokeAsync();
