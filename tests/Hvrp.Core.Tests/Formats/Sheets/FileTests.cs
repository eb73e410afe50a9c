using System.Text;
using Hvrp.Model;
using static Hvrp.Tests.Formats.Sheets.Rules;

namespace Hvrp.Tests.Formats.Sheets;

public class FileTests
{
    private const string Kml = """
        <kml xmlns="http://www.opengis.net/kml/2.2"><Document>
        <Folder><name>Depots</name><Placemark><name>Yard</name><Point><coordinates>-1.55,53.8</coordinates></Point></Placemark></Folder>
        <Placemark><name>a</name><ExtendedData><Data name="Window"><value>9-12</value></Data></ExtendedData>
        <Point><coordinates> -1.5,53.83,0 </coordinates></Point></Placemark>
        <Placemark><LineString><coordinates>0,0 1,1</coordinates></LineString></Placemark></Document></kml>
        """;

    [Theory]
    [InlineData(
        "Order ID,Location Name,Address,Latitude,Longitude,Date,Duration,TW from,TW to,Weight,Volume,Priority,Vehicle Features,Email\n"
            + "O1,Bakery,1 Mill Lane,53.83,-1.5,03/02/2026,10,09:00,10:00,20,2,H,,a@example.com",
        "Name,Start Latitude,Start Longitude,Work Time From,Work Time To,Weight Capacity,Volume Capacity\nvan,53.8,-1.55,8:00,16:00,500,9",
        "van: 08:00-16:00, holds 500+9, speed 50; O1: 09:00-10:00, gets 20+2, service 10, priority 10")]
    [InlineData(
        "Recipient_Name,Recipient_Phone,Address_Line1,Postal_Code,Latitude,Longitude,completeAfter,completeBefore,Quantity,ServiceTime\n"
            + "Ann,+441134960000,1 Mill Lane,LS1,53.83,-1.5,03/23/2026 09:00,03/23/2026 10:00,2,5\nDepot,,,,53.8,-1.55,,,,",
        null,
        "vehicle: speed 50; Ann: 2026-03-23 09:00-2026-03-23 10:00, gets 2, service 5")]
    [InlineData(
        "Alias,Lat,Lng,Is Depot,Time Window Start,Time Window End,Time Window Start 2,Time Window End 2,Cube,Revenue,Sequence No,Color\n"
            + "Yard,53.8,-1.55,TRUE,7:00,18:00,,,0,0,0,\na,53.83,-1.5,FALSE,9:00,10:00,14:00,15:00,3,90,1,red",
        null,
        "vehicle: 07:00-18:00, speed 50; a: 09:00-10:00+14:00-15:00, gets 3")]
    [InlineData(
        "Company name,Latitude,Longitude,Earliest time,Latest time,Estimated time at stop,Package count,Driver\n"
            + "Main Warehouse,53.8,-1.55,,,,,\na,53.83,-1.5,9:00 AM,1:00 PM,5,2,Kim\nb,53.9,-1.5,,,5,1,Lee",
        null,
        "Kim: speed 50; Lee: speed 50; a: 09:00-13:00, gets 2 parcels, service 5, by Kim; b: gets 1 parcels, service 5, by Lee")]
    [InlineData(
        "Tourenplan KW 12\n\nArt;Kd.-Nr.;Kunde;Breite;Laenge;Anlieferung ab;Anlieferung bis;Paletten;Entladezeit (Min.);Bemerkung\n"
            + "Lager;;Halle;48,14;11,58;;;;;\nLieferung;17;Erle;48,17;11,63;08:00;12:00;2;15;Rampe\nSumme;;;;;;;2;15;",
        "Kennzeichen;Stellplätze;Geschwindigkeit (km/h);Arbeitszeit\nM-AB 1;6;45;7-16 Uhr",
        "M-AB 1: 07:00-16:00, holds 6 pallets, speed 45; Erle: 08:00-12:00, gets 2 pallets, service 15")]
    [InlineData(
        "Type;Nom;Coordonnées GPS;Poids (kg);Charge utile (t);Plage horaire;Priorité\n"
            + "Camionnette;Jumpy;48,85, 2,35;;1,2;;\nLivraison;Café;48,86 2,36;200;;9h-12h;haute",
        null,
        "Jumpy: holds 1.2 t, speed 50; Café: 09:00-12:00, gets 0.2 t, priority 10")]
    [InlineData(
        "Tipo;Nombre;Dirección;Latitud;Longitud;Nº de bultos;Capacidad;Desde;Hasta\n"
            + "Almacén;Central;;40,4;-3,7;;;;\nFurgoneta;F1;;;;;30;8:00;15:00\nCliente;Bar;Calle 1;40,5;-3,6;4;;9:00;11:00",
        null,
        "F1: 08:00-15:00, holds 30 parcels, speed 50; Bar: 09:00-11:00, gets 4 parcels")]
    [InlineData(
        "Soort;Naam;Breedtegraad;Lengtegraad;Gewicht;Laadvermogen;Openingstijden\n;;;;kg;kg;\n"
            + "Bestelbus;Bus 1;52,09;5,12;;1.200;\nKlant;Bakker;52,1;5,11;12,5;;08:00-12:00\nTotaal;;;;12,5;1.200;",
        null,
        "Bus 1: holds 1200 kg, speed 50; Bakker: 08:00-12:00, gets 12.5 kg")]
    [InlineData(
        "Name,Type,Lat,Lon,Time window,,Service\n,,deg,deg,from,to,[min]\nYard,Depot,53.8,-1.55,,,\na,Shop,53.83,-1.5,9:00,10:00,5",
        null,
        "vehicle: speed 50; a: 09:00-10:00, service 5")]
    [InlineData(
        "Order,Pickup lat,Pickup lon,Dropoff lat,Dropoff lon,Pickup window,Delivery window,Weight (kg),Pickup time (min)\n"
            + "A1,53.83,-1.5,53.9,-1.6,9-10,11-12,40,5\nA2,,,53.7,-1.6,,,10,",
        "Vehicle,Lat,Lon,Payload (kg),Weight (kg)\nvan,53.8,-1.55,500,2100",
        "van: holds 500 kg, speed 50; A2: gets 10 kg; ship 40 kg [A1: 09:00-10:00, service 5] [A1: 11:00-12:00]")]
    [InlineData(
        "Type,Name,Shipment,Lat,Lon,Load,Capacity\nVan,van,,53.8,-1.55,,9\nDelivery,b,S1,53.9,-1.6,-4,\nPickup,a,S1,53.83,-1.5,4,\n"
            + "Collection,c,,53.7,-1.5,2,",
        null,
        "van: holds 9; c: gives 2; ship 4 [a] [b]")]
    [InlineData(
        "Type,Order no,Lat,Lon\nDepot,,53.8,-1.55\nPickup,7,53.83,-1.5\nDrop-off,7,53.9,-1.6",
        null,
        "vehicle; ship [7] [7]")]
    [InlineData(
        "Type,Name,Lat,Lon,Range km,Service (min)\nDrone,d,53.8,-1.55,9,\nCharging station,pad,53.81,-1.5,,20\nWaypoint,a,53.83,-1.5,,",
        null,
        "d: speed 50, range 9, Range x 20 at 1, flies; a")]
    [InlineData(
        "Vehicles\nVehicle,Lat,Lon,Capacity\nvan,53.8,-1.55,9\n\nStops\nCustomer,Lat,Lon,Quantity\na,53.83,-1.5,2\na,53.9,-1.5,3",
        null,
        "van: holds 9; a: gets 2; a (2): gets 3")]
    [InlineData(
        "CUST NO.,XCOORD.,YCOORD.,DEMAND,READY TIME,DUE DATE,SERVICE TIME,type\n0,40,50,0,0,1236,0,depot\n1,45,68,10,912,967,90,",
        null,
        "vehicle: 0-1236; 1: 912-967, gets 10, service 90")]
    [InlineData(
        "Type,Name,Lat,Lon,Delivery date\nDepot,Yard,53.8,-1.55,\nStop,a,53.83,-1.5,02/03/2026\nStop,Total,53.9,-1.5,03/03/2026",
        null,
        "vehicle; a; Total")]
    public void A_list_as_dispatchers_and_their_tools_write_it_is_read(string stops, string? fleet, string rules) =>
        AssertAre(rules, Read(stops, fleet));

    [Theory]
    [InlineData("Lat|Lon", "53°49'48\"N|1°30'0\"W")]
    [InlineData("Lat|Lon", "N 53 49.8|W 001 30.0")]
    [InlineData("Lat|Lon", "53.83°|-1.5°")]
    [InlineData("Latitud|Longitud", "53,83 N|1,5 O")]
    [InlineData("GPS", "53.83 -1.5")]
    [InlineData("Location", "(53.83, -1.5)")]
    [InlineData("Lat/Lng", "53.83,-1.5")]
    [InlineData("Lon, Lat", "-1.5, 53.83")]
    [InlineData("Position", "1°30'W 53°49'48\"N")]
    [InlineData("WKT", "POINT (-1.5 53.83)")]
    [InlineData("Address", "https://maps.example/maps/@53.83,-1.5,15z")]
    [InlineData("X|Y|Lat|Lon", "433000|437000|53.83|-1.5")]
    public void A_position_is_read_as_maps_show_it(string header, string cells) => AssertAre(
        "van: at 53.8 -1.55; a: at 53.83 -1.5",
        Read($"Name|{header}\na|{cells}".Replace('|', '\t'), "Vehicle,Start\nvan,\"53.8, -1.55\""),
        withPlaces: true);

    [Fact]
    public void Vehicles_start_at_the_depot_that_they_name_and_keep_its_hours() => AssertAre(
        "v: at 2 2, to 3 3, 08:00-12:00, speed 50; a: at 4 4",
        Read("Type,Name,Lat,Lon,Hours\nDepot,North,1,1,\nDepot,South,2,2,8-18\nEnd,Garage,3,3,\nStop,a,4,4,",
            "Van,Depot,Shift\nv,south,6-12"),
        withPlaces: true);

    [Theory]
    [InlineData("Name,Lat,Lon\na,53.8,-1.5", null, "There is no depot")]
    [InlineData("a,53.8,-1.5\nb,53.9,-1.5", null, "The first row has \"a\", \"53.8\", \"-1.5\"")]
    [InlineData("Name,Address,Lat,Lng\na,1 Mill Lane,,", "Van,Lat,Lon\nv,1,1", "no sure position: \"1 Mill Lane\"")]
    [InlineData("Name,Street,Lat,Lng\na,Mill Lane,,\nb,,1,1", "Van,Lat,Lon\nv,1,1",
        "line 2 (id \"a\"): This address has no sure position")]
    [InlineData("Name,Lat,Lon\na,1.5 W,53.8 N", "Van,Lat,Lon\nv,1,1", "\"1.5 W\" is a longitude")]
    [InlineData("Name,Lat,Lon\na,53.8 N,1.5 O", "Van,Lat,Lon\nv,1,1", "O may be east or west")]
    [InlineData("Name,Lat,Lon\na,1,1", "Van,Lat,Lon,Capacity\nv,1,1,-5", "fleet.csv, line 2, column \"Capacity\" (id \"v\"): Must not be")]
    [InlineData("<!DOCTYPE kml [<!ENTITY a SYSTEM \"secret.txt\">]><kml>&a;</kml>", null, "XML with a DOCTYPE is not read")]
    [InlineData("<kml><NetworkLink><Link><href>more.kml</href></Link></NetworkLink></kml>", null, "not fetched")]
    [InlineData("<gpx><trk/></gpx>", null, "The file has no points")]
    public void An_error_quotes_what_it_found_and_names_the_cause(string stops, string? fleet, string cause) =>
        AssertRefuses(cause, () => Read(stops, fleet));

    [Theory]
    [InlineData(Kml)]
    [InlineData("""
        <gpx><wpt lat="53.8" lon="-1.55"><name>Home</name></wpt>
        <wpt lat="53.83" lon="-1.5"><time>2026-03-02T09:00:00Z</time><name>a</name>
        <extensions><window>9-12</window></extensions></wpt></gpx>
        """)]
    [InlineData("""
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"role": "depot", "lat": 53.8}, "geometry": {"type": "Point", "coordinates": [-1.55, 53.8]}},
          {"type": "Feature", "id": "a", "properties": {"windows": [["09:00", "12:00"]], "marker-color": "#f00"},
           "geometry": {"type": "Point", "coordinates": [-1.5, 53.83, 40]}}]}
        """)]
    public void A_maps_points_are_rows(string file) =>
        AssertAre("vehicle: at 53.8 -1.55, speed 50; a: at 53.83 -1.5, 09:00-12:00", Read(file), withPlaces: true);

    [Fact]
    public void A_packed_map_is_read_and_its_lines_are_named_in_a_warning() =>
        Inputs.AssertWarned("Only points and polygons are read, not \"LineString\"",
            Inputs.Read(Workbooks.Zip(new() { ["doc.kml"] = Kml })));

    [Fact]
    public void A_workbooks_time_cells_and_sheets_in_German_are_read() => AssertAre(
        "v: 22:00-06:00 +1d, speed 50; a: 23:00-02:00 +1d, service 15",
        Inputs.Read(Workbooks.Of(
            $"Aufträge\nKunde,Lat,Lon,von,bis,Dauer\na,53.83,-1.5,{Time(23)},{Time(26)},{Time(0.25)}",
            $"Fahrzeuge\nName,Beginn,Ende\nv,{Time(22)},{Time(6)}",
            "Depot\nName,Lat,Lon\nHalle,53.8,-1.55")));

    [Fact]
    public void A_file_with_vehicles_keeps_them() =>
        Inputs.AssertWarned("\"fleet.csv\" is not used", Read(Sheet("", "", ""), "Van,Lat,Lon\nv,1,1"));

    [Theory]
    [InlineData("lat", "lon", "0", "0", "targets[1] (id \"b\"): The position 0, 0")]
    [InlineData("lat", "lon", "-1.52", "53.76", "targets[1] (id \"b\"): Latitude -1.52 and longitude 53.76 are far from all others")]
    [InlineData("y", "x", "53.76", "-1.52", "look like degrees")]
    [InlineData("y", "x", "90", "-1.52", "Rounding makes short legs 0")]
    [InlineData("lat", "lon", "48.85", "2.35", null)]
    public void A_sure_mistake_in_a_place_gets_a_warning(string north, string east, string first, string second, string? warning)
    {
        var problem = Inputs.Read($$"""
            { "vehicles": [{ "id": "v", "depot": { "{{north}}": 53.81, "{{east}}": -1.55 } }],
              "targets": [
                { "id": "a", "{{north}}": 53.83, "{{east}}": -1.5 }, { "id": "b", "{{north}}": {{first}}, "{{east}}": {{second}} },
                { "id": "c", "{{north}}": 53.77, "{{east}}": -1.6 }] }
            """);

        var warnings = InstanceBuilder.Build(problem, new() { Rounding = first == "90" ? Rounding.Nearest : null }).Problem.Warnings;

        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, given => Assert.Contains(warning!, given, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_plan_that_drives_a_routers_mark_for_no_way_gets_a_warning()
    {
        const string File = """
            { "vehicles": [{ "id": "v", "depot": { "index": 0 } }], "targets": [{ "id": "a", "index": 1 }],
                "matrix": [[0, 4294967295], [5, 0]] }
            """;

        var result = (await Solver.SolveAsync(Inputs.Read(Encoding.UTF8.GetBytes(File)), new() { Iterations = 100 })).Result;

        Assert.Contains("from its depot to \"a\", where the matrix has 4294967295", Assert.Single(result.Warnings),
            StringComparison.Ordinal);
    }

    private static string Time(double hours) => FormattableString.Invariant($"@s=\"2\"><v>{hours / 24}</v>");
}
