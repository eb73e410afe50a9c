using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs.Models;
using Hvrp.Formats.Input;

namespace Hvrp.Functions.Storage;

/// <summary>
/// The fleet, depots and address book of a list of stops: a batch's own files, or work blobs that the list's metadata names.
/// </summary>
internal static class SideBlobs
{
    private const string Prefix = "fleets/";

    public static string HashOf(SideFile file) => Convert.ToHexStringLower(SHA256.HashData(file.Content), 0, 16);

    /// <returns>The entry for the metadata of the lists that it serves.</returns>
    public static async Task<KeyValuePair<string, string>> UploadAsync(Store store, SideFile file, CancellationToken cancellation)
    {
        string name = $"{HashOf(file)}/{file.Name}";
        await store.Work.GetBlobClient(Prefix + name).UploadAsync(new BinaryData(file.Content), overwrite: true, cancellation);
        return new(SideFile.NameOf(file.Role), Uri.EscapeDataString(name));
    }

    /// <summary>For each role, the file that a list's metadata names, or else its batch's.</summary>
    /// <exception cref="InvalidProblemException">The metadata names a file that is not there.</exception>
    public static SideFile[] Find(Store store, IDictionary<string, string> metadata, IEnumerable<Upload> ofBatch) =>
    [
        .. SideFile.Roles.Select(role =>
            metadata.FirstOrDefault(pair => SideFile.NameOf(role).Equals(pair.Key, StringComparison.OrdinalIgnoreCase)).Value is { } name
                ? Named(store, role, name)
                : ofBatch.Where(file => SideFile.RoleOfName(file.FileName) == role).Select(file => Download(store, file)).FirstOrDefault())
            .OfType<SideFile>(),
    ];

    /// <summary>A batch's file, whose name gives its role.</summary>
    /// <exception cref="RequestFailedException">The file has been replaced or deleted.</exception>
    /// <exception cref="InvalidProblemException">The file is too large.</exception>
    public static SideFile Download(Store store, Upload file)
    {
        using var download = store.BlobOf(file).DownloadStreaming(new BlobDownloadOptions { Conditions = file.ThisVersion() }).Value;
        return SideFile.Read(SideFile.RoleOfName(file.FileName)!.Value, new SourceStream(download.Content), file.FileName, isShared: true);
    }

    private static SideFile Named(Store store, SideRole role, string value)
    {
        string name = Prefix + Uri.UnescapeDataString(value), fileName = name.Split('/')[^1];
        InvalidProblemException Missing() =>
            new($"metadata {SideFile.NameOf(role)}",
                $"There is no {(role == SideRole.Vehicles ? "fleet" : "file")} at {Containers.Work}/{name}.");
        try
        {
            using var download = Upload.FaultOfName(name) is null
                ? store.Work.GetBlobClient(name).DownloadStreaming().Value : throw Missing();
            return SideFile.Read(role, new SourceStream(download.Content), fileName, isShared: SideFile.RoleOfName(fileName) == role);
        }
        catch (RequestFailedException fault) when (fault.Status == 404)
        {
            throw Missing();
        }
    }
}
