using Hvrp.Formats.Json;

namespace Hvrp.Formats.Vroom;

/// <summary>The one-letter options of VROOM's server, beside our own, which win over them.</summary>
internal static class VroomOptions
{
    private const int DeepestExploration = 5;
    private const double ShortestLimit = 0.1, GapPerLevel = 0.01;

    // The rest of a client's patience is for reading, the router and the answer.
    // A client that would wait for minutes does not ask for as long a search.
    private const double ShareOfTimeout = 0.6, LongestForTimeout = 30;

    /// <summary>The time limit for a client that waits this long.</summary>
    public static double LimitWithin(TimeSpan timeout) =>
        Math.Clamp(ShareOfTimeout * timeout.TotalSeconds, ShortestLimit, LongestForTimeout);

    public static SolveOptions Read(JsonFields? options, JsonFields root)
    {
        // The clients of openrouteservice send their time-out in milliseconds.
        var patience = new SolveOptions
        {
            TimeLimit = root.Number("timeout") is > 0 and < int.MaxValue and var timeout
                ? LimitWithin(TimeSpan.FromMilliseconds(timeout))
                : null,
        };
        return options is null ? patience : Read(options).Over(patience);
    }

    private static SolveOptions Read(JsonFields options)
    {
        double? limit = options.Number("l"), level = options.Number("x");
        if (level is < 0 or > DeepestExploration)
        {
            options.Fail("x", $"The exploration level is 0 to {DeepestExploration}.");
            level = null;
        }

        // VROOM explores less to answer sooner. Here each level less ends the search at one more per cent of proven gap.
        return OptionText.Read(options).Over(new()
        {
            TimeLimit = limit == 0 ? ShortestLimit : limit,
            Threads = options.Whole("t"),
            Gap = level < DeepestExploration ? (DeepestExploration - level) * GapPerLevel : null,
        });
    }
}
