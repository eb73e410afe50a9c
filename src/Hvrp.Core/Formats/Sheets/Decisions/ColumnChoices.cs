using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Finds the columns that the user's options name, and keeps what the option <c>columns</c> says of each.</summary>
internal sealed class ColumnChoices(ReadContext context, string? option)
{
    private readonly List<ColumnChoice> all = ColumnChoice.Parse(option, message => context.Errors.Add(QuestionChoice.Columns, message));
    private readonly List<(Table Table, string Role)> tables = [];
    private readonly Dictionary<Column, List<ColumnChoice>> chosen = [];

    public IEnumerable<Column> AllColumns => tables.SelectMany(entry => entry.Table.Columns);

    /// <summary>The same for the same name in any letter case, and with any gaps.</summary>
    public static string Key(string name) => Words.Fold(FieldName.Key(name));

    public void Add(Table table, RowKind? usual)
    {
        tables.Add((table, usual switch { RowKind.Vehicle => "vehicles", RowKind.Depot => "depots", _ => "stops" }));
        foreach (var choice in all)
        {
            foreach (var column in Named(choice.Column, table))
            {
                chosen[column] = [.. chosen.GetValueOrDefault(column, []), choice];
            }
        }
    }

    /// <summary>"Vehicles: Weight" names one table's column, by its title or its role. A name may leave out its unit in brackets.</summary>
    public Column[] Named(string name, Table table)
    {
        string key = Key(name), role = tables.Find(entry => ReferenceEquals(entry.Table, table)).Role;
        bool Is(string header) => Key(header) == key || Key($"{table.Title}:{header}") == key || Key($"{role}:{header}") == key;
        return Array.FindAll(table.Columns, column => Is(column.Name)) is [_, ..] named ? named
            : Array.FindAll(table.Columns, column => Is(column.Name.Split('(', '[')[0]));
    }

    /// <summary>The name by which an option means this column alone. It does not depend on a file's name, which may change daily.</summary>
    public string KeyOf(Column column)
    {
        var (table, role) = tables.Find(entry => entry.Table.Columns.Contains(column));
        bool isShared = AllColumns.Except(table.Columns).Any(other => Key(other.Name) == Key(column.Name));
        return isShared ? $"{role}: {column.Name}" : column.Name;
    }

    public void WarnOfUnused()
    {
        // Saved answers also cover columns of a fleet that may not be there today.
        var given = ColumnChoice.Parse(context.Options.Given.Columns, _ => { });
        if (given.Except(chosen.Values.SelectMany(some => some)).Select(choice => choice.Column).ToList() is [_, ..] unused)
        {
            context.Warn($"The option columns names columns that are not there: {Listed(unused)}.");
        }
    }

    /// <summary>The last choice for a column.</summary>
    public ColumnChoice? For(Column column) => chosen.GetValueOrDefault(column)?[^1];

    /// <summary>The column as the user last wanted it read for one side. Null if every choice is for the other side.</summary>
    public Field? FieldOf(Column column, Side side)
    {
        if (chosen.GetValueOrDefault(column)?.FindLast(one => one.Meaning.For(side) is not null) is not { } choice)
        {
            return null;
        }

        var unit = choice.Unit is null ? column.Unit : Unit.Find(choice.Unit);
        bool isOfOrder = choice.Meaning.Name == Meaning.OrderLoad;
        return new(column, isOfOrder ? Meaning.Find("demand")! : choice.Meaning.For(side)!, new(column.Phrase, unit), Field.Chosen)
        {
            Label = unit is null ? choice.Unit : null,
        };
    }
}
