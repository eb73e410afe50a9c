using System.Text.Json.Nodes;
using Hvrp.Model;
using Hvrp.Reports.Layout;

namespace Hvrp.Reports.Pages;

/// <summary>What <c>Assets/comparison.js</c> and <c>Assets/moves.js</c> show.</summary>
internal static class ComparisonData
{
    public static JsonObject Of(AuditView view) => new JsonObject
    {
        ["limit"] = AuditVerdict.Limit(view.Audit),
        ["isWhole"] = view.Audit.Cost is not null,
        ["own"] = Of(Totals.Of(view.Plan)),
        ["best"] = Of(Totals.Of(view.Best)),
        ["bestMoved"] = view.Best.Result.Start!.Moved,
        ["faults"] = view.Audit.Violations.ToJson(fault =>
            new JsonObject { ["message"] = fault.Message, ["vehicle"] = fault.Vehicle, ["stop"] = fault.Stop }.WithoutNulls()),
    }.WithoutNulls();

    public static JsonObject Of(Move move, Instance instance) => new JsonObject
    {
        ["to"] = instance.Vehicles[move.Vehicle].Id,
        ["legs"] = new JsonArray(move.First, move.Last),

        // A float's digits are enough, and there are thousands of these.
        ["cost"] = (float?)move.Cost,
        ["distance"] = (float?)move.Distance,
        ["faults"] = move.Faults.Length > 0 ? move.Faults.ToJson(fault => fault) : null,
    }.WithoutNulls();

    public static JsonObject Of(StartReport start) => new JsonObject
    {
        ["cost"] = start.Cost,
        ["moved"] = start.Moved,
        ["moveCost"] = start.MoveCost,
        ["dropped"] = start.Dropped.ToJson(id => id),
        ["added"] = start.Added.ToJson(id => id),
        ["replanned"] = start.Replanned.ToJson(id => id),
    }.WithoutNulls();

    private static JsonObject Of(Totals totals) => new JsonObject
    {
        ["cost"] = totals.Cost,
        ["distance"] = totals.Distance,
        ["duration"] = totals.Duration,
        ["vehicles"] = totals.Vehicles,
        ["stops"] = totals.Stops,
    }.WithoutNulls();
}
