using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Model.Validation;

/// <summary>The rules that every problem must keep, whether it was read from a file or built in code.</summary>
internal sealed class ProblemValidator
{
    private const double LeastSpeed = 1e-9;
    private const int HighestPriority = 100;

    // Under limits on rides, the cheapest schedule takes trying every way to place the breaks.
    private const int MostBreaksWithRides = 4;

    private readonly Problem problem;
    private readonly Subject whole;
    private readonly TravelChecks travel = new();
    private readonly PlaceChecks places;
    private readonly TimeChecks times;
    private readonly bool stopsHaveTimes;
    private readonly Dictionary<(Part Part, string Id), int> owners = [];
    private int dimensions, mostBreaks;

    private ProblemValidator(Problem problem, Subject whole)
    {
        (this.problem, this.whole, places, times) = (problem, whole, new(problem), new(problem.Units));
        stopsHaveTimes = problem.Stops().Any(stop => stop.Windows.Count + stop.WindowsByDay.Count > 0 || stop.Release > 0)
            || problem.Shipments.Any(shipment => shipment.MaxRide is not null);
    }

    /// <exception cref="InvalidProblemException">The problem breaks a rule, or <paramref name="errors"/> already holds some.</exception>
    public static void Validate(Problem problem, ErrorList errors, Locator locate)
    {
        var whole = new Subject(errors, locate, Part.Problem);
        OptionChecks.Check(problem.Options, errors, field => locate(Part.Problem, 0, $"options.{field}"));
        UnitChecks.Check(problem, whole);
        if (CheckSize(problem, whole) && CheckHalves(problem, whole))
        {
            new ProblemValidator(problem, whole).CheckItems();
        }

        errors.ThrowIfAny();
    }

    public static string HalfAShipment => "Is missing: a shipment needs both a pickup and a delivery.";

    public static string TooMany(string things, int limit) => $"There are more than {Show(limit)} {things}, which is the limit.";

    private static bool CheckSize(Problem problem, Subject whole)
    {
        bool fewVehicles = problem.Vehicles.Sum(vehicle => (long)Math.Max(1, vehicle.Count)) <= InputLimits.Vehicles;
        var reloadPlaces = problem.Vehicles.Select(vehicle => vehicle.Reloads.SelectMany(reload => reload.At));
        int stations = reloadPlaces.SelectMany(own => own).Except(problem.Vehicles.Select(vehicle => vehicle.Depot)).Count();
        bool fewTargets = problem.Targets.Count + (2L * problem.Shipments.Count) + stations <= InputLimits.Targets;
        if (problem.Vehicles.Count == 0 || !fewVehicles)
        {
            whole.Fail(
                "vehicles", fewVehicles ? "At least one vehicle is needed." : TooMany("vehicles, counts included", InputLimits.Vehicles));
        }

        if (!fewTargets)
        {
            string counted = problem.Shipments.Count + stations > 0 ? "targets, ends of shipments and reload places" : "targets";
            whole.Fail("targets", TooMany(counted, InputLimits.Targets));
        }

        if (stations > InputLimits.ReloadPlaces)
        {
            whole.Fail("vehicles", TooMany("reload places", InputLimits.ReloadPlaces));
        }

        return fewVehicles && fewTargets;
    }

    private static bool CheckHalves(Problem problem, Subject whole)
    {
        var halves = problem.Shipments.Index().Where(entry => entry.Item.Pickup is null || entry.Item.Delivery is null).ToList();
        halves.ForEach(half =>
            whole.Of(half.Item.Pickup is null ? Part.Pickup : Part.Delivery, half.Index, half.Item.Id).Fail("", HalfAShipment));
        return halves.Count == 0;
    }

    // Ids are distinct within one kind: a pickup may share its id with a delivery or a target.
    private void CheckId(Subject subject, IEnumerable<string> ids)
    {
        if (string.IsNullOrWhiteSpace(subject.Id) || subject.Id.Length > InputLimits.IdLength)
        {
            subject.Fail("id", $"An id of 1 to {InputLimits.IdLength} characters is needed.");
            return;
        }

        foreach (string id in ids.Where(id => !owners.TryAdd((subject.Part, id), subject.Index)).Take(1))
        {
            string copies = id.Contains('#', StringComparison.Ordinal) ? " A vehicle with a count takes the ids id#1, id#2 and so on." : "";
            string first = subject.Locate(subject.Part, owners[(subject.Part, id)], "");
            subject.Fail("id", $"Duplicate id: {Quote(id)} is already used at {first}.{copies}");
        }
    }

    private static void CheckNames(Subject subject, string field, IReadOnlyList<string> names)
    {
        if (names.Any(string.IsNullOrWhiteSpace))
        {
            subject.Fail(field, "A capability needs a name.");
        }
    }

    private void CheckItems()
    {
        whole.Amount("options.moveCost", problem.MoveCost);
        TimeChecks.CheckLateness(whole, problem.Late);
        foreach (var (index, vehicle) in problem.Vehicles.Index())
        {
            var subject = whole.Of(Part.Vehicle, index, vehicle.Id);
            CheckId(subject, vehicle.CopyIds());
            CheckVehicle(subject, vehicle);
        }

        foreach (var (index, target) in problem.Targets.Index())
        {
            CheckTarget(whole.Of(Part.Target, index, target.Id), target);
        }

        foreach (var (index, shipment) in problem.Shipments.Index())
        {
            CheckShipment(whole.Of(Part.Shipment, index, shipment.Id), shipment);
        }

        new PinChecks(problem, whole).Check();
        WeekChecks.Check(problem, whole);
        new RelationChecks(problem, whole).Check();
        FlightChecks.Check(problem, whole);

        // Legs can be measured only between sound places.
        if (whole.Errors.IsEmpty)
        {
            foreach (var (index, vehicle) in problem.Vehicles.Index())
            {
                TravelChecks.CheckLongestLeg(whole.Of(Part.Vehicle, index, vehicle.Id), vehicle, places);
            }
        }
    }

    private void CheckVehicle(Subject subject, Vehicle vehicle)
    {
        places.Check(subject, "depot", vehicle.Depot);
        places.Check(subject, "end", vehicle.End);
        if (vehicle is { End: not null, Returns: false })
        {
            subject.Fail("end", "A vehicle that does not return stops at its last target. Remove the end, or let it return.");
        }

        travel.Check(subject, vehicle, places, stopsHaveTimes);
        mostBreaks = Math.Max(mostBreaks, vehicle.Breaks.Count);
        times.CheckVehicle(subject, vehicle);
        CheckNames(subject, "capabilities", vehicle.Capabilities);
        subject.Amount("fixedCost", vehicle.FixedCost);
        subject.Range("count", vehicle.Count, 1, InputLimits.Vehicles);
        subject.Positive("speed", vehicle.Speed, LeastSpeed, InputLimits.Magnitude);
        subject.Limit("maxDistance", vehicle.MaxDistance);
        subject.Limit("maxDuration", vehicle.MaxDuration);
        subject.Limit("maxTravelTime", vehicle.MaxTravelTime);
        subject.Limit("maxStops", vehicle.MaxStops);
        subject.Limit("weight", vehicle.Weight);
        CheckLoad(subject, "capacity", vehicle.Capacity, double.MaxValue);
        foreach (var (index, rest) in vehicle.Breaks.Index())
        {
            CheckLoad(subject, $"breaks[{index}].maxLoad", rest.MaxLoad, double.MaxValue);
        }

        CheckReloads(subject, vehicle);
    }

    private void CheckReloads(Subject subject, Vehicle vehicle)
    {
        if (vehicle.Reloads.Sum(reload => (long)Math.Max(1, reload.At.Count)) > InputLimits.ReloadPlaces)
        {
            subject.Fail("reloads", TooMany("reload places", InputLimits.ReloadPlaces));
            return;
        }

        if (vehicle.EndsEmpty && !vehicle.Reloads.Any(reload => reload.Restores.HasFlag(Restores.Load) && reload.Max != 0))
        {
            subject.Fail("endsEmpty", "The vehicle has nowhere to put its load down. Give it a reload that restores the load.");
        }

        foreach (var (index, reload) in vehicle.Reloads.Index())
        {
            string path = $"reloads[{index}]";
            if (reload.At.Count == 0 && vehicle.Depot is null)
            {
                subject.Fail($"{path}.at", "The vehicle has no depot to reload at. Give a place.");
            }

            foreach (var (position, place) in reload.At.Index().Where(entry => entry.Item is null || entry.Item != vehicle.Depot))
            {
                places.Check(subject, $"{path}.at[{position}]", place ?? new());
            }

            subject.Amount($"{path}.duration", reload.Duration);
            subject.Limit($"{path}.max", reload.Max);
            if (reload.Restores is not (Restores.Load or Restores.Range or (Restores.Load | Restores.Range)))
            {
                subject.Fail($"{path}.restores", "Must be load, range or both.");
            }
        }
    }

    private void CheckShipment(Subject subject, Shipment shipment)
    {
        // Where the id is the pickup's, its faults are reported there.
        if (shipment.Id != shipment.Pickup.Id)
        {
            CheckId(subject, [shipment.Id]);
        }

        CheckNames(subject, "requires", shipment.Requires);
        CheckLoad(subject, "load", shipment.Load, InputLimits.Magnitude);
        subject.Range("priority", shipment.Priority, 0, HighestPriority);
        subject.Limit("maxRide", shipment.MaxRide);
        if (shipment.MaxRide is not null && mostBreaks > MostBreaksWithRides)
        {
            subject.Fail("maxRide", $"With a limit on a ride, no vehicle may have more than {MostBreaksWithRides} breaks.");
        }

        foreach (var (part, end) in new[] { (Part.Pickup, shipment.Pickup), (Part.Delivery, shipment.Delivery) })
        {
            var own = whole.Of(part, subject.Index, end.Id);
            (string Field, bool IsSet)[] foreign =
            [
                ("demand", end.Demand.Any(amount => amount != 0)),
                ("pickup", !shipment.IsTransfer && end.Pickup.Any(amount => amount != 0)),
                ("release", end.Release != 0), ("priority", end.Priority != 0), ("prize", end.Prize is not null),
            ];
            foreach (var (field, _) in foreign.Where(entry => entry.IsSet))
            {
                own.Fail(field, $"An end of a shipment has no {field} of its own. The shipment has the load and the priority.");
            }

            CheckTarget(own, end);
        }
    }

    private void CheckTarget(Subject subject, Target target)
    {
        CheckId(subject, [target.Id]);
        places.Check(subject, "", target.Place ?? new());
        CheckNames(subject, "requires", target.Requires);
        times.CheckTarget(subject, target);
        subject.Range("priority", target.Priority, 0, HighestPriority);
        subject.Amount("prize", target.Prize);
        subject.Limit("maxVehicleWeight", target.MaxVehicleWeight);
        CheckLoad(subject, "demand", target.Demand, InputLimits.Magnitude);
        CheckLoad(subject, "pickup", target.Pickup, InputLimits.Magnitude);
    }

    private void CheckLoad(Subject subject, string field, IReadOnlyList<double> load, double most)
    {
        dimensions = dimensions == 0 ? load.Count : dimensions;
        if (load.Count > InputLimits.LoadDimensions)
        {
            subject.Fail(field, TooMany("load dimensions", InputLimits.LoadDimensions));
            return;
        }

        foreach (double amount in load)
        {
            subject.Range(field, amount, 0, most);
        }

        if (load.Count > 0 && load.Count != dimensions)
        {
            subject.Fail(field, $"Has {load.Count} load dimension(s), but earlier capacities and loads have {dimensions}.");
        }
    }
}
