using Hvrp.Model;
using Hvrp.Search.Routes;
using Hvrp.Search.Routes.Moves;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Weeks;

/// <summary>One day of a week under search, with the route search's moves on it. A copy that is not visited is left out here.</summary>
internal sealed class DayPlan
{
    public DayPlan(Instance instance, Part part, bool fullTables, Rng rng)
    {
        (Vehicles, Plan) = (part.Vehicles, new(instance, part, fullTables));
        (Removal, Reloads, Exchanges, Control) = (new(Plan, rng), new(Plan, rng), new(Plan, rng), new(Plan));
        Insertion = new(Plan, Reloads, rng);
        HasReloads = Plan.Types.Any(type => type.Reloads.Length > 0);
    }

    /// <summary>By route: a position in <see cref="Instance.Vehicles"/>.</summary>
    public int[] Vehicles { get; }

    public RoutePlan Plan { get; }

    public StringRemoval Removal { get; }

    public ReloadMoves Reloads { get; }

    public RouteExchanges Exchanges { get; }

    public CheapestInsertion Insertion { get; }

    public PenaltyControl Control { get; }

    public bool HasReloads { get; }

    /// <summary>What this step has added to the penalised cost of the day's routes.</summary>
    public double Change
    {
        get
        {
            var (penalties, change) = (Plan.Penalties, 0.0);
            foreach (int r in Plan.Edited)
            {
                var (now, before) = (Plan.Routes[r], Plan.Before(r));
                change += penalties.Score(now.Cost) - penalties.Score(before.Cost)
                    + (penalties.Overload * (now.Overload - before.Overload));
            }

            return change;
        }
    }
}
