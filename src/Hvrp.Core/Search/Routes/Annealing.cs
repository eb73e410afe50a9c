using System.Runtime.CompilerServices;
using Hvrp.Bounds;
using Hvrp.Model;
using Hvrp.Search.Routes.Moves;
using Hvrp.Search.Routes.Recombination;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes;

/// <summary>Simulated annealing of one part of a plan, by ruin and recreate.</summary>
internal sealed class Annealing
{
    // Routes are pooled from here in a cooling on, once in so many steps for each target.
    private const double PoolsFrom = 0.2, PoolsEvery = 0.3;

    // Shares of the work that go to trying other mixes of vehicles, or other numbers of routes, until the plan has set.
    private const double MixedFleetShare = 0.25, UniformFleetShare = 0.05;

    // The most that goes to opening routes for the jobs that are left out.
    private const double OpeningShare = 0.03;

    // NodeSet.Work counts about this much for one iteration of a budget.
    private const double WorkPerIteration = 3200, WorkPerStep = 300, WorkBetweenChecks = 100_000;

    private readonly RoutePlan plan;
    private readonly Rng rng;
    private readonly RuinAndRecreate move;
    private readonly PenaltyControl control;
    private readonly BestPlan best;
    private long workSpent;

    /// <summary>Sets up, and inserts what the part leaves out, whatever is left of the budget.</summary>
    public Annealing(Instance instance, Part part, Rng rng, WorkBudget budget, Guidance? guidance = null)
    {
        // Filling a table takes about as long as looking each arc up once.
        double arcs = (double)part.Size * part.Size;
        plan = new(instance, part, fullTables: arcs < 1e5 || arcs * 3e-8 < budget.SecondsLeft, guidance);
        (this.rng, move, control) = (rng, new(plan, rng), new(plan));
        Construction.Complete(plan, move, rng);
        best = new(plan);
        Spend(budget);
    }

    public long Steps { get; private set; }

    public Part Best => HeadingPolish.Of(plan.Nodes.Instance, best.ToPart());

    /// <summary>Where the annealing should go on from. It may be overloaded.</summary>
    public Part Latest =>
        control.IsStrict && plan.Overloaded.Count > 0 && best.Score.Unassigned <= plan.Score.Unassigned ? best.ToPart() : plan.ToPart();

    /// <param name="from">Where in a full cooling to begin: 0 is hot and 1 is cold.</param>
    /// <param name="to">Where to end.</param>
    /// <param name="budget">All of it is used.</param>
    /// <param name="pool">Takes routes that it meets.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cool(double from, double to, WorkBudget budget, RoutePool? pool)
    {
        control.Start(from);
        long nextPooling = 0, fleetWork = 0, openingWork = 0, startWork = plan.Nodes.Work;
        var reduction = new FleetReduction(plan, rng, Commit);
        var fleetChange = new FleetChange(plan, move, rng);
        double scale = control.MeanLeg(), fleetShare = plan.Types.Length > 1 ? MixedFleetShare : UniformFleetShare;
        while (!budget.IsSpent && plan.Nodes.TargetCount > 0)
        {
            double progress = from + ((to - from) * budget.Progress);
            double temperature = scale * Temperature.At(plan, progress);
            int steps = 0, feasible = 0;
            for (; plan.Nodes.Work - workSpent < WorkBetweenChecks; steps++, plan.Nodes.Work += (long)WorkPerStep)
            {
                Decide(move.Try(-temperature * Math.Log(rng.Fraction())));
                feasible += plan.Overloaded.Count == 0 ? 1 : 0;
            }

            Steps += steps;
            if (progress < Temperature.ShapeSetBy && fleetWork < fleetShare * (plan.Nodes.Work - startWork))
            {
                long work = plan.Nodes.Work;
                fleetChange.Try(temperature, Commit);
                fleetWork += plan.Nodes.Work - work;
            }

            if (plan.Absent.Count > 0 && openingWork < OpeningShare * (plan.Nodes.Work - startWork))
            {
                long work = plan.Nodes.Work;
                Decide(move.TryOpeningRoute(plan.Absent.Pick(rng), -temperature * Math.Log(rng.Fraction())));
                openingWork += plan.Nodes.Work - work;
            }

            if (pool is not null && progress > PoolsFrom && Steps >= nextPooling)
            {
                nextPooling = Steps + (long)(plan.Nodes.TargetCount * PoolsEvery);
                foreach (int r in plan.Used.Items)
                {
                    pool.Add(plan.Routes[r]);
                }
            }

            double stepsPerTarget = (double)Steps / plan.Nodes.TargetCount;
            reduction.Advance(stepsPerTarget, stepsPerTarget * budget.SecondsLeft / Math.Max(1e-9, budget.UsedSeconds), progress);
            control.Adjust(steps, feasible, progress, isEnding: progress > 0.99, best.Score);
            scale += 0.02 * (control.MeanLeg() - scale);
            plan.Recount();
            Spend(budget);
        }

        reduction.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Decide(bool isAccepted)
    {
        if (isAccepted)
        {
            Commit();
        }
        else
        {
            plan.Undo();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Commit()
    {
        best.NoteChanged(plan.Edited);
        plan.Commit();
        best.Offer();
    }

    private void Spend(WorkBudget budget)
    {
        budget.Spend((plan.Nodes.Work - workSpent) / WorkPerIteration);
        workSpent = plan.Nodes.Work;
    }
}
