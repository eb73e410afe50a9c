using Hvrp.Model;

namespace Hvrp.Certificates.Recount;

/// <summary>Checks the rules on which stops a vehicle may make, and in what order.</summary>
internal static class OrderCheck
{
    public static void Run(StatedRoute route)
    {
        var (instance, type, stops) = (route.Instance, route.Type, route.Stops);
        var capabilities = instance.Vehicles[route.Vehicle].Source.Capabilities;
        foreach (int target in route.Targets.Where(target => !type.CanServe[target]))
        {
            route.Report(instance.Targets[target].Requires.All(capabilities.Contains)
                ? (FormattableString)$"serves {instance.NameOf(target)}, which is pinned to another vehicle or barred to this one"
                : $"lacks a capability that {instance.NameOf(target)} requires");
        }

        route.Require(
            stops.Take(type.FirstStops.Length).SequenceEqual(type.FirstStops),
            $"does not begin with its firstStops {string.Join(", ", type.FirstStops.Select(target => instance.Targets[target].Id))}");
        route.Require(route.Targets.Any(), $"reloads but serves nothing");
        foreach (var uses in stops.Select((_, position) => route.ReloadAt(position)).OfType<ReloadPlace>().GroupBy(reload => reload.Entry))
        {
            route.Require(
                uses.Count() <= uses.First().Max, $"uses reloads[{uses.Key}] {uses.Count()} times, above its max of {uses.First().Max}");
        }

        CheckShipments(route);
        if (type.EndsEmpty)
        {
            var (from, to) = route.Between(Restores.Load).Last();
            bool PicksUp(int site) => site < instance.TargetCount && instance.Pickup.Any(amounts => amounts[site] > 0);
            route.Require(!stops[from..to].Any(PicksUp), $"ends with pickups on board, against its endsEmpty");
        }

        if (instance.Problem.DeliveriesFirst)
        {
            CheckBackhauls(route);
        }
    }

    private static void CheckShipments(StatedRoute route)
    {
        var instance = route.Instance;
        SortedSet<int> onBoard = [];
        foreach (int site in route.Targets)
        {
            if (instance.KindOf(site) == VisitType.Pickup)
            {
                onBoard.Add(site);
            }
            else if (instance.KindOf(site) == VisitType.Delivery && !onBoard.Remove(instance.PartnerOf(site)))
            {
                route.Report($"makes {instance.NameOf(site)} without having picked it up");
            }
        }

        foreach (int pickup in onBoard)
        {
            route.Report($"makes {instance.NameOf(pickup)} and does not deliver it afterwards");
        }
    }

    private static void CheckBackhauls(StatedRoute route)
    {
        bool IsTarget(int position) => position >= 0 && route.ReloadAt(position) is null;
        bool Has(double[][] loads, int position) => IsTarget(position) && loads.Any(amounts => amounts[route.Stops[position]] > 0);
        var (demand, pickup) = (route.Instance.Demand, route.Instance.Pickup);
        for (int i = 0; i < route.Stops.Length; i++)
        {
            route.Require(IsTarget(i - 1) || !Has(pickup, i), $"begins a trip with the backhaul at {route.Name(i)}");
            route.Require(!Has(pickup, i - 1) || !Has(demand, i), $"delivers to {route.Name(i)} after a backhaul");
        }
    }
}
