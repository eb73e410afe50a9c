using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Benchmarks;

/// <summary>TSPLIB's tours, and the nodes and distances of VRPLIB files.</summary>
internal static class TsplibReader
{
    private static readonly string[] TourTypes = ["TSP", "ATSP"];
    private static readonly string[] FleetKeywords = ["DEMAND_SECTION", "LINEHAUL_SECTION", "TIME_WINDOW_SECTION", "VEHICLES"];
    private static readonly string[] FleetTypes =
    [
        "CVRP", "ACVRP", "DCVRP", "VRP", "HFVRP", "HVRP", "MDVRP", "VRPSPD", "VRPSPDTW", "VRPMPD", "VRPMPDTW", "VRPB", "VRPBTW", "VRPTW",
        "CVRPTW", "HFVRPTW", "MDVRPTW", "SDVRPTW", "PCVRP", "PCVRPTW", "MTVRP", "MTVRPTW", "MTVRPTWR", "PDP", "PDPTW",
    ];

    private static readonly Dictionary<string, TravelProfile> WeightTypes = new()
    {
        ["EUC_2D"] = new() { Model = TravelModel.Euclidean },
        ["EXACT_2D"] = new() { Model = TravelModel.Euclidean },
        ["CEIL_2D"] = new() { Model = TravelModel.Euclidean, Rule = DistanceRule.Ceiling },
        ["ATT"] = new() { Model = TravelModel.Euclidean, Rule = DistanceRule.Att },
        ["GEO"] = new() { Model = TravelModel.Euclidean, Rule = DistanceRule.Geo },
        ["MAN_2D"] = new() { Model = TravelModel.Manhattan },
        ["EXPLICIT"] = new() { Model = TravelModel.Matrix },
    };

    public static Draft Read(Stream content, ReadContext context)
    {
        var file = new KeywordFile(content, context);
        string type = file.Word("TYPE") ?? (FleetKeywords.All(key => file.Find(key) is null) ? "TSP" : "CVRP");
        if (!TourTypes.Contains(type) && !FleetTypes.Contains(type))
        {
            string known = string.Join(", ", [.. TourTypes, .. FleetTypes]);
            throw context.Errors.Fatal(file.Find("TYPE")!.Where, $"TYPE {Plain(type)} is not supported. These are: {known}.");
        }

        var travel = ReadTravel(file, context);
        var nodes = ReadNodes(file, context);
        var draft = TourTypes.Contains(type) ? Tour(nodes, travel) : new VrplibReader(file, nodes, context).Read(type, travel);
        string? name = file.Find("NAME")?.Text;
        file.RefuseUnknown();
        var rounding = file.Word("EDGE_WEIGHT_TYPE") == "EXACT_2D" ? Rounding.None : Rounding.Nearest;
        return draft with { Problem = draft.Problem with { Name = name, DefaultRounding = rounding } };
    }

    private static Draft Tour(Node[] nodes, TravelProfile travel) => new(
        new()
        {
            Format = SourceFormat.Tsplib,
            Vehicles = [new() { Id = "1", Depot = nodes[0].Place, Travel = travel }],
            Targets = [.. nodes.Skip(1).Select(node => new Target { Id = node.Id, Place = node.Place, Data = node.Data })],
        },
        (part, index, field) => part == Part.Problem ? field : $"line {nodes[part == Part.Target ? index + 1 : 0].Line}");

    private static TravelProfile ReadTravel(KeywordFile file, ReadContext context)
    {
        string type = file.Word("EDGE_WEIGHT_TYPE")
            ?? (file.Weights is null ? throw context.Refusal("EDGE_WEIGHT_TYPE is missing.") : "EXPLICIT");
        string where = file.Find("EDGE_WEIGHT_TYPE")?.Where ?? context.FileName;
        if (!WeightTypes.TryGetValue(type, out var travel))
        {
            throw context.Errors.Fatal(
                where, $"EDGE_WEIGHT_TYPE {Plain(type)} is not supported. These are: {string.Join(", ", WeightTypes.Keys)}.");
        }

        return travel.UsesMatrices == (file.Weights is not null)
            ? travel with { Matrix = file.Weights }
            : throw context.Errors.Fatal(where, "EDGE_WEIGHT_TYPE EXPLICIT and an EDGE_WEIGHT_SECTION go together, but only one is given.");
    }

    private static Node[] ReadNodes(KeywordFile file, ReadContext context)
    {
        // These two only announce sections, which speak for themselves.
        file.Find("NODE_COORD_TYPE");
        file.Find("DISPLAY_DATA_TYPE");
        var (coordinates, display) =
            (file.Table("NODE_COORD_SECTION", file.Dimension, 2), file.Table("DISPLAY_DATA_SECTION", file.Dimension, 2));
        var weights = file.Find("EDGE_WEIGHT_SECTION");
        if (coordinates is null && weights is null)
        {
            context.Errors.ThrowIfAny();
            throw context.Refusal("NODE_COORD_SECTION is missing.");
        }

        var rows = coordinates ?? display;
        return [.. Enumerable.Range(0, file.Dimension).Select(node => new Node(
            $"{node + 1}",
            rows?[node].Line ?? weights!.Line,
            new() { X = rows?[node].Values[0], Y = rows?[node].Values[1], Index = weights is null ? null : node })
        {
            Data = DataOf(rows?[node].Label, file.OwnNumbers?.ElementAtOrDefault(node)),
        })];
    }

    private static JsonElement? DataOf(string? name, double? number)
    {
        Dictionary<string, string?> data = new() { ["name"] = name, ["node"] = number is null ? null : Node.IdOf(number.Value) };
        return name is null && number is null ? null
            : JsonSerializer.SerializeToElement(data.Where(entry => entry.Value is not null).ToDictionary());
    }
}
