namespace Hvrp.Model;

/// <summary>Which targets a vehicle's capabilities, weight and day allow. Vehicles that may serve the same ones share an array.</summary>
internal sealed class Coverage
{
    private readonly Dictionary<string, List<int>> targetsRequiring = [];
    private readonly int[] requiredCount;
    private readonly double[] heaviestAllowed;
    private readonly int[] dayOf;
    private readonly Dictionary<(bool[] Capable, double? Weight, int Day), bool[]> narrowed = [];
    private readonly Dictionary<string[], bool[]> byCapabilities = new(SequenceComparer<string>.Instance);
    private readonly Dictionary<bool[], bool[]> distinct = new(SequenceComparer<bool>.Instance);

    public Coverage(IReadOnlyList<Target> targets)
    {
        requiredCount = new int[targets.Count];
        dayOf = [.. targets.Select(target => target.Day)];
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
        if (!narrowed.TryGetValue((capable, vehicle.Weight, vehicle.Day), out bool[]? allowed))
        {
            allowed = Shared([.. capable.Select((can, k) => can && !(vehicle.Weight > heaviestAllowed[k]) && dayOf[k] == vehicle.Day)]);
            narrowed[(capable, vehicle.Weight, vehicle.Day)] = allowed;
        }

        return allowed;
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
