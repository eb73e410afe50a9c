using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Columns;

/// <summary>One entry of the option <c>only</c>, such as <c>Status=Open|New</c> or <c>Status!=Held</c>: which rows are planned.</summary>
/// <param name="Column">Its name in the header.</param>
/// <param name="Values">An empty one stands for an empty cell.</param>
/// <param name="Keeps">False if the rows with these values are the ones that stay behind.</param>
internal sealed record RowChoice(string Column, IReadOnlyList<string> Values, bool Keeps)
{
    private const string Signs = ";=|!";

    /// <summary>Reads entries that are parted by semicolons. Those that are not valid are reported and left out.</summary>
    public static List<RowChoice> Parse(string? text, Action<string> fail)
    {
        List<RowChoice> choices = [];
        foreach (string entry in text?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [])
        {
            if (entry.Split('=', 2) is [[_, ..] column and not "!", var values])
            {
                choices.Add(new(OptionEscape.Undo(column.TrimEnd('!')), Array.ConvertAll(values.Split('|'), OptionEscape.Undo),
                    Keeps: !column.EndsWith('!')));
            }
            else
            {
                fail($"{Quote(entry)} is not of the form \"column=value|value\" or \"column!=value\".");
            }
        }

        return choices;
    }

    public override string ToString() =>
        $"{OptionEscape.Of(Column, Signs)}{(Keeps ? "=" : "!=")}{string.Join('|', Values.Select(value => OptionEscape.Of(value, Signs)))}";
}
