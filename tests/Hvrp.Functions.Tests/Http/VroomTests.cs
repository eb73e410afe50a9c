using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hvrp.Cli.Pipeline.Emulator;
using Hvrp.Formats;
using Hvrp.Functions.Http;
using static System.Net.HttpStatusCode;

namespace Hvrp.Functions.Tests.Http;

public sealed class VroomTests : HttpTest
{
    [Fact]
    public async Task A_request_is_answered_or_refused_as_by_vrooms_server()
    {
        await OpenAsync();

        var answer = await JsonAsync(OK, PostAsync("/", With("""{ "g": false, "c": false, "l": 30, "t": 64, "x": 5 }""")));
        var summary = answer["summary"]!;
        Assert.Equal((0, 60, 60), ((int)answer["code"]!, (int)summary["cost"]!, (int)summary["lower_bound"]!));
        Assert.Equal(5, answer["routes"]![0]!["steps"]!.AsArray().Count);

        await RefusedAsync(BadRequest, 2, "line 1", PostAsync("/", "{"));
        string planned = With("""{ "c": true }""").Replace("\"end_index\"", """ "steps": [{ "type": "job", "id": 2 }], "end_index" """);
        var timed = (await JsonAsync(OK, PostAsync("/", planned)))["summary"]!;
        Assert.Equal((40, 2), ((int)timed["cost"]!, (int)timed["unassigned"]!));
        await RefusedAsync(BadRequest, 2, "POST /runs", PostAsync("/", Fleet.Json(seed: 1)));

        var many = JsonNode.Parse(Vroom)!;
        many["jobs"] = new JsonArray(
            [.. Enumerable.Range(0, VroomEndpoint.MostTasks + 1).Select(id => new JsonObject { ["id"] = id, ["location_index"] = 1 })]);
        await RefusedAsync(RequestEntityTooLarge, 4, "2001 tasks", PostAsync("/", many.ToJsonString()));
        using var huge = new HttpRequestMessage(HttpMethod.Post, "/") { Headers = { ExpectContinue = true } };
        huge.Content = new ByteArrayContent(new byte[VroomEndpoint.MostBytes + 1]);
        await RefusedAsync(RequestEntityTooLarge, 4, "bytes", Client.SendAsync(huge));
    }

    [Fact]
    public async Task Coordinates_go_to_the_router_whose_failure_is_a_routing_error()
    {
        const string Request = """
            { "vehicles": [{ "id": 1, "start": [0, 0] }], "jobs": [{ "id": 7, "location": [0.01, 0.02] }], "options": { "g": true } }
            """;
        using var router = new Hvrp.Tests.Support.GridRouter();
        Settings[SettingNames.Router] = router.Url;
        await OpenAsync();

        var route = (await JsonAsync(OK, PostAsync("/", Request)))["routes"]![0]!;
        Assert.Equal((300, 3000), ((int)route["duration"]!, (int)route["distance"]!));
        Assert.Contains(new(0.01, 0), Travel.Polyline.Decode((string)route["geometry"]!, decimals: 5));

        router.Intercept = _ => (403, "");
        await RefusedAsync(InternalServerError, 3, "status 403", PostAsync("/", Request));
    }

    [Theory]
    [InlineData("""{ "l": 7, "t": 3, "x": 3 }""", "timeLimit=7 gap=0.02 threads=3")]
    [InlineData("""{ "l": 0, "x": 5 }""", "timeLimit=0.1")]
    [InlineData("""{ "l": 7, "iterations": 9 }""", "iterations=9")]
    public void Vrooms_options_become_ours(string options, string expected)
    {
        var read = ProblemReader.Read(BinaryData.FromString(With(options)).ToStream(), "request.json").Options;

        Assert.Equal(expected, string.Join(' ', OptionText.Format(read).Select(option => $"{option.Key}={option.Value}")));
    }

    [Fact]
    public async Task A_foreign_host_or_origin_is_refused()
    {
        await OpenAsync();
        async Task<HttpStatusCode> StatusAsync(string header, string value)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/health") { Headers = { { header, value } } };
            return (await Client.SendAsync(request)).StatusCode;
        }

        int port = Client.BaseAddress!.Port;
        Assert.Equal((OK, OK), (await StatusAsync("Host", $"localhost:{port}"), await StatusAsync("Origin", $"http://127.0.0.1:{port}")));
        Assert.Equal(Forbidden, await StatusAsync("Host", $"site.example:{port}"));
        Assert.Equal(Forbidden, await StatusAsync("Origin", "https://site.example"));
        Assert.Equal(Forbidden, await StatusAsync("Origin", $"http://127.0.0.1:{port + 1}"));
        Assert.Equal(Forbidden, await StatusAsync("Origin", "null"));
    }

    [Fact]
    public async Task A_named_origin_may_call_vrooms_routes_and_no_others()
    {
        const string Site = "http://localhost:9966";
        await OpenAsync(Site);
        Task<HttpResponseMessage> SendAsync(HttpMethod method, string path) => Client.SendAsync(
            new(method, path) { Headers = { { "Origin", Site }, { "Access-Control-Request-Method", "POST" } } });

        Assert.Equal([Site], (await SendAsync(HttpMethod.Options, "/optimization")).Headers.GetValues("Access-Control-Allow-Origin"));
        Assert.Equal([Site], (await SendAsync(HttpMethod.Post, "/")).Headers.GetValues("Access-Control-Allow-Origin"));
        Assert.Equal(Forbidden, (await SendAsync(HttpMethod.Get, "/runs")).StatusCode);
    }

    [Fact]
    public async Task Stalled_uploads_hold_no_turn_and_steps_that_break_a_rule_get_a_warning()
    {
        await OpenAsync();
        var stalled = new List<TcpClient>();
        for (int i = 0; i < Admission.ComputingAtOnce + Admission.Waiting; i++)
        {
            stalled.Add(new("127.0.0.1", Client.BaseAddress!.Port));
            var stream = stalled[i].GetStream();
            await stream.WriteAsync("POST / HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n"u8.ToArray());

            // The server asks for the body once the request has reached the function.
            Assert.Equal("HTTP/1.1 100 Continue", await new StreamReader(stream).ReadLineAsync().WaitAsync(Patience.Longest));
        }

        string steps = """ "max_tasks": 1, "steps": [{ "type": "job", "id": 1 }, { "type": "job", "id": 2 }], "end_index" """;
        var answer = await JsonAsync(OK, PostAsync("/", Vroom.Replace("\"end_index\"", steps)));

        Assert.Contains("The given steps were changed: Vehicle 1 makes 2 stops", answer["warnings"]!.ToJsonString());
        stalled.ForEach(client => client.Dispose());
    }

    [Fact]
    public async Task The_client_of_openrouteservice_changes_only_its_host()
    {
        using var router = new Hvrp.Tests.Support.GridRouter();
        using var scratch = new Scratch();
        using var serve = await ChildProcess.ServeAsync(
            "--http-port", "0", "--port", "0", "--data", scratch["store"], "--router", router.Url);
        string host = Regex.Match(serve.Said, @"HTTP API are at (http://127\.0\.0\.1:\d+)").Groups[1].Value;
        await RunAsync(
            "npm", "install", "openrouteservice-js@0.4.1", "--prefix", ".", "--prefer-offline", "--ignore-scripts", "--no-audit");

        string said = await RunAsync("node", "--input-type=module", "--eval", $$"""
            import Openrouteservice from "openrouteservice-js";
            const client = new Openrouteservice.Optimization({ host: "{{host}}", api_key: "unused", timeout: 120000 });
            const answer = await client.optimize({
              vehicles: [{ id: 1, profile: "driving-car", start: [0, 0] }],
              jobs: [{ id: 7, location: [0.01, 0.02], customer: "mill" }],
            });
            console.log(answer.code, answer.routes[0].steps[1].job, answer.summary.duration);
            """);

        Assert.Equal("0 7 300", said.Trim());

        async Task<string> RunAsync(string tool, params string[] arguments)
        {
            var start = AzuriteInstall.Tool(tool, arguments);
            start.WorkingDirectory = scratch[""];
            using var process = AzuriteInstall.Start(start);
            string[] streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();
            Assert.True(process.ExitCode == 0, streams[1]);
            return streams[0];
        }
    }

    [Fact]
    public async Task Requests_beyond_those_that_compute_and_wait_are_turned_away()
    {
        using var admission = new Admission(PipelineSettings.From(Cli.Pipeline.ServeCommand.Settings(solvers: 2)));
        var turns = Enumerable.Range(0, Admission.ComputingAtOnce + Admission.Waiting).Select(_ => admission.TurnAsync(default)).ToList();

        Assert.Equal(Admission.ComputingAtOnce, turns.Count(turn => turn.IsCompleted));
        Assert.Equal(429, (await Assert.ThrowsAsync<RefusalException>(() => admission.TurnAsync(default))).Status);
        foreach (var turn in turns)
        {
            (await turn).Dispose();
        }
    }

    private static string With(string options) => Vroom.Insert(1, $"\"options\": {options},");

    private static async Task RefusedAsync(HttpStatusCode status, int code, string cause, Task<HttpResponseMessage> request)
    {
        var answer = await JsonAsync(status, request);
        Assert.Equal(code, (int)answer["code"]!);
        Assert.Contains(cause, (string?)answer["error"]);
        Assert.DoesNotContain("InputError", (string?)answer["error"]);
    }
}
