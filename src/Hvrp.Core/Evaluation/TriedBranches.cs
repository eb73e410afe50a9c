namespace Hvrp.Evaluation;

/// <summary>Remembers the branches that have reached each stop, since many breaks can be placed in too many ways to follow.</summary>
internal sealed class TriedBranches
{
    private readonly Dictionary<(int Leg, int NextBreak), List<Tried>> tried = [];

    public void Clear() => tried.Clear();

    /// <returns>False if an earlier branch allows as much, and is nowhere later that counts.</returns>
    public bool TryAdd(in ScheduleBranch branch, ReadOnlySpan<TimedStep> steps)
    {
        List<double> times = [-branch.Latest, branch.Earliest, -branch.EndsBy, -branch.Longest, steps[^1].Busy, steps[^1].Ready];
        foreach (ref readonly var step in steps)
        {
            if (step.LateCost > 0)
            {
                times.Add(Math.Max(step.Ready, step.Due));
                times.Add(Math.Max(step.Busy, step.Due - branch.Latest));
            }
        }

        tried.TryAdd((branch.Leg, branch.NextBreak), []);
        var others = tried[(branch.Leg, branch.NextBreak)];
        if (others.Exists(other => other.Times.Zip(times).All(pair => pair.First <= pair.Second)))
        {
            return false;
        }

        others.Add(new(times));
        return true;
    }

    /// <summary>Figures of which less is better.</summary>
    private sealed record Tried(List<double> Times);
}
