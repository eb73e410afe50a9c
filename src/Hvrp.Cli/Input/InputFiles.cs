using System.CommandLine;
using Hvrp.Formats.Input;
using Hvrp.Formats.Plans;
using Hvrp.Model;
using Hvrp.Reports;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Hvrp.Cli.Input;

/// <param name="Path">Where the file is.</param>
/// <param name="Name">
/// Its file name, or its path below the folder it was found in, with forward slashes. No two inputs of a command share one.
/// </param>
internal sealed record InputFile(string Path, string Name)
{
    /// <summary>From <see cref="FolderOptions"/>. They win over the file's own, and flags win over them.</summary>
    public SolveOptions Options { get; init; } = new();

    /// <summary>The file that <see cref="Options"/> came from, if any.</summary>
    public string? OptionsPath { get; init; }

    /// <summary>The vehicles, depots and addresses, if the file is a list of stops.</summary>
    public IReadOnlyList<SideFile> Beside { get; init; } = [];

    /// <summary>Where the address book among <see cref="Beside"/> is.</summary>
    public string? AddressBookPath { get; init; }

    /// <summary>As <see cref="ReadOptions.Matches"/>.</summary>
    public IReadOnlyDictionary<string, AddressMatch[]>? Matches { get; init; }

    /// <summary>The plan to start from.</summary>
    public PlanFile? Start { get; init; }
}

/// <summary>Finds the files that the user means by paths, folders and wildcards.</summary>
internal static class InputFiles
{
    public static Argument<string[]> Argument() =>
        new("file") { Description = "Problem files, folders, or wildcards such as \"**/*.json\".", Arity = ArgumentArity.OneOrMore };

    /// <exception cref="CommandException">An argument names no file, or two files have one name.</exception>
    public static IReadOnlyList<InputFile> Expand(IEnumerable<string> arguments)
    {
        List<InputFile> files = [.. arguments.SelectMany(Find).DistinctBy(file => Path.GetFullPath(file.Path))];

        // Equal names from different folders would share a result folder, so they keep the folders that tell them apart.
        foreach (var clash in files.GroupBy(file => file.Name, StringComparer.OrdinalIgnoreCase).Where(same => same.Count() > 1).ToList())
        {
            string[][] paths = [.. clash.Select(file => Path.GetFullPath(file.Path).Split(Path.DirectorySeparatorChar))];
            int shared = paths.Min(path => path.AsSpan().CommonPrefixLength(paths[0]));
            foreach (var (file, path) in clash.Zip(paths))
            {
                files[files.IndexOf(file)] = file with { Name = string.Join('/', path[shared..].Select(part => part.TrimEnd(':'))) };
            }
        }

        return files.GroupBy(file => file.Name).FirstOrDefault(same => same.Count() > 1) is { } twins
            ? throw new CommandException($"{string.Join(" and ", twins.Select(file => file.Path))} would share a result folder.")
            : files;
    }

    private static IEnumerable<InputFile> Find(string argument)
    {
        if (File.Exists(argument))
        {
            return [new(argument, Path.GetFileName(argument))];
        }

        int wildcard = argument.IndexOf('*', StringComparison.Ordinal);
        if (wildcard < 0 && !Directory.Exists(argument))
        {
            throw new CommandException($"{argument}: no such file or folder.");
        }

        int split = wildcard < 0 ? argument.Length : argument.LastIndexOfAny(['/', Path.DirectorySeparatorChar], wildcard) + 1;
        string folder = argument[..split], pattern = wildcard < 0 ? "**/*" : argument[split..];
        string root = Path.GetFullPath(folder.Length == 0 ? "." : folder);
        List<InputFile> found = [.. new Matcher().AddInclude(pattern).GetResultsInFullPath(root)
            .Select(path => Path.GetRelativePath(root, path))
            .Select(relative => new InputFile(Path.Combine(folder, relative), relative.Replace(Path.DirectorySeparatorChar, '/')))
            .Where(MayBeProblem).OrderBy(file => file.Name, StringComparer.Ordinal)];
        return found.Count > 0 ? found : throw new CommandException($"{argument}: no problem files found.");
    }

    /// <summary>False for hidden files, Excel's lock files, notes and the files of earlier results.</summary>
    private static bool MayBeProblem(InputFile file) =>
        !file.Name.Split('/').Any(part => part.StartsWith('.') || part.StartsWith("~$", StringComparison.Ordinal))
        && !file.Name.EndsWith(".md", StringComparison.OrdinalIgnoreCase)
        && !IsPartOfResult(file.Path);

    private static bool IsPartOfResult(string path)
    {
        var (folder, name) = OutputFiles.Split(path.Replace(Path.DirectorySeparatorChar, '/'));
        return (OutputFiles.IsOutputName(name) || name == "status.json") && OutputFolder.HoldsOutputs(folder);
    }
}
