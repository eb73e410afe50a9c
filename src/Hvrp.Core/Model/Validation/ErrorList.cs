namespace Hvrp.Model.Validation;

/// <summary>Collects what is wrong with an input, so that the user hears of it all at once.</summary>
internal sealed class ErrorList
{
    /// <summary>More than this are nearly always one mistake repeated.</summary>
    public const int Most = 50;

    private readonly List<InputError> errors = [];

    public bool IsEmpty => errors.Count == 0;

    public int Count => errors.Count;

    /// <summary>Keeps the first error of each place: later ones follow from it.</summary>
    /// <exception cref="InvalidProblemException">The list is full.</exception>
    public void Add(string where, string message)
    {
        if (errors.Exists(error => error.Where == where))
        {
            return;
        }

        if (errors.Count == Most)
        {
            throw Fatal("input", $"There are more errors; these are the first {Most}.");
        }

        errors.Add(new(where, message));
    }

    /// <summary>The errors so far, and one after which reading cannot go on.</summary>
    public InvalidProblemException Fatal(string where, string message) => new([.. errors, new(where, message)]);

    public void ThrowIfAny()
    {
        if (!IsEmpty)
        {
            throw new InvalidProblemException([.. errors]);
        }
    }
}
