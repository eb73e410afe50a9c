using Hvrp.Formats.Input;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Benchmarks;

/// <summary>The depots and customers of CVRPLIB files, of PyVRP's dialect, and of LKH's section for pickups and deliveries.</summary>
internal sealed class VrplibReader(KeywordFile file, Node[] nodes, ReadContext context)
{
    private const string PickupAndDelivery = "PICKUP_AND_DELIVERY_SECTION";

    private readonly VrplibColumns columns = new(file, nodes.Length, context.Errors);

    public Draft Read(string type, TravelProfile travel)
    {
        int[] depots = ReadNodeList("DEPOT_SECTION") is [_, ..] listed ? listed : [0];
        int[] customers = [.. Enumerable.Range(0, nodes.Length).Except(depots)];
        var combined = file.Table(PickupAndDelivery, nodes.Length, 6);
        bool paired = combined is not null && type is not ("VRPSPD" or "VRPSPDTW" or "VRPMPD" or "VRPMPDTW");
        var all = ReadNodes(depots, combined, paired);
        var fleet = new VrplibFleet(file, all, depots, context);
        Target[] targets = [.. customers.Select(node => all[node] with { Requires = fleet.RequiredAt(node) })];
        var pairs = !paired ? null : new SiblingPairs(
            [.. customers.Zip(targets, (node, target) => ToSibling(target, combined![node]))], context.Errors);
        var problem = new Problem
        {
            Format = SourceFormat.Vrplib,
            Vehicles = fleet.Read(travel),
            Targets = pairs?.Targets ?? targets,
            Shipments = pairs?.Shipments ?? [],
            DeliveriesFirst = type is "VRPB" or "VRPBTW",
        };
        string Locate(Part part, int index, string field)
        {
            int node = part switch
            {
                Part.Problem => depots[0],
                Part.Vehicle => fleet.DepotOf(index),
                _ => pairs is null ? customers[index] : Array.FindIndex(nodes, other => other.Id == pairs.RowOf(part, index).Target.Id),
            };
            int? line = part == Part.Vehicle ? fleet.LineOf(field, index) : null;
            string column = field switch { "shift" => "windows", "load" => "demand", _ => field };
            return $"line {line ?? columns.LineOf(column, node) ?? nodes[node].Line}";
        }

        return new(problem, Locate);
    }

    private static SiblingRow ToSibling(Target target, NumberRow row) =>
        new(target with { Demand = [] }, row.Line, row.Values[0], row.Values[4], row.Values[5]);

    // Every node as a target, depots too.
    private Target[] ReadNodes(int[] depots, NumberRow[]? combined, bool paired)
    {
        NumberRow[]? Column(string field, int? width, Range? part, params string[] keys)
        {
            if (combined is null || part is null)
            {
                return columns.Read(field, width, keys);
            }

            foreach (var entry in keys.Select(file.Find).OfType<Entry>())
            {
                context.Errors.Add(entry.Where, $"{entry.Key} and {PickupAndDelivery} say the same thing: give one of the two.");
            }

            return columns.Keep(field, [.. combined.Select(row => row with { Values = row.Values[part.Value] })]);
        }

        // LKH lists the backhaul customers, and gives their loads as demands.
        bool listsBackhauls = file.Find("BACKHAUL_SECTION")?.Rows is [.., { Values: [.., -1] }] and ([_] or [.., { Values: [_] }]);
        HashSet<int> backhauls = listsBackhauls ? [.. ReadNodeList("BACKHAUL_SECTION")] : [];
        var demand = Column("demand", null, paired ? 0..1 : 5..6, "DEMAND_SECTION", "LINEHAUL_SECTION");
        var pickup = listsBackhauls ? null : Column("pickup", null, paired ? null : 4..5, "BACKHAUL_SECTION");
        var service = Column("service", 1, 3..4, "SERVICE_TIME_SECTION", "SERVICE_TIME");
        var windows = Column("windows", 2, 1..3, "TIME_WINDOW_SECTION");
        var release = Column("release", 1, null, "RELEASE_TIME_SECTION");
        var prize = Column("prize", 1, null, "PRIZE_SECTION");
        NumberRow[]?[] ofCustomers = [demand, pickup, file.Find("SERVICE_TIME") is null ? service : null, release, prize];
        foreach (var rows in ofCustomers.OfType<NumberRow[]>())
        {
            foreach (var row in depots.Select(depot => rows[depot]).Where(row => row.Values.Any(value => value != 0)))
            {
                context.Errors.Add($"line {row.Line}", "A depot cannot have a load, a service time, a release time or a prize.");
            }
        }

        return [.. nodes.Select((node, k) => new Target
        {
            Id = node.Id,
            Place = node.Place,
            Data = node.Data,
            Demand = backhauls.Contains(k) ? [] : demand?[k].Values ?? [],
            Pickup = (backhauls.Contains(k) ? demand : pickup)?[k].Values ?? [],
            Service = service?[k].Values[0] ?? 0,
            Windows = windows is null ? [] : [new(windows[k].Values[0], windows[k].Values[1])],
            Release = release?[k].Values[0] ?? 0,

            // As in PyVRP, a customer without a prize has to be served.
            Prize = prize?[k].Values[0] is { } amount and not 0 ? amount : null,
        })];
    }

    private int[] ReadNodeList(string key)
    {
        var section = file.Find(key);
        double[] numbers = [.. section?.Rows.SelectMany(row => row.Values) ?? []];
        numbers = numbers is [.. var listed, -1] ? listed : numbers;
        return numbers.All(number => double.IsInteger(number) && number >= 1 && number <= nodes.Length)
            ? [.. numbers.Select(number => (int)number - 1).Distinct()]
            : throw context.Errors.Fatal(section!.Where, $"{key} must list node numbers from 1 to {Show(nodes.Length)}.");
    }
}
