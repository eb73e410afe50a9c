using Hvrp.Model;

namespace Hvrp.Enumeration;

/// <summary>Tells which loops among reloads no cheapest route needs, so that an enumeration ends.</summary>
internal sealed class ReloadLoops(Instance instance, VehicleType type)
{
    // A loop may let a break be taken with an empty vehicle, or let a trip wait for its goods at a later place.
    private readonly bool anyMayHelp = type.Breaks.Concat(type.ConditionalBreaks).Any(rest => rest.MaxLoad is not null)
        || (type.Reloads.DistinctBy(reload => reload.Restores).Count() > 1 && instance.Release.Any(release => release > 0));

    /// <summary>True if going on to a reload would close a loop that can be cut out.</summary>
    /// <param name="stops">The sites so far.</param>
    /// <param name="reload">The next site.</param>
    public bool IsNeedless(ReadOnlySpan<int> stops, int reload)
    {
        var sinceTarget = stops[(stops.LastIndexOfAnyInRange(0, instance.TargetCount - 1) + 1)..];
        for (int at = 0; at < sinceTarget.Length && !anyMayHelp; at++)
        {
            if (sinceTarget[at] == reload && !RestoresMore(sinceTarget, at))
            {
                return true;
            }
        }

        return false;
    }

    // A loop back to a reload gains only a range that this one does not give, or the first load.
    private bool RestoresMore(ReadOnlySpan<int> reloads, int start)
    {
        Restores before = 0, within = 0;
        for (int at = 0; at < reloads.Length; at++)
        {
            var restores = type.ReloadAt(reloads[at])!.Restores;
            (before, within) = at > start ? (before, within | restores) : (before | restores, within);
        }

        return (within.HasFlag(Restores.Load) && !before.HasFlag(Restores.Load))
            || (within.HasFlag(Restores.Range) && !type.ReloadAt(reloads[start])!.RestoresRange);
    }
}
