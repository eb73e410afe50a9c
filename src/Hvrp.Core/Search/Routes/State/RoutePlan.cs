using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hvrp.Bounds;
using Hvrp.Evaluation;
using Hvrp.Evaluation.Incremental;
using Hvrp.Model;

namespace Hvrp.Search.Routes.State;

/// <summary>The plan under search. A step edits routes and loosens jobs, and is then committed or undone.</summary>
internal sealed class RoutePlan
{
    /// <summary>Values of <see cref="RouteOf"/>: left out, and waiting to be inserted in this step.</summary>
    public const int LeftOut = -1, Unplaced = -2;

    // Up to this mean length, scanning whole routes in vector instructions is as fast as picking legs, and misses nothing.
    private const int LongRoute = 150;

    private readonly int[] vehicles;
    private readonly IndexSet edited;
    private readonly RouteCopy[] before;
    private readonly List<int> loose = [];
    private double absenceChange, totalCost, prizesForgone;
    private int priorityLeft, requiredLeft;

    public RoutePlan(Instance instance, Part part, bool fullTables, Guidance? guidance = null)
    {
        vehicles = part.Vehicles;
        VehicleType[] types =
            [.. vehicles.Select(vehicle => instance.Vehicles[vehicle].Type).Distinct().Select(type => instance.Types[type])];
        int[] targets = [.. part.Routes.SelectMany(route => route.Stops).Where(site => site < instance.TargetCount), .. part.Absent];
        Nodes = new(instance, targets, types, fullTables);
        Types = Array.ConvertAll(types, type => new VehicleRules(Nodes, type));
        var local = types.Index().ToDictionary(type => type.Item.Index, type => type.Index);
        TypeOf = Array.ConvertAll(vehicles, vehicle => local[instance.Vehicles[vehicle].Type]);
        var usual = Types.GroupBy(rules => rules.Costs).MaxBy(same => same.Sum(rules => rules.Type.Count))!.First();
        (Jobs, Neighbours, Penalties) = (new(Nodes, Types, usual), new(usual, guidance), new(Nodes.Sites.Length));
        Ties = Ties.Of(Nodes, Jobs);
        Links = part.Size > LongRoute * Math.Max(1, part.UsedRoutes) && NearStopsMayFollow() ? new Link[Nodes.Sites.Length] : null;
        Routes = Array.ConvertAll(TypeOf, type => new RouteState(Types[type], Links));
        Scratch = Array.ConvertAll(Types, rules => new RouteState(rules));
        (RouteOf, Room) = (new int[Nodes.Sites.Length], new double[Routes.Length]);
        var positions = new int[Routes.Length];
        Free = Array.ConvertAll(types, type => new IndexSet(type.Count, positions));
        (Used, Overloaded, edited, Absent) = (new(Routes.Length), new(Routes.Length), new(Routes.Length), new(targets.Length));
        before = Array.ConvertAll(Routes, _ => new RouteCopy());
        Load(part);
    }

    public NodeSet Nodes { get; }

    public Jobs Jobs { get; }

    public Ties? Ties { get; }

    public Neighbours Neighbours { get; }

    public Penalties Penalties { get; }

    public VehicleRules[] Types { get; }

    /// <summary>By route: a position in <see cref="Types"/>.</summary>
    public int[] TypeOf { get; }

    public RouteState[] Routes { get; }

    /// <summary>By node on a route. Kept only where routes are too long to scan, and a look at the near legs will do.</summary>
    public Link[]? Links { get; }

    /// <summary>By type: a route to try changes on.</summary>
    public RouteState[] Scratch { get; }

    /// <summary>By target node.</summary>
    public int[] RouteOf { get; }

    /// <summary>By route: its <see cref="RouteState.Room"/>, in one array for sifting many routes at once.</summary>
    public double[] Room { get; }

    public IndexSet Used { get; }

    /// <summary>No job opens a further route once so many are used.</summary>
    public int MostRoutes { get; set; } = int.MaxValue;

    /// <summary>By type: its empty routes.</summary>
    public IndexSet[] Free { get; }

    /// <summary>As of the last commit.</summary>
    public IndexSet Overloaded { get; }

    /// <summary>The jobs left out, as of the last commit.</summary>
    public IndexSet Absent { get; }

    /// <summary>The jobs that this step has to place.</summary>
    public Span<int> Loose => CollectionsMarshal.AsSpan(loose);

    public ReadOnlySpan<int> Edited => edited.Items;

    /// <summary>True if, as of the last commit, a job with a priority or without a prize is left out.</summary>
    public bool LacksRoom => priorityLeft + requiredLeft > 0;

    /// <summary>What this step has added to the penalised cost so far.</summary>
    public double Change
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            double change = absenceChange;
            foreach (int r in edited.Items)
            {
                change += Penalties.Score(Routes[r].Cost) - Penalties.Score(before[r].Cost)
                    + (Penalties.Overload * (Routes[r].Overload - before[r].Overload));
                change += Ties?.Separates(Routes[r].Stops, RouteOf) == true ? double.PositiveInfinity : 0;
            }

            return change;
        }
    }

    /// <summary>As of the last commit, overloads aside.</summary>
    public PlanScore Score
    {
        get
        {
            double longest = 0;
            bool makespan = Nodes.Instance.Objective == Objective.Makespan;
            foreach (int r in makespan ? Used.Items : [])
            {
                longest = Math.Max(longest, Routes[r].Cost);
            }

            return new(priorityLeft, requiredLeft, (makespan ? longest : totalCost) + prizesForgone, totalCost + prizesForgone);
        }
    }

    /// <summary>Starts over from other routes of the same vehicles and targets. A route that violates a rule is left out.</summary>
    public void Load(Part part)
    {
        Array.Fill(RouteOf, LeftOut);
        for (int r = 0; r < Routes.Length; r++)
        {
            var planned = part.Routes[r];
            Assign(r, Array.ConvertAll(planned.Stops, Nodes.NodeOf), planned.Headings);
            if (!double.IsFinite(Routes[r].Cost) || Ties?.Separates(Routes[r].Stops, RouteOf) == true)
            {
                Array.ForEach(planned.Stops, site => RouteOf[Nodes.NodeOf(site)] = LeftOut);
                Assign(r, []);
            }
        }

        loose.AddRange(Jobs.JobOf.Where((job, node) => job == node));
        Commit();
    }

    /// <summary>Call this before changing a route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RouteState Edit(int r)
    {
        if (edited.Set(r, true))
        {
            before[r].Take(Routes[r]);
        }

        return Routes[r];
    }

    /// <summary>An edited route as of the last commit.</summary>
    public RouteCopy Before(int r) => before[r];

    public bool IsEdited(int r) => edited.Contains(r);

    /// <summary>The penalty for one more job on a used route, wherever it goes. Infinite if the route cannot take it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EntryPrice(RouteState route, int job)
    {
        var rules = route.Rules;
        if (route.Count == 0 || !rules.CanServe[job] || route.TargetCount + (Nodes.Partner[job] < 0 ? 1 : 2) > rules.Type.MaxStops
            || route.Load?.MayTake(rules, job) == false)
        {
            return double.PositiveInfinity;
        }

        double overload = route.Load is null ? route.OverloadWith(job) - route.Overload : 0;
        return rules.MayOverload ? Penalties.Overload * overload : overload > 0 ? double.PositiveInfinity : 0;
    }

    /// <summary>Call this after changing a route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(int r, double? knownCost = null)
    {
        Routes[r].Update(knownCost);
        Track(r);
    }

    public void Assign(int r, ReadOnlySpan<int> stops, ReadOnlySpan<double> headings = default)
    {
        Edit(r);
        Place(r, stops, headings);
    }

    /// <summary>Marks a job for insertion. If it is on a route, the caller takes its stops out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Loosen(int job)
    {
        absenceChange -= RouteOf[job] == LeftOut ? Penalties.Absence[job] : 0;
        loose.Add(job);
        Locate(job, Unplaced);
    }

    public void LeaveOut(int job)
    {
        absenceChange += Penalties.Absence[job];
        Locate(job, LeftOut);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Locate(int job, int route)
    {
        RouteOf[job] = route;
        if (Nodes.Partner[job] is var delivery and >= 0)
        {
            RouteOf[delivery] = route;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit()
    {
        foreach (int r in edited.Items)
        {
            totalCost += Routes[r].Cost - before[r].Cost;
            Overloaded.Set(r, Routes[r].Overload > 0);
        }

        foreach (int job in Loose)
        {
            if (Absent.Set(job, RouteOf[job] < 0) && (RouteOf[job] < 0 ? 1 : -1) is var sign)
            {
                (priorityLeft, requiredLeft) = (priorityLeft + (sign * Jobs.Priority[job]), requiredLeft + (sign * Jobs.Required[job]));
                prizesForgone += sign * Jobs.Prize[job];
            }
        }

        EndStep();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        foreach (int job in Loose)
        {
            if (Absent.Contains(job))
            {
                Locate(job, LeftOut);
            }
        }

        foreach (int r in edited.Items)
        {
            if (Routes[r].Rules.Curves is not null)
            {
                Place(r, before[r].Stops, before[r].Headings, before[r].Cost);
                continue;
            }

            foreach (int node in Routes[r].Revert(before[r].Stops, before[r].Cost))
            {
                RouteOf[node] = r;
            }

            Track(r);
        }

        EndStep();
    }

    /// <summary>A step back to earlier copies of some routes.</summary>
    /// <param name="routes">All that have changed since.</param>
    /// <param name="copies">By route.</param>
    /// <param name="jobs">All that have been loose since, perhaps repeated.</param>
    public void Restore(ReadOnlySpan<int> routes, RouteCopy[] copies, List<int> jobs)
    {
        foreach (int job in jobs)
        {
            if (RouteOf[job] != Unplaced)
            {
                Loosen(job);
            }
        }

        foreach (int r in routes)
        {
            Assign(r, copies[r].Stops, copies[r].Headings);
        }

        foreach (int job in Loose)
        {
            if (RouteOf[job] == Unplaced)
            {
                LeaveOut(job);
            }
        }
    }

    /// <summary>Takes the running totals afresh, so that their rounding errors do not pile up.</summary>
    public void Recount()
    {
        (totalCost, prizesForgone) = (0, 0);
        foreach (int r in Used.Items)
        {
            totalCost += Routes[r].Cost;
        }

        foreach (int job in Absent.Items)
        {
            prizesForgone += Jobs.Prize[job];
        }
    }

    /// <summary>These routes, one for each vehicle, with all other targets left out.</summary>
    public Part ToPart(PlannedRoute[] routes) =>
        new(vehicles, routes, [.. Nodes.Sites.Take(Nodes.TargetCount).Except(routes.SelectMany(route => route.Stops))]);

    public Part ToPart() => ToPart(Array.ConvertAll(Routes, route => route.ToPlanned()));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int r, ReadOnlySpan<int> stops, ReadOnlySpan<double> headings, double? knownCost = null)
    {
        Routes[r].Assign(stops, headings, knownCost);
        Track(r);
        foreach (int node in stops)
        {
            RouteOf[node] = r;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Track(int r)
    {
        bool used = Routes[r].Count > 0;
        Room[r] = Routes[r].Room;
        if (Used.Set(r, used) || !used)
        {
            Free[TypeOf[r]].Set(r, !used);
        }
    }

    // True if all types share their arcs, and no rule keeps near stops apart in a route.
    private bool NearStopsMayFollow() => !Nodes.HasShipments && !Nodes.Instance.Problem.DeliveriesFirst
        && Types.All(rules => rules is { HasWindows: false, NeedsWalk: false, Reloads: [], FixedStops: 0 }
            && rules.Costs == Types[0].Costs);

    private void EndStep()
    {
        edited.Clear();
        loose.Clear();
        absenceChange = 0;
    }
}
