using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>Warns of input that is valid, but that nobody means.</summary>
internal static class SureMistakes
{
    private const int MostNamed = 10;

    /// <summary>About 200 km.</summary>
    private const double FarDegrees = 2;

    /// <summary>Routers write the largest 32-bit number, signed or not, where they find no way.</summary>
    private static readonly double[] NoWay = [int.MaxValue, uint.MaxValue];

    public static IEnumerable<string> InPlaces(Problem problem, Locator locate)
    {
        List<(Part Part, int Index, string Id, Place Place)> items =
        [
            .. problem.Targets.Select((target, index) => (Part.Target, index, target.Id, target.Place)),
            .. problem.Shipments.Select((shipment, index) => (Part.Pickup, index, shipment.Pickup.Id, shipment.Pickup.Place)),
            .. problem.Shipments.Select((shipment, index) => (Part.Delivery, index, shipment.Delivery.Id, shipment.Delivery.Place)),
            .. problem.Vehicles.SelectMany((vehicle, index) =>
                new[] { vehicle.Depot, vehicle.End }.OfType<Place>().Distinct().Select(place => (Part.Vehicle, index, vehicle.Id, place))),
        ];
        var onGlobe = items.FindAll(item => item.Place is { Lat: not null, Lon: not null });
        var faults = FaultsOnGlobe([.. onGlobe.Select(item => (item.Place.Lat!.Value, item.Place.Lon!.Value))]).ToList();
        foreach (var (at, fault) in faults.Take(MostNamed))
        {
            yield return $"{WithId(locate(onGlobe[at].Part, onGlobe[at].Index, ""), onGlobe[at].Id)}: {fault}";
        }

        if (faults.Count > MostNamed)
        {
            yield return $"{faults.Count - MostNamed} more positions look as wrong.";
        }

        if (items.Count > 1 && problem.Vehicles.Any(vehicle => vehicle.Travel is { UsesMatrices: false, Rule: not DistanceRule.Geo })
            && AreDegrees([.. items.Select(item => item.Place)]))
        {
            var (part, index, id, place) = items[0];
            yield return $"{WithId(locate(part, index, ""), id)}: x {Show(place.X!.Value)} and y {Show(place.Y!.Value)} look like degrees, "
                + "as do all other places, but are read as lengths on a plane. Give longitude and latitude as lon and lat.";
        }
    }

    /// <summary>Names two different places whose distance is rounded to 0, if there are any.</summary>
    public static IEnumerable<string> InRounding(Problem problem, Rounding rounding)
    {
        if (rounding == Rounding.None
            || !problem.Vehicles.Any(vehicle => vehicle.Travel is { UsesMatrices: false, IsCurved: false, Rule: default(DistanceRule) }))
        {
            yield break;
        }

        // Places this near each other lie in the same or a neighbouring cell of a grid.
        double least = rounding == Rounding.Nearest ? 0.5 : 0.1;
        Dictionary<(double, double), List<(string Id, double X, double Y)>> grid = [];
        var places = problem.Stops().Select(stop =>
            (stop.Id, Place: (Place?)stop.Place)).Concat(problem.Vehicles.Select(vehicle => (vehicle.Id, Place: vehicle.Depot)));
        foreach (var (id, x, y) in places.Where(item => item.Place?.X is not null).Select(item =>
            (item.Id, item.Place!.X!.Value, item.Place.Y!.Value))
            .DistinctBy(item => (item.Item2, item.Item3)))
        {
            var (column, row) = (Math.Floor(x / least), Math.Floor(y / least));
            var near = Enumerable.Range(0, 9).SelectMany(k => grid.GetValueOrDefault((column + (k % 3) - 1, row + (k / 3) - 1)) ?? []);
            if (near.FirstOrDefault(other => double.Hypot(other.X - x, other.Y - y) < least).Id is { } neighbour)
            {
                yield return $"Rounding makes short legs 0, such as that between {Quote(neighbour)} and {Quote(id)}. The option rounding "
                    + $"none keeps their length.";
                yield break;
            }

            grid[(column, row)] = [.. grid.GetValueOrDefault((column, row)) ?? [], (id, x, y)];
        }
    }

    /// <summary>Names the first leg of each route that drives an entry of a matrix that stands for "no way".</summary>
    public static IEnumerable<string> InPlan(Instance instance, Plan plan) => plan.Routes.SelectMany((route, vehicle) =>
    {
        // Only the user's own matrices are looked at. A router's tables have nulls, and their rows have no index.
        var (type, travel) = (instance.TypeOf(vehicle), instance.Vehicles[vehicle].Source.Travel);
        List<TravelMatrix> matrices = travel.Roads is null ? [.. travel.Matrices] : [];
        int[] path = route.Stops.Length == 0 || matrices.Count == 0 ? [] : [type.Start, .. route.Stops, type.End];
        string Name(int site) => site < instance.TargetCount ? Quote(instance.Targets[site].Id) : "its depot";
        return path.Zip(path.Skip(1)).Where(leg => leg.First != Instance.Nowhere && leg.Second != Instance.Nowhere)
            .SelectMany(leg => matrices.Select(matrix =>
                (leg, Value: matrix[instance.Sites[leg.First].Index!.Value, instance.Sites[leg.Second].Index!.Value])))
            .Where(entry => NoWay.Contains(entry.Value)).Take(1)
            .Select(entry => $"{Quote(instance.Vehicles[vehicle].Id)} drives from {Name(entry.leg.First)} to {Name(entry.leg.Second)}, "
                + $"where the matrix has "
                + $"{(long)entry.Value}. Routers write that for \"no way\"; write null there to forbid the leg.");
    }).Take(MostNamed);

    /// <param name="places">All of one problem.</param>
    /// <param name="namesFar">True also names a place that is only far from the others, which may be right.</param>
    public static IEnumerable<(int Index, string Fault)> FaultsOnGlobe((double Lat, double Lon)[] places, bool namesFar = false)
    {
        static double Median(IEnumerable<double> values) => values.Order().ToList() is [_, ..] sorted ? sorted[sorted.Count / 2] : 0;
        var others = places.Where(place => place != (0, 0)).ToList();
        var (lat, lon) = (Median(others.Select(place => place.Lat)), Median(others.Select(place => place.Lon)));
        double Away(double north, double east) => double.Hypot(north - lat, Math.IEEERemainder(east - lon, 360));
        double usual = Median(others.Select(place => Away(place.Lat, place.Lon))), far = Math.Max(FarDegrees / 4, 10 * usual);
        foreach (var (index, place) in places.Index().Where(entry => Away(entry.Item.Lat, entry.Item.Lon) > far))
        {
            if (place == (0, 0) && Away(0, 0) > FarDegrees)
            {
                yield return (index,
                    "The position 0, 0 is in the Atlantic, far from all others. Geocoders write it for an address that they cannot find.");
            }
            else if (Away(place.Lon, place.Lat) < Math.Min(far, Away(place.Lat, place.Lon) / 4))
            {
                yield return (index,
                    $"Latitude {Show(place.Lat)} and longitude {Show(place.Lon)} are far from all others, and near them if swapped.");
            }
            else if (namesFar)
            {
                yield return (index, "It is far from all others.");
            }
        }
    }

    /// <summary>Numbers with decimals, in the range of degrees, within a few units of each other and far from the origin.</summary>
    private static bool AreDegrees(Place[] places)
    {
        if (!places.All(place => place is { X: >= -180 and <= 180, Y: >= -180 and <= 180 }))
        {
            return false;
        }

        double extent = Math.Max(places.Max(p => p.X!.Value) - places.Min(p => p.X!.Value), places.Max(p => p.Y!.Value) - places.Min(p =>
            p.Y!.Value));
        static bool IsFine(double? value) => Math.Abs((value!.Value * 10) - Math.Round(value.Value * 10)) > 1e-6;
        return extent is > 0 and < 2 * FarDegrees && double.Hypot(places[0].X!.Value, places[0].Y!.Value) > Math.Max(FarDegrees, 5 * extent)
            && 2 * places.Count(place => IsFine(place.X) || IsFine(place.Y)) >= places.Length;
    }
}
