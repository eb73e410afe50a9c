using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Hvrp.Tests.Support;

/// <summary>A server on loopback that answers as Nominatim and Photon do: with the houses that share a word with the query.</summary>
internal sealed class StreetGeocoder : IDisposable
{
    private static readonly (string Number, string Street, string Postcode, string City, double Lat, double Lon)[] Houses =
    [
        ("1", "Mill Lane", "LS1 4AB", "Leeds", 53.83, -1.5),
        ("4", "High Street", "NP20 1AA", "Newport", 51.58, -2.99),
        ("4", "High Street", "PO30 1AA", "Newport", 50.7, -1.29),
    ];

    private readonly HttpListener listener = new();

    public StreetGeocoder()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Address = $"http://127.0.0.1:{((IPEndPoint)probe.LocalEndpoint).Port}/";
        }

        listener.Prefixes.Add(Address);
        listener.Start();
        _ = Task.Run(ServeAsync);
    }

    public string Address { get; }

    /// <summary>The addresses that it was sent.</summary>
    public ConcurrentQueue<string> Asked { get; } = [];

    public void Dispose() => listener.Close();

    private static object Answer(string query, bool isPhoton) => new
    {
        features = Houses.Where(house => house.Street.Split(' ').Intersect(query.Split(' ', ',')).Any()).Select(house =>
        {
            var parts = new { housenumber = house.Number, street = house.Street, postcode = house.Postcode, city = house.City };
            return new
            {
                properties = isPhoton ? parts : (object)new { geocoding = parts },
                geometry = new { type = "Point", coordinates = new[] { house.Lon, house.Lat } },
            };
        }),
    };

    /// <summary>Ends with an exception when the listener is closed.</summary>
    private async Task ServeAsync()
    {
        while (true)
        {
            var call = await listener.GetContextAsync();
            var (query, isPhoton) = (call.Request.QueryString, call.Request.Url!.AbsolutePath == "/api");
            bool isValid = isPhoton ? query.AllKeys.All(key => key is "q" or "limit")
                : call.Request.Url.AbsolutePath == "/search" && query["format"] == "geocodejson" && query["addressdetails"] == "1";
            Asked.Enqueue(query["q"]!);
            call.Response.StatusCode = isValid ? 200 : 400;
            object answer = isValid ? Answer(query["q"]!, isPhoton) : new { message = "Unknown query parameter" };
            call.Response.Close(JsonSerializer.SerializeToUtf8Bytes(answer), willBlock: true);
        }
    }
}
