using System.Text.Json.Serialization;
using Hvrp.Functions.Storage;
using Hvrp.Stages;

namespace Hvrp.Functions.Runs;

/// <summary>One upload to solve.</summary>
internal sealed record RunRequest(Upload Upload, BatchTerms? Batch = null)
{
    /// <summary>The same for the same upload and batch options, so that asking twice gives one run.</summary>
    [JsonIgnore]
    public string Id => Digest.Of(Upload.Path, Upload.ETag, Batch?.OptionsDigest ?? "");

    /// <summary>The size of the blob; 0 where it is not known.</summary>
    public long Bytes { get; init; }

    /// <summary>The work folder with its road tables, once they are fetched.</summary>
    public string? RoadsFolder { get; init; }

    /// <summary>True if four such files, parsed, might not fit a worker of 4 GB. Gzip packs a matrix to about a quarter.</summary>
    [JsonIgnore]
    public bool IsLarge => Bytes >= (Upload.Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? 25 : 100) << 20;
}

/// <summary>What a batch adds to each of its files.</summary>
/// <param name="BatchRun">Tells this run of the batch from earlier ones.</param>
/// <param name="Options">The content of the batch's options file.</param>
/// <param name="Errors">What is wrong with that file.</param>
/// <param name="OptionsDigest">Changes when the options, the errors or the side files do.</param>
/// <param name="Fleet">The file with the vehicles for lists of stops.</param>
internal sealed record BatchTerms(
    string BatchRun, SolveOptions Options, IReadOnlyList<InputError> Errors, string OptionsDigest, Upload? Fleet = null)
{
    /// <summary>The files with the depots and the address book.</summary>
    public IReadOnlyList<Upload>? Others { get; init; }

    public IEnumerable<Upload> SideFiles() => new[] { Fleet }.OfType<Upload>().Concat(Others ?? []);
}

/// <summary>A run under way, as the activities that read and publish know it.</summary>
internal sealed record Run(RunRequest Request)
{
    /// <summary>Its folder in <see cref="Containers.Work"/>, below one named after the orchestration.</summary>
    public string Folder { get; init; } = "";

    /// <summary>As <see cref="Label.Input"/>.</summary>
    public string? Input { get; init; }

    public double? PreviousCost { get; init; }

    /// <summary>How many steps of the schedule have finished.</summary>
    public int Step { get; init; }

    /// <summary>As <see cref="RunStatus.Stages"/>.</summary>
    public IReadOnlyList<ProgressPoint> Stages { get; init; } = [];

    /// <summary>The solving time so far.</summary>
    [JsonIgnore]
    public double Seconds => Stages is [.., var last] ? last.Seconds : 0;

    public Run After(ProgressPoint latest) =>
        this with { Step = Step + 1, Stages = [.. Stages.Where(point => point.Stage != latest.Stage), latest] };

    public RunStatus Status(RunState state) =>
        new() { File = Request.Upload.Path, SourceETag = Request.Upload.ETag, Run = Request.Id, State = state, Stages = Stages };
}

/// <summary>The input of <see cref="FunctionNames.SolveFile"/>: all that a run needs to go on from a fresh history.</summary>
/// <param name="Run">The run.</param>
/// <param name="State">Null until the file has been read, and its roads fetched.</param>
internal sealed record Checkpoint(Run Run, ScheduleState? State = null)
{
    public Checkpoint After(ScheduleState state) => new(Run.After(state.Latest), state);
}

/// <summary>The input of a stage's activity.</summary>
internal sealed record StageWork(RunRequest Request, string Folder, StageCall Call, DateTime Sent);

/// <summary>Why a run ends without publishing routes.</summary>
/// <param name="Status">Rejected or failed. Null if there is nothing to publish: the file is gone, replaced or already answered.</param>
/// <param name="Errors">Each place and cause.</param>
internal sealed record Stop(SolveStatus? Status, IReadOnlyList<InputError> Errors)
{
    public static Stop Dropped { get; } = new(null, []);

    /// <summary>What is unclear about a rejected spreadsheet.</summary>
    public IReadOnlyList<Question>? Questions { get; init; }

    public IReadOnlyList<string>? Ignored { get; init; }

    public static Stop Rejected(InvalidProblemException invalid) =>
        new(SolveStatus.Rejected, invalid.Errors) { Questions = invalid.Questions, Ignored = invalid.Reading.Ignored };

    public static Stop Failed(string stage, string cause) => new(SolveStatus.Failed, [new(stage, cause)]);
}

/// <summary>What an activity of a run returns: its value, or a reason to stop that trying again would not change.</summary>
internal sealed record Outcome<T>(T? Value = null, Stop? Stop = null)
    where T : class
{
    /// <summary>True if the stage saw the run's <see cref="StopSignal"/>.</summary>
    public bool Interrupted { get; init; }
}

/// <summary>The input of <see cref="FunctionNames.EndRun"/>.</summary>
internal sealed record Ending(Run Run, Stop Stop);
