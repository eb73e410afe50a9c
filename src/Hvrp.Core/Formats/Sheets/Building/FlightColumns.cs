using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Reads the columns about batteries, climbing and the wind.</summary>
internal static class FlightColumns
{
    private static readonly string[] CompassPoints =
        ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"];

    public static Vehicle AddTo(Vehicle vehicle, RowReader row, Scale scale, ReadContext context)
    {
        if (context.ReadsAsEarlier)
        {
            return vehicle with { MaxDuration = vehicle.MaxDuration ?? row.Number("endurance") };
        }

        var travel = vehicle.Travel;
        bool flies = row.Flag("flies") ?? Aircraft.Flies(row.Layout, row.Row);
        var model = travel.Model ?? (travel.TurnRadius > 0 ? TravelModel.Dubins : null);
        double metres = scale.Length?.Size ?? 1;
        return vehicle with
        {
            Travel = travel with { Flies = flies, Model = model, PrefersRoads = travel.PrefersRoads && !flies && model is null },
            Endurance = row.Number("endurance"),
            Reserve = ReserveOf(row),
            ClimbRate = row.Number("climbRate") * metres,
            DescentRate = row.Number("descentRate") * metres,
        };
    }

    /// <summary>There is one wind, so the rows that give it must agree.</summary>
    public static Wind? WindOf(IEnumerable<RowReader> rows)
    {
        Wind? wind = null;
        foreach (var row in rows.Where(row => (row.Filled("wind.speed") ?? row.Filled("wind.from")) is not null))
        {
            var (speed, from) = (row.Number("wind.speed"), BearingOf(row));
            if (speed is null || (from is null && speed != 0))
            {
                row.Fail("wind", "The wind needs both its speed and where it blows from, in degrees or as a point such as SW.");
                continue;
            }

            var own = new Wind { Speed = speed.Value, From = from ?? 0 };
            if ((wind ??= own) != own)
            {
                row.Fail("wind", "The wind differs from that of an earlier row, and Hvrp has no rule for a wind that varies.");
            }
        }

        return wind;
    }

    private static double? BearingOf(RowReader row) => row.Text("wind.from") is not { } text ? null
        : Array.IndexOf(CompassPoints, text.ToUpperInvariant()) is >= 0 and var point ? point * 360.0 / CompassPoints.Length
        : NumberText.Parse(text.TrimEnd('°', ' '), '.');

    /// <summary>20, 20% and 0.2 are all a fifth.</summary>
    private static double ReserveOf(RowReader row)
    {
        if (row.Filled("reserve") is not { } field)
        {
            return 0;
        }

        string text = row.CellOf(field)!.Text;
        if (field.Unit is not null || NumberText.Parse(text.TrimEnd('%', ' ').Replace(',', '.'), '.') is not { } number)
        {
            row.Fail(field, $"Must be a share of the battery, such as 20%, but is {Quote($"{text} {field.Unit?.Symbol}".Trim())}.");
            return 0;
        }

        return number >= 1 || text.EndsWith('%') ? number / 100 : number;
    }
}
