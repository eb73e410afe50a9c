namespace Hvrp.Replanning.Past;

/// <summary>What can no longer be changed of one vehicle's day.</summary>
/// <param name="Visits">From its start. The new plan takes over when and where the last one ends. None if it has not set out.</param>
/// <param name="OnBoard">The targets and deliveries whose goods it has.</param>
internal sealed record VehiclePast(IReadOnlyList<Visit> Visits, IReadOnlyList<int> OnBoard)
{
    public static VehiclePast None { get; } = new([], []);

    public bool HasSetOut => Visits.Count > 0;

    /// <summary>True if it is home, or has been taken out after setting out.</summary>
    public bool HasEnded => Visits is [.., { Type: VisitType.End }];

    public bool IsUnderWay => HasSetOut && !HasEnded;
}

/// <summary>Where a day stands. A result records it, so that the verifier sees the same.</summary>
/// <param name="Now">The time.</param>
/// <param name="Vehicles">By vehicle of the day's instance.</param>
/// <param name="Unavailable">The vehicles that have been taken out.</param>
internal sealed record DayState(double Now, IReadOnlyList<VehiclePast> Vehicles, IReadOnlySet<int> Unavailable);
