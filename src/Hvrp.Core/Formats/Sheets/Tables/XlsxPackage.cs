using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Values;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Sheets.Tables;

/// <summary>
/// Looks into a workbook's zip archive for what ExcelDataReader does not tell: its size, and formulas that gave no value.
/// </summary>
internal sealed partial class XlsxPackage : IDisposable
{
    /// <summary>A part declares its namespaces in its first element.</summary>
    private const int HeadBytes = 16 << 10;

    private static readonly (string Strict, string Transitional)[] Namespaces =
    [
        ("http://purl.oclc.org/ooxml/spreadsheetml/main", "http://schemas.openxmlformats.org/spreadsheetml/2006/main"),
        ("http://purl.oclc.org/ooxml/officeDocument/relationships", "http://schemas.openxmlformats.org/officeDocument/2006/relationships"),
    ];

    private readonly ZipArchive archive;
    private readonly ReadContext context;

    public XlsxPackage(byte[] file, ReadContext context) => (archive, this.context) = (new(new MemoryStream(file)), context);

    public void Dispose() => archive.Dispose();

    public void CheckSize()
    {
        if (Part("workbook.xml") is null)
        {
            throw context.Refusal("This zip archive is not an .xlsx workbook. Save .ods, .xlsb and .numbers as .xlsx, and unpack others.");
        }

        // An entry never unpacks to more than it declares. Sheets are summed too, since many may name one entry.
        var sheets = Elements("workbook.xml", "sheet").Take(InputLimits.Sheets + 1);
        if (archive.Entries.Sum(entry => (double)entry.Length) > InputLimits.UnpackedWorkbookBytes
            || sheets.Sum(sheet => (double)(SheetPart(sheet["name"])?.Length ?? 0)) > InputLimits.UnpackedWorkbookBytes)
        {
            throw context.Refusal($"The workbook unpacks to more than {InputLimits.UnpackedWorkbookBytes >> 20} MB, which is the limit.");
        }

        if (sheets.Count() > InputLimits.Sheets)
        {
            throw context.Refusal(ProblemValidator.TooMany("sheets", InputLimits.Sheets));
        }
    }

    /// <summary>The cells, by addresses such as C5, whose formula failed or was never computed. They would read as empty.</summary>
    public Dictionary<string, Cell> FaultyCells(string sheet)
    {
        var faulty = new Dictionary<string, Cell>();
        using var content = SheetPart(sheet)?.Open() ?? throw new InvalidDataException();
        using var xml = XmlReader.Create(content);

        // A row or a cell without its address follows the one before it.
        var (row, column) = (0, -1);
        var (address, type, element, awaitsValue) = ("", "", "", false);
        while (xml.Read() && faulty.Count <= InputLimits.Values)
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (int.TryParse(xml.GetAttribute("r"), out int number) ? number : row + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } given ? ColumnIn(given) : column + 1;
                    (address, type, awaitsValue) = ($"{Table.Letters(Math.Max(0, column))}{row}", xml.GetAttribute("t") ?? "", false);
                    break;
                case (XmlNodeType.Element, var name):
                    (element, awaitsValue) = (name, awaitsValue || (name == "f" && type != "str"));
                    break;
                case (XmlNodeType.Text, _) when element != "f":
                    awaitsValue = false;
                    if (type == "e")
                    {
                        faulty[address] = Cell.FormulaError(xml.Value);
                    }

                    break;
                case (XmlNodeType.EndElement, "c") when awaitsValue:
                    faulty[address] = Cell.Uncomputed;
                    break;
            }
        }

        return faulty.Count <= InputLimits.Values ? faulty : throw context.Refusal(ProblemValidator.TooMany("cells", InputLimits.Values));
    }

    /// <summary>The workbook as ExcelDataReader knows it: in the transitional namespaces, with plain paths to its sheets.</summary>
    /// <returns>Null if it is so already.</returns>
    public byte[]? Transitional()
    {
        string links = Text(Part("workbook.xml.rels")!);
        string plain = LinkTarget().Replace(links, target => PlainTarget(target.Value));
        if (plain == links && !Text(Part("workbook.xml")!).Contains(Namespaces[0].Strict, StringComparison.Ordinal))
        {
            return null;
        }

        using var file = new MemoryStream();
        using (var copy = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var entry in archive.Entries)
            {
                using var source = entry == Part("workbook.xml.rels") ? new MemoryStream(Encoding.UTF8.GetBytes(plain)) : entry.Open();
                using var target = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                byte[] head = new byte[HeadBytes];
                string text = Encoding.Latin1.GetString(head, 0, source.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
                text = Namespaces.Aggregate(text, (sofar, names) =>
                    sofar.Replace(names.Strict, names.Transitional, StringComparison.Ordinal));
                target.Write(Encoding.Latin1.GetBytes(text));
                source.CopyTo(target);
            }
        }

        return file.ToArray();
    }

    /// <summary>
    /// A link's path below xl/, however it is written: "./worksheets/a.xml", "/xl/worksheets/a.xml" or "../xl/worksheets/a.xml".
    /// </summary>
    private static string PlainTarget(string target) => LinkStart().Replace(target, "");

    private static int ColumnIn(string address) =>
        address.TakeWhile(char.IsAsciiLetterUpper).Take(3).Aggregate(0, (sofar, letter) => (26 * sofar) + letter - 'A' + 1) - 1;

    private static string Text(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Length <= InputLimits.DocumentBytes / 8 ? entry.Open()
            : throw new InvalidDataException());
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"(?<=Target=[""'])\.[^""']*")]
    private static partial Regex LinkTarget();

    [GeneratedRegex(@"^(\./|(\.\.)?/xl/)+")]
    private static partial Regex LinkStart();

    private ZipArchiveEntry? Part(string name) =>
        archive.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase));

    private ZipArchiveEntry? SheetPart(string name)
    {
        string id = Elements("workbook.xml", "sheet").First(sheet => sheet["name"] == name)["id"];
        string target = Elements("workbook.xml.rels", "Relationship").First(link => link["Id"] == id)["Target"];
        return Part(PlainTarget(target));
    }

    /// <summary>The attributes of each element of that name.</summary>
    private IEnumerable<Dictionary<string, string>> Elements(string part, string name)
    {
        using var content = Part(part)?.Open() ?? throw new InvalidDataException();
        using var xml = XmlReader.Create(content, new() { MaxCharactersInDocument = InputLimits.DocumentBytes / 8 });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
            {
                var attributes = new Dictionary<string, string>();
                while (xml.MoveToNextAttribute())
                {
                    attributes[xml.LocalName] = xml.Value;
                }

                yield return attributes;
            }
        }
    }
}
