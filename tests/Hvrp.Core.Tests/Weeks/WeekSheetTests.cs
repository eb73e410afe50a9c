using System.Text;
using Hvrp.Formats.Input;
using Hvrp.Model;

namespace Hvrp.Tests.Weeks;

/// <summary>Each case gives the columns about days, and their cells for two stops or for the rows of one van.</summary>
public sealed class WeekSheetTests
{
    [Theory]
    [InlineData("Date", "02-Mar-26", "46084", "2026-03-02 2026-03-03: a 2026-03-02; b 2026-03-03")]
    [InlineData("Delivery date", "02/03/2026", "03/03/2026", "2026-03-02 2026-03-03: a 2026-03-02; b 2026-03-03")]
    [InlineData("Possible dates", "2026-03-02 to 2026-03-04", "3 March 2026", "2026-03-02 2026-03-03 2026-03-04: a; b 2026-03-03")]
    [InlineData("Window", "2026-03-02 09:00 - 2026-03-02 10:00", "2026-03-03 13:00 - 2026-03-03 14:00",
        "2026-03-02 2026-03-03: a 2026-03-02 9-10; b 2026-03-03 13-14")]
    [InlineData("Day", "1", "2", "1 2: a 1; b 2")]
    [InlineData("Delivery days", "Mon, Thu", "Tue", "Mon Tue Thu: a Mon Thu x2; b Tue")]
    [InlineData("Wochentag", "Mo oder Do", "Di", "Mon Tue Thu: a Mon Thu; b Tue")]
    [InlineData("Frequency;Closed days", "twice a week;Wed", "daily;", "Mon Tue Wed Thu Fri: a Mon Tue Thu Fri x2; b x5")]
    [InlineData(
        "Frequency;Days", "weekly;Mon", "fortnightly;Mon", "Week 1 Mon Week 2 Mon: a [Week 1 Mon+Week 2 Mon]; b [Week 1 Mon][Week 2 Mon]")]
    [InlineData("Visit pattern", "Mon+Thu | Tue+Fri", "Tue", "Mon Tue Thu Fri: a [Mon+Thu][Tue+Fri]; b Tue [Tue]")]
    [InlineData("Mon;Tue;Wed", "x;;x", ";x;", "Mon Tue Wed: a Mon Wed x2; b Tue")]
    [InlineData("Mon;Tue", "9-12;closed", "8-9;13-17", "Mon Tue: a Mon 9-12; b Mon=8-9 Tue=13-17")]
    [InlineData("Mon from;Mon to;Tue from;Tue to", "9:00;12:00;;", "8:00;9:00;8:00;9:00", "Mon Tue: a Mon 9-12; b 8-9")]
    [InlineData("Opening hours;Visits per week", "Mo-We 09:00-12:00, Th 10:00-11:00;2", "Mo 8-9;1",
        "Mon Tue Wed Thu: a Mon=9-12 Tue=9-12 Wed=9-12 Thu=10-11 x2; b Mon 8-9")]
    [InlineData("Opening hours", "24/7", "Mo-Su 09:00-17:00", ": a; b 9-17")]
    [InlineData("Date;From;To", "2 Mar 2026;9:00;10:00", "2 Mar 2026;11:00;12:00", ": a 9-10; b 11-12")]
    [InlineData("Tag", "VIP", "new", ": a; b")]
    [InlineData("Order date", "2026-03-01", "2026-03-02", ": a; b")]
    public void Stops_get_their_days(string headers, string a, string b, string expected)
    {
        var problem = Read(Stops(headers, a, b));

        Assert.Equal(expected, $"{string.Join(' ', problem.Days)}: {string.Join("; ", problem.Targets.Select(Describe))}");
    }

    [Theory]
    [InlineData("Date", "2026-03-02", "next week", "\"next week\" is no date or weekday")]
    [InlineData("Date", "2 Mar", "2 Mar", "Write a date with its year")]
    [InlineData("Date", "01/02/2026", "03/04/2026", "cannot be told apart")]
    [InlineData(
        "Frequency;Day", "twice weekly;Mon", "weekly;Thu", "(id \"a\"): It needs 2 visit(s) on different days, but has only \"Mon\"")]
    [InlineData("Frequency", "biweekly", "weekly", "\"biweekly\" is not a frequency")]
    [InlineData("Mon;Tue", "12;30", "5;8", "A load cannot differ by day")]
    [InlineData("Opening hours", "Mo-Fr 9-17", "Apr-Oct Mo-Fr 9-17", "is not hours by weekday")]
    public void What_cannot_be_read_is_an_error(string headers, string a, string b, string error) =>
        Assert.Contains(error, Assert.Throws<InvalidProblemException>(() => Read(Stops(headers, a, b))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("Mon;Tue", "9-12;closed", "8-9;13-17", "Tuesday", "b 13-17")]
    [InlineData("Mon;Tue", "9-12;closed", "8-9;13-17", "2026-03-02", "a 9-12; b 8-9")]
    [InlineData("Date", "2026-03-02", "2026-03-03", "Tue", "b")]
    public void One_day_can_be_chosen(string headers, string a, string b, string day, string expected)
    {
        var problem = Read(Stops(headers, a, b), day: day);

        Assert.Equal((0, expected, day),
            (problem.Days.Count, string.Join("; ", problem.Targets.Select(Describe)), problem.Reading.ReadAs!.Day));
    }

    [Fact]
    public void Hours_by_day_alone_raise_the_question_which_day_is_meant()
    {
        var question = Assert.Single(Read(Stops("Mon;Tue", "9-12;closed", "8-9;13-17")).Reading.Questions);

        Assert.Equal([("day", "Mon"), ("day", "Tue")], question.Choices.Select(choice => (choice.Option, choice.Value)));
    }

    [Theory]
    [InlineData("Van;Working days;Max hours per week\nv;Mon;30", "Mon|||108000")]
    [InlineData("Van;Mon;Tue\nv;8-12;9-17", "||Mon=8-12 Tue=9-17|")]
    [InlineData("Van;Day;Shift\nv;Mon;8:00-12:00\nv;Tue;9:00-17:00", "||Mon=8-12 Tue=9-17|")]
    [InlineData("Van;Days off;Shift\nv;Tue;8:00-12:00", "Mon|8-12||")]
    public void A_van_gets_its_days_and_hours(string fleet, string expected)
    {
        var van = Assert.Single(Read(Stops("Day", "Mon", "Tue"), fleet).Vehicles);

        string byDay = string.Join(' ', van.ShiftByDay.Select(day => $"{day.Key}={Hours([day.Value])}"));
        Assert.Equal(expected,
            $"{string.Join(' ', van.Days)}|{Hours(van.Shift is { } shift ? [shift] : [])}|{byDay}|{van.MaxTotalDuration}");
    }

    private static string Stops(string headers, string a, string b) =>
        $"Type;Name;Lat;Lon;{headers}\nDepot;Yard;53.8;-1.55\nStop;a;53.83;-1.5;{a}\nStop;b;53.84;-1.56;{b}\n";

    private static Problem Read(string stops, string? fleet = null, string? day = null)
    {
        SideFile[] beside = fleet is null ? [] : [new(SideRole.Vehicles, "vans.csv", Encoding.UTF8.GetBytes(fleet))];
        var problem =
            ProblemReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(stops)), "stops.csv", ReadOptions.Of(new() { Day = day }, beside));
        InstanceBuilder.Build(problem);
        return problem;
    }

    private static string Hours(IEnumerable<TimeWindow> windows) =>
        string.Join(',', windows.Select(window => $"{window.From / 3600}-{window.To / 3600}"));

    private static string Describe(Target stop)
    {
        string[] parts =
        [
            stop.Id, .. stop.Days, Hours(stop.Windows), .. stop.WindowsByDay.Select(day => $"{day.Key}={Hours(day.Value)}"),
            stop.Visits > 1 ? $"x{stop.Visits}" : "", string.Concat(stop.Patterns.Select(pattern => $"[{string.Join('+', pattern)}]")),
        ];
        return string.Join(' ', parts.Where(part => part != ""));
    }
}
