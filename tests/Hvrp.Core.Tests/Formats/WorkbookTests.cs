using static Hvrp.Tests.Formats.Inputs;

namespace Hvrp.Tests.Formats;

public class WorkbookTests
{
    internal const string Vehicles = "Vehicles\nid,x,y,capacity,returns\nvan,0,0,1.234,no";
    internal const string Targets = "Targets\nid,x,y,service\na,3,4,60\nb,5,6,60";

    public static TheoryData<string[]> Arrangements =>
    [
        [Targets, Vehicles],
        [Vehicles.With("Vehicles", " FLEET"), Targets.With("Targets", "stops")],
        [Targets.With("Targets", "Sheet1"), Vehicles.With("Vehicles", "Sheet2")],
        [Vehicles, Targets.With("Targets", "Ziele")],
        [Vehicles, Targets.With("Targets", "Targets\nWeek 12\n").With("\n", "\n,")],
        [Vehicles.With("no", "@t=\"b\"><v>0</v>"), Targets.With("3", "@><f>1+2</f><v>3</v>").With(",4,", ", 4 ,")],
        ["Sheet1\ntype,id,x,y,capacity,returns,service\nvehicle,van,0,0,1.234,no\ntarget,a,3,4,,,60\ntarget,b,5,6,,,60"],
    ];

    [Theory]
    [MemberData(nameof(Arrangements))]
    public void Other_arrangements_mean_the_same(string[] sheets) =>
        Assert.Equal(Meaning(Read(Workbooks.Of(Vehicles, Targets))), Meaning(Read(Workbooks.Of(sheets))));

    [Theory]
    [InlineData("schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main")]
    [InlineData("Target=\"worksheets", "Target=\"./worksheets")]
    [InlineData("Target=\"worksheets", "Target=\"../xl/worksheets")]
    [InlineData("Target=\"worksheets", "Target=\"/xl/worksheets")]
    public void Strict_namespaces_and_any_path_to_a_sheet_mean_the_same(string usual, string other)
    {
        var parts = Workbooks.Parts(Vehicles, Targets).ToDictionary(part => part.Key, part => part.Value.Replace(usual, other));
        if (other.StartsWith("purl", StringComparison.Ordinal))
        {
            parts = parts.ToDictionary(part => part.Key, part =>
                part.Value.Replace("schemas.openxmlformats.org/officeDocument/2006/relationships",
                    "purl.oclc.org/ooxml/officeDocument/relationships"));
        }

        Assert.Equal(Meaning(Read(Workbooks.Of(Vehicles, Targets))), Meaning(Read(Workbooks.Zip(parts))));
    }

    [Fact]
    public void A_date_cell_of_a_strict_workbook_is_a_time() => Assert.Equal(
        9 * 3600,
        Read(Workbooks.Of(Vehicles, "Targets\nid,x,y,from\na,3,4,@t=\"d\" s=\"2\"><v>09:00:00.000</v>")).Targets[0].Windows[0].From);

    [Fact]
    public void A_formulas_error_is_found_in_cells_without_addresses()
    {
        var parts = Workbooks.Parts(Vehicles, Targets.With("6,60", "6,@t=\"e\"><v>#DIV/0!</v>"))
            .ToDictionary(part => part.Key, part => System.Text.RegularExpressions.Regex.Replace(part.Value, " r=\"[A-Z]*[0-9]+\"", ""));

        AssertRefused("Targets!D3 (id \"b\"): Holds the error #DIV/0!", Workbooks.Zip(parts));
    }

    [Fact]
    public void Other_sheets_are_named_in_a_warning()
    {
        var problem = Read(Workbooks.Of("Notes\nRead me", Vehicles, "Last week\nid,x,y\nc,1,1", Targets, "Empty"));

        Assert.Equal(["a", "b"], problem.Targets.Select(target => target.Id));
        Assert.Equal(["These sheets were not read: \"Notes\", \"Last week\", \"Empty\"."], problem.Warnings);
    }

    [Fact]
    public void An_id_keeps_the_zeros_that_its_format_shows() =>
        Assert.Equal("007", Read(Workbooks.Of(Vehicles, Targets.With("\na,", "\n@s=\"1\"><v>7</v>,"))).Targets[0].Id);

    [Fact]
    public void A_merged_cell_holds_for_each_of_its_rows()
    {
        const string Sheet = "xl/worksheets/sheet2.xml";
        var parts = Workbooks.Parts(Vehicles, Targets.With("6,60", "6,\nc,7,8,"));
        parts[Sheet] = parts[Sheet].With("</sheetData>", "</sheetData><mergeCells><mergeCell ref=\"D2:D3\"/></mergeCells>");

        Assert.Equal([60, 60, 0], Read(Workbooks.Zip(parts)).Targets.Select(target => target.Service));
    }

    [Theory]
    [InlineData("-1", "Must not be negative")]
    [InlineData("5 kg", "In \"5 kg\", \"kg\" is no unit for the time at the stop")]
    [InlineData("@t=\"e\"><f>1/0</f><v>#DIV/0!</v>", "Holds the error #DIV/0!")]
    [InlineData("@><f>1+2</f><v/>", "The formula was never computed")]
    public void A_bad_cell_is_named_by_its_address(string cell, string error) =>
        AssertRefused($"Targets!D3 (id \"b\"): {error}", Workbooks.Of(Vehicles, Targets.With("6,60", $"6,{cell}")));

    [Fact]
    public void A_row_of_totals_is_no_target() =>
        Assert.Equal(["a", "b"], Read(Workbooks.Of(Vehicles, $"{Targets}\nTotal,8,10,120")).Targets.Select(target => target.Id));

    [Fact]
    public void What_is_no_fleet_workbook_is_refused_with_the_cause()
    {
        AssertRefused("depot: There is no depot", Workbooks.Of(Targets));
        AssertRefused("Targets: No row of column names", Workbooks.Of(Vehicles, "Targets\na,3,4"));
        AssertRefused("upload: The workbook is damaged", Workbooks.Of(Vehicles, Targets)[..^40]);
        AssertRefused("upload: This zip archive is not an .xlsx workbook", Workbooks.Zip(new() { ["content.xml"] = "<a/>" }));
        AssertRefused("upload: This is an old .xls workbook", [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1]);
    }
}
