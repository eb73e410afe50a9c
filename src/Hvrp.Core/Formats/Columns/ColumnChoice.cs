using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Columns;

/// <summary>One entry of the option <c>columns</c>, such as <c>Gross=demand kg</c>: what the user says that a column is.</summary>
/// <param name="Column">Its name in the header.</param>
/// <param name="Meaning">What it stands for.</param>
/// <param name="Unit">A unit, or any word for what a load counts.</param>
internal sealed record ColumnChoice(string Column, Meaning Meaning, string? Unit)
{
    /// <summary>The option's entries. In JSON it may also be an object with a member for each column.</summary>
    public static List<ColumnChoice> Read(Fields fields)
    {
        void Fail(string message) => fields.Fail(QuestionChoice.Columns, message);
        return fields is JsonFields json && json.Value(QuestionChoice.Columns) is { ValueKind: JsonValueKind.Object } entries
            ? [.. entries.EnumerateObject().Select(entry => Of(entry.Name, entry.Value.ToString(), Fail)).OfType<ColumnChoice>()]
            : Parse(fields.Text(QuestionChoice.Columns), Fail);
    }

    /// <summary>Reads entries that are parted by semicolons. Those that are not valid are reported and left out.</summary>
    public static List<ColumnChoice> Parse(string? text, Action<string> fail)
    {
        List<ColumnChoice> choices = [];
        foreach (string entry in text?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [])
        {
            int sign = entry.LastIndexOf('=');
            if (sign <= 0)
            {
                fail($"{Quote(entry)} is not of the form \"column=meaning\" or \"column=meaning unit\".");
            }
            else if (Of(Uri.UnescapeDataString(entry[..sign]), Uri.UnescapeDataString(entry[(sign + 1)..]), fail) is { } choice)
            {
                choices.Add(choice);
            }
        }

        return choices;
    }

    /// <summary>Reads a value such as "demand kg".</summary>
    public static ColumnChoice? Of(string column, string value, Action<string> fail)
    {
        string[] words = value.Trim().Split(' ', 2, StringSplitOptions.TrimEntries);
        if (Meaning.Find(words[0]) is { } meaning)
        {
            return new(column.Trim(), meaning, words.ElementAtOrDefault(1));
        }

        fail($"{Quote(words[0])} is no meaning of a column. {FieldName.Advice(words[0], [.. Meaning.All.Select(known => known.Name)])}");
        return null;
    }

    /// <summary>The meaning with its unit, such as "demand kg".</summary>
    public string Value() => $"{Meaning.Name} {Unit}".Trim();

    public override string ToString() => $"{OptionEscape.Of(Column)}={OptionEscape.Of(Value())}";
}
