namespace Hvrp.Model;

/// <summary>How one column of a spreadsheet was read.</summary>
/// <param name="Table">The sheet or the fleet's file. Null for the only table of the problem's own file.</param>
/// <param name="Column">Its name in the header.</param>
/// <param name="Meaning">As the option <c>columns</c> names it, such as "demand". It is <see cref="Data"/> if not used.</param>
/// <param name="Unit">The unit of its numbers in the file, such as "kg". Null if they have none.</param>
/// <param name="Description">The meaning in a few words, such as "load to deliver".</param>
internal sealed record ColumnReading(string? Table, string Column, string Meaning, string? Unit, string Description)
{
    public const string Data = "data";

    /// <summary>The name by which the option <c>columns</c> means this column alone.</summary>
    public string? Key { get; init; }
}
