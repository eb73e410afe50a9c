using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Replanning;

/// <summary>The rules and options that a replan cannot keep, each refused by name.</summary>
internal static class Refusals
{
    /// <exception cref="InvalidProblemException">The problem has one of them.</exception>
    public static void Check(Problem problem, SolveOptions options)
    {
        var errors = new ErrorList();
        if (options.Method == Method.Paper)
        {
            errors.Add("method", "A replan needs the search, so its method cannot be paper.");
        }

        if (options.Balance is not null)
        {
            errors.Add("balance", "A replan does not balance the routes. Remove the option, and give a move cost to keep the shares.");
        }

        if (problem.Days.Count > 0)
        {
            errors.Add("days", "A replan is of one day. Choose it with --day, and give the plan that was made for that day alone.");
        }

        if (problem.DeliveriesFirst)
        {
            errors.Add("backhauls", "A replan does not keep the rule that deliveries come before pickups.");
        }

        foreach (var vehicle in problem.Vehicles)
        {
            string where = $"vehicle {Quote(vehicle.Id ?? "")}";
            if (vehicle.Travel.IsCurved)
            {
                errors.Add(where, "A vehicle with a turning radius cannot be replanned, since its heading under way is not known.");
            }
            else if (vehicle.Travel is { UsesMatrices: true, Matrix: null, Durations: null, Costs: not null })
            {
                errors.Add(where, "A replan needs travel times, and this vehicle has only a matrix of costs.");
            }
        }

        errors.ThrowIfAny();
    }
}
