using System.Diagnostics;
using Azure;
using Azure.Storage.Blobs.Models;
using Hvrp.Formats;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Functions.Storage;
using Hvrp.Model;
using Hvrp.Replanning;
using Hvrp.Travel;

namespace Hvrp.Functions.Runs;

/// <summary>An upload, parsed.</summary>
/// <param name="Instance">The problem under the run's options.</param>
/// <param name="Input">As <see cref="Label.Input"/>.</param>
/// <param name="Seconds">What reading took.</param>
internal sealed record LoadedInstance(Instance Instance, string Input, double Seconds)
{
    /// <summary>True if a router has yet to measure its roads. Until then the instance has great circles in their place.</summary>
    public bool AwaitsRoads { get; init; }

    /// <summary>Set if the upload is a day under way. The instance is then the rest of that day.</summary>
    public Replan? Replan { get; init; }
}

/// <summary>Reads the upload of a run, and keeps the latest ones so that a worker parses each once and not in every activity.</summary>
internal sealed class InstanceCache(Store store, WorkBlobs work, AddressLookup addresses, PipelineSettings settings)
{
    public const string RoadsName = "roads";

    private const int MostKept = 64;

    // A quarter of a 4 GB worker. Beyond it, only the instance used last is kept beside a new one.
    private const long RoomyHeapBytes = 1L << 30;

    private readonly OrderedDictionary<string, Lazy<LoadedInstance?>> recent = [];

    /// <summary>Blocks while it reads.</summary>
    /// <returns>Null if the upload has been replaced or deleted, and so can no longer be read.</returns>
    /// <exception cref="InvalidProblemException">The file or its options are not valid.</exception>
    public LoadedInstance? Get(RunRequest request)
    {
        string id = request.Id + request.RoadsFolder;
        Lazy<LoadedInstance?>? entry;
        lock (recent)
        {
            if (!recent.Remove(id, out entry))
            {
                entry = new(() => Read(request));
                for (int room = request.IsLarge ? 0 : GC.GetTotalMemory(false) < RoomyHeapBytes ? MostKept - 1 : 1; recent.Count > room;)
                {
                    recent.RemoveAt(0);
                }
            }

            recent.Add(id, entry);
        }

        try
        {
            return entry.Value;
        }
        catch
        {
            Forget(request);
            throw;
        }
    }

    public void Forget(RunRequest request)
    {
        lock (recent)
        {
            recent.Remove(request.Id + request.RoadsFolder);
        }
    }

    /// <summary>As <see cref="Get"/>, for an upload that is needed only once.</summary>
    public LoadedInstance? Read(RunRequest request) => addresses.Read(matches => Read(request, matches));

    private LoadedInstance? Read(RunRequest request, IReadOnlyDictionary<string, AddressMatch[]>? matches)
    {
        if (request.Batch?.Errors is [_, ..] errors)
        {
            throw new InvalidProblemException(errors);
        }

        try
        {
            var thisVersion = new BlobDownloadOptions { Conditions = request.Upload.ThisVersion() };
            using var download = store.BlobOf(request.Upload).DownloadStreaming(thisVersion).Value;
            var clock = Stopwatch.StartNew();
            var options = OptionText.Parse(download.Details.Metadata, "metadata").Over(request.Batch?.Options ?? new());
            var underWay = ReplanBlobs.Find(store, download.Details.Metadata, request.Id);
            options = underWay?.ReadingOptions(options) ?? options;
            var content = new SourceStream(download.Content);
            var beside = SideBlobs.Find(store, download.Details.Metadata, request.Batch?.SideFiles() ?? []);
            var problem = ProblemReader.Read(content, request.Upload.FileName, ReadOptions.Of(options, beside) with { Matches = matches });
            options = SheetOptions.WithSaved(options, problem.Reading.Headers);
            string? named = StartBlobs.NameIn(download.Details.Metadata);
            var start = named is not null ? StartBlobs.Named(store, named)
                : problem.WantsPreviousResult(options) ? StartBlobs.Previous(store, request.Upload, request.Id)
                : null;
            problem = start is null ? problem : problem with { Start = PlanReader.Read(start, problem) };
            string[] hashes = [content.Finish(), .. beside.Select(SideBlobs.HashOf)];
            hashes = named is null ? hashes : [.. hashes, named];
            bool awaitsRoads = request.RoadsFolder is null && settings.Router is not null && RoadUse.Profiles(problem).Length > 0;
            var news = underWay?.Read(problem);
            (problem, hashes) = (news?.WithPositions(problem) ?? problem, [.. hashes, .. ReplanBlobs.HashesOf(underWay)]);
            problem = awaitsRoads ? RoadUse.Provisional(problem) : WithRoads(problem, request);
            var replan = news is null || awaitsRoads ? null : new Replan(problem, news, options);
            var instance = replan?.Instance ?? InstanceBuilder.Build(problem, options);
            string input = Digest.Of(options, awaitsRoads ? [.. hashes, settings.Router!.Identity] : hashes);
            return new(instance, input, clock.Elapsed.TotalSeconds) { AwaitsRoads = awaitsRoads, Replan = replan };
        }
        catch (RequestFailedException fault) when (fault.IsLostRace())
        {
            return null;
        }
    }

    private Problem WithRoads(Problem problem, RunRequest request) => request.RoadsFolder is not { } folder ? problem
        : RoadUse.Apply(problem, work.In(folder).LoadAsync<RoadTables>(RoadsName).GetAwaiter().GetResult()
            ?? throw new InvalidOperationException("The run's road tables are gone."));
}
