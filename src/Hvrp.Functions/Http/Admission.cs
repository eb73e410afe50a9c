using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Hvrp.Functions.Http;

/// <summary>Limits what HTTP clients may have one worker do at once, so that the pipeline keeps its share.</summary>
internal sealed class Admission(PipelineSettings settings) : IDisposable
{
    public const int ComputingAtOnce = 2, Waiting = 8;

    private const int BytesInMemory = 1 << 20;

    // This leaves the longest solve its time before the deadline of a request.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(60);

    private readonly ConcurrencyLimiter computing = new(new() { PermitLimit = ComputingAtOnce, QueueLimit = Waiting });
    private int uploading;

    /// <summary>
    /// Takes in the whole body before it waits for a turn, so that a stalled upload holds none. A large body goes to disk.
    /// </summary>
    /// <exception cref="RefusalException">Too many are waiting, or the turn did not come.</exception>
    public async Task<IDisposable> TurnForAsync(HttpRequest request, CancellationToken gone)
    {
        request.EnableBuffering(BytesInMemory);
        await request.Body.DrainAsync(gone);
        request.Body.Position = 0;
        return await TurnAsync(gone);
    }

    /// <summary>Waits for a turn to read or solve within a request.</summary>
    /// <exception cref="RefusalException">Too many are waiting, or the turn did not come.</exception>
    public async Task<IDisposable> TurnAsync(CancellationToken gone)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(gone);
        patience.CancelAfter(LongestWait);
        try
        {
            return await computing.AcquireAsync(1, patience.Token) is { IsAcquired: true } turn ? turn : throw Busy("requests");
        }
        catch (OperationCanceledException) when (!gone.IsCancellationRequested)
        {
            throw Busy("requests");
        }
    }

    /// <summary>Runs an upload, unless as many runs as are allowed are under way or being uploaded.</summary>
    public async Task<T> UploadAsync<T>(Func<Task<int>> countUnfinished, Func<Task<T>> upload)
    {
        int ahead = Interlocked.Increment(ref uploading) - 1;
        try
        {
            return ahead < settings.HttpRuns && ahead + await countUnfinished() < settings.HttpRuns ? await upload() : throw Busy("runs");
        }
        finally
        {
            Interlocked.Decrement(ref uploading);
        }
    }

    public void Dispose() => computing.Dispose();

    private static RefusalException Busy(string what) =>
        new(StatusCodes.Status429TooManyRequests, $"Too many {what} are under way. Try again when one has ended.");
}
