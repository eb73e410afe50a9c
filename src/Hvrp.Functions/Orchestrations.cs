using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Hvrp.Functions;

/// <summary>What the orchestrators and those who start them have in common.</summary>
internal static class Orchestrations
{
    /// <summary>
    /// Stamped on each new orchestration, and equal to <c>defaultVersion</c> in host.json. Raise both when an orchestrator or the
    /// schedule changes which calls it makes, and keep the old path for <c>context.CompareVersionTo(...) &lt; 0</c>.
    /// Keep the dot: the engine compares versions without one as text, so that "10" would be older than "9".
    /// </summary>
    public const string Version = "2.1";

    private static readonly OrchestrationRuntimeStatus[] Live =
        [OrchestrationRuntimeStatus.Pending, OrchestrationRuntimeStatus.Running, OrchestrationRuntimeStatus.Suspended];

    public static async Task<bool> IsLiveAsync(this DurableTaskClient client, string id) =>
        await client.GetInstanceAsync(id) is { } found && Live.Contains(found.RuntimeStatus);

    /// <returns>False if an orchestration with this id is under way. One that has ended is started afresh.</returns>
    public static async Task<bool> StartUnlessLiveAsync(this DurableTaskClient client, string orchestrator, string id, object input)
    {
        if (await client.IsLiveAsync(id))
        {
            return false;
        }

        try
        {
            string[] dedupe = [.. Live.Select(status => status.ToString())];
            var options = new StartOrchestrationOptions(id) { Version = Version, DedupeStatuses = dedupe };
            await client.ScheduleNewOrchestrationInstanceAsync(orchestrator, input, options);
            return true;
        }
        catch (Exception)
        {
            // Each host has its own exception for losing a race to start, so ask instead.
            if (await client.IsLiveAsync(id))
            {
                return false;
            }

            throw;
        }
    }
}
