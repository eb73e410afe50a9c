using Hvrp.Formats.Columns;

namespace Hvrp.Cli.Output;

/// <summary>Open questions for a terminal at which nobody answers, with the flag that gives each answer.</summary>
internal static class QuestionList
{
    // The result holds them all.
    private const int MostListed = 10;

    public static void Questions(this Terminal terminal, string name, IReadOnlyList<Question> questions)
    {
        foreach (var question in questions.Take(MostListed))
        {
            terminal.Info($"question: {name}: {question.Text}");
            foreach (var choice in question.Choices)
            {
                terminal.Info($"  {choice.Label}: {HowToGive(question, choice)}");
            }

            if (question.Takes == QuestionChoice.Depot)
            {
                terminal.Info("  somewhere else: --depot \"LAT,LON\"");
            }
        }

        if (questions.Count > MostListed)
        {
            terminal.Info($"question: {name}: and {Text.Number(questions.Count - MostListed)} more, which --json lists");
        }
    }

    private static string HowToGive(Question question, QuestionChoice choice) => choice.Option == QuestionChoice.Address
        ? $"add the line \"{question.About}\",{choice.Value} to addresses.csv"
        : $"--{choice.Option} {ForShell(Readable(choice.Value))}";

    /// <summary>Letters beyond ASCII are encoded only for blob metadata.</summary>
    private static string Readable(string value) =>
        System.Text.RegularExpressions.Regex.Replace(value, "(%[89A-F][0-9A-F])+", letters => Uri.UnescapeDataString(letters.Value));

    /// <summary>Signs that a shell would act on are percent-encoded, which every such flag undoes.</summary>
    private static string ForShell(string value)
    {
        string safe = string.Concat(value.Select(letter =>
            letter is '$' or '`' or '"' or '\'' or '\\' ? OptionEscape.Of($"{letter}", $"{letter}") : $"{letter}"));
        return safe.Contains('!', StringComparison.Ordinal) ? $"'{safe}'" : $"\"{safe}\"";
    }
}
