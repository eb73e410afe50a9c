using System.Text.Json.Serialization;
using Hvrp.Certificates;

namespace Hvrp;

/// <summary>The content of <c>certificate.json</c>: numbers from which anyone can recompute the lower bound.</summary>
public sealed record Certificate
{
    /// <summary>The version of this layout: the lowest, from 1 to 3, that has all of its proofs.</summary>
    public int FormatVersion { get; init; } = 1;

    /// <summary>See <see cref="Certificates.InstanceHash"/>. An outermost certificate needs it, unless it proves nothing.</summary>
    [JsonInclude]
    internal string? InstanceHash { get; init; }

    /// <summary>In the outermost certificate: the vehicle types, by their numbers.</summary>
    [JsonInclude]
    internal IReadOnlyList<ListedType>? Types { get; init; }

    /// <summary>In the outermost certificate: the places of the sites that follow the targets.</summary>
    [JsonInclude]
    internal IReadOnlyList<Place>? Sites { get; init; }

    /// <summary>In the outermost certificate: targets that the proof leaves out, where that can make no plan dearer.</summary>
    [JsonInclude]
    internal int[]? Skipped { get; init; }

    /// <summary>Every potential and weight counts units of 2 to this power.</summary>
    [JsonInclude]
    internal int UnitExponent { get; init; }

    /// <summary>Each vehicle is in exactly one. With no groups at all, the sum that they would give is 0.</summary>
    [JsonInclude]
    internal IReadOnlyList<GroupProof> Groups { get; init; } = [];

    /// <summary>The targets that the ranges of <see cref="Cuts"/> refer to.</summary>
    [JsonInclude]
    internal int[] CutOrder { get; init; } = [];

    [JsonInclude]
    internal IReadOnlyList<CapacityCut> Cuts { get; init; } = [];

    /// <summary>A target whose cheapest visit is a second lower bound.</summary>
    [JsonInclude]
    internal int? Farthest { get; init; }

    /// <summary>The groups may take it that no route costs more. A plan with a dearer route is bounded by this number itself.</summary>
    [JsonInclude]
    internal double? RouteLimit { get; init; }

    /// <summary>Two cases, the lower of whose bounds is a third lower bound.</summary>
    [JsonInclude]
    internal Branching? Split { get; init; }

    /// <summary>In a case: the weight of each condition that leads to it, outermost first. Those left out are 0.</summary>
    [JsonInclude]
    internal long[]? ConditionWeights { get; init; }

    /// <summary>For a week of separate days, in place of all other proofs: a certificate for each day that has stops and vehicles.</summary>
    [JsonInclude]
    internal IReadOnlyList<Certificate>? Days { get; init; }

    /// <summary>In the outermost certificate: a set-partitioning proof of a further lower bound.</summary>
    [JsonInclude]
    internal PartitioningProof? Partitioning { get; init; }

    /// <summary>In the outermost certificate: a further lower bound, for Dubins vehicles, from intervals of headings.</summary>
    [JsonInclude]
    internal HeadingProof? Headings { get; init; }

    /// <summary>True asks the verifier for a further lower bound from the coordinates alone.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal bool Geometric { get; init; }

    /// <summary>True asks the verifier to try every plan, which gives a further lower bound and the most targets served.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal bool Exhaustive { get; init; }

    /// <summary>In the outermost certificate: a set-partitioning proof of how many targets every plan leaves out.</summary>
    [JsonInclude]
    internal PartitioningProof? Unserved { get; init; }

    /// <summary>In the outermost certificate: a set-partitioning proof of how many routes every plan has.</summary>
    [JsonInclude]
    internal PartitioningProof? Fleet { get; init; }
}
