using Hvrp.Formats.Input;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Benchmarks;

/// <summary>
/// Cordeau's files: a head line, the limits at each depot or on each day, and the customers. Depots follow them, or in a periodic file
/// the one depot goes before.
/// </summary>
internal static class CordeauReader
{
    private const int Periodic = 1, MultiDepot = 2, PeriodicWithWindows = 5;

    public static Draft Read(Stream content, ReadContext context)
    {
        var words = new WordScanner(content, context);
        NumberRow Next(int least, string layout) => words.HasWord() && words.ReadRow() is var values && values.Length >= least
            ? new(words.Line, values)
            : throw words.Fatal($"A line \"{layout}\" is needed here, by the counts in the first line.");
        NumberRow[] Rows(double count, int least, string layout) => [.. Enumerable.Range(0, (int)count).Select(_ => Next(least, layout))];

        double[] head = Next(4, "type vehicles customers depots").Values;
        CheckHead(head, words);
        var limits = Rows(head[3], 2, "maxDuration capacity");
        bool isPeriodic = head[0] != MultiDepot, hasWindows = head[0] == PeriodicWithWindows;
        var depots = isPeriodic ? Rows(1, hasWindows ? 9 : 3, hasWindows ? "0 x y 0 0 0 0 opens closes" : "0 x y") : [];
        var customers = Rows(head[2], 5, "id x y service demand");
        depots = isPeriodic ? depots : Rows(head[3], 3, "id x y");
        if (words.HasNumber() || words.HasWord())
        {
            throw words.Fatal("The file has more lines than the counts in its first line allow.");
        }

        foreach (var row in customers.Where(row => !isPeriodic && row.Values.Length > 5 && row.Values[5] > 1))
        {
            context.Errors.Add($"line {row.Line}", "More than one visit to a customer needs a periodic file, of type 1 or 5.");
        }

        var problem = new Problem
        {
            Format = SourceFormat.Cordeau,
            Vehicles = [.. depots.Zip(limits, (depot, limit) => ToVehicle(depot.Values, limit.Values, (int)head[1]))],
            Targets = [.. customers.Select(customer => ToTarget(customer.Values))],
        };
        problem = isPeriodic ? WithDays(problem, limits, depots[0], customers, hasWindows, context) : problem;
        return new(problem, (part, index, field) => part switch
        {
            Part.Target => $"line {customers[index].Line}",
            Part.Vehicle => $"line {(field is "capacity" or "maxDuration" ? limits : depots)[index].Line}",
            _ => "line 1",
        });
    }

    private static Problem WithDays(
        Problem problem, NumberRow[] limits, NumberRow depot, NumberRow[] customers, bool hasWindows, ReadContext context)
    {
        foreach (var row in limits.Where(row => !row.Values.SequenceEqual(limits[0].Values)))
        {
            context.Errors.Add($"line {row.Line}", "Limits that differ from day to day are not supported.");
        }

        foreach (var row in customers)
        {
            if (CordeauWeek.Fault(row.Values, limits.Length, hasWindows) is { } fault)
            {
                context.Errors.Add($"line {row.Line}", fault);
            }
        }

        context.Errors.ThrowIfAny();
        string[] days = CordeauWeek.Days(limits.Length);
        return problem with
        {
            Days = days,
            Vehicles = [problem.Vehicles[0] with { Shift = hasWindows ? CordeauWeek.WindowOf(depot.Values) : null }],
            Targets = [.. problem.Targets.Zip(customers, (target, row) => CordeauWeek.WithDays(target, row.Values, days, hasWindows))],
        };
    }

    private static void CheckHead(double[] head, WordScanner words)
    {
        if (head[0] is not (Periodic or MultiDepot or PeriodicWithWindows))
        {
            throw words.Fatal($"Cordeau's type {Show(head[0])} is not supported. These are: 1, periodic; 2, several depots; "
                + "and 5, periodic with time windows.");
        }

        if (!head.All(double.IsInteger) || head[1] < 1 || head[2] < 0 || head[3] < 1)
        {
            throw words.Fatal("The numbers of vehicles, customers and depots must be whole, with at least one vehicle and depot.");
        }

        if (head[2] > InputLimits.Targets || head[1] * head[3] > InputLimits.Vehicles)
        {
            throw words.Fatal(head[2] > InputLimits.Targets
                ? ProblemValidator.TooMany("targets", InputLimits.Targets)
                : ProblemValidator.TooMany("vehicles", InputLimits.Vehicles));
        }
    }

    private static Vehicle ToVehicle(double[] depot, double[] limits, int count) => new()
    {
        Id = Node.IdOf(depot[0]),
        Depot = Place.At(depot[1], depot[2]),
        Count = count,
        MaxDuration = limits[0] == 0 ? null : limits[0],
        Capacity = limits[1] == 0 ? [] : [limits[1]],
    };

    private static Target ToTarget(double[] customer) => new()
    {
        Id = Node.IdOf(customer[0]),
        Place = Place.At(customer[1], customer[2]),
        Service = customer[3],
        Demand = [customer[4]],
    };
}
