namespace Hvrp.Tests.Support;

/// <summary>The problems of <see cref="RandomRules"/> with the rules that are bargained over on top, each now and then.</summary>
internal sealed class RandomBargains
{
    private readonly Random random;
    private readonly Problem plain;

    // About one leg of this problem, since its numbers may be of any size.
    private readonly double leg;

    private RandomBargains(int seed, Problem plain)
    {
        (random, this.plain) = (new(~seed), plain);
        leg = plain.Places().Max(place => Math.Max(place.X!.Value, place.Y!.Value)) / 2;
    }

    /// <summary>How many problems a property test tries. A long run sets HVRP_PROBLEMS.</summary>
    public static int Count(int usually) =>
        int.TryParse(Environment.GetEnvironmentVariable("HVRP_PROBLEMS"), out int count) ? count : usually;

    public static Problem Draw(int seed, int stops, int vehicles) =>
        new RandomBargains(seed, RandomRules.Draw(seed, stops, vehicles)).Draw();

    private Problem Draw()
    {
        bool late = Sometimes(), rides = random.Next(3) > 0, bars = Sometimes(), overtime = Sometimes(), due = Sometimes();
        string[] copies = [.. plain.Vehicles.SelectMany(vehicle => vehicle.CopyIds())];
        Target Stop(Target stop) => stop with
        {
            Late = late && Sometimes() ? Lateness() : null,
            NotVehicles = bars && IsFree(stop) && Sometimes() ? [Pick(copies)] : [],
            MaxVehicleWeight = bars && IsFree(stop) && Sometimes() ? 7.5 : null,
        };
        return plain with
        {
            Targets = [.. plain.Targets.Select(Stop)],
            Shipments = [.. plain.Shipments.Select(shipment =>
                shipment with { Delivery = Stop(shipment.Delivery), MaxRide = rides ? Legs(0.5, 4) : null })],
            Vehicles = [.. plain.Vehicles.Select(vehicle => vehicle with
            {
                Weight = bars ? Pick([3.5, 7.5, 18]) : null,
                Overtime = [.. Enumerable.Range(0, overtime ? random.Next(1, 3) : 0).Select(_ => new Overtime(Legs(1, 6), Pick([0.5, 2])))],
                Breaks = due ? [.. vehicle.Breaks.Select(WhenOut), .. Sometimes() ? [] : new[] { AfterDriving() }] : vehicle.Breaks,
                EndsEmpty = vehicle.Reloads.Any(reload => reload.Restores.HasFlag(Restores.Load)) && random.Next(2) == 0,
            })],
            Late = late && !Sometimes() ? Lateness() : null,
            Relations = Sometimes() ? [.. Relations()] : [],
            Options = new() { Margin = random.Next(6) == 0 ? Legs(0, 0.3) : null },
        };
    }

    private bool IsFree(Target stop) => stop.Vehicle is null && !plain.Vehicles.Any(vehicle => vehicle.FirstStops.Contains(stop.Id));

    // No two share a pair of stops or close a circle, since each has one stop of its own.
    private IEnumerable<Relation> Relations()
    {
        string[] ids = [.. plain.Targets.Select(target => target.Id), .. plain.Shipments.Select(shipment => shipment.Id)];
        random.Shuffle(ids);
        for (int first = 0; first + 1 < ids.Length; first += random.Next(1, 2 + (ids.Length / 3)))
        {
            int count = Math.Min(random.Next(2, 4), ids.Length - first);
            yield return new() { Type = Pick(Enum.GetValues<RelationType>()), Stops = ids[first..(first + count)] };
            first += count - 2;
        }
    }

    private Break WhenOut(Break rest) => rest with { WhenOut = rest.Windows.Count > 0 && !Sometimes() };

    private Break AfterDriving() => new() { Id = "rest", Duration = Legs(0, 0.6), After = new(Legs(0, 2), Legs(2, 5)) };

    private Lateness Lateness() => new() { Cost = Pick([0, 0.25, 1, 3]), Max = Sometimes() ? null : Legs(0, 2) };

    private double Legs(double least, double most) => leg * (least + ((most - least) * random.NextDouble()));

    private bool Sometimes() => random.Next(3) == 0;

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];
}
