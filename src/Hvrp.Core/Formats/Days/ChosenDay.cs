using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Model.Weeks;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Days;

/// <summary>The option <c>day</c>, which plans one day of several.</summary>
internal static class ChosenDay
{
    public const string NoDays = "The file names no days, so the option day changes nothing.";

    /// <summary>The one of a file's days that the option means, by its name, its date or its weekday.</summary>
    /// <exception cref="InvalidProblemException">None does, or several do.</exception>
    public static int Among(IReadOnlyList<string> days, string text, ReadContext context)
    {
        var wanted = PlanDay.Parse(text);
        int[] fitting = new Calendar(days).Find(text) is { } named ? [named]
            : [.. Enumerable.Range(0, days.Count).Where(day => wanted is not null && PlanDay.Parse(days[day])?.Fits(wanted) == true)];
        return fitting is [var only] ? only : throw context.Errors.Fatal(QuestionChoice.Day, fitting.Length == 0
            ? $"{Quote(text)} is none of the file's days, which are {Listed(days)}."
            : $"{Quote(text)} may be {Listed([.. fitting.Select(day => days[day])])}. Name one of them.");
    }

    /// <summary>The valid problem of a file that lists its days, cut down to the chosen one.</summary>
    public static Problem Of(Problem problem, string text, ReadContext context)
    {
        if (problem.Days.Count == 0)
        {
            context.Warn(NoDays);
            return problem;
        }

        var day = OneDay.Of(problem, Among(problem.Days, OptionEscape.Undo(text), context));
        return day.Vehicles.Count > 0 ? day : throw context.Errors.Fatal(QuestionChoice.Day, $"No vehicle works on {Quote(text)}.");
    }
}
