using Hvrp.Bounds;
using Hvrp.Model;
using Hvrp.Search.Routes.Recombination;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes;

/// <summary>
/// Cools a part of any size. A large one is cooled in sweeps over smaller parts whose borders are drawn anew each time, so that a
/// step costs the same at 200 stops and at 20,000.
/// </summary>
internal sealed class Sweeps(Instance instance, Rng rng, RoutePool? pool, Guidance? guidance = null)
{
    // A larger part's table of arcs misses the cache.
    private const int MostInPart = 1100;

    // Setting a part up takes a few percent of this.
    private const double SecondsPerPart = 0.25;
    private const int LeastRoutesInPart = 4;

    // Of the stretch that ends a cooling, if all routes are long.
    private const double PolishShare = 0.3;

    /// <summary>How many steps of ruin and recreate have been tried.</summary>
    public long Steps { get; private set; }

    public static bool AreNeeded(Part whole) => whole.Size > MostInPart;

    public static bool CanSplit(Part whole, int count) => whole.UsedRoutes >= LeastRoutesInPart * count;

    /// <returns>The best plan met, and the last, which may be overloaded.</returns>
    public (Part Best, Part Latest) Cool(Part whole, (double From, double To) stretch, WorkBudget budget)
    {
        double polishing = stretch.To >= 1 ? PolishShare * RoutePolish.ShareOf(instance, whole) : 0;
        var (best, latest) = Anneal(whole, stretch, budget.Part(budget.SecondsLeft * (1 - polishing)));
        return (polishing > 0 ? RoutePolish.Of(instance, best, rng, budget) : best, latest);
    }

    private (Part Best, Part Latest) Anneal(Part whole, (double From, double To) stretch, WorkBudget budget)
    {
        // With little time, smaller parts waste less of it on their tables.
        double most = Math.Clamp(budget.SecondsLeft / Math.Max(1, whole.Size) * 3e6, 200, MostInPart);
        int count = AreNeeded(whole)
            ? Math.Max(1, Math.Min((int)Math.Ceiling(whole.Size / most), whole.UsedRoutes / LeastRoutesInPart)) : 1;
        int sweeps = count == 1 ? 1 : (int)Math.Clamp(budget.SecondsLeft / (SecondsPerPart * count), 1, 1000);
        double At(int sweep) => stretch.From + ((stretch.To - stretch.From) * sweep / sweeps);
        var best = whole;
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            Part[] parts = Decomposition.Split(instance, whole, count, rng), bests = [.. parts];
            for (int i = 0; i < count; i++)
            {
                var own = budget.Part(budget.SecondsLeft / (((sweeps - sweep) * count) - i));
                if (parts[i].Vehicles.Length > 0 && (count == 1 || !own.IsSpent))
                {
                    var annealing = new Annealing(instance, parts[i], rng, own, guidance);
                    annealing.Cool(At(sweep), At(sweep + 1), own, pool);
                    (bests[i], parts[i], Steps) = (annealing.Best, annealing.Latest, Steps + annealing.Steps);
                }
            }

            whole = Part.Join(parts);
            best = sweep == 0 || Part.Join(bests).Score(instance).Beats(best.Score(instance)) ? Part.Join(bests) : best;
        }

        return (best, whole);
    }
}
