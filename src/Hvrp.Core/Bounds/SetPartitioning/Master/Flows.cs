using Hvrp.Model;

namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>A solution of the master LP, summed by target and by edge.</summary>
internal sealed class Flows
{
    public Flows(Instance instance, ColumnValue[] solution)
    {
        int count = instance.TargetCount;
        (Visits, Edges) = (new double[count], [.. instance.Targets.Select(_ => new Dictionary<int, double>())]);
        ByType = [.. instance.Types.Select(_ => new double[count])];
        foreach (var (column, value) in solution)
        {
            int before = count;
            foreach (int stop in column.Stops)
            {
                if (stop < count)
                {
                    (Visits[stop], ByType[column.Type][stop]) = (Visits[stop] + value, ByType[column.Type][stop] + value);
                }

                if (stop < count && before < count)
                {
                    Edges[stop][before] = Edges[before][stop] = Edges[stop].GetValueOrDefault(before) + value;
                }

                before = stop;
            }
        }
    }

    /// <summary>By target.</summary>
    public double[] Visits { get; }

    /// <summary>By type, then target.</summary>
    public double[][] ByType { get; }

    /// <summary>By target: the flow between it and each other target, both ways together.</summary>
    public Dictionary<int, double>[] Edges { get; }
}
