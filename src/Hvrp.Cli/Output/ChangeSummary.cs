using Hvrp.Reports;

namespace Hvrp.Cli.Output;

/// <summary>What the terminal says of a replan: what each driver and each customer must be told.</summary>
internal static class ChangeSummary
{
    // The report and the result hold them all.
    private const int MostListed = 15;

    public static void ShowChanges(this Terminal terminal, SolveResult result, Units units)
    {
        var wording = new ReplanWording(result, units);
        terminal.Answer("");
        terminal.Answer(wording.Standing);
        List(terminal, "Tell the drivers:", [.. wording.Drivers.Select(line => $"{line.Who}: {line.What}")]);
        List(terminal, "Tell the customers:", [.. wording.Customers.Select(line => $"{line.Who}: {line.What}")]);
        if (wording is { Drivers: [], Customers: [] })
        {
            terminal.Answer(ReplanWording.NothingChanges);
        }
    }

    private static void List(Terminal terminal, string title, string[] lines)
    {
        if (lines.Length > 0)
        {
            terminal.Answer(title);
            Array.ForEach(lines[..Math.Min(lines.Length, MostListed)], line => terminal.Answer($"  {line}"));
        }

        if (lines.Length > MostListed)
        {
            terminal.Answer($"  and {Text.Number(lines.Length - MostListed)} more, listed in the report");
        }
    }
}
