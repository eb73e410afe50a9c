namespace Hvrp;

/// <summary>What <see cref="SolveOptions.Balance"/> shares out evenly.</summary>
public enum BalanceMeasure
{
    /// <summary>Driving, setup and service. Waiting, breaks and reloads do not count.</summary>
    Time,

    /// <summary>The number of stops.</summary>
    Stops,
}
