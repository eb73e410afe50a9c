using static System.FormattableString;

namespace Hvrp;

/// <summary>What a problem's numbers mean to people. It changes how they are shown, never a plan.</summary>
/// <remarks>It also turns times of day, moments and time spans into the problem's numbers, and back.</remarks>
public sealed record Units
{
    private const double SecondsPerDay = 86_400;

    /// <summary>Null where the input does not say. Distances between latitudes and longitudes are always in metres.</summary>
    public double? MetresPerDistance { get; init; }

    /// <summary>Null where the input does not say. Beside a clock, that means seconds.</summary>
    public double? SecondsPerTime { get; init; }

    /// <summary>True if times count from a midnight, and so read as times of day. An <see cref="Origin"/> implies it.</summary>
    public bool HasClock { get => field || Origin is not null; init; }

    /// <summary>The midnight of time 0, where the input gives dates.</summary>
    public DateTimeOffset? Origin { get; init; }

    /// <summary>By dimension: a word such as "kg" or "pallets". May be shorter than the loads.</summary>
    public IReadOnlyList<string?> Loads { get; init; } = [];

    /// <summary>A sign or a code, such as "£" or "EUR". Null where the input does not say.</summary>
    public string? Currency { get; init; }

    private double Seconds => SecondsPerTime ?? 1;

    private DateTimeOffset KnownOrigin => Origin ?? throw new InvalidOperationException("Moments need the units to have an Origin.");

    /// <summary>A length of time as a number, such as for <see cref="Target.Service"/>.</summary>
    public double TimeOf(TimeSpan span) => span.TotalSeconds / Seconds;

    /// <summary>A window between two times of day. One that closes before it opens ends on the next day.</summary>
    public TimeWindow WindowOf(TimeOnly from, TimeOnly to) => new(TimeOf(from.ToTimeSpan()), TimeOf(from.ToTimeSpan() + (to - from)));

    /// <summary>A window between two moments.</summary>
    /// <exception cref="InvalidOperationException">There is no <see cref="Origin"/>.</exception>
    public TimeWindow WindowOf(DateTimeOffset from, DateTimeOffset to) => new(TimeOf(from - KnownOrigin), TimeOf(to - KnownOrigin));

    /// <summary>A duration, or the time since the first midnight, such as of <see cref="Visit.Arrival"/>.</summary>
    public TimeSpan TimeSpanOf(double time) => TimeSpan.FromSeconds(time * Seconds);

    /// <summary>The moment of a time, such as of <see cref="Visit.Arrival"/>.</summary>
    /// <exception cref="InvalidOperationException">There is no <see cref="Origin"/>.</exception>
    public DateTimeOffset MomentAt(double time) => KnownOrigin + TimeSpanOf(time);

    /// <summary>A number in a message: five digits, or all of a larger whole part.</summary>
    internal static string Number(double value) => Math.Abs(value) < 10_000 ? Invariant($"{value:G5}") : Invariant($"{value:#,0}");

    /// <summary>Such as "10:25", "01:30 +1d" or "2026-03-02 10:25". Seconds show only on request.</summary>
    internal string Time(double time, bool withSeconds = false)
    {
        double seconds = Math.Round(time * Seconds / (withSeconds ? 1 : 60)) * (withSeconds ? 1 : 60);
        if (!HasClock || seconds is not (>= 0 and < 1e11))
        {
            return Invariant($"{time:0.###}");
        }

        string clock = Invariant($"{TimeSpan.FromSeconds(seconds % SecondsPerDay):hh\\:mm\\:ss}")[..(withSeconds ? 8 : 5)];
        double days = Math.Floor(seconds / SecondsPerDay);
        return Origin is { } origin ? Invariant($"{origin.AddDays(days):yyyy-MM-dd} {clock}")
            : days > 0 ? Invariant($"{clock} +{days}d")
            : clock;
    }

    /// <summary>Such as "12 minutes" or "2 h 05 min".</summary>
    internal string Duration(double time) => (time * SecondsPerTime) switch
    {
        null => Number(time),
        < 120 and var seconds => Invariant($"{seconds:G3} seconds"),
        < 7170 and var seconds => Invariant($"{seconds / 60:0} minutes"),
        { } seconds => Invariant($"{Math.Floor(Math.Round(seconds / 60) / 60)} h {Math.Round(seconds / 60) % 60:00} min"),
    };

    internal string Distance(double distance) => (distance * MetresPerDistance) switch
    {
        null => Number(distance),
        < 1000 and var metres => Invariant($"{metres:G3} m"),
        { } metres => Invariant($"{metres / 1000:0.##} km"),
    };

    internal string Load(double load, int dimension) =>
        Loads.ElementAtOrDefault(dimension) is { } unit ? $"{Number(load)} {unit}" : Number(load);
}
