using Hvrp.Reports;

namespace Hvrp.Cli.Output;

/// <summary>A local folder that holds one result. Whenever it has a <c>result.json</c>, the other files belong to that result.</summary>
internal sealed class ResultFolder
{
    private ResultFolder(string path) => Location = path;

    public string Location { get; }

    public string ResultPath => Path.Combine(Location, OutputFiles.Result);

    /// <summary>Call it before solving, so that a folder that cannot be used costs no waiting.</summary>
    /// <param name="path">The folder, which is created if need be.</param>
    /// <param name="inputs">The paths of files that must never be replaced.</param>
    public static ResultFolder Create(string path, params string[] inputs)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Array.Find(inputs, new ResultFolder(full).WouldReplace) is { } input)
        {
            throw new CommandException($"{input} has the name of a result file and would be replaced. Choose another --out folder.");
        }

        try
        {
            Directory.CreateDirectory(full);
            File.Create(OutputFolder.Draft(full), 1, FileOptions.DeleteOnClose).Dispose();
            return new(full);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"Cannot write to the folder {path}: {(File.Exists(full) ? "it is a file." : fault.Message)}");
        }
    }

    public bool WouldReplace(string path) =>
        OutputFiles.IsOutputName(
            Path.GetRelativePath(Location.ToLowerInvariant(), Path.GetFullPath(path).ToLowerInvariant()).Replace('\\', '/'));

    /// <inheritdoc cref="OutputFolder.Write"/>
    public void Write(IReadOnlyList<OutputFile> files) => OutputFolder.Write(Location, files);
}
