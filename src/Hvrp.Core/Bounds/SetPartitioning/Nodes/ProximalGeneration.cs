using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Labelling.Prices;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>Cut and price with the proximal method. It never converges to the last digit, so a proof is a step of its own.</summary>
internal sealed class ProximalGeneration(NodeLp lp)
{
    private readonly Tightening tightening = new(lp);

    // The seconds that exact pricing may take.
    private double credit;

    private Policy Policy => lp.Shop.Policy;

    private double Rate => (lp.Relaxation.IsGridOnly ? Policy.ProximalRate.Grid : Policy.ProximalRate.Labels)
        * Math.Pow(Policy.FallOfRate, lp.Progress.Separation.Stalls);

    /// <param name="enough">It pauses once its estimate is above this.</param>
    /// <param name="isOverdue">True once the method has had its share of the time, and should end after a few rounds.</param>
    public Pause Run(double enough, Func<bool> isOverdue)
    {
        while (!lp.Budget.IsSpent && Generate(Policy.PassesPerRound, Rate, Rate, lp.Budget) is { } estimate)
        {
            var separation = lp.Progress.Separation.Next(estimate, Policy.LittleGain * lp.Goal.Gap(estimate));
            lp.Progress = lp.Progress with { Estimate = estimate + lp.Goal.Floor, Separation = separation };
            if (separation.Stalls >= Policy.MostStalls || SeemsClosed(estimate) || (isOverdue() && separation.Rounds >= Policy.MostStalls))
            {
                return Pause.Converged;
            }

            if (!tightening.Separate())
            {
                lp.Rebuild();
            }

            if (lp.Progress.Estimate > enough && separation.Rounds > 1)
            {
                break;
            }
        }

        return Pause.Interrupted;
    }

    /// <summary>Lets the duals settle at a falling rate, and then lowers them until exact pricing finds little that is negative.</summary>
    public void Prove(WorkBudget allowed)
    {
        if (!SeemsClosed(lp.Master.Value))
        {
            Generate(Policy.PassesToSettle, Rate, Policy.SettledRate,
                allowed.Part(Policy.SharesWithinProof.Settling * allowed.SecondsLeft));
        }

        var duals = lp.Master.Repaired(lp.Master.Duals);
        for (int attempt = 0; attempt < Policy.MostProofAttempts && (attempt == 0 || !allowed.IsSpent); attempt++)
        {
            bool goesAllTheWay = lp.Relaxation.IsGridOnly || lp.Progress.Stride == 1;
            var priced = PriceExactly(duals, allowed.Part(Policy.SharesWithinProof.Pass * allowed.SecondsLeft));
            double value = lp.Master.ValueOf(duals);
            if (lp.IsClosed || value - lp.Proven <= lp.Goal.Precision(value))
            {
                break;
            }

            // Scaled so, the most negative route of the usual cost comes to 0 (Farley 1990).
            double factor = 1 / (1 - (priced.Least * lp.Routes / lp.Goal.Cost));
            double reliance = goesAllTheWay && priced.IsComplete ? Math.Min(1, 2.0 * attempt / Policy.MostProofAttempts) : 0;
            duals = lp.Master.Repaired(duals.Times(1 - (reliance * (1 - factor))));
        }

        lp.Progress = lp.Progress with { EstimateAtProof = lp.Progress.Estimate };
    }

    // With labels, a high value may only mean that the heuristic misses routes.
    private bool SeemsClosed(double value) => lp.IsClosed || (lp.Relaxation.IsGridOnly && value > lp.Goal.Closing * Policy.SafelyClosed);

    // Returns about what the duals could prove, or null if the time ran out early.
    private double? Generate(int count, double firstRate, double lastRate, WorkBudget allowed)
    {
        List<double> estimates = [];
        for (int pass = 0; pass < count && !allowed.IsSpent; pass++)
        {
            double phase = Math.Max((double)pass / count, allowed.Progress);
            lp.Master.Solve(allowed, firstRate * Math.Pow(lastRate / firstRate, phase));
            double began = allowed.UsedSeconds;
            var priced = lp.Price(lp.Master.Duals, Reach.Quick, allowed, out _);
            estimates.Add(lp.Master.Value + (Policy.ShareOfLeast * lp.Routes * priced.Least));

            // The heuristic misses some routes, so exact pricing has a share of the time.
            credit += (allowed.UsedSeconds - began) * Policy.ShareOfExactPasses / (1 - Policy.ShareOfExactPasses);
            if (!lp.Relaxation.IsGridOnly && credit > lp.Progress.ExactSeconds && lp.Progress.Separation.Rounds > 0 && !allowed.IsSpent)
            {
                began = allowed.UsedSeconds;
                PriceExactly(lp.Master.Duals, lp.Borrow(Policy.PatienceWithStride * Policy.SecondsOfStride));
                credit -= allowed.UsedSeconds - began;
            }
        }

        lp.Master.Solve(allowed, lastRate);
        return estimates.Count < (count + 1) / 2 ? null : estimates.TakeLast((count + 2) / 3).Average();
    }

    // Labels multiply as the duals leave the proven ones, so a pass goes only as far as it can afford.
    private Priced PriceExactly(Duals duals, WorkBudget allowed)
    {
        double stride = lp.Progress.Stride;
        var point = !lp.Relaxation.IsGridOnly && stride < 1 && lp.ProvenDuals is { } proven ? proven.Toward(duals, stride) : duals;
        point = point.Rows.OfType<SubsetRow>().Count() <= SubsetRows.MostCuts ? point : duals;
        double before = lp.Proven;
        var priced = lp.Price(point, Reach.Exact, allowed, out _);
        if (!lp.Relaxation.IsGridOnly)
        {
            bool isSlow = !priced.IsComplete || (lp.Progress.ExactSeconds > Policy.SecondsOfStride && lp.Proven <= before);
            bool isQuick = lp.Progress.ExactSeconds < Policy.SecondsOfStride / 2;
            double factor = isSlow ? 1 / Policy.GrowthOfStride : isQuick ? Policy.GrowthOfStride : 1;
            lp.Progress = lp.Progress with { Stride = Math.Clamp(factor * stride, Policy.LeastStride, 1) };
        }

        return priced;
    }
}
