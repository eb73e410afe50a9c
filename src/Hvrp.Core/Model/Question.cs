namespace Hvrp;

/// <summary>Something in a spreadsheet that only its owner can settle.</summary>
public sealed class Question
{
    /// <summary>The column, row or address in question, or "depot".</summary>
    public required string About { get; init; }

    /// <summary>The question, and what holds until it is answered.</summary>
    public required string Text { get; init; }

    /// <summary>Ready answers. Their order recommends none.</summary>
    public IReadOnlyList<QuestionChoice> Choices { get; init; } = [];

    /// <summary>
    /// The <see cref="QuestionChoice.Option"/> for an answer of the user's own, such as a position. Null if there is none.
    /// </summary>
    public string? Takes { get; init; }
}
