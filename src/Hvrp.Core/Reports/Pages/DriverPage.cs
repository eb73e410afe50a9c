using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Hvrp.Reports.Layout;
using static System.FormattableString;

namespace Hvrp.Reports.Pages;

/// <summary>
/// One vehicle's stops as cards, for a phone and for paper. It holds nothing of other routes. It has no script, because the viewers
/// in mail and chat apps run none.
/// </summary>
internal sealed partial class DriverPage
{
    public const string Folder = "drivers", Extension = ".html";

    private readonly PlanView plan;
    private readonly StringBuilder html = new();

    private DriverPage(PlanView plan) => this.plan = plan;

    /// <summary>By the id of each used vehicle: the name of its page.</summary>
    public static OrderedDictionary<string, string> NamesIn(PlanView plan)
    {
        var names = new FileNames();
        return new(plan.Itineraries.Select(route => route.Route.Vehicle).Distinct()
            .Select(vehicle => KeyValuePair.Create(vehicle, $"{Folder}/{names.StemFor(vehicle)}{Extension}")));
    }

    public static IEnumerable<OutputFile> Files(PlanView plan)
    {
        var routes = plan.Itineraries.ToLookup(route => route.Route.Vehicle);
        return NamesIn(plan).Select(page =>
            Page.Static(page.Value, "driver.html", page.Key, () => new DriverPage(plan).Write(routes[page.Key])));
    }

    private static string Safe(string text) => WebUtility.HtmlEncode(UserText.Visible(text));

    // The zero in "+44 (0)113" is not dialled.
    private static string Dialled(string number) =>
        string.Concat((number.StartsWith('+') ? number.Replace("(0)", "") : number).Where(sign => sign == '+' || char.IsAsciiDigit(sign)));

    private string Write(IEnumerable<Itinerary> routes)
    {
        foreach (var route in routes)
        {
            // A table's head is the one thing that every browser repeats on each printed page.
            html.Append(Invariant($"<table><thead><tr><th><h1><bdi>{Safe(route.Route.Vehicle)}</bdi></h1>"));
            WriteLine("overview", Overview(route));
            html.Append("</th></tr></thead><tbody>\n");
            foreach (var step in route.Steps)
            {
                WriteCard(route, step);
            }

            html.Append("</tbody></table>\n");
        }

        return html.ToString();
    }

    private bool HasTimes(Itinerary route) => plan.HasTimes && route.HasTimes;

    private IEnumerable<string?> Overview(Itinerary route)
    {
        yield return StepWording.Date(plan, route) is { } date && plan.Units.Origin == DateTimeOffset.UnixEpoch
            ? $"{date}, times in UTC"
            : StepWording.Date(plan, route);
        yield return plan.Result.Replan is { } replan ? $"replanned at {plan.Units.Time(replan.Now)}" : null;
        yield return Verdict.Counted(route.Route.Stops.Count, "stop");
        yield return plan.Units.MetresPerDistance is not null && route.Route.Distance is { } length ? plan.Units.Distance(length) : null;
        yield return HasTimes(route) && plan.Units.SecondsPerTime is not null ? plan.Units.Duration(route.Route.Duration ?? 0) : null;
        foreach (var (name, text) in plan.VehicleColumns.Filled(route.Vehicle.Data))
        {
            yield return $"{name}: {text}";
        }
    }

    private void WriteCard(Itinerary route, Step step)
    {
        string number = step.Target is null ? "" : Invariant($"{step.Number}");
        html.Append(Invariant($"<tr><td class=\"{step.TypeName}{(step.Status is null ? "" : " past")}\"><header><b>{number}</b>"));
        html.Append(Invariant($"<h2><bdi>{Safe(StepWording.Title(route, step))}</bdi></h2><time>{Time(route, step)}</time></header>"));
        WriteLine("goods", Goods(route, step));
        WriteLine("when", Timing(route, step).Prepend(step.Status));
        WriteLine("when", Aloft(step));
        foreach (var (name, text) in plan.TargetColumns.Filled(step.Target?.Data))
        {
            string value = PhoneColumn().IsMatch(name) && PhoneNumber().IsMatch(text)
                ? $"<a href=\"tel:{Dialled(text)}\">{Safe(text)}</a>"
                : Safe(text);
            html.Append(Invariant($"<p class=\"own\"><small>{Safe(name)}</small> <bdi>{value}</bdi></p>"));
        }

        WritePlace(step);
        html.Append("</td></tr>\n");
    }

    private void WriteLine(string kind, IEnumerable<string?> parts)
    {
        if (parts.OfType<string>().ToList() is [_, ..] filled)
        {
            html.Append(Invariant($"<p class=\"{kind}\">{string.Join(" · ", filled.Select(Safe))}</p>"));
        }
    }

    // Without a clock, a time counts from the start of the plan.
    private string Time(Itinerary route, Step step)
    {
        double time = step.Type == VisitType.Start ? step.End : step.Start;
        return !HasTimes(route) ? ""
            : plan.Units.HasClock ? StepWording.Time(plan, route, time)
            : time == 0 ? "" : $"+{plan.Units.Duration(time)}";
    }

    private IEnumerable<string?> Goods(Itinerary route, Step step)
    {
        string? Labelled(string verb, double[] amounts) => StepWording.Goods(plan, amounts) is { } goods ? $"{verb} {goods}" : null;
        yield return Labelled("Unload", step.Unloaded);
        yield return Labelled(step.Target is null ? "Load" : "Collect", step.Loaded);
        if (plan.ShipmentAt(step.Site) is { } shipment)
        {
            var other = route.Stops.FirstOrDefault(stop => stop.Site == plan.Instance.PartnerOf(step.Site));
            string where = other is null ? "" : Invariant($", {(step.Type == VisitType.Pickup ? "for" : "from")} stop {other.Number}");
            yield return $"{(step.Type == VisitType.Pickup ? "Pickup" : "Delivery")} of {shipment.Id}{where}";
        }
    }

    private IEnumerable<string?> Timing(Itinerary route, Step step)
    {
        if (HasTimes(route))
        {
            var units = plan.Units;
            yield return StepWording.Window(plan, route, step) is { } window ? $"{(step.Break is null ? "Open" : "Start")} {window}" : null;
            yield return step.Late is { } late ? $"planned {units.Duration(late)} late" : null;
            yield return step.Wait > 0 && units.HasClock && units.Time(step.Arrival) != units.Time(step.Start)
                ? $"arrive {StepWording.Time(plan, route, step.Arrival)} and wait"
                : null;
            yield return step.End > step.Start ? $"stay {units.Duration(step.End - step.Start)}" : null;
        }
    }

    private IEnumerable<string?> Aloft(Step step)
    {
        yield return step.Altitude is { } altitude ? Invariant($"altitude {altitude:0.#} m") : null;
        yield return step is { EnduranceLeft: { } left, Type: not VisitType.Start } ? $"battery {plan.Units.Duration(left)} on arrival" : null;
    }

    private void WritePlace(Step step)
    {
        if (!step.HasPlace || plan.Map is not { } map || step.Type == VisitType.Start || step.Status is not null)
        {
            return;
        }

        var (x, y) = map.Sites[step.Site];
        string position = Invariant($"{y:0.######},{x:0.######}");

        // Google's address opens the app on Android and iOS, and "geo:" opens whichever map an Android phone has offline.
        html.Append(map.IsGlobe
            ? $"<nav><a href=\"geo:{position}?q={position}\">{position}</a>"
                + $"<a class=\"go\" href=\"https://www.google.com/maps/dir/?api=1&amp;destination={position}\">Navigate</a></nav>"
            : Invariant($"<nav>x {x}, y {y}</nav>"));
    }

    [GeneratedRegex(@"phone|\btel|t[eé]l[eé]|mobil|handy|contact", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PhoneColumn();

    [GeneratedRegex(@"^\+?[0-9 ()./-]{6,24}\z")]
    private static partial Regex PhoneNumber();
}
