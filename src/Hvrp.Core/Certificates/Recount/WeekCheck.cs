using Hvrp.Model;

namespace Hvrp.Certificates.Recount;

/// <summary>Recounts the rules that span days, from the names in the result and the problem as it was given.</summary>
internal static class WeekCheck
{
    public static IEnumerable<FormattableString> Faults(Instance instance, SolveResult result) => instance.Week is { } week
        ? [.. VisitFaults(instance, week, result), .. DurationFaults(week, result), .. BalanceFaults(instance, result)]
        : [];

    private static IEnumerable<FormattableString> VisitFaults(Instance instance, Week week, SolveResult result)
    {
        var routesTo = result.Routes.SelectMany(route => SiteLookup.StopsOf(route).Select(stop => (Stop: (stop.Type, stop.Id), route)))
            .ToLookup(visit => visit.Stop, visit => visit.route);
        return from customer in week.Customers
               let kind = instance.KindOf(customer.Copies[0])
               let routes = routesTo[(kind, customer.Source.Id)].ToArray()
               where routes.Length > 0
               from fault in VisitFaults(customer.Source, Instance.NameOf(kind, customer.Source.Id), routes)
               select fault;
    }

    private static IEnumerable<FormattableString> VisitFaults(Target stop, string name, Route[] routes)
    {
        var days = routes.Select(route => route.Day ?? "").ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (days.Count != stop.VisitCount)
        {
            yield return $"The {name} is visited on {days.Count} day(s), but needs {stop.VisitCount} or none.";
        }
        else if (stop.Patterns.Count > 0 && !stop.Patterns.Any(pattern => days.SetEquals(pattern.Select(day => day.Trim()))))
        {
            yield return $"The {name} is visited on {string.Join(", ", days)}, which is none of its patterns.";
        }

        if (stop.SameVehicle && routes.Select(route => route.Vehicle).Distinct().ToArray() is { Length: > 1 } vehicles)
        {
            yield return $"The {name} has to keep one vehicle, but is visited by {string.Join(", ", vehicles)}.";
        }
    }

    private static IEnumerable<FormattableString> BalanceFaults(Instance instance, SolveResult result)
    {
        if (instance.Problem.Balance is not { } balance)
        {
            yield break;
        }

        foreach (var routes in result.Routes.Where(route => route.Stops.Count > 0).GroupBy(route => route.Vehicle))
        {
            var share = routes.Select(route => balance.Measure == BalanceMeasure.Stops
                ? Figure.Of(route.Stops.Count)
                : WorkOf(instance, route))
                .Aggregate(Figure.Zero, (sum, own) => sum + own);
            if (share.Exceeds(balance.Cap))
            {
                yield return $"Vehicle {routes.Key} has {share} over all days, above the balance's cap of {balance.Cap}.";
            }
        }
    }

    // A route that cannot be counted has a fault of its own.
    private static Figure WorkOf(Instance instance, Route claims)
    {
        var lookup = SiteLookup.Of(instance);
        int vehicle = lookup.Vehicle(claims);
        if (vehicle == SiteLookup.Unknown || lookup.Planned(claims) is var planned && planned.Stops.Contains(SiteLookup.Unknown)
            || (planned.Headings?.Length ?? planned.Stops.Length + 2) != planned.Stops.Length + 2)
        {
            return Figure.Zero;
        }

        var route = new StatedRoute(instance, vehicle, claims, planned.Stops, _ => { });
        var driving = Figure.Sum(route.Type.TravelTime is { } time ? Legs.Of(route.Type, time, planned).Where(double.IsFinite) : []);
        return Enumerable.Range(0, planned.Stops.Length).Where(position => route.ReloadAt(position) is null).Select(route.Stay)
            .Aggregate(driving, (sum, stay) => sum + stay);
    }

    // Each route's stated duration is held to its schedule by the check of that route.
    private static IEnumerable<FormattableString> DurationFaults(Week week, SolveResult result)
    {
        var routesOf = result.Routes.Where(route => route.Stops.Count > 0).ToLookup(route => route.Vehicle);
        foreach (var driver in week.Drivers.Where(driver => double.IsFinite(driver.MaxTotalDuration)))
        {
            if (routesOf[driver.Id].Any(route => route.Duration is null))
            {
                yield return $"Vehicle {driver.Id} has a maxTotalDuration, so each of its routes needs a duration.";
            }
            else if (Figure.Sum(routesOf[driver.Id].Select(route => route.Duration ?? 0)) is var total
                && total.Exceeds(driver.MaxTotalDuration))
            {
                yield return $"Vehicle {driver.Id} works {total} over all days, above its maxTotalDuration of {driver.MaxTotalDuration}.";
            }
        }
    }
}
