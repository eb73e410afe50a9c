using System.Reflection;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hvrp.Formats.Columns;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Hvrp.Functions.Http;

/// <summary>What is built into the app: the page, its samples and the API's description.</summary>
internal sealed partial class PageEndpoints(Answers answers, PipelineSettings settings)
{
    private const AuthorizationLevel Key = AuthorizationLevel.Function;
    private const string SamplePrefix = "samples/";

    private static readonly Assembly App = typeof(PageEndpoints).Assembly;

    private static readonly string[] Samples = [.. App.GetManifestResourceNames()
        .Where(name => name.StartsWith(SamplePrefix, StringComparison.Ordinal)).Select(name => name[SamplePrefix.Length..]).Order()];

    /// <summary>The page is one document, since a script or style sheet of its own would be fetched without the function key.</summary>
    [Function(FunctionNames.Page)]
    public Task<IResult> Page([HttpTrigger(Key, "get", Route = Answers.Root)] HttpRequest request) => AnswerAsync(request, () =>
    {
        string nonce = RandomNumberGenerator.GetHexString(32);
        request.HttpContext.Response.Headers.ContentSecurityPolicy = $"default-src 'none'; script-src 'nonce-{nonce}'; "
            + $"style-src 'nonce-{nonce}'; img-src data: {settings.Tiles?.GetLeftPart(UriPartial.Authority)}; connect-src 'self'; "
            + "frame-src 'self'; form-action 'none'; frame-ancestors 'none'";
        var meanings = Meaning.All.Select(meaning => new
        {
            meaning.Name,
            meaning.Description,
            Side = $"{meaning.Side}",
            HasUnit = meaning.Quantity is not (Quantity.Text or Quantity.Number or Quantity.Degrees or Quantity.Clock or Quantity.Money),
        });
        var data = new
        {
            Samples,
            meanings,
            MostValidated = ValidateEndpoint.MostBytes,
            HasGeocoder = settings.Geocoder is not null,
            Tiles = settings.Tiles?.AbsoluteUri.TrimEnd('/'),
        };
        string page = Slot().Replace(Asset("index.html"), slot => slot.Groups[1].Value switch
        {
            "nonce" => nonce,
            "data" => JsonSerializer.Serialize(data, JsonSerializerOptions.Web),
            var asset => Asset(asset),
        });
        return TypedResults.Text(page, "text/html; charset=utf-8");
    });

    [Function(FunctionNames.GetSample)]
    public Task<IResult> GetSample([HttpTrigger(Key, "get", Route = "samples/{name}")] HttpRequest request) => AnswerAsync(request, () =>
        request.RouteValues["name"] is string name && Samples.Contains(name)
            ? TypedResults.Stream(App.GetManifestResourceStream(SamplePrefix + name)!, fileDownloadName: name)
            : throw RefusalException.NotFound("sample"));

    [Function(FunctionNames.OpenApi)]
    public Task<IResult> OpenApi([HttpTrigger(Key, "get", Route = "openapi.json")] HttpRequest request) =>
        AnswerAsync(request, () => TypedResults.Text(Asset("openapi.json"), Reports.OutputFile.JsonType));

    [Function(FunctionNames.Health)]
    public Task<IResult> Health([HttpTrigger(Key, "get", Route = "health")] HttpRequest request) => AnswerAsync(request, TypedResults.Ok);

    /// <summary>The app's own asset, or else one that the reports have too.</summary>
    private static string Asset(string name)
    {
        var content = App.GetManifestResourceStream(name) ?? typeof(Solver).Assembly.GetManifestResourceStream(name);
        using var reader = new StreamReader(content ?? throw new FileNotFoundException(name));
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{\{([a-z.-]+)\}\}")]
    private static partial Regex Slot();

    private Task<IResult> AnswerAsync(HttpRequest request, Func<IResult> answer) =>
        answers.ToAsync(request, () => Task.FromResult(answer()));
}
