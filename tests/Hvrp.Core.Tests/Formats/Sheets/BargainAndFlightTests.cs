using static Hvrp.Tests.Formats.Sheets.Rules;

namespace Hvrp.Tests.Formats.Sheets;

public class BargainAndFlightTests
{
    [Theory]
    [InlineData("Shift|Lunch", "8:00-17:00|30 min", "", "van: 08:00-17:00, speed 50, break 30 10:45-13:45; a")]
    [InlineData("Break (min)|Break after (h)", "45|4.5", "", "van: speed 50, break 45 after 270; a")]
    [InlineData("Hourly rate|Overtime after (h)|Overtime rate per hour", "20|8|30", "",
        "van: speed 50, per km 0, per hour 20, overtime 480 at 10; a")]
    [InlineData("Overtime after (h)|Overtime premium per hour", "8|12", "", "van: speed 50, overtime 480 at 12; a")]
    [InlineData("Window|Late cost per min|Max late (min)", "", "9:00-10:00|2|15", "van: speed 50; a: 09:00-10:00, late 2, up to 15")]
    [InlineData("Do not send", "", "VAN", "van; a: not by van")]
    [InlineData("GVW (kg)|Max vehicle (t)", "7500|", "|18", "van: weighs 7500; a: limit 18000")]
    [InlineData("Flies|Altitude (ft)", "yes|", "|100", "van: flies; a: alt 30.48")]
    [InlineData("Turning radius (m)", "60", "", "van: turns; a")]
    [InlineData("Flight time (min)|Battery reserve (%)|Climb rate (m/s)", "20|25|3", "",
        "van: speed 50, battery 20, reserve 0.25, climbs 180, flies; a")]
    public void Each_rule_has_its_columns(string header, string van, string stop, string rules) =>
        AssertAre(rules, Read(Sheet(header, van, stop)));

    [Fact]
    public void A_lunch_is_due_only_when_out() => Assert.True(Read(Sheet("Lunch", "12:00-12:30", "")).Vehicles[0].Breaks[0].WhenOut);

    [Fact]
    public void Stops_are_related_by_names_and_groups() => AssertAre(
        "vehicle; a; b; c; SameVehicle a+c; Apart b+c; Order a+b",
        Read("Name,Lat,Lon,After,Same vehicle,Apart\nDepot,1,1,,,\na,2,2,,k,\nb,3,3,A,,q\nc,4,4,,k,q"));

    [Fact]
    public void A_row_that_names_its_destination_is_a_shipment() => AssertAre(
        "bus: holds 9 seats, speed 50; ship 3 seats [Oak] [Oak: 00:00-08:15] ride 19",
        Read(
            "Stop,Lat,Lon,Passengers,School,Bell,Max ride (min)\nYard,1,1,,,,\nHill,2,2,,,,\nOak,3,3,3,Hill,8:15,19",
            "Bus,Seats,Start,End\nbus,9,Yard,Hill",
            "School=destination; Bell=window.to"));

    [Fact]
    public void A_drone_flies_in_the_wind()
    {
        var problem = Read("Name,Lat,Lon\nHome,1,1\nmast,2,2", "Drone,Speed (m/s),Wind speed (km/h),Wind direction\nq,10,18,SW");

        Assert.True(problem.Vehicles[0].Travel.Flies);
        Assert.Equal(225, problem.Wind!.From);
        Assert.Equal(0.5, problem.Wind.Speed / problem.Vehicles[0].Speed!.Value, tolerance: 1e-9);
    }

    [Theory]
    [InlineData("Overtime after (h)", "8", "", "Overtime needs both")]
    [InlineData("Max ride (min)", "", "20", "Is for a shipment")]
    [InlineData("GVW (kg)|Max vehicle weight", "7500|", "|18", "What is the unit of \"Max vehicle weight\"")]
    [InlineData("After", "", "nobody", "must name one of the stops")]
    [InlineData("Wind speed (m/s)", "4", "", "The wind needs both")]
    [InlineData("Flight time (min)|Reserve (min)", "20|5", "", "Must be a share")]
    public void Half_a_rule_is_refused(string header, string van, string stop, string cause) =>
        AssertRefuses(cause, () => Read(Sheet(header, van, stop)));
}
