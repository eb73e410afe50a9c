using System.Diagnostics;

namespace Hvrp.Model;

/// <summary>
/// How long one stage may work: by the clock, or by counted work so that runs repeat exactly. One iteration is the work
/// of about 10 microseconds on a current core, so that the schedule can share either kind out in the same way.
/// </summary>
internal sealed class WorkBudget
{
    public const double IterationsPerSecond = 100_000;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly CancellationToken cancellation;
    private readonly WorkBudget? parent;
    private double spent;

    /// <param name="seconds">The allowance; for counted work, iterations over <see cref="IterationsPerSecond"/>.</param>
    /// <param name="counted">True keeps the clock out of it.</param>
    /// <param name="cancellation">Ends the budget early. The stage then returns what it has; it does not throw.</param>
    public WorkBudget(double seconds, bool counted, CancellationToken cancellation = default) =>
        (Seconds, IsCounted, this.cancellation) = (seconds, counted, cancellation);

    private WorkBudget(WorkBudget parent, double seconds)
        : this(seconds, parent.IsCounted, parent.cancellation) => this.parent = parent;

    public double Seconds { get; }

    public bool IsCounted { get; }

    public double UsedSeconds => IsCounted ? spent / IterationsPerSecond : Stopwatch.GetElapsedTime(started).TotalSeconds;

    public double SecondsLeft => cancellation.IsCancellationRequested ? 0 : Math.Max(0, Seconds - UsedSeconds);

    /// <summary>From 0 to 1.</summary>
    public double Progress => Seconds > 0 ? 1 - (SecondsLeft / Seconds) : 1;

    public bool IsSpent => SecondsLeft <= 0;

    /// <summary>Reports work done, estimated from sizes and counts, never from time. Not thread-safe.</summary>
    public void Spend(double iterations)
    {
        spent += iterations;
        parent?.Spend(iterations);
    }

    /// <summary>
    /// A budget for a step that is no use unless it ends, so that it may take more than is left. Its work counts here too.
    /// </summary>
    public WorkBudget Overrun(double seconds) => new(this, seconds);

    /// <summary>A budget for one step, of at most what is left, whose work counts here too.</summary>
    public WorkBudget Part(double seconds) => new(this, Math.Min(seconds, SecondsLeft));
}
