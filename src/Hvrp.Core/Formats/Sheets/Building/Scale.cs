using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>
/// Chooses the problem's units of length and time, and what numbers without a unit are in. Where the units of a file agree,
/// its numbers stay as they are. Otherwise times become seconds, and lengths take the unit of the positions.
/// </summary>
internal sealed class Scale
{
    private const double UsualKmPerHour = 50;

    /// <summary>No map of a fleet's day spans this many kilometres, and no range is fewer metres.</summary>
    private const double ManyKilometres = 2000;

    /// <summary>Not even a drone has a range of fewer metres.</summary>
    private const double LeastRangeInMetres = 500;

    private readonly ReadContext context;
    private readonly (Layout Layout, Field Field)[] fields;
    private readonly Dictionary<Field, Unit[]> stated = [];
    private readonly Dictionary<Field, Unit> assumed = [];
    private readonly HashSet<Field> plainTimes;
    private Unit? currency;

    public Scale(IReadOnlyList<Layout> layouts, ReadContext context)
    {
        this.context = context;
        fields = [.. layouts.SelectMany(layout => layout.Fields.Select(field => (layout, field)))];
        Array.ForEach(fields, entry => stated[entry.Field] = StatedUnits(entry.Layout, entry.Field));
        bool onGlobe = fields.Any(entry => entry.Field.Meaning.Leaf is "lat" or "latLon" or "lonLat" or "address");

        // Windows in plain numbers, as benchmark files have them, are no times of day.
        var onClock = Of(Quantity.Clock).Where(entry => entry.Layout.EvidenceOf(entry.Field.Column).Is(Fact.Clock | Fact.Dates))
            .ToList();
        plainTimes = [.. Of(Quantity.Clock).Except(onClock).Select(entry => entry.Field)
            .Where(field => stated[field] is [var unit] ? unit != Unit.Hour : !onGlobe && onClock.Count == 0)];
        HasClock = Of(Quantity.Clock).Any(entry => !plainTimes.Contains(entry.Field)) || layouts.Any(layout => layout.Has("date"));
        bool timesAreClear = HasClock
            || Of(Quantity.Duration).Any(entry => Cells(entry).Any(cell => DurationText.Parse(cell.Text) is not null));
        Unit[] lengths = Parts(Measures.Length, _ => true);
        Unit[] times = Parts(Measures.Duration, field => field.Meaning.Quantity != Quantity.Clock || plainTimes.Contains(field));

        var fleet = layouts.Where(layout =>
            layout.Side == Side.Vehicle && (!layout.IsOfDepots || layouts.All(other => other.Side == Side.Stop || other.IsOfDepots)));
        bool lacksSpeed = fleet.Any(layout =>
            layout.Rows.Exists(row => layout["speed"].All(speed => row[speed.Column.Index] is not { } cell || Words.IsNothing(cell.Text))));
        bool hasTimeLimit = fields.Any(entry =>
            entry.Field.Meaning is { Quantity: Quantity.Clock } or { Name: "maxDuration" or "maxTravelTime" or "endurance" or "maxRide" });
        bool assumesSpeed = context.AssumesSpeed && lacksSpeed && (timesAreClear || (times.Length > 0 && (onGlobe || lengths.Length > 0))
            || (onGlobe && hasTimeLimit && !Of(Quantity.Speed).Any()));

        Length = onGlobe ? Unit.Metre : LengthOnPlane(lengths, assumesSpeed);
        bool converts = timesAreClear || assumesSpeed || times.Length > 1 || lengths.Any(unit => unit != Length);
        Time = converts ? Unit.Second : times.SingleOrDefault();
        bool inSeconds = !timesAreClear && Parts(Measures.Duration, field => field.Meaning.Quantity != Quantity.PricePerTime) is [var only]
            && only == Unit.Second;
        AssumeDurations(!converts || inSeconds ? Time : Unit.Minute);
        AssumeRanges(onGlobe, converts ? Array.Find(lengths, unit => unit.IsLong) : null);
        CheckSpeeds(converts, onGlobe && hasTimeLimit);
        CheckWeights();
        CheckCurrencies();
        if (assumesSpeed)
        {
            DefaultSpeed = Unit.Convert(UsualKmPerHour, Unit.Kilometre, Length) / Unit.Hour.Size;
            context.WarnOffRoad($"Vehicles without a speed travel at {UsualKmPerHour} km/h. A column \"Speed (km/h)\" sets another.");
        }
    }

    /// <summary>Null where the file does not say.</summary>
    public Unit? Length { get; }

    /// <summary>Null where the file does not say.</summary>
    public Unit? Time { get; }

    public bool HasClock { get; }

    /// <summary>Null leaves the speed at 1.</summary>
    public double? DefaultSpeed { get; }

    public bool IsPlainTime(Field field) => plainTimes.Contains(field);

    public bool HasSeveralUnits(Field field) => stated[field].Length > 1;

    /// <summary>The unit of a column's bare numbers. Null if they are in the problem's units.</summary>
    public Unit? UnitOf(Field field) => assumed.GetValueOrDefault(field) ?? (stated[field] is [var only] ? only : null);

    /// <summary>Null if the unit does not suit the quantity.</summary>
    public static Unit? Suited(Unit unit, Quantity quantity) => (quantity, unit.Measures) switch
    {
        (Quantity.Duration or Quantity.Clock, _) => unit.AsTime() is { Measures: Measures.Duration } time ? time : null,
        (Quantity.Length, Measures.Length) or (Quantity.Speed, Measures.Speed) or (Quantity.Money, Measures.Money)
            or (Quantity.Weight, Measures.Mass) or (Quantity.Height, Measures.Length)
            or (Quantity.Load, Measures.Mass or Measures.Volume or Measures.Length)
            or (Quantity.PricePerLength, Measures.PerLength or Measures.Length or Measures.Money)
            or (Quantity.PricePerTime, Measures.PerTime or Measures.Duration or Measures.Money) => unit,
        (Quantity.Degrees, Measures.Angle) when unit.Name != "rad" => unit,
        _ => null,
    };

    public double Convert(double value, Unit? unit, Quantity quantity)
    {
        double length = Unit.Convert(1, unit?.Part(Measures.Length), Length), time = Unit.Convert(1, unit?.Part(Measures.Duration), Time);
        return quantity switch
        {
            Quantity.Weight or Quantity.Height => value * (unit?.Size ?? 1),
            Quantity.Speed => value * length / time,
            Quantity.PricePerLength or Quantity.PricePerTime => value / length / time,
            _ => value * length * time,
        };
    }

    public Units Describe() => new() { MetresPerDistance = Length?.Size, SecondsPerTime = Time?.Size, Currency = currency?.Symbol };

    private static IEnumerable<Cell> Cells((Layout Layout, Field Field) entry) => entry.Layout.CellsOf(entry.Field.Column);

    private static IEnumerable<QuestionChoice> UnitsFor(Layout layout, Field field, params string[] units) =>
        units.Select(unit => layout.Meaning(field.Column, $"{field.Meaning.Name} {unit}", unit));

    private static double Largest((Layout Layout, Field Field) entry) => Cells(entry)
        .Max(cell => Math.Abs(cell.Number ?? NumberText.Parse(cell.Text, entry.Layout.Table.Separator == ';' ? ',' : '.') ?? 0));

    private IEnumerable<(Layout Layout, Field Field)> Of(Quantity quantity) =>
        fields.Where(entry => entry.Field.Meaning.Quantity == quantity);

    private IEnumerable<(Layout Layout, Field Field)> Bare(Quantity quantity) =>
        Of(quantity).Where(entry => stated[entry.Field].Length != 1 && Cells(entry).Any(cell => Amount.Parse(cell.Text) is { Suffix: "" }));

    private Unit[] Parts(Measures measures, Func<Field, bool> counts) =>
        [.. stated.Where(entry => entry.Key.Meaning.Quantity is not (Quantity.Load or Quantity.Height) && counts(entry.Key))
        .SelectMany(entry => entry.Value).Select(unit => unit.Part(measures)).OfType<Unit>().Distinct()];

    /// <summary>That of the header alone, if it has one. Otherwise all that the cells carry.</summary>
    private Unit[] StatedUnits(Layout layout, Field field)
    {
        var quantity = field.Meaning.Quantity;
        if (quantity is Quantity.Text or Quantity.Number || field.Unit?.Measures == Measures.Clock)
        {
            return [];
        }

        if (field.Unit is { } unit && Suited(unit, quantity) is null)
        {
            layout.Fail(field.Column, $"{unit.Symbol} is no unit for the {field.Meaning.Description}.", context.Errors);
        }
        else if (quantity is not (Quantity.Load or Quantity.Degrees) && field.Label is { } label)
        {
            layout.Fail(field.Column, $"The option columns gives it the unit {Quote(label)}, which is not known.", context.Errors);
        }
        else if (quantity is not (Quantity.Load or Quantity.Degrees or Quantity.Money or Quantity.Clock)
            && field is { Unit: null, Spelling.Remark: [_, ..] remark })
        {
            context.Warn($"In the column {Quote(field.Column.Name)}, {Quote(remark)} is no known unit and is not heeded.");
        }

        var units = field.Unit is { Measures: not Measures.Money } || quantity is Quantity.Clock or Quantity.Degrees
            ? [field.Unit]
            : layout.CellsOf(field.Column).Select(cell => Amount.Parse(cell.Text)?.Unit ?? field.Unit).Distinct();
        return [.. units.OfType<Unit>().Select(found => Suited(found, quantity)).OfType<Unit>().Distinct()];
    }

    private Unit? LengthOnPlane(Unit[] lengths, bool isNeeded)
    {
        var coordinates = fields.Where(entry => entry.Field.Meaning.Leaf is "x" or "y").ToList();
        if (coordinates.SelectMany(entry => stated[entry.Field]).FirstOrDefault() is { } given)
        {
            return given;
        }

        if (lengths.Length == 0 && !isNeeded)
        {
            return null;
        }

        var guess = lengths is [{ IsLong: false } only] ? only
            : coordinates.Exists(entry => Largest(entry) > ManyKilometres) ? Unit.Metre
            : Array.Find(lengths, unit => unit.IsLong) ?? Unit.Kilometre;
        context.Warn($"x and y have no unit and are read as {guess.Symbol}. A header such as \"x (m)\" says otherwise.");
        return guess;
    }

    private void AssumeDurations(Unit? unit)
    {
        Field[] bare = [.. Bare(Quantity.Duration).Select(entry =>
            entry.Field).Concat(plainTimes.Where(field => stated[field].Length == 0))];
        if (unit is not null && bare.Length > 0)
        {
            Array.ForEach(bare, field => assumed[field] = unit);
            context.Warn($"Durations without a unit are read "
                + $"as {unit.Name.ToLowerInvariant()}s: {Listed([.. bare.Select(field => field.Column.Name).Distinct()])}.");
        }
    }

    private void AssumeRanges(bool onGlobe, Unit? elsewhere)
    {
        foreach (var entry in Bare(Quantity.Length).Where(entry =>
            onGlobe && entry.Field.Meaning.Name == "maxDistance" && Largest(entry) < ManyKilometres))
        {
            var (layout, column) = (entry.Layout, entry.Field.Column);
            bool isLong = Largest(entry) < LeastRangeInMetres && !context.ReadsAsEarlier;
            var unit = assumed[entry.Field] = elsewhere ?? (isLong ? Unit.Kilometre : Unit.Metre);
            context.Warn($"{Quote(column.Name)} has no unit and is read as {unit.Symbol}. Add one, as in \"Range (km)\".");
            if (elsewhere is null)
            {
                context.Ask(column, $"What is the unit of {Quote(column.Name)}? For now it is {unit.Symbol}.",
                    UnitsFor(layout, entry.Field, "km", "mi", "m"));
            }
        }
    }

    private void CheckSpeeds(bool converts, bool isDoubtful)
    {
        // Beside metres and seconds, or kilometres and hours, there is only one unit that a speed can be in.
        bool isClear = !converts && (Length is null || Time is null || Time == (Length.IsLong ? Unit.Hour : Unit.Second));
        foreach (var (layout, field) in Bare(Quantity.Speed))
        {
            string text = $"The unit of the speed {Quote(layout.CellsOf(field.Column).First().Text)} cannot be told. What is it?";
            var choices = UnitsFor(layout, field, "km/h", "mph", "m/s", "kn");
            if (!isClear)
            {
                context.Insist(layout, field.Column, text, choices);
            }
            else if (Time is null && isDoubtful)
            {
                context.Warn("The speed has no unit, and is read as metres per unit of the file's times.");

                // Native JSON's own name comes with its units.
                if (field.Column.Name != field.Meaning.Name)
                {
                    context.Ask(field.Column, text, choices);
                }
            }
        }

        foreach (var (layout, field) in Of(Quantity.PricePerTime).Where(entry =>
            converts && UnitOf(entry.Field)?.Part(Measures.Duration) is null))
        {
            string text = $"The unit of time cannot be told. Is {Quote(field.Column.Name)} for an hour or a minute?";
            context.Insist(layout, field.Column, text, UnitsFor(layout, field, "/h", "/min"));
        }
    }

    /// <summary>A limit of 7.5 beside a vehicle of 18,000 kg is in another unit.</summary>
    private void CheckWeights()
    {
        foreach (var (layout, field) in Bare(Quantity.Weight).Where(_ => Of(Quantity.Weight).Any(other => stated[other.Field].Length > 0)))
        {
            context.Insist(layout, field.Column, $"What is the unit of {Quote(field.Column.Name)}?",
                UnitsFor(layout, field, "t", "kg", "lb"));
        }
    }

    private void CheckCurrencies()
    {
        var currencies = fields.Where(entry =>
            entry.Field.Meaning.Quantity is Quantity.Money or Quantity.PricePerLength or Quantity.PricePerTime)
            .SelectMany(entry => Cells(entry).Select(cell => Amount.Parse(cell.Text)?.Unit).Append(entry.Field.Unit)
                .Select(unit => unit?.Part(Measures.Money)).OfType<Unit>().Select(unit => (entry, unit)));
        currency = currencies.Select(found => found.unit).FirstOrDefault();
        if (currencies.DistinctBy(found => found.unit).ToList() is [var (_, first), var ((layout, field), second), ..])
        {
            layout.Fail(field.Column, $"Costs are in {first.Symbol} and in {second.Symbol}. Currencies are not converted: use one.",
                context.Errors);
        }
    }
}
