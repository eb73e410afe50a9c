using System.Text.Json.Serialization;
using Hvrp.Model;

namespace Hvrp;

/// <summary>A plan from elsewhere or from earlier, to audit or to start from. It need not fit the problem.</summary>
/// <param name="Routes">The routes of the vehicles that it uses.</param>
public sealed record GivenPlan(IReadOnlyList<GivenRoute> Routes)
{
    /// <summary>The stops that it leaves out knowingly. An audit does not call them missing.</summary>
    public IReadOnlyList<GivenStop> Unassigned { get; init; } = [];

    /// <summary>What its reader assumed.</summary>
    [JsonInclude]
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Set in VROOM's plan mode, by vehicle id. Such a plan is to be timed as it is, and no solve starts from it.</summary>
    internal IReadOnlyDictionary<string, FixedStep[]>? Fixed { get; init; }

    /// <summary>The plan of a result.</summary>
    public static GivenPlan Of(SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        static bool IsPlanned(Visit visit) => visit is { Type: not (VisitType.Position or VisitType.Collect), Failed: false };
        static GivenStop Stop(Visit visit) => new(visit.Id, visit.Type) { Reload = visit.Reload, At = visit.At };
        return new([.. result.Routes.Select(route =>
            new GivenRoute(route.Vehicle, [.. SiteLookup.StopsOf(route).Where(IsPlanned).Select(Stop)])
            {
                Day = route.Day,
                Headings = SiteLookup.HeadingsOf(route),
            })])
        {
            Unassigned = [.. result.Unassigned.Select(entry => new GivenStop(entry.Target, entry.Type))],
        };
    }
}
