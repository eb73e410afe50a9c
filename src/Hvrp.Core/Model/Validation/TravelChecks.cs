using Hvrp.Travel;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>A vehicle's travel model must have the data that its costs and limits are measured by.</summary>
internal sealed class TravelChecks
{
    /// <summary>Curves are computed in units of the radius; below this, coordinates in those units lose their meaning.</summary>
    private const double LeastTurnRadius = 1e-6;

    /// <summary>A curved leg exceeds the straight one by less than this many radii.</summary>
    private const double RadiiOfDetour = 15;

    private readonly HashSet<TravelMatrix> seen = [];
    private readonly HashSet<RoadTables> seenRoads = [];
    private long cells;

    public static string TooManyCells => ProblemValidator.TooMany("cells in all matrices together", (int)InputLimits.MatrixCells);

    public static string TooWide => ProblemValidator.TooMany("places in one matrix", InputLimits.MatrixSize);

    public static string BadCell(double value) => value > InputLimits.Magnitude
        ? $"{Show(value)} is above the limit of {Show(InputLimits.Magnitude)}. In JSON, null marks a pair that cannot be driven."
        : $"Must be a number that is not negative, but is {Show(value)}.";

    public static void CheckLongestLeg(Subject subject, Vehicle vehicle, PlaceChecks places)
    {
        var travel = vehicle.Travel;
        double distance = travel.UsesMatrices ? travel.Matrix?.Largest ?? 0 : places.Extent + (RadiiOfDetour * (travel.TurnRadius ?? 0));
        double time = (travel.Durations?.Largest ?? distance) / (vehicle.Speed ?? 1);
        double cost = travel.Costs?.Largest ?? ((travel.CostPerUnit * distance) + (travel.CostPerTime * time));
        if (Math.Max(cost, time) > InputLimits.Magnitude)
        {
            subject.Fail("", $"One leg can {(cost >= time ? "cost" : "take")} up to {Show(Math.Max(cost, time))}. "
                + $"Above {Show(InputLimits.Magnitude)} sums lose their precision: use larger units.");
        }
    }

    public void Check(Subject subject, Vehicle vehicle, PlaceChecks places, bool stopsHaveTimes)
    {
        var travel = vehicle.Travel;
        subject.Amount("travel.costPerUnit", travel.CostPerUnit);
        subject.Amount("travel.costPerTime", travel.CostPerTime);
        subject.Positive("travel.turnRadius", travel.TurnRadius, LeastTurnRadius, InputLimits.Magnitude);
        if (travel.IsCurved != travel.TurnRadius.HasValue)
        {
            subject.Fail("travel.turnRadius", travel.IsCurved
                ? "Is missing: the models dubins and reeds-shepp need a turning radius."
                : "Only the models dubins and reeds-shepp have a turning radius. Choose one of them, or remove it.");
        }

        if (travel is { Profile: not null, Model: not TravelModel.Road, PrefersRoads: false })
        {
            subject.Fail("travel.profile", "Only the model road has a profile. Choose that model, or remove it.");
        }

        if (travel.Roads is { } roads && seenRoads.Add(roads) && !roads.Covers(places.All))
        {
            subject.Fail("travel", "Its roads were measured for other places. Measure the problem as it was read, after changing it.");
        }

        if (travel.UsesMatrices)
        {
            CheckMatrices(subject, vehicle, stopsHaveTimes);
        }
        else if (Mismatch(travel, places) is { } mismatch)
        {
            subject.Fail("travel.model", mismatch);
        }
    }

    private static string? Mismatch(TravelProfile travel, PlaceChecks places) => travel.Model switch
    {
        { } model when !Enum.IsDefined(model) => "Is not a travel model.",
        _ when travel.Roads is null && travel.Matrices.Any() =>
            "This model does not use the matrix that is given. Choose the model matrix, or remove it.",
        TravelModel.Euclidean or TravelModel.Manhattan when places.IsGeographic =>
            "This model needs x and y. For lat and lon use great-circle.",
        TravelModel.GreatCircle or TravelModel.Road when places.IsPlanar => "This model needs lat and lon. For x and y use euclidean.",
        _ => null,
    };

    private void CheckMatrices(Subject subject, Vehicle vehicle, bool stopsHaveTimes)
    {
        var travel = vehicle.Travel;
        if (!travel.Matrices.Any())
        {
            subject.Fail("travel.matrix", "Is missing: the model matrix needs a matrix.");
            return;
        }

        void Needs(bool used, string field, bool known, string data)
        {
            if (used && !known)
            {
                subject.Fail(field, $"Cannot be measured: the vehicle has no matrix of {data}.");
            }
        }

        bool distances = travel.Matrix is not null, times = distances || travel.Durations is not null;
        Needs(travel is { Costs: null, CostPerUnit: > 0 }, "travel.costPerUnit", distances, "distances");
        Needs(travel is { Costs: null, CostPerTime: > 0 }, "travel.costPerTime", times, "durations");
        Needs(vehicle.MaxDistance is not null, "maxDistance", distances, "distances");
        Needs(vehicle.MaxDuration is not null, "maxDuration", times, "durations");
        Needs(vehicle.MaxTravelTime is not null, "maxTravelTime", times, "durations");
        Needs(vehicle.MaxTotalDuration is not null, "maxTotalDuration", times, "durations");
        Needs(vehicle.ShiftByDay.Count > 0, "shiftByDay", times, "durations");
        Needs(vehicle.Shift is not null, "shift", times, "durations");
        Needs(vehicle.Breaks.Count > 0, "breaks", times, "durations");
        Needs(vehicle.CostPerTime > 0, "costPerTime", times, "durations");
        Needs(vehicle.Overtime.Count > 0, "overtime", times, "durations");
        if (stopsHaveTimes && !times)
        {
            subject.Fail("travel.matrix", "The stops have time windows, but the vehicle has no matrix of durations to keep them by.");
        }

        foreach (var matrix in travel.Matrices.Where(seen.Add))
        {
            cells += (long)matrix.Size * matrix.Size;
            if (matrix.Size > InputLimits.MatrixSize || cells > InputLimits.MatrixCells)
            {
                subject.Fail("travel.matrix", matrix.Size > InputLimits.MatrixSize ? TooWide : TooManyCells);
            }
            else if (matrix.FirstBadCell is var (from, to))
            {
                subject.Fail($"travel.matrix[{from}][{to}]", BadCell(matrix[from, to]));
            }
        }
    }
}
