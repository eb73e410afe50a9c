using Hvrp.Formats.Columns;
using Hvrp.Formats.Days;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Evidence;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Settles whether one day of a sheet is planned or all, and asks about what its days leave unclear.</summary>
/// <param name="said">What each row says of days.</param>
/// <param name="context">The file.</param>
internal sealed class DayChoice(IReadOnlyDictionary<RowReader, RowDays> said, ReadContext context)
{
    private const int MostOffered = Weekdays.Count;

    private readonly RowReader[] stops = [.. said.Where(IsStop).Select(row => row.Key)];

    public static bool IsStop(KeyValuePair<RowReader, RowDays> row) => row.Key.Kind is RowKind.Stop or RowKind.Pickup;

    /// <summary>The days to plan, of all that the sheet has.</summary>
    public PlanDay[] Of(PlanDay[] days)
    {
        if (context.Options.Given.Day is { } escaped)
        {
            // Among weekdays, one on which nothing is named is still a day, and a date is the day of its weekday.
            string text = OptionEscape.Undo(escaped);
            return days is [{ Date: null, Number: null }, ..] && PlanDay.Parse(text) is { Weekday: not null } chosen
                ? [chosen]
                : [days[ChosenDay.Among([.. days.Select(day => day.Name)], text, context)]];
        }

        AskWhetherListsAreChoices();
        AskAboutMissingDays(days);
        if (days.Length == 1 || stops.Any(row => said[row].SaysWhen))
        {
            return days;
        }

        bool IsAlike(RowDays row) => days.All(day => row.On(day) is { } hours && hours.SequenceEqual(row.On(days[0]) ?? []));
        if (said.Values.All(IsAlike))
        {
            return [days[0]];
        }

        AskWhichDay([.. days.Select(day => day.Name)]);
        return days;
    }

    private static QuestionChoice Only(string day) => new() { Label = $"only {day}", Option = QuestionChoice.Day, Value = day };

    private void AskWhichDay(string[] days) => context.Ask(new()
    {
        About = QuestionChoice.Day,
        Text = "Hours differ by day, and no stop says when it is due. Is one day to be planned? "
            + $"For now, each stop is visited once, on one of {Listed(days)}.",
        Choices = [.. days.Take(MostOffered).Select(Only)],
        Takes = QuestionChoice.Day,
    });

    private void AskWhetherListsAreChoices()
    {
        bool IsUnclear(RowDays row) => row is { Frequency: null, Patterns: [] } && row.Lists.Exists(list => list.Length > 1);
        bool IsSettled(Field field) => field.Rank == Field.Chosen || field.Column.Phrase.Has("possible", "window");
        foreach (var unclear in stops.Where(row => IsUnclear(said[row])).GroupBy(row => row.Layout))
        {
            var layout = unclear.Key;
            foreach (var field in layout["days"].Concat(layout["visitDays"]).Where(field => !IsSettled(field)))
            {
                context.Ask(
                    field.Column,
                    $"Where {Quote(field.Column.Name)} has several days, is the stop visited on each or on one of them? "
                        + $"For now, on {(field.Meaning.Name == "days" ? "one" : "each")}.",
                    layout.Meaning(field.Column, "visitDays", "on each"),
                    layout.Meaning(field.Column, "days", "on one"));
            }

            if (layout.Has("weekday") && unclear.Any(row => said[row].IsVisitedOnEach))
            {
                context.Warn("A tick under a weekday is read as a visit on that day. "
                    + "Beside a column \"Frequency\", ticks are the days to choose from.");
            }
        }
    }

    // Validation refuses such a stop. The question offers a way on.
    private void AskAboutMissingDays(PlanDay[] days)
    {
        bool LacksDays(RowDays row) => days[0].Date is null && row.Frequency?.Times > days.Count(day => row.On(day) is not null);
        foreach (var lacking in stops.Where(row => LacksDays(said[row])).GroupBy(row => (row.Layout, row.Filled("visits")!.Column)))
        {
            var (layout, column) = lacking.Key;
            context.Ask(
                column,
                $"{Quote(column.Name)} asks for more visits than there are days for {Listed([.. lacking.Select(row => row.Id)])}. "
                    + "Which are the other days? Write them into the sheet.",
                layout.Note(column, "plan without the frequencies"));
        }
    }
}
