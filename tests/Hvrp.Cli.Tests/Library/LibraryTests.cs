using Hvrp.Tests.Support;

namespace Hvrp.Cli.Tests.Library;

/// <summary>What the command line does, through public members alone.</summary>
public sealed class LibraryTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("hvrp-library-");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task A_matrix_of_times_and_real_moments_give_real_moments_back()
    {
        var monday = new DateTimeOffset(2026, 3, 2, 0, 0, 0, TimeSpan.FromHours(1));
        var units = new Units { SecondsPerTime = 60, Origin = monday };
        var byTime = new TravelProfile { Durations = new([[0, 25], [30, 0]]), CostPerUnit = 0, CostPerTime = 1 };
        var problem = new Problem
        {
            Units = units,
            Vehicles = [new() { Id = "van", Depot = Place.AtIndex(0), Travel = byTime }],
            Targets =
                [new() { Id = "mill", Place = Place.AtIndex(1), Windows = [units.WindowOf(monday.AddHours(33), monday.AddHours(33))] }],
        };

        var route = (await Solver.SolveAsync(problem)).Result.Routes[0];

        Assert.Equal(monday.AddHours(33.5), units.MomentAt(route.Visits![^1].Arrival));
        Assert.Equal(TimeSpan.FromMinutes(55), units.TimeSpanOf(route.Cost));
    }

    [Fact]
    public async Task A_list_with_a_fleet_file_and_columns_is_saved_so_that_it_verifies_and_audits()
    {
        string PathOf(string name) => Path.Combine(folder.FullName, name);
        await File.WriteAllTextAsync(PathOf("stops.csv"), "Name,Lat,Lon,Gross\nmill,53.81,-1.5,60\nshop,53.82,-1.5,60\n");
        await File.WriteAllTextAsync(PathOf("vans.csv"), "Name,Lat,Lon,Capacity (kg)\na,53.8,-1.5,100\nb,53.8,-1.5,100\n");
        var problem = ProblemReader.Read(
            PathOf("stops.csv"), new SheetSettings { VehiclesFile = PathOf("vans.csv"), Columns = "Gross=demand kg" });

        Outputs.Of(await Solver.SolveAsync(problem)).Save(PathOf("plan"));
        Outputs.Of(await Auditor.AuditAsync(problem, new([new("a", [new("mill"), new("shop")])]))).Save(PathOf("audit"));

        Assert.Empty(Verifier.Verify(problem, Solution.Load(PathOf("plan"))));
        Assert.Contains("Unload 60 kg", await File.ReadAllTextAsync(PathOf("plan/drivers/b.html")));
        Assert.Contains("20 kg over its capacity", await File.ReadAllTextAsync(PathOf("audit/report.html")));
        Assert.Empty(Verifier.Verify(problem, Solution.Load(PathOf("audit/best"))));
        Assert.Throws<ArgumentException>(() => Outputs.Of(Solution.Load(PathOf("plan"))));
    }

    [Fact]
    public async Task Kilometres_beside_latitudes_are_refused_since_the_globe_is_measured_in_metres()
    {
        var problem = ProblemReader.Read(Repository.PathOf("samples/deliveries.csv"));

        var refusal = await Assert.ThrowsAsync<InvalidProblemException>(() =>
            Solver.SolveAsync(problem with { Units = problem.Units with { MetresPerDistance = 1000 } }));

        Assert.Equal("units", refusal.Errors[0].Where);
    }
}
