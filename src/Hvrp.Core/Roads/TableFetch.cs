using System.Collections.Concurrent;
using Hvrp.Travel;

namespace Hvrp.Roads;

/// <summary>Fills one profile's table tile by tile, and halves the tiles that the server will not answer whole.</summary>
internal sealed class TableFetch(IRouterApi api, LonLat[] places, Func<LonLat, string> nameOf)
{
    private readonly RoadTable table = RoadTable.Empty(places.Length);
    private readonly ConcurrentDictionary<int, Lazy<Task<bool>>> onMap = new();

    // The fewest cells that the server has found too many, so that other tiles need not try.
    private int tooManyCells = int.MaxValue;

    public async Task<RoadTable> RunAsync(CancellationToken cancellation)
    {
        int[][] sides = [.. Enumerable.Range(0, places.Length).Chunk(api.TileSide)];
        await Parallel.ForEachAsync(
            sides.SelectMany(_ => sides, (sources, destinations) => (sources, destinations)),
            new ParallelOptions { MaxDegreeOfParallelism = RouterConnection.RequestsAtOnce, CancellationToken = cancellation },
            async (tile, token) => await FillAsync(tile.sources, tile.destinations, token).ConfigureAwait(false)).ConfigureAwait(false);
        for (int place = 0; place < places.Length; place++)
        {
            table.Durations[place][place] = table.Distances[place][place] = 0;
        }

        return table;
    }

    private async Task FillAsync(int[] sources, int[] destinations, CancellationToken cancellation)
    {
        int cells = sources.Length * destinations.Length;
        var refusal = cells >= tooManyCells ? Refusal.TooBig : await TryAsync(sources, destinations, cancellation).ConfigureAwait(false);
        if (refusal is Refusal.OffMap or Refusal.TooFar)
        {
            // The answer does not say which place it is. Halving would ask about every pair of each such place.
            int[] from = await OnMapAsync(sources, cancellation).ConfigureAwait(false);
            int[] to = await OnMapAsync(destinations, cancellation).ConfigureAwait(false);
            if (from.Length * to.Length < cells)
            {
                await (from.Length * to.Length == 0 ? Task.CompletedTask : FillAsync(from, to, cancellation)).ConfigureAwait(false);
                return;
            }
        }

        if (refusal == Refusal.TooFar)
        {
            throw TooFar(sources, destinations);
        }

        if (refusal is not null && cells > 1)
        {
            bool bySource = sources.Length >= destinations.Length;
            int[] side = bySource ? sources : destinations;
            foreach (int[] half in side.Chunk((side.Length + 1) / 2))
            {
                await FillAsync(bySource ? half : sources, bySource ? destinations : half, cancellation).ConfigureAwait(false);
            }
        }
    }

    // Taking such a leg for one that cannot be driven would prove a bound about another problem.
    private InvalidProblemException TooFar(int[] sources, int[] destinations)
    {
        var (from, to) = sources.SelectMany(_ => destinations, (source, destination) => (From: places[source], To: places[destination]))
            .MaxBy(leg => leg.From.MetresTo(leg.To));
        string apart = new Units { MetresPerDistance = 1 }.Distance(from.MetresTo(to));
        return new("roads", $"The router does not measure legs as long as the {apart} between {nameOf(from)} and {nameOf(to)}. "
            + "Check both positions, or raise max_matrix_distance in the router's settings.");
    }

    private async Task<int[]> OnMapAsync(int[] asked, CancellationToken cancellation)
    {
        List<int> found = [];
        async Task<bool> ProbeAsync(int place) => await TryAsync([place], [place], cancellation).ConfigureAwait(false) != Refusal.OffMap;
        foreach (int place in asked)
        {
            if (await onMap.GetOrAdd(place, _ => new(() => ProbeAsync(place))).Value.ConfigureAwait(false))
            {
                found.Add(place);
            }
        }

        return [.. found];
    }

    // Null once the cells are filled.
    private async Task<Refusal?> TryAsync(int[] sources, int[] destinations, CancellationToken cancellation)
    {
        int cells = sources.Length * destinations.Length;
        LonLat[] At(int[] rows) => Array.ConvertAll(rows, row => places[row]);
        try
        {
            var tile = await api.TableAsync(At(sources), At(destinations), cancellation).ConfigureAwait(false);
            foreach (var (i, from) in sources.Index())
            {
                table.MetresFromRoad[from] = tile.SourcesFromRoad[i];
                foreach (var (j, to) in destinations.Index())
                {
                    bool routed = tile.Seconds[i][j] is not null && tile.Metres[i][j] is not null;
                    (table.Durations[from][to], table.Distances[from][to]) = routed ? (tile.Seconds[i][j], tile.Metres[i][j]) : default;
                }
            }

            return null;
        }
        catch (RouterException fault)
            when (fault.Refusal is Refusal.OffMap or Refusal.NoRoute or Refusal.TooFar || (fault.Refusal == Refusal.TooBig && cells > 1))
        {
            tooManyCells = fault.Refusal == Refusal.TooBig ? Math.Min(tooManyCells, cells) : tooManyCells;
            return fault.Refusal;
        }
    }
}
