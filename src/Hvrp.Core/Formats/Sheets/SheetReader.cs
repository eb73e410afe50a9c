using System.Text.RegularExpressions;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Building;
using Hvrp.Formats.Sheets.Decisions;
using Hvrp.Formats.Sheets.Tables;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets;

/// <summary>
/// Reads spreadsheets in four steps, each a folder: <c>Tables</c> finds the cells, <c>Evidence</c> says what each column's header and
/// cells show, <c>Decisions</c> settles what each column and row is or asks, and <c>Building</c> makes the problem.
/// </summary>
internal static partial class SheetReader
{
    public static Draft ReadCsv(InputStream content, ReadContext context) => Read(CsvFile.Read(content, context), context);

    public static Draft ReadWorkbook(byte[] content, ReadContext context)
    {
        var draft = Read(TableFiles.ReadWorkbook(content, context, out string[] sheets), context);
        if (sheets.Where(sheet => !context.Reading.Columns.Any(column => column.Table == sheet)).ToList() is [_, ..] unread)
        {
            context.Warn($"These sheets were not read: {Listed(unread)}.");
        }

        return draft;
    }

    /// <summary>Leaves how far it got in <see cref="ReadContext.Reading"/>, also where it refuses the file.</summary>
    /// <param name="tables">Those of the problem's own file.</param>
    /// <param name="context">The file.</param>
    public static Draft Read(IReadOnlyList<Table> tables, ReadContext context)
    {
        var own = TableRoles.Choose(tables, context);
        string[] headers = [.. own[0].Table.Header.Texts];
        var sheets = new Interpretation(context, SheetOptions.WithSaved(context.Options.Given, headers));
        var builder = new ProblemBuilder(sheets);
        try
        {
            sheets.Decide(own);
            var draft = builder.Build();
            return draft with { Problem = WithEarlierReadings(draft.Problem, builder.AssumesSpeed, tables, context) };
        }
        finally
        {
            context.Reading = new()
            {
                Columns = builder.DescribeColumns(),
                Headers = headers,
                Ignored = context.Ignored,
                Questions = context.Questions,
                UnknownAddresses = [.. sheets.Addresses.Unknown],
                Points = builder.Points,
                ColumnChoices = sheets.Options.Columns,
                ReadAs = new()
                {
                    Depot = sheets.Options.Depot,
                    Only = sheets.Options.Only,
                    Day = sheets.Options.Day,
                    Addresses = sheets.Addresses.Found is { Count: > 0 } found ? found : null,
                },
            };
        }
    }

    /// <summary>Errors are found rule by rule, and mended row by row. Those of no one row come first.</summary>
    public static InputError[] InOrderOfRows(IReadOnlyList<InputError> errors)
    {
        var places = errors.Select(error => (Error: error, Place: RowInPlace().Match(error.Where))).ToList();
        return [.. places.GroupBy(entry => entry.Place.Success ? entry.Place.Groups["table"].Value : null)
            .OrderBy(table => table.Key is not null)
            .SelectMany(table => table.OrderBy(entry => entry.Place.Groups["row"].Value.PadLeft(9), StringComparer.Ordinal))
            .Select(entry => entry.Error)];
    }

    [GeneratedRegex(@"^(?<table>.*?)(, row |\b(line|feature|placemark|waypoint) |![A-Z]+)(?<row>[0-9]+)")]
    private static partial Regex RowInPlace();

    /// <summary>Stored results were made by headers alone, and the oldest at speed 1 where the speed changes no plan.</summary>
    private static Problem WithEarlierReadings(Problem problem, bool assumesSpeed, IReadOnlyList<Table> tables, ReadContext context)
    {
        Problem? Reread(ReadOptions options, bool withSpeed)
        {
            var again = new ReadContext(context.FileName) { Options = options, AssumesSpeed = withSpeed };
            try
            {
                var (earlier, locate) = Read(tables, again);
                ProblemValidator.Validate(earlier, again.Errors, locate);
                return earlier;
            }
            catch (InvalidProblemException)
            {
                return null;
            }
        }

        bool speedIsIdle = assumesSpeed && problem.Stops().All(stop => stop is { Windows.Count: 0, Release: 0 })
            && problem.Vehicles.All(vehicle => vehicle is
            { MaxDuration: null, MaxTravelTime: null, Shift: null, Breaks.Count: 0, CostPerTime: 0, Travel.CostPerTime: 0 });
        return problem with
        {
            AsEarlierRead = result => result.ReadAs is not null ? null
                : !context.ReadsAsEarlier ? Reread(context.Options.AsFor(result), withSpeed: true)
                : speedIsIdle ? Reread(context.Options, withSpeed: false)
                : null,
        };
    }
}
