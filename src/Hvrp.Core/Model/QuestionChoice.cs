namespace Hvrp;

/// <summary>One answer to a <see cref="Question"/>, as the option that gives it.</summary>
public sealed class QuestionChoice
{
    internal const string Columns = "columns", Depot = "depot", Only = "only", Day = "day", Address = "address";

    /// <summary>The answer in a few words.</summary>
    public required string Label { get; init; }

    /// <summary><c>columns</c>, <c>depot</c> or <c>only</c>; or <c>address</c>, for a line of the address book.</summary>
    public required string Option { get; init; }

    /// <summary>The option's text. For an address it is "latitude,longitude".</summary>
    public required string Value { get; init; }
}
