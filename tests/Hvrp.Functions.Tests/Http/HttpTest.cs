using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Hvrp.Functions.Tests.Http;

/// <summary>A local host with its HTTP port open.</summary>
public abstract class HttpTest : PipelineTest
{
    /// <summary>Three jobs on a line, which cost 60 there and back.</summary>
    internal const string Vroom = """
        {
          "vehicles": [{ "id": 1, "start_index": 0, "end_index": 0 }],
          "jobs": [{ "id": 1, "location_index": 1 }, { "id": 2, "location_index": 2 }, { "id": 3, "location_index": 3 }],
          "matrices": { "car": { "durations": [[0, 10, 20, 30], [10, 0, 10, 20], [20, 10, 0, 10], [30, 20, 10, 0]] } }
        }
        """;

    /// <summary>Too large to be proved optimal soon, so that it is under way until it is stopped.</summary>
    private protected static readonly string Endless = Fleet.Json(seed: 1, targets: 400, vehicles: 4);

    private protected HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = Patience.Longest };

    private protected static async Task<JsonNode> JsonAsync(HttpStatusCode expected, Task<HttpResponseMessage> request)
    {
        using var response = await request;
        string body = await response.Content.ReadAsStringAsync();
        Assert.True(expected == response.StatusCode, $"{response.StatusCode}: {body}");
        return JsonNode.Parse(body)!;
    }

    private protected async Task OpenAsync(params string[] origins)
    {
        var server = await (await StartHostAsync()).OpenHttpAsync(port: 0, origins);
        Hosts.Add(server);
        Client.BaseAddress = server.Address;
    }

    private protected Task<HttpResponseMessage> PostAsync(string path, string body = "") => Client.PostAsync(path, new StringContent(body));

    /// <returns>The run's status URL.</returns>
    private protected async Task<string> SubmitAsync(string query, string body) =>
        (string)(await JsonAsync(HttpStatusCode.Accepted, PostAsync($"/runs?{query}", body)))["statusUrl"]!;

    private protected async Task<JsonNode> UntilAsync(string run, Func<JsonNode, bool> holds)
    {
        JsonNode status = null!;
        await Patience.UntilAsync(async () => holds(status = (await Client.GetFromJsonAsync<JsonNode>(run))!));
        return status;
    }

    private protected Task<JsonNode> EndedAsync(string run) => UntilAsync(run, status => status["files"] is not null);
}
