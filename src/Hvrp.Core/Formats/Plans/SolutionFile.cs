using System.Globalization;
using System.Text.RegularExpressions;
using Hvrp.Formats.Input;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Plans;

/// <summary>The solution files of the public benchmark sets, which name vehicles and stops by number.</summary>
internal sealed partial class SolutionFile(Problem problem, ReadContext context)
{
    private const string TourSection = "TOUR_SECTION";

    /// <returns>Null if the text is none of them.</returns>
    public GivenPlan? Read(string text)
    {
        (string Text, int Number)[] lines =
            [.. text.Split('\n').Select((line, index) => (Text: line.Trim(), index + 1)).Where(line => line.Text.Length > 0)];
        bool opensWithCost = lines.Length > 1 && double.TryParse(lines[0].Text, CultureInfo.InvariantCulture, out _);
        return lines.Any(line => RouteLine().IsMatch(line.Text)) ? ReadRoutes(lines)
            : lines.Any(line => line.Text == TourSection) ? ReadTour(lines)
            : problem.Format == SourceFormat.Cordeau && opensWithCost ? ReadCordeau(lines[1..])
            : null;
    }

    [GeneratedRegex(@"\ARoute\s*#?\s*([0-9]{1,9})\s*:(.*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RouteLine();

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static GivenStop Stop(long node) => new(node.ToString(CultureInfo.InvariantCulture));

    private long[] Nodes(IEnumerable<string> words, int line) => [.. words.Select(word =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int node)
            ? node
            : throw context.Errors.Fatal($"line {line}", $"{Wording.Quote(word)} is not the number of a node."))];

    // CVRPLIB's layout. Route k is the kth vehicle's, nodes count from 0, and a depot in mid-route is a reload.
    private GivenPlan ReadRoutes((string Text, int Number)[] lines)
    {
        string[] fleet = [.. problem.Vehicles.SelectMany(vehicle => vehicle.CopyIds())];
        var targets = problem.Stops().Select(stop => stop.Id).ToHashSet();
        var depots = problem.Vehicles.SelectMany(vehicle => vehicle.Reloads).SelectMany(reload => reload.Ids).ToHashSet();
        int firstNode = problem.Format is SourceFormat.Vrplib or SourceFormat.Tsplib ? 1 : 0, firstRoute = 1;
        List<GivenRoute> routes = [];
        foreach (var (text, number) in lines.Where(line => line.Text.StartsWith("Route", StringComparison.OrdinalIgnoreCase)))
        {
            if (RouteLine().Match(text) is not { Success: true, Groups: var parts })
            {
                // A heading such as "Routes: 19" has no number of its own.
                if (text.Split(':')[0].Any(char.IsAsciiDigit))
                {
                    context.Errors.Add($"line {number}", "A route is written as \"Route #1: 4 2 7\".");
                }

                continue;
            }

            int label = int.Parse(parts[1].ValueSpan, CultureInfo.InvariantCulture);
            firstRoute = routes.Count == 0 && label == 0 ? 0 : firstRoute;
            GivenStop[] stops = [.. Nodes(Words(parts[2].Value), number).Select(node => Stop(node + firstNode) is var stop
                && !targets.Contains(stop.Id!) && (node == 0 || depots.Contains(stop.Id!)) ? stop with { Type = VisitType.Reload } : stop)];

            // Some solvers write node 0 at both ends.
            string home = Stop(firstNode).Id!;
            stops = stops is [{ Type: VisitType.Reload } start, .. var inner, var end] && start.Id == home && end == start ? inner : stops;
            routes.Add(new(fleet.ElementAtOrDefault(label - firstRoute) ?? $"#{label}", stops));
        }

        return new(routes);
    }

    // TSPLIB's tour, which may begin anywhere. The depot is node 1.
    private GivenPlan ReadTour((string Text, int Number)[] lines)
    {
        long[] nodes = [.. lines.SkipWhile(line => line.Text != TourSection).Skip(1).TakeWhile(line => line.Text != "EOF")
            .SelectMany(line => Nodes(Words(line.Text), line.Number)).TakeWhile(node => node != -1)];
        int depot = Array.IndexOf(nodes, 1);
        return new([new(problem.Vehicles[0].Id, [.. nodes[(depot + 1)..].Concat(nodes[..Math.Max(0, depot)]).Select(Stop)])]);
    }

    // After the cost, each line has a depot or a day, a number there, a duration, a load, and the stops between two zeros.
    private GivenPlan ReadCordeau((string Text, int Number)[] lines) => new([.. lines.Select(line =>
        Words(line.Text) is [var depot, _, _, _, .. var stops] && Nodes([depot], line.Number)[0] is > 0 and var number
            ? new GivenRoute(
                problem.Vehicles.ElementAtOrDefault(problem.Days.Count > 0 ? 0 : (int)number - 1)?.Id ?? $"#{number}",
                [.. Nodes(stops, line.Number).Where(node => node != 0).Select(Stop)])
            {
                Day = problem.Days.Count > 0 ? depot : null,
            }
            : throw context.Errors.Fatal($"line {line.Number}", "A route is its depot, number, duration and load, then its stops."))]);
}
