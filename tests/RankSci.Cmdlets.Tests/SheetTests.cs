using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>Layouts of real laboratories. Most hold the numbers of clean7.csv or clean14.csv, which are the expected values.</summary>
public class SheetTests
{
    private static readonly DataOptions Wide = new() { Wide = true };

    [Theory]
    [InlineData("subcolumns.csv", "*", 14, "subcolumns")]
    [InlineData("subcolumns.csv", "WT,KO", 14, "subcolumns")]
    [InlineData("merged-header.xlsx", "*", 14, "subcolumns")]
    [InlineData("grouped.csv", "*", 14, "pooled rows,skipped rows,subcolumns")]
    [InlineData("grouped.csv", "WT,KO", 14, "pooled rows,skipped rows,subcolumns")]
    [InlineData("repeated-header.csv", "*", 7, "pooled panels,skipped rows")]
    [InlineData("id-column.csv", "*", 7, "identifiers Replicate")]
    [InlineData("row-numbers.csv", "*", 7, "unnamed columns")]
    [InlineData("summary-words.csv", "*", 7, "summary rows")]
    [InlineData("summary-right.csv", "*", 7, "summary rows")]
    [InlineData("plate-reader.txt", "1,2", 7, "")]
    [InlineData("plate-reader.txt", "*", 7, "")]
    [InlineData("starred.csv", "*", 7, "excluded")]
    public void WideSheetsGiveTheCleanValues(string file, string columns, int size, string warnings)
    {
        Dataset data = Read(Saved(file), Wide with { Value = columns.Split(',') });
        Assert.Equal(Clean(size), data.Values);
        Assert.Equal(warnings, Kinds(data));
    }

    [Theory]
    [InlineData("WT,WT,KO,KO|1.5,2.5,5.5,6.5|3.5,4.5,7.5,8.5")]
    [InlineData("Study 4||WT,,KO,|Y1,Y2,Y1,Y2|1.5,2.5,5.5,6.5|3.5,4.5,7.5,8.5")]
    [InlineData("WT,,,KO,,|1.5,2.5,3.5,5.5,6.5,|4.5,,,7.5,8.5,")]
    [InlineData("WT,,KO,,,|1.5,2.5,5.5,6.5,,0.03|3.5,4.5,7.5,8.5,,0.2")]
    [InlineData("Tiernummer,WT,KO|T1,1.5,5.5|T2,2.5,6.5|T3,3.5,7.5|T4,4.5,8.5")]
    [InlineData("WT,KO,Mouse ID|1.5,5.5,812|2.5,6.5,344|3.5,7.5,519|4.5,8.5,107")]
    [InlineData("WT,,KO,||Exported on Monday||2.5,1.5,5.5,6.5|3.5,4.5,7.5,8.5")]
    [InlineData("WT,KO,Remarks|1.5,5.5,|2.5,6.5,checked|3.5,7.5,|4.5,8.5,")]
    [InlineData("WT,KO,Mean|1.5,5.5,3.5|2.5,8.5,5.5|3.5,7.5,5.5|4.5,6.5,5.5")]
    public void OtherSheetsOfTheseKindsDoToo(string rows)
    {
        Dataset data = Read(rows.Replace('|', '\n'), Wide);
        Assert.Equal("WT: 1.5 2.5 3.5 4.5; KO: 5.5 6.5 7.5 8.5", data.Show());
        Assert.NotEmpty(data.Notices);
    }

    [Theory]
    [InlineData("A,B,C|1,6,11|2,7,12|3,8,13|4,9,14|5,10,15")]
    [InlineData("Control,Sample,Blank|5,7,1|3,4,2|6,9,0|2,8,1|4,3,2")]
    [InlineData("Mouse,Rat,Dog|5,7,1|3,4,2|6,9,0|2,8,1|4,3,2")]
    [InlineData("0,1,2|1,1,2|0,1,2|0,2,3|1,0,2|0,3,1")]
    public void WholeNumbersThatAreDataStay(string rows)
    {
        Dataset data = Read(rows.Replace('|', '\n'), Wide);
        Assert.Equal([5, 5, 5], data.Sizes);
        Assert.Empty(data.Notices);
    }

    [Fact]
    public void MeansAndSpreadsAreNoReplicates() =>
        Fails(
            Fault.ValueNotNumeric,
            "'Mean'",
            () => Read("WT,,KO,\nMean,SD,Mean,SD\n4.1,0.2,5.9,0.3\n5.2,0.4,6.3,0.1", Wide with { Value = ["WT", "KO"] }));

    [Fact]
    public void TheRowNamesOfRHaveNoHeader()
    {
        Dataset data = Read(Saved("row-names.tsv"));
        Assert.Equal(Clean(7), data.Values);
        Assert.Empty(data.Notices);
        Assert.Equal("a: 1 2; b: 3 4", Read("\"Group\" \"Value\"\n\"1\" \"a\" 1\n\"2\" \"a\" 2\n\"5\" \"b\" 3\n\"6\" \"b\" 4\n").Show());
        Fails(Fault.UnreadableFile, "decimal commas", () => Read("Group,Value\na,1,5\nb,2,5\nc,3,5"));
    }

    [Fact]
    public void AnotherWavelengthIsNotPooled() =>
        Fails(
            Fault.UnreadableFile,
            "cells",
            () => Read("\t1\t2\nA\t0.1\t0.2\t450\n\t0.3\t0.4\t570\nB\t0.5\t0.6\t450\n\t0.7\t0.8\t570", Wide));

    [Fact]
    public void DittoMarksAreNamedByTheirLines()
    {
        Fails(Fault.UnreadableFile, "line 4 is closed only on line 11", () => Read(Saved("ditto.tsv")));
        Fails(Fault.UnreadableFile, "line 3 is closed only on line 4", () => Read("Group,Value\na,1\n\",2\n\",3\nb,4\nb,5"));
    }

    [Fact]
    public void StackedColumnsAreReplicates() =>
        Assert.Equal(Clean(7), Read(Saved("row-per-group.csv"), new() { Value = ["R*"], Stack = true }).Values);

    [Fact]
    public void ValuesOutOfRangeTieAtTheEnds()
    {
        Dataset data = Read(Saved("undetermined.csv"), new() { AboveRange = ["undetermined"] });
        Assert.Equal([31.6, double.PositiveInfinity], data.Values[1][^2..]);
        Assert.Equal(31.6, data.CensoredAbove);
        data = Read("Group,Value\na,BLQ\na,<2\na,1\nb,3\nb,40.0", new() { BelowRange = ["BLQ"], AboveRange = ["40"] });
        Assert.Equal("a: -Infinity -Infinity -Infinity; b: 3 Infinity", data.Show());
        Fails(Fault.ValueNotNumeric, "-AboveRange", () => Read(Saved("undetermined.csv")));
    }

    [Fact]
    public void WhatIsHiddenIsNamedOrLeftOut()
    {
        var visible = new ReadOptions(VisibleOnly: true);
        Dataset rows = Read(Saved("filtered.xlsx")), columns = Read(Saved("hidden-column.xlsx"), Wide);
        Assert.Equal((16, "hidden rows"), (rows.Total, Kinds(rows)));
        Assert.Equal((24, "hidden columns"), (columns.Total, Kinds(columns)));
        Assert.Equal(Clean(7), Read(Saved("filtered.xlsx"), options: visible).Values);
        Assert.Equal(["A", "B"], Read(Saved("hidden-column.xlsx"), Wide, visible).Labels);
    }

    [Theory]
    [InlineData("padded-format.xlsx")]
    [InlineData("strict.xlsx")]
    [InlineData("no-width.xlsx")]
    [InlineData("stray-cell.xlsx")]
    public void ValidWorkbooksAreRead(string file)
    {
        Dataset data = Read(Saved(file));
        Assert.Equal("A: 1.5 2.5 3.5 4.5 5.5 6.5 7.5 8.5; B: 11.5 12.5 13.5 14.5 15.5 16.5 17.5 18.5", data.Show());
        Assert.Empty(data.Notices);
    }

    [Fact]
    public void AStrayCellOnTheSheetOfTheDataIsNamed()
    {
        const string Stray = "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row></sheetData>";
        Dataset data = Read(Edited("no-width.xlsx", "</sheetData>", Stray));
        Assert.Equal((16, "stray cells"), (data.Total, Kinds(data)));
    }

    [Fact]
    public void DatesAndTimesAreAsShown()
    {
        Assert.Equal(["2024-03-01", "2024-03-08"], Read(Saved("dates-1904.xlsx")).Labels);
        Assert.Equal(["08:00", "12:00"], Read(Saved("time-label.xlsx")).Labels);
    }

    [Fact]
    public void FormulasWithoutAResultAreRefused()
    {
        Fails(Fault.ValueNotNumeric, "never calculated", () => Read(Saved("uncalculated.xlsx")));
        Fails(Fault.ValueNotNumeric, "never calculated", () => Read(Edited("uncalculated.xlsx", "<v></v>", "<v>0</v>")));
        Assert.Equal(16, Read(Edited("uncalculated.xlsx", "<v></v>", "<v>3</v>")).Total);
    }

    [Fact]
    public void NotesStayInTheirRows()
    {
        List<object?>[] cells = Import(Saved("notes-right.csv")).Cells;
        Assert.Equal([null, null, null, "checked row 5", null, null], cells[2]);
        Assert.Equal([null, "note", null, null, null, null], cells[3]);
    }

    [Fact]
    public void ACallIsRefusedBeforeItsMemoryIsTaken()
    {
        var counted = new DataOptions { Frequency = ["N"], By = ["S"] };
        Fails(Fault.LimitExceeded, "in one call", () => ReadAll(Saved("many-strata.csv"), counted with { Budget = new(long.MaxValue) }));
        Fails(Fault.LimitExceeded, "1,000 MB", () => ReadAll(Saved("many-strata.csv"), counted with { Budget = new(1_000_000_000) }));
    }

    private static double[][] Clean(int size) => Read(Saved($"clean{size}.csv"), Wide).Values;

    private static byte[] Edited(string name, string old, string replacement)
    {
        var content = new MemoryStream();
        content.Write(Saved(name));
        using (var archive = new System.IO.Compression.ZipArchive(content, System.IO.Compression.ZipArchiveMode.Update))
        {
            using Stream sheet = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            string xml = new StreamReader(sheet).ReadToEnd();
            sheet.SetLength(0);
            sheet.Write(Utf8(xml.Replace(old, replacement, StringComparison.Ordinal)));
        }

        return content.ToArray();
    }
}
