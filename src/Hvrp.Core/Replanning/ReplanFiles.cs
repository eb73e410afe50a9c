using Hvrp.Formats.Input;
using Hvrp.Formats.Plans;

namespace Hvrp.Replanning;

/// <summary>A replan as the command, the API and a blob's metadata ask for it, held until the day's file has been read.</summary>
/// <param name="Plan">The plan that is being driven.</param>
/// <param name="Now">The time, as it was written.</param>
/// <param name="Events">The table of events, if there is one.</param>
/// <param name="Unavailable">The vehicles to take out.</param>
internal sealed record ReplanFiles(PlanFile Plan, string Now, PlanFile? Events, IReadOnlyList<string> Unavailable)
{
    /// <summary>A spreadsheet is read as it was for the plan, unless these options say otherwise.</summary>
    /// <exception cref="InvalidProblemException">The plan is a damaged result.</exception>
    public SolveOptions ReadingOptions(SolveOptions given) => ReplanRequest.ResultIn(Plan) is { } plan
        ? ReadOptions.Of(given, []).AsFor(plan).Given with { Answers = given.Answers }
        : given;

    /// <exception cref="InvalidProblemException">The time, the plan or the events cannot be read.</exception>
    public ReplanRequest Read(Problem problem)
    {
        var (time, fault) = new DayTime(problem).Read(Now);
        double now = time ?? throw new InvalidProblemException("now", fault!);
        var news = new DayNews(now) { Events = Events is null ? [] : EventTable.Read(Events, problem, now), Unavailable = Unavailable };
        return ReplanRequest.Read(Plan, news, problem);
    }
}
