using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

internal enum RowKind
{
    Stop,
    Pickup,
    Reload,
    Recharge,
    Vehicle,
    Depot,

    /// <summary>Where all routes end.</summary>
    Finish,
}

/// <summary>Says of each row of a table whether it is a stop, a vehicle, a depot or something else.</summary>
internal sealed class RowKinds
{
    /// <summary>More rows than this of a kind such as "Home" or "Warehouse" are customers.</summary>
    private const int MostBases = 3;

    private static readonly (RowKind Kind, string[] Needed, string[] Allowed)[] Names =
    [
        (RowKind.Stop, ["target", "stop", "customer", "site", "order", "delivery", "service", "shipment", "destination"], []),
        (RowKind.Depot, ["depot"], ["base", "site"]),
        (RowKind.Vehicle, ["vehicle", "driver"], ["delivery", "load"]),
        (RowKind.Pickup, ["pickup"], ["stop", "customer", "order"]),
        (RowKind.Reload, ["reload"], ["station", "depot"]),
        (RowKind.Recharge, ["recharge"], ["station"]),
        (RowKind.Depot, ["base"], ["site", "station", "finish"]),
    ];

    private readonly Dictionary<Row, RowKind> kinds = [];
    private readonly Dictionary<string, RowKind?> byWord = [];
    private readonly ReadContext context;

    /// <param name="table">The table, without rows of totals.</param>
    /// <param name="usual">What its rows are unless they say otherwise. Null if it may hold both stops and vehicles.</param>
    /// <param name="fleetIsPlaced">True if another table of this file says where the vehicles start.</param>
    /// <param name="choices">The user's word on columns.</param>
    /// <param name="context">The file.</param>
    public RowKinds(Table table, RowKind? usual, bool fleetIsPlaced, ColumnChoices choices, ReadContext context)
    {
        (Table, this.context) = (table, context);
        bool Counts(string word, RowKind? kind) => kind switch
        {
            RowKind.Vehicle => usual is null,
            RowKind.Depot or RowKind.Finish => Words.Is(word, "depot") || !fleetIsPlaced,
            _ => kind is not (null or RowKind.Stop) && usual is not (RowKind.Vehicle or RowKind.Depot),
        };
        foreach (var column in table.Columns.Where(column => IsKindColumn(column, choices)).OrderBy(column => column.Phrase.Key != "kind"))
        {
            // A later column can only say more of the stops, as "Type: Pickup" does beside "Kind: Stop".
            Row[] open = [.. table.Rows.Where(row => Of(row, RowKind.Stop) == RowKind.Stop)];
            var found = open.Select(row => (Row: row, Word: row[column.Index]?.Text ?? ""))
                .Where(cell => Counts(cell.Word, KindOf(cell.Word)) && (Columns.Count == 0 || KindOf(cell.Word) == RowKind.Pickup))
                .ToList();
            var bases = found.FindAll(cell => KindOf(cell.Word) == RowKind.Depot && !new Phrase(cell.Word).Has("depot"));
            if (bases.Count > MostBases || found.Exists(cell => Words.Is(cell.Word, "depot")))
            {
                found = [.. found.Except(bases)];
            }

            if (found.Count > 0
                && !(context.Options[SideRole.Vehicles] is not null && open.All(row => KindOf(row[column.Index]?.Text) == RowKind.Vehicle)))
            {
                found.ForEach(cell => kinds[cell.Row] = KindOf(cell.Word)!.Value);
                Columns[column] = "kind";
                CheckOtherWords(column, usual);
            }
        }

        foreach (var column in table.Columns.Where(column => IsDepotFlag(column, choices) && usual is null or RowKind.Stop))
        {
            Columns[column] = "isDepot";
            table.Rows.FindAll(row => Words.Flag(row[column.Index]?.Text ?? "") == true).ForEach(row => kinds[row] = RowKind.Depot);
        }

        table.Rows.ForEach(row => kinds.TryAdd(row, usual ?? RowKind.Stop));
    }

    public Table Table { get; }

    /// <summary>The columns that gave the kinds or the units, each with its meaning.</summary>
    public Dictionary<Column, string> Columns { get; } = [];

    public RowKind this[Row row]
    {
        get => kinds[row];
        set => kinds[row] = value;
    }

    /// <summary>What a cell or a sheet's name stands for.</summary>
    public static RowKind? Parse(string word)
    {
        var phrase = new Phrase(word);
        return phrase.IsMadeOf([["finish"]], ["depot", "site", "station"]) ? RowKind.Finish
            : Names.Where(name => phrase.IsMadeOf([name.Needed], [.. name.Needed, .. name.Allowed])).Select(name =>
                (RowKind?)name.Kind).FirstOrDefault();
    }

    public List<Row> RowsOf(params RowKind[] wanted) => Table.Rows.FindAll(row => wanted.Contains(kinds[row]));

    private RowKind Of(Row row, RowKind otherwise) => kinds.GetValueOrDefault(row, otherwise);

    private RowKind? KindOf(string? word) => word is null or "" ? null : byWord.TryGetValue(word, out var kind) ? kind
        : byWord[word] = Parse(word);

    private IEnumerable<string> WordsIn(Column column) => Table.Rows.Select(row => row[column.Index]?.Text).OfType<string>().Distinct();

    /// <summary>By its name, or because it holds nothing but kinds, such as "Stop" and "Depot".</summary>
    private bool IsKindColumn(Column column, ColumnChoices choices) => choices.For(column) is { } choice ? choice.Meaning.Name == "kind"
        : column.Phrase.IsMadeOf([["kind"]], ["row", "target", "stop", "customer", "site", "order", "service", "address"])
            || (WordsIn(column).All(word => !word.Any(char.IsDigit) && KindOf(word) is not null)
                && WordsIn(column).Select(KindOf).Distinct().Count() > 1
                && Headers.Match(column, Side.Stop, Fact.Words)?.Meaning.Name is null or "data");

    private bool IsDepotFlag(Column column, ColumnChoices choices) => choices.For(column) is { } choice ? choice.Meaning.Name == "isDepot"
        : Headers.Match(column, Side.Stop, Fact.Flag)?.Meaning.Name == "isDepot" && WordsIn(column).All(word =>
            Words.Flag(word) is not null);

    private void CheckOtherWords(Column column, RowKind? usual)
    {
        HashSet<string> others = [];
        foreach (var row in Table.Rows.Where(row => !kinds.ContainsKey(row) && usual is null or RowKind.Stop))
        {
            if (row[column.Index]?.Text is not { } word || KindOf(word) == RowKind.Stop)
            {
                continue;
            }

            if (Words.Is(word, "break") || Array.Exists(["vehicle", "depot", "pickup"], kind => kind != FieldName.Key(word)
                && Fastenshtein.Levenshtein.Distance(FieldName.Key(word), kind) <= 2))
            {
                context.Errors.Add(Table.Where(row, column), $"{Quote(word)} is no kind of row. Use stop, pickup, vehicle or depot.");
            }

            others.Add(word);
        }

        if (others.Count > 0 && Columns.Count == 1)
        {
            context.Warn($"Rows of these kinds are read as stops: {Listed(others)}.");
        }
    }
}
