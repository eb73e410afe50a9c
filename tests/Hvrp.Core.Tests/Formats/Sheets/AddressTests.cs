using System.Text;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets;
using Hvrp.Roads.Geocoding;
using Hvrp.Tests.Support;
using static Hvrp.Tests.Formats.Sheets.Rules;

namespace Hvrp.Tests.Formats.Sheets;

public class AddressTests
{
    private const string Stops = "Customer,Street,Town,Postcode,Email\nAlder,1 Mill Lane,Leeds,LS1 4AB,a@example.com";

    private static readonly SolveOptions Depot = new() { Depot = "1,1" };

    [Theory]
    [InlineData("Address,Lat,Lon\n\"1 mill lane, LEEDS ls14ab\",2,3")]
    [InlineData("Street,Postcode,GPS\n1 Mill Lane,LS1 4AB,\"2.0, 3.0\"")]
    [InlineData("Customer;Latitude;Longitude\nalder;9;9\nAlder;2,0;3,0")]
    public void An_address_book_places_a_stop(string book) => AssertAre(
        "vehicle: at 1 1; Alder: at 2 3", Read(Stops, Depot, Beside(SideRole.Addresses, book)), withPlaces: true);

    [Theory]
    [InlineData("Customer,Address,Lat,Lon\nAlder,\"11 Mill Lane, Leeds, LS1 4AB\",2,3", 1)]
    [InlineData("Address,Lat,Lon\n7 Kiln Road,2,3", 0)]
    public void A_near_or_missing_address_is_a_question(string book, int choices) => Assert.Equal(
        choices, Assert.Single(QuestionTests.QuestionsOf(() => Read(Stops, Depot, Beside(SideRole.Addresses, book)))).Choices.Count);

    [Theory]
    [InlineData(null)]
    [InlineData("Street;Town;Lon;Lat\n7 Kiln Road;York;5;5")]
    [InlineData("Customer,GPS\nBirch,\"5.0, 5.0\"\n")]
    public void A_line_that_is_added_to_a_book_is_found_again(string? old)
    {
        var book = AddressLines.Add(old is null ? null : Beside(SideRole.Addresses, old), [new("1 Mill Lane, Leeds, LS1 4AB", 2, 3)]);

        AssertAre("vehicle: at 1 1; Alder: at 2 3", Read(Stops, Depot, book), withPlaces: true);
        Assert.StartsWith(old ?? "Address", Encoding.UTF8.GetString(book.Content), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "1 Mill Lane, Leeds", true)]
    [InlineData("photon+", "1 Mill Ln, LS1 4AB", true)]
    [InlineData("", "1 Mill Lane, Leeds, LS9 9ZZ", false)]
    [InlineData("", "1 Old Mill Lane, Leeds", false)]
    [InlineData("", "2 Mill Lane, Leeds", false)]
    [InlineData("photon+", "1 Mill Lane", false)]
    [InlineData("photon+", "1 Mall Lane, Leeds", false)]
    [InlineData("", "4 High Street, Newport", false)]
    public async Task A_geocoders_match_is_sure_only_if_it_alone_repeats_the_address(string kind, string address, bool isSure)
    {
        using var server = new StreetGeocoder();

        var matches = await new Geocoder(kind + server.Address).FindAsync(address, default);

        Assert.NotEmpty(matches);
        Assert.Equal(isSure, matches.Any(match => match is { IsSure: true, Lat: 53.83, Lon: -1.5 }));
        Assert.Equal(isSure, matches.Any(match => match.IsSure));
    }

    [Fact]
    public async Task A_geocoders_refusal_is_passed_on()
    {
        using var server = new StreetGeocoder();

        var fault = await Assert.ThrowsAsync<RouterException>(() =>
            new Geocoder($"photon+{server.Address}?key=secret").FindAsync("x", default));

        Assert.Equal("The Photon geocoder answered with status 400: Unknown query parameter.", fault.Message);
    }
}
