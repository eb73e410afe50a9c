using System.Text.RegularExpressions;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;

namespace Hvrp.Formats.Sheets.Evidence;

/// <summary>What the cells of one column show, for one kind of rows. None of it depends on the header's language.</summary>
internal sealed partial class ColumnEvidence
{
    /// <summary>Enough to tell a column's nature. A later cell of another nature is an error when it is read.</summary>
    private const int SampleSize = 60;

    private const double LongestService = 4 * 3600;

    /// <summary>The name of a skill or a category is shorter than this, and a remark longer.</summary>
    private const int WordsOfRemark = 4;

    private readonly string[] sample;

    public ColumnEvidence(IEnumerable<Cell> cells)
    {
        Cells = [.. cells.Where(cell => !Words.IsNothing(cell.Text))];
        sample = [.. Cells.Take(SampleSize).Select(cell => cell.Text)];
        if (sample.Length == 0)
        {
            return;
        }

        static Fact If(bool holds, Fact fact) => holds ? fact : Fact.None;
        var (amounts, times) = (Array.ConvertAll(sample, Amount.Parse), Array.ConvertAll(sample, ClockText.Parse));
        Facts = If(Most(amounts, amount => amount is { Suffix: "" }), Fact.Numbers)
            | If(!sample.Any(text => text.Any(char.IsAsciiDigit)), Fact.Words)
            | If(sample.All(text => Words.Flag(text) is not null), Fact.Flag)
            | If(Most(times, time => time is { IsRange: true }), Fact.Range | Fact.Times)
            | If(Most(times, time => time is { IsOnClock: true, Spans: [{ From.Seconds: > LongestService }] }), Fact.Times)
            | If(Most(times, time => time is { IsOnClock: true }), Fact.Clock)
            | If(Most(sample, DateText.IsDate), Fact.Dates)
            | If(Most(sample, PositionText.IsPair), Fact.Pair)
            | If(sample.Any(NamesTravelModel), Fact.Travel)
            | If(CountRows(sample) || AreSerialNumbers(Array.ConvertAll(sample, text => NumberMarks().Replace(text, ""))), Fact.Serial);
        Unit = Most(amounts, amount => amount?.Unit is not null) ? amounts.First(amount => amount?.Unit is not null)!.Unit : null;
    }

    /// <summary>Without those that say "nothing".</summary>
    public Cell[] Cells { get; }

    public Fact Facts { get; }

    /// <summary>The unit that most cells carry.</summary>
    public Unit? Unit { get; }

    /// <summary>The different texts, each in its first spelling.</summary>
    public string[] Values => field ??= [.. Cells.Select(cell => cell.Text).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>The folded names in cells that may be lists, such as "Gas/Plumbing".</summary>
    public HashSet<string> Names => field ??= [.. Values.SelectMany(text => NameList.Offered(text)).Select(NameList.Key)];

    /// <summary>The cells that are numbers, roughly: a comma counts as a decimal mark.</summary>
    public IEnumerable<double> Numbers => Cells.Select(RoughNumber).OfType<double>();

    public bool HoldsAmounts => Is(Fact.Numbers) || Unit is not null;

    /// <summary>True if every cell is a zero or a no, so that no meaning would change the plan.</summary>
    public bool IsIdle => Values.All(SaysNone);

    /// <summary>Three decimals place a stop to 100 m. Loads and prices have fewer.</summary>
    public bool HoldsDegrees => Most(sample, FineDegrees().IsMatch)
        && sample.All(text => PositionText.Parse(text, 1) is { Value: >= -180 and <= 180 });

    public bool HoldsContacts => Most(sample, Contact().IsMatch);

    public bool HoldsRemarks => Most(sample, text => text.Split(' ').Length >= WordsOfRemark) && !Is(Fact.Clock);

    public static bool SaysNone(string text) =>
        Words.IsNothing(text) || Words.Flag(text) == false || text.All(letter => letter is '0' or ':' or '.' or ',');

    public static double? RoughNumber(Cell? cell) => cell is null ? null
        : cell.Number ?? (Amount.Parse(cell.Text) is { } amount ? NumberText.Parse(amount.Number.Replace(',', '.'), '.') : null);

    /// <summary>True if one of these facts holds.</summary>
    public bool Is(Fact facts) => (Facts & facts) != 0;

    private static bool NamesTravelModel(string text) => Enum.GetNames<TravelModel>()
        .Any(model => Fastenshtein.Levenshtein.Distance(FieldName.Key(text), FieldName.Key(model)) < 2);

    /// <summary>Four loads or more hardly ever run 1, 2, 3, 4.</summary>
    private static bool CountRows(string[] texts) => texts.Length > 3 && texts.Index().All(row => row.Item == $"{row.Index + 1}");

    /// <summary>Documents are numbered with five digits or more, of which the first two stay the same. Loads are rounder.</summary>
    private static bool AreSerialNumbers(string[] texts) => texts.Length > 1 && texts.Any(text => text[^1] is not ('0' or '5'))
        && texts.All(text =>
            text.Length >= 5 && text.Length == texts[0].Length && text[..2] == texts[0][..2] && text.All(char.IsAsciiDigit));

    // Spreadsheet programs write 80001 as 80,001 or 80001.0 too.
    [GeneratedRegex(@"[.,]0$|[.,\s](?=[0-9]{3}\b)")]
    private static partial Regex NumberMarks();

    [GeneratedRegex(@"[0-9][.,][0-9]{3}|°")]
    private static partial Regex FineDegrees();

    [GeneratedRegex(@"^(\S+@\S+\.\S+|https?://\S+|www\.\S+|[+0(][0-9 ()./-]{8,20})$")]
    private static partial Regex Contact();

    private bool Most<T>(T[] items, Func<T, bool> holds) => sample.Length > 0 && 2 * items.Count(holds) >= sample.Length;
}
