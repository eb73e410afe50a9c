using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Model;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>The rows' positions for a map, with those marked that look wrong.</summary>
internal static class RowPoints
{
    public static List<RowPoint> Of(IEnumerable<RowReader> rows)
    {
        List<RowPoint> points = [];
        foreach (var row in rows.Where(row => row.Row.Number != Row.Given || row.Id == DepotChoice.GivenName))
        {
            foreach (var place in new[] { row.Place(""), row.Place("pickup.") }.Where(place => !ReferenceEquals(place, Addresses.Nowhere)))
            {
                if ((place?.Lat ?? place?.Y, place?.Lon ?? place?.X) is ({ } north, { } east) && double.IsFinite(north + east))
                {
                    points.Add(new(row.Id, $"{row.Kind}".ToLowerInvariant(), north, east, OnGlobe: place!.Lat is not null));
                }
            }
        }

        if (points.TrueForAll(point => point.OnGlobe))
        {
            foreach (var (index, doubt) in SureMistakes.FaultsOnGlobe([.. points.Select(point => (point.North, point.East))],
                namesFar: true))
            {
                points[index] = points[index] with { Doubt = doubt };
            }
        }

        return points;
    }
}
