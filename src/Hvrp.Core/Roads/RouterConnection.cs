using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Polly;

namespace Hvrp.Roads;

/// <summary>How long to wait for a router.</summary>
/// <param name="Timeout">For one request.</param>
/// <param name="FirstPause">Before the first retry. Each later one doubles it.</param>
internal sealed record Patience(TimeSpan Timeout, TimeSpan FirstPause)
{
    public const int Retries = 3;

    /// <summary>How long a finished plan waits without any of its streets arriving. They are only drawn.</summary>
    public TimeSpan ForStreets => Timeout / 4;

    public static Patience Usual { get; } = new(TimeSpan.FromSeconds(60), TimeSpan.FromSeconds(0.5));
}

/// <summary>JSON over HTTP with one router: a few requests at once, with time-outs and retries, and no redirects.</summary>
internal sealed class RouterConnection(RouterAddress address, Patience patience, HttpClient? client = null)
{
    public const int RequestsAtOnce = 4;

    // Far above a full tile or the steps of a long route.
    private const int LargestAnswerBytes = 64 << 20;
    private const int LongestCause = 200;

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);
    private static readonly HttpClient Proxied = Client(useProxy: true), Direct = Client(useProxy: false);

    private readonly ResiliencePipeline retrying = new ResiliencePipelineBuilder().AddRetry(new()
    {
        ShouldHandle = attempt => new(attempt.Outcome.Exception is RouterException { Refusal: Refusal.Passing }),
        MaxRetryAttempts = Patience.Retries,
        BackoffType = DelayBackoffType.Exponential,
        Delay = patience.FirstPause,
        DelayGenerator = attempt => new((attempt.Outcome.Exception as RouterException)?.RetryAfter is { } asked
            ? TimeSpan.FromTicks(Math.Clamp(asked.Ticks, patience.FirstPause.Ticks, LongestPause.Ticks))
            : null),
    }).Build();

    /// <summary>Sends a GET, or a POST where there is a body.</summary>
    /// <param name="path">Below the router's address, with its query.</param>
    /// <param name="body">What to post.</param>
    /// <param name="read">Turns a good answer into a value.</param>
    /// <param name="explain">Turns an error's body into its kind and cause.</param>
    /// <param name="cancellation">Stops waiting.</param>
    /// <exception cref="RouterException">There is no good answer.</exception>
    public async Task<T> AskAsync<T>(
        string path, JsonNode? body, Func<JsonElement, T> read, Func<JsonElement, (Refusal, string?)> explain,
        CancellationToken cancellation) =>
        await retrying.ExecuteAsync(
            async token =>
            {
                using var response = await SendAsync(path, body, token).ConfigureAwait(false);
                byte[] content = await response.Content.ReadAsByteArrayAsync(token).ConfigureAwait(false);
                return !response.IsSuccessStatusCode ? throw Refused(response, content, explain)
                    : TryRead(content, read, out var value) ? value
                    : throw Fault("gave an answer that cannot be read. Is it that kind of router?");
            },
            cancellation).ConfigureAwait(false);

    private static HttpClient Client(bool useProxy) => new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseProxy = useProxy,
        UseCookies = false,
        AutomaticDecompression = DecompressionMethods.All,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),

        // Traces would record the address, whose path holds customers' positions and may hold a key.
        ActivityHeadersPropagator = null,
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
        MaxResponseContentBufferSize = LargestAnswerBytes,
        DefaultRequestHeaders = { UserAgent = { new("Hvrp", null) } },
    };

    private static bool TryRead<T>(byte[] content, Func<JsonElement, T> read, out T value)
    {
        try
        {
            using var document = JsonDocument.Parse(content);
            value = read(document.RootElement);
            return true;
        }
        catch (Exception fault) when (
            fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or IndexOutOfRangeException)
        {
            value = default!;
            return false;
        }
    }

    private async Task<HttpResponseMessage> SendAsync(string path, JsonNode? body, CancellationToken cancellation)
    {
        var url = address.Url;
        string root = url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/');
        string key = url.Query.Length > 1 && path.Contains('?', StringComparison.Ordinal) ? $"&{url.Query[1..]}" : url.Query;
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, $"{root}/{path}{key}")
        {
            Content = body is null ? null : new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json"),
        };
        if (url.UserInfo.Length > 0)
        {
            byte[] login = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo));
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(login));
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(patience.Timeout);
        try
        {
            return await (client ?? (url.IsLoopback ? Direct : Proxied)).SendAsync(request, deadline.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Fault(FormattableString.Invariant($"did not answer within {patience.Timeout.TotalSeconds} seconds."), Refusal.Passing);
        }
        catch (Exception fault) when (fault is HttpRequestException or InvalidDataException)
        {
            throw Fault($"cannot be reached: {WithoutKeys(fault.GetBaseException().Message)}.", Refusal.Passing);
        }
    }

    private RouterException Refused(HttpResponseMessage response, byte[] content, Func<JsonElement, (Refusal, string?)> explain)
    {
        int status = (int)response.StatusCode;
        var (stated, cause) = TryRead(content, explain, out var told) ? told : default;
        var refusal = status switch
        {
            408 or 429 or (>= 500 and not 501) => Refusal.Passing,
            413 or 414 => Refusal.TooBig,
            _ => stated,
        };
        string detail = status is >= 300 and < 400 ? ", a redirect, which is not followed. Name the address that it leads to"
            : cause is null ? "" : $": {WithoutKeys(cause)}";
        return new($"{address} answered with status {status}{detail}.", refusal) { RetryAfter = response.Headers.RetryAfter?.Delta };
    }

    private RouterException Fault(string complaint, Refusal refusal = Refusal.Other) => new($"{address} {complaint}", refusal);

    // Gateways quote the request that they refuse. Short parts of the address, such as "v1", are no keys.
    private string WithoutKeys(string text)
    {
        const int ShortestKey = 4;
        var url = address.Url;
        var parts = url.Query.Split('?', '&').Select(pair => pair.Split('=', 2)[^1])
            .Concat(url.UserInfo.Split(':')).Concat(url.AbsolutePath.Split('/'));
        text = parts.SelectMany(part => new[] { part, Uri.UnescapeDataString(part) }).Where(part => part.Length >= ShortestKey)
            .OrderByDescending(part => part.Length).Aggregate(text, (rest, part) => rest.Replace(part, "***", StringComparison.Ordinal));
        return string.Concat(text.EnumerateRunes().Take(LongestCause).Select(rune => Rune.IsControl(rune) ? " " : $"{rune}"))
            .TrimEnd('.', ' ');
    }
}
