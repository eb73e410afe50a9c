using System.Text.Json;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>
/// The cells of one row by their meanings, in the problem's units. A missing value is null. One that cannot be read is reported and
/// replaced, so that reading goes on and finds the other errors too.
/// </summary>
internal sealed class RowReader(Layout layout, Row row, string id, Notation notation, Scale scale, ErrorList errors)
{
    public Layout Layout => layout;

    public Row Row => row;

    public RowKind Kind => layout.Kinds[row];

    public string Id => id;

    public JsonElement? Data { get; init; }

    /// <summary>The row's cell for a meaning, or else the row.</summary>
    public string Where(string meaning) =>
        layout.Fields.Where(field =>
            field.Meaning.Name == meaning || field.Meaning.Name.StartsWith(meaning + ".", StringComparison.Ordinal))
            .OrderBy(field => row[field.Column.Index] is null).FirstOrDefault() is { } found && meaning is not ("end" or "")
            ? layout.Table.Where(row, found.Column)
            : layout.Table.Where(row);

    public void Fail(string meaning, string message) => errors.Add(WithId(Where(meaning), id), message);

    public void Fail(Field field, string message) => errors.Add(Where(field), message);

    public string Where(Field field) => WithId(layout.Table.Where(row, field.Column), id);

    public Cell? CellOf(Field field)
    {
        var cell = row[field.Column.Index];
        if (cell?.Fault is { } fault)
        {
            Fail(field, fault);
        }

        return cell is null || Words.IsNothing(cell.Text) ? null : cell;
    }

    /// <summary>The first column of a meaning that this row fills.</summary>
    public Field? Filled(string meaning, string? number = null) =>
        layout[meaning].FirstOrDefault(field => (number ?? field.Number) == field.Number && CellOf(field) is not null);

    public string? Text(string meaning) => Filled(meaning) is { } field ? CellOf(field)!.Text : null;

    public double? Number(string meaning) => Filled(meaning) is { } field ? Number(field) : null;

    public double Number(Field field)
    {
        var (cell, quantity) = (CellOf(field)!, field.Meaning.Quantity);
        if (quantity == Quantity.Duration && DurationText.Parse(cell.Text) is { } seconds)
        {
            return scale.Convert(OnClock(field, cell.Text, seconds), Unit.Second, quantity);
        }

        var (value, unit) = Measure(field, cell);
        return scale.Convert(value, unit, quantity);
    }

    /// <summary>A cell's number, and its own unit or else its column's.</summary>
    public (double Value, Unit? Unit) Measure(Field field, Cell cell)
    {
        var (amount, quantity) = (Amount.Parse(cell.Text), field.Meaning.Quantity);
        var unit = amount?.Unit is { } own ? Scale.Suited(own, quantity) : null;
        bool counts = quantity is Quantity.Load or Quantity.Number && amount is { Unit: null } && LoadName.Counts(amount.Suffix, field);
        if (amount is null || (amount.Suffix != "" && unit is null && !counts))
        {
            Fail(field, amount is null ? NumberText.NotANumber(cell.Text)
                : $"In {Quote(cell.Text)}, {Quote(amount.Suffix)} is no unit for the {field.Meaning.Description}.");
            return (double.NaN, null);
        }

        if (unit is null && scale.UnitOf(field) is null && scale.HasSeveralUnits(field))
        {
            Fail(field, $"{Quote(cell.Text)} needs a unit, as the column's other cells have several.");
        }

        // "€0.50" in a column "Cost per km" is a price per kilometre.
        return (cell.Number ?? Parse(field, amount), unit is null or { Measures: Measures.Money } ? scale.UnitOf(field) : unit);
    }

    public int? Whole(string meaning)
    {
        double? number = Number(meaning);
        if (number is not { } value || (double.IsInteger(value) && Math.Abs(value) <= int.MaxValue))
        {
            return (int?)number;
        }

        Fail(meaning, $"Must be a whole number up to {Show(int.MaxValue)}, but is {Show(value)}.");
        return null;
    }

    public bool? Flag(string meaning)
    {
        string? text = Text(meaning);
        if (text is not null && Words.Flag(text) is null)
        {
            Fail(meaning, $"Must be yes or no, but is {Quote(text)}.");
        }

        return Words.Flag(text ?? "");
    }

    /// <summary>The names in all columns of a meaning.</summary>
    public string[] Names(string meaning) =>
        [.. layout[meaning].SelectMany(field => CellOf(field) is { } cell ? NameList.Split(cell.Text) : [])];

    /// <summary>Why a row cannot do without a position.</summary>
    public void FailForPosition() => Fail("", "The position is missing: give its latitude and longitude, x and y, or its address.");

    /// <summary>Null if all its cells are empty.</summary>
    public Place? Place(string prefix)
    {
        if (layout.Places.TryGetValue((row, prefix), out var ofAddress))
        {
            return Number(prefix + "alt") is { } height ? ofAddress with { Alt = height } : ofAddress;
        }

        var place = new Place
        {
            Lat = Coordinate(prefix + "lat", isLatitude: true),
            Lon = Coordinate(prefix + "lon", isLatitude: false),
            X = Number(prefix + "x"),
            Y = Number(prefix + "y"),
        };
        if ((Filled(prefix + "latLon") ?? Filled(prefix + "lonLat")) is { } field)
        {
            var pair = PositionText.ParsePair(CellOf(field)!.Text, notation.SignOfO, field.Meaning.Leaf == "lonLat");
            place = place with { Lat = pair?.Lat ?? double.NaN, Lon = pair?.Lon ?? double.NaN };
            if (pair is null)
            {
                Fail(field, $"{Quote(CellOf(field)!.Text)} is not a latitude and a longitude, such as \"53.8, -1.55\".");
            }
        }

        return place == new Place() ? null : place with { Heading = Number(prefix + "heading"), Alt = Number(prefix + "alt") };
    }

    private double? Coordinate(string meaning, bool isLatitude)
    {
        if (Filled(meaning) is not { } field)
        {
            return null;
        }

        var cell = CellOf(field)!;
        if (cell.Number is not null || Amount.Parse(cell.Text) is { Suffix: "" })
        {
            return Number(field);
        }

        var found = PositionText.Parse(cell.Text, notation.SignOfO);
        if (isLatitude && cell.Text is [.., >= '0' and <= '9', 'O' or 'o'])
        {
            Fail(field, $"{Quote(cell.Text)} ends with the letter O. Is a zero meant?");
        }
        else if (found is null || found.Value.IsLatitude == !isLatitude)
        {
            Fail(field, found is not null ? $"{Quote(cell.Text)} is a {(isLatitude ? "longitude" : "latitude")}. Are the two swapped?"
                : PositionText.Parse(cell.Text, 1) is not null ? $"In {Quote(cell.Text)}, O may be east or west. Write E or W."
                : $"Must be degrees, such as 53.8 or 53°48'N, but is {Quote(cell.Text)}.");
        }

        return found?.Value ?? double.NaN;
    }

    /// <summary>0:45 is hours and minutes, unless the header says mm:ss. Under "min", 1:30 may be either.</summary>
    private double OnClock(Field field, string text, double seconds)
    {
        bool hasTwoParts = text.Count(':') == 1;
        if (hasTwoParts && seconds >= Unit.Hour.Size && field.Unit is { Measures: Measures.Duration } unit && unit != Unit.Hour)
        {
            Fail(field, $"{Quote(text)} may be hours and minutes, or minutes and seconds. Write it as 1:30:00 or as a number.");
        }

        return hasTwoParts && (field.Unit?.Name == "m:ss" || field.Unit == Unit.Second) ? seconds / Unit.Minute.Size : seconds;
    }

    private double Parse(Field field, Amount amount)
    {
        string text = amount.Number;
        char? doubtful = NumberText.DoubtfulMarkOf(text), mark = doubtful is null ? '.' : notation.DecimalMark(field, doubtful.Value);
        double? number = mark is null ? null : NumberText.Parse(text, mark.Value);
        if (number is null)
        {
            Fail(field, mark is null ? NumberText.Ambiguity(text, doubtful!.Value) : NumberText.NotANumber(text));
        }
        else if (field.Meaning.Quantity == Quantity.Load && text.Contains(',', StringComparison.Ordinal)
            && NumberText.DecimalMarkOf(text) == ','
            && scale.UnitOf(field) is null && notation.DecimalMark(field, ',') != ',')
        {
            Fail(field, $"{Quote(text)} is ambiguous. Write decimals with a point, and a list as 10|20.");
        }

        return number ?? double.NaN;
    }
}
