using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Azure.Monitor.OpenTelemetry.Exporter;
using Hvrp.Functions.Http;
using Hvrp.Stages;
using Hvrp.Tests.Support;

namespace Hvrp.Functions.Tests.Deployment;

/// <summary>Settings that only Azure reads, held against what the app needs of them.</summary>
public sealed class LimitTests
{
    private static readonly JsonNode Host = JsonNode.Parse(File.ReadAllText(Repository.PathOf("host.json")))!;
    private static readonly JsonNode Durable = Host["extensions"]!["durableTask"]!;

    [Fact]
    public void An_activity_that_waits_for_all_its_neighbours_ends_within_the_time_out()
    {
        const double Loading = 60;
        double longest = (int)Durable["maxConcurrentActivityFunctions"]! * (Timetable.LongestCall + Loading);

        Assert.InRange(longest, 0, SecondsOf(Host["functionTimeout"]));
    }

    [Fact]
    public void A_purge_may_take_as_long_as_its_function() =>
        Assert.Equal(SecondsOf(Host["functionTimeout"]), SecondsOf(Durable["grpcHttpClientTimeout"]));

    [Fact]
    public void Azure_starts_another_worker_before_one_turns_requests_away()
    {
        var set = Regex.Match(File.ReadAllText(Repository.PathOf("infra/modules/app.bicep")), @"perInstanceConcurrency: (\d+)");

        Assert.InRange(
            int.Parse(set.Groups[1].Value, CultureInfo.InvariantCulture),
            Admission.ComputingAtOnce,
            Admission.ComputingAtOnce + Admission.Waiting);
    }

    [Fact]
    public void Logs_are_not_sampled_away_with_their_traces()
    {
        var exporter = new AzureMonitorExporterOptions();

        Telemetry.Configure(exporter, identity: null);

        Assert.False(exporter.EnableTraceBasedLogsSampler);
    }

    private static double SecondsOf(JsonNode? time) => TimeSpan.Parse((string)time!, CultureInfo.InvariantCulture).TotalSeconds;
}
