namespace Hvrp.Model;

internal static class InstanceUnits
{
    extension(Instance instance)
    {
        /// <summary>What the input states of its units, and what follows from its format and its positions.</summary>
        public Units Units => instance.Derived(Inferred);
    }

    private static Units Inferred(Instance instance)
    {
        var problem = instance.Problem;
        bool isVroom = problem.Format == SourceFormat.Vroom;
        bool onGlobe = instance.Sites.All(site => site.Lat is not null) && problem.Vehicles.All(vehicle => vehicle.Travel.Matrix is null);
        return problem.Units with
        {
            MetresPerDistance = problem.Units.MetresPerDistance ?? (isVroom || onGlobe ? 1 : null),
            SecondsPerTime = problem.Units.SecondsPerTime ?? (isVroom || problem.Units.HasClock ? 1 : null),
        };
    }
}
