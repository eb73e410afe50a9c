namespace Hvrp.Model;

/// <summary>How a spreadsheet was read, as far as reading got. Empty for other formats.</summary>
internal sealed record SheetReading
{
    public IReadOnlyList<ColumnReading> Columns { get; init; } = [];

    /// <summary>The names in the header of the stops, by which saved answers are found.</summary>
    public IReadOnlyList<string> Headers { get; init; } = [];

    /// <summary>As <see cref="SolveResult.Ignored"/>.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    public IReadOnlyList<Question> Questions { get; init; } = [];

    /// <summary>The addresses that neither the address book nor a geocoder has been able to say anything about.</summary>
    public IReadOnlyList<string> UnknownAddresses { get; init; } = [];

    /// <summary>The rows that have a position, for a map. Empty unless the reader was asked for them.</summary>
    public IReadOnlyList<RowPoint> Points { get; init; } = [];

    /// <summary>The option <c>columns</c>, with the saved answers that were found.</summary>
    public string? ColumnChoices { get; init; }

    public ReadAs? ReadAs { get; init; }
}

/// <summary>What was said beside a spreadsheet. The result records it, so that the verifier reads the file alike.</summary>
internal sealed record ReadAs
{
    public string? Depot { get; init; }

    public string? Only { get; init; }

    public string? Day { get; init; }

    /// <summary>The latitude and longitude that each address was given.</summary>
    public IReadOnlyDictionary<string, double[]>? Addresses { get; init; }
}

/// <param name="Name">The row's id.</param>
/// <param name="Kind">"stop", "depot" and so on.</param>
/// <param name="North">Its latitude, or y.</param>
/// <param name="East">Its longitude, or x.</param>
/// <param name="OnGlobe">False for x and y.</param>
/// <param name="Doubt">Why the position looks wrong, if it does.</param>
internal sealed record RowPoint(string Name, string Kind, double North, double East, bool OnGlobe, string? Doubt = null);

/// <summary>A place that an address may stand for.</summary>
/// <param name="Label">What its source calls it.</param>
/// <param name="Lat">Its latitude.</param>
/// <param name="Lon">Its longitude.</param>
/// <param name="IsSure">True if it may be taken without asking.</param>
internal sealed record AddressMatch(string Label, double Lat, double Lon, bool IsSure = false);
