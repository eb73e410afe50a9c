using System.Text.Json;

namespace Hvrp.Reports.Layout;

/// <summary>Shows the user's own data as columns: one for each property of an object, or one named "data" for any other value.</summary>
internal sealed class UserColumns
{
    /// <summary>Objects keyed by ids would otherwise give a table with as many columns as rows.</summary>
    private const int MostColumns = 100;
    private const string Whole = "data";

    private readonly bool spread;

    public UserColumns(IEnumerable<JsonElement?> rows)
    {
        string[] names = [.. rows.SelectMany(NamesIn).Distinct().Take(MostColumns + 1)];
        spread = names.Length <= MostColumns;
        Names = spread ? names : [Whole];
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Text as it is, and any other value as JSON. Null where the row has nothing in that column.</summary>
    public string? Cell(JsonElement? row, string name)
    {
        var value = row is { ValueKind: JsonValueKind.Object } fields && spread
            ? fields.TryGetProperty(name, out var field) ? field : default
            : name == Whole ? row ?? default : default;
        return value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => null,
            JsonValueKind.String => value.GetString(),
            _ => value.GetRawText(),
        };
    }

    /// <summary>The columns in which a row has something.</summary>
    public IEnumerable<(string Name, string Text)> Filled(JsonElement? row) =>
        Names.Select(name => (name, Text: Cell(row, name) ?? "")).Where(cell => cell.Text.Length > 0);

    private static IEnumerable<string> NamesIn(JsonElement? row) => row?.ValueKind switch
    {
        null or JsonValueKind.Undefined or JsonValueKind.Null => [],
        JsonValueKind.Object => row.Value.EnumerateObject().Select(field => field.Name),
        _ => [Whole],
    };
}
