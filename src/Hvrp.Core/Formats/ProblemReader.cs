using System.IO.Compression;
using Hvrp.Formats;
using Hvrp.Formats.Benchmarks;
using Hvrp.Formats.Days;
using Hvrp.Formats.Geo;
using Hvrp.Formats.Input;
using Hvrp.Formats.Json;
using Hvrp.Formats.Native;
using Hvrp.Formats.Sheets;
using Hvrp.Formats.Vroom;
using Hvrp.Model.Validation;

namespace Hvrp;

/// <summary>Reads a problem from a file in any supported format, recognised by its content and name.</summary>
public static class ProblemReader
{
    private const string Formats =
        "Hvrp or VROOM JSON, CSV, .xlsx, GeoJSON, KML, GPX, .plan, .waypoints, TSPLIB, VRPLIB, Cordeau, Solomon, and Li and Lim";

    /// <summary>Reads the file at a path.</summary>
    /// <exception cref="InvalidProblemException">The file is not a valid problem.</exception>
    /// <exception cref="IOException">The file cannot be opened or read.</exception>
    public static Problem Read(string path) => Read(path, new ReadOptions());

    /// <summary>Reads a stream, which need not be seekable and is left open. The name is a hint to the format.</summary>
    /// <exception cref="InvalidProblemException">The content is not a valid problem.</exception>
    public static Problem Read(Stream content, string name) => Read(content, name, new());

    /// <summary>Reads a list of stops with what lies beside it, such as its fleet.</summary>
    /// <exception cref="InvalidProblemException">The files are not a valid problem, or the settings do not fit them.</exception>
    /// <exception cref="IOException">A file cannot be opened or read.</exception>
    public static Problem Read(string path, SheetSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return Read(path, settings.ToReadOptions());
    }

    internal static Problem Read(string path, ReadOptions options)
    {
        // Excel keeps a workbook open for writing while it shows it.
        using var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Read(content, Path.GetFileName(path), options);
    }

    internal static Problem Read(Stream content, string name, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(name);
        var context = new ReadContext(Path.GetFileName(name) is [_, ..] fileName ? fileName : "input") { Options = options };
        try
        {
            return Read(new InputStream(content, context), context);
        }
        catch (InvalidProblemException refusal) when (context.Reading.Headers.Count > 0)
        {
            throw new InvalidProblemException(SheetReader.InOrderOfRows(refusal.Errors)) { Reading = context.Reading };
        }
    }

    /// <summary>True if a file with the name of a batch's fleet or depots has stops too. It is then solved like any other.</summary>
    internal static bool IsWholeProblem(SideFile file)
    {
        try
        {
            // A list of depots or addresses would pass for stops, once one of its rows is called a depot.
            var problem = Read(new MemoryStream(file.Content), file.Name);
            return problem.Stops().Any()
                && (file.Role == SideRole.Vehicles || problem.Reading.Columns.Any(column => column.Meaning == "kind"));
        }
        catch (InvalidProblemException)
        {
            return false;
        }
    }

    private static Problem Read(InputStream input, ReadContext context)
    {
        var (problem, locate) = input.Head is [0x1F, 0x8B, ..] ? ReadPacked(input, context) : ReadUnpacked(input, context);
        ProblemValidator.Validate(problem, context.Errors, locate);
        context.Warnings.AddRange(SureMistakes.InPlaces(problem, locate));
        bool isSheet = problem.Format == SourceFormat.Spreadsheet;
        foreach (var unused in context.Options.Beside.Except(context.Used).Where(file => file.Role != SideRole.Addresses))
        {
            if (!unused.IsShared || isSheet)
            {
                context.Warn($"The file has {SideFile.NameOf(unused.Role)} of its own, so {Wording.Quote(unused.Name)} is not used.");
            }
        }

        if (!isSheet && (context.Options.Given.Depot ?? context.Options.Given.Only) is not null)
        {
            context.Warn("The options depot and only are for spreadsheets and maps, and are not used for this file.");
        }

        // A sheet's reader chooses the day itself, since rows of other days need not be sound.
        if (!isSheet && context.Options.Given.Day is { } day)
        {
            problem = ChosenDay.Of(problem, day, context);
            context.Reading = context.Reading with { ReadAs = new() { Day = day } };
        }

        return problem with
        {
            Name = string.IsNullOrWhiteSpace(problem.Name) ? context.FileName : problem.Name,
            Warnings = context.Warnings,
            OffRoadWarnings = [.. context.OffRoadWarnings],
            Reading = context.Reading,
        };
    }

    private static Draft ReadPacked(InputStream packed, ReadContext context)
    {
        // The size of a gzip file that holds nothing.
        const int Empty = 20;
        try
        {
            using var gzip = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);

            // GZipStream takes an early end in silence. A whole file ends with the unpacked size of its last member.
            var input = new InputStream(gzip, context, isWhole: size => packed.Tail <= size && packed.Position >= Empty);
            var draft = ReadUnpacked(input, context);
            input.CopyTo(Stream.Null);
            return draft;
        }
        catch (InvalidDataException)
        {
            throw context.Refusal("The gzip data is damaged or cut short.");
        }
    }

    private static Draft ReadUnpacked(InputStream input, ReadContext context)
    {
        switch (input.Head)
        {
            case [(byte)'P', (byte)'K', 3, 4, ..]:
                byte[] archive = input.ReadDocument("workbook");
                return XmlPoints.ReadKmz(archive, context) ?? SheetReader.ReadWorkbook(archive, context);
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                throw context.Refusal("This is an old .xls workbook, or one with a password. Save it as .xlsx without a password.");
        }

        var text = TextEncodings.Narrow(input, context);
        return FormatDetector.Detect(text.Head, context.FileName) switch
        {
            TextFormat.Json => ReadJson(text, context),
            TextFormat.Tsplib => TsplibReader.Read(text, context),
            TextFormat.Cordeau => CordeauReader.Read(text, context),
            TextFormat.Solomon => SolomonReader.Read(text, context),
            TextFormat.Csv => SheetReader.ReadCsv(text, context),
            TextFormat.Xml => XmlPoints.Read(text, context),
            TextFormat.Waypoints => WaypointsFile.Read(text, context),
            TextFormat.Binary => throw context.Refusal($"The file is not text: it holds NUL bytes. These formats are read: {Formats}."),
            TextFormat.Empty => throw context.Refusal("The file is empty."),
            _ => throw context.Refusal($"The format is not recognised. These are read: {Formats}."),
        };
    }

    private static Draft ReadJson(Stream content, ReadContext context)
    {
        var file = JsonFile.Read(content, context);
        if (GeoJsonFile.Is(file.Root))
        {
            return GeoJsonFile.Read(file.Root, context);
        }

        if (QgcPlanFile.Is(file.Root))
        {
            return QgcPlanFile.Read(file.Root, context);
        }

        var root = new JsonFields(file.Root, "", context.Errors);
        bool isVroom = VroomReader.Recognises(root);
        return root.ReadAll<Draft>(isVroom ? new VroomReader(file, context).Read : new NativeReader(file, context).Read);
    }
}
