using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning;

/// <summary>Work is counted here in steps of two to three nanoseconds, as the labelling counts it.</summary>
internal static class Steps
{
    public const double PerSecond = 4e8;

    /// <summary>Judging a column under the rules and entering it in an LP, for each of its stops.</summary>
    public const int PerColumnStop = 100;

    /// <summary>Building or finding the tables of a round, for each arc.</summary>
    public const int PerArcOfRound = 10;

    /// <summary>Hands a count to the budget and clears it.</summary>
    /// <returns>True if the budget is spent.</returns>
    public static bool SpendSteps(this WorkBudget budget, ref long steps)
    {
        budget.Spend(steps * (WorkBudget.IterationsPerSecond / PerSecond));
        steps = 0;
        return budget.IsSpent;
    }
}
