using Hvrp.Bounds;
using Hvrp.Model;
using Hvrp.Search.Tours.Construction;
using Hvrp.Search.Tours.Moves;
using Hvrp.Search.Tours.Space;
using Hvrp.Search.Tours.State;

namespace Hvrp.Search.Tours.Annealing;

/// <summary>Builds, repairs and anneals the plan of one region, and remembers its best state.</summary>
internal sealed class RegionSearch
{
    // What a typical stop's use of a limit is charged, in typical arcs: enough that freeing capacity outweighs the detours it takes.
    private const double UseChargeInArcs = 8;

    private readonly SearchSpace space;
    private readonly LinkedPlan plan;
    private readonly PenaltyControl penalties;
    private readonly GreedyConstruction construction;
    private readonly Guidance? guidance;
    private readonly Rng rng;

    public RegionSearch(Instance instance, Region region, Guidance? guidance, Rng rng, bool posed = false)
    {
        (this.guidance, this.rng) = (guidance, rng);
        space = new(instance, region, posed);
        plan = new(space);
        Best = new(plan);
        penalties = new(plan);
        construction = new(plan, penalties, rng);
        Load(region.Pieces);
    }

    public BestKeeper Best { get; }

    private bool HasShortRoutes =>
        !plan.Routes.Any(route => route.IsStretch)
            && RouteShape.AreShort(space.Instance, space.TargetCount - plan.Unassigned, plan.Used.Count);

    /// <summary>Goes on from these pieces, less the stops that violate a limit.</summary>
    public void Load(Piece[] pieces)
    {
        Best.SaveBest();
        plan.Load(pieces);
        Repair();
    }

    /// <summary>Starts over, and builds a plan within all limits.</summary>
    /// <param name="preferredType">The vehicle type to try first for a target of the instance, or <see cref="Insertion.AnyType"/>.</param>
    /// <param name="budget">Is charged, but the plan is finished whatever is left.</param>
    public void Build(Func<int, int> preferredType, WorkBudget budget)
    {
        Best.Forget();
        plan.Clear();
        int[] owners = [.. space.Sites.Take(space.TargetCount).Select(preferredType)];
        Fill(owners, budget);
        if (!penalties.HasLimits)
        {
            return;
        }

        if (plan.Unassigned > 0)
        {
            Best.SaveBest();
            plan.Clear();
            Fill(owners, budget, lightestFirst: true);

            // Shortening the routes has made room.
            Complete(budget);
            Load(Best.BestPieces());
        }
    }

    /// <summary>Places the targets that are out, where there is room.</summary>
    public void Complete(WorkBudget budget)
    {
        if (plan.Unassigned > 0)
        {
            Fill(Owners(), budget);
        }
    }

    /// <summary>Improves a plan that is good already, without changing its shape.</summary>
    public void Polish(WorkBudget budget)
    {
        NewAnnealer(budget).Descend();
        Anneal(budget, Cooling.Full.SecondHalf.SecondHalf);
    }

    public void Anneal(WorkBudget budget, Cooling cooling)
    {
        if (space.TargetCount == 0 || budget.IsSpent)
        {
            return;
        }

        double arc = TypicalArc();
        var annealer = NewAnnealer(budget);
        penalties.Begin(arc);
        if (Best.Score.Unassigned > 0)
        {
            ServeMore(annealer, budget, arc, cooling);
        }

        bool holds = space.Instance.Objective == Objective.Makespan && cooling.To >= 1;
        annealer.Run(budget.Part(budget.SecondsLeft * (holds ? 0.9 : 1)), arc, cooling);
        if (holds)
        {
            // The other routes still have to be made cheap, under the makespan that was reached.
            Load(Best.BestPieces());
            annealer.Run(budget.Part(budget.SecondsLeft), arc, cooling.SecondHalf, holdMakespan: true);
        }

        plan.Penalties.IsStrict = false;
        if (!plan.IsFeasible)
        {
            Load(Best.BestPieces());
        }
    }

    // First tries to serve all by passing through infeasible plans. Failing that, trades large targets for more small ones.
    private void ServeMore(Annealer annealer, WorkBudget budget, double arc, Cooling cooling)
    {
        plan.Penalties.Unassigned = space.Scale.HasUnreachableArcs ? 3 * space.Scale.Unreachable : plan.Penalties.Unassigned;
        annealer.Run(budget.Part(budget.SecondsLeft * 0.3), arc, cooling);
        plan.Penalties.Unassigned = space.Scale.Unassigned;
        Repair();
        ReturnToFullest();
        plan.Penalties.IsStrict = Best.Score.Unassigned > 0;
        if (plan.Penalties.IsStrict && penalties.HasLimits)
        {
            PreferSmallTargets(annealer, budget, arc, cooling);
            ReturnToFullest();
        }
    }

    // A plan that serves fewer targets ranks lower at any cost.
    private void ReturnToFullest()
    {
        if (Best.Current().Unassigned > Best.Score.Unassigned)
        {
            Load(Best.BestPieces());
        }
    }

    // Where range is limited, a target is at first worth two typical stops, so a route can trade distant targets for near ones.
    private void PreferSmallTargets(Annealer annealer, WorkBudget budget, double arc, Cooling cooling)
    {
        penalties.ChargeForUse(UseChargeInArcs * arc);
        plan.RescoreAll();
        double stop = plan.Routes.Sum(route => route.Score) / Math.Max(1, space.TargetCount - plan.Unassigned);
        bool ranged = plan.Routes.Any(route => route.Limits.Any(limit => limit.PerLength > 0 || limit.Table is not null));
        plan.Penalties.Unassigned = ranged ? Math.Min(space.Scale.Unassigned, 2 * stop) : space.Scale.Unassigned;
        annealer.Run(budget.Part(budget.SecondsLeft * 0.45), stop / 2, cooling);
        plan.Penalties.Unassigned = space.Scale.Unassigned;
        annealer.Run(budget.Part(budget.SecondsLeft * 0.5), stop / 2, cooling.SecondHalf);
        penalties.ChargeForUse(0);
    }

    private void Fill(int[] owners, WorkBudget budget, bool lightestFirst = false)
    {
        Best.SaveBest();
        plan.Penalties.IsStrict = true;
        construction.Fill(NewNeighbours(owners, penalties.HasLimits, budget), owners, lightestFirst);
        Repair();
        NewAnnealer(budget).Descend();
        plan.Penalties.IsStrict = false;
    }

    private void Repair()
    {
        Best.SaveBest();
        penalties.Begin(TypicalArc());
        construction.RemoveUntilFeasible();
        Best.Keep();
    }

    private Annealer NewAnnealer(WorkBudget budget) =>
        new(plan, Best, penalties, NewNeighbours(Owners(), HasShortRoutes, budget), HasShortRoutes, rng);

    private Neighbours NewNeighbours(int[] owners, bool shortRoutes, WorkBudget budget)
    {
        var neighbours = new Neighbours(space, owners, shortRoutes, guidance);
        budget.Spend(0.4 * space.TargetCount * neighbours.GroupCount);
        return neighbours;
    }

    private int[] Owners() =>
        [.. plan.Nodes.Take(space.TargetCount)
            .Select(node => node.Route == Node.Unassigned ? Insertion.AnyType : plan.Routes[node.Route].Type.Index)];

    // The mean of the arcs that leave targets, without the longest tenth: trips to a depot or between clusters.
    private double TypicalArc()
    {
        double[] arcs =
        [
            .. plan.Nodes.Take(space.TargetCount).Where(node => node.Route != Node.Unassigned)
                .Select(node => plan.Routes[node.Route].Rate * node.Out).Where(arc => arc > 0 && arc < space.Scale.Unassigned),
        ];
        Array.Sort(arcs);
        return arcs.Length == 0 ? space.Scale.Unassigned * 1e-3 : arcs.Take(arcs.Length - (arcs.Length / 10)).Average();
    }
}
