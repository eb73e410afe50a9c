using System.Text.Json;
using Hvrp.Formats;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using static Hvrp.Tests.Formats.Sheets.Rules;

namespace Hvrp.Tests.Formats.Sheets;

/// <summary>Each column and row is understood, plainly a note, or a question.</summary>
public class QuestionTests
{
    private const string Van = "Van,Lat,Lon,Capacity (kg)\nv,1,1,500";

    [Theory]
    [InlineData("Kegs", "2", "3", "Kegs", "7", "v: holds 7 kegs; a: gets 2 kegs; b: gets 3 kegs")]
    [InlineData("No. of kegs", "2", "3", "Max kegs", "7", "v: holds 7 kegs; a: gets 2 kegs; b: gets 3 kegs")]
    [InlineData("Zone", "North", "", "Zone", "north", "v: has Zone: north; a: needs Zone: north; b")]
    [InlineData("Crane", "yes", "no", "Crane", "yes", "v: has Crane; a: needs Crane; b")]
    [InlineData("Crane", "yes", "no", "Equipment", "Crane", "v: has Crane; a: needs Crane; b")]
    [InlineData("Trade", "gas", "Oil", "Qualifications", "Gas/Oil", "v: has Gas/Oil+Gas+Oil; a: needs Gas; b: needs Oil")]
    [InlineData("Alkaa,Loppuu", "9:00,10:00", "11:00,12:00", "Aamu,Ilta", "8:00,16:00",
        "v: 08:00-16:00, speed 50; a: 09:00-10:00; b: 11:00-12:00")]
    [InlineData("Weight,WUn", "1.5,TO", "20,KG", "Payload (kg)", "2000", "v: holds 2000 kg; a: gets 1500 kg; b: gets 20 kg")]
    [InlineData("Status", "Open", "Cancelled", "Status", "Active", "v; a")]
    [InlineData("Collect from,Driver notes", "9:00,Ring", "2026-03-02 10:00:00 -0500,", "Phone", "1",
        "v: speed 50; a: 2026-03-02 09:00-; b: 2026-03-02 10:00-")]
    [InlineData("Peso,Horário", "12,das 9 às 12", "3,", "Capacidade", "20", "v: holds 20, speed 50; a: 09:00-12:00, gets 12; b: gets 3")]
    public void Structure_is_read_without_a_question(string header, string a, string b, string fleetHeader, string van, string rules)
    {
        var problem = Read($"Name,Lat,Lon,{header}\na,2,2,{a}\nb,3,3,{b}", $"Van,Lat,Lon,{fleetHeader}\nv,1,1,{van}");

        AssertAre(rules, problem);
        Assert.Empty(problem.Reading.Questions);
    }

    [Fact]
    public void A_language_without_words_gets_a_plan_and_one_question()
    {
        var problem = Read("Asiakas,Leveys,Pituus,Auki,Kiinni\nKoivu,60.171,24.941,9:00,12:00", new SolveOptions { Depot = "60.2,24.9" });

        AssertAre("vehicle: at 60.2 24.9, speed 50; Koivu: at 60.171 24.941, 09:00-12:00", problem, withPlaces: true);
        Assert.StartsWith("Which is the latitude", Assert.Single(problem.Reading.Questions).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Weight (kg),Temp", "5,Chilled", "5,Ambient", "only a note", "v: holds 500 kg; a: gets 5 kg; b: gets 5 kg")]
    [InlineData("Empties to collect", "2", "3", "load to collect", "v: holds 500 kg; a: gives 2 kg; b: gives 3 kg")]
    [InlineData("Priority", "1", "3", "1 comes first", "v: holds 500 kg; a: priority 3; b: priority 1")]
    [InlineData("Status", "Open", "Query", "\"Query\" stays behind", "v: holds 500 kg; a")]
    [InlineData("Credit hold", "", "X", "they go", "v: holds 500 kg; a; b")]
    [InlineData("Men required", "1", "2", "plan without it", "v: holds 500 kg; a; b")]
    public void Each_ready_answer_ends_its_question(string header, string a, string b, string label, string rules)
    {
        string stops = $"Name,Lat,Lon,{header}\na,2,2,{a}\nb,3,3,{b}";
        var question = Assert.Single(QuestionsOf(() => Read(stops, Van)));
        Problem Answered(QuestionChoice choice) => Read(stops, SheetOptions.With(new(), choice), Beside(SideRole.Vehicles, Van));

        AssertAre(rules, Answered(question.Choices.Single(choice => choice.Label == label)));
        Assert.All(question.Choices, choice =>
            Assert.DoesNotContain(QuestionsOf(() => Answered(choice)), again => again.Text == question.Text));
    }

    [Fact]
    public async Task A_column_that_is_not_understood_is_named_in_the_result_or_strictly_refused()
    {
        const string Stops = "Name,Lat,Lon,Trade,Phone,Tier\nDepot,1,1,,,\na,2,2,Gas,0113 496 0000,1\nb,3,3,Oil,,2";

        var result = (await Solver.SolveAsync(Read(Stops, columns: "Tier=data"), new() { Iterations = 10, Threads = 1 })).Result;

        Assert.Equal(["Trade"], result.Ignored);
        Assert.Equal("Trade", Assert.Single(result.Questions).About);
        AssertRefuses("What is \"Trade\"", () => Read(Stops, new SolveOptions { Strict = true }));
    }

    [Theory]
    [InlineData("Name,Lat,Lon,Make\na,2,2,Otis\nb,3,3,Kone", "Van,Lat,Lon,Makes\nv,1,1,Otis\nw,1,1,Kone", "Make")]
    [InlineData("Name,X,Y\na,16.3692,48.2031\nb,16.3920,48.2190", "Van,X,Y\nv,16.3738,48.2082", "X")]
    [InlineData("Name,Type,Lat,Lon\na,Collection,2,2\nb,Exchange,3,3", Van, "Type")]
    [InlineData("Name,Lat,Lon,Samples ready,Lab cut-off\na,2,2,11:00,13:00", Van, "Samples ready")]
    [InlineData("Name,Lat,Lon,Scooter\na,2,2,s-1001", Van, "Scooter")]
    [InlineData("Name,Lat,Lon,Key held\na,2,2,Y", Van, "Key held")]
    public void What_would_be_read_on_a_guess_is_asked_about(string stops, string fleet, string about) =>
        Assert.Contains(QuestionsOf(() => Read(stops, fleet)), question => question.About == about);

    [Theory]
    [InlineData("Name,Lat,Lon,Kg\nBakery,1,1,5\nPost Office,2,2,7")]
    [InlineData("Name,Lat,Lon\nSmiths Garage,1,1\nCrown Care Home,2,2")]
    [InlineData("Name,Lat,Lon\nHome Depot,1,1\nBakery,2,2")]
    [InlineData("Type,Name,Lat,Lon,Kg\nOffice,Lawyers,1,1,5\nShop,Bakery,2,2,7")]
    public void A_word_in_a_name_makes_no_depot(string stops) => Assert.Equal("depot", Assert.Single(QuestionsOf(() => Read(stops))).About);

    [Theory]
    [InlineData("b", "vehicle: at 3 3; a: at 2 2")]
    [InlineData("-1.5, 4", "vehicle: at -1.5 4; a: at 2 2; b: at 3 3")]
    public void The_depot_is_a_row_or_a_position(string depot, string rules) =>
        AssertAre(rules, Read("Name,Lat,Lon\na,2,2\nb,3,3", new SolveOptions { Depot = depot }), withPlaces: true);

    [Fact]
    public void Depots_may_stand_in_a_file_of_their_own() => AssertAre(
        "v: at 5 5; a: at 2 2",
        Read("Name,Lat,Lon\na,2,2", new SolveOptions(), Beside(SideRole.Vehicles, "Van,Depot\nv,South"),
            Beside(SideRole.Depots, "Depot,Lat,Lon\nNorth,4,4\nSouth,5,5")),
        withPlaces: true);

    [Fact]
    public void Faults_of_rows_come_in_their_order_and_before_there_is_a_depot() => Assert.Equal(
        ["depot", "line 2", "line 3"],
        Assert.Throws<InvalidProblemException>(() => Read("Name,Lat,Lon,Kg\na,2,2,-5\nb,53.8O,3,1")).Errors.Select(error =>
            error.Where.Split(',')[0]));

    [Theory]
    [InlineData("Round=Mon|tue", "v; a; b")]
    [InlineData("Round!=Mon", "v; b; c")]
    [InlineData("Round=", "v; c")]
    public void Only_some_rows_are_planned(string only, string rules)
    {
        var problem = Read("Name,Lat,Lon,Round\nDepot,1,1,\na,2,2,Mon\nb,3,3,Tue\nc,4,4,", new SolveOptions { Only = only },
            Beside(SideRole.Vehicles, "Van,Phone\nv,1"));

        AssertAre(rules, problem);
        Assert.Empty(problem.Reading.Ignored);
    }

    [Theory]
    [InlineData("", "v: holds 500 kg; a: gets 5 kg")]
    [InlineData("n/a", "v: holds 500 kg; a: gets 5 kg")]
    [InlineData("unlimited", "v: holds 500 kg; w; a: gets 5 kg")]
    public void A_vehicle_has_no_limit_only_if_it_says_so(string capacity, string rules) =>
        AssertAre(rules, Read("Name,Lat,Lon,Kg\na,2,2,5", $"{Van}\nw,1,1,{capacity}"));

    [Theory]
    [InlineData("", "v: holds 500 kg; 7: gets 10 kg, service 5; 8: gets 1 kg, service 5")]
    [InlineData("Kg=order.demand", "v: holds 500 kg; 7: gets 5 kg, service 5; 8: gets 1 kg, service 5")]
    public void The_lines_of_an_order_are_one_stop(string columns, string rules) => AssertAre(
        rules, Read("Order no,Lat,Lon,Kg,Service\n7,2,2,5,5\n8,3,3,1,5\n7,2,2,5,5", Van, columns));

    [Theory]
    [InlineData("Lon,Name,Lat,Trade,Note", 0)]
    [InlineData("Lon,Name,Lat,Craft,Note", 1)]
    public void Saved_answers_are_found_by_the_headers(string header, int questions)
    {
        var file = """{ "answers": [{ "headers": ["Name", "Lat", "Lon", "Trade"], "columns": { "Trade": "data" } }] }"""u8;
        var saved = OptionText.ReadJson(new MemoryStream(file.ToArray()), "options.json");

        Assert.Equal(questions, Read($"{header}\n1,Depot,1,,\n2,a,2,Gas,", saved).Reading.Questions.Count);
    }

    [Fact]
    public async Task A_result_that_was_made_by_headers_alone_still_verifies()
    {
        const string Stops = "Name,Lat,Lon,Cages,Status\na,2,2,9,Cancelled\nb,3,3,9,Open";
        const string Fleet = "Van,Lat,Lon,Cages,Lunch\nv,1,1,5,12:00-12:30";
        var earlier = new ReadOptions
        {
            Beside = [Beside(SideRole.Vehicles, Fleet)],
            Earlier = new(new HashSet<string> { "Cages", "Status" }, new HashSet<string> { "Cages" }),
        };
        var then = ProblemReader.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Stops)), "upload.csv", earlier);
        var solution = await Solver.SolveAsync(then, new() { Iterations = 10, Threads = 1 });

        Assert.Equal(2, solution.Result.Routes[0].Stops.Count);
        Assert.Empty(Verifier.Verify(Read(Stops, Fleet), new(solution.Result with { ReadAs = null }, solution.Certificate)));
        Assert.NotEmpty(Verifier.Verify(Read(Stops, Fleet), solution));
    }

    [Fact]
    public void A_packed_maps_main_file_is_read_and_not_its_attachment()
    {
        static string Kml(string name) => "<kml><Placemark><name>Depot</name><Point><coordinates>1,1</coordinates></Point></Placemark>"
            + $"<Placemark><name>{name}</name><Point><coordinates>2,2</coordinates></Point></Placemark></kml>";

        AssertAre("vehicle; main", Inputs.Read(Workbooks.Zip(new() { ["files/extra.kml"] = Kml("extra"), ["doc.kml"] = Kml("main") })));
    }

    [Fact]
    public void Garmins_extensions_are_notes()
    {
        var problem = Read("""
            <gpx xmlns:g="http://www.garmin.com/xmlschemas/GpxExtensions/v3"><wpt lat="1" lon="1"><name>Home</name></wpt>
            <wpt lat="2" lon="2"><name>a</name><extensions><g:WaypointExtension><g:Proximity>50</g:Proximity>
            <g:DisplayMode>SymbolAndName</g:DisplayMode><g:CreationTime>2026-03-02T09:00:00Z</g:CreationTime>
            </g:WaypointExtension></extensions></wpt></gpx>
            """);

        AssertAre("vehicle; a", problem);
        Assert.Equal("[]", JsonSerializer.Serialize(problem.Reading.Questions));
    }

    internal static IReadOnlyList<Question> QuestionsOf(Func<Problem> read)
    {
        try
        {
            return read().Reading.Questions;
        }
        catch (InvalidProblemException refusal)
        {
            return refusal.Questions;
        }
    }
}
