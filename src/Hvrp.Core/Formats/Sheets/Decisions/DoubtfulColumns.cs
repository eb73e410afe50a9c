using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Asks about columns that have a meaning, where their cells allow another reading too.</summary>
internal static class DoubtfulColumns
{
    /// <summary>Firms that rank their orders use a few ranks. Scores run to 100.</summary>
    private const int MostRanks = 10;

    /// <summary>In degrees: about 400 km.</summary>
    private const double WidestDay = 4;

    private const int MostOffered = 3;

    public static void Ask(Layout layout, Interpretation sheets)
    {
        var context = sheets.Context;
        AskAboutRanks(layout, context);
        AskAboutOrderOfDegrees(layout, context);
        AskAboutDegreesOnPlane(layout, context);
        AskAboutOtherKinds(layout, context);
        AskAboutUnmetNeeds(layout, sheets);
        AskAboutStrangeVehicles(layout, sheets);
    }

    private static void AskAboutRanks(Layout layout, ReadContext context)
    {
        foreach (var column in layout["priority"].Where(field => field.Rank != Field.Chosen).Select(field => field.Column))
        {
            var cells = layout.EvidenceOf(column);
            if (!cells.Is(Fact.Flag) && cells.Numbers.Distinct().Order().ToList() is [var least, .., var most] && most <= MostRanks)
            {
                context.Ask(
                    column,
                    $"Does {Quote(column.Name)} {Show(least)} come first, or {Show(most)}? It matters where not all stops fit. "
                        + $"For now, {Show(most)} does.",
                    layout.Meaning(column, "rank", $"{Show(least)} comes first"),
                    layout.Meaning(column, "priority", $"{Show(most)} comes first"));
            }
        }
    }

    /// <summary>Nothing in two columns of degrees below 90 says which is the latitude.</summary>
    private static void AskAboutOrderOfDegrees(Layout layout, ReadContext context)
    {
        if (layout["lat"].Concat(layout["lon"]).ToList() is [{ Reason: not null } lat, { Reason: not null } lon]
            && layout.EvidenceOf(lon.Column).Numbers.All(value => Math.Abs(value) <= 90))
        {
            QuestionChoice Order(Column north, Column east) =>
                Questions.Both(Plain(north.Name), layout.Meaning(north, "lat"), layout.Meaning(east, "lon"));
            context.Ask(
                lat.Column,
                $"Which is the latitude, {Quote(lat.Column.Name)} or {Quote(lon.Column.Name)}? For now, the first is.",
                Order(lat.Column, lon.Column),
                Order(lon.Column, lat.Column));
        }
    }

    /// <summary>Map programs export degrees as x and y.</summary>
    private static void AskAboutDegreesOnPlane(Layout layout, ReadContext context)
    {
        // A day's stops lie within a few degrees, and far from 0.
        bool MayBeDegrees(Field field) =>
            field is { Unit: null, Rank: not Field.Chosen } && layout.EvidenceOf(field.Column) is { HoldsDegrees: true } cells
            && cells.Numbers.DefaultIfEmpty().Max() - cells.Numbers.DefaultIfEmpty().Min() < WidestDay;
        if (layout.Side == Side.Stop && layout["x"].Concat(layout["y"]).ToList() is [var x, var y] && MayBeDegrees(x) && MayBeDegrees(y))
        {
            QuestionChoice Read(string label, string first, string second) =>
                Questions.Both(label, layout.MeaningInAllTables(x.Column, first), layout.MeaningInAllTables(y.Column, second));
            context.Ask(
                x.Column,
                $"Are {Quote(x.Column.Name)} and {Quote(y.Column.Name)} degrees? For now they are lengths on a plane.",
                Read($"{Plain(y.Column.Name)} is the latitude", "lon", "lat"),
                Read($"{Plain(x.Column.Name)} is the latitude", "lat", "lon"),
                Read("they are lengths", "x", "y"));
        }
    }

    /// <summary>Beside deliveries and collections, a kind such as "Exchange" may be either, or both.</summary>
    private static void AskAboutOtherKinds(Layout layout, ReadContext context)
    {
        bool hasPickups = layout.Side == Side.Stop && layout.Kinds.RowsOf(RowKind.Pickup).Count > 0;
        foreach (var (column, _) in layout.Kinds.Columns.Where(entry =>
            hasPickups && entry.Value == "kind" && layout.Choices.For(entry.Key) is null))
        {
            string[] others = [.. layout.Rows.Select(row => row[column.Index]?.Text).OfType<string>().Distinct().Where(word =>
                RowKinds.Parse(word) is null)];
            if (others.Length > 0)
            {
                context.Ask(
                    column,
                    $"Are the rows of the kind {Listed(others)} deliveries? For now they are. "
                        + "A stop that also collects needs a column for that load.",
                    layout.Meaning(column, "kind", "they are deliveries"),
                    layout.Rows(column, "they stay behind", keeps: false, others.Take(MostOffered)));
            }
        }
    }

    /// <summary>A column such as "Scooter" that names none of the fleet is about the customers' vehicles.</summary>
    private static void AskAboutStrangeVehicles(Layout layout, Interpretation sheets)
    {
        foreach (var column in layout["vehicle"].Where(field => field.Rank != Field.Chosen).Select(field => field.Column))
        {
            // A copy of a vehicle is named by its id and a number.
            var names = sheets.VehicleNames.ToList();
            if (names.Count > 0 && !layout.EvidenceOf(column).Names.Any(name =>
                names.Exists(own => name.StartsWith(own, StringComparison.Ordinal))))
            {
                string text = $"{Quote(column.Name)} names none of the vehicles. What is it?";
                sheets.Context.Ask(column, text, layout.Meaning(column, "id"), layout.Meaning(column, "requires"), layout.Note(column));
            }
        }
    }

    /// <summary>Under a header that stops and vehicles share, a word that no vehicle has may be no need at all, as "Standard" is.</summary>
    private static void AskAboutUnmetNeeds(Layout layout, Interpretation sheets)
    {
        HashSet<string> offered = [.. sheets.Vehicles.SelectMany(fleet =>
            fleet["capabilities"].SelectMany(field => fleet.EvidenceOf(field.Column).Names))];
        foreach (var column in layout["requires"].Where(field => field.Rank == Field.Inferred).Select(field => field.Column))
        {
            var cells = layout.EvidenceOf(column);
            var unmet = cells.Values.SelectMany(NameList.Split).Where(name =>
                !offered.Contains(NameList.Key(name)) && !Words.Is(name, "ordinary"));
            if (!cells.Is(Fact.Flag) && unmet.Distinct().ToList() is [_, ..] names)
            {
                sheets.Context.Ask(
                    column,
                    $"Does {Quote(column.Name)} say which vehicle may serve a stop? For now it does, and no vehicle has {Listed(names)}.",
                    layout.Meaning(column, "requires", "yes"),
                    layout.Note(column));
            }
        }
    }
}
