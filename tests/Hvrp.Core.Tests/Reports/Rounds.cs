using System.Text.Json;
using Hvrp.Reports.Layout;

namespace Hvrp.Tests.Reports;

/// <summary>Two vans that drive a kilometre a minute along the x axis, with prices in pounds. The page tests share them.</summary>
internal static class Rounds
{
    private static readonly JsonElement CafesColumns = Outcome.Json("""{"Order":"007","Phone":"0113 496 0000"}""");

    public static Problem TwoVans => new()
    {
        Name = "rounds",
        Units = new() { MetresPerDistance = 1000, SecondsPerTime = 60, HasClock = true, Loads = ["kg"], Currency = "£" },
        Vehicles = [Van("east"), Van("west")],
        Targets =
        [
            new() { Id = "Café Über", Place = Place.At(10, 0), Demand = [6], Data = CafesColumns },
            new() { Id = "dairy", Place = Place.At(20, 0), Demand = [3], Pickup = [2], Data = Outcome.Json("""{"Order":"=1+1"}""") },
            new() { Id = "mill", Place = Place.At(-5, 0), Demand = [3], Windows = [new(480, 490)] },
            new() { Id = "mill shop", Place = Place.At(-5, 0), Demand = [1] },
        ],
    };

    /// <summary>East drives 40 km with 9 kg for £90, and west 10 km with 4 kg for £30.</summary>
    public static Outcome OfTwoVans() => Outcome.Of(TwoVans, [0, 1], [2, 3]);

    public static async Task<AuditView> AuditAsync(Problem problem, params string[][] routes)
    {
        var plan = new GivenPlan([.. routes.Zip(problem.Vehicles,
            (ids, van) => new GivenRoute(van.Id, [.. ids.Select(id => new GivenStop(id))]))]);
        var instance = Auditor.InstanceFor(problem, plan, new() { Iterations = 2000 });
        return new(instance, await Auditor.AuditAsync(instance, 0, null, CancellationToken.None));
    }

    private static Vehicle Van(string id) => new()
    {
        Id = id,
        Depot = Place.At(0, 0),
        Speed = 1,
        Capacity = [10],
        FixedCost = 10,
        Travel = new() { CostPerUnit = 2 },
        Shift = new(480, 1020),
    };
}
