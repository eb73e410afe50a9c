using Hvrp.Model;
using Hvrp.Reports.Layout;

namespace Hvrp.Reports.Missions;

/// <summary>Turns the part of an aircraft's route between two landings into commands.</summary>
internal sealed class MissionBuilder
{
    // Metres. A take-off or a turning point beside a stop at ground level still has to be off the ground.
    private const double LeastHeight = 10;

    // In radii. A fixed wing cannot follow waypoints that lie much closer than this.
    private const double WaypointSpacing = 0.5;

    // The first parameter of a change of speed.
    private const int AsAirspeed = 0, AsGroundSpeed = 1;

    private readonly PlanView plan;
    private readonly Itinerary route;
    private readonly List<MissionItem> items = [];
    private readonly double seconds, airspeed, ground;
    private Point position;
    private double speed = double.NaN;

    private MissionBuilder(PlanView plan, Itinerary route, Step takeOff)
    {
        (this.plan, this.route, position) = (plan, route, plan.Map!.Sites[takeOff.Site]);
        seconds = plan.Units.SecondsPerTime ?? 1;
        airspeed = (route.Vehicle.Speed ?? 1) / seconds;
        ground = takeOff.Target is null ? plan.Instance.Sites[takeOff.Site].Alt ?? 0 : 0;
    }

    private bool IsFixedWing => route.Type.Curves is not null;

    /// <summary>A route's flights in order.</summary>
    public static IEnumerable<Mission> Of(PlanView plan, Itinerary route) => Flights.Of(plan.Instance, route)
        .Select(flight => new MissionBuilder(plan, route, route.Places[flight.First]).Build(flight.First, flight.Last));

    private Mission Build(int first, int last)
    {
        var home = position;
        var steps = route.Places;
        double height = steps.Take(first..(last + 1)).Where(step => step.Target is not null).Select(HeightOf)
            .DefaultIfEmpty(Flight.DefaultHeight + Math.Max(0, GroundAt(steps[last]))).First();
        items.Add(new(MavCommand.TakeOff, [0, 0, 0, null], home, Math.Max(LeastHeight, height)));
        if (steps[first].Target is not null)
        {
            Stop(steps[first]);
        }

        for (int place = first + 1; place <= last; place++)
        {
            var step = steps[place];
            double next = step.Target is null ? Math.Max(height, GroundAt(step) + LeastHeight) : HeightOf(step);
            TakeBreaks(steps[place - 1], height);
            FlyLeg(place, height, next);
            height = next;
            if (step.Target is not null)
            {
                Stop(step);
            }
            else if (!IsFixedWing)
            {
                items.Add(Pass(position, height));
            }
        }

        items.Add(new(MavCommand.Land, [0, 0, 0, null], position, GroundAt(steps[last])));
        return new(home, IsFixedWing, airspeed, items);
    }

    private static MissionItem Pass(Point at, double height) => new(MavCommand.Waypoint, [0, 0, 0, null], at, height);

    private double HeightOf(Step stop) => Flight.HeightOf(plan.Instance.Sites[stop.Site], isStop: true, flies: true) - ground;

    private double GroundAt(Step step) => step.Target is null ? (plan.Instance.Sites[step.Site].Alt ?? 0) - ground : 0;

    private void Stop(Step step) => items.Add(Hold(step.End - step.Arrival, HeightOf(step)) with { Stop = step.Target!.Id });

    // A break on a leg is held at the place before it, which leaves the next arrival as planned.
    private void TakeBreaks(Step after, double height)
    {
        double time = route.Schedule.SkipWhile(step => !ReferenceEquals(step, after)).Skip(1).TakeWhile(step => step.Break is not null)
            .Sum(step => step.End - step.Arrival);
        if (time > 0)
        {
            items.Add(Hold(time, Math.Max(LeastHeight, height)));
        }
    }

    private MissionItem Hold(double time, double height) => Math.Round(time * seconds, 1) is var held && held > 0 && IsFixedWing
        ? new(MavCommand.LoiterTime, [held, 0, route.Type.Curves!.TurnRadius, null], position, height)
        : new(MavCommand.Waypoint, [held, 0, 0, null], position, height);

    private void FlyLeg(int place, double fromHeight, double toHeight)
    {
        var end = plan.Map!.Sites[route.Places[place].Site];
        Point[] track = [.. Spaced([position, .. plan.Map.Via(route, place), end])];
        double whole = track.Zip(track.Skip(1), Metres).Sum(), flown = 0;
        for (int i = 1; i < track.Length; i++)
        {
            SetSpeed(track[i - 1], track[i]);
            flown += Metres(track[i - 1], track[i]);
            if (i < track.Length - 1)
            {
                items.Add(Pass(track[i], Math.Max(LeastHeight, fromHeight + ((toHeight - fromHeight) * flown / whole))));
            }
        }

        position = end;
    }

    // Curves are drawn finely. A point stays where it ends or begins a straight, or where leaving it out would cut into a zone.
    private IEnumerable<Point> Spaced(Point[] track)
    {
        double spacing = WaypointSpacing * (route.Type.Curves?.TurnRadius ?? 0);
        var kept = track[0];
        yield return kept;
        for (int i = 1; i < track.Length; i++)
        {
            if (i == track.Length - 1 || Metres(kept, track[i + 1]) >= spacing
                || route.Type.Ways?.Obstacles?.IsClear(OnChart(kept), OnChart(track[i + 1])) == false)
            {
                yield return kept = track[i];
            }
        }
    }

    // A fixed wing holds its airspeed. A multirotor holds a ground speed, so it is given the one that its airspeed makes on each track.
    private void SetSpeed(Point from, Point to)
    {
        double wanted = airspeed;
        if (!IsFixedWing && from != to && route.Type.Ways is { Wind: var wind })
        {
            wanted /= wind.AirDistance(1, (OnChart(to) - OnChart(from)).Unit);
        }

        wanted = Math.Round(wanted, 2);
        if (wanted != speed)
        {
            items.Add(new(MavCommand.ChangeSpeed, [IsFixedWing ? AsAirspeed : AsGroundSpeed, speed = wanted, -1, 0]));
        }
    }

    private static double Metres(Point from, Point to) => new Travel.LonLat(from.X, from.Y).MetresTo(new(to.X, to.Y));

    private Geometry.Point OnChart(Point point) => route.Type.Ways!.Chart.Project(Place.AtLatLon(point.Y, point.X));
}
