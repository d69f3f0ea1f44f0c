using System.IO.Compression;

namespace RankSci.Tests;

public class WorkbookTests
{
    private const string Header = "'Group|'Value";

    private static readonly string[] Clean = [Header, "'a|1", "'a|2", "'b|3", "'b|4"];

    [Fact]
    public void NumbersMayBeStoredAsTextBelowATitle() =>
        Assert.Equal("0: 1.5 2; 10: 3 4", Read(Sheet(["'Study 12", "", Header, "10|3", "'10|'4", "0|'1,5", "0|2"], "A1:B1")).Show());

    [Fact]
    public void MergedLabelsFillDownAndMergedMeasurementsDoNot()
    {
        byte[] content = Sheet([Header, "'a|1", "|", "|2", "'b|3", "|4"], "A2:A4", "A5:A6", "B2:B3");
        Dataset data = Read(content);
        Assert.Equal("a: 1 2; b: 3 4", data.Show());
        List<object?>[] cells = Import(content).Cells;
        Assert.Equal(["a", "a", "b", "b"], cells[0]);
        Assert.Equal([1.0, 2.0, 3.0, 4.0], cells[1]);
    }

    [Fact]
    public void AnErrorCellIsNamedUnlessItMeansMissing()
    {
        Fails(Fault.ValueNotNumeric, "Row 6, column 'Value': '#DIV/0!'", () => Read(Sheet([.. Clean, "'b|#DIV/0!"])));
        Assert.Equal(1, Read(Sheet([.. Clean, "'b|#N/A"])).Groups[1].Missing);
    }

    [Fact]
    public void DatesAreLabelsAndNeverMeasurements()
    {
        Assert.Equal(["2023-03-15", "2023-03-16"], Read(Sheet([Header, "@45000|1", "@45000|2", "@45001|3", "@45001|4"])).Labels);
        Fails(Fault.ValueNotNumeric, "2023-03-15", () => Read(Sheet([.. Clean, "'b|@45000"])));
    }

    [Fact]
    public void APercentageCountsAsShown() => Assert.Equal("a: 7 29; b: 50 58", Read(Sheet([Header, "'a|%0.07", "'a|%0.29", "'b|'50%", "'b|%0.58"])).Show());

    [Fact]
    public void TheSheetWithTheColumnsIsFoundAndARivalIsNamed()
    {
        (string, string[], string[]) notes = ("Notes", ["'Study 12"], []), first = ("Day 1", Clean, []), second = ("Day 2", [.. Clean, "'b|5"], []);
        Assert.Empty(Read(Xlsx(notes, first)).Notices);
        Assert.Contains("'Day 2'", Assert.Single(Read(Xlsx(notes, first, second)).Notices).Text, StringComparison.Ordinal);
        Assert.Equal(5, Read(Xlsx(notes, first, second), options: new(WorksheetName: "day 2")).Total);
        Fails(Fault.UnreadableFile, "'Notes', 'Day 1'", () => Read(Xlsx(notes, first), options: new(WorksheetName: "Day 3")));
    }

    /// <summary>Written by the Python package xlwt: a sheet of notes, then merged labels and a number stored as text.</summary>
    [Fact]
    public void TheOldFormatIsRead() => Assert.Equal("a: 1.5 2; µ: 3.25 4", Read(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "data", "legacy.xls"))).Show());

    [Fact]
    public void WhatLibreOfficeHidesIsKnown()
    {
        byte[] content = LabelTests.Saved("hidden-true.xlsx");
        Dataset visible = Read(content, new() { Wide = true }, new(VisibleOnly: true));
        Assert.Equal("A: 1.5 2.5 4.5 5.5 6.5; B: 10.5 11.5 13.5 14.5 15.5", visible.Show());
        Assert.Equal("hidden columns,hidden rows", LabelTests.Kinds(Read(content, new() { Wide = true })));
    }

    [Theory]
    [InlineData("<row r='6'", "<row hidden = \"true\" r='6'", 4)]
    [InlineData("<row r='6'", "<row customHeight='true' ht='0' r='6'", 4)]
    [InlineData("<row r='6'", "<row hidden='false' customHeight='true' ht='0.5' r='6'", 5)]
    [InlineData("<sheetData>", "<sheetFormatPr defaultRowHeight='0' zeroHeight='true'/><sheetData>", 5)]
    public void TruthMayBeAWord(string old, string changed, int visible) =>
        Assert.Equal(visible, Read(Changed(Sheet([.. Clean, "'b|5"]), old, changed), options: new(VisibleOnly: true)).Total);

    [Fact]
    public void SoMayTheYearFromWhichDatesCountAndACell()
    {
        byte[] dates = Sheet([Header, "@1|1", "@1|2", "@2|3", "@2|4"]);
        Assert.Equal(["1904-01-02", "1904-01-03"], Read(Changed(dates, "<sheets>", "<workbookPr date1904='true'/><sheets>")).Labels);
        Assert.Equal(["True", "b"], Read(Changed(Sheet(Clean), "t='inlineStr'><is><t>a</t></is>", "t='b'><v>true</v>")).Labels);
    }

    [Theory]
    [InlineData("<r><t>10</t></r><r><rPr><sz val='9'/><rFont val='Symbol'/></rPr><t>m</t></r><r><rPr><b/></rPr><t>g</t></r>", "10µg")]
    [InlineData("<r><t>10</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>-5</t></r><r><t>M</t></r>", "10⁻⁵M")]
    [InlineData("<r><t>cm</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>3</t></r>", "cm3")]
    public void FormatsThatChangeALabelAreKept(string runs, string label) =>
        Assert.Equal([label, "b"], Read(Changed(Sheet(Clean), "<t>a</t>", runs)).Labels);

    [Theory]
    [InlineData("<sheetData>", " a{0}=''", 2000, "attributes")]
    [InlineData("<sheets>", " a{0}=''", 2000, "attributes")]
    [InlineData("<cellXfs>", " a{0}=''", 2000, "attributes")]
    [InlineData("<sheetData>", "><a", 20_000, "levels")]
    [InlineData("<sheets>", "/><sheet", 20_000, "worksheets")]
    [InlineData("<sheetData>", "/><col", 30_000, "column formats")]
    [InlineData("<row r='2'>", "><c/", 110_000, "cells in one row")]
    public void CountlessPartsAreRefusedUnparsed(string tag, string piece, int count, string words)
    {
        string pieces = string.Concat(Enumerable.Range(0, count).Select(k => piece.Replace("{0}", $"{k}", StringComparison.Ordinal)));
        Fails(Fault.LimitExceeded, words, () => Read(Changed(Sheet(Clean), tag, $"{tag[..^1]}{pieces}>")));
    }

    [Fact]
    public void ATruncatedWorkbookIsRefused() => Fails(Fault.UnreadableFile, "damaged", () => Read(Sheet(Clean)[..^40]));

    [Fact]
    public void AWorkbookThatUnpacksPastTheLimitIsRefusedUnread()
    {
        var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            using Stream entry = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
            byte[] megabyte = new byte[1_000_000];
            for (int k = 0; k <= Limits.WorkbookBytes / megabyte.Length; k++)
            {
                entry.Write(megabyte);
            }
        }

        Fails(Fault.LimitExceeded, "unpacked", () => Read(content.ToArray()));
    }
}
