using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Model;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Puts questions about a layout's columns, and words their ready answers.</summary>
internal static class Questions
{
    /// <summary>Asks, and lets a plan be made meanwhile. The text says what holds until then.</summary>
    public static void Ask(this ReadContext context, Column column, string text, params IEnumerable<QuestionChoice> choices) =>
        context.Ask(new() { About = Plain(column.Name), Text = text, Choices = [.. choices] });

    /// <summary>Asks, and refuses the file until there is an answer.</summary>
    public static void Insist(this ReadContext context, Layout layout, Column column, string text,
        params IEnumerable<QuestionChoice> choices)
    {
        context.Ask(column, text, choices);
        layout.Fail(column, text, context.Errors);
    }

    /// <summary>Asks, and plans without the column meanwhile, unless the reading is strict.</summary>
    public static void Ignore(this ReadContext context, Layout layout, Column column, string text,
        params IEnumerable<QuestionChoice> choices)
    {
        context.Ask(column, text, choices);
        context.Ignored.AddRange(context.Ignored.Contains(Plain(column.Name)) ? [] : [Plain(column.Name)]);
        if (context.Options.Given.Strict == true)
        {
            layout.Fail(column, text, context.Errors);
        }
    }

    /// <summary>The answer that gives a column a meaning, and perhaps a unit, as "demand kg" does.</summary>
    public static QuestionChoice Meaning(this Layout layout, Column column, string value, string? label = null)
    {
        var choice = ColumnChoice.Of(layout.Choices.KeyOf(column), value, message => throw new ArgumentException(message))!;
        label ??= choice.Unit is null ? choice.Meaning.Description : $"{choice.Meaning.Description}, in {choice.Unit}";
        return new() { Label = label, Option = QuestionChoice.Columns, Value = $"{choice}" };
    }

    /// <summary>The answer that gives a meaning to the columns of this name in the stops, the fleet and the depots.</summary>
    public static QuestionChoice MeaningInAllTables(this Layout layout, Column column, string value) => new()
    {
        Label = layout.Meaning(column, value).Label,
        Option = QuestionChoice.Columns,
        Value = $"{OptionEscape.Of(column.Name)}={value}",
    };

    /// <summary>One answer that says two things about columns.</summary>
    public static QuestionChoice Both(string label, QuestionChoice first, QuestionChoice second) =>
        new() { Label = label, Option = QuestionChoice.Columns, Value = $"{first.Value}; {second.Value}" };

    public static QuestionChoice Note(this Layout layout, Column column, string label = "only a note") =>
        layout.Meaning(column, ColumnReading.Data, label);

    /// <summary>The answer that keeps the rows with these values, or leaves them behind.</summary>
    public static QuestionChoice Rows(this Layout layout, Column column, string label, bool keeps, params IEnumerable<string> values) =>
        new()
        {
            Label = label,
            Option = QuestionChoice.Only,
            Value = $"{new RowChoice(layout.Choices.KeyOf(column), [.. values], keeps)}",
        };
}
