using Hvrp.Formats;
using Hvrp.Formats.Input;
using Hvrp.Formats.Plans;
using Hvrp.Functions.Storage;
using Hvrp.Reports;
using Microsoft.AspNetCore.Http;

namespace Hvrp.Functions.Http;

/// <summary>A request to replan a run: the time and the vehicles to take out in the query, and perhaps new files in a form.</summary>
internal static class ReplanSubmission
{
    private const string FileField = "file", FunctionKey = "code";

    private static readonly string[] OwnNames = [ReplanBlobs.Now, ReplanBlobs.Unavailable];

    // The replan is read and solved as its plan was, but for its budget, its start and its news.
    private static readonly string[] NotInherited =
        ["timeLimit", "iterations", "warmStart", "balance", StartBlobs.MetadataName, ReplanBlobs.Events, .. OwnNames];

    /// <returns>The day's file, which is the run's own unless another is sent, and the metadata to store it with.</returns>
    /// <exception cref="InvalidProblemException">The query or the form is not valid, or the run has no plan.</exception>
    public static async Task<(Submission File, Dictionary<string, string> Metadata)> ReadAsync(
        HttpRequest request, Store store, HttpRun driven)
    {
        var gone = request.HttpContext.RequestAborted;
        var options = OptionsIn(request.Query);
        string now = request.Query[ReplanBlobs.Now].LastOrDefault() is [_, ..] given ? given
            : throw new InvalidProblemException($"query {ReplanBlobs.Now}", "Is missing. Give the time, as in 10:45.");
        var files = await FilesInAsync(request);
        var plan = driven.Standing.Cost is not null && driven.HasEnded
            ? await store.ResultsOf(driven.Upload)[OutputFiles.Result].ReadAsync(gone)
            : null;
        var earlier = store.BlobOf(driven.Upload);
        if (plan is null || await earlier.FindAsync(gone) is not { } stored)
        {
            throw new InvalidProblemException("run", "It has no plan, or none yet, so there is nothing to replan.");
        }

        var metadata = new Dictionary<string, string>(stored.Metadata, StringComparer.OrdinalIgnoreCase);
        Array.ForEach([.. NotInherited, .. files.Select(file => file.Name)], name => metadata.Remove(name));
        OptionText.Format(options).ToList().ForEach(option => metadata[option.Key] = option.Value);
        metadata[ReplanBlobs.Now] = Uri.EscapeDataString(now);
        metadata[ReplanBlobs.Plan] = await ReplanBlobs.UploadAsync(store, new(OutputFiles.Result, plan.Content.ToArray()), gone);
        if (request.Query[ReplanBlobs.Unavailable] is [_, ..] unavailable)
        {
            metadata[ReplanBlobs.Unavailable] = string.Join(',', unavailable.Select(id => Uri.EscapeDataString(id ?? "")));
        }

        if (files[ReplanBlobs.Events] is { } events)
        {
            var table = PlanFile.Read(events.OpenReadStream(), Submission.Checked(events.FileName));
            metadata[ReplanBlobs.Events] = await ReplanBlobs.UploadAsync(store, table, gone);
        }

        SideFile[] beside = [.. SideFile.Roles.Select(role => files[SideFile.NameOf(role)] is { } side
            ? SideFile.Read(role, side.OpenReadStream(), Submission.Checked(side.FileName), isShared: false)
            : null).OfType<SideFile>()];
        return files[FileField] is { } day
            ? (new(Submission.Checked(day.FileName), day.OpenReadStream(), beside, options), metadata)
            : (new(driven.Upload.FileName, await earlier.OpenReadAsync(cancellationToken: gone), beside, options), metadata);
    }

    private static SolveOptions OptionsIn(IQueryCollection query)
    {
        string[] known = [.. OwnNames, .. OptionText.Names];
        return query.Keys.FirstOrDefault(key => key != FunctionKey && !known.Contains(key, StringComparer.OrdinalIgnoreCase)) is { } unknown
            ? throw new InvalidProblemException($"query {unknown}", $"There is no such option. {FieldName.Advice(unknown, known)}")
            : OptionText.Parse(query.Select(pair => KeyValuePair.Create(pair.Key, pair.Value[^1] ?? "")), "query");
    }

    private static async Task<IFormFileCollection> FilesInAsync(HttpRequest request)
    {
        string[] known = [FileField, ReplanBlobs.Events, .. SideFile.Roles.Select(SideFile.NameOf)];
        bool isForm = request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true;
        var form = isForm ? await Submission.FormOfAsync(request) : FormCollection.Empty;
        bool hasOtherBody = !isForm && await request.Body.ReadAsync(new byte[1], request.HttpContext.RequestAborted) > 0;
        return hasOtherBody || form.Count > 0 || form.Files.Count != known.Count(name => form.Files[name] is not null)
            ? throw new InvalidProblemException("form", $"Send no body, or a form with any of the files {string.Join(", ", known)}.")
            : form.Files;
    }
}
