namespace Hvrp.Model;

/// <summary>A step of a route in VROOM's plan mode, which times given routes and changes none.</summary>
/// <param name="Type">What it is. Null takes the kind of the stop with this id.</param>
/// <param name="Id">Of a stop or a break.</param>
/// <param name="Forced">When it must start, whatever its windows say.</param>
internal sealed record FixedStep(VisitType? Type, string? Id, TimeWindow Forced);
