using System.Text.RegularExpressions;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Values;
using NetTopologySuite.Algorithm;
using static Hvrp.Model.Validation.Wording;
using Coordinate = NetTopologySuite.Geometries.Coordinate;

namespace Hvrp.Formats.Geo;

/// <summary>Collects a map's polygons and circles, and tells from their labels which are zones and which is the fence.</summary>
/// <param name="item">What the format calls a shape.</param>
/// <param name="context">The file.</param>
internal sealed partial class MapAreas(string item, ReadContext context)
{
    // The properties that say what a shape is, the surest first.
    private static readonly string[] Kinds = ["type", "kind", "category", "class", "role", "layer"];
    private static readonly string[] Names = ["name", "id", "title", "label", "number"];

    private readonly List<Area> areas = [];

    private enum Role
    {
        Unknown,
        NoFly,
        NoGo,
        Fence,

        /// <summary>An area to be worked, which restricts nothing.</summary>
        Work,
    }

    /// <summary>Adds a polygon: its outline, then its holes.</summary>
    public void Add(int number, IReadOnlyList<Place[]> rings, IReadOnlyList<(string Name, Cell? Value)> properties)
    {
        var zone = Describe(number, properties) with { Polygon = rings is [var outline, ..] ? outline : [] };
        areas.Add(new(zone, RoleOf(properties, [.. Kinds, .. Names]), [.. rings.Skip(1)]));
    }

    /// <summary>
    /// Takes a point that is marked as a zone or fence, whose property <c>radius</c> makes it a circle. False for any other.
    /// </summary>
    public bool TakesCircle(int number, Place centre, IReadOnlyList<(string Name, Cell? Value)> properties)
    {
        // A stop may well be called "Restricted gate", so a name counts only beside a radius.
        bool hasRadius = Value(properties, "radius", "radius(m)", "radiusm") is not null;
        var role = RoleOf(properties, hasRadius ? [.. Kinds, .. Names] : Kinds);
        if (role is Role.Unknown or Role.Work || (!hasRadius && role != Role.NoFly))
        {
            return false;
        }

        var zone = Describe(number, properties);
        if (!hasRadius)
        {
            context.Errors.Add(WithId(zone.Source!, zone.Id), "A point that marks a zone needs the property radius, in metres.");
        }

        areas.Add(new(zone with { Centre = centre, Radius = Metres(zone, properties, "radius") ?? 1 }, role, []));
        return true;
    }

    /// <summary>The problem with the zones and the fence. Polygons that are neither are named in a warning.</summary>
    public Problem AddTo(Problem problem)
    {
        bool anyFlies = problem.Vehicles.Any(vehicle => vehicle.Travel.Flies);
        Area[] guessed =
            [.. areas.Where(area => area.Role == Role.Unknown && (area.Zone.For is not null || (anyFlies && MayBeZone(area, problem))))];
        Area[] fences = [.. areas.Where(area => area.Role == Role.Fence)];
        Area[] zones = [.. areas.Where(area => area.Role is Role.NoFly or Role.NoGo), .. guessed];
        Warn(guessed.Where(area => area.Zone.For is null), "These polygons do not say what they are, and were taken as no-fly zones");
        Warn(zones.Where(area => area.Holes.Length > 0), "The holes of these zones count as part of them");
        Warn(
            areas.Except(zones).Except(fences),
            "Only points, zones and a fence are read. To use these polygons, give them the type no-fly or fence");
        if (fences is [_, var second, ..])
        {
            context.Errors.Add(
                WithId(second.Zone.Source!, second.Zone.Id), $"There is a fence already, at {fences[0].Zone.Source}. Keep one.");
        }

        var holes = fences.SelectMany(fence => fence.Holes.Select(hole =>
            fence.Zone with { Id = $"hole in {fence.Zone.Id}", Polygon = hole, For = fence.Zone.Scope(isFence: true) }));
        static Zone Scoped(Area area) => area.Role == Role.NoGo ? area.Zone with { For = area.Zone.For ?? ZoneScope.All } : area.Zone;
        return problem with
        {
            Zones = [.. zones.Select(Scoped), .. holes],
            Fence = fences.FirstOrDefault()?.Zone,
        };
    }

    // A polygon round a depot, or round most stops, is the site and not a zone on it.
    private static bool MayBeZone(Area area, Problem problem)
    {
        static Coordinate At(Place place) => new(place.Lon ?? 0, place.Lat ?? 0);
        Coordinate[] ring = [.. area.Zone.Polygon.Concat(area.Zone.Polygon.Take(1)).Select(At)];
        bool Holds(Place? place) => place is not null && PointLocation.IsInRing(At(place), ring);
        return !problem.Vehicles.Any(vehicle => Holds(vehicle.Depot))
            && 2 * problem.Stops().Count(stop => Holds(stop.Place)) <= problem.Stops().Count();
    }

    private static Cell? Value(IReadOnlyList<(string Name, Cell? Value)> properties, params string[] keys) => keys
        .SelectMany(key => properties.Where(property => FieldName.Key(property.Name) == key)).Select(property => property.Value)
        .FirstOrDefault(cell => cell is not null);

    private static Role RoleOf(IReadOnlyList<(string Name, Cell? Value)> properties, string[] keys) => keys
        .Select(key => Value(properties, key)?.Text switch
        {
            null => Role.Unknown,
            var text when NoFlyWords().IsMatch(text) => Role.NoFly,
            var text when NoGoWords().IsMatch(text) => Role.NoGo,
            var text when FenceWords().IsMatch(text) => Role.Fence,
            var text => WorkWords().IsMatch(text) ? Role.Work : Role.Unknown,
        })
        .FirstOrDefault(role => role != Role.Unknown);

    [GeneratedRegex(@"\b(no[-_ ]?(fly|flight|drone)|nfz|frz|restricted|prohibited|forbidden|exclusion|flugverbot)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoFlyWords();

    [GeneratedRegex(@"\b(no[-_ ]?go\b|keep[-_ ]?out|obstacle)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoGoWords();

    [GeneratedRegex(@"\b((geo[-_ ]?)?fence|inclusion|keep[-_ ]?in)s?\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FenceWords();

    [GeneratedRegex(@"\b(survey|coverage|mapping|aoi|delivery|service)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WorkWords();

    private void Warn(IEnumerable<Area> some, string text)
    {
        if (some.Select(area => area.Zone.Id).Distinct().ToArray() is [_, ..] ids)
        {
            context.Warn($"{text}: {Listed(ids)}.");
        }
    }

    private Zone Describe(int number, IReadOnlyList<(string Name, Cell? Value)> properties)
    {
        var zone = new Zone { Id = Value(properties, Names)?.Text ?? $"{item} {number}", Source = $"{item} {number}" };
        string? given = Value(properties, "for")?.Text;
        ZoneScope? scope = FieldName.Key(given ?? "") switch
        {
            "air" => ZoneScope.Air,
            "ground" => ZoneScope.Ground,
            "all" => ZoneScope.All,
            _ => null,
        };
        if (given is not null && scope is null)
        {
            context.Errors.Add(WithId(zone.Source, zone.Id), $"{Quote(given)} is not known. A zone is for air, ground or all.");
        }

        return zone with { Margin = Metres(zone, properties, "margin") ?? 0, For = scope };
    }

    private double? Metres(Zone zone, IReadOnlyList<(string Name, Cell? Value)> properties, string key)
    {
        var cell = Value(properties, key, $"{key}(m)", $"{key}m");
        double? metres = cell is null ? null : cell.Number ?? NumberText.Parse(cell.Text.TrimEnd('m', ' '), '.');
        if (cell is not null && metres is null)
        {
            context.Errors.Add(WithId(zone.Source!, zone.Id), $"The {key} must be a number of metres, but is {Quote(cell.Text)}.");
        }

        return metres;
    }

    private sealed record Area(Zone Zone, Role Role, Place[][] Holes);
}
