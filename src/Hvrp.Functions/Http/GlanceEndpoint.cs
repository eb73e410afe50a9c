using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets;
using Hvrp.Functions.Runs;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Hvrp.Functions.Http;

/// <summary>
/// <c>POST /glance</c>: says whether a file seems to hold stops, vehicles, depots or addresses, and gives a small table's cells.
/// </summary>
internal sealed class GlanceEndpoint(Answers answers, Admission admission)
{
    /// <summary>A longer list is mended in a spreadsheet program, not on a page.</summary>
    private const int MostRows = 100;

    [Function(FunctionNames.Glance)]
    public Task<IResult> Glance([HttpTrigger(AuthorizationLevel.Function, "post", Route = "glance")] HttpRequest request) =>
        answers.ToAsync(request, () => GlanceAsync(request), ValidateEndpoint.MostBytes);

    private static object Describe(FileGlance file)
    {
        var table = file.Table is { Rows.Count: <= MostRows } small ? small : null;
        return new
        {
            Role = file.Role is { } role ? SideFile.NameOf(role) : "stops",
            Header = table?.Columns.Select(column => column.Name),
            Rows = table?.Rows.Select(row => table.Columns.Select(column => row[column.Index]?.Text ?? "")),
            Separator = table?.Separator?.ToString(),
        };
    }

    private async Task<IResult> GlanceAsync(HttpRequest request)
    {
        var file = await Submission.ReadAsync(request);
        using var content = new MemoryStream();
        await file.Content.CopyToAsync(content, request.HttpContext.RequestAborted);
        using var turn = await admission.TurnAsync(request.HttpContext.RequestAborted);
        return Answers.Json(await OwnThread.RunAsync(() => Task.FromResult(Describe(FileGlance.At(content.ToArray(), file.Name)))));
    }
}
