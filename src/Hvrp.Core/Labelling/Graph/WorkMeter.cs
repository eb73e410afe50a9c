namespace Hvrp.Labelling.Graph;

/// <summary>Counts the labelling's work in steps of two to three nanoseconds, so that a limit means the same on every machine.</summary>
/// <param name="limit">The most steps.</param>
/// <param name="isOutOfTime">Ends the work sooner, where a clock counts too.</param>
internal sealed class WorkMeter(long limit, Func<bool>? isOutOfTime = null)
{
    public long Steps { get; private set; }

    public bool IsSpent => Steps > limit || isOutOfTime?.Invoke() == true;

    public void Add(long steps) => Steps += steps;
}
