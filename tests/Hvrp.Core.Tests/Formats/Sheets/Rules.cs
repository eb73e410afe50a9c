using System.Text;
using Hvrp.Formats.Input;
using static System.FormattableString;

namespace Hvrp.Tests.Formats.Sheets;

/// <summary>Reads small sheets, and says in a few words what rules they hold: in kilometres, minutes and clock times.</summary>
internal static class Rules
{
    public static Problem Read(string text, string? fleet = null, string? columns = null) =>
        Read(text, new SolveOptions { Columns = columns }, fleet is null ? [] : [Beside(SideRole.Vehicles, fleet)]);

    public static Problem Read(string text, SolveOptions options, params SideFile[] beside) =>
        ProblemReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "upload.csv", ReadOptions.Of(options, beside));

    public static SideFile Beside(SideRole role, string text) =>
        new(role, role == SideRole.Vehicles ? "fleet.csv" : $"{SideFile.NameOf(role)}.csv", Encoding.UTF8.GetBytes(text));

    /// <summary>A van and a stop, with these further columns and cells, parted by tabs where the text has bars.</summary>
    public static string Sheet(string header, string van, string stop) =>
        $"Type|Name|Lat|Lon|{header}\nVehicle|van|53.8|-1.55|{van}\nStop|a|53.83|-1.5|{stop}".Replace('|', '\t');

    public static string Of(Problem problem, bool withPlaces = false)
    {
        var units = problem.Units;
        double km = (units.MetresPerDistance ?? 1000) / 1000, minutes = (units.SecondsPerTime ?? 60) / 60;
        static string? Some(string name, double? value) => value is null or 0 ? null : Invariant($"{name} {value:0.###}");
        static string? Many<T>(string name, IEnumerable<T> all) => all.Any() ? $"{name} {string.Join('+', all)}".Trim() : null;
        string? Load(string name, IReadOnlyList<double> load) =>
            Many(name, load.Select((amount, d) => units.Load(Math.Round(amount, 1), d)));
        string Span(TimeWindow span) => $"{units.Time(span.From)}-{(double.IsFinite(span.To) ? units.Time(span.To) : "")}";
        string? At(string name, Place? at) =>
            withPlaces && at is not null ? Invariant($"{name} {at.Lat ?? at.X:0.####} {at.Lon ?? at.Y:0.####}") : null;
        static string Item(string id, params string?[] rules) => $"{id}: {string.Join(", ", rules.OfType<string>())}".TrimEnd(':', ' ');
        string Stop(Target stop) => Item(
            stop.Id, At("at", stop.Place), Many("", stop.Windows.Select(Span)), Load("gets", stop.Demand), Load("gives", stop.Pickup),
            Some("service", stop.Service * minutes), Some("setup", stop.Setup * minutes), Many("needs", stop.Requires),
            stop.Release > 0 ? $"released {units.Time(stop.Release)}" : null, Some("priority", stop.Priority), Some("prize", stop.Prize),
            stop.Vehicle is null ? null : $"by {stop.Vehicle}", Many("not by", stop.NotVehicles), Some("limit", stop.MaxVehicleWeight),
            Some("late", stop.Late?.Cost / minutes), Some("up to", stop.Late?.Max * minutes), Some("alt", stop.Place.Alt));
        string Vehicle(Vehicle van) => Item(
            van.Id, At("at", van.Depot), At("to", van.End), van.Shift is { } shift ? Span(shift) : null, Load("holds", van.Capacity),
            Some("speed", van.Speed * km * 60 / minutes), Some("range", van.MaxDistance * km), Some("duration", van.MaxDuration * minutes),
            Some("driving", van.MaxTravelTime * minutes), Some("stops", van.MaxStops), Some("copies", van.Count == 1 ? 0 : van.Count),
            Some("fixed", van.FixedCost), van.Travel.CostPerUnit == 1 ? null : Invariant($"per km {van.Travel.CostPerUnit / km:0.###}"),
            Some("per hour", van.CostPerTime * 60 / minutes), Many("has", van.Capabilities), van.Returns ? null : "open",
            Many("break", van.Breaks.Select(rest =>
                Invariant($"{rest.Duration * minutes} {string.Concat(rest.Windows.Select(Span))}{Some("after", rest.After?.To * minutes)}")
                    .Trim())),
            Many("", van.Reloads.Select(again =>
                Invariant($"{again.Restores} x{again.Max} {again.Duration * minutes} at {again.At.Count}"))),
            Many("first", van.FirstStops), Some("battery", van.Endurance * minutes), Some("reserve", van.Reserve),
                Some("weighs", van.Weight),
            Some("climbs", van.ClimbRate / minutes), van.Travel.Flies ? "flies" : null, van.EndsEmpty ? "ends empty" : null,
            van.Travel.IsCurved ? "turns" : null,
            Many("overtime", van.Overtime.Select(step =>
                Invariant($"{step.After * minutes:0.#} at {step.CostPerTime * 60 / minutes:0.#}"))));
        return string.Join("; ", [
            .. problem.Vehicles.Select(Vehicle), .. problem.Targets.Select(Stop),
            .. problem.Shipments.Select(one =>
                $"{Load("ship", one.Load) ?? "ship"} [{Stop(one.Pickup)}] [{Stop(one.Delivery)}]{Some(" ride", one.MaxRide * minutes)}"),
            .. problem.Relations.Select(relation => Many($"{relation.Type}", relation.Stops))]);
    }

    public static void AssertAre(string expected, Problem problem, bool withPlaces = false) =>
        Assert.True(expected == Of(problem, withPlaces), $"Expected {expected}\nActual   {Of(problem, withPlaces)}");

    public static void AssertRefuses(string part, Func<Problem> read)
    {
        string message = Assert.Throws<InvalidProblemException>(read).Message;
        Assert.True(message.Contains(part, StringComparison.Ordinal), message);
    }
}
