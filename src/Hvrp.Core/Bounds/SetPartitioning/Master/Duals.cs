using Hvrp.Certificates;
using Hvrp.Certificates.SetPartitioning;
using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>A value for each row of the master LP, in the user's costs: the targets', the vehicle types', then the others'.</summary>
internal sealed record Duals(Instance Instance, Row[] Rows, double[] Values)
{
    /// <summary>The best plan's cost is about 2 to this power units, which leaves weights of 500 times that in range.</summary>
    private const int UnitBits = 44;

    /// <summary>
    /// Of the best plan's cost. Visits earn this much less in all, or the labelling would explore every route that ties at 0.
    /// </summary>
    private const double Shade = 2.5e-10;

    /// <summary>Reads a certificate's duals for a node at or below their own.</summary>
    public static Duals Of(PartitioningBound bound, DualSolution solution, BranchSide[] path)
    {
        var (instance, measure) = (bound.Instance, bound.Measure);
        (Row Row, long Weight)[] rows =
        [
            .. path.Index().Where(side => side.Item.On.RouteLimit is null)
                .Select(side => (Row.Of(instance, side.Item, side.Index), solution.Branchings.ElementAtOrDefault(side.Index))),
            .. solution.CapacityCuts.Select(cut => (Row.CapacityCut(instance, measure, cut.Targets), cut.Weight)),
            .. solution.SubsetRowCuts.Select(cut => (new SubsetRow(instance, cut.Targets, cut.Memory), cut.Weight)),
            .. solution.Types.Zip(bound.Graphs).SelectMany(type =>
                (type.First.Limits ?? []).Select(limit => (new MeanUseRow(type.Second, limit.Rule), limit.Weight))),
        ];
        IEnumerable<long> units =
        [
            .. solution.Targets.Select((dual, k) => measure.Open[k] ? dual : 0),
            .. solution.Types.Select(type => -type.Weight),
            .. rows.Select(row => row.Row.IsAtLeast ? row.Weight : -row.Weight),
        ];
        return new(instance, [.. rows.Select(row => row.Row)], [.. units.Select(value => Math.ScaleB(value, solution.UnitExponent))]);
    }

    public IEnumerable<(Row Row, double Dual)> OfRows() => Rows.Zip(Values.Skip(Instance.TargetCount + Instance.Types.Count));

    public Duals With(IEnumerable<(Row Row, double Dual)> rows)
    {
        var all = rows.ToArray();
        return new(Instance, [.. all.Select(row => row.Row)], [.. Values[..^Rows.Length], .. all.Select(row => row.Dual)]);
    }

    /// <summary>The point that lies a share of the way to other duals. It has the rows of both.</summary>
    public Duals Toward(Duals other, double share)
    {
        var rows = other.OfRows().Select(own => (own.Row, Dual: share * own.Dual))
            .Concat(OfRows().Select(own => (own.Row, Dual: (1 - share) * own.Dual)))
            .GroupBy(own => own.Row.Key).Select(same => (same.First().Row, same.Sum(own => own.Dual)));
        double[] values = [.. Values[..^Rows.Length].Zip(other.Values, (own, theirs) => own + (share * (theirs - own)))];
        return new Duals(Instance, [], values).With(rows);
    }

    public Duals Times(double factor) => this with { Values = Array.ConvertAll(Values, value => value * factor) };

    /// <summary>In a certificate's terms. Rows without a weight are left out.</summary>
    /// <param name="relaxation">The routes over which they are priced.</param>
    /// <param name="cost">The best plan's, which sets the unit.</param>
    public DualSolution Write(Relaxation relaxation, double cost)
    {
        int exponent = Math.Clamp(Math.ILogB(cost) - UnitBits, -CertificateShape.LargestExponent, CertificateShape.LargestExponent);
        double shade = Shade * cost / Instance.TargetCount, perCost = Math.ScaleB(1, -exponent);
        long Units(double value) => (long)Math.Clamp(Math.Floor(value * perCost), -ProofShape.LargestNumber, ProofShape.LargestNumber);
        var (capacityCuts, subsetRows, limits) = (new List<CapacityDual>(), new List<SubsetRowDual>(), new List<(int, RuleWeight)>());
        var branchings = new long[Rows.Max(row => (row as EntriesRow)?.Depth + 1) ?? 0];
        foreach (var (row, dual) in OfRows())
        {
            long weight = Units(row.IsAtLeast ? dual : -dual);
            switch (weight > 0 ? row : null)
            {
                case EntriesRow { Depth: { } depth }:
                    branchings[depth] = weight;
                    break;
                case EntriesRow cut:
                    capacityCuts.Add(new(cut.Targets!, weight));
                    break;
                case SubsetRow cut:
                    subsetRows.Add(new(cut.Targets, cut.Memory, weight));
                    break;
                case MeanUseRow mean:
                    limits.Add((mean.Type, new(mean.Rule, weight)));
                    break;
            }
        }

        var limitsOf = limits.ToLookup(limit => limit.Item1, limit => limit.Item2);
        return new()
        {
            UnitExponent = exponent,
            Targets = Array.ConvertAll(Values[..Instance.TargetCount], dual => Units(dual - shade)),
            Types = [.. relaxation.Types.Select((own, type) =>
                new TypeDuals(Math.Max(0, Units(-Values[Instance.TargetCount + type])), own.Rules)
            {
                Steps = own.Steps,
                GridOnly = own.IsGridOnly ? true : null,
                Limits = limitsOf.Contains(type) ? [.. limitsOf[type]] : null,
                Penalties = own.Penalties is [] ? null
                    : Array.ConvertAll(own.Penalties, penalty => new RuleWeight(penalty.Rule, Units(penalty.Weight))),
            })],
            Neighbourhoods = relaxation.Neighbourhoods,
            Paired = relaxation.Paired,
            CapacityCuts = [.. capacityCuts],
            SubsetRowCuts = [.. subsetRows],
            Branchings = branchings,
        };
    }
}
