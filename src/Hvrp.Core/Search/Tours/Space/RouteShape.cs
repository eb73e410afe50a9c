using Hvrp.Model;

namespace Hvrp.Search.Tours.Space;

/// <summary>Many short routes and a few long ones want other moves and neighbours, and take unlike times to settle.</summary>
internal static class RouteShape
{
    // Below this many stops a route, rebuilding alone finds more than descents within routes do.
    private const int ShortRoute = 30;

    // Where many routes run up against limits, which stops share a route matters more than their order, up to this length.
    private const int ShortAmongMany = 50;
    private const int FewRoutes = 8;

    public static bool AreMany(int routes) => routes > FewRoutes;

    public static bool AreShort(Instance instance, int stops, int routes)
    {
        bool many = AreMany(routes), limited = instance.Types.Any(type => type.HasLimits);
        return (many || limited) && stops < routes * (many && limited ? ShortAmongMany : ShortRoute);
    }
}
