namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>A route of the relaxation. It may visit a target twice, and violate a rule that the pricing does not keep.</summary>
/// <param name="Type">Its vehicle type.</param>
/// <param name="Stops">Sites, as in a plan.</param>
/// <param name="Cost">At most its true cost.</param>
internal sealed record Column(int Type, int[] Stops, double Cost)
{
    public bool Equals(Column? other) =>
        other is not null && (Type, Cost) == (other.Type, other.Cost) && Stops.AsSpan().SequenceEqual(other.Stops);

    public override int GetHashCode()
    {
        int hash = Type;
        foreach (int stop in Stops)
        {
            hash = (hash * 7919) + stop;
        }

        return hash;
    }
}
