using System.Diagnostics.CodeAnalysis;
using Hvrp.Labelling.Prices;
using Hvrp.Labelling.Rules;
using Hvrp.Model;

namespace Hvrp.Certificates.SetPartitioning;

/// <summary>Refuses a tree that the argument does not cover, or whose sums might not fit into 64 bits.</summary>
internal static class ProofShape
{
    /// <summary>Each level nests one of JSON, of which readers commonly allow 64.</summary>
    public const int DeepestNode = 48;

    /// <summary>The bits of a route's memory.</summary>
    public const int MostNeighbours = 64;

    /// <summary>Far more than there are kinds, and few enough that a state stays small.</summary>
    public const int MostRules = 128;

    /// <summary>A grid has 72 bytes for each site and step, and may quarter its steps.</summary>
    public const int MostGridSteps = 1024;

    /// <summary>For a type's limits and penalties together, so that their sum fits.</summary>
    public const int MostLimits = 16;

    /// <summary>2^53: every JSON reader holds whole numbers up to here exactly.</summary>
    public const long LargestNumber = 1L << 53;

    /// <summary>2^57, for the weights of all cuts and branchings of one node together.</summary>
    public const long LargestWeightSum = 1L << 57;

    public static void Require([DoesNotReturnIf(false)] bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException($"The certificate {fault}.");
        }
    }

    public static void Check(Instance instance, BranchCondition on, Objective? objective)
    {
        Require(on.RouteLimit is null || objective == Objective.Makespan, "limits a route's cost, though the objective is not makespan");
        Require(on.RouteLimit is null or (>= 0 and <= 1e30), "has a route limit out of range");
        Require(on.Vehicle is null || (uint)on.Vehicle < instance.Vehicles.Count, "names an unknown vehicle");
        Require(on.Count is >= 0 and < int.MaxValue, "branches on a count out of range");
        CheckSet(on.Targets ?? [], instance.TargetCount);
    }

    public static void Check(Instance instance, DualSolution duals, int depth)
    {
        Require(
            duals is { Targets: not null, Types: not null, Neighbourhoods: not null, CapacityCuts: not null, SubsetRowCuts: not null }
                and { Branchings: not null },
            "has incomplete duals");
        Require(duals.UnitExponent is >= -200 and <= 200, "has a unit out of range");
        Require(duals.Targets.Length == instance.TargetCount, "needs one dual for each target");
        Require(duals.Targets.All(dual => dual is >= -LargestNumber and <= LargestNumber), "has a dual out of range");
        Require(duals.Types.Length == instance.Types.Count, "needs one entry for each vehicle type");
        Require(duals.Types.All(type => type?.Rules is { Length: <= MostRules }), "has a type without rules");
        instance.Types.Zip(duals.Types).ToList().ForEach(type => Check(type.First, type.Second));
        CheckSet(duals.Paired ?? [], instance.Problem.Shipments.Count);
        bool pairs = duals.Types.Any(type => type.Rules.Contains(RuleKind.Shipments));
        Require(!pairs || (duals.Paired?.Length ?? instance.Problem.Shipments.Count) <= Pairing.MostShipments,
            $"pairs more than {Pairing.MostShipments} shipments");
        Require(duals.Branchings.Length <= depth, "has more weights than branchings");
        Require(duals.Neighbourhoods.Length <= instance.Sites.Count, "has more neighbourhoods than sites");
        foreach (int[] neighbours in duals.Neighbourhoods)
        {
            CheckSet(neighbours, instance.TargetCount);
            Require(neighbours.Length <= MostNeighbours, $"has a neighbourhood of more than {MostNeighbours}");
        }

        Array.ForEach(duals.CapacityCuts, cut => CheckSet(cut?.Targets, instance.TargetCount));
        Require(duals.SubsetRowCuts.Length <= SubsetRows.MostCuts, $"has more than {SubsetRows.MostCuts} subset-row cuts in one node");
        foreach (var cut in duals.SubsetRowCuts)
        {
            CheckSet(cut?.Targets, instance.TargetCount);
            CheckSet(cut!.Memory, instance.Sites.Count);
            Require(cut.Targets.Length == 3, "has a subset-row cut without three targets");
        }

        long[] weights = [.. duals.CapacityCuts.Select(cut => cut.Weight), .. duals.SubsetRowCuts.Select(cut => cut.Weight),
            .. duals.Branchings];
        Require(weights.Concat(duals.Types.Select(type => type.Weight)).All(w => w is >= 0 and <= LargestNumber),
            "has a weight out of range");
        Require(weights.Aggregate(Int128.Zero, (sum, weight) => sum + weight) <= LargestWeightSum, "has weights whose sum is too large");
    }

    private static void Check(VehicleType type, TypeDuals duals)
    {
        RuleWeight[] weights = [.. duals.Limits ?? [], .. duals.Penalties ?? []];
        Require(duals.Rules.Concat(weights.Select(own => own.Rule)).All(rule => RouteResources.Exists(type, rule)),
            "names an unknown rule");
        Require(weights.Length <= MostLimits && weights.All(own => own.Weight is >= 0 and <= LargestNumber), "has a weight out of range");
        Require(duals.Steps is null or (> 0 and <= MostGridSteps), $"has a grid of more than {MostGridSteps} steps, or of none");
    }

    private static void CheckSet([NotNull] int[]? set, int count) => Require(
        set is not null && set.All(member => (uint)member < count) && set.Distinct().Count() == set.Length,
        "has a set with an unknown or repeated member");
}
