using Hvrp.Certificates;
using Hvrp.Certificates.Recount;
using Hvrp.Model;
using Hvrp.Model.Validation;
using Hvrp.Replanning;
using Hvrp.Results;
using Hvrp.Travel;

namespace Hvrp;

/// <summary>Checks a solution's claims against the problem. It shares the labelling with the solver, and more only if exhaustive.</summary>
public static class Verifier
{
    /// <summary>Each claim that is untrue or unproven; empty if the solution holds.</summary>
    /// <remarks>The problem is taken under the options that the result records, which <see cref="Differences"/> names.</remarks>
    /// <exception cref="InvalidProblemException">The problem itself is not valid.</exception>
    public static IReadOnlyList<string> Verify(Problem problem, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(solution);
        if (Malformation(solution) is { } fault)
        {
            return [fault];
        }

        problem = Day.WithPositions(problem, solution.Result.Replan?.Positions ?? []);
        if (solution.Roads is { } roads && problem.Roads is null)
        {
            ProblemValidator.Validate(problem, new ErrorList(), Subject.NativePath);
            if (!RoadUse.Fit(roads, problem))
            {
                return [$"{RoadTables.FileName} does not hold tables for the places and profiles of this problem."];
            }

            problem = RoadUse.Apply(problem, roads);
        }
        else if (problem.Vehicles.Any(vehicle => vehicle.Travel.LacksRoads))
        {
            return [$"{RoadTables.FileName} is missing, and the problem has vehicles that travel by road."];
        }

        var result = solution.Result;
        problem = problem with { Start = null, Balance = result.Balance };
        problem = result.Start is { MoveCost: > 0 } start ? PlanMatch.WithFormerVehicles(problem, start.Routes, start.MoveCost) : problem;
        SolveOptions recorded = new() { Objective = result.Objective, Rounding = result.Rounding, Margin = result.Margin ?? 0 };
        if (result.Replan is not null)
        {
            return ReplanCheck.Faults(problem, recorded, solution, Verify);
        }

        var instance = InstanceBuilder.Build(problem, recorded);
        if (problem.Vehicles.Any(vehicle => vehicle.FirstStops.Count > 0) && solution.Certificate.InstanceHash != InstanceHash.Of(instance))
        {
            // Earlier releases left a vehicle with a late first stop idle.
            var strict = InstanceBuilder.Build(problem, recorded, allowsLateFirstStops: false);
            instance = solution.Certificate.InstanceHash == InstanceHash.Of(strict) ? strict : instance;
        }

        if (problem.AsEarlierRead is { } reread && solution.Certificate.InstanceHash != InstanceHash.Of(instance)
            && reread(result) is { } earlier && Verify(earlier, solution) is [])
        {
            return [];
        }

        bool[]? visited = null;
        var faults = new ClaimCheck(instance, result)
            .Faults(served => CertifiedBound.Supported(instance, solution.Certificate, visited = served));
        return [.. faults, .. CountFaults(instance, solution, visited).Except(faults)];
    }

    /// <summary>Each way in which the problem that <see cref="Verify"/> checks differs from the one given, as a sentence.</summary>
    public static IReadOnlyList<string> Differences(Problem problem, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(solution);
        return [.. Scope.Differences(problem, solution).Select(difference => difference.Text)];
    }

    // The targets that are served are known only if the routes could be read.
    private static List<string> CountFaults(Instance instance, Solution solution, bool[]? served)
    {
        var (result, certificate) = solution;
        List<string> faults = [];
        try
        {
            if (result.MostServed is { } claim && CertifiedBound.MostServed(instance, certificate) is var most && claim < most)
            {
                faults.Add(FormattableString.Invariant($"The mostServed is stated as {claim}, but the certificate allows {most}."));
            }

            if (result.FewestVehicles is { } stated && served is not null
                && (instance.Week is null ? ProvenBound.FewestRoutes(instance, certificate, served) : 0) is var fewest && stated > fewest)
            {
                faults.Add(
                    FormattableString.Invariant($"The fewestVehicles is stated as {stated}, but the certificate proves only {fewest}."));
            }

            return faults;
        }
        catch (InvalidDataException fault)
        {
            return [fault.Message];
        }
    }

    // JSON can put null into any list, whatever the types say.
    private static string? Malformation(Solution solution) => solution switch
    {
        { Result: null } or { Certificate: null } => "The solution needs both a result and a certificate.",
        { Result.FormatVersion: not 1 and var version } => $"The result has formatVersion {version}, and only 1 is known.",
        { Result.Status: not (SolveStatus.Solved or SolveStatus.Partial) } =>
            "The result is rejected or failed, so it has no routes to verify.",
        { Result: var result } when !Enum.IsDefined(result.Objective) || !Enum.IsDefined(result.Rounding) =>
            "The result records an unknown objective or rounding.",
        { Result.Margin: not (null or (>= 0 and <= InputLimits.Magnitude)) } => "The margin must be a number of 0 or more.",
        { Result.Balance: { } balance } when !Enum.IsDefined(balance.Measure) || balance.Cap is not (>= 0 and < double.PositiveInfinity) =>
            "The balance needs a known measure and a cap of 0 or more.",
        { Result.Routes: var routes } when routes?.All(IsComplete) != true =>
            "Each route needs a vehicle, stops and named limits, and its visits their loads, without nulls.",
        { Result.Unassigned: var left } when left?.All(entry => entry?.Target is not null) != true =>
            "Each unassigned entry needs a target.",
        { Result.Start: { } start } when !IsComplete(start) =>
            "The start needs a moveCost of 0 or more, and routes with a vehicle and stops, without nulls.",
        { Result: var result } when !ReplanRequest.IsComplete(result) => "The replan has a null where a value is needed.",
        _ => null,
    };

    private static bool IsComplete(StartReport start) =>
        start.MoveCost is >= 0 and <= InputLimits.Magnitude && StartChecks.IsComplete(start.Routes);

    private static bool IsComplete(Route? route) => route is { Vehicle: not null, Stops: not null, Limits: not null }
        && route.Stops.All(stop => stop is not null)
        && route.Visits?.All(visit => visit?.Load is not null) != false
        && route.Limits.All(limit => limit?.Name is not null);
}
