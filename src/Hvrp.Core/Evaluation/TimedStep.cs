using Hvrp.Model;

namespace Hvrp.Evaluation;

/// <summary>
/// The start, a stop, a break or the end of a route whose windows and breaks are chosen. For a vehicle that leaves at d, it begins at
/// max(d + <see cref="Busy"/>, <see cref="Ready"/>) at the earliest, and earlier is never dearer.
/// </summary>
internal struct TimedStep
{
    public double Busy;
    public double Ready;
    public double Stay;

    /// <summary>The close of the window chosen for it.</summary>
    public double Closes;

    /// <summary>It is late after this; infinite if it cannot be.</summary>
    public double Due;
    public double LateCost;

    /// <summary>Null unless it is a break.</summary>
    public BreakRule? Break;

    /// <summary>The leg that it ends or lies on.</summary>
    public int Leg;

    /// <summary>The step that its leg leaves, and the least time since that one began.</summary>
    public int Origin;
    public double SinceOrigin;

    /// <summary>It begins no later if the vehicle leaves by this time, or is not late for it.</summary>
    public readonly double LatestFreeDeparture => double.MaxNative(Ready, Due) - Busy;

    public readonly double Begins(double departure) => double.MaxNative(departure + Busy, Ready);

    public readonly double LatenessCost(double departure) => Begins(departure) > Due ? LateCost * (Begins(departure) - Due) : 0;
}
