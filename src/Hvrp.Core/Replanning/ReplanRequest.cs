using System.Text.Json;
using Hvrp.Formats.Plans;
using Hvrp.Model.Validation;
using Hvrp.Results;

namespace Hvrp.Replanning;

/// <summary>What a replan needs beside the day's file.</summary>
/// <param name="Order">The plan that is being driven.</param>
/// <param name="Timed">The same as a result, if it states the times of its visits.</param>
/// <param name="News">The time, and what has happened.</param>
internal sealed record ReplanRequest(GivenPlan Order, SolveResult? Timed, DayNews News)
{
    /// <exception cref="InvalidProblemException">The result has no routes, or lacks a part.</exception>
    public static ReplanRequest Of(SolveResult plan, DayNews news) => plan.Status is not (SolveStatus.Solved or SolveStatus.Partial)
        ? throw new InvalidProblemException("plan", "It was rejected or failed, so it has no routes to replan.")
        : IsComplete(plan) ? new(GivenPlan.Of(plan), plan.Routes.All(route => route.Visits is not null) ? plan : null, news)
        : throw new InvalidProblemException("plan", "Its routes, visits or replan have a null where a value is needed.");

    /// <exception cref="InvalidProblemException">The file is not a plan.</exception>
    public static ReplanRequest Read(PlanFile plan, DayNews news, Problem problem)
    {
        var order = PlanReader.Read(plan, problem);
        return ResultIn(plan) is { } result ? Of(result, news) : new(order, null, news);
    }

    /// <summary>Null unless the file is a <c>result.json</c>.</summary>
    /// <exception cref="InvalidProblemException">It is one, but is damaged.</exception>
    public static SolveResult? ResultIn(PlanFile plan)
    {
        using var text = new StreamReader(new MemoryStream(plan.Content));
        JsonDocument document;
        try
        {
            document = JsonDocument.Parse(
                text.ReadToEnd(), new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException)
        {
            return null;
        }

        using (document)
        {
            try
            {
                return document.RootElement is { ValueKind: JsonValueKind.Object } root && root.TryGetProperty("formatVersion", out _)
                    ? root.Deserialize<SolveResult>(HvrpJson.Compact)
                    : null;
            }
            catch (JsonException fault)
            {
                throw new InvalidProblemException($"{plan.Name}, {fault.Path}", fault.Message.Split(" Path: ")[0]);
            }
        }
    }

    /// <summary>JSON can put null into any list, whatever the types say.</summary>
    public static bool IsComplete(SolveResult result) =>
        result.Routes.All(route => route is { Vehicle: not null, Stops: not null } && HasNoNull(route.Visits ?? []))
        && HasNoNull(result.Unassigned) && (result.Replan is null || IsComplete(result.Replan));

    /// <summary>The plan's costs and times hold only under the options that it was made with.</summary>
    public SolveOptions OptionsUnder(SolveOptions overrides) =>
        overrides.Over(new() { Objective = Timed?.Objective, Rounding = Timed?.Rounding, Margin = Timed?.Margin });

    /// <summary>The problem with the places at which vehicles have been. Measure the roads of this one.</summary>
    /// <exception cref="InvalidProblemException">A position is not given as the problem's places are.</exception>
    public Problem WithPositions(Problem problem)
    {
        var (errors, places) = (new ErrorList(), new PlaceChecks(problem));
        (string Where, Place Place)[] positions =
        [
            .. (Timed?.Routes ?? []).SelectMany(route => route.Visits!).Select(visit => visit.Place).OfType<Place>()
                .Select(place => ("plan", place)),
            .. News.Events.Index().Where(entry => entry.Item is { Stop: null, Position: not null })
                .Select(entry => (entry.Item.Where ?? $"events[{entry.Index}]", entry.Item.Position!)),
        ];
        foreach (var (where, place) in positions)
        {
            places.Check(new Subject(errors, (_, _, _) => where, Part.Problem), "", place);
        }

        errors.ThrowIfAny();
        var latest = News.Events.Where(report => report.Stop is null).GroupBy(report => report.Vehicle)
            .Select(reports => reports.OrderBy(report => report.Time).Last().Position).OfType<Place>();
        return Day.WithPositions(problem, positions.Where(entry => entry.Where == "plan").Select(entry => entry.Place).Concat(latest));
    }

    private static bool IsComplete(ReplanReport replan) => HasNoNull(replan.Unavailable) && HasNoNull(replan.Positions)
        && replan.Vehicles.All(state => state is { Vehicle: not null, OnBoard: not null } && HasNoNull(state.OnBoard));

    private static bool HasNoNull(IEnumerable<object> items) => items.All(item => item is not null);
}
