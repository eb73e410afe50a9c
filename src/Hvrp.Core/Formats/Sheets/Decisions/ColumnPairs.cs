using Hvrp.Formats.Columns;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Gives columns the meanings that their counterparts show: a header or values that stops, vehicles and depots share.</summary>
internal static class ColumnPairs
{
    public static void Infer(Interpretation sheets)
    {
        foreach (var fleet in sheets.Vehicles)
        {
            InferBases(fleet, sheets);
            foreach (var stops in sheets.Stops)
            {
                InferOwnWeight(stops, fleet);
                foreach (var column in Open(stops, "demand", "pickup", "requires"))
                {
                    if (!InferFromHeader(stops, column, fleet))
                    {
                        InferFromValues(stops, column, fleet);
                    }
                }
            }
        }

        Aircraft.DropIdleAltitudes(sheets);
    }

    /// <summary>
    /// True if some vehicles have a note's words under the same header, and others lack them, as with the makes of lifts.
    /// </summary>
    public static bool TellsVehiclesApart(Layout stops, Column column, Interpretation sheets)
    {
        var needs = stops.EvidenceOf(column);
        return stops.Side == Side.Stop && !column.Phrase.Has("address", "region") && sheets.Vehicles.Any(fleet =>
            fleet.Unknown.Concat(fleet.Notes).Any(twin => SubjectOf(twin).TrimEnd('s') == SubjectOf(column).TrimEnd('s')
                && fleet.EvidenceOf(twin) is { Values.Length: > 1, HoldsRemarks: false } offers && offers.Names.Overlaps(needs.Names)));
    }

    /// <summary>Where stops limit a vehicle's weight, a weight that the fleet does not call a limit is the vehicle's own.</summary>
    private static void InferOwnWeight(Layout stops, Layout fleet)
    {
        var weights = fleet["capacity"].Where(field => !RivalColumns.IsLimit(field)).Select(field => field.Column)
            .Concat(fleet.Notes).Concat(fleet.Unknown).Where(column => column.Phrase.Has("weight")).ToList();
        if (stops.Has("maxVehicleWeight") && !fleet.Has("weight") && weights is [var own])
        {
            fleet.Drop(field => field.Column == own);
            fleet.Infer(own, "weight", "some stops limit a vehicle's weight");
        }
    }

    /// <summary>The columns that have no meaning yet, or one of these.</summary>
    private static List<Column> Open(Layout layout, params string[] meanings) =>
    [
        .. layout.Unknown.Concat(layout.Notes).Where(column => !Signs.IsNamedAsNote(column) || Counts(column))
            .Where(column => Signs.LackingRule(column, layout.Side) is null && layout.EvidenceOf(column).Cells.Length > 0),
        .. meanings.SelectMany(meaning => layout[meaning]).Select(field => field.Column),
    ];

    private static bool Counts(Column column) => column.Phrase.IndexOf("number") == 0 && !column.Phrase.Has("own", "address");

    /// <summary>The same for "Cages" and "Max cages", and for "Crane needed" and "Has crane".</summary>
    private static string SubjectOf(Column column) => string.Concat(column.WithoutUnit.Phrase.Parts.Where(part =>
        !Words.SensesOf(part).Intersect([.. LoadName.Roles, "requires", "has", "number"]).Any()));

    private static bool IsLoad(Layout layout, Column column) =>
        layout.Fields.Any(field => field.Column == column && field.Meaning.Quantity == Quantity.Load);

    private static void Give(Layout layout, Column column, string meaning, string reason, string? label = null)
    {
        if (layout[meaning].All(field => field.Column != column))
        {
            layout.Infer(column, meaning, reason, label);
        }
    }

    /// <summary>Numbers under a shared header are a load and its capacity. Words are a requirement and its capability.</summary>
    private static bool InferFromHeader(Layout stops, Column column, Layout fleet)
    {
        string subject = SubjectOf(column).TrimEnd('s');

        // Once the user has called a column a need, a note of the same name is its counterpart.
        var candidates = Open(fleet, "capacity", "capabilities", "depot").Concat(stops.Choices.For(column) is null ? [] : fleet.Unknown);
        var twin = candidates.FirstOrDefault(other => subject != "" && SubjectOf(other).TrimEnd('s') == subject);
        if (twin is null)
        {
            return false;
        }

        const string Shared = "the stops and the vehicles both have it";
        var (needs, offers) = (stops.EvidenceOf(column), fleet.EvidenceOf(twin));
        bool isLoad = IsLoad(stops, column) || IsLoad(fleet, twin);
        bool isSkill = stops["requires"].Concat(fleet["capabilities"]).Any(field => field.Column == column || field.Column == twin);
        bool areFlags = needs.Is(Fact.Flag) && offers.Is(Fact.Flag) && !isLoad;
        if (!areFlags && !isSkill && needs.HoldsAmounts && offers.HoldsAmounts && !column.Phrase.Has("zone"))
        {
            // A weight that is no capacity yet is the vehicle's own.
            bool isOwnWeight = twin.Phrase.Has("weight") && fleet["capacity"].All(field => field.Column != twin);
            if (isOwnWeight || (!isLoad && !MayBeLoad(column, needs, offers)))
            {
                return false;
            }

            string counted = SubjectOf(column);
            if (!IsLoad(stops, column))
            {
                stops.Infer(column, column.Phrase.Has("pickup") ? "pickup" : "demand", Shared, counted);
            }

            Give(fleet, twin, "capacity", Shared, counted);
            return true;
        }

        if (isLoad || !(areFlags || needs.Names.Overlaps(offers.Names)) || needs.Is(Fact.Clock | Fact.Dates | Fact.Pair))
        {
            return false;
        }

        // The label keeps zone A apart from licence A.
        string? label = isSkill ? null : Plain(column.Name);
        Give(stops, column, "requires", Shared, label);
        Give(fleet, twin, "capabilities", Shared, label);
        return true;
    }

    /// <summary>Numbers that each name a vehicle's own number are rather a grade or a round. Lengths and times add up to no load.</summary>
    private static bool MayBeLoad(Column column, ColumnEvidence needs, ColumnEvidence offers) =>
        (column.Unit ?? needs.Unit) is null or { Measures: Measures.Mass or Measures.Volume }
        && !column.Phrase.Has("max", "rule", "least", "cost", "priority", "time", "duration", "temperature") && !needs.HoldsDegrees
        && needs.Numbers.All(number => number >= 0) && !needs.Names.IsSubsetOf(offers.Names);

    /// <summary>
    /// A column whose words all stand in one column of the fleet says what its stops need, as "Trade" does beside "Skills".
    /// </summary>
    private static void InferFromValues(Layout stops, Column column, Layout fleet)
    {
        var needs = stops.EvidenceOf(column);
        if (IsLoad(stops, column) || column.Phrase.Has("not", "preferred", "rule"))
        {
            return;
        }

        foreach (var other in Open(fleet, "capabilities").Where(other => !fleet.EvidenceOf(other).Is(Fact.Flag)))
        {
            var offers = fleet.EvidenceOf(other);
            bool isNamed = needs.Is(Fact.Flag) ? offers.Names.Contains(NameList.Key(column.Name))
                : needs.Is(Fact.Words) && !needs.Is(Fact.Clock) && needs.Names.IsSubsetOf(offers.Names);
            if (isNamed)
            {
                Give(stops, column, "requires", $"the vehicles' {Quote(other.Name)} has its words");
                Give(fleet, other, "capabilities", $"it has the words of the stops' {Quote(column.Name)}");
                return;
            }
        }
    }

    /// <summary>A column of the fleet that holds the names of other rows says where each vehicle starts or ends.</summary>
    private static void InferBases(Layout fleet, Interpretation sheets)
    {
        static HashSet<string> NamesIn(IEnumerable<Layout> layouts) =>
            [.. layouts.SelectMany(layout => layout.Rows.SelectMany(layout.NamesOf)).Select(Words.Fold)];
        var open = fleet.Unknown.Concat(fleet.Fields.Where(field =>
            field.Rank != Field.Chosen && field.Meaning.Name is "shift.from" or "shift.to")
            .Select(field => field.Column).Where(column => !fleet.EvidenceOf(column).Is(Fact.Clock | Fact.Numbers))).ToList();
        if (open.Count == 0)
        {
            return;
        }

        var (depots, stops) = (NamesIn(sheets.Depots), NamesIn(sheets.Stops));
        foreach (var column in open)
        {
            var cells = fleet.EvidenceOf(column);
            string meaning = column.Phrase.Has("finish", "destination", "returns") ? "end" : "depot";
            bool saysSo = meaning == "end" || column.Phrase.Has("depot", "base", "origin");
            bool Names(string name) => depots.Contains(name) || (saysSo && !cells.HoldsAmounts && stops.Contains(name));
            if (!fleet.Has(meaning) && (saysSo || !cells.HoldsAmounts) && cells.Values is [_, ..] names
                && names.Select(Words.Fold).All(Names))
            {
                fleet.Drop(field => field.Column == column);
                fleet.Infer(column, meaning);
            }
        }
    }
}
