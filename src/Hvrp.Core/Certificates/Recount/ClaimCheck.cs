using Hvrp.Model;

namespace Hvrp.Certificates.Recount;

/// <summary>Holds the claims of one result against an instance built under the result's objective and rounding.</summary>
internal sealed class ClaimCheck(Instance instance, SolveResult result)
{
    // The paper's figures come from a simplex solver, whose tolerances are far wider than last bits.
    private const double LpAllowance = 1 + 1e-6;

    private readonly SiteLookup lookup = SiteLookup.Of(instance);
    private readonly bool[] served = new bool[instance.TargetCount];
    private readonly List<string> faults = [];

    /// <summary>Each claim that is untrue or unproven. Call it once.</summary>
    /// <param name="prove">Gives the certificate's bound on plans that serve the given targets.</param>
    public IReadOnlyList<string> Faults(Func<bool[], double> prove)
    {
        var costs = CheckRoutes();
        CheckUnassigned();
        CheckMoves();
        var driven = result.Routes.Where(route => instance.Relations.All.Length > 0 && lookup.Vehicle(route) != SiteLookup.Unknown);
        faults.AddRange(RelationCheck.Faults(instance, driven.Select(route => lookup.Planned(route).Stops)));
        faults.AddRange(WeekCheck.Faults(instance, result).Select(FormattableString.Invariant));
        if (result is not { Cost: { } cost, LowerBound: { } bound } || !double.IsFinite(cost) || !double.IsFinite(bound))
        {
            Report($"The result needs a finite cost and lowerBound.");
            return faults;
        }

        var prizes = Figure.Sum(instance.LeftOut(served).Select(target => instance.StopOf(target).Prize ?? 0));
        double forgone = result.PrizesForgone ?? 0;
        Require(prizes.Matches(forgone), $"prizesForgone is stated as {forgone}, but they are {prizes}.");
        Require(result.TimeOrigin == instance.Problem.Units.Origin, $"The timeOrigin is not that of the instance.");
        if (costs is not null)
        {
            var total = costs.Aggregate(Figure.Zero, (sum, route) => sum + route);
            var truth = prizes + (instance.Objective == Objective.Makespan ? costs.Aggregate(Figure.Zero, Figure.Max) : total);
            Require(truth.Matches(cost), $"The cost is stated as {cost}, but the routes cost {truth}.");
            CheckPaper(total);
        }

        CheckBound(cost, bound, prove);
        return faults;
    }

    private void Report(FormattableString fault) => faults.Add(FormattableString.Invariant(fault));

    private bool Require(bool holds, FormattableString fault)
    {
        if (!holds)
        {
            Report(fault);
        }

        return holds;
    }

    // Null if some route could not be counted.
    private List<Figure>? CheckRoutes()
    {
        var driving = new HashSet<string>(StringComparer.Ordinal);
        List<Figure> costs = [];
        foreach (var route in result.Routes)
        {
            string name = FleetVehicle.Name(route.Vehicle, route.Day);
            Require(driving.Add(name), $"Vehicle {name} has more than one route.");
            int vehicle = lookup.Vehicle(route);
            void Blame(FormattableString fault) => Report($"Vehicle {name} {fault}.");
            if (Require(vehicle != SiteLookup.Unknown, $"The instance has no vehicle {name}.")
                && MarkServed(route) is { } stops
                && new RouteCheck(new(instance, vehicle, route, stops, Blame)).Run() is { } cost)
            {
                costs.Add(cost);
            }
        }

        return costs.Count == result.Routes.Count ? costs : null;
    }

    // Returns the route's sites, or null if some are unknown.
    private int[]? MarkServed(Route route)
    {
        int[] stops = lookup.Planned(route).Stops;
        foreach (var (site, stop) in stops.Zip(SiteLookup.StopsOf(route)))
        {
            if (site == SiteLookup.Unknown)
            {
                Report(stop.Type == VisitType.Reload
                    ? (FormattableString)$"Vehicle {route.Vehicle} has no reloads[{stop.Reload}] at place {stop.At ?? 0}."
                    : $"The instance has no {Instance.NameOf(stop.Type, stop.Id)}{(route.Day is null ? "" : $" on {route.Day}")}.");
            }
            else if (site < instance.TargetCount)
            {
                Require(!served[site], $"The {instance.NameOf(site)} is visited more than once.");
                served[site] = true;
            }
        }

        return stops.Contains(SiteLookup.Unknown) ? null : stops;
    }

    private void CheckUnassigned()
    {
        bool[] servable = result.Unassigned.All(entry => entry.Servable) ? [] : Servability.Servable(instance);
        HashSet<int> missing = [.. instance.LeftOut(served)];
        foreach (var entry in result.Unassigned)
        {
            string name = Instance.NameOf(entry.Type ?? VisitType.Target, entry.Target);
            if (lookup.Target(entry) is var target && Require(target != SiteLookup.Unknown, $"The instance has no {name}."))
            {
                Require(missing.Remove(target), $"The {name} is listed as unassigned, but is on a route or listed twice.");
                Require(
                    entry.Servable || !instance.CanBeServed(target, servable),
                    $"The {name} is said to be beyond every vehicle, which the instance does not show.");
                Require(!entry.Optional || instance.StopOf(target).IsOptional, $"The {name} is said to be optional, but is not.");
            }
        }

        foreach (int target in missing.Order())
        {
            Report($"The {instance.NameOf(target)} is neither on a route nor listed as unassigned.");
        }

        bool complete = !instance.LeftOut(served).Any();
        Require(
            result.Status == (complete ? SolveStatus.Solved : SolveStatus.Partial),
            $"The status should be {(complete ? "solved" : "partial")}.");
    }

    private void CheckMoves()
    {
        if (result.Start is { } start)
        {
            int moved = result.Routes.GroupBy(route => route.Day).Sum(day =>
            {
                var former = PlanMatch.FormerVehicles([.. start.Routes.Where(route => route.Day == day.Key)]);
                return day.Sum(route => SiteLookup.StopsOf(route)
                    .Count(stop => former.GetValueOrDefault((stop.Type, stop.Id), route.Vehicle) != route.Vehicle));
            });
            Require(start.Moved == moved, $"{start.Moved} stops are said to have moved to another vehicle, but {moved} have.");
        }
    }

    private void CheckBound(double cost, double bound, Func<bool[], double> prove)
    {
        Require(bound <= cost, $"The lowerBound of {bound} is above the cost of {cost}.");

        // Stored results may call a plan that serves nothing optimal, which is true of its cost and bound.
        bool optimal = Optimality.IsProven(instance, cost, bound);
        Require(
            result.Optimal == optimal || (optimal && !served.Contains(true)),
            $"With this cost and lowerBound, optimal should be {(optimal ? "true" : "false")}.");
        double? gap = SolveResult.GapBetween(cost, bound);
        bool gapHolds = gap == result.Gap || Math.Abs((gap - result.Gap) ?? double.NaN) <= 1e-15 + (gap * Figure.Allowance);
        Require(gapHolds, $"The gap is stated as {(object?)result.Gap ?? "null"}, but cost and lowerBound give {(object?)gap ?? "null"}.");
        try
        {
            double proven = prove(served);
            Require(bound <= proven, $"The lowerBound is stated as {bound}, but the certificate proves only {proven}.");

            // Sound routes and a sound proof cannot meet this way round, so it would show a fault in the verifier itself.
            Require(
                faults.Count > 0 || proven <= cost * (1 + (2 * Figure.Allowance)),
                $"The certificate gives {proven}, more than the routes cost.");
        }
        catch (InvalidDataException fault)
        {
            // A certificate for another problem explains all the other faults, so it goes first.
            faults.Insert(0, fault.Message);
        }
    }

    // The LP is not solved again, so its figures are held only against each other and against the routes.
    private void CheckPaper(Figure total)
    {
        if (result.Paper is not { } paper)
        {
            return;
        }

        Require(paper.Factor == 4 * instance.Vehicles.Count, $"The paper's factor is stated as {paper.Factor}, not 4 times the vehicles.");
        Require(
            result.Method != Method.Paper || total.Matches(paper.RouteCost),
            $"The paper's routeCost is stated as {paper.RouteCost}, but its routes cost {total}.");

        // The paper's routes make no reloads, and a way through one may be shorter than any that its LP knows.
        bool reloads = result.Routes.Any(route => SiteLookup.StopsOf(route).Any(stop => stop.Type == VisitType.Reload));
        Require(
            served.Contains(false) || reloads || paper.LpValue <= total.Approximate * LpAllowance,
            $"The paper's lpValue of {paper.LpValue} is above the routes' total of {total}.");
        Require(
            !paper.GuaranteeApplies || (paper.LpSolved && total.Approximate <= paper.RouteCost * LpAllowance
                && paper.RouteCost <= 2 * paper.ForestCost * LpAllowance
                && 2 * paper.ForestCost <= paper.Factor * paper.LpValue * LpAllowance),
            $"The paper's guarantee is said to apply, but needs a solved LP and cost <= routeCost <= 2 * forest <= factor * LP.");
    }
}
