namespace Hvrp.Bounds.SetPartitioning.Master;

/// <summary>The columns that the nodes of a tree share, latest first.</summary>
internal sealed class ColumnPool(Column[] columns, int most)
{
    public Column[] Columns { get; private set; } = columns;

    public void Add(IEnumerable<Column> latest) => Columns = [.. latest.Union(Columns).Take(most)];
}
