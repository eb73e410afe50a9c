using Hvrp.Functions.Storage;

namespace Hvrp.Functions.Runs;

/// <summary>Where one input stands.</summary>
/// <param name="File">Its container and name.</param>
/// <param name="State">Never cancelled, since this is about the current upload.</param>
internal sealed record FileStanding(string File, RunState State)
{
    public string? Stage { get; init; }

    public SolveStatus? Status { get; init; }

    public double? Cost { get; init; }

    public string? CostUnit { get; init; }

    public double? LowerBound { get; init; }

    public double? Gap => SolveResult.GapBetween(Cost, LowerBound);

    public double? Seconds { get; init; }

    public string? Error { get; init; }

    public static FileStanding Of(RunRequest file, ResultIndex results)
    {
        var (upload, run) = (file.Upload, file.Id);
        if (Upload.FaultOfName(upload.Name) is { } fault)
        {
            return new(upload.Path, RunState.Rejected) { Status = SolveStatus.Rejected, Error = fault };
        }

        return (results.ResultOf(upload, run) ?? results.StatusOf(upload, run)) is not { } label
            ? new(upload.Path, RunState.Waiting)
            : new(upload.Path, label.Status is { } status ? RunStatus.StateOf(status) : RunState.Running)
            {
                Stage = label.Stage,
                Status = label.Status,
                Cost = label.Cost,
                CostUnit = label.CostUnit,
                LowerBound = label.LowerBound,
                Seconds = label.Seconds,
                Error = label.Error,
            };
    }
}
