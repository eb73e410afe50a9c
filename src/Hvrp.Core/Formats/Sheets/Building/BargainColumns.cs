using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Building;

/// <summary>Reads the columns about lateness, overtime and relations between stops.</summary>
internal static class BargainColumns
{
    public static Lateness? LatenessOf(RowReader row) => (row.Number("late.cost"), row.Number("late.max")) switch
    {
        (null, null) => null,
        var (cost, most) => new() { Cost = cost ?? 0, Max = most },
    };

    /// <summary>
    /// A step for each numbered set of columns. A rate is the whole price of such an hour, so a step adds what is missing to it.
    /// </summary>
    public static List<Overtime> OvertimeOf(RowReader row, double usualRate)
    {
        List<Overtime> steps = [];
        var numbers = row.Layout.Fields.Where(field => field.Meaning.Name.StartsWith("overtime.", StringComparison.Ordinal)
            && row.CellOf(field) is not null).Select(field => field.Number).Distinct().Order(StringComparer.Ordinal);
        foreach (string number in numbers)
        {
            double? Read(string meaning) => row.Filled(meaning, number) is { } field ? row.Number(field) : null;
            double? after = Read("overtime.after");
            double? extra = Read("overtime.cost") ?? (Read("overtime.rate") - usualRate - steps.Sum(step => step.CostPerTime));
            if (after is null || extra is null or < 0)
            {
                row.Fail("overtime", extra < 0
                    ? "The rate is below that of the hours before it. If it comes on top, call the column \"Overtime premium\"."
                    : "Overtime needs both its start and its price, as in \"Overtime after (h)\" and \"Overtime rate per hour\".");
                continue;
            }

            steps.Add(new(after.Value, extra.Value));
        }

        return steps;
    }

    /// <param name="stops">Each target or shipment with its row.</param>
    /// <param name="ids">Knows the rows' other names.</param>
    public static List<Relation> RelationsOf(List<(RowReader Row, string Id)> stops, IReadOnlyDictionary<Layout, RowIds> ids)
    {
        IEnumerable<Relation> Groups(string meaning, RelationType type) => stops
            .SelectMany(stop => stop.Row.Names(meaning).Select(group => (Group: Words.Fold(group), stop.Id)))
            .GroupBy(member => member.Group, member => member.Id).Where(group => group.Distinct().Count() > 1)
            .Select(group => new Relation { Type = type, Stops = [.. group.Distinct()] });
        List<Relation> relations = [.. Groups("together", RelationType.SameVehicle), .. Groups("apart", RelationType.Apart)];
        var byName = new Lazy<ILookup<string, string>>(() => stops
            .SelectMany(stop => ids[stop.Row.Layout].NamesOf(stop.Row.Row).Select(name => (Name: Words.Fold(name), stop.Id)))
            .Distinct().ToLookup(stop => stop.Name, stop => stop.Id));
        foreach (var (row, id) in stops)
        {
            foreach (string name in row.Names("after"))
            {
                if (byName.Value[Words.Fold(name)].ToList() is [var earlier])
                {
                    relations.Add(new() { Type = RelationType.Order, Stops = [earlier, id] });
                }
                else
                {
                    row.Fail("after", $"{Quote(name)} must name one of the stops that are planned.");
                }
            }
        }

        return relations;
    }
}
