namespace Hvrp;

/// <summary>What a firm has answered about one of its exports.</summary>
/// <param name="Headers">The names in the header of its stops.</param>
/// <param name="Columns">As <see cref="SolveOptions.Columns"/>.</param>
/// <param name="Depot">As <see cref="SolveOptions.Depot"/>.</param>
/// <param name="Only">As <see cref="SolveOptions.Only"/>.</param>
internal sealed record SavedAnswers(IReadOnlyList<string> Headers, string? Columns = null, string? Depot = null, string? Only = null)
{
    public const string Option = "answers";

    public static SavedAnswers Of(IReadOnlyList<string> headers, SolveOptions options) =>
        new(headers, options.Columns, options.Depot, options.Only);
}
