using Hvrp.Model;

namespace Hvrp;

/// <summary>The input cannot be solved as it stands. Trying again will not help.</summary>
public sealed class InvalidProblemException : Exception
{
    internal InvalidProblemException(IReadOnlyList<InputError> errors)
        : base(string.Join(Environment.NewLine, errors.Select(error => $"{error.Where}: {error.Message}"))) => Errors = errors;

    internal InvalidProblemException(string where, string message)
        : this([new InputError(where, message)])
    {
    }

    /// <summary>Each place and cause.</summary>
    public IReadOnlyList<InputError> Errors { get; }

    /// <summary>What is unclear about a spreadsheet. An answer may clear the errors.</summary>
    public IReadOnlyList<Question> Questions => Reading.Questions;

    internal SheetReading Reading { get; init; } = new();

    internal IReadOnlyList<ColumnReading> Columns => Reading.Columns;
}
