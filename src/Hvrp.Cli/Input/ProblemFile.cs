using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Model;

namespace Hvrp.Cli.Input;

internal static class ProblemFile
{
    /// <summary>A file that cannot be opened counts as bad input, so that it holds up no other file.</summary>
    /// <param name="file">The file.</param>
    /// <param name="asFor">A result of it, to read it as it was read then.</param>
    /// <exception cref="InvalidProblemException">The file cannot be read, or is not a valid problem.</exception>
    public static Problem Read(InputFile file, SolveResult? asFor = null)
    {
        try
        {
            var options = ReadOptions.Of(file.Options, file.Beside) with { Matches = file.Matches };
            return ProblemReader.Read(file.Path, asFor is null ? options : options.AsFor(asFor));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InvalidProblemException(Path.GetFileName(file.Path), fault.Message);
        }
    }

    /// <summary>How the file is read, whether or not it is valid.</summary>
    public static SheetReading ReadingOf(InputFile file)
    {
        try
        {
            return Read(file).Reading;
        }
        catch (InvalidProblemException invalid)
        {
            return invalid.Reading;
        }
    }

    /// <summary>False for the formats that can be large, and that it would be a waste to read twice.</summary>
    public static bool MayBeSheet(InputFile file) =>
        Path.GetExtension(file.Path).ToUpperInvariant() is not (".JSON" or ".GZ" or ".VRP" or ".TSP" or ".ATSP");

    /// <summary>The file's options with the saved answers that fit it written out, since blob metadata cannot hold them all.</summary>
    public static SolveOptions OptionsWithAnswers(InputFile file) => file.Options.Answers is null || !MayBeSheet(file) ? file.Options
        : SheetOptions.WithSaved(file.Options, ReadingOf(file).Headers);

    /// <exception cref="CommandException">There is no such file.</exception>
    /// <exception cref="InvalidProblemException">The file is too large.</exception>
    public static SideFile ReadBeside(SideRole role, string path, bool isShared)
    {
        using var content = File.Exists(path)
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            : throw new CommandException($"{path}: no such file.");
        return SideFile.Read(role, content, Path.GetFileName(path), isShared);
    }
}
