namespace Hvrp.Evaluation.Incremental;

/// <summary>A stop's two legs, which can be read by node without looking for it in its route.</summary>
internal struct Link
{
    public int Previous;
    public int Next;
    public double CostIn;
    public double CostOut;
}
