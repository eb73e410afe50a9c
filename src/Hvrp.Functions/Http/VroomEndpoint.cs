using System.Text.Json;
using System.Text.Json.Nodes;
using Hvrp.Formats.Vroom;
using Hvrp.Functions.Runs;
using Hvrp.Model;
using Hvrp.Reports.Layout;
using Hvrp.Reports.Vroom;
using Hvrp.Results;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Hvrp.Functions.Http;

/// <summary><c>POST /</c> and <c>POST /optimization</c>: solves a VROOM request while its client waits. Nothing is stored.</summary>
internal sealed class VroomEndpoint(Answers answers, Admission admission, PipelineSettings settings)
{
    public const int MostBytes = 32 << 20, MostTasks = 2000, MostSeconds = 120;

    public const string Optimization = "optimization";

    private const string Name = "request.json";

    // Azure ends a request after 230 seconds. Solving stops before the streets do, and they before the answer is due.
    private static readonly TimeSpan SolvedBy = TimeSpan.FromSeconds(200), AnsweredBy = TimeSpan.FromSeconds(220);

    // The JavaScript client gives up after this, unless its user has set a time-out, which it then sends.
    private static readonly TimeSpan OpenrouteserviceTimeout = TimeSpan.FromSeconds(5);

    [Function(FunctionNames.SolveVroom)]
    public Task<IResult> SolveVroom([HttpTrigger(AuthorizationLevel.Function, "post", Route = Answers.Root)] HttpRequest request) =>
        answers.ToAsync(request, () => SolveAsync(request, usualLimit: null), MostBytes);

    /// <summary>The same at the path that the clients of openrouteservice post to.</summary>
    [Function(FunctionNames.SolveOptimization)]
    public Task<IResult> SolveOptimization([HttpTrigger(AuthorizationLevel.Function, "post", Route = Optimization)] HttpRequest request) =>
        answers.ToAsync(request, () => SolveAsync(request, VroomOptions.LimitWithin(OpenrouteserviceTimeout)), MostBytes);

    private static JsonNode Answer(Instance instance, Solution solution)
    {
        var result = solution.Result;
        var answer = VroomOutput.Build(new PlanView(instance, result, solution.Streets));
        var summary = answer["summary"]!;
        (summary["lower_bound"], summary["gap"], summary["optimal"]) = (result.LowerBound, result.Gap, result.Optimal);
        var repaired = instance.Problem.Start is null ? [] : PlanFaults.Of(instance).Where(fault => fault.Vehicle is not null)
            .Select(fault => $"The given steps were changed: {fault.Message}");
        answer["warnings"] = JsonSerializer.SerializeToNode(result.Warnings.Concat(repaired));
        return answer;
    }

    private static CancellationTokenSource Deadline(TimeSpan after, CancellationToken gone)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(gone);
        deadline.CancelAfter(after);
        return deadline;
    }

    private async Task<IResult> SolveAsync(HttpRequest request, double? usualLimit)
    {
        var gone = request.HttpContext.RequestAborted;
        using CancellationTokenSource solved = Deadline(SolvedBy, gone), answered = Deadline(AnsweredBy, gone);
        try
        {
            using var turn = await admission.TurnForAsync(request, solved.Token);
            var (instance, fixedSteps) = await OwnThread.RunAsync(() => ReadAsync(request.Body, usualLimit, solved.Token));
            if (fixedSteps is not null)
            {
                var given = await WithGeometryAsync(instance, new(PlanMode.Routes(instance), new()), answered.Token);
                var timed = PlanMode.Answer(instance, given.Result, fixedSteps, given.Streets);
                timed["warnings"] = JsonSerializer.SerializeToNode(given.Result.Warnings);
                return Answers.Json(timed);
            }

            // A work budget has no clock, and this ends it with the best plan so far.
            using var over = Deadline(TimeSpan.FromSeconds(MostSeconds + 5), solved.Token);
            var solution = await Solver.SolveAsync(instance, secondsSpent: 0, progress: null, over.Token);
            return Answers.Json(Answer(instance, await WithGeometryAsync(instance, solution, answered.Token)));
        }
        catch (OperationCanceledException) when (solved.IsCancellationRequested && !gone.IsCancellationRequested)
        {
            throw new RefusalException(
                StatusCodes.Status504GatewayTimeout, "The upload and the router left no time to solve. POST /runs has no such limit.");
        }
    }

    private async Task<Solution> WithGeometryAsync(Instance instance, Solution solution, CancellationToken cancellation) =>
        settings.Router is { } router && instance.Problem.AsksForGeometry
            ? await router.TraceAsync(instance, solution, cancellation)
            : solution;

    private async Task<(Instance, IReadOnlyDictionary<string, FixedStep[]>?)> ReadAsync(
        Stream body, double? usualLimit, CancellationToken cancellation)
    {
        var problem = ProblemReader.Read(body, Name);
        if (problem.Format != SourceFormat.Vroom)
        {
            throw new InvalidProblemException(Name, "This route takes VROOM's jobs or shipments. Other formats go to POST /runs.");
        }

        if (problem.Stops().Count() is > MostTasks and var tasks)
        {
            throw new RefusalException(
                StatusCodes.Status413PayloadTooLarge, $"The request has {tasks} tasks. Those with more than {MostTasks} go to POST /runs.");
        }

        problem = settings.Router is { } router ? await router.MeasureAsync(problem, cancellation) : problem;
        var asked = problem.Options ?? new();
        var fixedSteps = problem.Start?.Fixed;
        var instance = InstanceBuilder.Build(problem with { Start = problem.Start is { } start ? start with { Fixed = null } : null }, new()
        {
            TimeLimit = asked.TimeLimit > MostSeconds ? MostSeconds : asked is { TimeLimit: null, Iterations: null } ? usualLimit : null,
            Threads = Math.Min(asked.Threads ?? (asked.Iterations is null ? int.MaxValue : 2), settings.Solvers),
        });
        return (instance, fixedSteps);
    }
}
