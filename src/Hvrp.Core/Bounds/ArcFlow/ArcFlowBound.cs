using Hvrp.Bounds.ArcFlow.Network;
using Hvrp.Bounds.ArcFlow.Proof;
using Hvrp.Bounds.ArcFlow.Solving;
using Hvrp.Bounds.ArcFlow.Start;
using Hvrp.Certificates;
using Hvrp.Certificates.ArcFlow;
using Hvrp.Evaluation;
using Hvrp.Model;
using static Hvrp.Certificates.ProvenBound;

namespace Hvrp.Bounds.ArcFlow;

/// <param name="State">To go on from in the next round.</param>
/// <param name="Certificate">The best certificate so far.</param>
/// <param name="Bound">What it proves: never above what <see cref="ProvenBound"/> gives.</param>
/// <param name="Guidance">Shares and candidates for the searches.</param>
/// <param name="Converged">True if more rounds would not raise the bound.</param>
internal sealed record ArcFlowRound(ArcFlowState State, Certificate Certificate, double Bound, Guidance Guidance, bool Converged);

/// <summary>The arc-flow LP's dual, raised round by round, with branch-and-bound on small instances. See docs/bound.md.</summary>
internal sealed class ArcFlowBound
{
    /// <summary>Pairs of group and target in all branch-and-bound nodes together. Keeps the certificate near 2 MB.</summary>
    private const int MostPairsInTree = 25_000;

    /// <summary>A smaller tree gains too little to keep a core from the search.</summary>
    private const int FewestNodes = 16;

    private const int MostNodes = 400;

    // A large plan with so little time is far from settled. After half of it, and once the bound has reached this share of the
    // cost, the thread narrows the gap more by searching.
    private const double StarvedSecondsPerTarget = 0.005, NearShare = 0.9;
    private const int LeastStarvedTargets = 10_000;

    // Shares of the gap that are not worth working for. Branching gains more than the last digits of an LP do.
    private const double FinalPrecision = 0.002, RootPrecision = 0.02, NodePrecision = 0.06;

    private readonly Instance instance;

    // The best plan without its reloads, and its cost without the prizes that every plan under the bound loses.
    private readonly Plan plan;
    private readonly double cost;

    private readonly bool[] visitable;
    private readonly int[] standIns, skipped, unserved;
    private readonly Group[] groups;
    private readonly List<BranchNode> nodes;
    private readonly int allowedNodes;

    // The LP of the node that was last worked on.
    private Relaxation? relaxation;

    private ArcFlowBound(Instance instance, Plan best, ArcFlowState? state, double seconds)
    {
        bool[] served = best.Served(instance.TargetCount);
        (this.instance, visitable) = (instance, ArcFlowProof.Visitable(instance, served));
        plan = new([.. best.Routes.Select(route => route.Stops.Any(site => site >= served.Length)
            ? new PlannedRoute(Array.FindAll(route.Stops, site => site < served.Length))
            : route)]);
        standIns = FindTwins(instance, served).StandIns;
        skipped = [.. Enumerable.Range(0, served.Length).Where(k => standIns[k] != k)];
        Array.ForEach(skipped, k => visitable[k] = false);
        double[] costs = [.. best.Routes.Select((route, vehicle) => RouteUse.Of(instance, instance.TypeOf(vehicle), route).Cost)];
        cost = (instance.Objective == Objective.Makespan ? costs.Max() : costs.Sum())
            + instance.Targets.Where((_, k) => visitable[k] && !served[k]).Sum(target => target.Prize!.Value);
        unserved = [.. Enumerable.Range(0, served.Length).Where(k => !visitable[k])];
        groups = state?.Groups ?? Grouping.Choose(instance, plan, seconds);
        int fitting = MostPairsInTree / groups.Length / Math.Max(1, instance.TargetCount);
        allowedNodes = fitting < FewestNodes ? 1 : Math.Min(fitting, MostNodes);
        nodes = state is not null && unserved.SequenceEqual(state.Unserved)
            ? [.. state.Nodes]
            : [RootNode() with { Snapshot = state?.Nodes.FirstOrDefault(old => old.Snapshot is not null)?.Snapshot!.Restarted() }];
    }

    /// <summary>Works for one round.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="best">The best plan so far. The bound is about plans that serve the same targets; those may change.</param>
    /// <param name="state">The last round's state; null at first.</param>
    /// <param name="phase">The stretch of the bound's whole budget, from 0 to 1, that this round covers.</param>
    /// <param name="budget">This round's allowance, all set-up and evaluation included.</param>
    public static ArcFlowRound Raise(Instance instance, Plan best, ArcFlowState? state, (double From, double To) phase, WorkBudget budget)
    {
        var round = new ArcFlowBound(instance, best, state, budget.Seconds / Math.Max(1e-6, phase.To - phase.From));
        bool searchIsStarved = budget.Seconds < StarvedSecondsPerTarget * instance.TargetCount * (phase.To - phase.From)
            && instance.TargetCount >= LeastStarvedTargets;
        bool converged = round.Work(budget)
            || (searchIsStarved && phase.To >= 0.5 && round.nodes.All(node => node.Bound >= NearShare * round.cost));
        BranchNode[] nodes = [.. round.nodes];
        int[]? skipped = round.skipped.Length > 0 ? round.skipped : null;
        var certificate = BranchNode.Join(nodes) with { InstanceHash = InstanceHash.Of(instance), Skipped = skipped };
        bool[] served = best.Served(instance.TargetCount);
        bool[] waiting = Array.ConvertAll(ArcFlowProof.Visitable(instance, served), may => !may);
        return new(
            new(round.groups, round.unserved, nodes),
            waiting.Contains(true) ? new DualExtension(instance, round.visitable, waiting).AddTo(certificate) : certificate,
            Rounded(instance, ArcFlowProof.WithLostPrizes(instance, served, nodes.Min(own => own.Bound), KeptInClaims)),
            round.relaxation is null ? LpGuidance.Of(instance, round.plan) : LpGuidance.Of(round.relaxation, round.standIns),
            converged);
    }

    /// <summary>A required target may be skipped if another at its place is served, and it adds no cost, load or need of its own.</summary>
    private static Twins FindTwins(Instance instance, bool[] served)
    {
        var required = Enumerable.Range(0, served.Length).Where(k => served[k] && !instance.IsOptional(k));
        var (resources, costs) = (Resource.Of(instance), SureCosts.AtTargets(instance, instance.Types));
        return new(instance, ArcFlowShape.MaySkip(instance) ? [required] : [], (first, k) => costs[k] == 0
            && resources.All(resource => resource.AtTargets[k] == 0)
            && instance.Types.All(type => type.CanServe[k] || !type.CanServe[first]));
    }

    /// <summary>Starts from the target that looks costliest to visit, which under makespan is often most of the bound.</summary>
    private BranchNode RootNode()
    {
        double Visit(int k) => instance.Types.Where(type => type.CanServe[k])
            .Select(type => SureCosts.Fixed(type) + type.Cost.Via(type.Start, k, type.End) + SureCosts.AtTarget(instance, type, k))
            .Append(instance.IsOptional(k) ? instance.Targets[k].Prize!.Value : double.PositiveInfinity).Min();
        var targets = Enumerable.Range(0, visitable.Length).Where(k => visitable[k]);
        int? farthest = instance.Objective == Objective.Makespan && cost > 0 ? targets.MaxBy(Visit) : null;
        double bound = farthest is { } target ? Rounded(instance, SingleVisit.Cheapest(instance, target) * KeptInClaims) : 0;

        // Zero duals prove the sum of each target's cheapest arc in. Evaluating that takes a pass, so it is left to the end.
        var zeros = new double[visitable.Length];
        var plain = Array.ConvertAll(groups, group => new GroupDuals(group.TypesIn(instance), new double[group.Types.Length], zeros, []));
        return new([], CertificateWriter.Write(instance, plain, []) with { Farthest = farthest }, bound);
    }

    /// <summary>Best-first: always works on the node with the lowest bound, since that is the bound on all plans.</summary>
    /// <returns>True if there is no more to do.</returns>
    private bool Work(WorkBudget budget)
    {
        VehicleType[][] types = Array.ConvertAll(groups, group => group.TypesIn(instance));
        double handling = Effort.HandlingSeconds(instance, types), pass = Effort.EvaluationSeconds(instance, types);
        while (Grouping.FitsInMemory(types) && nodes.MinBy(own => own.Bound) is { } lowest && NeedsWork(lowest))
        {
            // Finding a new LP's first arcs takes about as long as loading and storing it.
            if (budget.SecondsLeft <= (handling * (lowest.Snapshot is null ? 2 : 1)) + (2 * CutAndPrice.Reserve * pass))
            {
                return false;
            }

            // Storing takes about as long as loading did.
            double start = budget.UsedSeconds;
            budget.Spend(handling / 2 * WorkBudget.IterationsPerSecond);
            var loop = Load(lowest, budget);
            var share = budget.Part(Math.Max(0, budget.SecondsLeft - Math.Min(budget.UsedSeconds - start, 4 * handling)));
            BranchNode[] next = lowest.IsSettled ? Branch(lowest, loop, share) : [Raise(lowest, loop, share)];
            budget.Spend(handling / 2 * WorkBudget.IterationsPerSecond);
            nodes.Remove(lowest);
            nodes.AddRange(next);
            if (!lowest.IsSettled && !next[0].IsSettled)
            {
                return false;
            }
        }

        return true;
    }

    private bool NeedsWork(BranchNode own) => !own.Reaches(cost) && (!own.IsSettled
        || (own is { Snapshot: not null, Conditions.Length: < ArcFlowShape.DeepestNode } && nodes.Count < allowedNodes));

    private CutAndPrice Load(BranchNode chosen, WorkBudget budget)
    {
        relaxation = new(instance, groups, visitable, chosen.Conditions);
        chosen.Snapshot?.Restore(relaxation);
        Seeding.AddNeighbours(relaxation, budget);
        Seeding.AddPlan(relaxation, plan, chosen.Snapshot is null ? 1 : 0);
        if (chosen.Snapshot is null)
        {
            Clusters.AddCuts(relaxation);
            RadialDuals.Seed(relaxation, plan);
            Seeding.AddTargetCosts(relaxation);
        }

        return new(relaxation, chosen.Snapshot?.Control ?? new(), plan);
    }

    private BranchNode Raise(BranchNode chosen, CutAndPrice loop, WorkBudget budget)
    {
        // An integral solution may be an optimal plan that the search has yet to find. Proving that needs full precision.
        double precision = chosen.IsWhole ? Figure.Allowance
            : chosen.Conditions.Length > 0 ? NodePrecision
            : allowedNodes > 1 ? RootPrecision : FinalPrecision;
        var raised = loop.Run(chosen, cost, precision, budget);
        return raised with { Snapshot = raised.Reaches(cost) ? null : Snapshot.Of(relaxation!, loop.Control) };
    }

    private BranchNode[] Branch(BranchNode chosen, CutAndPrice loop, WorkBudget budget)
    {
        var again = chosen with { IsSettled = false, IsWhole = false, Snapshot = chosen.Snapshot!.Restarted() };
        BranchNode Side(Condition condition) => again with { Conditions = [.. chosen.Conditions, condition] };
        return StrongBranching.Choose(relaxation!, loop, chosen.Bound, cost, budget) is { } side
            ? [Side(side), Side(side.Opposite())]
            : [chosen.IsWhole ? chosen with { Snapshot = null } : again with { IsWhole = true }];
    }
}
