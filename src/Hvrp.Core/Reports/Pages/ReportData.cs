using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hvrp.Model;
using Hvrp.Reports.Layout;
using Hvrp.Results;

namespace Hvrp.Reports.Pages;

/// <summary>What <c>report.html</c> shows. <c>Assets/report-data.js</c> declares the same shapes for its scripts.</summary>
internal static class ReportData
{
    public static JsonObject Build(SolveResult result, ReportPage? page, IReadOnlyList<ColumnReading> columns) => new JsonObject
    {
        ["status"] = result.Status.ToName(),
        ["warnings"] = result.Warnings.ToJson(warning => warning),
        ["errors"] = result.Errors.ToJson(error => new JsonObject { ["where"] = error.Where, ["message"] = error.Message }),
        ["ignored"] = result.Ignored.ToJson(name => name),
        ["questions"] = JsonSerializer.SerializeToNode(result.Questions, HvrpJson.Compact),
        ["columns"] = columns.ToJson(Reading),
        ["plan"] = page is null ? null : Plan(page, result),
    }.WithoutNulls();

    private static JsonObject Plan(ReportPage page, SolveResult result)
    {
        var plan = page.Plan;
        bool isValid = page.Audit?.Audit.Valid != false;
        var moves = isValid && plan.IsForPeople && plan.Instance.Week is null ? Moves.Of(plan) : [];
        var driverPages = isValid && plan.IsForPeople ? DriverPage.NamesIn(page.Day?.Week ?? plan) : [];
        string?[] shortages = isValid && Shortages.OfPlan(plan.Instance, plan.Unassigned.Select(left => left.Site)) is { } leftOut
            ? [.. Shortages.OfFleet(plan.Instance), leftOut]
            : [];
        var used = plan.Itineraries.Select(route => route.Index).ToHashSet();
        return new JsonObject
        {
            ["objective"] = result.Objective.ToName(),
            ["cost"] = result.Cost,
            ["costUnit"] = result.CostUnit,
            ["lowerBound"] = result.LowerBound,
            ["gap"] = result.Gap,
            ["prizesForgone"] = result.PrizesForgone,
            ["optimal"] = Verdict.IsProvenOptimal(result),
            ["mostServed"] = Verdict.OnMostServed(result),
            ["findings"] = Findings.Of(result, plan.Units).ToJson(sentence => sentence),
            ["shortages"] = shortages.ToJson(sentence => sentence),
            ["files"] = page.Files.Except(driverPages.Values).ToJson(name => name),
            ["seconds"] = result.Seconds,
            ["surface"] = plan.Map is null ? null : plan.Map.IsGlobe ? "globe" : "plane",
            ["scheduled"] = plan.Instance.HasTimes,
            ["units"] = Units(plan.Units),
            ["targetColumns"] = plan.TargetColumns.Names.ToJson(name => name),
            ["vehicleColumns"] = plan.VehicleColumns.Names.ToJson(name => name),
            ["routes"] = plan.Itineraries.ToJson(route => Route(page, route, moves, driverPages.GetValueOrDefault(route.Route.Vehicle))),
            ["unused"] = plan.Instance.Vehicles
                .Where((_, index) => !used.Contains(index) && (page.IsWeek || plan.Instance.DayOf(index) == page.Day?.Name))
                .GroupBy(vehicle => vehicle.Source.Id).ToJson(
                copies => new JsonObject { ["id"] = copies.Key, ["count"] = copies.Count(), ["of"] = copies.First().Source.Count }),
            ["flight"] = FlightData.Of(page, hasMissions: isValid && result.Replan is null),
            ["stations"] = plan.Map is { } map ? Stations(plan.Instance, map) : [],
            ["unassigned"] = plan.Unassigned.ToJson(left => Spot(plan, left.Site, left.Target, new()
            {
                ["kind"] = left.Why.Type?.ToName() ?? "stop",
                ["optional"] = left.Target.IsOptional,
                ["reason"] = left.Why.Reason,
                ["servable"] = left.Why.Servable,
            })),
            ["progress"] = result.Progress.ToJson(point =>
                new JsonObject { ["seconds"] = point.Seconds, ["cost"] = point.Cost, ["lowerBound"] = point.LowerBound }.WithoutNulls()),
            ["week"] = plan.Instance.Week is null ? null : WeekPages.Data(page),
            ["audit"] = page is { Audit: { } audit, Day: null } ? ComparisonData.Of(audit) : null,
            ["isBestOfAudit"] = page.IsBestOfAudit,
            ["replan"] = result.Replan is { } replan ? Replan(replan, new(result, plan.Units)) : null,
            ["start"] = result is { Start: { } start, Replan: null } ? ComparisonData.Of(start) : null,
            ["paper"] = result.Paper is { } paper ? Paper(paper) : null,
        }.WithoutNulls();
    }

    private static JsonObject Replan(ReplanReport replan, ReplanWording wording)
    {
        static JsonObject Entry(Notice notice) => new() { ["who"] = notice.Who, ["what"] = notice.What };
        return new()
        {
            ["now"] = replan.Now,
            ["standing"] = wording.Standing,
            ["drivers"] = wording.Drivers.ToJson(Entry),
            ["customers"] = wording.Customers.ToJson(Entry),
        };
    }

    private static JsonObject Reading(ColumnReading column) => new JsonObject
    {
        ["table"] = column.Table,
        ["column"] = column.Column,
        ["meaning"] = column.Description,
        ["unit"] = column.Unit,
        ["used"] = column.Meaning != ColumnReading.Data,
    }.WithoutNulls();

    private static JsonObject Units(Units units) => new JsonObject
    {
        ["metres"] = units.MetresPerDistance,
        ["seconds"] = units.SecondsPerTime,
        ["clock"] = units.HasClock,
        ["origin"] = units.Origin?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        ["loads"] = units.Loads.ToJson(unit => unit ?? ""),
    }.WithoutNulls();

    private static JsonArray Stations(Instance instance, SiteMap map) => instance.Types
        .SelectMany(type => type.Reloads, (type, place) =>
            (Place: place, Entry: instance.Vehicles[type.Vehicles[0]].Source.Reloads[place.Entry]))
        .GroupBy(reload => map.Sites[reload.Place.Site]).ToJson(here => new JsonObject
        {
            ["x"] = here.Key.X,
            ["y"] = here.Key.Y,
            ["name"] = here.Select(reload => reload.Entry.NameOf(instance.Sites[reload.Place.Site]))
                .FirstOrDefault(name => name is not null),
            ["restores"] = here.Aggregate(default(Restores), (all, reload) => all | reload.Place.Restores).ToWords(),
        }.WithoutNulls());

    private static JsonObject Route(ReportPage page, Itinerary route, Dictionary<int, Move[]> moves, string? driverPage)
    {
        var plan = page.Plan;
        bool timed = plan.HasTimes && route.HasTimes;
        int places = 0;
        JsonObject Described(Step step)
        {
            var fields = Step(plan, step, timed, step.HasPlace && !page.IsWeek && plan.Map is { } map ? Via(map, route, places++) : []);
            fields["title"] = step.Type is VisitType.Break or VisitType.Reload || (route.Flies && step.Target is null)
                ? StepWording.Title(route, step)
                : null;
            fields["faults"] = page.Audit?.FaultsAt(route, step).ToList() is [_, ..] faults ? faults.ToJson(fault => fault.Message) : null;
            fields["moves"] = moves.GetValueOrDefault(step.Site)?.ToJson(move => ComparisonData.Of(move, plan.Instance));
            return fields.WithoutNulls();
        }

        return new JsonObject
        {
            ["vehicle"] = route.Route.Vehicle,
            ["cost"] = route.Route.Cost,
            ["day"] = route.Route.Day,
            ["driverPage"] = page.Beside(driverPage),
            ["flies"] = route.Flies,
            ["parts"] = route.Route.CostParts is { } parts ? JsonSerializer.SerializeToNode(parts, HvrpJson.Compact) : null,
            ["fixedCost"] = route.Type.FixedCost,
            ["stops"] = route.Route.Stops.Count,
            ["distance"] = route.Route.Distance,
            ["duration"] = plan.HasTimes ? route.Route.Duration : null,
            ["leaves"] = timed ? route.Schedule[0].End : null,
            ["shift"] = route.Vehicle.Shift is { } shift ? Window(shift) : null,
            ["capacity"] = route.Type.Capacity.ToJson(Finite),
            ["range"] = Finite(route.Type.MaxDistance),
            ["endurance"] = Finite(route.Type.Endurance),
            ["reserve"] = route.Vehicle.Reserve > 0 ? route.Vehicle.Reserve : null,
            ["startLoad"] = route.Schedule[0].Load.ToJson(load => load),
            ["limits"] = route.Route.Limits.ToJson(),
            ["cells"] = Cells(plan.VehicleColumns, route.Vehicle.Data),
            ["steps"] = route.Steps.Skip(page.IsWeek ? route.Steps.Count - 1 : 0).ToJson(Described),
        }.WithoutNulls();
    }

    // Fields that repeat another are left out, which keeps a page of 10,000 stops small.
    private static JsonObject Step(PlanView plan, Step step, bool timed, JsonArray via) =>
        Spot(plan, step.Site, step.Target, new()
        {
            ["kind"] = step.TypeName,
            ["number"] = step.Number,
            ["id"] = step.Break?.Id,
            ["heading"] = step.Heading,
            ["leg"] = step.LegCost,
            ["cost"] = step.RunningCost,
            ["distance"] = plan.Units.MetresPerDistance is not null || step.RangeLeft is not null ? step.Distance : null,
            ["arrival"] = timed ? step.Arrival : null,
            ["wait"] = timed && step.Wait > 0 ? step.Wait : null,
            ["late"] = step.Late,
            ["status"] = step.Status,
            ["stay"] = timed && step.End > step.Start ? step.End - step.Start : null,
            ["window"] = step.Window is { } window ? Window(window) : null,
            ["load"] = step.Load.Length > 0 ? step.Load.ToJson(load => load) : null,
            ["unloaded"] = StepWording.Goods(plan, step.Unloaded),
            ["loaded"] = StepWording.Goods(plan, step.Loaded),
            ["rangeLeft"] = step.RangeLeft,
            ["enduranceLeft"] = step.EnduranceLeft,
            ["altitude"] = step.Altitude,
            ["place"] = step.PlaceName,
            ["restores"] = step.Restores,
            ["share"] = plan.CostToServe(step),
            ["via"] = via.Count > 0 ? via : null,
        });

    private static JsonArray Window(TimeWindow window) => new(window.From, Finite(window.To));

    private static JsonNode? Finite(double value) => double.IsFinite(value) ? value : null;

    /// <summary>Offsets from the leg's end, x and y in turn. As offsets they need only a float's digits.</summary>
    private static JsonArray Via(SiteMap map, Itinerary route, int position)
    {
        var end = map.Sites[route.Places[position].Site];
        var offsets = new JsonArray();
        foreach (var point in map.Via(route, position))
        {
            offsets.Add((JsonNode)(float)(map.IsGlobe ? Math.IEEERemainder(point.X - end.X, 360) : point.X - end.X));
            offsets.Add((JsonNode)(float)(point.Y - end.Y));
        }

        return offsets;
    }

    private static JsonObject Spot(PlanView plan, int site, Target? target, JsonObject fields)
    {
        if (site != Instance.Nowhere && plan.Map is { } map)
        {
            (fields["x"], fields["y"]) = (map.Sites[site].X, map.Sites[site].Y);
        }

        if (target is not null)
        {
            fields["id"] = target.Id;
            fields["windows"] = target.Windows.Count > 0 ? target.Windows.OrderBy(window => window.From).ToJson(Window) : null;
            fields["shipment"] = plan.ShipmentAt(site)?.Id;
            fields["priority"] = plan.Instance.StopOf(site).Priority is > 0 and var priority ? priority : null;
            fields["prize"] = plan.Instance.StopOf(site).Prize;
            fields["cells"] = Cells(plan.TargetColumns, target.Data);
        }

        return fields.WithoutNulls();
    }

    private static JsonArray? Cells(UserColumns columns, JsonElement? data) =>
        data is null ? null : columns.Names.ToJson(name => columns.Cell(data, name) ?? "");

    private static JsonObject Paper(PaperReport paper) => new JsonObject
    {
        ["lpValue"] = paper.LpValue,
        ["lpSolved"] = paper.LpSolved,
        ["forestCost"] = paper.ForestCost,
        ["routeCost"] = paper.RouteCost,
        ["factor"] = paper.Factor,
        ["guaranteeApplies"] = paper.GuaranteeApplies,
        ["reason"] = paper.Reason,
    }.WithoutNulls();
}
