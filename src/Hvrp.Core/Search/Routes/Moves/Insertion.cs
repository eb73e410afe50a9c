using System.Runtime.CompilerServices;
using Hvrp.Evaluation.Incremental;

namespace Hvrp.Search.Routes.Moves;

/// <summary>One way to put a job into a route.</summary>
/// <param name="Route">Which; -1 for none.</param>
/// <param name="Leg">The leg for the target, or for the shipment's pickup.</param>
/// <param name="DeliveryLeg">The leg for the shipment's delivery, counted before the pickup is in.</param>
/// <param name="Rise">What it adds to the penalised cost.</param>
internal readonly record struct Insertion(int Route, int Leg, int DeliveryLeg, double Rise)
{
    /// <summary>Reloads that come with the job, on the same leg: before it, between a shipment's ends, and after it.</summary>
    public ReloadWay Before { get; init; }

    public ReloadWay Between { get; init; }

    public ReloadWay After { get; init; }

    /// <summary>Changes the route, without updating it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(RouteState route, int job, ReloadPaths? paths)
    {
        int added = paths?.Insert(route, Leg, Before) ?? 0;
        route.Insert(Leg + added++, job);
        if (route.Rules.Nodes.Partner[job] is var delivery and >= 0)
        {
            added += paths?.Insert(route, Leg + added, Between) ?? 0;
            route.Insert(DeliveryLeg + added++, delivery);
        }

        paths?.Insert(route, DeliveryLeg + added, After);
    }
}

/// <summary>The few cheapest insertions that still have to be tried in full, cheapest first.</summary>
internal sealed class Shortlist(int length = Shortlist.UsualLength)
{
    public const int UsualLength = 16;

    private readonly Insertion[] items = new Insertion[length];
    private int count;

    public ReadOnlySpan<Insertion> Items => items.AsSpan(0, count);

    /// <summary>An insertion gets in only below this.</summary>
    public double Threshold { get; private set; } = double.PositiveInfinity;

    public void Clear() => (count, Threshold) = (0, double.PositiveInfinity);

    public void Offer(in Insertion insertion)
    {
        if (insertion.Rise < Threshold)
        {
            int at = count < items.Length ? count++ : count - 1;
            for (; at > 0 && items[at - 1].Rise > insertion.Rise; at--)
            {
                items[at] = items[at - 1];
            }

            items[at] = insertion;
            Threshold = count < items.Length ? Threshold : items[^1].Rise;
        }
    }
}
