using System.Globalization;
using Hvrp.Evaluation;
using Hvrp.Model;
using Hvrp.Reports;
using Hvrp.Tests.Support;

namespace Hvrp.Tests.Reports;

public sealed class OutputFilesTests
{
    private static readonly Problem Geographic = Outcome.Tour(Place.AtLatLon(48.5, 2.25), Place.AtLatLon(48.75, 2.5));

    [Fact]
    public void A_geographic_result_has_these_files_and_types_with_the_result_last() => Assert.Equal(
        [
            "certificate.json application/json; charset=utf-8",
            "routes.csv text/csv; charset=utf-8",
            "routes.xlsx application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            "drivers/1.html text/html; charset=utf-8",
            "routes.geojson application/geo+json",
            "routes.gpx application/gpx+xml; charset=utf-8",
            "report.html text/html; charset=utf-8",
            "result.json application/json; charset=utf-8",
        ],
        Outcome.InOrder(Geographic).Files.Select(file => $"{file.Name} {file.ContentType}"));

    [Fact]
    public void A_plane_has_no_geographic_exports() =>
        Assert.Equal(
            ["certificate.json", "routes.csv", "routes.xlsx", "drivers/van.html", "drivers/bike.html", "report.html", "result.json"],
            Outcome.OfTriangle().Files.Select(file => file.Name));

    [Fact]
    public void A_rejected_file_gets_a_report_and_a_result() =>
        Assert.Equal(
            ["report.html", "result.json"], OutputFiles.For(new SolveResult { Status = SolveStatus.Rejected }).Select(file => file.Name));

    [Fact]
    public void Every_file_of_every_format_can_be_recognised_for_clearing()
    {
        var files = Enum.GetValues<SourceFormat>().SelectMany(format => Outcome.InOrder(Geographic with { Format = format }).Files);
        Assert.All(files, file => Assert.True(OutputFiles.IsOutputName(file.Name), file.Name));
        Assert.DoesNotContain(["notes.txt", "drivers/notes.txt", "drivers/..\\a.html", "other/a.html"], OutputFiles.IsOutputName);
    }

    [Fact]
    public void No_file_depends_on_the_locale()
    {
        string[] Texts(string locale)
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new(locale);
            try
            {
                return [.. Enum.GetValues<SourceFormat>().Select(format => Outcome.InOrder(Geographic with { Format = format }))
                    .SelectMany(outcome => outcome.Files.Where(file => file.Name != "routes.xlsx")
                        .Select(file => outcome.Text(file.Name)))];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        Assert.Equal(Texts("en-US"), Texts("sv-SE"));
    }

    [Fact]
    public void Under_any_rules_every_file_is_written_and_the_rows_agree_with_the_result()
    {
        int compared = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var problem = RandomRules.Draw(seed, stops: 4, vehicles: 1);
            var instance = InstanceBuilder.Build(problem);
            var (type, random) = (instance.TypeOf(0), new Random(seed));
            int[] sites = [.. Enumerable.Range(0, instance.TargetCount), .. type.Reloads.Select(reload => reload.Site)];
            int[]? stops = Enumerable.Range(0, 40).Select(_ => sites.OrderBy(_ => random.Next()).Take(random.Next(1, 5)).ToArray())
                .Where(tried => RouteUse.Of(instance, type, Headings.Choose(instance, type, tried)).IsFeasible)
                .MaxBy(tried => tried.Length);
            if (stops is null)
            {
                continue;
            }

            var outcome = Outcome.Of(problem, stops);
            var route = outcome.Solution.Result.Routes[0];
            var rows = RoutesCsvTests.Rows(outcome).FindAll(row => row["type"] != "unassigned");
            Assert.All(outcome.Files, file => Assert.NotEmpty(outcome.Text(file.Name)));
            Assert.Equal(route.Cost, double.Parse(rows[^1]["runningCost"], CultureInfo.InvariantCulture), 1e-9 * (1 + route.Cost));
            Assert.Equal(route.Stops, rows.Select(row => row["target"]).Where(id => id.Length > 0));
            compared++;
        }

        Assert.InRange(compared, 30, 60);
    }
}
