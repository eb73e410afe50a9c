using System.Buffers;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Vocabulary;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Tables;

/// <summary>The tables in a workbook or a CSV file.</summary>
internal static class TableFiles
{
    /// <summary>Pictures and packed files have these within their first bytes, and no text has.</summary>
    private static readonly SearchValues<byte> Controls = SearchValues.Create([0, 1, 2, 3, 4, 5, 6, 7, 8]);

    /// <summary>Null if the content is neither.</summary>
    public static List<Table>? Read(byte[] file, ReadContext context)
    {
        if (file is [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return ReadWorkbook(file, context, out _);
        }

        var text = TextEncodings.Narrow(new(new MemoryStream(file), context), context);
        bool isOther = text.Head is [(byte)'{' or (byte)'[' or (byte)'<' or 0x1F, ..] || IsBinary(text.Head);
        return isOther ? null : CsvFile.Read(text, context);
    }

    public static bool IsBinary(ReadOnlySpan<byte> head) => head.StartsWith("%PDF"u8) || head.ContainsAny(Controls);

    public static List<Table> ReadWorkbook(byte[] workbook, ReadContext context, out string[] names)
    {
        static bool IsNamed(string sheet) => Array.Exists(["vehicle", "target", "stop"], sense => Words.Is(sheet, sense));
        var sheets = new XlsxFile(context).Read(workbook, IsNamed);
        foreach (var (name, _) in sheets.Where(sheet => sheet.Table is null && IsNamed(sheet.Name)))
        {
            context.Errors.Add(Plain(name), HeaderRows.Missing(null));
        }

        context.Errors.ThrowIfAny();
        names = [.. sheets.Select(sheet => sheet.Name)];

        // Where no header is known, the language may be foreign, and each sheet's first row of words will do.
        sheets = sheets.Exists(sheet => sheet.Table is not null) ? sheets : new XlsxFile(context).Read(workbook, _ => true);
        return sheets.Select(sheet => sheet.Table).OfType<Table>().ToList() is [_, ..] tables ? tables
            : throw context.Refusal(HeaderRows.Missing(null));
    }
}
