using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Leaves each column with one of three outcomes: it is understood, it is plainly a note, or it is asked about.</summary>
internal static class ColumnQuestions
{
    private const int ValuesShown = 3;

    public static void Ask(Layout layout, Interpretation sheets)
    {
        var context = sheets.Context;
        RivalColumns.AskAboutDoubles(layout, context);
        foreach (var field in layout.Fields.Where(field => field.Reason is not null))
        {
            context.Warn($"The column {Quote(field.Column.Name)} is read as the {field.Meaning.Description}, since {field.Reason}.");
        }

        DoubtfulColumns.Ask(layout, sheets);
        var neighbours = sheets.Layouts.Where(other => other.Kinds == layout.Kinds && other.Side != layout.Side).ToList();
        foreach (var column in layout.Unknown)
        {
            var foreign = neighbours.SelectMany(other => other.Fields).FirstOrDefault(field => field.Column == column);
            if (foreign is { Meaning.Name: not "id" } && !(layout.Side == Side.Stop && foreign.Meaning.Name == "depot"))
            {
                RefuseForeignCells(layout, foreign, context);
            }
            else if (!context.ReadsAsEarlier && !neighbours.Exists(other =>
                layout.IsOfDepots || other["id"].Any(id => id.Column == column)))
            {
                AskWhatItIs(layout, column, sheets);
            }
        }
    }

    private static void AskWhatItIs(Layout layout, Column column, Interpretation sheets)
    {
        var (context, cells) = (sheets.Context, layout.EvidenceOf(column));
        string? lacking = Signs.LackingRule(column, layout.Side), sign = Signs.OfRule(column, layout.Side, cells);
        bool asksForOne = lacking is not null && cells.Values is ["1"];
        bool isNote = sign is null && lacking is null && Signs.IsNote(column, cells);
        if (asksForOne || cells.IsIdle
            || (isNote && !NamesRows(layout, column, sheets) && !ColumnPairs.TellsVehiclesApart(layout, column, sheets)))
        {
            return;
        }

        string shown = $"{Quote(column.Name)}, with values such as {Listed([.. cells.Values.Take(ValuesShown)])}";
        string text = lacking is not null ? $"Hvrp has no rule for {lacking}. Can the plan do without {shown}?"
            : $"{(sign is null ? "" : $"{sign}. ")}What is {shown}?";
        var choices = Offers(layout, column, sheets, isLacking: lacking is not null)
            .Append(lacking is null ? layout.Note(column) : layout.Note(column, "plan without it"));
        if (sign is null)
        {
            context.Ignore(layout, column, $"{text} It is ignored for now.", choices);
        }
        else
        {
            context.Insist(layout, column, text, choices);
        }
    }

    /// <summary>All that such cells can be, so that no one of them reads as advice.</summary>
    private static IEnumerable<QuestionChoice> Offers(Layout layout, Column column, Interpretation sheets, bool isLacking)
    {
        var cells = layout.EvidenceOf(column);
        var (ofStops, ofVehicles) = (column.Unit ?? cells.Unit)?.Measures switch
        {
            _ when cells.Names.Overlaps(sheets.VehicleNames) && !cells.HoldsAmounts => ("vehicle|notVehicles", ""),
            _ when NamesRows(layout, column, sheets) => ("destination|after", "depot|end"),
            Measures.Length when column.Phrase.Has("height") => ("alt", ""),
            _ when isLacking => ("", ""),
            _ when cells.Is(Fact.Range) => ("window|pickup.window", "shift|break"),
            _ when cells.Is(Fact.Times) => ("window.from|window.to|window|release", "shift.from|shift.to"),
            _ when cells.Is(Fact.Clock) => ("service|setup", "maxDuration|break.duration"),
            _ when cells.Is(Fact.Dates) => ("date", "date"),
            _ when cells.Is(Fact.Pair) => ("latLon|pickup.latLon", "latLon|end.latLon"),
            Measures.Duration => ("service|setup|maxRide", "maxDuration|maxTravelTime|break.duration"),
            Measures.Length => ("", "maxDistance"),
            Measures.Speed => ("", "speed"),
            Measures.Mass => ("demand|pickup|maxVehicleWeight", "capacity|weight"),
            Measures.Volume => ("demand|pickup", "capacity"),
            _ when cells.Is(Fact.Flag) && cells.HoldsAmounts => ("requires|demand|pickup", "capabilities|capacity"),
            _ when cells.HoldsAmounts => ("demand|pickup|service min", "capacity|count|maxStops"),
            _ when cells.Is(Fact.Flag) => ("requires", "capabilities"),
            _ => ("requires|together|apart", "capabilities"),
        };
        var meanings = (layout.Side == Side.Stop ? ofStops : ofVehicles).Split('|', StringSplitOptions.RemoveEmptyEntries);
        var slip = Meaning.Find(Signs.Misspelt(column) ?? "")?.For(layout.Side);
        var offers = meanings.Prepend(slip?.Name).OfType<string>().Distinct().Select(value => layout.Meaning(column, value));
        if (isLacking || cells.Values.FirstOrDefault(text => Words.Flag(text) == true) is not { } yes || !cells.Is(Fact.Flag))
        {
            return offers;
        }

        return offers.Append(layout.Rows(column, $"only rows with {Quote(yes)} go", keeps: true, yes))
            .Append(layout.Rows(column, $"rows with {Quote(yes)} stay behind", keeps: false, yes));
    }

    /// <summary>True if each cell is the name of another row, as a pupil's school is.</summary>
    private static bool NamesRows(Layout layout, Column column, Interpretation sheets)
    {
        var cells = layout.EvidenceOf(column);
        HashSet<string> names = [.. sheets.Stops.Concat(sheets.Depots).SelectMany(some => some.Rows.SelectMany(some.NamesOf))];
        return !cells.HoldsAmounts && cells.Values.All(names.Contains)
            && !layout.Rows.Exists(row => layout.NamesOf(row).Contains(row[column.Index]?.Text));
    }

    /// <summary>In a table of both stops and vehicles, a column for one side must be empty for the other.</summary>
    private static void RefuseForeignCells(Layout layout, Field foreign, ReadContext context)
    {
        var column = foreign.Column;
        bool isNote = foreign.Meaning.Name is "status" or "address";
        foreach (var row in layout.Rows.Where(row => !isNote && row[column.Index] is { } cell && !ColumnEvidence.SaysNone(cell.Text)))
        {
            if (layout.IsOfDepots)
            {
                context.Warn($"{layout.Table.Where(row, column)}: This is not used for a depot.");
            }
            else
            {
                context.Errors.Add(
                    WithId(layout.Table.Where(row, column), layout.NamesOf(row).FirstOrDefault()),
                    $"This column is for {(layout.Side == Side.Stop ? "vehicles" : "stops")}. Leave it empty in this row.");
            }
        }
    }
}
