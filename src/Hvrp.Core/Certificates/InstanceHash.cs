using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Hvrp.Model;

namespace Hvrp.Certificates;

/// <summary>
/// SHA-256 of what a problem says about places, costs and limits: the same for any layout of the file and on any machine.
/// The byte order is documented in docs/instance-hash.md, and stored certificates depend on it.
/// </summary>
internal sealed class InstanceHash
{
    private readonly string text;
    private readonly Dictionary<TravelMatrix, byte[]> matrices = [];

    private InstanceHash(Instance instance)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Text(writer, instance.Rounding switch { Rounding.Nearest => "nearest", Rounding.Dimacs => "dimacs", _ => "none" });
        List(writer, instance.Source.Targets, target => Write(writer, target));
        List(writer, instance.Source.Vehicles, vehicle => Write(writer, vehicle));
        WriteOptionalFields(writer, instance.Source, instance.Options);
        text = Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()));
    }

    public static string Of(Instance instance) => instance.Derived(own => new InstanceHash(own)).text;

    // Each is written only where it is given, so that a new field leaves the hash of a problem without it as it is.
    private static void WriteOptionalFields(BinaryWriter writer, Problem problem, SolveOptions options)
    {
        int owner = 0;
        void Field(string name, bool given, Action write)
        {
            if (given)
            {
                Text(writer, name);
                writer.Write(owner);
                write();
            }
        }

        void Number(string name, double value) => Field(name, value != 0, () => Numbers(writer, value));
        void Word(string name, string? value) => Field(name, value is not null, () => Text(writer, value!));
        void Items<T>(string name, IReadOnlyList<T> items, Action<T> write) =>
            Field(name, items.Count > 0, () => List(writer, items, write));
        void Limit(string name, double? value) => Field(name, value is not null, () => Numbers(writer, value));
        void Late(Lateness? late) => Field("late", late is not null, () => Numbers(writer, late!.Cost, late.Max));
        void Window(TimeWindow window) => Numbers(writer, window.From, window.To);
        void Amounts(IReadOnlyList<double> amounts) => List(writer, amounts, amount => Numbers(writer, amount));
        void ByType(string name, IReadOnlyDictionary<string, double> times) => ByKey(name, times, time => Numbers(writer, time));
        void ByKey<T>(string name, IReadOnlyDictionary<string, T> values, Action<T> write) =>
            Items(name, [.. values.Keys.Order(StringComparer.Ordinal)], key =>
            {
                Text(writer, key);
                write(values[key]);
            });

        Number("deliveriesFirst", problem.DeliveriesFirst ? 1 : 0);
        Number("moveCost", problem.MoveCost);
        Items("days", problem.Days, day => Text(writer, day));
        Number("margin", options.Margin ?? 0);
        Field("balance", problem.Balance is not null, () => Numbers(writer, (int)problem.Balance!.Measure, problem.Balance.Cap));
        Items("relations", problem.Relations, relation =>
        {
            Numbers(writer, (int)relation.Type);
            List(writer, relation.Stops, id => Text(writer, id));
        });
        Items("shipments", problem.Shipments, shipment =>
        {
            Array.ForEach([.. shipment.Ends()], end => Write(writer, end));
            Amounts(shipment.Load);
        });
        foreach (var (index, shipment) in problem.Shipments.Index())
        {
            owner = index;
            Limit("maxRide", shipment.MaxRide);
        }

        foreach (var (index, target) in problem.Stops().Index())
        {
            owner = index;
            Items("windows", target.Windows, Window);
            Number("setup", target.Setup);
            ByType("serviceByType", target.ServiceByType);
            ByType("setupByType", target.SetupByType);
            Number("waypoint", target.IsWaypoint ? 1 : 0);
            Number("release", target.Release);
            Number("priority", target.Priority);
            Limit("prize", target.Prize);
            Items("stopDays", target.Days, day => Text(writer, day));
            Number("visits", target.VisitCount - 1);
            Items("patterns", target.Patterns, pattern => Names(writer, pattern));
            Number("sameVehicle", target.SameVehicle ? 1 : 0);
            ByKey("windowsByDay", target.WindowsByDay, windows => List(writer, windows, Window));
            Word("vehicle", target.Vehicle);
            Word("formerVehicle", problem.MoveCost > 0 ? target.FormerVehicle : null);
            Late(target.Late ?? problem.Late);
            Field("notVehicles", target.NotVehicles.Count > 0, () => Names(writer, target.NotVehicles));
            Limit("maxVehicleWeight", target.MaxVehicleWeight);
        }

        // Altitudes matter only where some vehicle takes time to climb.
        owner = 0;
        bool climbs = problem.Vehicles.Any(vehicle => (vehicle.ClimbRate ?? vehicle.DescentRate) is not null);
        Items("alt", climbs ? [.. problem.Places()] : Array.Empty<Place>(), place => Numbers(writer, place.Alt));
        Field("wind", problem.Wind is not null, () => Numbers(writer, problem.Wind!.Speed, problem.Wind.From));
        Items("zones", Flight.BindingZones(problem), zone => Write(writer, zone, isFence: false));
        Field("fence", problem.Fence is not null, () => Write(writer, problem.Fence!, isFence: true));

        // A type matters only where some stop has times by type.
        bool typed = problem.Stops().Any(target => target.ServiceByType.Count + target.SetupByType.Count > 0);
        foreach (var (index, vehicle) in problem.Vehicles.Index())
        {
            owner = index;
            Word("type", typed ? vehicle.Type : null);
            Field("shift", vehicle.Shift is not null, () => Window(vehicle.Shift!.Value));
            Number("costPerTime", vehicle.CostPerTime);
            Number("costPerTaskTime", vehicle.CostPerTaskTime);
            Items("workingDays", vehicle.Days, day => Text(writer, day));
            ByKey("shiftByDay", vehicle.ShiftByDay, Window);
            Field("maxTotalDuration", vehicle.MaxTotalDuration is not null, () => Numbers(writer, vehicle.MaxTotalDuration));
            Number("rangeUsed", vehicle.RangeUsed);
            Items("onBoard", vehicle.OnBoard, id => Text(writer, id));
            Items("firstStops", vehicle.FirstStops, id => Text(writer, id));
            Items("breaks", vehicle.Breaks, rest =>
            {
                List(writer, rest.Windows, Window);
                Numbers(writer, rest.Duration);
                Amounts(rest.MaxLoad);
            });
            Items("reloads", vehicle.Reloads, reload =>
            {
                List(writer, reload.At, place => Write(writer, place));
                Numbers(writer, reload.Duration, reload.Max, (int)reload.Restores);
            });
            Items("overtime", vehicle.Overtime, step => Numbers(writer, step.After, step.CostPerTime));
            Limit("weight", vehicle.Weight);
            Number("endsEmpty", vehicle.EndsEmpty ? 1 : 0);
            Items("conditions", vehicle.Breaks.Any(rest => rest.IsConditional) ? vehicle.Breaks : [], rest =>
                Numbers(writer, rest.WhenOut ? 1 : 0, rest.After?.From, rest.After?.To));
            Limit("endurance", vehicle.Endurance);
            Number("reserve", vehicle.Reserve);
            Limit("climbRate", vehicle.ClimbRate);
            Limit("descentRate", vehicle.DescentRate);
            Number("flies", vehicle.Travel.Flies && (climbs || Flight.HasSurroundings(problem)) ? 1 : 0);
        }
    }

    private static void Write(BinaryWriter writer, Target target)
    {
        Text(writer, target.Id);
        Write(writer, target.Place);
        Names(writer, target.Requires);
        List(writer, target.Demand, amount => Numbers(writer, amount));
        List(writer, target.Pickup, amount => Numbers(writer, amount));
        Numbers(writer, target.Service);
    }

    private static void Write(BinaryWriter writer, Zone zone, bool isFence)
    {
        List(writer, zone.Places, place => Write(writer, place));
        Numbers(writer, zone.Radius, zone.Margin, (int)zone.Scope(isFence));
    }

    private static void Write(BinaryWriter writer, Place? place) =>
        Numbers(writer, place?.X, place?.Y, place?.Lat, place?.Lon, place?.Index, place?.Heading);

    private static void Names(BinaryWriter writer, IEnumerable<string> names) =>
        List(writer, [.. names.Distinct().Order(StringComparer.Ordinal)], name => Text(writer, name));

    private static void List<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    private static void Text(BinaryWriter writer, string text) => List(writer, Encoding.UTF8.GetBytes(text), writer.Write);

    // Adding 0 turns -0 into 0. Minus infinity, which no input may hold, stands for "not given".
    private static void Numbers(BinaryWriter writer, params ReadOnlySpan<double?> numbers)
    {
        foreach (double? number in numbers)
        {
            writer.Write((number ?? double.NegativeInfinity) + 0.0);
        }
    }

    private static byte[] Digest(TravelMatrix matrix)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var bytes = new byte[matrix.Size * sizeof(double)];
        for (int from = 0; from < matrix.Size; from++)
        {
            for (int to = 0; to < matrix.Size; to++)
            {
                BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(to * sizeof(double)), matrix[from, to] + 0.0);
            }

            hash.AppendData(bytes);
        }

        return hash.GetHashAndReset();
    }

    private void Write(BinaryWriter writer, Vehicle vehicle)
    {
        var travel = vehicle.Travel;
        Text(writer, vehicle.Id);
        Write(writer, vehicle.Depot);
        Write(writer, vehicle.Returns ? vehicle.End ?? vehicle.Depot : null);
        Names(writer, vehicle.Capabilities);
        Numbers(writer, vehicle.Count, vehicle.FixedCost, vehicle.Speed ?? 1);
        Numbers(writer, vehicle.MaxDistance, vehicle.MaxTravelTime, vehicle.MaxDuration, vehicle.MaxStops);
        List(writer, vehicle.Capacity, amount => Numbers(writer, amount));
        Numbers(writer, (int?)travel.Model, (int)travel.Rule, travel.TurnRadius, travel.CostPerUnit, travel.CostPerTime);
        foreach (var matrix in (ReadOnlySpan<TravelMatrix?>)[travel.Matrix, travel.Durations, travel.Costs])
        {
            writer.Write(matrix is null
                ? new byte[SHA256.HashSizeInBytes]
                : matrices.GetValueOrDefault(matrix) ?? (matrices[matrix] = Digest(matrix)));
        }
    }
}
