using Hvrp.Model.Validation;
using Hvrp.Model.Weeks;
using Hvrp.Travel;

namespace Hvrp.Model;

/// <summary>Turns a problem into numbers.</summary>
internal sealed class InstanceBuilder
{
    private const double Unlimited = double.PositiveInfinity;

    private readonly Problem problem;
    private readonly WeekExpansion? week;
    private readonly Target[] targets;
    private readonly SiteList sites;
    private readonly int dimensions;
    private readonly SharedArrays arrays = new();
    private readonly Dictionary<string, (double[] Service, double[]? Setup)> taskTimes = [];

    private InstanceBuilder(Problem source)
    {
        week = source.Days.Count > 0 ? new(source) : null;
        problem = week?.Expanded ?? source;
        targets = [.. problem.Stops()];
        sites = new(targets);
        dimensions = targets.Select(target => Math.Max(target.Demand.Count, target.Pickup.Count))
            .Concat(problem.Shipments.Select(shipment => shipment.Load.Count))
            .Concat(problem.Vehicles.Select(vehicle => vehicle.Capacity.Count)).DefaultIfEmpty().Max();
    }

    /// <exception cref="InvalidProblemException">The problem or the options are not valid.</exception>
    public static Instance Build(Problem problem, SolveOptions? overrides = null, bool allowsLateFirstStops = true)
    {
        var options = overrides?.Over(problem.Options) ?? problem.Options;
        ProblemValidator.Validate(problem with { Options = options }, new ErrorList(), Subject.NativePath);
        RoadUse.RequireMeasured(problem);
        var rounding = options.Rounding ?? problem.DefaultRounding;
        string[] idle = [.. IdleInput.Warnings(problem, rounding).Concat(StartChecks.Run(problem.Start, options))
            .Concat(IdleLimits.Warnings(problem)).Concat(SureMistakes.InRounding(problem, rounding)).Except(problem.Warnings)];
        var warned = idle.Length == 0 ? problem : problem with { Warnings = [.. problem.Warnings, .. idle] };
        var instance = new InstanceBuilder(warned).Build(options, rounding);
        if (allowsLateFirstStops && LateFirstStops.Allowed(instance) is { } widened)
        {
            (warned, instance) = (widened, new InstanceBuilder(widened).Build(options, rounding));
        }

        // A move cost makes vehicles unlike, and only an instance can tell which stops a start means.
        return options.MoveCost is > 0 and var moveCost && PlanMatch.OfStart(instance) is { } start
            ? new InstanceBuilder(PlanMatch.WithFormerVehicles(warned, start.KnownStops(), moveCost)).Build(options, rounding)
            : instance;
    }

    /// <summary>For a part of a problem that has been built before. Its pins may name vehicles that the part lacks.</summary>
    public static Instance BuildUnchecked(Problem part, SolveOptions options, Rounding rounding) =>
        new InstanceBuilder(part).Build(options, rounding);

    private Instance Build(SolveOptions options, Rounding rounding)
    {
        // All depots come before the reload places, and all sites before the measures over them.
        var ends = problem.Vehicles.Select(sites.EndsOf).ToArray();
        var reloads = problem.Vehicles.Select(vehicle => arrays.Of(sites.ReloadsOf(vehicle))).ToArray();
        var surroundings = Flight.SurroundingsOf(problem);
        var measures = new MeasureFactory(sites.Places, rounding, targets.Length, Flight.Metrics(surroundings, sites.Places, targets.Length));
        var (coverage, pins, fleet) = (new Coverage(targets), new Pins(problem, targets, arrays), new FleetBuilder());
        pins.RequireFirstStops(targets);
        foreach (var (index, vehicle) in problem.Vehicles.Index())
        {
            var own = measures.For(vehicle.Travel, vehicle.Speed ?? 1, new(vehicle.CostPerTime, vehicle.ClimbRate, vehicle.DescentRate));
            bool[] canServe = coverage.Of(vehicle);
            if (surroundings is not null && ends[index] is (Instance.Nowhere, Instance.Nowhere))
            {
                // Zones bar a stop through its legs, and a route of one stop without depots has none.
                bool IsOpen(int target) => surroundings.Forbidding(targets[target].Place, vehicle.Travel.Flies) is null;
                canServe = arrays.Of(canServe.Select((can, target) => can && IsOpen(target)));
            }

            var type = Describe(vehicle, ends[index], own, canServe) with { Reloads = reloads[index] };
            VehicleType? unnamed = null;
            foreach (string copy in vehicle.CopyIds())
            {
                fleet.Add(vehicle, copy, pins.Names(copy) ? pins.Apply(type, vehicle, copy) : unnamed ??= pins.Apply(type, vehicle, copy));
            }
        }

        var services = taskTimes.Values.Select(times => times.Service).Distinct().ToArray();
        StopWindows[] windows = [.. targets.Select(target => StopWindows.Of(target, problem, options))];
        double[] maxRide =
        [
            .. problem.Targets.Select(_ => Unlimited),
            .. problem.Shipments.SelectMany(shipment => new[] { Unlimited, shipment.MaxRide ?? Unlimited }),
        ];
        return new Instance
        {
            Problem = problem,
            Week = week?.ToWeek(fleet.Vehicles),
            Options = options,
            Rounding = rounding,
            Sites = sites.Places,
            Surroundings = surroundings,
            Location = sites.Locations(),
            Targets = targets,
            Vehicles = fleet.Vehicles,
            Types = fleet.Types(),
            Demand = ByDimension(d => targets.Select(target => target.Demand.ElementAtOrDefault(d))),
            Pickup = ByDimension(d => targets.Select(target => target.Pickup.ElementAtOrDefault(d))),
            Shipped = ByDimension(d => problem.Targets.Select(_ => 0.0)
                .Concat(problem.Shipments.Select(shipment => shipment.Load.ElementAtOrDefault(d))
                .SelectMany(load => new[] { load, -load }))),
            LeastService = [.. targets.Select((_, k) => services.Min(service => service[k]))],
            Windows = [.. windows.Select(own => own.Hard)],
            Due = [.. windows.Select(own => own.Due)],
            LateCost = [.. windows.Select(own => own.LateCost)],
            MaxRide = maxRide,
            Relations = new(problem),
            Release = [.. targets.Select(target => target.Release)],
            HasTimes = targets.Any(target => target.Windows.Count > 0 || target.Release > 0) || maxRide.Any(double.IsFinite)
                || problem.Vehicles.Any(vehicle => vehicle.Shift is not null || vehicle.Breaks.Count > 0),
        };
    }

    private double[][] ByDimension(Func<int, IEnumerable<double>> loads) =>
        [.. Enumerable.Range(0, dimensions).Select(d => loads(d).ToArray())];

    private double[] LoadLimit(IReadOnlyList<double> given) =>
        arrays.Of(Enumerable.Range(0, dimensions).Select(d => d < given.Count ? given[d] : Unlimited));

    private (double[] Service, double[]? Setup) TaskTimes(string type)
    {
        if (!taskTimes.TryGetValue(type, out var times))
        {
            double[] setup = arrays.Of(targets.Select(target => target.SetupByType.GetValueOrDefault(type, target.Setup)));
            double[] service = arrays.Of(targets.Select(target => target.ServiceByType.GetValueOrDefault(type, target.Service)));
            taskTimes[type] = times = (service, setup.Any(time => time > 0) ? setup : null);
        }

        return times;
    }

    private double Cap(BalanceMeasure measure) => problem.Balance is { } balance && balance.Measure == measure ? balance.Cap : Unlimited;

    private BreakRule[] BreaksOf(Vehicle vehicle, bool conditional) =>
        arrays.Of(vehicle.Breaks.Index().Where(rest => rest.Item.IsConditional == conditional)
            .Select(rest => Describe(rest.Item, rest.Index)));

    private BreakRule Describe(Break rest, int entry) =>
        new(arrays.Of(StopWindows.Merged(rest.Windows)), rest.Duration, rest.MaxLoad.Count > 0 ? LoadLimit(rest.MaxLoad) : null)
        {
            Entry = entry,
            WhenOut = rest.WhenOut,
            After = rest.After,
        };

    private VehicleType Describe(Vehicle vehicle, (int Start, int End) ends, VehicleMeasures measures, bool[] canServe) => new()
    {
        Index = 0,
        Vehicles = [],
        Day = vehicle.Day,
        Start = ends.Start,
        End = ends.End,
        Cost = measures.Cost,
        Distance = measures.Distance,
        TravelTime = measures.TravelTime,
        Curves = measures.Distance?.Metric as CurvedMetric,
        Ways = measures.Ways,
        FixedCost = vehicle.FixedCost,
        CostPerTime = vehicle.CostPerTime,
        CostPerTaskTime = vehicle.CostPerTaskTime,
        CanServe = canServe,
        Service = TaskTimes(vehicle.Type ?? "").Service,
        Setup = TaskTimes(vehicle.Type ?? "").Setup,
        Shift = vehicle.Shift ?? TimeWindow.Always,
        Breaks = BreaksOf(vehicle, conditional: false),
        ConditionalBreaks = BreaksOf(vehicle, conditional: true),
        Overtime = arrays.Of(vehicle.Overtime.Where(step => step.CostPerTime > 0)),
        EndsEmpty = vehicle.EndsEmpty,
        MaxWork = Cap(BalanceMeasure.Time),
        MaxDistance = Flight.Usable(vehicle, vehicle.MaxDistance),
        Endurance = Flight.Usable(vehicle, vehicle.Endurance),
        MaxTravelTime = vehicle.MaxTravelTime ?? Unlimited,
        MaxDuration = vehicle.MaxDuration ?? Unlimited,
        MaxStops = Math.Min(vehicle.MaxStops ?? Unlimited, Math.Floor(Cap(BalanceMeasure.Stops))),
        Capacity = LoadLimit(vehicle.Capacity),
    };
}
