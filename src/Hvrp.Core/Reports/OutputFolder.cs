namespace Hvrp.Reports;

/// <summary>Writes a result to a local folder. Whenever that has a <c>result.json</c>, the other files belong to that result.</summary>
internal static class OutputFolder
{
    /// <summary>Without a result or an audit beside them, files with the names of outputs are the user's own.</summary>
    public static bool HoldsOutputs(string folder) =>
        File.Exists(Path.Combine(folder, OutputFiles.Result)) || File.Exists(Path.Combine(folder, OutputFiles.Audit));

    /// <summary>A new hidden name in the folder.</summary>
    public static string Draft(string folder) => Path.Combine(folder, $".hvrp-{Guid.NewGuid():N}.tmp");

    /// <summary>Writes under hidden names first, so that a full disk leaves the older result whole, then renames in order.</summary>
    public static void Write(string folder, IReadOnlyList<OutputFile> files)
    {
        string[] drafts = [.. files.Select(_ => Draft(folder))];
        try
        {
            foreach (var (file, draft) in files.Zip(drafts))
            {
                using var stream = File.Create(draft, 1 << 16);
                file.Write(stream);
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, file.Name))!);
            }

            ClearOlderResult(folder);
            foreach (var (file, draft) in files.Zip(drafts))
            {
                File.Move(draft, Path.Combine(folder, file.Name), overwrite: true);
            }
        }
        finally
        {
            Array.ForEach(drafts, File.Delete);
        }
    }

    private static void ClearOlderResult(string folder)
    {
        if (!HoldsOutputs(folder))
        {
            return;
        }

        File.Delete(Path.Combine(folder, OutputFiles.Result));
        string[] paths = [.. OutputFiles.Subfolders.Keys.Select(name => Path.Combine(folder, name)).Where(Directory.Exists).Append(folder)
            .SelectMany(Directory.GetFiles)];
        foreach (string path in paths.Where(path => OutputFiles.IsOutputName(Path.GetRelativePath(folder, path).Replace('\\', '/'))))
        {
            File.Delete(path);
        }
    }
}
