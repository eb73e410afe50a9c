using Hvrp.Travel.Zones;

namespace Hvrp.Model.Validation;

/// <summary>Names a zone or the fence in messages.</summary>
internal static class ZoneWording
{
    /// <summary>Such as <c>inside the zone "school"</c> or <c>outside the fence</c>.</summary>
    public static string Within(ZoneShape shape) =>
        (shape.IsFence ? "outside the fence" : $"inside the zone {Wording.Quote(shape.Zone.Id)}")
        + (shape.Zone.Margin > 0 ? ", or within its margin" : "");
}
