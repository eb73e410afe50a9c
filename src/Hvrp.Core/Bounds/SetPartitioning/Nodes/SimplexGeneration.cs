namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>Cut and price with the simplex method. Each exact pricing is a proof.</summary>
/// <param name="lp">The node's LP.</param>
/// <param name="isRoot">Subset-row cuts get more rounds at the top of the tree, where they serve more nodes.</param>
internal sealed class SimplexGeneration(NodeLp lp, bool isRoot)
{
    private readonly Tightening tightening = new(lp);
    private Master.MasterLp? boxed;
    private double heuristicSeconds;

    private Policy Policy => lp.Shop.Policy;

    private double Value => lp.Master.Value;

    private bool IsExactCheap => lp.Relaxation.IsGridOnly
        || (lp.Progress.ExactSeconds > 0 && lp.Progress.ExactSeconds < Policy.CheapExact * heuristicSeconds);

    public Pause Run()
    {
        while (Generate())
        {
            lp.Progress = lp.Progress with { Estimate = Value + lp.Goal.Floor };
            if (lp.IsClosed)
            {
                return Pause.Converged;
            }

            if (lp.Goal.Gap(Value) > 0 && !lp.Relaxation.IsGridOnly && Separate())
            {
                continue;
            }

            if (Value > lp.Goal.Known && !IsProven())
            {
                var priced = lp.Price(lp.Master.Duals, Reach.Exact, lp.Borrow(Policy.LongestExact), out bool isAnyNew);
                if (lp.IsClosed || (!priced.IsComplete && !isAnyNew && !lp.Budget.IsSpent))
                {
                    return Pause.Converged;
                }

                if (!IsProven() && (isAnyNew || !priced.IsComplete))
                {
                    continue;
                }
            }

            if (lp.Relaxation.IsGridOnly || !AddSubsetRowCuts())
            {
                return Pause.Converged;
            }
        }

        return Pause.Interrupted;
    }

    // A whole solution cannot be branched on, so its value has to be proven in full.
    private bool IsProven() => Value - lp.Proven <= (lp.Master.Solution().All(route => route.IsWhole) ? 0 : lp.Goal.Precision(Value));

    // Heuristic column generation, until it finds nothing that matters and the box holds nothing back. False if the time ran out.
    private bool Generate()
    {
        var (width, isThorough) = (lp.Shop.Bound.Measure.Objective == Objective.Total ? Policy.Box.Width : double.PositiveInfinity, false);
        while (!lp.Budget.IsSpent && Solve(width))
        {
            if (lp.IsClosed || (Value <= lp.Goal.Known && !lp.Master.IsHeldBack))
            {
                return true;
            }

            var priced = Price(isThorough, out bool isAnyNew);
            if (isAnyNew && -priced.Least * lp.Routes > lp.Goal.Precision(Value))
            {
                isThorough &= IsExactCheap && !lp.Relaxation.IsGridOnly;
            }
            else if (lp.Master.IsHeldBack && Value < lp.Goal.Closing * Policy.SafelyClosed)
            {
                lp.Master.Box(width *= Policy.Box.Growth);
            }
            else if (isThorough && (IsExactCheap || !lp.Shop.Pricer.CanLookHarder))
            {
                return true;
            }
            else
            {
                isThorough = true;
            }
        }

        return false;
    }

    private bool Solve(double width)
    {
        if (lp.Master.Columns.Count > 2 * Policy.ColumnsInMaster)
        {
            lp.Rebuild();
        }

        if (boxed != lp.Master)
        {
            (boxed = lp.Master).Box(width);
        }

        return lp.Master.Solve(lp.Budget);
    }

    private Priced Price(bool isThorough, out bool isAnyNew)
    {
        if (isThorough && IsExactCheap)
        {
            return lp.Price(lp.Master.Duals, Reach.Exact, lp.Borrow(Policy.LongestExact), out isAnyNew);
        }

        double began = lp.Budget.UsedSeconds;
        var priced = lp.Price(lp.Master.Duals, isThorough ? Reach.Thorough : Reach.Quick, lp.Budget, out isAnyNew);
        heuristicSeconds = lp.Budget.UsedSeconds - began;
        return priced;
    }

    private bool Separate()
    {
        var separation = lp.Progress.Separation;
        if (separation.Stalls < Policy.MostStalls)
        {
            separation = separation.Next(Value, Policy.LittleGain * lp.Goal.Gap(Value));
            lp.Progress = lp.Progress with { Separation = separation };
        }

        return separation.Stalls < Policy.MostStalls && separation.Rounds < Policy.MostRounds ? tightening.Separate()
            : tightening.AddRules();
    }

    private bool AddSubsetRowCuts()
    {
        var rounds = lp.Progress.SubsetRows.Next(Value, Policy.LittleGainOfSubsetRows * lp.Goal.Gap(Value));
        if (lp.Goal.Gap(Value) == 0 || rounds.Stalls >= Policy.MostStalls
            || rounds.Rounds > (isRoot ? Policy.MostRounds : Policy.SubsetRowRoundsBelowRoot)
            || lp.Progress.ExactSeconds > Policy.LongestExactWithMoreCuts)
        {
            return false;
        }

        // New cuts give the other kinds another try.
        var separation = lp.Progress.Separation with { Stalls = Math.Min(lp.Progress.Separation.Stalls, Policy.MostStalls - 2) };
        lp.Progress = lp.Progress with { SubsetRows = rounds, Separation = separation };
        return tightening.AddSubsetRowCuts();
    }
}
