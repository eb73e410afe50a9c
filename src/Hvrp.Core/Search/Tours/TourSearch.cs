using Hvrp.Model;
using Hvrp.Search.Tours.Annealing;
using Hvrp.Search.Tours.Construction;
using Hvrp.Search.Tours.Decomposition;
using Hvrp.Search.Tours.Space;

namespace Hvrp.Search.Tours;

/// <summary>
/// One worker's round of the search for few long routes. Early rounds restart, to find which vehicle type should serve which area.
/// Later ones reheat the best plans or, where a round is too short for that, anneal one plan over all of them, region by region.
/// </summary>
internal sealed class TourSearch
{
    private const double ExploreUntil = 0.4;

    // Seconds per target. An annealing of this length converges, and several of them beat one longer one.
    private const double AnnealingLongRoutes = 0.001, AnnealingShortRoutes = 0.02;

    // Seconds per target that go into neighbour lists and the like. A shorter round could only overrun.
    private const double SetUp = 3e-5;

    // With less than this share of a full annealing's time, a restart cannot catch up with the best plan.
    private const double LeastStart = 0.4, LeastStartWithOwners = 0.1;

    // In targets. A smaller region is mostly border; a larger one misses the cache, and its reversals grow long.
    private const int LeastRegion = 800, MostRegion = 6000;

    private readonly Instance instance;
    private readonly SearchTask task;
    private readonly WorkBudget budget;
    private readonly Rng rng;
    private readonly Improver improver;

    private TourSearch(Instance instance, SearchTask task, WorkBudget budget)
    {
        (this.instance, this.task, this.budget) = (instance, task, budget);
        rng = Rng.For(instance.Options.Seed ?? 0, task.Round, task.Worker);
        improver = new(instance, task, rng);
    }

    /// <summary>All workers of a round choose the same strategy, because it depends only on the input that they share.</summary>
    public static SearchOutcome Run(Instance instance, SearchTask task, WorkBudget budget) => new TourSearch(instance, task, budget).Run();

    private SearchOutcome Run()
    {
        if (task.Plans is not { } plans)
        {
            return new([improver.Start(Starts.Anywhere, budget)]);
        }

        if (budget.Seconds < instance.TargetCount * SetUp * (instance.HasFreeHeadings ? 5 : 1))
        {
            return new([], plans.Latest) { CoolingSince = plans.CoolingSince };
        }

        int[] sizes = [.. plans.Best.Routes.Select(route => route.Stops.Length).Where(size => size > 0)];
        bool shortRoutes = RouteShape.AreShort(instance, sizes.Sum(), sizes.Length);
        double annealing = Math.Max(1, instance.TargetCount) * (shortRoutes ? AnnealingShortRoutes : AnnealingLongRoutes);
        if (plans.Latest is not null)
        {
            return Cool(plans);
        }

        // Annealing rarely moves a whole area between long routes of different types, so there even a short restart pays.
        bool hasOwners = !shortRoutes && instance.Types.Count > 1;
        bool mayStart = task.Phase.From < ExploreUntil && task.FullSeconds >= annealing * (hasOwners ? LeastStartWithOwners : LeastStart);
        return mayStart ? Repeat(plans, annealing, (attempt, _, part) => improver.Start(ChooseStart(attempt), part))
            : task.FullSeconds >= 0.8 * annealing ? Repeat(plans, annealing, (_, now, part) => Reheat(now, part))
            : Cool(plans);
    }

    private SearchOutcome Repeat(Population plans, double annealing, Func<int, Population, WorkBudget, Plan> attempt)
    {
        int count = (int)Math.Clamp(budget.Seconds / annealing, 1, int.MaxValue);
        for (int i = 0; i < count && !budget.IsSpent; i++)
        {
            plans = plans.With(instance, attempt(i, plans, budget.Part(budget.SecondsLeft / (count - i))), Crossover.Of);
        }

        return new(plans.Elite);
    }

    // One start in five ignores the LP's shares, which mislead where it splits every target between types.
    private Func<int, int> ChooseStart(int attempt) => (attempt + task.Worker, task) switch
    {
        (0, { Guidance: { } guidance }) => Starts.ByShares(guidance.Shares, tilt: 0, rng),
        (0, { Paper: { } paper }) => Starts.AsIn(instance, paper),
        (_, { Guidance: { } guidance }) when !rng.Chance(0.2) => Starts.ByShares(guidance.Shares, tilt: 2, rng),
        _ => Starts.Anywhere,
    };

    // Later rounds draw from fewer of the elite plans.
    private Plan Reheat(Population plans, WorkBudget part)
    {
        var plan = plans.Elite[rng.Below(Math.Max(1, (int)(plans.Elite.Length * (1 - task.Phase.From))))];
        return Regions.Join(instance, improver.Anneal(Regions.Whole(instance, plan, task.Servable), Cooling.Full, part).Best);
    }

    private SearchOutcome Cool(Population plans)
    {
        double began = plans.Latest is not null ? plans.CoolingSince : task.Phase.From;
        var cooling = new Cooling((task.Phase.From - began) / (1 - began), (task.Phase.To - began) / (1 - began));
        var whole = Regions.Whole(instance, plans.Latest ?? plans.Best, task.Servable);
        int each = (whole.TargetCount + (MostRegion * task.Workers) - 1) / (MostRegion * task.Workers), count = each * task.Workers;
        if (count < 2 || whole.TargetCount < LeastRegion * count || !Regions.CanSplit(instance, whole, count))
        {
            var annealed = improver.Anneal(whole, cooling, budget);
            return new([Regions.Join(instance, annealed.Best)], Regions.Join(instance, annealed.Latest)) { CoolingSince = began };
        }

        var regions = Regions.Split(instance, whole, count, Rng.For(instance.Options.Seed ?? 0, task.Round, worker: -1));
        Annealed[] parts =
        [
            .. Enumerable.Range(0, each).Select(i =>
                improver.Anneal(regions[(task.Worker * each) + i], cooling, budget.Part(budget.SecondsLeft / (each - i)))),
        ];
        var share = new Annealed([.. parts.SelectMany(part => part.Best)], [.. parts.SelectMany(part => part.Latest)]);
        return new([], Share: share) { CoolingSince = began };
    }
}
