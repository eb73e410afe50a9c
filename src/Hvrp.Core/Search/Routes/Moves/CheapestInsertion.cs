using System.Runtime.CompilerServices;
using Hvrp.Evaluation.Incremental;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes.Moves;

/// <summary>Puts one job where it costs least, overlooking a place now and then (the blinks of SISR).</summary>
internal sealed class CheapestInsertion(RoutePlan plan, ReloadMoves reloads, Rng rng)
{
    private const double BlinkChance = 0.01;

    // How often a new reload is considered for a job that fits without one.
    private const double ReloadChance = 0.2;

    // Only the routes of its likely neighbours are scanned, unless the fleet is small or the job fits into none of them.
    private const int FewRoutes = 10;
    private const int MostFarRoutes = 200;

    // As a multiple of the way from the depot.
    private const double CostlyDetour = 1.5;

    // A short list soon rules most legs out by their detour alone.
    private const int FewTrials = 4;

    private readonly Penalties penalties = plan.Penalties;
    private readonly CandidateRoutes candidates = new(plan);
    private readonly NearLegs? nearLegs = plan.Links is { } links ? new(plan, links, rng) : null;
    private readonly Shortlist shortlist = new(EstimatesAreClose(plan) ? FewTrials : Shortlist.UsualLength);
    private readonly ShipmentScan shipmentScan = new();
    private readonly List<PairDetour> pairs = [];
    private readonly bool hasReloads = plan.Types.Any(type => type.Reloads.Length > 0);
    private readonly double[] firstAmounts = plan.Nodes.Amount.FirstOrDefault() ?? new double[plan.Nodes.Sites.Length];
    private readonly double perFirstAmount = plan.Nodes.PerAmount.FirstOrDefault();
    private double[] detours = [];
    private bool triesAll;
    private Insertion best;

    // The best of this job's insertions that were tried in full, and what its route then costs.
    private (Insertion Insertion, double Cost) tried;
    private int job, onlyRoute, untilBlink = 100;

    /// <summary>A type whose next empty route counts as free, so that a step can try another mix of vehicles; -1 for none.</summary>
    public int FavouredType { get; set; } = -1;

    /// <summary>A type whose empty routes stay empty; -1 for none.</summary>
    public int ClosedType { get; set; } = -1;

    /// <summary>False lets it look only at the legs near a job, where the rules allow that.</summary>
    public bool ScansWholeRoutes { get; set; } = true;

    /// <returns>False if the job fits nowhere at less than the threshold.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Insert(int loose, double threshold)
    {
        if (Find(loose, threshold, plan.Ties?.RouteFor(loose, plan.RouteOf) ?? -1).Route < 0)
        {
            return false;
        }

        Apply(loose, best);
        if (plan.Routes[best.Route] is { Cost: double.PositiveInfinity, Rules.HasScheduleProfile: true } && best != tried.Insertion)
        {
            return InsertByTrials(threshold);
        }

        return true;
    }

    // The waiting that a break or a second window adds shows only once the job is in, and it has made the route too long.
    private bool InsertByTrials(double threshold)
    {
        plan.Routes[best.Route].Remove(best.Leg + 1, 1);
        plan.Update(best.Route);
        plan.Locate(job, RoutePlan.Unplaced);
        triesAll = true;
        bool fits = Find(job, threshold).Route >= 0;
        triesAll = false;
        if (fits)
        {
            Apply(job, best);
        }

        return fits;
    }

    /// <summary>The cheapest insertion below the threshold, or one without a route. It changes nothing.</summary>
    /// <param name="loose">A job that is on no route.</param>
    /// <param name="threshold">What the insertion has to beat.</param>
    /// <param name="route">The only route to try; -1 for any.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Insertion Find(int loose, double threshold, int route = -1)
    {
        (job, best, onlyRoute) = (loose, new(-1, 0, 0, threshold), route);
        tried.Insertion = best;
        candidates.Clear();
        if (onlyRoute >= 0)
        {
            candidates.Add([onlyRoute]);
        }
        else if (nearLegs is not null && !ScansWholeRoutes)
        {
            best = nearLegs.Find(job, threshold);
        }
        else if (plan.Used.Count > FewRoutes)
        {
            candidates.AddRoutesOf(plan.Neighbours.Likely(job));
            candidates.AddRoutesOf(plan.Nodes.Partner[job] is var delivery and >= 0 ? plan.Neighbours.Likely(delivery) : []);
            candidates.Add(plan.Edited);
        }
        else
        {
            candidates.Add(plan.Used.Items);
        }

        if (!candidates.Items.IsEmpty)
        {
            ScanAll(candidates.Items);
        }

        if (candidates.Items.Length is var near && near < plan.Used.Count && onlyRoute < 0 && (ScansWholeRoutes || nearLegs is null)
            && WantsFarRoutes())
        {
            int count = Math.Min(plan.Used.Count, MostFarRoutes);
            candidates.Add(plan.Used.Items.Slice(rng.Below(plan.Used.Count - count + 1), count));
            ScanAll(candidates.Items[near..]);
        }

        OfferEmptyRoutes(withReloads: false);
        TryShortlist();
        if (hasReloads && (best.Route < 0 || plan.Routes[best.Route].Count == 0 || rng.Chance(ReloadChance)))
        {
            OfferReloads();
            TryShortlist();
        }

        return best;
    }

    /// <summary>Makes an insertion that <see cref="Find"/> gave for the job, into a route that has not changed since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int loose, in Insertion insertion)
    {
        int r = insertion.Route;
        FavouredType = plan.Routes[r].Count == 0 ? -1 : FavouredType;
        insertion.Apply(plan.Edit(r), loose, hasReloads ? reloads.PathsOf(r) : null);
        plan.Update(r, (loose, r, insertion.Rise) == (job, tried.Insertion.Route, tried.Insertion.Rise) ? tried.Cost : null);
        plan.Locate(loose, r);
    }

    // Under soft windows a trial seldom fails, unless there is some other rule that only a walk knows.
    private static bool EstimatesAreClose(RoutePlan plan) =>
        plan.Nodes.Instance is { HasSoftWindows: true, HasRideLimits: false, Relations.All: [] }
        && plan.Types.All(rules => rules is { Reloads: [], Curves: null, Type.MaxWork: double.PositiveInfinity });

    // Routes pass by on their way to and from the depot, so a costly place among the neighbours may not be the best.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WantsFarRoutes() => (best.Route >= 0 || plan.Jobs.Weight[job] > 0)
        && best.Rise > CostlyDetour * (best.Route < 0 ? plan.Types[0] : plan.Routes[best.Route].Rules).CostRate * plan.Jobs.FromDepot[job];

    // Routes with room go first: what they offer rules out most of the others by their overload alone.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanAll(Span<int> routes)
    {
        double[] room = plan.Room;
        double amount = firstAmounts[job], price = penalties.Overload * perFirstAmount;
        int roomy = 0;
        for (int i = 0; i < routes.Length; i++)
        {
            int r = routes[i];
            (routes[i], routes[roomy]) = (routes[roomy], r);
            roomy += room[r] >= amount ? 1 : 0;
        }

        for (int i = 0; i < routes.Length; i++)
        {
            if (i < roomy || price * (amount - room[routes[i]]) < best.Rise)
            {
                Scan(routes[i]);
            }
        }

        plan.Nodes.Work += 4 * routes.Length;
        TryShortlist();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scan(int r)
    {
        var route = plan.Routes[r];
        var rules = route.Rules;
        double penalty = plan.EntryPrice(route, job);
        if (double.IsPositiveInfinity(penalty))
        {
            return;
        }

        int delivery = plan.Nodes.Partner[job];
        double visit = rules.VisitCost[job] + (delivery < 0 ? 0 : rules.VisitCost[delivery]);
        double threshold = penalties.Allowed(route.Cost, double.MinNative(best.Rise, shortlist.Threshold) - penalty) - visit;
        if (delivery >= 0)
        {
            ScanShipment(r, visit, threshold);
            return;
        }

        detours = detours.Length >= route.Nodes.Length ? detours : new double[route.Nodes.Length];
        double least = InsertionScan.Run(route, job, detours);
        if (least >= threshold)
        {
            return;
        }

        if (rules.ScanIsExact && InsertionScan.LegOf(detours, least) is var leg)
        {
            if (Offer(new(r, leg, leg, penalty + penalties.Rise(route.Cost, visit + least)), isExact: true))
            {
                return;
            }

            detours[leg] = double.PositiveInfinity;
        }

        OfferEach(r, penalty, visit, threshold);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferEach(int r, double penalty, double visit, double threshold)
    {
        var route = plan.Routes[r];
        for (int leg = 0; leg <= route.Count; leg++)
        {
            if (detours[leg] < threshold && InsertionScan.Price(route, leg, job, detours[leg]) is var cost && cost < threshold)
            {
                var insertion = new Insertion(r, leg, leg, penalty + penalties.Rise(route.Cost, visit + cost));
                threshold = Offer(insertion, isExact: !route.Rules.NeedsWalk && !triesAll)
                    ? cost
                    : double.MinNative(threshold, penalties.Allowed(route.Cost, shortlist.Threshold - penalty) - visit);
            }
        }

        plan.Nodes.Work += 20 + (4 * route.Count);
    }

    private void ScanShipment(int r, double visit, double threshold)
    {
        var route = plan.Routes[r];
        pairs.Clear();
        shipmentScan.Run(route, job, threshold, pairs);
        foreach (var pair in pairs)
        {
            double cost = pair.Cost + (route.SoftTimes?.Of(pair, job) ?? 0);
            Offer(new(r, pair.PickupLeg, pair.DeliveryLeg, penalties.Rise(route.Cost, visit + cost)), ShipmentScan.IsExact(route.Rules));
        }
    }

    // Returns true if it is the new best.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Offer(in Insertion insertion, bool isExact)
    {
        if (--untilBlink < 0)
        {
            untilBlink = (int)(-Math.Log(rng.Fraction()) / BlinkChance);
            return false;
        }

        if (isExact)
        {
            best = insertion;
        }
        else
        {
            shortlist.Offer(insertion);
        }

        return isExact;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferEmptyRoutes(bool withReloads)
    {
        int last = plan.Nodes.Partner[job] < 0 ? job : plan.Nodes.Partner[job];
        for (int type = 0; type < plan.Types.Length; type++)
        {
            var rules = plan.Types[type];
            if (plan.Used.Count >= plan.MostRoutes || plan.Free[type].Count == 0 || type == ClosedType || !rules.CanServe[job]
                || rules.FixedStops > 0 || (type != FavouredType && rules.Type.FixedCost >= best.Rise))
            {
                continue;
            }

            int r = onlyRoute < 0 ? plan.Free[type].Items[^1] : onlyRoute;
            if (plan.TypeOf[r] != type || plan.Routes[r].Count > 0)
            {
                continue;
            }

            double travel = rules.Costs[rules.Start, job] + rules.Costs[job, last] + rules.Costs[last, rules.End];
            double rise = type == FavouredType ? 0 : rules.Type.FixedCost + (rules.CostRate * travel) + rules.VisitCost[job];
            if (withReloads && rules.Reloads.Length > 0)
            {
                reloads.Offer(r, job, best.Rise, shortlist);
            }
            else if (!withReloads && rise < best.Rise)
            {
                shortlist.Offer(new(r, 0, 0, rise));
            }
        }

        plan.Nodes.Work += 5 * plan.Types.Length;
    }

    private void OfferReloads()
    {
        foreach (int r in candidates.Items)
        {
            if (plan.Routes[r] is { Count: > 0, Rules.Reloads.Length: > 0 } route && route.Rules.CanServe[job])
            {
                reloads.Offer(r, job, best.Rise, shortlist);
            }
        }

        OfferEmptyRoutes(withReloads: true);
    }

    // Each is listed at an estimate from below, so the trials end when the next cannot beat the best.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryShortlist()
    {
        if (!shortlist.Items.IsEmpty)
        {
            TryListed();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryListed()
    {
        foreach (ref readonly var option in shortlist.Items)
        {
            if (option.Rise >= best.Rise)
            {
                break;
            }

            var (route, trial) = (plan.Routes[option.Route], plan.Scratch[plan.TypeOf[option.Route]]);
            trial.CopyFrom(route);
            option.Apply(trial, job, hasReloads ? reloads.PathsOf(option.Route) : null);
            trial.UpdateCost();
            bool isFavoured = route.Count == 0 && plan.TypeOf[option.Route] == FavouredType
                && double.IsFinite(trial.Cost) && trial.Overload == 0;
            double rise = isFavoured ? 0 : penalties.Score(trial) - penalties.Score(route);
            if (rise < best.Rise)
            {
                tried = (best = option with { Rise = rise }, trial.Cost);
            }

            plan.Nodes.Work += 50;
        }

        shortlist.Clear();
    }
}
