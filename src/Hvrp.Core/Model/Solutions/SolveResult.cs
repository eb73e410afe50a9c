using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hvrp;

/// <summary>The content of <c>result.json</c>. Costs are in the user's units.</summary>
public sealed record SolveResult
{
    /// <summary>The version of this layout.</summary>
    public int FormatVersion { get; init; } = 1;

    /// <summary>Whether there are routes, and whether they serve every target.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>The problem's name.</summary>
    public string? Name { get; init; }

    /// <summary>What <see cref="Cost"/> and <see cref="LowerBound"/> measure.</summary>
    public Objective Objective { get; init; }

    /// <summary>How distances were rounded.</summary>
    public Rounding Rounding { get; init; }

    /// <summary>The <see cref="SolveOptions.Margin"/> that the plan keeps. Null for none.</summary>
    public double? Margin { get; init; }

    /// <summary>The cap on each vehicle, where <see cref="SolveOptions.Balance"/> asked for one.</summary>
    public BalanceReport? Balance { get; init; }

    /// <summary>The option that said what a spreadsheet's columns mean, so that the verifier reads them alike.</summary>
    [JsonInclude]
    internal string? Columns { get; init; }

    /// <summary>Null unless the problem was a spreadsheet.</summary>
    [JsonInclude]
    internal Model.ReadAs? ReadAs { get; init; }

    /// <summary>The algorithm that gave the routes.</summary>
    public Method Method { get; init; }

    /// <summary>The plan's cost, <see cref="PrizesForgone"/> included. Null if rejected or failed.</summary>
    public double? Cost { get; init; }

    /// <summary>
    /// The unit of every cost and bound: the file's currency, or without prices a length's or a time's, such as <c>m</c> or <c>s</c>.
    /// Null where the file does not tell.
    /// </summary>
    public string? CostUnit { get; init; }

    /// <summary>The sum of the prizes of the unassigned targets. Null if no target has a prize.</summary>
    public double? PrizesForgone { get; init; }

    /// <summary>No plan that serves the same targets costs less; the certificate proves it. Null if rejected or failed.</summary>
    public double? LowerBound { get; init; }

    /// <summary>(cost - bound) / bound: 0 where they are equal, null where only the bound is 0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Gap { get; init; }

    /// <summary>
    /// True if the bound equals the cost: exactly where costs are whole numbers, and otherwise to nine digits. A plan that leaves out
    /// every target is never optimal.
    /// </summary>
    public bool Optimal { get; init; }

    /// <summary>No plan serves more stops, whichever they are; the certificate proves it. Null unless it proves that not all fit.</summary>
    public int? MostServed { get; init; }

    /// <summary>No plan serves the same targets with fewer vehicles. Null for several days, under a balance, and after a replan.</summary>
    public int? FewestVehicles { get; init; }

    /// <summary>
    /// The stops' shares of <see cref="LowerBound"/>, which add up to it. Null unless the set-partitioning bound gave it.
    /// </summary>
    public IReadOnlyList<BoundShare>? BoundShares { get; init; }

    /// <summary>Time spent solving.</summary>
    public double Seconds { get; init; }

    /// <summary>The moment of time 0, where the problem's times were dates.</summary>
    public DateTimeOffset? TimeOrigin { get; init; }

    /// <summary>The problem's <see cref="Problem.Days"/>. Null in a problem of one day.</summary>
    public IReadOnlyList<string>? Days { get; init; }

    /// <summary>One route per vehicle and working day, empty ones included.</summary>
    public IReadOnlyList<Route> Routes { get; init; } = [];

    /// <summary>The targets that no route serves.</summary>
    public IReadOnlyList<UnassignedTarget> Unassigned { get; init; } = [];

    /// <summary>What became of the plan that the solve started from, if there was one.</summary>
    public StartReport? Start { get; init; }

    /// <summary>For a replan: where the day stood, and what has changed.</summary>
    public ReplanReport? Replan { get; init; }

    /// <summary>The paper's algorithm on this problem, whichever method gave the routes.</summary>
    public PaperReport? Paper { get; init; }

    /// <summary>Cost and bound as they closed in.</summary>
    public IReadOnlyList<ProgressPoint> Progress { get; init; } = [];

    /// <summary>What was assumed, passed through or cut short.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The columns of a spreadsheet that were neither understood, nor plainly notes, nor passed through by the user.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    /// <summary>What is unclear about a spreadsheet, whether or not a plan was made.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];

    /// <summary>Why the problem was rejected or the run failed.</summary>
    public IReadOnlyList<InputError> Errors { get; init; } = [];

    /// <summary>The problem's <see cref="Problem.Data"/>.</summary>
    public JsonElement? Data { get; init; }

    /// <summary>Each <see cref="Target.Data"/>, by target id. Null if no target has any.</summary>
    public IReadOnlyDictionary<string, JsonElement>? TargetData { get; init; }

    /// <summary>The same for shipments' pickups, whose ids may repeat those of targets and deliveries.</summary>
    public IReadOnlyDictionary<string, JsonElement>? PickupData { get; init; }

    /// <summary>The same for shipments' deliveries.</summary>
    public IReadOnlyDictionary<string, JsonElement>? DeliveryData { get; init; }

    internal static double? GapBetween(double? cost, double? bound) =>
        cost == bound && cost is not null ? 0 : bound > 0 ? (cost - bound) / bound : null;
}
