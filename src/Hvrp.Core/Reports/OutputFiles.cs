using Hvrp.Model;
using Hvrp.Reports.Exports;
using Hvrp.Reports.Layout;
using Hvrp.Reports.Missions;
using Hvrp.Reports.Pages;
using Hvrp.Reports.Vroom;
using Hvrp.Results;
using Hvrp.Travel;

namespace Hvrp.Reports;

/// <summary>The files of a result's folder, in the order to write them: <c>result.json</c> comes last.</summary>
internal static class OutputFiles
{
    public const string Result = "result.json";
    public const string Certificate = "certificate.json";
    public const string Audit = "audit.json";
    public const string Report = "report.html";

    /// <summary>Within an audit's folder: that of the best plan found.</summary>
    public const string BestFolder = "best";

    private const string Untitled = "Route plan";
    private const string Table = "routes.csv";
    private const string Sheets = "routes.xlsx";
    private const string Features = "routes.geojson";
    private const string Navigation = "routes.gpx";
    private const string VroomAnswer = "vroom.json";
    private const string Tour = "routes.tour";
    private const string Sol = "routes.sol";

    /// <summary>The folders within a result's folder, and the extensions of their files.</summary>
    public static IReadOnlyDictionary<string, string[]> Subfolders { get; } = new Dictionary<string, string[]>
    {
        [DriverPage.Folder] = [DriverPage.Extension],
        [MissionFiles.Folder] = MissionFiles.Extensions,
        [WeekPages.Folder] = [WeekPages.Extension],
    };

    public static IReadOnlyList<OutputFile> For(Instance instance, Solution solution) =>
        For(solution, new ReportPage(new(instance, solution.Result, solution.Streets)));

    /// <summary>An audit and its report. A valid plan gets its other files too.</summary>
    public static IReadOnlyList<OutputFile> For(AuditView audit)
    {
        var judgement = OutputFile.Serialized(Audit, audit.Audit, HvrpJson.Indented);
        var page = new ReportPage(audit.Plan) { Audit = audit };
        return audit.Audit.Given is { } given ? [judgement, .. For(given, page)] : [.. ReportsOn(page), judgement];
    }

    /// <summary>The files of an audit's <see cref="BestFolder"/>.</summary>
    public static IReadOnlyList<OutputFile> ForBest(AuditView audit) => For(audit.Audit.Best, new(audit.Best) { IsBestOfAudit = true });

    /// <summary>For a rejected or failed result, with as much as is known of how its spreadsheet was read.</summary>
    public static IReadOnlyList<OutputFile> For(SolveResult result, IReadOnlyList<ColumnReading>? columns = null) =>
    [
        Page.File(Report, result.Name ?? Untitled, Verdict.Of(result), () => ReportData.Build(result, null, columns ?? [])),
        OutputFile.Serialized(Result, result, HvrpJson.Indented),
    ];

    /// <summary>True for every name that some result can have, so that an older result's files can be cleared away.</summary>
    public static bool IsOutputName(string name) => name.Split('/') is [var folder, var file]
        ? Subfolders.TryGetValue(folder, out string[]? extensions) && extensions.Contains(Path.GetExtension(file))
            && FileNames.IsStem(file[..file.LastIndexOf('.')])
        : name is Result or RoadTables.FileName or Certificate or Audit or Report or Table or Sheets or Features or Navigation
            or VroomAnswer or Tour or Sol;

    /// <summary>Splits a path into the folder of the result that it would belong to, and its name there.</summary>
    public static (string Folder, string Name) Split(string path)
    {
        string[] parts = path.Split('/');
        int own = parts.Length >= 2 && IsOutputName(string.Join('/', parts[^2..])) ? 2 : 1;
        return (string.Join('/', parts[..^own]), string.Join('/', parts[^own..]));
    }

    private static OutputFile[] For(Solution solution, ReportPage page)
    {
        var plan = page.Plan;
        OutputFile[] exports =
        [
            OutputFile.Text(Table, CsvTable.MediaType, writer => RoutesCsv.Write(plan, writer)),
            .. ForPeople(plan),
            .. Geographic(plan),
            .. InInputsOwnFormat(plan),
        ];
        return
        [
            OutputFile.Serialized(Certificate, solution.Certificate, HvrpJson.Compact),
            .. Roads(plan.Instance.Problem.Roads),
            .. exports,
            .. plan.Result.Replan is null ? MissionFiles.For(plan) : [],
            .. ReportsOn(page with { Files = [.. exports.Select(file => file.Name)] }),
            OutputFile.Serialized(Result, solution.Result, HvrpJson.Indented),
        ];
    }

    private static OutputFile[] ForPeople(PlanView plan) =>
        plan.IsForPeople ? [new(Sheets, Workbook.MediaType, stream => Workbook.Write(plan, stream)), .. DriverPage.Files(plan)] : [];

    private static OutputFile[] Roads(RoadTables? roads) =>
        roads is null ? [] : [OutputFile.Serialized(RoadTables.FileName, roads, HvrpJson.Compact)];

    private static OutputFile[] Geographic(PlanView plan) => plan.Map is not { IsGlobe: true } ? [] :
    [
        OutputFile.Json(Features, GeoJson.MediaType, () => GeoJson.Build(plan)),
        OutputFile.Text(Navigation, Gpx.MediaType, writer => Gpx.Write(plan, writer)),
    ];

    private static OutputFile[] InInputsOwnFormat(PlanView plan)
    {
        OutputFile[] Plain(string name, Action<PlanView, TextWriter> write) =>
            [OutputFile.Text(name, "text/plain", writer => write(plan, writer))];
        return plan.Instance.Problem.Format switch
        {
            SourceFormat.Vroom => [OutputFile.Json(VroomAnswer, OutputFile.JsonType, () => VroomOutput.Build(plan))],
            SourceFormat.Tsplib => Plain(Tour, BenchmarkSolutions.WriteTour),
            SourceFormat.Vrplib or SourceFormat.Solomon or SourceFormat.LiLim => Plain(Sol, BenchmarkSolutions.WriteVrplib),
            SourceFormat.Cordeau => Plain(Sol, BenchmarkSolutions.WriteCordeau),
            _ => [],
        };
    }

    private static OutputFile[] ReportsOn(ReportPage page) =>
    [
        .. WeekPages.NamesIn(page.Plan).Select(day => ReportOn(WeekPages.OnDay(page, day.Key), day.Value, [])),
        ReportOn(page, Report, page.Plan.Instance.Problem.Columns),
    ];

    private static OutputFile ReportOn(ReportPage page, string name, IReadOnlyList<ColumnReading> columns) => Page.File(
        name, page.Plan.Result.Name ?? Untitled, page.Headline, () => ReportData.Build(page.Plan.Result, page, columns), template: Report);
}
