using System.Globalization;
using Hvrp.Formats.Input;
using Hvrp.Model;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Geo;

/// <summary>The plain-text mission format <c>QGC WPL 110</c>, whose first row is the home position.</summary>
internal static class WaypointsFile
{
    public const string Signature = "QGC WPL";

    // Index, current, frame, command, seven parameters, and whether to go on.
    private const int Columns = 12;

    public static Draft Read(InputStream content, ReadContext context)
    {
        string[] lines = TextEncodings.Decode(content.ReadDocument("mission"), context).ReplaceLineEndings("\n").Split('\n');
        var filled = lines.Select(line => line.Trim()).Index().Where(line => line.Item is not ("" or ['#', ..])).ToList();
        if (filled[0].Item[Signature.Length..].Trim() != "110")
        {
            throw context.Errors.Fatal(
                $"line {filled[0].Index + 1}", $"{Wording.Quote(filled[0].Item)} is not known: version 110 is read.");
        }

        List<MissionRow> rows = [.. filled.Skip(1).Select((line, number) => RowOf(line.Item, number, $"line {line.Index + 1}", context))];
        context.Errors.ThrowIfAny();

        // Some programs write no home position, and begin with the take-off.
        var home = rows is [{ Command: MavCommand.Waypoint } first, ..] ? first : null;
        return new MissionTable(home is null ? rows : rows[1..], home, MavType.Quadrotor, Speed: null).Read(context);
    }

    private static MissionRow RowOf(string line, int number, string where, ReadContext context)
    {
        string[] words = line.Split(['\t', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length != Columns)
        {
            context.Errors.Add(where, $"A mission item has {Columns} numbers, but this line has {words.Length}.");
        }

        var values = new double?[Columns];
        foreach (var (index, word) in words.Take(Columns).Index())
        {
            if (!double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            {
                context.Errors.Add(where, $"{Wording.Quote(word)} is not a number.");
            }

            values[index] = double.IsNaN(value) ? null : value;
        }

        return MissionRow.Of(number, (MavCommand)(int)(values[3] ?? 0), (MavFrame)(int)(values[2] ?? 0), values[4..11], context);
    }
}
