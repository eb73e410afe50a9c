using Hvrp.Model;

namespace Hvrp.Certificates;

/// <summary>A vehicle type as a certificate lists it.</summary>
/// <param name="Vehicles">Their numbers, with each count expanded in place.</param>
/// <param name="Start">A site; -1 for none.</param>
/// <param name="End">Likewise.</param>
/// <param name="Reloads">The sites of its reload places, in the order in which its vehicles name them.</param>
internal sealed record ListedType(int[] Vehicles, int Start, int End, int[] Reloads);

/// <summary>Lists the types and sites that a proof refers to by number, so that another checker need not derive them.</summary>
internal static class Numbering
{
    public static Certificate ListedIn(Certificate certificate, Instance instance) =>
        certificate with { Types = [.. instance.Types.Select(Listed)], Sites = [.. instance.Sites.Skip(instance.TargetCount)] };

    /// <summary>Certificates of earlier releases list nothing.</summary>
    public static bool Agrees(Certificate certificate, Instance instance) =>
        certificate.Sites?.SequenceEqual(instance.Sites.Skip(instance.TargetCount)) != false
        && (certificate.Types is not { } types || (types.Count == instance.Types.Count && types.Zip(instance.Types, Agrees).All(ok => ok)));

    private static ListedType Listed(VehicleType type) =>
        new(type.Vehicles, type.Start, type.End, [.. type.Reloads.Select(reload => reload.Site)]);

    private static bool Agrees(ListedType? listed, VehicleType type) => listed is { Vehicles: not null, Reloads: not null }
        && (listed.Start, listed.End) == (type.Start, type.End)
        && listed.Vehicles.SequenceEqual(type.Vehicles) && listed.Reloads.SequenceEqual(Listed(type).Reloads);
}
