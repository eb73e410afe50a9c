using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Columns;

/// <summary>The options that say how to read a spreadsheet, as text.</summary>
internal static class SheetOptions
{
    public const string Strict = "strict";

    public static IReadOnlyList<string> Names { get; } =
        [QuestionChoice.Columns, QuestionChoice.Depot, QuestionChoice.Only, QuestionChoice.Day, Strict];

    /// <summary>The options with those about spreadsheets added, each checked and in ASCII.</summary>
    public static SolveOptions Read(Fields fields, SolveOptions options)
    {
        string? Checked(string name, string? text)
        {
            if (text?.Length > OptionEscape.LongestText)
            {
                fields.Fail(name, ProblemValidator.TooMany("characters", OptionEscape.LongestText));
            }

            return text is "" ? null : text;
        }

        var rows = RowChoice.Parse(fields.Text(QuestionChoice.Only), message => fields.Fail(QuestionChoice.Only, message));
        string depot = OptionEscape.Undo(fields.Text(QuestionChoice.Depot) ?? "");
        return options with
        {
            Columns = Checked(QuestionChoice.Columns, string.Join("; ", ColumnChoice.Read(fields))),
            Depot = Checked(QuestionChoice.Depot, OptionEscape.Of(depot, "")),
            Only = Checked(QuestionChoice.Only, string.Join("; ", rows)),
            Day = Checked(QuestionChoice.Day, OptionEscape.Of(OptionEscape.Undo(fields.Text(QuestionChoice.Day) ?? ""), "")),
            Strict = fields.Flag(Strict),
        };
    }

    /// <summary>Those that are set.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Format(SolveOptions options)
    {
        string?[] values = [options.Columns, options.Depot, options.Only, options.Day, options.Strict?.ToString().ToLowerInvariant()];
        return Names.Zip(values).Where(pair => pair.Second is not null).Select(pair => KeyValuePair.Create(pair.First, pair.Second!));
    }

    /// <summary>Reads the list <c>answers</c> of an options file.</summary>
    public static IReadOnlyList<SavedAnswers>? ReadAnswers(JsonFields fields)
    {
        // The options file's size is the real limit.
        const int Most = 1000;
        var all = fields.Items(
            SavedAnswers.Option,
            Most,
            entry => SavedAnswers.Of(entry.Texts("headers"), Read(entry, new())),
            required: false);
        return all.Count == 0 ? null : all;
    }

    /// <summary>The options, on top of the saved answers that fit a file with these headers best.</summary>
    public static SolveOptions WithSaved(SolveOptions options, IReadOnlyCollection<string> headers) =>
        SavedFor(options.Answers ?? [], headers) is not { } saved ? options : options with
        {
            Columns = Join(saved.Columns, options.Columns),
            Depot = options.Depot ?? saved.Depot,
            Only = Join(saved.Only, options.Only),
        };

    /// <summary>Answers fit a file that has all their headers, in any order, so that they outlive a new column in the export.</summary>
    public static SavedAnswers? SavedFor(IEnumerable<SavedAnswers> all, IReadOnlyCollection<string> headers)
    {
        HashSet<string> keys = [.. headers.Select(FieldName.Key)];
        return all.Where(saved => keys.IsSupersetOf(saved.Headers.Select(FieldName.Key))).MaxBy(saved => saved.Headers.Count);
    }

    /// <summary>The options with one more answer. An address is no option, and changes nothing.</summary>
    public static SolveOptions With(SolveOptions options, QuestionChoice answer) => answer.Option switch
    {
        QuestionChoice.Columns => options with { Columns = Join(options.Columns, answer.Value) },
        QuestionChoice.Only => options with { Only = Join(options.Only, answer.Value) },
        QuestionChoice.Depot => options with { Depot = answer.Value },
        QuestionChoice.Day => options with { Day = answer.Value },
        _ => options,
    };

    public static string Describe(IReadOnlyList<SavedAnswers> answers) => JsonSerializer.Serialize(answers);

    private static string? Join(string? earlier, string? later) =>
        earlier is null || later is null ? earlier ?? later : $"{earlier}; {later}";
}
