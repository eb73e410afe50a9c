namespace Hvrp.Model;

/// <summary>Which targets a vehicle's capabilities and weight allow. Vehicles that may serve the same targets get the same array.</summary>
internal sealed class Coverage
{
    private readonly Dictionary<string, List<int>> targetsRequiring = [];
    private readonly int[] requiredCount;
    private readonly double[] heaviestAllowed;
    private readonly Dictionary<string[], bool[]> byCapabilities = new(SequenceComparer<string>.Instance);
    private readonly Dictionary<bool[], bool[]> distinct = new(SequenceComparer<bool>.Instance);

    public Coverage(IReadOnlyList<Target> targets)
    {
        requiredCount = new int[targets.Count];
        heaviestAllowed = [.. targets.Select(target => target.MaxVehicleWeight ?? double.PositiveInfinity)];
        for (int target = 0; target < targets.Count; target++)
        {
            foreach (string name in targets[target].Requires)
            {
                targetsRequiring.TryAdd(name, []);
                targetsRequiring[name].Add(target);
                requiredCount[target]++;
            }
        }
    }

    public bool[] Of(Vehicle vehicle)
    {
        string[] useful = [.. vehicle.Capabilities.Where(targetsRequiring.ContainsKey).Distinct().Order(StringComparer.Ordinal)];
        bool[] capable = byCapabilities.TryGetValue(useful, out bool[]? known) ? known : byCapabilities[useful] = Compute(useful);
        return vehicle.Weight is { } weight ? Shared([.. capable.Select((can, k) => can && weight <= heaviestAllowed[k])]) : capable;
    }

    private bool[] Compute(string[] capabilities)
    {
        int[] lacking = [.. requiredCount];
        foreach (string name in capabilities)
        {
            targetsRequiring[name].ForEach(target => lacking[target]--);
        }

        return Shared(Array.ConvertAll(lacking, count => count == 0));
    }

    private bool[] Shared(bool[] canServe) => distinct.TryAdd(canServe, canServe) ? canServe : distinct[canServe];
}
