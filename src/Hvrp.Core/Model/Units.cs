using static System.FormattableString;

namespace Hvrp.Model;

/// <summary>What a problem's numbers mean to people. It changes how they are shown, never a plan.</summary>
internal sealed record Units
{
    private const double SecondsPerDay = 86_400;

    /// <summary>Null where the input does not say.</summary>
    public double? MetresPerDistance { get; init; }

    /// <summary>Null where the input does not say.</summary>
    public double? SecondsPerTime { get; init; }

    /// <summary>True if times count from a midnight, and so read as times of day.</summary>
    public bool HasClock { get; init; }

    /// <summary>The moment of time 0, where the input gives dates.</summary>
    public DateTimeOffset? Origin { get; init; }

    /// <summary>By dimension: a word such as "kg" or "pallets". May be shorter than the loads.</summary>
    public IReadOnlyList<string?> Loads { get; init; } = [];

    /// <summary>A sign or a code, such as "£" or "EUR". Null where the input does not say.</summary>
    public string? Currency { get; init; }

    /// <summary>A number in a message: five digits, or all of a larger whole part.</summary>
    public static string Number(double value) => Math.Abs(value) < 10_000 ? Invariant($"{value:G5}") : Invariant($"{value:#,0}");

    /// <summary>Such as "10:25", "01:30 +1d" or "2026-03-02 10:25". Seconds show only on request.</summary>
    public string Time(double time, bool withSeconds = false)
    {
        double seconds = Math.Round(time * (SecondsPerTime ?? 1) / (withSeconds ? 1 : 60)) * (withSeconds ? 1 : 60);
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
    public string Duration(double time) => (time * SecondsPerTime) switch
    {
        null => Number(time),
        < 120 and var seconds => Invariant($"{seconds:G3} seconds"),
        < 7170 and var seconds => Invariant($"{seconds / 60:0} minutes"),
        { } seconds => Invariant($"{Math.Floor(Math.Round(seconds / 60) / 60)} h {Math.Round(seconds / 60) % 60:00} min"),
    };

    public string Distance(double distance) => (distance * MetresPerDistance) switch
    {
        null => Number(distance),
        < 1000 and var metres => Invariant($"{metres:G3} m"),
        { } metres => Invariant($"{metres / 1000:0.##} km"),
    };

    public string Load(double load, int dimension) =>
        Loads.ElementAtOrDefault(dimension) is { } unit ? $"{Number(load)} {unit}" : Number(load);
}
