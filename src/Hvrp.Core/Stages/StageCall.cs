using System.Text.Json.Serialization;

namespace Hvrp.Stages;

/// <summary>One piece of work. It is small enough for a queue message, and running it twice does no harm.</summary>
internal sealed record StageCall
{
    public required Stage Stage { get; init; }

    /// <summary>Round 0 holds the paper's stages and the first plan.</summary>
    public int Round { get; init; }

    /// <summary>Tells the calls of one fan-out apart: a vehicle, a search or a day.</summary>
    [JsonPropertyName("lane")]
    public int Worker { get; init; }

    /// <summary>How many searches the round has, or how many threads the day has.</summary>
    [JsonPropertyName("lanes")]
    public int Workers { get; init; }

    /// <summary>The allowance, as <see cref="Model.WorkBudget.Seconds"/>.</summary>
    public double Seconds { get; init; }

    /// <summary>Where in the stage's whole budget, from 0 to 1, this call begins.</summary>
    public double From { get; init; }

    /// <summary>Where it ends.</summary>
    public double To { get; init; }

    /// <summary>For <see cref="Stage.Search"/>: what <see cref="Seconds"/> is in a round of full length.</summary>
    public double FullSeconds { get; init; }

    /// <summary>For <see cref="Stage.Certify"/>: cost and bound so far.</summary>
    public IReadOnlyList<ProgressPoint>? History { get; init; }

    /// <summary>For <see cref="Stage.Certify"/>: true if the user cut the solve short.</summary>
    public bool Interrupted { get; init; }
}
