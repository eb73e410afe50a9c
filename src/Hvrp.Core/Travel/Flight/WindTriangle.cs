using Hvrp.Geometry;

namespace Hvrp.Travel.Flight;

/// <summary>
/// How far an aircraft flies through the air to cover a straight line over the ground. That air distance, over the airspeed, is the
/// time. The default is still air.
/// </summary>
/// <param name="Drift">The wind's velocity over the airspeed.</param>
internal readonly record struct WindTriangle(Point Drift)
{
    public bool IsStill => Drift == default;

    /// <summary>True if the aircraft is faster than the wind, and so can follow every track.</summary>
    public bool CanGoUpwind => Spare > 0;

    private double Spare => 1 - Drift.Dot(Drift);

    /// <summary>For a line of this true length and this step on the chart. Infinite if the aircraft cannot follow it.</summary>
    public double AirDistance(double length, Point step)
    {
        if (CanGoUpwind)
        {
            return OneWay(Mean(length, step), step);
        }

        double tailwind = Drift.Dot(step), square = (Spare * length * length) + (tailwind * tailwind);
        return length == 0 ? 0 : tailwind > 0 && square >= 0 ? length * length / (tailwind + Math.Sqrt(square)) : double.PositiveInfinity;
    }

    /// <summary>Where it <see cref="CanGoUpwind"/>: the mean air distance of a line and of its way back. This is a norm.</summary>
    public double Mean(double length, Point step)
    {
        double tailwind = Drift.Dot(step);
        return IsStill ? length : Math.Sqrt((Spare * length * length) + (tailwind * tailwind)) / Spare;
    }

    /// <summary>
    /// The air distance of any way with this <see cref="Mean"/>. What the wind gives or takes depends only on the way's ends.
    /// </summary>
    public double OneWay(double mean, Point step) => Math.Max(0, mean - (Drift.Dot(step) / Spare));

    /// <summary>Where it <see cref="CanGoUpwind"/>: the angle that the nose points at, to move in this direction of length 1.</summary>
    public double NoseFor(Point track) => ((1 / AirDistance(1, track) * track) - Drift).Angle;
}
