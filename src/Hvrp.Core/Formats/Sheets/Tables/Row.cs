using Hvrp.Formats.Sheets.Values;

namespace Hvrp.Formats.Sheets.Tables;

/// <param name="Number">The line or row, from 1.</param>
/// <param name="Cells">Null where empty.</param>
internal sealed record Row(int Number, Cell?[] Cells)
{
    /// <summary>The number of a row that stands in no file: the depot that the user gives.</summary>
    public const int Given = -1;

    /// <summary>True for an empty row, or one with nothing but a remark after # or Markdown's fence.</summary>
    public bool IsBlank => Cells.All(cell => cell is null)
        || (Cells[0]?.Text is ['#', ..] or ['`', '`', '`', ..] && Cells.Skip(1).All(cell => cell is null));

    public IEnumerable<string> Texts => Cells.OfType<Cell>().Select(cell => cell.Text);

    public Cell? this[int column] => column < Cells.Length ? Cells[column] : null;
}
