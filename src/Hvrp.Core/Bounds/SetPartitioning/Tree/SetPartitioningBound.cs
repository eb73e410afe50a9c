using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Bounds.SetPartitioning.Nodes;
using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Evaluation;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Tree;

/// <param name="State">To go on from in the next round.</param>
/// <param name="Guidance">From the last LP of this round that is about as low as the bound, if any.</param>
/// <param name="Found">A plan that beats the one given, if the tree came across one.</param>
internal sealed record PartitioningRound(PartitioningState State, Guidance? Guidance, Plan? Found);

/// <summary>The set-partitioning bound: branch, cut and price, best first, round by round. See docs/set-partitioning.md.</summary>
internal sealed class SetPartitioningBound
{
    private readonly Instance instance;
    private readonly Workshop shop;
    private readonly ColumnValue[] planned;
    private readonly WorkBudget budget;
    private readonly double known;
    private PartitioningState state;
    private (ColumnValue[] Solution, Column[] Cheapest)? guide;
    private Plan best;

    private SetPartitioningBound(
        PartitioningBound bound, Plan plan, PartitioningState state, double known, WorkBudget budget, Policy policy)
    {
        (instance, best, this.state, this.known, this.budget) = (bound.Instance, plan, state, known, budget);
        shop = new(bound, policy, new(bound, policy), new(state.Pool, policy.ColumnsInPool), new(bound, state.Cycles));
        planned = PlanColumns.Of(instance, plan);
        shop.Pool.Add(planned.Select(route => route.Column));
    }

    private Policy Policy => shop.Policy;

    private PlanMeasure Measure => shop.Bound.Measure;

    private double Enough => state.Cost * Goal.Enough;

    private double SecondsLeft => budget.SecondsLeft + Policy.SecondsAfter;

    private bool IsGridOverdue => SecondsLeft < (1 - Policy.ShareOfGrid) * Policy.Seconds;

    private Bisection? Bisection =>
        Measure.Objective == Objective.Makespan ? new(shop.Bound.Quantum, state.Cost, known, !Policy.IsTiny) : null;

    /// <summary>Works for one round.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="measure">What to bound.</param>
    /// <param name="plan">The best plan so far; one of the measure's.</param>
    /// <param name="state">The last round's; null at first.</param>
    /// <param name="known">What another proof gives.</param>
    /// <param name="budget">This round's allowance.</param>
    /// <param name="policy">The thresholds.</param>
    public static PartitioningRound Raise(
        Instance instance, PlanMeasure measure, Plan plan, PartitioningState? state, double known, WorkBudget budget, Policy policy)
    {
        double cost = PlanColumns.Figure(instance, measure, plan);
        state = state is not null && state.IsAbout(measure)
            ? state with { Cost = Math.Min(cost, state.Cost) }
            : new() { Unserved = measure.Closed, Tree = new(), Cost = cost, Pool = state?.Pool ?? [] };
        if (state.IsDone || state.Cost == 0)
        {
            return new(state with { IsDone = true }, null, null);
        }

        long steps = Steps.PerArcOfRound * PartitioningBound.ArcCount(instance);
        budget.SpendSteps(ref steps);
        var round = new SetPartitioningBound(
            PartitioningBound.For(instance, measure, ProvenBound.KeptInClaims), plan, state, known, budget, policy);
        bool isDone = round.Work();
        state = isDone
            ? round.state with { Cycles = null, Pool = [], IsDone = true }
            : round.state with { Cycles = round.shop.Cycles.Ranked, Pool = round.shop.Pool.Columns };
        var guidance = round.guide is var (solution, cheapest) ? ColumnGuidance.Of(instance, solution, cheapest) : null;
        return new(state, guidance, round.best == plan ? null : round.best);
    }

    /// <returns>True if there is no more to do.</returns>
    private bool Work()
    {
        while (state.Tree.Size() < Policy.MostNodes && state.Tree.TotalSteps() < PartitioningBound.MostSteps / 2)
        {
            var leaves = state.Tree.Leaves();
            var (lowest, weakest) = (leaves.MinBy(leaf => leaf.Estimate)!, leaves.MinBy(leaf => (leaf.Bound, !leaf.Node.IsExhausted))!);
            if (weakest.Bound >= Enough || weakest.Node.IsExhausted)
            {
                return true;
            }

            if (budget.IsSpent)
            {
                return false;
            }

            // An estimate proves nothing. Its proof is due when time is short, or when no leaf can be raised without it.
            Leaf[] unproven = [.. leaves.Where(leaf => leaf.Bound < lowest.Estimate && LacksProof(leaf))];
            bool isStuck = lowest.Node.IsExhausted || lowest.Estimate >= Enough;
            var (next, node) = LacksProof(weakest) && (isStuck || Policy.SecondsBeforeProof(SecondsLeft, weakest.Bound > 0) <= 0)
                ? (weakest, Prove(weakest, Policy.SecondsToProve(SecondsLeft, unproven.Length)))
                : isStuck ? (weakest, Advance(weakest, double.PositiveInfinity))
                : (lowest, Advance(lowest, leaves.Where(leaf => leaf != lowest).Select(leaf => leaf.Estimate).Append(state.Cost).Min()));
            state = state with { Tree = state.Tree.With(next.Path, node) };
        }

        return true;
    }

    private bool LacksProof(Leaf leaf)
    {
        if (leaf.Node is not { Start: not null, Progress: { } progress } || progress.Method.IsSimplex())
        {
            return false;
        }

        double unproven = progress.Estimate - Math.Max(leaf.Bound, progress.EstimateAtProof);
        return unproven > Policy.UnprovenShareOfGap * Math.Max(0, state.Cost - progress.Estimate);
    }

    private TreeNode Prove(Leaf leaf, double seconds)
    {
        var lp = Open(leaf);
        new ProximalGeneration(lp).Prove(lp.Borrow(seconds));
        return Close(leaf, lp);
    }

    // Works on a leaf until its method has converged, until it has passed the next lowest, or until the time is over.
    private TreeNode Advance(Leaf leaf, double nextLowest)
    {
        double cost = state.Cost;
        if (Bisection?.Before(leaf, shop.Bound.Floor(leaf.Path)) is { } limit)
        {
            return Branch(leaf, leaf.Node, new() { RouteLimit = limit });
        }

        var lp = Open(leaf);
        var method = lp.Progress.Method;
        var pause = method.IsSimplex()
            ? new SimplexGeneration(lp, leaf.IsRoot).Run()
            : RunProximal(leaf, lp, nextLowest + (Policy.LeadBeforeSwitching * (cost - nextLowest)));
        if (pause == Pause.Converged && method == NodeMethod.Simplex)
        {
            Offer(lp.Master.Solution());
        }

        // The goal and the precision came from a cost that a new plan may have beaten.
        if (pause == Pause.Interrupted || lp.IsClosed || state.Cost < cost)
        {
            return Close(leaf, lp);
        }

        if (CountToBranchOn(leaf, lp) is { } count)
        {
            return Branch(leaf, Close(leaf, lp), count);
        }

        if (method == NodeMethod.Simplex)
        {
            return Branch(leaf, Close(leaf, lp), ChooseBranching(leaf, lp));
        }

        return Climb(lp) ? Close(leaf, lp) : Branch(leaf, Close(leaf, lp), null);
    }

    private Pause RunProximal(Leaf leaf, NodeLp lp, double enough)
    {
        var generation = new ProximalGeneration(lp);
        double seconds = Policy.SecondsBeforeProof(SecondsLeft, leaf.Bound > 0);
        lp.Budget = budget.Part(seconds > 0 ? seconds : SecondsLeft / 2);
        var pause = generation.Run(enough, () => lp.Relaxation.IsGridOnly && IsGridOverdue);
        lp.Budget = budget;

        // The simplex method proves as it goes, and a proof on the grid costs next to nothing.
        bool isLast = Policy.After(lp.Progress.Method) is null || lp.Relaxation.Paired is not null || lp.Progress.Stride < 1;
        if (pause == Pause.Converged
            && (lp.Progress.Estimate >= Enough || lp.Relaxation.IsGridOnly || (isLast && CountToBranchOn(leaf, lp) is null)))
        {
            generation.Prove(lp.Borrow(Policy.SecondsToProve(SecondsLeft, leaves: 1) / 2));
        }

        return pause;
    }

    /// <summary>Takes a converged node on to its next method, or tightens the last.</summary>
    /// <returns>False if neither would raise it.</returns>
    private bool Climb(NodeLp lp)
    {
        var tightening = new Tightening(lp);
        bool pairsAll = lp.Relaxation.IsGridOnly || lp.Relaxation.Paired is null;

        // The simplex method needs exact passes that go all the way.
        bool isReady = lp.Relaxation.IsGridOnly || lp.Progress.Stride == 1;
        if (Policy.After(lp.Progress.Method) is { } next && pairsAll && isReady)
        {
            lp.Use(next, lp.Relaxation.IsGridOnly && !next.IsOnGrid() ? tightening.WithLabels() : lp.Relaxation);
            return true;
        }

        // With time left, a proof that lags is worth another try after more rounds.
        double unproven = lp.Master.Value - Math.Max(lp.Proven, lp.EarlierProof?.Bound ?? 0);
        bool lags = unproven > Policy.LaggingShareOfGap * lp.Goal.Gap(lp.Master.Value);
        bool isAffordable = lp.Progress.ExactSeconds < Policy.LongestExactWithMoreCuts;
        bool isTighter = ((isAffordable && lp.Progress.Stride == 1) || !lags) && (tightening.PairMore() || tightening.AddSubsetRowCuts());
        lp.Progress = lp.Progress with { Separation = new() { Rounds = 1, Stalls = isTighter ? 1 : Policy.MostStalls - 2 } };
        return isTighter || lags;
    }

    private BranchCondition? CountToBranchOn(Leaf leaf, NodeLp lp) =>
        leaf.Path.Length < Policy.MostFleetBranchings && leaf.IsRoot && Measure.Objective == Objective.Total
        && (Policy.Targets <= Policy.MostTargetsForGridSimplex || !IsGridOverdue || leaf.Path is [])
            ? new FleetBranching(shop.Bound, Policy, leaf.Path).Choose(lp.Master.Solution(), lp.Progress.Method)
            : null;

    private BranchCondition? ChooseBranching(Leaf leaf, NodeLp lp)
    {
        if (Bisection?.Middle(leaf, lp.Goal.Floor) is { } middle)
        {
            return new() { RouteLimit = middle };
        }

        lp.Master.Box(Measure.Objective == Objective.Total ? Policy.BoxOfStrongBranching : double.PositiveInfinity);
        lp.Master.Solve(lp.Borrow(Policy.LongestExact));
        double costliest = lp.Master.Solution().Select(route => route.Column.Cost).DefaultIfEmpty().Max();
        return StrongBranching.Choose(instance, lp.Master, Math.Max(lp.Goal.Gap(lp.Master.Value), (1 - Goal.Enough) * state.Cost), budget)
            ?? (Bisection?.Below(costliest) is { } below && below > lp.Goal.Floor ? new() { RouteLimit = below } : null);
    }

    private NodeLp Open(Leaf leaf)
    {
        var goal = Goal.For(state.Cost, shop.Bound.Floor(leaf.Path), leaf.Bound, shop.Bound.Quantum.Step, Policy);
        var start = leaf.Start ?? FirstDuals();
        var withLabels = Policy.FitsSimplex || Measure.Objective != Objective.Total ? NodeMethod.Simplex : NodeMethod.Labels;
        var progress = leaf.Node.Progress ?? new(start.Types[0].GridOnly == true ? NodeMethod.Grid : withLabels);
        return new(shop, leaf.Path, goal, progress, start, leaf.Node.Solution ?? planned, budget) { EarlierProof = leaf.Proof };
    }

    private DualSolution FirstDuals()
    {
        double routeLimit = Measure.Objective == Objective.Makespan ? state.Cost : double.PositiveInfinity;
        TypeRelaxation[] types = [.. shop.Bound.Graphs.Select(graph => RuleChoice.First(graph, routeLimit, Policy.GridSteps))];
        bool isOnGrid = !Policy.IsTiny && (Measure.Objective == Objective.Total || Measure.CountsRoutes);
        var relaxation = new Relaxation(Array.ConvertAll(types, type => type with { IsGridOnly = isOnGrid }),
            shop.Cycles.Neighbourhoods(Policy.NeighbourhoodSize(NodeMethod.Grid, 0, 0)), null);
        relaxation = instance.Problem.Shipments.Count > Policy.PairedAfter(0) ? relaxation with { Paired = [] } : relaxation;
        return new Duals(instance, [], [.. PlanColumns.Shares(shop.Bound, planned), .. new double[types.Length]])
            .Write(relaxation, state.Cost);
    }

    private TreeNode Close(Leaf leaf, NodeLp lp)
    {
        var solution = lp.Master.Solution();
        Column[] cheapest = [.. lp.Master.ByReducedCost([]).Take(Policy.ColumnsInMaster)];
        shop.Pool.Add([.. solution.Select(route => route.Column), .. cheapest]);
        double proven = state.Tree.Proven();
        if (Measure.Objective == Objective.Total
            && (leaf.Path is [] || lp.Master.Value < proven + (Policy.GuidingShareOfGap * (state.Cost - proven))))
        {
            guide = (solution, cheapest);
        }

        var node = lp.Proof is var (duals, bound, steps) && bound > leaf.Node.Bound && bound >= leaf.Bound * Goal.Enough
            ? leaf.Node with { Proof = duals, Bound = bound, Steps = steps }
            : leaf.Node;
        return node.Bound >= Enough ? node with { Start = null, Solution = null, Progress = null } : node with
        {
            Start = lp.Master.Duals.Write(lp.Relaxation, lp.Goal.Cost),
            Solution = lp.Master.IsSimplex ? [] : solution,
            Progress = lp.Progress,
        };
    }

    // The children start where their parent stands. Without a branching, or too deep for one, the node is exhausted.
    private TreeNode Branch(Leaf leaf, TreeNode node, BranchCondition? on)
    {
        if (on is null || leaf.Path.Length >= ProofShape.DeepestNode)
        {
            return node with { IsExhausted = true, Start = null, Solution = null };
        }

        TreeNode Child(bool isAbove) => new()
        {
            Bound = shop.Bound.Floor([.. leaf.Path, new(on, isAbove)]),
            Solution = node.Solution,
            Progress = node.Progress is { } progress ? progress with { Separation = default, SubsetRows = default } : null,
        };
        return node with { On = on, AtMost = Child(false), Above = Child(true), Solution = null, Progress = null };
    }

    private void Offer(ColumnValue[] solution)
    {
        // Columns hold no headings.
        if (instance.Types.All(type => type.Curves is null) && PlanColumns.Round(instance, solution) is var plan)
        {
            state = state with { Cost = Math.Min(state.Cost, PlanColumns.Figure(instance, Measure, plan)) };
            best = PlanScore.Of(instance, plan).Beats(PlanScore.Of(instance, best)) ? plan : best;
        }
    }
}
