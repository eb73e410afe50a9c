using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Native;

/// <summary>The times and durations of a native file: numbers, clock times or ISO 8601.</summary>
internal sealed class NativeTimes
{
    private readonly ReadContext context;
    private readonly TimeAxis axis;

    public NativeTimes(JsonElement root, Units units, ReadContext context)
    {
        this.context = context;
        axis = new(MomentsIn(root, isTime: false), units.SecondsPerTime ?? 1);
        Units = axis.Describe(units);
        Windows = new(ToTime);
    }

    /// <summary>The file's units, with what the times read so far imply.</summary>
    public Units Units { get; private set; }

    public JsonWindows Windows { get; }

    public double? Time(JsonFields fields, string name) => fields.Value(name) is { } value ? ToTime(fields, name, value) : null;

    public double? Duration(JsonFields fields, string name) => fields.Value(name) is { } value ? ToDuration(fields, name, value) : null;

    /// <summary>Two durations: the least and the most.</summary>
    public TimeWindow? DurationRange(JsonFields fields, string name)
    {
        var ends = fields.Elements(name);
        if (ends.Length is not (0 or 2))
        {
            fields.Fail(name, "Must be two durations: [least, most].");
        }

        return ends is [var least, var most] ? new(ToDuration(fields, name, least), ToDuration(fields, name, most)) : null;
    }

    public IReadOnlyDictionary<string, double> DurationsByName(JsonFields fields, string name) =>
        fields.NumbersByName(name, (field, value) => ToDuration(fields, field, value));

    // Time 0 depends on the earliest date, so all are gathered before any is read.
    private static IEnumerable<Moment> MomentsIn(JsonElement value, bool isTime) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().Where(member => FieldName.Key(member.Name) != "data")
            .SelectMany(member => MomentsIn(member.Value, isTime || HoldsTimes(member.Name))),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => MomentsIn(item, isTime)),
        JsonValueKind.String when isTime && TimeText.ParseMoment(value.GetString()!) is { } moment => [moment],
        _ => [],
    };

    private static bool HoldsTimes(string field) =>
        FieldName.Key(field) is "windows" or "shift" or "release" or "windowsbyday" or "shiftbyday";

    private static string? Words(JsonElement value) =>
        value.ValueKind == JsonValueKind.String && value.GetString() is { } text && NumberText.Parse(text, '.') is null ? text : null;

    private double ToTime(JsonFields fields, string name, JsonElement value)
    {
        if (Words(value) is not { } text)
        {
            double number = fields.ToNumber(name, value);
            if (Units.HasClock && number > 0)
            {
                string unit = Units.SecondsPerTime switch { 60 => "minutes", 3600 => "hours", _ => "seconds" };
                context.Warn($"Some times are clock times and some are numbers. The numbers count {unit} from the first midnight.");
            }

            return number;
        }

        // Databases write the last day of 9999 for "no end".
        if (text.StartsWith("9999-12-31", StringComparison.Ordinal))
        {
            return double.PositiveInfinity;
        }

        var moment = TimeText.ParseMoment(text);
        string? fault = moment is null
            ? $"Must be a number, a clock time such as \"08:30\" or a date such as \"2026-03-02T08:30\", but is {Quote(text)}."
            : axis.Objection(moment.Value, text);
        if (fault is not null)
        {
            fields.Fail(name, fault);
        }

        return fault is null ? axis.TimeOf(moment!.Value) : double.NaN;
    }

    private double ToDuration(JsonFields fields, string name, JsonElement value)
    {
        if (Words(value) is not { } text)
        {
            return fields.ToNumber(name, value);
        }

        double? seconds = TimeText.ParseDuration(text);
        if (seconds is null)
        {
            fields.Fail(name, $"Must be a number, or a duration such as \"1:30\" or \"PT1H30M\", but is {Quote(text)}.");
            return 0;
        }

        Units = Units with { SecondsPerTime = Units.SecondsPerTime ?? 1 };
        return seconds.Value / Units.SecondsPerTime.Value;
    }
}
