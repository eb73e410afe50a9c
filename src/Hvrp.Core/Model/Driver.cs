namespace Hvrp.Model;

/// <summary>One vehicle over all days of a <see cref="Week"/>.</summary>
/// <param name="Id">The id that its routes have.</param>
/// <param name="Vehicles">Positions in <see cref="Instance.Vehicles"/>: one for each working day, in order.</param>
/// <param name="MaxTotalDuration">Limits the sum of its routes' durations. Infinite if it is not set.</param>
internal sealed record Driver(string Id, int[] Vehicles, double MaxTotalDuration);
