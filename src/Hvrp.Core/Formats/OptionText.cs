using System.Globalization;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using Hvrp.Model.Validation;

namespace Hvrp.Formats;

/// <summary>Solver options as camelCase names and text values: the form they take in blob metadata.</summary>
internal static class OptionText
{
    public static IReadOnlyList<string> Names { get; } =
    [
        "timeLimit", "iterations", "gap", "threads", "fanOut", "seed", "method", "objective", "rounding", "moveCost", "warmStart",
        "balance", "balanceSlack", "margin",
    ];

    /// <summary>Reads the pairs whose name is an option, in any letter case, and leaves the others alone.</summary>
    /// <exception cref="InvalidProblemException">A value is not valid; the error's place starts with <paramref name="where"/>.</exception>
    public static SolveOptions Parse(IEnumerable<KeyValuePair<string, string>> pairs, string where)
    {
        var fields = new Pairs([.. pairs], where);
        return Checked(SheetOptions.Read(fields, Read(fields)), fields);
    }

    /// <summary>Reads a JSON object of options. Unknown names are errors.</summary>
    /// <exception cref="InvalidProblemException">The content is not valid.</exception>
    public static SolveOptions ReadJson(Stream content, string where)
    {
        var context = new ReadContext(where);
        try
        {
            var file = JsonFile.Read(TextEncodings.Narrow(new(content, context), context), context);
            var fields = new JsonFields(file.Root, "", context.Errors);
            var options = fields.ReadAll(all => SheetOptions.Read(all, Read(all)) with { Answers = SheetOptions.ReadAnswers(all) });
            return Checked(options, fields);
        }
        catch (InvalidProblemException fault)
        {
            throw new InvalidProblemException(
                [.. fault.Errors.Select(e => e.Where == where ? e : e with { Where = $"{where}, {e.Where}" })]);
        }
    }

    /// <summary>The options that are set, in the order of <see cref="Names"/>.</summary>
    public static Dictionary<string, string> Format(SolveOptions options)
    {
        object?[] values =
        [
            options.TimeLimit, options.Iterations, options.Gap, options.Threads, options.FanOut, options.Seed,
            options.Method, options.Objective, options.Rounding, options.MoveCost, options.WarmStart,
            options.Balance, options.BalanceSlack, options.Margin,
        ];
        return Names.Zip(values)
            .Where(pair => pair.Second is not null)
            .ToDictionary(pair => pair.First, pair => Convert.ToString(pair.Second, CultureInfo.InvariantCulture)!.ToLowerInvariant())
            .Concat(SheetOptions.Format(options)).ToDictionary();
    }

    /// <summary>Reads the values without checking their ranges.</summary>
    public static SolveOptions Read(Fields? fields) => fields is null ? new() : new()
    {
        TimeLimit = fields.Number("timeLimit"),
        Iterations = fields.Whole("iterations", (long)InputLimits.Magnitude),
        Gap = fields.Number("gap"),
        Threads = fields.Whole("threads"),
        FanOut = fields.Whole("fanOut"),
        Seed = fields.Whole("seed"),
        Method = fields.Choice<Method>("method"),
        Objective = fields.Choice<Objective>("objective"),
        Rounding = fields.Choice<Rounding>("rounding"),
        MoveCost = fields.Number("moveCost"),
        WarmStart = fields.Flag("warmStart"),
        Balance = fields.Choice<BalanceMeasure>("balance"),
        BalanceSlack = fields.Number("balanceSlack"),
        Margin = fields.Number("margin"),
    };

    private static SolveOptions Checked(SolveOptions options, Fields fields)
    {
        OptionChecks.Check(options, fields.Errors, fields.Where);
        fields.Errors.ThrowIfAny();
        return options;
    }

    private sealed class Pairs(KeyValuePair<string, string>[] pairs, string where) : Fields(new ErrorList())
    {
        public override string Where(string name) => $"{where} {name}";

        public override string? Text(string name) => pairs.LastOrDefault(pair => FieldName.Key(pair.Key) == FieldName.Key(name)).Value;
    }
}
