using Hvrp.Bounds;
using Hvrp.Bounds.ArcFlow;
using Hvrp.Bounds.Intervals;
using Hvrp.Bounds.SetPartitioning;
using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Bounds.SetPartitioning.Nodes;
using Hvrp.Bounds.SetPartitioning.Tree;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Stages;

/// <summary>Where the bounds stand after a round, apart from the arc-flow LP's own state.</summary>
internal sealed record BoundProgress
{
    /// <summary>The set-partitioning bound on the cost.</summary>
    public PartitioningState? Cost { get; init; }

    /// <summary>The same on the number of targets that any plan leaves out.</summary>
    public PartitioningState? Unserved { get; init; }

    /// <summary>The same on the number of routes.</summary>
    public PartitioningState? Fleet { get; init; }

    /// <summary>The arc-flow bound, and the targets that the plans it is about leave out.</summary>
    public BoundSummary? ArcFlow { get; init; }

    public int[] ArcFlowUnserved { get; init; } = [];

    /// <summary>The bound on Dubins routes from intervals of headings.</summary>
    public HeadingState? Headings { get; init; }
}

/// <summary>One round of the bounds that <see cref="BoundPolicy"/> picks. It stores the highest one's proof.</summary>
internal sealed class BoundStage
{
    /// <summary>The shares of a round that go to the bound from headings, and to that on the stops left out.</summary>
    private const double ShareOfHeadings = 0.8, ShareOfUnserved = 1.0 / 3;

    /// <summary>
    /// The bound on the number of routes has this share of all the bound's time, once, when the search has settled that number.
    /// </summary>
    private const double ShareOfFleet = 0.04, PhaseOfFleet = 0.5;

    /// <summary>The searches have a thread each, so the pricing of types takes only one in so many.</summary>
    private const int ThreadsPerPricer = 4;

    private readonly StageContext context;
    private readonly Instance instance;
    private readonly PlanMeasure measure;
    private readonly BoundPolicy policy;
    private readonly int[] unserved;
    private readonly double cost;
    private readonly Plan plan;
    private BoundProgress progress;
    private ArcFlowState? arcFlow;
    private Guidance? guidance;
    private Plan? found;
    private (Certificate Certificate, double Bound) proof = (new(), 0);

    private BoundStage(StageContext context, Plan plan, BoundProgress progress, ArcFlowState? arcFlow)
    {
        (this.context, instance, this.plan, this.arcFlow) = (context, context.Instance, plan, arcFlow);
        measure = PlanMeasure.Cost(instance, plan.Served(instance.TargetCount));
        unserved = measure.Closed;
        (cost, policy) = (PlanScore.Of(instance, plan).Cost, new(instance, plan.StopsPerRoute()));
        this.progress = progress with
        {
            ArcFlow = progress.ArcFlowUnserved.SequenceEqual(unserved) ? progress.ArcFlow : null,
            ArcFlowUnserved = unserved,
        };
    }

    private double ArcFlowBoundSoFar => progress.ArcFlow?.Bound ?? 0;

    private PartitioningState? Partitioning => progress.Cost is { } state && state.IsAbout(measure) ? state : null;

    private double PartitioningBoundSoFar => Partitioning?.Tree.Proven() ?? 0;

    private bool IsClosed =>
        Math.Max(ArcFlowBoundSoFar, PartitioningBoundSoFar) >= Math.Min(cost, Partitioning?.Cost ?? cost) * Goal.Enough;

    private BoundKind? Next => IsClosed ? null : policy.Next(
        context.Call.From,
        progress.ArcFlow is { } flow ? new(flow.Bound / cost, 0, flow.Converged) : null,
        Partitioning is { } tree ? new(tree.Tree.Proven() / cost, tree.Estimate() / cost, tree.IsDone) : null);

    private bool HeadingsGoOn => !IsClosed && HeadingBound.GoesOn(instance, plan, progress.Headings);

    private bool UnservedGoesOn => policy.CountsUnserved(context.Call.From) && progress.Unserved?.IsDone != true
        && unserved.Any(k => context.Servable[k]) && instance.Week is null;

    // The load alone often shows that no fewer routes will do.
    private bool FleetIsOpen => policy.PartitioningSuits && progress.Fleet is null && instance.Week is null
        && plan.Routes.Count(route => route.Stops.Length > 0) > Math.Max(1, CutNeed.FewestRoutes(instance, measure));

    private double AllSeconds => context.Call.Seconds / Math.Max(1e-6, context.Call.To - context.Call.From);

    public static async Task<StageReport> RunAsync(StageContext context)
    {
        var (call, _, workspace, _) = context;
        var standing = await context.LoadAsync(Artifacts.Standing(call.Round - 1));
        var stage = new BoundStage(
            context,
            standing.Plans.Best,
            await Artifacts.BoundProgress(standing.AscentRound).FindAsync(workspace) ?? new(),
            await Artifacts.Ascent(standing.AscentRound).FindAsync(workspace));
        stage.Run();
        var guidance = stage.guidance ?? await Artifacts.Guidance(standing.AscentRound).FindAsync(workspace)
            ?? ColumnGuidance.Of(context.Instance, PlanColumns.Of(context.Instance, stage.plan), []);
        bool converged = stage.Next is null && !stage.UnservedGoesOn && !stage.HeadingsGoOn;
        await Task.WhenAll(
            stage.arcFlow is null ? Task.CompletedTask : context.SaveAsync(Artifacts.Ascent(call.Round), stage.arcFlow),
            context.SaveAsync(Artifacts.BoundProgress(call.Round), stage.progress),
            context.SaveAsync(Artifacts.Certificate(call.Round), stage.proof.Certificate),
            context.SaveAsync(Artifacts.Guidance(call.Round), guidance),
            context.SaveAsync(Artifacts.Bound(call.Round), new(stage.proof.Bound, converged) { Found = stage.found }));
        return new();
    }

    private void Run()
    {
        var budget = context.Budget;
        if (HeadingsGoOn)
        {
            RaiseHeadings(budget.Part(ShareOfHeadings * budget.SecondsLeft));
        }

        if (UnservedGoesOn && !budget.IsSpent)
        {
            var round = Raise(PlanMeasure.Unserved(instance), progress.Unserved, 0, budget.Part(ShareOfUnserved * budget.SecondsLeft), 0);
            (progress, found) = (progress with { Unserved = round.State }, round.Found);
        }

        if (FleetIsOpen && context.Call.To > PhaseOfFleet)
        {
            RaiseFleet(budget);
        }

        // A bound that ends early leaves the rest of the round to the other.
        var first = Next;
        Raise(first, budget);
        if (Next != first && !budget.IsSpent)
        {
            Raise(Next, budget);
        }

        if (FleetIsOpen && Next is null)
        {
            RaiseFleet(budget);
        }
    }

    private void Raise(BoundKind? kind, WorkBudget budget)
    {
        if (kind == BoundKind.ArcFlow)
        {
            var round = ArcFlowBound.Raise(instance, plan, arcFlow, (context.Call.From, context.Call.To), budget);
            (arcFlow, progress) = (round.State, progress with { ArcFlow = new(round.Bound, round.Converged) });
            guidance = round.Bound >= PartitioningBoundSoFar ? round.Guidance : guidance;
            Offer(round.Certificate, round.Bound);
        }
        else if (kind == BoundKind.Partitioning)
        {
            var round = Raise(measure, progress.Cost, ArcFlowBoundSoFar, budget, AllSeconds * (1 - context.Call.To));
            (progress, found) = (progress with { Cost = round.State }, found ?? round.Found);
            guidance = round.Guidance is not null && round.State.Estimate() >= ArcFlowBoundSoFar ? round.Guidance : guidance;
            Offer(Newest() with { Partitioning = round.State.Write() }, PartitioningBoundSoFar);
        }
    }

    private void RaiseHeadings(WorkBudget budget)
    {
        progress = progress with { Headings = HeadingBound.Raise(instance, plan, cost, progress.Headings, budget) };
        if (progress.Headings is { } state)
        {
            Offer(Newest() with { Headings = state.Best }, state.Bound);
        }
    }

    private void RaiseFleet(WorkBudget budget)
    {
        var fleet = PlanMeasure.Fleet(instance, plan.Served(instance.TargetCount));
        var start = Partitioning is { } known ? known with { Tree = new(), Cost = double.PositiveInfinity, IsDone = false } : null;
        var round = Raise(fleet, start, 0, budget.Overrun(ShareOfFleet * AllSeconds), 0);
        progress = progress with { Fleet = round.State with { Pool = [], Cycles = null } };
    }

    private PartitioningRound Raise(PlanMeasure what, PartitioningState? state, double known, WorkBudget budget, double secondsAfter)
    {
        double seconds = what.Objective is null ? budget.Seconds : AllSeconds;
        var thresholds = new Policy(instance.TargetCount, instance.Types.Count, Math.Max(1, plan.StopsPerRoute()), seconds, secondsAfter)
        {
            Threads = (instance.Options.Threads ?? Environment.ProcessorCount) / ThreadsPerPricer,
        };
        return SetPartitioningBound.Raise(instance, what, plan, state, known, budget, thresholds);
    }

    private Certificate Newest() => new() { FormatVersion = 3, InstanceHash = InstanceHash.Of(instance) };

    private void Offer(Certificate certificate, double bound) => proof = bound > proof.Bound ? (certificate, bound) : proof;
}
