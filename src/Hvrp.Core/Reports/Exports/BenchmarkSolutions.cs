using System.Globalization;
using Hvrp.Reports.Layout;
using static System.FormattableString;

namespace Hvrp.Reports.Exports;

/// <summary>The solution files of the public benchmark sets. In all of them a target's id is its node number.</summary>
internal static class BenchmarkSolutions
{
    /// <summary>TSPLIB's tour, which starts at the depot, node 1.</summary>
    public static void WriteTour(PlanView plan, TextWriter writer)
    {
        string[] nodes = ["1", .. plan.Result.Routes.SelectMany(route => route.Stops)];
        writer.WriteLine($"NAME : {UserText.OneLine(plan.Result.Name ?? "routes")}.tour");
        writer.WriteLine(Invariant($"COMMENT : Length {plan.Result.Cost:G15}"));
        writer.WriteLine("TYPE : TOUR");
        writer.WriteLine(Invariant($"DIMENSION : {nodes.Length}"));
        writer.WriteLine("TOUR_SECTION");
        writer.WriteLine(string.Join('\n', [.. nodes, "-1", "EOF"]));
    }

    /// <summary>
    /// CVRPLIB's layout, which numbers nodes from 0 and names the depot at a reload. Where vehicles differ, each has a line, used
    /// or not, because the route's number is all that names its vehicle.
    /// </summary>
    public static void WriteVrplib(PlanView plan, TextWriter writer)
    {
        var instance = plan.Instance;
        int firstNode = instance.Problem.Format == SourceFormat.Vrplib ? 1 : 0;
        string Nodes(Itinerary route) => string.Concat(route.Places.Where(step => step.Type is not (VisitType.Start or VisitType.End))
            .Select(step => step.Target?.Id ?? DepotId(route.Vehicle.Reloads[step.Reload!.Entry], instance.Sites[step.Site]))
            .Select(id => Invariant($" {long.Parse(id, CultureInfo.InvariantCulture) - firstNode}")));
        var lines = plan.Itineraries.ToDictionary(route => route.Index, Nodes);
        var listed = Enumerable.Range(0, instance.Vehicles.Count).Where(vehicle => instance.Types.Count > 1 || lines.ContainsKey(vehicle));
        foreach (var (number, vehicle) in listed.Index())
        {
            writer.WriteLine(Invariant($"Route #{number + 1}:{lines.GetValueOrDefault(vehicle)}"));
        }

        writer.WriteLine(Invariant($"Cost {plan.Result.Cost:G15}"));
    }

    /// <summary>Cordeau's layout: the cost, then for each route its depot, number there, duration, load and stops.</summary>
    public static void WriteCordeau(PlanView plan, TextWriter writer)
    {
        writer.WriteLine(Invariant($"{plan.Result.Cost:F2}"));

        // The file's depots are read as one vehicle with a count each. In a periodic file, the days stand in their place.
        foreach (var (depot, vehicle) in plan.Instance.Problem.Vehicles.Index())
        {
            foreach (var (number, route) in plan.Itineraries.Where(route => ReferenceEquals(route.Vehicle, vehicle)).Index())
            {
                double? duration = route.Route.Duration;
                double load = route.Steps[0].Load.FirstOrDefault();
                string stops = string.Join(' ', route.Route.Stops);
                writer.WriteLine(Invariant($"{depot + 1} {number + 1} {duration:F2} {load:G15} 0 {stops} 0"));
            }
        }
    }

    private static string DepotId(Reload reload, Place place) => reload.At.Zip(reload.Ids).First(depot => depot.First == place).Second;
}
