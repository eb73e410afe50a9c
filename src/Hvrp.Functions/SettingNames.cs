namespace Hvrp.Functions;

/// <summary>The app settings, which the local host reads from the environment.</summary>
internal static class SettingNames
{
    /// <summary>A connection string, or the prefix of <c>__blobServiceUri</c>, <c>__credential</c> and <c>__clientId</c>.</summary>
    public const string Storage = "AzureWebJobsStorage";

    /// <summary>Telemetry is off without it.</summary>
    public const string ApplicationInsights = "APPLICATIONINSIGHTS_CONNECTION_STRING";

    /// <summary>Set where Application Insights accepts only signed-in senders.</summary>
    public const string ApplicationInsightsAuthentication = "APPLICATIONINSIGHTS_AUTHENTICATION_STRING";

    public const string NightlySchedule = "HVRP_NIGHTLY_SCHEDULE";
    public const string SweepSchedule = "HVRP_SWEEP_SCHEDULE";
    public const string RetentionSchedule = "HVRP_RETENTION_SCHEDULE";
    public const string RetentionDays = "HVRP_RETENTION_DAYS";

    /// <summary>How many files of one batch are in progress at once.</summary>
    public const string BatchWidth = "HVRP_BATCH_WIDTH";

    /// <summary>How many LPs, bounds and searches one worker computes at once.</summary>
    public const string Solvers = "HVRP_SOLVERS";

    /// <summary>How long a small file of a batch may take in a bundle before it gets an orchestration. 0 makes no bundles.</summary>
    public const string BundleSeconds = "HVRP_BUNDLE_SECONDS";

    /// <summary>How many runs that came by HTTP may be under way at once.</summary>
    public const string HttpRuns = "HVRP_HTTP_RUNS";

    /// <summary>The tile server for the street map of reports that are shown over HTTP. Empty offers no such map.</summary>
    public const string Tiles = "HVRP_TILES";

    /// <summary>The road routers, as <see cref="Hvrp.Router"/> takes them. Empty for none. It may hold keys.</summary>
    public const string Router = Hvrp.Router.SettingName;

    /// <summary>The Nominatim or Photon server for addresses. Empty for none. It may hold a key.</summary>
    public const string Geocoder = Roads.Geocoding.Geocoder.SettingName;

    /// <summary>The app's own settings. The Functions host reads the schedules itself, so there they must be set.</summary>
    public static IReadOnlyDictionary<string, string> Defaults { get; } = new Dictionary<string, string>
    {
        [NightlySchedule] = "0 0 1 * * *",
        [SweepSchedule] = "0 */5 * * * *",
        [RetentionSchedule] = "0 30 12 * * *",
        [RetentionDays] = "7",
        [BatchWidth] = "16",
        [Solvers] = "2",
        [BundleSeconds] = "3",
        [HttpRuns] = "4",
        [Tiles] = "",
        [Router] = "",
        [Geocoder] = "",
    };
}
