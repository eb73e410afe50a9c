using System.Text;
using Hvrp.Enumeration;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Reports;
using Hvrp.Results;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Formats;

public class PlanReaderTests
{
    private static readonly Problem Numbered = new()
    {
        Format = SourceFormat.Vrplib,
        Vehicles = [.. "AB".Select(id => new Vehicle { Id = $"{id}", Depot = Place.At(0, 0) })],
        Targets = [.. Enumerable.Range(2, 3).Select(node => new Target { Id = $"{node}", Place = Place.At(node, 0) })],
    };

    [Theory]
    [InlineData("Route #1: 1 0 2\nRoute #2: 3\nCost 12", "A: 2 reload 3; B: 4")]
    [InlineData("Routes: 1\r\nRoute 2 : 0 3 1 0\r\n", "B: 4 2")]
    [InlineData("Route #0: 1\nRoute #2: 9", "A: 2; #2: 10")]
    [InlineData("TYPE : TOUR\nTOUR_SECTION\n3\n1\n4 2\n-1\nEOF", "A: 4 2 3")]
    [InlineData("Monday\nDriver;Order ID\nAnn;7\n;'-x\nBo;=\"007\"", "Ann: 7 -x; Bo: 007")]
    [InlineData("vehicle,stops\nA,\"4, 2\"\nB,3", "A: 4 2; B: 3")]
    [InlineData("Van\tSequence\tCustomer\nA\t2\tx\nB\t1\ty\nA\t1\tz", "A: z x; B: y")]
    [InlineData("""{ "routes": [{ "vehicle": 1, "steps": [{ "type": "job", "job": 4 }, { "type": "break", "id": 9 }] }] }""", "1: 4")]
    [InlineData("""{ "routes": [{ "vehicle": "A", "stops": ["3", 2] }] }""", "A: 3 2")]
    public void Plans_are_read_as_people_and_other_solvers_write_them(string text, string routes) => Assert.Equal(
        routes,
        string.Join("; ", Read(text).Routes.Select(route =>
            $"{route.Vehicle}: {string.Join(' ', route.Stops.Select(stop => stop.Type == VisitType.Reload ? "reload" : stop.Id))}")));

    [Theory]
    [InlineData("", "plan.txt: This is no plan.")]
    [InlineData("x,y\n1,2", "plan.txt: This is no plan.")]
    [InlineData("Route #1: 1\nRoute #2: 2 x", "plan.txt, line 2: \"x\" is not the number of a node.")]
    [InlineData("Route #1: 1\nRoute #2 2", "plan.txt, line 2: A route is written as")]
    [InlineData("vehicle,target\n,7", "plan.txt, line 2: The stop \"7\" has no vehicle.")]
    [InlineData("""{ "status": "rejected", "routes": [] }""", "plan.txt, routes: There are none.")]
    [InlineData("""{ "routes": [{ "stops": [] }] }""", "plan.txt, routes[0].vehicle: Is missing.")]
    [InlineData("""{ "routes": [{ "vehicle": "A", "stops": ["2"], "visits": [] }] }""", "plan.txt, routes[0].stops: Differs from")]
    public void What_is_no_plan_is_refused_with_place_and_cause(string text, string error)
    {
        var first = Assert.Throws<InvalidProblemException>(() => Read(text)).Errors[0];

        Assert.StartsWith(error, $"{first.Where}: {first.Message}");
    }

    [Theory]
    [InlineData("result.json")]
    [InlineData("routes.csv")]
    public void What_Hvrp_writes_reads_back_as_the_same_plan(string name)
    {
        int reloads = 0;
        foreach (int seed in Enumerable.Range(0, 150))
        {
            var instance = InstanceBuilder.Build(RandomRules.Draw(seed, 4, 2));
            var plan = ExactSolver.Solve(instance)!;
            using var file = new MemoryStream();
            OutputFiles.For(instance, SolutionBuilder.Build(instance, plan, new(), null)).Single(output => output.Name == name).Write(file);
            file.Position = 0;

            var again = InstanceBuilder.Build(instance.Problem with { Start = PlanReader.Read(file, name, instance.Problem) });

            Assert.True(PlanFaults.Of(again).Count == 0, $"seed {seed}");
            Assert.Equal(PlanScore.Of(instance, plan), PlanScore.Of(again, StartRepair.Of(again)!.Given));
            reloads += plan.Routes.Sum(route => route.Stops.Count(site => site >= instance.TargetCount));
        }

        Assert.InRange(reloads, 10, 600);
    }

    [Fact]
    public void The_steps_of_a_VROOM_file_are_its_start()
    {
        using var file = new MemoryStream("""
            { "vehicles": [{ "id": 1, "start": [8, 47], "steps": [{ "type": "start" }, { "type": "job", "id": 5, "service_at": 60 }] }],
              "jobs": [{ "id": 5, "location": [8.1, 47] }] }
            """u8.ToArray());

        var problem = ProblemReader.Read(file, "day.json");

        Assert.Equal(new("5", VisitType.Target), problem.Start!.Routes.Single().Stops.Single());
        Assert.Contains(problem.Warnings, warning => warning.Contains("service_at", StringComparison.Ordinal));
    }

    private static GivenPlan Read(string text)
    {
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(text));
        return PlanReader.Read(content, "plan.txt", Numbered);
    }
}
