using System.Globalization;
using System.Text.Json;

namespace Hvrp.Formats.Benchmarks;

/// <summary>A depot or customer of a benchmark file. Its id is its number there.</summary>
internal sealed record Node(string Id, int Line, Place Place)
{
    /// <summary>Its label and its own number, where the file has those.</summary>
    public JsonElement? Data { get; init; }

    public static string IdOf(double number) => number.ToString(CultureInfo.InvariantCulture);
}
