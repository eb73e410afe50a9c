using System.Text.Json.Serialization;

namespace Hvrp;

/// <summary>What to optimise and when to stop. A null option takes the problem's own value, then the default.</summary>
public sealed record SolveOptions
{
    /// <summary>Seconds of wall time for the whole solve. The default grows with the number of targets.</summary>
    public double? TimeLimit { get; init; }

    /// <summary>A work budget instead of a time limit: the same problem, options and seed then give the same result.</summary>
    public long? Iterations { get; init; }

    /// <summary>Stop once the proven gap is this small; 0.01 is 1%.</summary>
    public double? Gap { get; init; }

    /// <summary>How many threads may work at once. The default is one per core.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// How many activities, the bound and the searches together, a round has. The default is <see cref="Threads"/>, at least 2.
    /// </summary>
    public int? FanOut { get; init; }

    /// <summary>Seeds every random choice. The default is 0.</summary>
    public int? Seed { get; init; }

    /// <summary>The default is <see cref="Hvrp.Method.Best"/>.</summary>
    public Method? Method { get; init; }

    /// <summary>The default is <see cref="Hvrp.Objective.Total"/>.</summary>
    public Objective? Objective { get; init; }

    /// <summary>The default is nearest for TSPLIB and CVRPLIB files, and none for all others.</summary>
    public Rounding? Rounding { get; init; }

    /// <summary>Paid for each stop that another vehicle serves than in <see cref="Problem.Start"/>. The default is 0.</summary>
    public double? MoveCost { get; init; }

    /// <summary>Caps what one vehicle may have, near the least that the busiest can have. The default is no cap.</summary>
    public BalanceMeasure? Balance { get; init; }

    /// <summary>The share by which the cap of <see cref="Balance"/> lies above that least. The default is 0.1.</summary>
    public double? BalanceSlack { get; init; }

    /// <summary>
    /// Minutes to keep in hand: every window of a stop closes this much earlier, though not before it opens. Where the problem has no unit
    /// of time, it counts in the unit of the travel times. The default is 0.
    /// </summary>
    public double? Margin { get; init; }

    /// <summary>True has a file start from its previous result. Those who keep results take it, not the solver.</summary>
    [JsonInclude]
    internal bool? WarmStart { get; init; }

    /// <summary>What a spreadsheet's columns mean, as in "Gross=demand kg; Slot=data". The reader takes it, not the solver.</summary>
    [JsonInclude]
    internal string? Columns { get; init; }

    /// <summary>Where a spreadsheet's vehicles start: "latitude,longitude", the name of a row, or an address.</summary>
    [JsonInclude]
    internal string? Depot { get; init; }

    /// <summary>Which of a spreadsheet's rows are planned, as in "Status=Open|New; Van!=Spare".</summary>
    [JsonInclude]
    internal string? Only { get; init; }

    /// <summary>
    /// The one day to plan, of a file that has several: a date, a weekday or a name. The reader takes it, not the solver.
    /// </summary>
    [JsonInclude]
    internal string? Day { get; init; }

    /// <summary>True refuses a spreadsheet with a column that would be ignored.</summary>
    [JsonInclude]
    internal bool? Strict { get; init; }

    /// <summary>
    /// Those that fit a spreadsheet's headers lie under <see cref="Columns"/>, <see cref="Depot"/> and <see cref="Only"/>.
    /// </summary>
    [JsonInclude]
    internal IReadOnlyList<SavedAnswers>? Answers { get; init; }

    /// <summary>These options, with <paramref name="fallback"/> filling the gaps. A budget of either kind replaces both.</summary>
    internal SolveOptions Over(SolveOptions fallback)
    {
        var budget = TimeLimit is null && Iterations is null ? fallback : this;
        return new()
        {
            TimeLimit = budget.TimeLimit,
            Iterations = budget.Iterations,
            Gap = Gap ?? fallback.Gap,
            Threads = Threads ?? fallback.Threads,
            FanOut = FanOut ?? fallback.FanOut,
            Seed = Seed ?? fallback.Seed,
            Method = Method ?? fallback.Method,
            Objective = Objective ?? fallback.Objective,
            Rounding = Rounding ?? fallback.Rounding,
            MoveCost = MoveCost ?? fallback.MoveCost,
            Balance = Balance ?? fallback.Balance,
            BalanceSlack = BalanceSlack ?? fallback.BalanceSlack,
            Margin = Margin ?? fallback.Margin,
            WarmStart = WarmStart ?? fallback.WarmStart,
            Columns = Columns ?? fallback.Columns,
            Depot = Depot ?? fallback.Depot,
            Only = Only ?? fallback.Only,
            Day = Day ?? fallback.Day,
            Strict = Strict ?? fallback.Strict,
            Answers = Answers ?? fallback.Answers,
        };
    }
}
