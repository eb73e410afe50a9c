using System.Globalization;
using System.Text.Json;
using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using Hvrp.Formats.Plans;
using Hvrp.Model;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Vroom;

/// <summary>VROOM's input JSON. Distances are metres and times are seconds.</summary>
internal sealed class VroomReader(JsonFile file, ReadContext context)
{
    /// <summary>For files without durations: VROOM would ask a road router, and this is a usual mean on mixed roads.</summary>
    private const double AssumedKilometresPerHour = 50;

    private const double SecondsPerHour = 3600;
    private const double MetresPerKilometre = 1000;

    /// <summary>Three years in seconds. Later times are Unix timestamps, not times since the start of the plan.</summary>
    private const double LeastTimestamp = 1e8;

    private readonly List<GivenRoute> startRoutes = [];
    private readonly Dictionary<string, int> usesOfId = [];

    // Null unless the request is in plan mode.
    private Dictionary<string, FixedStep[]>? fixedSteps;

    /// <summary>Both formats have shipments, but only native vehicles have a depot.</summary>
    public static bool Recognises(JsonFields root) => !root.Contains("targets") && (root.Contains("jobs")
        || (root.Contains("shipments") && !root.Elements("vehicles").Any(vehicle => vehicle.ValueKind == JsonValueKind.Object
            && vehicle.EnumerateObject().Any(member => FieldName.Key(member.Name) == "depot"))));

    public Draft Read(JsonFields root)
    {
        // VROOM skips fields that it does not know, and its clients send their own.
        root.Ignore = name => context.Warn($"The field {name} is not one of VROOM's, and is ignored.");
        var profiles = new VroomProfiles(root, file, context);
        var options = root.Child("options");
        fixedSteps = options?.Flag("c") == true ? [] : null;
        var problem = new Problem
        {
            Format = SourceFormat.Vroom,
            Vehicles = root.Items("vehicles", InputLimits.Vehicles, vehicle => ReadVehicle(vehicle, profiles)),
            Targets = root.Items("jobs", InputLimits.Targets, job => ReadJob(job, profiles), required: !root.Contains("shipments")),
            Shipments = root.Items("shipments", InputLimits.Targets / 2, shipment => ReadShipment(shipment, profiles), required: false),
            Options = VroomOptions.Read(options, root),
            AsksForGeometry = AsksForGeometry(options),

            // VROOM's converters describe the benchmark here.
            Data = root.Copy("meta"),
        };
        GivenPlan? start = startRoutes.Count > 0 || fixedSteps is not null ? new(startRoutes) { Fixed = fixedSteps } : null;
        problem = problem with { Units = UnitsOf(problem), Start = start };
        return new(profiles.IsEmpty ? problem : WithDrawableLocations(problem), VroomPaths.Locate);
    }

    private static Units UnitsOf(Problem problem)
    {
        TimeWindow[] windows = [.. problem.Stops().SelectMany(stop => stop.Windows).Concat(problem.Vehicles
            .SelectMany(vehicle => vehicle.Breaks.SelectMany(rest => rest.Windows).Concat(vehicle.Shift is { } shift ? [shift] : [])))];
        return new()
        {
            MetresPerDistance = 1,
            SecondsPerTime = 1,
            HasClock = windows.Length > 0,
            Origin = windows.Any(window => window.From >= LeastTimestamp) ? DateTimeOffset.UnixEpoch : null,
        };
    }

    // What a job and the ends of a shipment have in common.
    private static Target ReadTask(JsonFields task, VroomProfiles profiles) => new()
    {
        Id = task.Text("id") ?? "",
        Place = ReadPlace(task, "location", profiles, required: true)!,
        Service = task.Number("service") ?? 0,
        Setup = task.Number("setup") ?? 0,
        ServiceByType = task.NumbersByName("service_per_type", task.ToNumber),
        SetupByType = task.NumbersByName("setup_per_type", task.ToNumber),
        Windows = JsonWindows.OfNumbers.Many(task, "time_windows"),
        Data = ReadLabels(task, "description"),
    };

    private static Shipment ReadShipment(JsonFields shipment, VroomProfiles profiles)
    {
        Target End(string name) =>
            ReadTask(shipment.Child(name) ?? throw shipment.Errors.Fatal(shipment.Where(name), ProblemValidator.HalfAShipment), profiles);
        var pickup = End("pickup");
        return new()
        {
            Id = pickup.Id,
            Pickup = pickup,
            Delivery = End("delivery"),
            Load = shipment.Numbers("amount"),
            Requires = shipment.Names("skills"),
            Priority = shipment.Whole("priority") ?? 0,
        };
    }

    private static FixedStep ReadFixedStep(JsonFields step)
    {
        double? at = step.Number("service_at");
        var forced = new TimeWindow(
            at ?? step.Number("service_after") ?? 0, at ?? step.Number("service_before") ?? double.PositiveInfinity);
        if (!(forced.From >= 0 && forced.From <= forced.To))
        {
            step.Fail(at is null ? "service_after" : "service_at", "Must be a time from 0, and no later than service_before.");
        }

        VisitType? type = step.Text("type") == "job" ? VisitType.Target : step.Choice<VisitType>("type");
        return new(type, step.Text("id"), forced);
    }

    // VROOM takes breaks in the order of their earliest windows.
    private static Break[] InOrder(List<Break> breaks) =>
        [.. breaks.OrderBy(rest => rest.Windows.DefaultIfEmpty(TimeWindow.Always).Min(window => (window.From, window.To)))];

    private static Break ReadBreak(JsonFields rest) => new()
    {
        Id = rest.Text("id") ?? "",
        Windows = JsonWindows.OfNumbers.Many(rest, "time_windows"),
        Duration = rest.Number("service") ?? 0,
        MaxLoad = rest.Numbers("max_load"),
        Description = rest.Text("description"),
    };

    private static Place? ReadPlace(JsonFields fields, string name, VroomProfiles profiles, bool required = false)
    {
        var (position, index) = (fields.Numbers(name), fields.Whole($"{name}_index"));
        if (position is [var lon, var lat, ..])
        {
            return Place.AtLatLon(lat, lon) with { Index = index };
        }

        if (position.Count > 0)
        {
            fields.Fail(name, "Must be two numbers: [longitude, latitude].");
        }

        if (profiles.IsEmpty && (required || index is not null))
        {
            fields.Fail(name, "Is missing: without matrices, each place needs its [longitude, latitude].");

            // A sound stand-in keeps validation from asking again, for native fields.
            return Place.AtLatLon(0, 0);
        }

        return index is not null || required ? new() { Index = index } : null;
    }

    private static JsonElement? ReadLabels(JsonFields fields, params string[] names)
    {
        var labels = names.Where(name => fields.Text(name) is not null).ToDictionary(name => name, fields.Text);
        return labels.Count > 0 ? JsonSerializer.SerializeToElement(labels) : null;
    }

    // Checked here, so that the message has the user's number and not the one per second or metre.
    private static double? Rate(JsonFields? costs, string name)
    {
        double? rate = costs?.Number(name);
        if (rate < 0)
        {
            costs!.Fail(name, $"Must not be negative, but is {Wording.Show(rate.Value)}.");
        }

        return rate;
    }

    private static TravelProfile Price(TravelProfile travel, JsonFields? costs)
    {
        double perHour = Rate(costs, "per_hour") ?? SecondsPerHour, perKilometre = Rate(costs, "per_km") ?? 0;
        if (travel.Costs is not null && (perHour != SecondsPerHour || perKilometre != 0))
        {
            costs!.Fail(
                perKilometre != 0 ? "per_km" : "per_hour", "The profile's matrix of costs replaces this rate: give one of the two.");
        }

        return travel with { CostPerTime = perHour / SecondsPerHour, CostPerUnit = perKilometre / MetresPerKilometre };
    }

    private Target ReadJob(JsonFields job, VroomProfiles profiles)
    {
        var (delivery, amount) = (job.Numbers("delivery"), job.Numbers("amount"));
        bool hasNewFields = job.Value("delivery") is not null || job.Value("pickup") is not null;
        if (hasNewFields && amount.Count > 0)
        {
            context.Warn(
                "A job's amount is the old name of delivery. As in VROOM, it is ignored where the job has a delivery or a pickup.");
        }

        return ReadTask(job, profiles) with
        {
            Requires = job.Names("skills"),
            Demand = hasNewFields ? delivery : amount,
            Pickup = job.Numbers("pickup"),
            Priority = job.Whole("priority") ?? 0,
        };
    }

    private Vehicle ReadVehicle(JsonFields vehicle, VroomProfiles profiles)
    {
        string id = DistinctId(vehicle.Text("id") ?? "");
        ReadSteps(vehicle, id);
        var costs = vehicle.Child("costs");
        var travel = Price(profiles.Of(vehicle), costs);
        double baseSpeed = BaseSpeed(travel);
        var end = ReadPlace(vehicle, "end", profiles);
        return new()
        {
            Id = id,
            Depot = ReadPlace(vehicle, "start", profiles),
            End = end,
            Returns = end is not null,
            Travel = travel with { AssumedSpeed = baseSpeed },
            Capabilities = vehicle.Names("skills"),
            FixedCost = costs?.Number("fixed") ?? 0,
            Speed = (vehicle.Number("speed_factor") ?? 1) * baseSpeed,
            MaxDistance = vehicle.Number("max_distance"),
            MaxTravelTime = vehicle.Number("max_travel_time"),

            // Clients write the largest integer they have for no limit.
            MaxStops = vehicle.Number("max_tasks") > int.MaxValue ? null : vehicle.Whole("max_tasks"),
            Capacity = vehicle.Numbers("capacity"),
            Type = vehicle.Text("type")?.Trim(),
            Shift = JsonWindows.OfNumbers.One(vehicle, "time_window"),
            Breaks = InOrder(vehicle.Items("breaks", InputLimits.Breaks, ReadBreak, required: false)),
            CostPerTaskTime = (Rate(costs, "per_task_hour") ?? 0) / SecondsPerHour,
            Data = ReadLabels(vehicle, "description", "type"),
        };
    }

    // Clients list one vehicle twice for two shifts. The answer in VROOM's format has the plain id again.
    private string DistinctId(string id)
    {
        int use = usesOfId[id] = usesOfId.GetValueOrDefault(id) + 1;
        return use == 1 || !ulong.TryParse(id, CultureInfo.InvariantCulture, out _) ? id : FormattableString.Invariant($"{id}#{use}");
    }

    // As in VROOM, only the order of the tasks counts outside plan mode.
    private void ReadSteps(JsonFields vehicle, string id)
    {
        if (JsonPlan.ReadSteps(vehicle, "steps") is [_, ..] stops)
        {
            startRoutes.Add(new(id, stops));
        }

        if (fixedSteps is not null)
        {
            fixedSteps[id] = [.. vehicle.Elements("steps").Select((step, index) => ReadFixedStep(vehicle.Nested($"steps[{index}]", step)))];
        }
        else if (vehicle.Elements("steps")
            .Any(step => step.EnumerateObject().Any(field => field.Name.StartsWith("service_", StringComparison.Ordinal))))
        {
            context.Warn("The steps are a plan to start from, so their service_at, service_after and service_before are not kept.");
        }
    }

    private double BaseSpeed(TravelProfile travel)
    {
        if (travel.Durations is not null || travel.LacksRoads || (travel.UsesMatrices && travel.Matrix is null))
        {
            return 1;
        }

        context.WarnOffRoad(travel.UsesMatrices
            ? $"A profile has no durations, so its distances are driven at {AssumedKilometresPerHour} km/h times speed_factor."
            : $"With no matrix, travel follows great circles, not roads, at {AssumedKilometresPerHour} km/h times speed_factor.");
        return AssumedKilometresPerHour * MetresPerKilometre / SecondsPerHour;
    }

    private bool AsksForGeometry(JsonFields? options)
    {
        bool asks = options?.Flag("g") == true;
        if (asks)
        {
            context.WarnOffRoad("The option g asks for road geometry, which needs a router and a file without matrices.");
        }

        return asks;
    }

    /// <summary>Beside matrices, locations are only drawn, and files converted from benchmarks put x and y there.</summary>
    private Problem WithDrawableLocations(Problem problem)
    {
        if (!problem.Places().Any(place => place.Lat is < -90 or > 90 || place.Lon is < -180 or > 180))
        {
            return problem;
        }

        context.Warn("Some locations are not [longitude, latitude]; are the two swapped? All are drawn as x and y.");
        static Place? Flat(Place? place) => place is null ? null : new() { X = place.Lon, Y = place.Lat, Index = place.Index };
        return problem with
        {
            Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { Depot = Flat(vehicle.Depot), End = Flat(vehicle.End) })],
            Targets = [.. problem.Targets.Select(job => job with { Place = Flat(job.Place)! })],
            Shipments = [.. problem.Shipments.Select(shipment => shipment with
            {
                Pickup = shipment.Pickup with { Place = Flat(shipment.Pickup.Place)! },
                Delivery = shipment.Delivery with { Place = Flat(shipment.Delivery.Place)! },
            })],
        };
    }
}
