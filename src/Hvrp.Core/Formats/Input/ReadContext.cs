using Hvrp.Model;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Input;

/// <summary>What the readers of one file share.</summary>
internal sealed class ReadContext(string fileName)
{
    public string FileName { get; } = fileName;

    public ReadOptions Options { get; init; } = new();

    /// <summary>Those of <see cref="ReadOptions.Beside"/> that have been read.</summary>
    public HashSet<SideFile> Used { get; } = [];

    /// <summary>True where <see cref="ReadOptions.Earlier"/> is set. Only headers count then, and every row is kept.</summary>
    public bool ReadsAsEarlier => Options.Earlier is not null;

    public List<Question> Questions { get; } = [];

    public List<string> Ignored { get; } = [];

    public SheetReading Reading { get; set; } = new();

    /// <summary>False leaves a sheet's missing speed at 1.</summary>
    public bool AssumesSpeed { get; init; } = true;

    public ErrorList Errors { get; } = new();

    public List<string> Warnings { get; } = [];

    public HashSet<string> OffRoadWarnings { get; } = [];

    public MatrixPool Matrices { get; } = new();

    public void Warn(string warning)
    {
        if (!Warnings.Contains(warning))
        {
            Warnings.Add(warning);
        }
    }

    public void Ask(Question question)
    {
        if (!Questions.Exists(asked => asked.Text == question.Text))
        {
            Questions.Add(question);
        }
    }

    /// <summary>A warning that is withdrawn if a router measures the roads.</summary>
    public void WarnOffRoad(string warning)
    {
        Warn(warning);
        OffRoadWarnings.Add(warning);
    }

    /// <summary>A fault of the file as a whole.</summary>
    public InvalidProblemException Refusal(string message) => Errors.Fatal(FileName, message);
}

/// <summary>A problem as read, not yet validated, and the way back from its fields to the file.</summary>
internal sealed record Draft(Problem Problem, Locator Locate);
