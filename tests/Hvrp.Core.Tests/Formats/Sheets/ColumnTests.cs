using Hvrp.Formats.Columns;
using Hvrp.Formats.Sheets.Evidence;
using Hvrp.Model;
using static Hvrp.Tests.Formats.Sheets.Rules;

namespace Hvrp.Tests.Formats.Sheets;

public class ColumnTests
{
    [Theory]
    [InlineData("Range (miles)", "10", "range 16.093")]
    [InlineData("max_distance_km", "15", "range 15")]
    [InlineData("maxDistanceKm", "15", "range 15")]
    [InlineData("Max km", "15", "range 15")]
    [InlineData("Range", "5000 ft", "range 1.524")]
    [InlineData("Reichweite in km", "15", "range 15")]
    [InlineData("Autonomie [km]", "15", "range 15")]
    [InlineData("Range|Speed mph", "10|30", "speed 48.28, range 16.093")]
    [InlineData("Speed (knots)", "10", "speed 18.52")]
    [InlineData("Speed", "40 km/h", "speed 40")]
    [InlineData("Avg. speed kph", "40", "speed 40")]
    [InlineData("Snelheid (km/u)", "40", "speed 40")]
    [InlineData("Velocidad media km/h", "40", "speed 40")]
    [InlineData("Max hours", "8", "speed 50, duration 480")]
    [InlineData("Working hours", "7.5", "speed 50, duration 450")]
    [InlineData("Working hours", "8:00-16:00", "08:00-16:00, speed 50")]
    [InlineData("Shift length", "8h", "speed 50, duration 480")]
    [InlineData("Max duration", "1h30", "speed 50, duration 90")]
    [InlineData("Max route time", "1 h 30 min", "speed 50, duration 90")]
    [InlineData("Battery life (min)", "25", "speed 50, battery 25")]
    [InlineData("Max. Arbeitszeit (Std.)", "8", "speed 50, duration 480")]
    [InlineData("Max driving time (h)", "4.5", "speed 50, driving 270")]
    [InlineData("Shift", "10pm - 6am", "22:00-06:00 +1d, speed 50")]
    [InlineData("Start time|End time", "8:00 AM|5:00 PM", "08:00-17:00, speed 50")]
    [InlineData("Schichtbeginn|Schichtende", "7.30|16.00", "07:30-16:00, speed 50")]
    [InlineData("Available from", "09:00", "09:00-, speed 50")]
    [InlineData("Cost per mile|Fixed cost", "$1.609344|$20", "fixed 20, per km 1")]
    [InlineData("Cost/km (€)|Cost per day", "0.5|€ 20", "fixed 20, per km 0.5")]
    [InlineData("€/km|€/h", "0.5|30", "speed 50, per km 0.5, per hour 30")]
    [InlineData("Cost per km|Hourly rate", "£0.45|£18", "speed 50, per km 0.45, per hour 18")]
    [InlineData("Kosten pro km|Stundensatz|Fixkosten", "0,45|18|20", "speed 50, fixed 20, per km 0.45, per hour 18")]
    [InlineData("Coût par heure", "30", "speed 50, per km 0, per hour 30")]
    [InlineData("Break", "12:00-12:30", "speed 50, break 30 12:00-12:00")]
    [InlineData("Break start|Break end|Break duration", "12:00|14:00|45", "speed 50, break 45 12:00-13:15")]
    [InlineData("Lunch (min)", "30", "speed 50, break 30 after 360")]
    [InlineData("Pause 1|Pause 2", "12:00-12:30|9:00-9:15", "speed 50, break 15 09:00-09:00+30 12:00-12:00")]
    [InlineData("Shift|Break", "22:00-06:00|02:00-02:30", "22:00-06:00 +1d, speed 50, break 30 02:00 +1d-02:00 +1d")]
    [InlineData("Max trips|Reload time (min)", "3|20", "speed 50, Load x2 20 at 0")]
    [InlineData("Reload", "yes", "Load x 0 at 0")]
    [InlineData("Range km|Battery swap (min)", "9|5", "speed 50, range 9, Range x 5 at 0")]
    [InlineData("Number of vans|Max stops|Return to depot", "3|12|nein", "stops 12, copies 3, open")]
    [InlineData("Round trip", "0", "open")]
    [InlineData("Top speed (km/h)", "40", "speed 40")]
    [InlineData("First stops", "a", "first a")]
    [InlineData("Tail lift|Skills", "yes|keys", "has taillift+keys")]
    public void A_vehicle_has_a_column_for_each_rule(string header, string cells, string rules) =>
        AssertAre($"van: {rules}; a", Read(Sheet(header, cells, "")));

    [Theory]
    [InlineData("Time window", "9am-12pm", "09:00-12:00")]
    [InlineData("Opening hours", "9-5", "09:00-17:00")]
    [InlineData("Window", "1-3pm", "13:00-15:00")]
    [InlineData("Delivery slot", "9:00 AM – 11:30 AM", "09:00-11:30")]
    [InlineData("Delivery time", "9:00 to 10:00", "09:00-10:00")]
    [InlineData("Hours", "08:00-12:00, 14:00-18:00", "08:00-12:00+14:00-18:00")]
    [InlineData("Window", "0900-1130", "09:00-11:30")]
    [InlineData("Window", "between 9 and noon", "09:00-12:00")]
    [InlineData("Window", "before 10:30", "00:00-10:30")]
    [InlineData("Window", "after 2pm", "14:00-")]
    [InlineData("Window", "PM", "12:00-00:00 +1d")]
    [InlineData("Window", "23:00-01:00", "23:00-01:00 +1d")]
    [InlineData("Appointment", "10:15", "10:15-10:15")]
    [InlineData("Deadline", "12:00", "00:00-12:00")]
    [InlineData("Deliver by", "12:00", "00:00-12:00")]
    [InlineData("Earliest|Latest", "9|12", "09:00-12:00")]
    [InlineData("Earliest arrival|Latest arrival", "9:00|12:00", "09:00-12:00")]
    [InlineData("Opens|Closes", "0.375|0.5", "09:00-12:00")]
    [InlineData("tw_start|tw_end", "09:00:00|12:00:00", "09:00-12:00")]
    [InlineData("From 1|To 1|From 2|To 2", "8:00|9:00|14:00|15:00", "08:00-09:00+14:00-15:00")]
    [InlineData("Ready time (min)|Due time (min)", "540|600", "32400-36000")]
    [InlineData("Start|End", "2026-03-02 09:00|2026-03-03 10:00", "2026-03-02 09:00-2026-03-03 10:00")]
    [InlineData("Start|End", "2026-03-02T09:00:00+01:00|2026-03-02T10:00:00+01:00", "2026-03-02 09:00-2026-03-02 10:00")]
    [InlineData("Date|From|To", "23/03/2026|9:00|10:00", "2026-03-23 09:00-2026-03-23 10:00")]
    [InlineData("From|To", "3/2/2026 9:00 AM|3/2/2026 1:00 PM", "09:00-13:00")]
    [InlineData("Lieferzeitfenster", "8.30 bis 12 Uhr", "08:30-12:00")]
    [InlineData("Zeitfenster von|Zeitfenster bis|Standzeit", "8:00|12:00|10", "08:00-12:00, service 10")]
    [InlineData("Créneau de livraison|Temps d'arrêt", "de 9h à 12h30|10", "09:00-12:30, service 10")]
    [InlineData("Heure de début|Heure de fin|Durée (mn)", "9h|12h|10", "09:00-12:00, service 10")]
    [InlineData("Franja horaria|Tiempo de servicio", "de 9 a 12|10", "09:00-12:00, service 10")]
    [InlineData("Hora inicio|Hora fin", "9:00|12:00", "09:00-12:00")]
    [InlineData("Tijdvenster|Lostijd", "9.00 - 12.00 uur|10", "09:00-12:00, service 10")]
    [InlineData("Van|Tot", "9:00|12:00", "09:00-12:00")]
    [InlineData("Service time|Parking time", "0:10|90 s", "service 10, setup 1.5")]
    [InlineData("Minutes on site", "10", "service 10")]
    [InlineData("Stop duration", "10m", "service 10")]
    [InlineData("Service (mm:ss)", "10:30", "service 10.5")]
    [InlineData("Release time", "11:00", "released 11:00")]
    public void A_stop_has_its_times_as_people_write_them(string header, string cells, string rules) =>
        AssertAre($"van: speed 50; a: {rules}", Read(Sheet(header, "", cells)));

    [Theory]
    [InlineData("Max Load (t)|Weight kg", "1.2|", "|300", "van: holds 1.2 t; a: gets 0.3 t")]
    [InlineData("Capacity|Weight", "500 kg|", "|100 lbs", "van: holds 500 kg; a: gets 45.4 kg")]
    [InlineData("Capacity|Pallets", "6|", "|2 pallets", "van: holds 6 pallets; a: gets 2 pallets")]
    [InlineData("Max weight|Max volume (m³)|Volume (l)|Kg", "500|8||", "||500|20", "van: holds 500 kg+8 m3; a: gets 20 kg+0.5 m3")]
    [InlineData("Max barrels|Barrels", "9|", "|2", "van: holds 9 barrels; a: gets 2 barrels")]
    [InlineData("Pallets", "6", "2", "van: holds 6 pallets; a: gets 2 pallets")]
    [InlineData("Max parcels|No. of pieces|Parcel no", "9||", "|2|88123", "van: holds 9 parcels; a: gets 2 parcels")]
    [InlineData("Payload|Delivery kg|Pickup kg", "500||", "|20|30", "van: holds 500 kg; a: gets 20 kg, gives 30 kg")]
    [InlineData("Priority|Penalty (€)", "|", "High|40", "van; a: priority 10, prize 40")]
    [InlineData("Priorität|Fahrer", "|Kim", "70|kim", "van; a: priority 70, by van")]
    [InlineData("Refrigerated", "yes", "x", "van: has cooling; a: needs cooling")]
    [InlineData("Window|Service|Capacity", "n/a||unlimited", "any time|-|", "van; a")]
    [InlineData("Shift|Window", "22:00-06:00|", "|01:00-02:00", "van: 22:00-06:00 +1d, speed 50; a: 01:00 +1d-02:00 +1d")]
    public void Stops_and_vehicles_are_read_together(string header, string van, string stop, string rules) =>
        AssertAre(rules, Read(Sheet(header, van, stop)));

    [Theory]
    [InlineData("Slot B7x", "", "9:00", "Its cells are clock times")]
    [InlineData("Max height", "3", "", "Hvrp has no rule for heights")]
    [InlineData("Gantry (m)", "", "3", "Its unit, m, is that of a rule")]
    [InlineData("costperdrop", "3", "", "Its name sounds like a rule")]
    [InlineData("Net", "", "3 kg", "Its unit, kg, is that of a rule")]
    [InlineData("capacty", "500", "", "Its name is close to capacity")]
    [InlineData("Optional", "", "yes", "What is \"Optional\"")]
    [InlineData("Pickup address", "", "1 Mill Lane", "This address has no sure position")]
    [InlineData("Speed|Window", "40|", "|9:00-10:00", "The unit of the speed \"40\" cannot be told")]
    [InlineData("Range (kg)", "5", "", "kg is no unit for the longest distance")]
    [InlineData("Range", "5 furlongs", "", "\"furlongs\" is no unit")]
    [InlineData("Window", "", "14:00-13:00", "Ends at 13:00, before it starts at 14:00")]
    [InlineData("Window", "", "9:00-10:75", "\"9:00-10:75\" is not a time")]
    [InlineData("Window", "", "summer 9:00-17:00", "is not a time")]
    [InlineData("From|To", "", "480|580", "need their unit in the header")]
    [InlineData("Service (min)", "", "1:30", "may be hours and minutes, or minutes and seconds")]
    [InlineData("Capacity (kg)|Pallets", "500|", "|2", "matches no capacity")]
    [InlineData("Capacity|Weight|Pallets", "500||", "|20|2", "It is not clear whether \"Capacity\" limits the load")]
    [InlineData("Cost per km|Fixed cost", "€1|$20", "", "Currencies are not converted")]
    [InlineData("Break start", "12:00", "", "A break needs a duration")]
    [InlineData("Driver", "", "Kim", "No vehicle has the id \"Kim\"")]
    public void What_looks_like_a_rule_and_cannot_be_kept_is_refused(string header, string van, string stop, string cause) =>
        AssertRefuses(cause, () => Read(Sheet(header, van, stop)));

    [Theory]
    [InlineData("Delivery notes", "ring before 9:00")]
    [InlineData("Lastname", "Lee")]
    [InlineData("Price", "4.50")]
    [InlineData("Phone", "0113 496 0000")]
    [InlineData("House no", "9-12")]
    [InlineData("Order value (€)", "120")]
    [InlineData("Order date", "2026-03-01")]
    [InlineData("Created at", "2026-03-01 09:12")]
    [InlineData("Service", "Express")]
    [InlineData("Altitude (m)", "40")]
    [InlineData("Straße", "Hauptstr. 4")]
    [InlineData("Code postal", "75001")]
    public void The_users_own_columns_pass_through(string header, string cell)
    {
        var problem = Read(Sheet(header, "", cell));

        AssertAre("van; a", problem);
        Assert.Equal(cell, problem.Targets[0].Data?.GetProperty(header).GetString());
    }

    [Theory]
    [InlineData("Service|Window", "", "10|9:00-10:00", "Durations without a unit are read as minutes: \"Service\"")]
    [InlineData("Window", "", "9:00-10:00", "50 km/h")]
    [InlineData("Capacity", "500", "", "The capacity has no effect")]
    [InlineData("Max kg|Max pallets|Weight", "500|4|", "||20", "The capacity in pallets has no effect")]
    [InlineData("Max kg|Weight|Pallets", "500||", "|20|2", "The load \"Pallets\" has no effect")]
    [InlineData("Range", "15", "", "\"Range\" has no unit and is read as km")]
    public void What_is_assumed_or_idle_is_said(string header, string van, string stop, string warning) =>
        Inputs.AssertWarned(warning, InstanceBuilder.Build(Read(Sheet(header, van, stop))).Problem);

    [Fact]
    public void The_user_can_say_what_columns_mean_and_sees_how_they_were_read()
    {
        string sheet = Sheet("Größe|Tempo|Net|Max height|Stay", "0.5|30||3|", "||300||5");

        var problem = Read(sheet, columns: "gr%C3%B6%C3%9Fe=capacity t; Tempo=speed mph; Net=demand kg; Max height=data");

        AssertAre("van: holds 0.5 t, speed 48.28; a: gets 0.3 t, service 5", problem);
        Assert.Equal(
            ["kind ", "id ", "lat ", "lon ", "capacity t", "speed mph", "demand kg", "data ", "service min"],
            problem.Columns.Select(column => $"{column.Meaning} {column.Unit}"));
        Assert.DoesNotContain(problem.Warnings, warning => warning.Contains("Max height", StringComparison.Ordinal));
        Assert.Equal(9, Assert.Throws<InvalidProblemException>(() => Read(sheet)).Columns.Count);
    }

    [Theory]
    [InlineData(false, "id", "targetid stopid jobid customerid siteid name targetname customername label stoplabel target job customer")]
    [InlineData(false, "requires", "requires required requirements needs skills capabilities sensors sensor")]
    [InlineData(false, "demand", "demand delivery load quantity demandkg")]
    [InlineData(false, "service", "service servicetime serviceduration")]
    [InlineData(false, "window.to", "twto timewindowend duetime")]
    [InlineData(true, "id", "vehicleid id name vehiclename vehiclelabel vehicle")]
    [InlineData(true, "x", "x depotx startx starteasting")]
    [InlineData(true, "end.lon", "endlon endlng endlong endlongitude")]
    [InlineData(true, "returns", "returns return returntodepot roundtrip")]
    [InlineData(true, "turnRadius", "turnradius turningradius travelturnradius")]
    [InlineData(true, "costPerUnit", "costperunit costperdistance travelcostperunit costperkm")]
    [InlineData(true, "maxDistance", "maxdistance maximumdistance maxrange range")]
    [InlineData(true, "maxDuration", "maxduration maximumduration maxtime")]
    [InlineData(true, "maxStops", "maxstops maximumstops maxtasks")]
    public void A_name_is_known_without_gaps_between_its_words(bool ofVehicles, string meaning, string names) => Assert.All(
        names.Split(' '),
        name => Assert.Equal(meaning, Headers.Match(new(0, name), ofVehicles ? Side.Vehicle : Side.Stop)?.Meaning.Name));

    [Fact]
    public void Units_that_agree_are_not_converted()
    {
        var problem = Read("kind,id,x,y,speed (km/h),range (km),service (h)\nvehicle,van,0,0,40,90,\ntarget,a,3,4,,,0.25");

        Assert.Equal((40, 90, 0.25), (problem.Vehicles[0].Speed, problem.Vehicles[0].MaxDistance, problem.Targets[0].Service));
        Assert.Equal((1000, 3600), (problem.Units.MetresPerDistance, problem.Units.SecondsPerTime));
    }
}
