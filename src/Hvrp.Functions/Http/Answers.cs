using Hvrp.Functions.Storage;
using Hvrp.Results;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Hvrp.Functions.Http;

/// <summary>A request that is not served, and the HTTP status that says why.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;

    public static RefusalException NotFound(string what) => new(Status404NotFound, $"There is no such {what}.");
}

/// <summary>Surrounds every HTTP function: common headers, a limit on the body, and faults in the form that VROOM's clients know.</summary>
internal sealed class Answers(ILogger<Answers> logger)
{
    /// <summary>The route of <c>/</c>. The Functions host takes an empty route to mean the function's name.</summary>
    public const string Root = "{ignored:maxlength(0)?}";

    private const int InternalError = 1, InputError = 2, RoutingError = 3, TooLarge = 4;

    public static IResult Json(object value, int status = Status200OK) => TypedResults.Json(value, HvrpJson.Compact, statusCode: status);

    public static IResult Refusal(int status, string error, IReadOnlyList<InputError>? errors = null)
    {
        int code = status switch
        {
            Status413PayloadTooLarge => TooLarge,
            Status429TooManyRequests or >= Status500InternalServerError => InternalError,
            _ => InputError,
        };
        return Json(new { code, error, errors }, status);
    }

    /// <param name="request">The request.</param>
    /// <param name="answer">May throw a <see cref="RefusalException"/> or an <see cref="InvalidProblemException"/>.</param>
    /// <param name="mostBytes">The largest body.</param>
    public async Task<IResult> ToAsync(HttpRequest request, Func<Task<IResult>> answer, long mostBytes = 1 << 10)
    {
        var headers = request.HttpContext.Response.Headers;
        (headers.CacheControl, headers.XContentTypeOptions) = ("no-store", "nosniff");

        // A page's address may hold the function key.
        headers["Referrer-Policy"] = "strict-origin";
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = mostBytes;
        }

        IResult Oversized() => Refusal(Status413PayloadTooLarge, $"The request is larger than {mostBytes} bytes.");
        try
        {
            return request.ContentLength > mostBytes ? Oversized() : await answer();
        }
        catch (InvalidProblemException invalid)
        {
            var lines = invalid.Errors.Select(error => $"{error.Where}: {error.Message}");
            return Refusal(Status400BadRequest, string.Join('\n', lines), invalid.Errors);
        }
        catch (RouterException fault)
        {
            return Json(new { code = RoutingError, error = fault.Message }, Status500InternalServerError);
        }
        catch (RefusalException refusal)
        {
            headers.RetryAfter = refusal.Status == Status429TooManyRequests ? "5" : null;
            return Refusal(refusal.Status, refusal.Message);
        }
        catch (BadHttpRequestException bad)
        {
            return bad.StatusCode == Status413PayloadTooLarge ? Oversized() : Refusal(bad.StatusCode, bad.Message);
        }
        catch (Exception fault) when (!request.HttpContext.RequestAborted.IsCancellationRequested)
        {
            logger.RequestThrew(fault, request.Method, request.Path);
            return StorageFaultException.Covers(fault)
                ? Refusal(Status503ServiceUnavailable, "Storage does not answer. Try again.")
                : Refusal(Status500InternalServerError, "Internal error. The log has its cause.");
        }
    }
}
