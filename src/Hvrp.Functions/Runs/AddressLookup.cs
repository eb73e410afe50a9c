using System.Diagnostics;
using Hvrp.Functions.Storage;
using Hvrp.Model;

namespace Hvrp.Functions.Runs;

/// <summary>
/// Asks the app's geocoder, and keeps each answer as a work blob. So every worker reads a file alike, and an address is sent once
/// until the retention removes its blob.
/// </summary>
internal sealed class AddressLookup(WorkBlobs work, PipelineSettings settings)
{
    /// <summary>Blocks while it reads and asks.</summary>
    /// <param name="read">Reads the file from its start, given what is known of addresses. That is null without a geocoder.</param>
    /// <param name="patience">How long to go on asking. The refusal then lists the addresses that are left.</param>
    /// <exception cref="InvalidProblemException">The file is not valid, or has addresses without a sure match.</exception>
    /// <exception cref="RouterException">The geocoder gives no good answer.</exception>
    public T Read<T>(Func<IReadOnlyDictionary<string, AddressMatch[]>?, T> read, TimeSpan? patience = null)
    {
        if (settings.Geocoder is not { } geocoder)
        {
            return read(null);
        }

        Dictionary<string, AddressMatch[]> matches = [];
        try
        {
            return read(matches);
        }
        catch (InvalidProblemException invalid) when (invalid.Reading.UnknownAddresses is [_, ..] unknown)
        {
            var (clock, folder) = (Stopwatch.StartNew(), work.In($"addresses/{Digest.Of(geocoder.Identity)}"));
            AddressMatch[]? Kept(string address) => folder.LoadAsync<AddressMatch[]>(Digest.Of(address)).GetAwaiter().GetResult();
            foreach (string address in unknown)
            {
                var found = Kept(address);
                if (found is null && !(clock.Elapsed > patience))
                {
                    // Another worker's answer may have been saved first, and then it stands.
                    folder.SaveAsync(Digest.Of(address), geocoder.FindAsync(address, default).GetAwaiter().GetResult())
                        .GetAwaiter().GetResult();
                    found = Kept(address);
                }

                if (found is not null)
                {
                    matches[address] = found;
                }
            }
        }

        return read(matches);
    }
}
