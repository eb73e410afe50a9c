using Hvrp.Model;

namespace Hvrp.Certificates.SetPartitioning;

/// <summary>A customer whose days are still to be chosen, and what leaving it out adds; infinite where the plans must serve it.</summary>
internal readonly record struct DayChoice(Customer Customer, double Prize);

/// <summary>Which plans a proof is about, and the figure of theirs that it bounds from below.</summary>
/// <param name="Open">By target: whether the plans may serve it.</param>
/// <param name="Prizes">By target: what leaving it out adds; infinite where the plans must serve it.</param>
/// <param name="Objective">How the routes' costs count; null if they do not.</param>
internal sealed record PlanMeasure(bool[] Open, double[] Prizes, Objective? Objective)
{
    private readonly HashSet<int> chosen = [];

    /// <summary>True if each route adds 1.</summary>
    public bool CountsRoutes { get; private init; }

    /// <summary>The open customers of a week that have a choice of days. Their prizes count in place of their copies'.</summary>
    public DayChoice[] Choices
    {
        get;
        private init => (field, chosen) = (value, [.. value.SelectMany(choice => choice.Customer.Copies)]);
    } = [];

    /// <summary>The targets that the plans must leave out.</summary>
    public int[] Closed => [.. Enumerable.Range(0, Open.Length).Where(k => !Open[k])];

    /// <summary>The cost of plans that serve the same stops as these targets, apart from optional ones.</summary>
    public static PlanMeasure Cost(Instance instance, bool[] served)
    {
        bool[] open = [.. served.Select((isServed, k) => isServed || instance.IsOptional(k))];
        double[] prizes = [.. served.Select((isServed, k) => PrizeOf(instance.Targets[k], isServed))];
        List<DayChoice> choices = [];
        foreach (var customer in instance.Week?.Customers.Where(customer => customer.HasChoice) ?? [])
        {
            double prize = PrizeOf(customer.Source, customer.IsServed(served));
            if (customer.IsServed(served) || customer.IsOptional)
            {
                choices.Add(new(customer, prize));
                continue;
            }

            Array.ForEach(customer.Copies, copy => (open[copy], prizes[copy]) = (false, copy == customer.Copies[0] ? prize : 0));
        }

        return new(open, prizes, instance.Objective) { Choices = [.. choices] };
    }

    /// <summary>The number of targets that any plan leaves out.</summary>
    public static PlanMeasure Unserved(Instance instance) =>
        new([.. instance.Targets.Select(_ => true)], [.. instance.Targets.Select(_ => 1.0)], null);

    /// <summary>The number of routes of plans that serve these targets, apart from optional ones.</summary>
    public static PlanMeasure Fleet(Instance instance, bool[] served) => new(
        [.. served.Select((isServed, k) => isServed || instance.IsOptional(k))],
        [.. served.Select((isServed, k) => isServed && !instance.IsOptional(k) ? double.PositiveInfinity : 0)],
        null)
    {
        CountsRoutes = true,
    };

    public bool IsRequired(int target) => double.IsPositiveInfinity(Prizes[target]);

    /// <summary>True for a copy of one of the <see cref="Choices"/>.</summary>
    public bool IsChosen(int target) => chosen.Contains(target);

    /// <summary>What a route of this cost adds to the figure's sum.</summary>
    public double OfRoute(double cost) => CountsRoutes ? 1 : Objective == Hvrp.Objective.Total ? cost : 0;

    /// <summary>The prizes of what a plan leaves out.</summary>
    public double Forgone(bool[] served) => Prizes.Where((_, k) => !served[k] && !IsChosen(k)).Sum()
        + Choices.Where(choice => !choice.Customer.IsServed(served)).Sum(choice => choice.Prize);

    public bool IsSameAs(PlanMeasure other) => (Objective, CountsRoutes) == (other.Objective, other.CountsRoutes)
        && Open.AsSpan().SequenceEqual(other.Open) && Prizes.AsSpan().SequenceEqual(other.Prizes) && Choices.SequenceEqual(other.Choices);

    private static double PrizeOf(Target stop, bool isServed) => isServed && !stop.IsOptional ? double.PositiveInfinity : stop.Prize ?? 0;
}
