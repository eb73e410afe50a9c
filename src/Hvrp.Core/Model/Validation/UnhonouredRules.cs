namespace Hvrp.Model.Validation;

/// <summary>Refuses the rules that can be read but that no plan keeps yet.</summary>
internal static class UnhonouredRules
{
    public static void Refuse(Problem problem)
    {
        (string Name, bool IsSet)[] rules =
        [
            ("late", problem.Late is not null || problem.Stops().Any(stop => stop.Late is not null)),
            ("relations", problem.Relations.Count > 0),
            ("maxRide", problem.Shipments.Any(shipment => shipment.MaxRide is not null)),
            ("overtime", problem.Vehicles.Any(vehicle => vehicle.Overtime.Count > 0)),
            ("endsEmpty", problem.Vehicles.Any(vehicle => vehicle.EndsEmpty)),
            ("breaks.whenOut and breaks.after", problem.Vehicles.Any(vehicle => vehicle.Breaks.Any(rest => rest.IsConditional))),
            ("options.balance", problem.Options.Balance is not null),
            ("options.margin", problem.Options.Margin > 0),
        ];
        if (rules.FirstOrDefault(rule => rule.IsSet) is { IsSet: true } unhonoured)
        {
            throw new InvalidProblemException(unhonoured.Name, "This rule is not supported yet.");
        }
    }
}
