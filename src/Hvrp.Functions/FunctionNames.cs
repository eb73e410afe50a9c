using Hvrp.Stages;

namespace Hvrp.Functions;

/// <summary>Every function of the app. Running orchestrations and Event Grid subscriptions refer to these names.</summary>
internal static class FunctionNames
{
    public const string InstanceUploaded = nameof(InstanceUploaded);
    public const string BatchRequested = nameof(BatchRequested);

    public const string Nightly = nameof(Nightly);
    public const string Sweep = nameof(Sweep);
    public const string Retention = nameof(Retention);

    public const string Page = nameof(Page);
    public const string Health = nameof(Health);
    public const string OpenApi = nameof(OpenApi);
    public const string GetSample = nameof(GetSample);
    public const string SolveVroom = nameof(SolveVroom);
    public const string SolveOptimization = nameof(SolveOptimization);
    public const string Validate = nameof(Validate);
    public const string Glance = nameof(Glance);
    public const string SubmitRun = nameof(SubmitRun);
    public const string ListRuns = nameof(ListRuns);
    public const string GetRun = nameof(GetRun);
    public const string GetRunFile = nameof(GetRunFile);
    public const string ReplanRun = nameof(ReplanRun);
    public const string StopRun = nameof(StopRun);
    public const string DeleteRun = nameof(DeleteRun);
    public const string ListBatches = nameof(ListBatches);
    public const string GetBatchFile = nameof(GetBatchFile);

    public const string SolveFile = nameof(SolveFile);
    public const string SolveBatch = nameof(SolveBatch);

    public const string Read = nameof(Read);
    public const string FetchRoads = nameof(FetchRoads);
    public const string FlowLp = nameof(Stage.FlowLp);
    public const string Partition = nameof(Stage.Partition);
    public const string SpanningTree = nameof(Stage.SpanningTree);
    public const string Shortcut = nameof(Stage.Shortcut);
    public const string Search = nameof(Stage.Search);
    public const string Bound = nameof(Stage.Bound);
    public const string Meet = nameof(Stage.Meet);
    public const string Certify = nameof(Stage.Certify);
    public const string Day = nameof(Stage.Day);
    public const string Balance = nameof(Stage.Balance);
    public const string Publish = nameof(Publish);
    public const string EndRun = nameof(EndRun);
    public const string WriteStatus = nameof(WriteStatus);

    public const string PlanBatch = nameof(PlanBatch);
    public const string SolveBundle = nameof(SolveBundle);
    public const string SummariseBatch = nameof(SummariseBatch);

    /// <summary>The activity that runs a stage.</summary>
    public static string Of(Stage stage) => stage.ToString();
}
