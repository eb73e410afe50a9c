using Hvrp.Formats.Input;
using Hvrp.Functions.Runs;
using Hvrp.Model;
using Hvrp.Model.Validation;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Hvrp.Functions.Http;

/// <summary><c>POST /validate</c>: says how a file is read, and what is wrong with it, without solving or storing it.</summary>
internal sealed class ValidateEndpoint(Answers answers, Admission admission, AddressLookup addresses)
{
    public const int MostBytes = 32 << 20;

    /// <summary>A client that asks again gets further, as the answers are kept. So no request holds a turn for minutes.</summary>
    private static readonly TimeSpan GeocodingTime = TimeSpan.FromSeconds(10);

    [Function(FunctionNames.Validate)]
    public Task<IResult> Validate([HttpTrigger(AuthorizationLevel.Function, "post", Route = "validate")] HttpRequest request) =>
        answers.ToAsync(request, () => ValidateAsync(request), MostBytes);

    private static object Describe(SheetReading reading, Problem? problem, IReadOnlyList<InputError> errors) => new
    {
        Valid = problem is not null,
        Stops = problem?.Stops().Count(),
        Vehicles = problem?.Vehicles.Sum(vehicle => (long)vehicle.Count),
        reading.Columns,
        Warnings = problem?.Warnings ?? [],
        errors,
        reading.Ignored,
        reading.Questions,
        reading.Headers,
        reading.Points,
        UnknownAddresses = reading.UnknownAddresses.Count,
    };

    private object Describe(Submission file, Stream content)
    {
        Problem Read(IReadOnlyDictionary<string, AddressMatch[]>? matches)
        {
            content.Position = 0;
            return ProblemReader.Read(content, file.Name,
                ReadOptions.Of(file.Options, file.Beside) with { Matches = matches, ListsPoints = true });
        }

        try
        {
            var problem = addresses.Read(Read, GeocodingTime);
            var warnings = IdleInput.Warnings(problem, problem.DefaultRounding).Concat(IdleLimits.Warnings(problem));
            return Describe(problem.Reading, problem with { Warnings = [.. problem.Warnings, .. warnings] }, []);
        }
        catch (InvalidProblemException invalid)
        {
            return Describe(invalid.Reading, null, invalid.Errors);
        }
        catch (RouterException fault)
        {
            return Describe(new(), null, [new("geocoder", fault.Message)]);
        }
    }

    private async Task<IResult> ValidateAsync(HttpRequest request)
    {
        using var turn = await admission.TurnForAsync(request, request.HttpContext.RequestAborted);
        var file = await Submission.ReadAsync(request);

        // The reader blocks, which a request's body does not allow.
        using var content = new MemoryStream();
        await file.Content.CopyToAsync(content, request.HttpContext.RequestAborted);
        return Answers.Json(await OwnThread.RunAsync(() => Task.FromResult(Describe(file, content))));
    }
}
