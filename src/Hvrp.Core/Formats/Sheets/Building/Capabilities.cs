using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>What vehicles have and stops need. A column of yes and no, such as "Refrigerated", stands for one name.</summary>
internal sealed class Capabilities
{
    private readonly ReadContext context;
    private readonly Dictionary<string, string> offered = [];

    /// <param name="rows">All rows. A need takes the spelling that the vehicles among them have.</param>
    /// <param name="context">The file.</param>
    public Capabilities(IEnumerable<RowReader> rows, ReadContext context)
    {
        this.context = context;
        foreach (string name in rows.Where(row => row.Kind == RowKind.Vehicle && !context.ReadsAsEarlier).SelectMany(Of))
        {
            offered.TryAdd(NameList.Key(name), name);
        }
    }

    public string[] Of(RowReader vehicle) =>
        [.. Names(vehicle, "capabilities", context.ReadsAsEarlier ? NameList.Split : NameList.Offered).Select(name => Spelt(name.Full))];

    /// <summary>A word such as "Ambient" asks for nothing, unless some vehicle has it.</summary>
    public string[] NeededBy(RowReader stop) => [.. Names(stop, "requires", NameList.Split)
        .Where(name => context.ReadsAsEarlier || !Words.Is(name.Word, "ordinary") || offered.ContainsKey(NameList.Key(name.Full)))
        .Select(name => Spelt(name.Full))];

    private static IEnumerable<(string Word, string Full)> Names(RowReader row, string meaning, Func<string, IEnumerable<string>> split) =>
        row.Layout[meaning].SelectMany(field => row.CellOf(field)?.Text switch
        {
            null => [],
            var text when row.Layout.EvidenceOf(field.Column).Is(Fact.Flag) && NameOfFlag(field) is { } name =>
                Words.Flag(text) == true ? [(name, name)] : [],
            var text => split(text).Select(name => (name, field.Label is null ? name : $"{field.Label}: {name}")),
        });

    /// <summary>Null if the column is a list of names, such as "Skills".</summary>
    private static string? NameOfFlag(Field field)
    {
        var phrase = field.Column.Phrase;
        string own = string.Concat(phrase.Parts.Where(part => !Words.SensesOf(part).Intersect(["requires", "skills", "has"]).Any()));
        return NameList.Equipment.FirstOrDefault(sense => phrase.Has(sense))
            ?? field.Label ?? (own != "" && field.Rank is Field.Chosen or Field.Inferred ? own : null);
    }

    private string Spelt(string name) => offered.GetValueOrDefault(NameList.Key(name), name);
}
