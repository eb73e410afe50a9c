using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using Hvrp.Formats.Plans;

namespace Hvrp;

/// <summary>Reads a plan from a <c>result.json</c>, VROOM's output, a benchmark's solution file or a table.</summary>
public static class PlanReader
{
    /// <summary>Reads the file at a path.</summary>
    /// <param name="path">The plan's file.</param>
    /// <param name="problem">Tells what the numbers of a benchmark's solution file stand for.</param>
    /// <exception cref="InvalidProblemException">The file is not a plan.</exception>
    /// <exception cref="IOException">The file cannot be opened or read.</exception>
    public static GivenPlan Read(string path, Problem problem)
    {
        using var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Read(content, path, problem);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="InvalidProblemException">The content is not a plan.</exception>
    public static GivenPlan Read(Stream content, string name, Problem problem)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(problem);
        var context = new ReadContext(Path.GetFileName(name) is [_, ..] fileName ? fileName : "plan");
        try
        {
            var plan = PlanDays.Respelt(Read(new(content, context), context, problem), problem.Days);
            context.Errors.ThrowIfAny();
            return plan with { Warnings = [.. context.Warnings.Select(warning => $"{context.FileName}: {warning}")] };
        }
        catch (InvalidProblemException fault)
        {
            // The places must not be taken for those of the problem's file.
            throw new InvalidProblemException([.. fault.Errors.Select(error =>
                error.Where == context.FileName ? error : error with { Where = $"{context.FileName}, {error.Where}" })]);
        }
    }

    internal static GivenPlan Read(PlanFile file, Problem problem)
    {
        using var content = new MemoryStream(file.Content);
        return Read(content, file.Name, problem);
    }

    private static GivenPlan Read(InputStream input, ReadContext context, Problem problem)
    {
        if (input.Head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, ..] or [0x1F, 0x8B, ..])
        {
            throw context.Refusal("A plan is read from text. Save a workbook's sheet as CSV, and unpack an archive.");
        }

        var narrow = TextEncodings.Narrow(input, context);
        if (narrow.Head.TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[' or (byte)'/', ..])
        {
            return JsonPlan.Read(new(JsonFile.Read(narrow, context).Root, "", context.Errors));
        }

        string text = TextEncodings.Decode(narrow.ReadDocument("plan"), context).ReplaceLineEndings("\n").TrimEnd('\x1A');
        return (text.Contains('\0', StringComparison.Ordinal) ? null
                : new SolutionFile(problem, context).Read(text) ?? PlanTable.Read(text, problem.Days.Count > 0, context))
            ?? throw context.Refusal("This is no plan. These are read: result.json, VROOM's output, a .sol with lines such as "
                + "\"Route #1: 4 2 7\", and a table with the columns vehicle and target.");
    }
}
