using Hvrp.Model;
using Hvrp.Model.Validation;
using Hvrp.Roads;
using Hvrp.Travel;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp;

/// <summary>OSRM or Valhalla servers that measure roads. Their addresses should come from an operator, never from an input file.</summary>
public sealed class Router
{
    /// <summary>The environment variable and app setting.</summary>
    internal const string SettingName = "HVRP_ROUTER";

    private readonly RouterAddress[] addresses;
    private readonly Patience patience;
    private readonly HttpClient? client;

    /// <summary>Takes entries of the form <c>[profile=][valhalla+]URL</c>, parted by semicolons or spaces.</summary>
    /// <remarks>Without a profile, an OSRM server stands for <c>car</c> and a Valhalla server for all that it has.</remarks>
    /// <exception cref="FormatException">An entry is not valid.</exception>
    public Router(string addresses)
        : this(addresses, Patience.Usual)
    {
    }

    /// <summary>The same, sending through your own client, with its headers, proxy and rules on redirects. It is not disposed.</summary>
    /// <exception cref="FormatException">An entry is not valid.</exception>
    public Router(string addresses, HttpClient client)
        : this(addresses, Patience.Usual) => this.client = client ?? throw new ArgumentNullException(nameof(client));

    internal Router(string addresses, Patience patience) =>
        (this.addresses, this.patience) = (RouterAddress.ParseAll(addresses ?? ""), patience);

    /// <summary>Changes with the servers, and not with the keys in their queries or user information.</summary>
    internal string Identity =>
        string.Join(' ', addresses.Select(address => $"{address} {address.Url.Authority}{address.Url.AbsolutePath}"));

    /// <summary>The problem with distances and times for the vehicles that go by road. Solve and verify that one.</summary>
    /// <exception cref="InvalidProblemException">The problem is not valid, is too large, or names a profile that no server has.</exception>
    /// <exception cref="RouterException">A server is down, or refuses.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public async Task<Problem> MeasureAsync(Problem problem, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (RoadUse.Profiles(problem).Length == 0)
        {
            return problem;
        }

        ProblemValidator.Validate(problem, new ErrorList(), Subject.NativePath);
        return RoadUse.Apply(problem, await FetchAsync(problem, cancellation).ConfigureAwait(false));
    }

    /// <summary>The tables of a valid problem.</summary>
    internal async Task<RoadTables> FetchAsync(Problem problem, CancellationToken cancellation)
    {
        var (places, apis) = (RoadUse.Places(problem), RoadUse.Profiles(problem).ToDictionary(profile => profile, ApiOf));
        if (places.Length > InputLimits.MatrixSize || 2L * apis.Count * places.Length * places.Length > InputLimits.MatrixCells)
        {
            throw new InvalidProblemException(
                "roads", places.Length > InputLimits.MatrixSize ? TravelChecks.TooWide : TravelChecks.TooManyCells);
        }

        Dictionary<string, RoadTable> tables = [];
        foreach (var (profile, api) in apis)
        {
            tables[profile] = await new TableFetch(api, places, place => NameOf(problem, place))
                .RunAsync(cancellation).ConfigureAwait(false);
        }

        return new() { Places = places, Profiles = tables };
    }

    /// <summary>
    /// The solution with the streets of its routes. They are only drawn, so a fault or a cancellation costs only a warning.
    /// </summary>
    internal async Task<Solution> TraceAsync(Instance instance, Solution solution, CancellationToken cancellation = default)
    {
        if (instance.Problem.Roads is null)
        {
            return solution;
        }

        using var silence = new CancellationTokenSource(patience.ForStreets);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellation, silence.Token);
        var (fetch, result) = (new StreetFetch(ApiOf, () => silence.CancelAfter(patience.ForStreets)), solution.Result);
        try
        {
            await fetch.RunAsync(instance, result, over.Token).ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is RouterException or InvalidProblemException or OperationCanceledException)
        {
            string cause = fault is OperationCanceledException ? "The router did not give their streets in time." : fault.Message;
            string warning = $"Some legs are drawn as straight lines, though their distances and times are by road. {cause}";
            result = result with { Warnings = [.. result.Warnings, warning] };
        }

        return solution with { Result = result, Streets = fetch.Streets };
    }

    private static string NameOf(Problem problem, LonLat position)
    {
        bool IsThere(Place? place) => place is not null && LonLat.Of(place) == position;
        return problem.Stops().FirstOrDefault(stop => IsThere(stop.Place)) is { } stop ? $"the stop {Quote(stop.Id)}"
            : problem.Vehicles.FirstOrDefault(vehicle => IsThere(vehicle.Depot) || IsThere(vehicle.End)) is { } vehicle
                ? $"the depot of {Quote(vehicle.Id)}"
            : FormattableString.Invariant($"the reload place at {position.Lat}, {position.Lon}");
    }

    // The clients of openrouteservice have their own names.
    private static string UsualName(string profile) => profile.Split('-') switch
    {
        ["driving", "car"] => TravelProfile.DefaultProfile,
        ["driving", "hgv"] => "truck",
        ["cycling", _] => "bike",
        ["foot", _] => "foot",
        _ => profile,
    };

    private IRouterApi ApiOf(string profile)
    {
        string usual = UsualName(profile);
        var found = addresses.FirstOrDefault(address => address.Profile == profile)
            ?? addresses.FirstOrDefault(address => address.Profile == usual)
            ?? addresses.FirstOrDefault(address => address.Profile is null
                && (address.IsValhalla ? ValhallaApi.Costings.ContainsKey(usual) : usual == TravelProfile.DefaultProfile));
        if (found is null)
        {
            var known = addresses.SelectMany(address => address is { IsValhalla: true, Profile: null }
                ? ValhallaApi.Costings.Keys
                : [address.Profile ?? TravelProfile.DefaultProfile]);
            throw new InvalidProblemException(
                $"profile {Quote(profile)}", $"No router is named for this profile. There is one for {Listed([.. known.Distinct()])}.");
        }

        var connection = new RouterConnection(found, patience, client);
        return !found.IsValhalla ? new OsrmApi(connection, found.Profile ?? usual)
            : ValhallaApi.Costings.TryGetValue(usual, out string? costing) ? new ValhallaApi(connection, costing)
            : throw new InvalidProblemException(
                $"profile {Quote(profile)}", $"Valhalla has no such profile. It has {Listed([.. ValhallaApi.Costings.Keys])}.");
    }
}
