using Hvrp.Bounds.SetPartitioning.Master;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Nodes;

/// <summary>Cut and price with the proximal method. It never converges to the last digit, so a proof is a step of its own.</summary>
internal sealed class ProximalGeneration(NodeLp lp)
{
    private readonly Tightening tightening = new(lp);

    // The seconds that exact pricing may take.
    private double credit;

    private Policy Policy => lp.Shop.Policy;

    private double Rate => Policy.ProximalRate * Math.Pow(Policy.FallOfRate, lp.Progress.Separation.Stalls);

    /// <param name="enough">It pauses once its estimate is above this.</param>
    public Pause Run(double enough)
    {
        while (!lp.Budget.IsSpent)
        {
            if (Generate(Policy.PassesPerRound, Rate, Rate, lp.Budget) is not { } estimate)
            {
                break;
            }

            var separation = lp.Progress.Separation.Next(estimate, Policy.LittleGain * lp.Goal.Gap(estimate));
            lp.Progress = lp.Progress with { Estimate = estimate + lp.Goal.Floor, Separation = separation };
            if (separation.Stalls >= Policy.MostStalls || estimate > lp.Goal.Closing * Policy.SafelyClosed)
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
        if (lp.Master.Value < lp.Goal.Closing * Policy.SafelyClosed)
        {
            Generate(Policy.PassesToSettle, Rate, Policy.SettledRate, allowed.Part(Policy.SharesWithinProof.Settling * allowed.SecondsLeft));
        }

        var duals = lp.Master.Repaired(lp.Master.Duals);
        for (int attempt = 0; attempt < Policy.MostProofAttempts && (attempt == 0 || allowed.SecondsLeft > lp.Progress.ExactSeconds / 2); attempt++)
        {
            var priced = lp.Price(duals, Reach.Exact, allowed.Part(Policy.SharesWithinProof.Pass * allowed.SecondsLeft), out _);
            double value = lp.Master.ValueOf(duals);

            // Scaled so, the most negative route of the usual cost comes to 0 (Farley 1990).
            var scaled = duals.Times(1 / (1 - (priced.Least * lp.Routes / lp.Goal.Cost)));
            if (lp.IsClosed || value - lp.Proven <= lp.Goal.Precision(value))
            {
                break;
            }

            duals = lp.Master.Repaired(duals.Toward(scaled, priced.IsComplete ? Math.Min(1, 2.0 * attempt / Policy.MostProofAttempts) : 1));
        }

        lp.Progress = lp.Progress with { EstimateAtProof = lp.Progress.Estimate };
    }

    // The heuristics miss some routes, so exact pricing has a share of the time.
    private Priced Price(WorkBudget allowed)
    {
        double began = allowed.UsedSeconds, expected = lp.Progress.ExactSeconds;
        bool isExact = lp.Progress.Method == NodeMethod.Labels && credit > expected && allowed.SecondsLeft > expected && lp.Progress.Separation.Rounds > 1;
        var priced = isExact
            ? lp.Price(lp.Master.Duals, Reach.Exact, lp.Borrow(Math.Max(3 * credit, Policy.LongestExactWithMoreCuts)), out _)
            : lp.Price(lp.Master.Duals, Reach.Quick, allowed, out _);
        credit += (allowed.UsedSeconds - began) * (isExact ? -1 : Policy.ShareOfExactPasses / (1 - Policy.ShareOfExactPasses));
        return priced;
    }

    // Returns about what the duals could prove, or null if the time ran out early.
    private double? Generate(int count, double firstRate, double lastRate, WorkBudget allowed)
    {
        List<double> estimates = [];
        for (int pass = 0; pass < count && !allowed.IsSpent; pass++)
        {
            double phase = firstRate == lastRate ? 0 : Math.Max((double)pass / count, allowed.Progress);
            lp.Master.Solve(allowed, firstRate * Math.Pow(lastRate / firstRate, phase));
            var priced = Price(allowed);
            estimates.Add(lp.Master.Value + (Policy.ShareOfLeast * lp.Routes * priced.Least));
        }

        lp.Master.Solve(allowed, lastRate);
        return estimates.Count < count / 2 ? null : estimates.TakeLast(count / 3).Average();
    }
}
