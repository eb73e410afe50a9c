namespace Hvrp.Evaluation;

/// <summary>The beginning of a schedule, with what the choices in it ask of the rest.</summary>
internal record struct ScheduleBranch
{
    /// <summary>How many steps it has.</summary>
    public int Steps;
    public int Leg;

    /// <summary>The step that the leg leaves, and the time of the breaks since.</summary>
    public int Origin;
    public double Rested;

    /// <summary>The first break that is neither taken nor skipped.</summary>
    public int NextBreak;
    public ScheduleMove Move;

    /// <summary>The first window to try for the next step.</summary>
    public int Window;

    /// <summary>The departures that it allows.</summary>
    public double Earliest, Latest;

    /// <summary>When the route must have ended, and the longest that it may last.</summary>
    public double EndsBy, Longest;

    /// <summary>Its steps' lateness costs no less.</summary>
    public double LateCost;

    /// <summary>For a later window: the last departure that the one before it suits, and the count of held pickups at that time.</summary>
    public double CoveredUntil;
    public long Holds;
}

/// <summary>What a <see cref="ScheduleBranch"/> does next.</summary>
internal enum ScheduleMove
{
    /// <summary>Decide whether to take the next break.</summary>
    Decide,

    /// <summary>Drive on, and take the next break on this leg or a later one.</summary>
    Drive,
    Rest,
    Arrive,
}
