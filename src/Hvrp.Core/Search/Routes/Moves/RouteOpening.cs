using Hvrp.Evaluation.Incremental;
using Hvrp.Search.Routes.State;

namespace Hvrp.Search.Routes.Moves;

/// <summary>
/// Opens a route for a cluster of jobs that are left out. No prize alone pays for a vehicle and its way out, so the vehicle is
/// first taken as free, and the step is judged once it is full.
/// </summary>
internal sealed class RouteOpening(RoutePlan plan, CheapestInsertion insertion, Rng rng)
{
    // A vehicle that has turned down so many jobs in a row counts as full.
    private const int MostRefusals = 25;

    // The first jobs of a cluster pay for the way between its parts, so they may cost up to this many times their prize.
    private const double MostInflation = 3;

    private readonly int[] jobs = new int[plan.Nodes.TargetCount];
    private readonly double[] distances = new double[plan.Nodes.TargetCount];

    /// <param name="seed">A job that is left out.</param>
    /// <param name="allowance">As for any step.</param>
    /// <returns>True if the step adds less than the allowance. The caller commits or undoes it.</returns>
    public bool Try(int seed, double allowance)
    {
        int type = rng.Below(plan.Types.Length);
        if (plan.Free[type].Count == 0 || plan.Jobs.IsFixed[seed] || !plan.Types[type].CanServe[seed])
        {
            return false;
        }

        // A vehicle that may be overloaded would take them all.
        (double price, plan.Penalties.Overload) = (plan.Penalties.Overload, Penalties.Prohibitive);
        bool isOpen = Fill(seed, type);
        plan.Penalties.Overload = price;
        return isOpen && plan.Change < allowance;
    }

    private bool Fill(int seed, int type)
    {
        insertion.FavouredType = type;
        bool isOpen = Add(seed, double.Epsilon) && insertion.FavouredType < 0;
        insertion.FavouredType = -1;
        if (!isOpen)
        {
            return false;
        }

        double inflation = rng.Chance(0.5) ? 1 : rng.LogUniform(1, MostInflation);
        int refusals = 0;
        foreach (int job in NearestAbsent(seed, plan.Types[type].Costs))
        {
            refusals = Add(job, inflation * plan.Penalties.Absence[job]) ? 0 : refusals + 1;
            if (refusals == MostRefusals)
            {
                break;
            }
        }

        return true;
    }

    private bool Add(int job, double threshold)
    {
        plan.Loosen(job);
        bool fits = insertion.Insert(job, threshold);
        if (!fits)
        {
            plan.LeaveOut(job);
        }

        return fits;
    }

    private Span<int> NearestAbsent(int seed, ArcTable costs)
    {
        int count = 0;
        foreach (int job in plan.Absent.Items)
        {
            (jobs[count], distances[count]) = (job, costs[seed, job]);
            count += job == seed || plan.Jobs.IsFixed[job] ? 0 : 1;
        }

        distances.AsSpan(0, count).Sort(jobs.AsSpan(0, count));
        plan.Nodes.Work += 20L * count;
        return jobs.AsSpan(0, count);
    }
}
