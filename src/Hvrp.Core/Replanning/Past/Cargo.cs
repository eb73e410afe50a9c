using Hvrp.Model;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Replanning.Past;

/// <summary>Follows one vehicle's goods through its fixed visits.</summary>
internal sealed class Cargo(Day day, int vehicle, DrivenPlan plan, List<string> warnings)
{
    // The share by which loads that were added up in another order may differ.
    private const double LoadNoise = 1e-9;

    private readonly IReadOnlyList<Visit> planned = plan.Routes[vehicle];
    private readonly HashSet<int> visited = [];
    private double[] load = new double[day.Dimensions];

    /// <summary>By target or delivery whose goods it has: when it took them on.</summary>
    public Dictionary<int, double> OnBoard { get; } = [];

    /// <summary>What is on board after a visit. Call it for each in turn.</summary>
    public double[] After(PastVisit past)
    {
        var (visit, position) = past;
        int stop = day.StopOf(visit);
        visited.Add(position);
        if (position != PastVisit.Unplanned && (visit.Type == VisitType.Start || day.Restores(vehicle, visit, Restores.Load)))
        {
            LoadTrip(position, visit.End);
        }
        else if (stop == SiteLookup.Unknown && position != PastVisit.Unplanned)
        {
            // Nobody has said that a stop which is gone from the file was served, so its goods still take up room.
            Change(day.ByDimension(d => Math.Max(0, PlannedChange(position, d))), +1);
        }
        else if (stop != SiteLookup.Unknown && visit.Type == VisitType.Collect)
        {
            OnBoard[stop] = visit.End;
            Change(day.GoodsFor(stop), +1);
        }
        else if (stop != SiteLookup.Unknown)
        {
            Serve(stop, visit);
        }

        return load;
    }

    private void Serve(int stop, Visit visit)
    {
        bool wasOnBoard = OnBoard.Remove(stop);
        if (visit.Failed)
        {
            return;
        }

        Change(day.GoodsFor(stop), wasOnBoard ? -1 : 0);
        Change(day.GoodsFrom(stop), +1);
        if (visit.Type == VisitType.Pickup)
        {
            OnBoard[day.Instance.PartnerOf(stop)] = visit.End;
        }
    }

    private void LoadTrip(int position, double time)
    {
        // The goods of stops that were skipped are still there.
        int[] skipped = [.. Enumerable.Range(1, Math.Max(0, position - 1)).Where(i => !visited.Contains(i) && Day.IsStop(planned[i]))];
        load = day.ByDimension(d => planned[position].Load.ElementAtOrDefault(d) + skipped.Sum(i => Math.Max(0, -PlannedChange(i, d))));
        var earlier = plan.Earlier?.Vehicles.FirstOrDefault(state => state.Vehicle == day.IdOf(vehicle))?.OnBoard ?? [];
        foreach (int stop in earlier.Select(day.StopOf).Where(stop => position == 0 && stop != SiteLookup.Unknown))
        {
            OnBoard[stop] = time;
        }

        HashSet<int> collected = [.. planned.Where(visit => visit.Type == VisitType.Collect).Select(day.StopOf)];
        for (int i = position + 1; i < planned.Count && !day.Restores(vehicle, planned[i], Restores.Load); i++)
        {
            int stop = day.StopOf(planned[i]);
            if (stop != SiteLookup.Unknown && day.NeedsGoods(stop) && !collected.Contains(stop))
            {
                OnBoard.TryAdd(stop, time);
                WarnIfGrown(stop, i);
            }
        }
    }

    private void WarnIfGrown(int stop, int position)
    {
        double[] down = day.GoodsFor(stop), up = day.GoodsFrom(stop);
        bool HasGrown(int d) => down[d] - up[d] + PlannedChange(position, d) > LoadNoise * (down[d] + load[d]);
        if (!planned[position].Done && Enumerable.Range(0, day.Dimensions).Any(HasGrown))
        {
            warnings.Add($"The order {Quote(day.Instance.Targets[stop].Id)} has grown since vehicle {day.IdOf(vehicle)} was loaded, "
                + "and is planned as if all of it were on board. Enter what was added as an order of its own.");
        }
    }

    private double PlannedChange(int position, int dimension) =>
        position == 0 ? 0 : planned[position].Load.ElementAtOrDefault(dimension) - planned[position - 1].Load.ElementAtOrDefault(dimension);

    private void Change(double[] amounts, int sign) => load = day.ByDimension(d => Math.Max(0, load[d] + (sign * amounts[d])));
}
