using Hvrp.Formats;
using Hvrp.Formats.Input;
using Hvrp.Functions.Batches;

namespace Hvrp.Cli.Input;

/// <summary>Lets a batch's folder be solved from disk: its options, fleet, depots and address book serve the files around them.</summary>
internal static class FolderOptions
{
    /// <summary>The files that are problems, each with the nearest of each such file in or above its folder.</summary>
    /// <exception cref="CommandException">An options file is not valid, or a folder has two fleets.</exception>
    public static IReadOnlyList<InputFile> Apply(IReadOnlyList<InputFile> files)
    {
        // Alone, a file of such a name can only be meant as a problem.
        if (files.Count == 1)
        {
            return files;
        }

        var options = files.Where(file => Path.GetFileName(file.Path) == BatchFolder.OptionsFile)
            .ToDictionary(file => file, file => Read(file.Path));
        var beside = files.Where(file => SideFile.RoleOfName(Path.GetFileName(file.Path)) is not null)
            .ToDictionary(file => file, file => ReadShared(file.Path)).Where(pair => !ProblemReader.IsWholeProblem(pair.Value))
            .ToDictionary();
        if (beside.GroupBy(pair => (FolderOf(pair.Key), pair.Value.Role)).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw new CommandException($"{string.Join(" and ", twins.Select(pair => pair.Key.Path))}: {SideFile.OnlyOne(twins.Key.Role)}");
        }

        return [.. files.Where(file => !options.ContainsKey(file) && !beside.ContainsKey(file)).Select(file => file with
        {
            Options = Above(options, file).FirstOrDefault().Value ?? new(),
            OptionsPath = Above(options, file).FirstOrDefault().Key?.Path,
            Beside = [.. Above(beside, file).Select(pair => pair.Value).DistinctBy(side => side.Role)],
            AddressBookPath = Above(beside, file).FirstOrDefault(pair => pair.Value.Role == SideRole.Addresses).Key?.Path,
        })];
    }

    /// <summary>Where answers about a file are kept.</summary>
    public static string OptionsPathOf(InputFile file) =>
        file.OptionsPath ?? Path.Combine(Path.GetDirectoryName(file.Path)!, BatchFolder.OptionsFile);

    /// <summary>A spreadsheet that is named alone still gets the saved answers and the address book that lie beside it.</summary>
    /// <param name="file">The file.</param>
    /// <param name="again">True also reads anew those that it has.</param>
    public static InputFile WithWhatWasSaved(InputFile file, bool again = false)
    {
        if (!ProblemFile.MayBeSheet(file))
        {
            return file;
        }

        // Another program's options.json is no concern of a file that is named alone.
        string options = OptionsPathOf(file);
        if ((again || file.OptionsPath is null) && File.Exists(options)
            && File.ReadAllText(options).Contains($"\"{SavedAnswers.Option}\"", StringComparison.Ordinal))
        {
            file = file with { Options = file.Options with { Answers = Read(options).Answers } };
        }

        string[] usual = [.. ((string[])["addresses.csv", "addresses.xlsx"]).Select(name =>
            Path.Combine(Path.GetDirectoryName(file.Path)!, name))];
        string? path = file.AddressBookPath
            ?? Array.Find(usual, one => File.Exists(one) && Path.GetFullPath(one) != Path.GetFullPath(file.Path));
        return path is null || (file.AddressBookPath is not null && !again) ? file : file with
        {
            Beside = [.. file.Beside.Where(side => side.Role != SideRole.Addresses),
                ProblemFile.ReadBeside(SideRole.Addresses, path, isShared: true)],
            AddressBookPath = path,
        };
    }

    private static SideFile ReadShared(string path) =>
        ProblemFile.ReadBeside(SideFile.RoleOfName(Path.GetFileName(path))!.Value, path, isShared: true);

    /// <summary>Those in or above the file's folder, the nearest first.</summary>
    private static IEnumerable<KeyValuePair<InputFile, T>> Above<T>(Dictionary<InputFile, T> shared, InputFile file) =>
        shared.Where(entry => FolderOf(file).StartsWith(FolderOf(entry.Key), StringComparison.Ordinal))
            .OrderByDescending(entry => FolderOf(entry.Key).Length);

    private static string FolderOf(InputFile file) => Path.GetFullPath(file.Path)[..^Path.GetFileName(file.Path).Length];

    private static SolveOptions Read(string path)
    {
        try
        {
            using var content = File.OpenRead(path);
            return OptionText.ReadJson(content, path);
        }
        catch (InvalidProblemException invalid)
        {
            throw new CommandException(string.Join(Environment.NewLine, invalid.Errors.Select(error => $"{error.Where}: {error.Message}")));
        }
    }
}
