using System.Text.Json;
using Hvrp.Reports.Exports;
using Hvrp.Reports.Pages;
using Hvrp.Results;

namespace Hvrp.Reports;

/// <summary>The files of a batch's summary, in the order to write them: <c>summary.json</c> comes last.</summary>
internal static class SummaryFiles
{
    public const string Json = "summary.json";
    public const string Csv = "summary.csv";
    public const string Html = "summary.html";

    private static readonly TableColumn<BatchEntry>[] Columns =
    [
        new("file", entry => entry.File),
        new("status", entry => entry.Status.ToName()),
        new("cost", entry => entry.Cost),
        new("lowerBound", entry => entry.LowerBound),
        new("gap", entry => entry.Gap),
        new("seconds", entry => entry.Seconds),
        new("unassigned", entry => entry.Unassigned),
        new("previousCost", entry => entry.PreviousCost),
        new("change", entry => entry.Change),
        new("kept", entry => entry.Kept),
        new("error", entry => entry.Error),
        new("prizesForgone", entry => entry.PrizesForgone),
        new("moved", entry => entry.Moved),
        new("costUnit", entry => entry.CostUnit),
        new("optional", entry => entry.Optional),
        new("concern", entry => entry.Concern),
        new("needsAttention", entry => entry.NeedsAttention),
    ];

    public static IReadOnlyList<OutputFile> For(BatchSummary summary) =>
    [
        OutputFile.Text(Csv, CsvTable.MediaType, writer => CsvTable.Write(writer, Columns, summary.Files)),
        Page.File(Html, summary.Batch, Verdict.Of(summary), () => JsonSerializer.SerializeToNode(summary, HvrpJson.Compact)!),
        OutputFile.Serialized(Json, summary, HvrpJson.Indented),
    ];
}
