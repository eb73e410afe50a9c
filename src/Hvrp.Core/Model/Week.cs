namespace Hvrp.Model;

/// <summary>
/// What joins the days of a problem that has several. Its instance has a copy of each stop for each day on which it may be visited,
/// and a vehicle for each driver and working day. A copy can be served only by the vehicles of its day.
/// </summary>
/// <remarks>
/// A copy that some pattern does without is optional, with a prize of 0. So a bound that knows nothing of patterns is still true.
/// </remarks>
internal sealed class Week
{
    /// <summary>The problem as it was given, without copies.</summary>
    public required Problem Source { get; init; }

    /// <summary>One for each of the source's <see cref="Problem.Stops"/>. The two ends of a shipment have the same days.</summary>
    public required Customer[] Customers { get; init; }

    /// <summary>By target: a position in <see cref="Customers"/>.</summary>
    public required int[] CustomerOf { get; init; }

    /// <summary>One for each of the source's vehicles, with counts expanded.</summary>
    public required Driver[] Drivers { get; init; }

    /// <summary>By vehicle: a position in <see cref="Drivers"/>.</summary>
    public required int[] DriverOf { get; init; }

    public IReadOnlyList<string> Days => Source.Days;

    /// <summary>True if some customer's days are still to be chosen.</summary>
    public bool HasChoices => Customers.Any(customer => customer.HasChoice);

    /// <summary>True if it matters who drives a route, so that vehicles of one type cannot swap routes.</summary>
    public bool TiesDrivers => Customers.Any(customer => customer.KeepsDriver)
        || Drivers.Any(driver => double.IsFinite(driver.MaxTotalDuration));
}
