using System.Globalization;
using System.Xml;
using Hvrp.Reports.Layout;

namespace Hvrp.Reports.Exports;

/// <summary><c>routes.gpx</c> in GPX 1.1: one route for each used vehicle, and a track where it follows known streets or goes among zones.</summary>
internal static class Gpx
{
    public const string MediaType = "application/gpx+xml";

    private const string Namespace = "http://www.topografix.com/GPX/1/1";

    public static void Write(PlanView plan, TextWriter writer)
    {
        using var xml = XmlWriter.Create(writer, new() { Indent = true, NewLineChars = "\n" });
        void WriteText(string element, string? text)
        {
            if (!string.IsNullOrEmpty(text))
            {
                xml.WriteElementString(element, Namespace, UserText.OneLine(text));
            }
        }

        xml.WriteStartElement("gpx", Namespace);
        xml.WriteAttributeString("version", "1.1");
        xml.WriteAttributeString("creator", "Hvrp");
        foreach (var route in plan.Itineraries)
        {
            xml.WriteStartElement("rte", Namespace);
            WriteText("name", route.Name);
            WriteText("desc", Describe(plan, route));

            // After a replan, a navigator starts from the last place that is done.
            foreach (var step in route.Places.Skip(route.Places.Count(place => place.Status is not null) - 1))
            {
                StartPoint(xml, "rtept", plan.Map!.Sites[step.Site]);
                WriteText("ele", step.Altitude?.ToString("0.##", CultureInfo.InvariantCulture));
                WriteText("time", plan.Units.Origin is { } origin ? Moment(origin, step.Arrival * (plan.Units.SecondsPerTime ?? 1)) : null);
                WriteText("name", step.Target?.Id ?? step.PlaceName ?? step.TypeName);
                WriteText("desc", Describe(plan, step));
                WriteText("type", step.TypeName);
                xml.WriteEndElement();
            }

            xml.WriteEndElement();
        }

        foreach (var route in plan.Itineraries.Where(route => plan.Map!.HasStreets(route) || route.Route.Via is not null))
        {
            xml.WriteStartElement("trk", Namespace);
            WriteText("name", route.Name);
            xml.WriteStartElement("trkseg", Namespace);
            foreach (var point in plan.Map!.Line(route))
            {
                StartPoint(xml, "trkpt", point);
                xml.WriteEndElement();
            }

            xml.WriteEndElement();
            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
    }

    private static void StartPoint(XmlWriter xml, string element, Point point)
    {
        xml.WriteStartElement(element, Namespace);
        xml.WriteAttributeString("lat", Degrees(point.Y));

        // The schema's longitudes end just short of 180.
        xml.WriteAttributeString("lon", Degrees(point.X) is var text and not "180" ? text : "-180");
    }

    // A break is no point of the route: the device would drive to it.
    private static string Describe(PlanView plan, Itinerary route) => string.Join("; ", route.Route.Limits
        .Select(use => $"{use.Name} {Figure(plan, use.Name, use.Used)} of {Figure(plan, use.Name, use.Limit)}")
        .Prepend($"cost {CostText.Of(route.Route.Cost, plan.Result.CostUnit)}")
        .Concat(route.Steps.Where(step => step.Break is not null).Select(step => $"break {step.Break!.Id} {Stay(plan, step)}")));

    private static string Figure(PlanView plan, string limit, double value) => limit switch
    {
        "maxDistance" => plan.Units.Distance(value),
        "maxStops" => Verdict.Amount(value),
        "capacity" => plan.Units.Load(value, 0),
        _ when limit.Split('[', ']') is ["capacity", var d, ""] => plan.Units.Load(value, int.Parse(d, CultureInfo.InvariantCulture)),
        _ => plan.Units.Duration(value),
    };

    private static string Describe(PlanView plan, Step step)
    {
        var columns = plan.TargetColumns;
        string?[] parts =
        [
            plan.Instance.HasTimes ? Stay(plan, step) : null,
            plan.ShipmentAt(step.Site) is { } shipment ? $"{step.TypeName} of {shipment.Id}" : null,
            step.Restores is { } restored ? $"restores {restored}" : null,
            .. columns.Names.Select(name => columns.Cell(step.Target?.Data, name) is { Length: > 0 } text ? $"{name}: {text}" : null),
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    private static string Stay(PlanView plan, Step step) =>
        string.Join(" to ", new[] { step.Start, step.End }.Select(time => plan.Units.Time(time)).Distinct());

    /// <summary>In UTC, as GPX asks. Null beyond the last date that can be written.</summary>
    private static string? Moment(DateTimeOffset origin, double seconds) => seconds < (DateTimeOffset.MaxValue - origin).TotalSeconds - 1
        ? origin.AddSeconds(Math.Round(seconds)).UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z"
        : null;

    // The schema's decimals allow no exponent.
    private static string Degrees(double value) => value.ToString("0.#########", CultureInfo.InvariantCulture);
}
