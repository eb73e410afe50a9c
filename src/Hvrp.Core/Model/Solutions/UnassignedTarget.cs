using System.Text.Json.Serialization;

namespace Hvrp;

/// <summary>A target, or one end of a shipment, that no route serves.</summary>
/// <param name="Target">Its id.</param>
/// <param name="Reason">What stands in the way.</param>
/// <param name="Servable">False if no vehicle could ever serve it; true if no room was found, or it was not worth its prize.</param>
public sealed record UnassignedTarget(string Target, string Reason, bool Servable)
{
    /// <summary>For an end of a shipment: <see cref="VisitType.Pickup"/> or <see cref="VisitType.Delivery"/>. Null for a target.</summary>
    public VisitType? Type { get; init; }

    /// <summary>True if it has a prize and no priority, so that cost alone decides whether to serve it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Optional { get; init; }
}
