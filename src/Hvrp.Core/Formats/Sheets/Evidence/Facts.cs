using Hvrp.Formats.Sheets.Values;

namespace Hvrp.Formats.Sheets.Evidence;

/// <summary>What headers.txt may ask about a column besides its name. The first ones are the kinds of <see cref="Measures"/>.</summary>
[Flags]
internal enum Fact
{
    None = 0,
    Length = 1 << Measures.Length,
    Duration = 1 << Measures.Duration,
    Mass = 1 << Measures.Mass,
    Volume = 1 << Measures.Volume,
    Speed = 1 << Measures.Speed,
    Money = 1 << Measures.Money,
    PerLength = 1 << Measures.PerLength,
    PerTime = 1 << Measures.PerTime,

    /// <summary>Most cells are plain numbers.</summary>
    Numbers = 1 << 10,

    /// <summary>Most cells are numbers with a unit, or the header has one.</summary>
    Amounts = 1 << 11,

    /// <summary>No cell has a digit.</summary>
    Words = 1 << 12,

    /// <summary>All cells say yes or no.</summary>
    Flag = 1 << 13,

    /// <summary>Most cells are spans, such as 9-12 or "before 10:00".</summary>
    Range = 1 << 14,

    /// <summary>Most cells are spans, or times of day too late to be durations.</summary>
    Times = 1 << 15,

    /// <summary>Most cells are written as on a clock.</summary>
    Clock = 1 << 16,

    /// <summary>Most cells are dates without a time.</summary>
    Dates = 1 << 17,

    /// <summary>Most cells hold both coordinates.</summary>
    Pair = 1 << 18,

    /// <summary>Some cell names a travel model.</summary>
    Travel = 1 << 19,

    /// <summary>The rows are depots.</summary>
    Depot = 1 << 20,

    /// <summary>The table has both vehicles and stops.</summary>
    Mixed = 1 << 21,

    /// <summary>The file has vehicles of its own.</summary>
    OwnFleet = 1 << 22,

    /// <summary>The cells are the running numbers of documents.</summary>
    Serial = 1 << 23,
}

internal static class Facts
{
    public static Fact Of(Unit? unit) => unit is null || unit.Measures > Measures.PerTime ? 0
        : (Fact)(1 << (int)unit.Measures) | Fact.Amounts;
}
