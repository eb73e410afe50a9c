namespace Hvrp.Reports.Exports;

/// <summary>A column of a CSV file or of a workbook's sheet.</summary>
/// <param name="Header">The column's name.</param>
/// <param name="Cell">A row's text, number or truth value, or in a workbook its time; null for an empty cell.</param>
internal sealed record TableColumn<TRow>(string Header, Func<TRow, object?> Cell);
