using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>Sheets whose shape has to be found or given, and the parameters that overrule each guess.</summary>
public class TableShapeTests
{
    private const string Clean = "WT: 1.5 2.5 3.5; KO: 5.5 6.5 7.5";

    private static readonly DataOptions Wide = new() { Wide = true };
    private static readonly ReadOptions Transposed = new() { Transpose = true };

    [Theory]
    [InlineData("B2:F20", "B2:F20")]
    [InlineData("$b$2:$aa", "B2:AA")]
    [InlineData("B:F", "B1:F")]
    [InlineData("2:20", "A2:20")]
    [InlineData("C5", "C5")]
    [InlineData("F2:B20", null)]
    [InlineData("A0:B2", null)]
    [InlineData("Sheet1!A1:B2", null)]
    [InlineData("data", null)]
    public void RangesAreWrittenAsInASpreadsheet(string text, string? expected) => Assert.Equal(expected, CellRange.Parse(text)?.ToString());

    [Theory]
    [InlineData("x;y;z;w|9;WT;KO;9|9;1,5;5,5;9|9;2,5;6,5;9|9;3,5;7,5;9|9;9;9;9", "B2:C5")]
    [InlineData("Study 4||,WT,KO,Note|,1.5,5.5,9|,2.5,6.5,9|,3.5,7.5,9", "B3:C")]
    [InlineData("WT\tKO|1.5\t5.5|2.5\t6.5|3.5\t7.5|4.5\t8.5", "1:4")]
    public void ARangeChoosesTheCellsOfATextFile(string rows, string range)
    {
        Dataset data = Read(Lines(rows), Wide, Cells(range));
        Assert.Equal((Clean, ""), (data.Show(), Kinds(data)));
    }

    [Fact]
    public void AFilledInAnimalStaysAboveTheSummariesOfARange()
    {
        Assert.Equal([6, 6, 6], Read(Saved("filled-animal.xlsx"), Wide, Cells("B1:D9")).Sizes);
        Assert.Equal([6, 6, 6], Read(Saved("filled-animal.xlsx"), Wide, Cells("E1:H")).Sizes);
        Assert.Equal([8, 8, 8], Read(Saved("filled-animal.xlsx"), Wide, Cells("B1:D9") with { AsIs = true }).Sizes);
        Assert.Equal([5, 5, 5], Read(Saved("filled-animal.xlsx"), Wide, Cells("B1:D9") with { SkipRow = [7, 8, 9] }).Sizes);
    }

    [Fact]
    public void AsIsLeavesNoColumnOut()
    {
        var asIs = new ReadOptions { AsIs = true };
        Assert.Equal(["Replicate", "WT", "KO"], Read(Saved("id-column.csv"), Wide, asIs).Labels);
        Assert.Equal(["WT", "KO", "Column1"], Read(Saved("row-numbers.csv"), Wide, asIs).Labels);
    }

    [Fact]
    public void AHeaderMayStartWithANumberSign()
    {
        Assert.Equal([5, 5, 4], Read(Saved("hash-header.csv"), Wide with { Value = ["Sham", "Low", "High"] }).Sizes.Order().Reverse());
        Dataset counts = Read(Saved("hash-counts.csv"), Wide);
        Assert.Equal(["# colonies WT", "# colonies KO"], counts.Labels);
        Assert.Equal([7, 7], counts.Sizes);
        Assert.Equal("a: 1 2; b: 3 4", Read(Lines("# by numpy, 2.0|# Group,Value|a,1|a,2|b,3|b,4")).Show());
        Assert.Equal(Clean, Read(Lines("# one comment, with a comma|WT,KO|1.5,5.5|2.5,6.5|3.5,7.5"), Wide).Show());
        Assert.Equal(4, Read(Lines("Cage,Group,Value|# 1,a,1|# 2,a,2|# 3,b,3|# 4,b,4")).Total);
    }

    [Fact]
    public void RealNamesAreNoBlanks()
    {
        Assert.Equal([5, 5, 5], Read(Saved("named-columns.csv"), Wide).Sizes);
        Assert.Equal(["WT", "WT_2"], Read(Lines("WT,WT_2|1,2|3,4"), Wide).Labels);
    }

    [Fact]
    public void AnEmptySubcolumnCutsNoGroup()
    {
        DataOptions days = Wide with { Factors = [("Day", FactorRole.Factor)] };
        Assert.Equal([4, 4, 4, 5, 5, 5], Read(Saved("merged-gap.xlsx"), days).Sizes);
        Assert.Equal([2, 2, 2, 2], Read(Lines("Day,A,,,B,,|0,1.5,,2,3,,4|7,5,,6.5,7,,8"), days).Sizes);
    }

    [Fact]
    public void AColumnOfTimesIsNoGroup()
    {
        Fails(Fault.InvalidParameter, "-Wide -AtEach 'Time (days)' -Subject Group, Subcolumn", () => Read(Saved("prism-course.xlsx"), Wide));
        Fails(Fault.InvalidParameter, "Compare-RankGroup -Wide -EventTime Days", () => Read(Saved("prism-survival.csv"), Wide));
        Fails(Fault.InvalidParameter, "-EventTime Tage", () => Read(Lines(",Tage,A,B|m1,30,1,|m2,12,0,|m3,41,,1|m4,25,,1"), Wide));
        Fails(Fault.InvalidParameter, "-Wide -Paired -Value A, B.", () => Read(Lines("Week,A,B|1,4.5,3|2,5,3.5|3,7.5,4|4,8,6|5,9,7"), Wide));
        Fails(Fault.InvalidParameter, "-Factor Stunde", () => Read(Lines("Stunde,A,,B,|0,4,3,5,2|6,5,7,6,4|24,9,8,6,3"), Wide));
        Assert.Equal(3, Read(Saved("prism-course.xlsx"), Wide with { Value = ["Time (days)", "Vehicle", "Drug"] }).Groups.Count);
        Assert.Equal(["Day 0", "Day 7"], Read(Lines("Day 0,Day 7|1,4|2,3|3,9"), Wide).Labels);
        Assert.Equal(["Day", "Night"], Read(Lines("Day,Night|1,4|2,3|3,9"), Wide).Labels);
        Assert.Contains("pooled rows", Kinds(Read(Saved("prism-course.xlsx"), Wide with { Value = ["Vehicle", "Drug"] })), StringComparison.Ordinal);
    }

    [Fact]
    public void SubcolumnsMayBeSubjects()
    {
        DataOptions days = Wide with { Factors = [("Time (days)", FactorRole.Factor)] };
        Dataset course = Read(Saved("prism-course.xlsx"), days with { Subject = ["Group", "Subcolumn"] });
        Assert.Equal((8, 8, true, ""), (course.Design.SubjectCount, course.Groups.Count, course.Design.IsWithin(1), Kinds(course)));
        Assert.Contains(Read(Saved("prism-course.xlsx"), days).Notices, own => own.Text.EndsWith("-Subject Group, Subcolumn.", StringComparison.Ordinal));

        Dataset[] pairs = ReadAll(Saved("before-after-subcolumns.csv"), Wide with { By = ["Metabolite"], Subject = ["Subcolumn"] });
        Assert.All(pairs, data => Assert.Equal((6, true), (data.Design.SubjectCount, data.Design.IsWithin(0))));
        Assert.Equal([4, 0, 2, 5, 3, 1], pairs[0].Groups[1].Subjects!);
        Fails(Fault.InvalidParameter, "-Paired", () => Read(Lines("A,B|1,2|3,4"), Wide with { Subject = ["Subcolumn"] }));
    }

    [Fact]
    public void BlocksWithTitlesOfTheirOwnAreRefused()
    {
        Fails(Fault.UnreadableFile, "'Liver' in A2:C6, 'Muscle' in A10:C14", () => Read(Saved("stacked-panels.csv"), Wide));
        Fails(
            Fault.UnreadableFile,
            "'DataType: Median' in A2:B8, 'DataType: Result' in A11:B17, 'DataType: Range' in A20:B21",
            () => Read(Saved("luminex-blocks.csv"), new() { Value = ["IL6"] }));
        Fails(Fault.UnreadableFile, "'Liver' in A1:C3, 'Gut' in A4:C6", () => Read(Lines("Liver,A,B|r1,1,2|r2,3,4|Gut,A,B|r1,5,6|r2,7,8"), Wide));
        Fails(Fault.UnreadableFile, "'Gut' in A7:B9", () => Read(Lines("Liver|A,B|1,2|3,4||Gut|C,D|5,6|7,8"), Wide));
        string rows = string.Concat(Enumerable.Repeat("1,2\n", 300));
        Fails(Fault.UnreadableFile, "'Gut' in A305:B605", () => Read($"Liver\nA,B\n{rows}\nGut\nA,B\n{rows}", Wide));
        Assert.Equal([4, 4, 4], Read(Saved("stacked-panels.csv"), Wide, Cells("A10:C14")).Sizes);
        Assert.Equal([8, 8, 8], Read(Saved("stacked-panels.csv"), Wide, new() { SkipRow = [9] }).Sizes);
        Assert.Equal([4, 4], Read(Lines("Study 4|A,B|1,2|3,4||Study 4|A,B|5,6|7,8"), Wide).Sizes);
    }

    [Fact]
    public void FurtherHeaderRowsAreFactors()
    {
        const string Expected = "Control, Cold: 0.8 1.1 1.4 1.6; Control, Warm: 0.9 1.2 1.3 3.9; Drug, Cold: 0.3 0.5 0.7 0.8; Drug, Warm: 0.2 0.5 0.6 0.9";
        (DataOptions crossed, ReadOptions two) = (Wide with { Factors = [("Header1", FactorRole.Factor)] }, new() { HeaderRows = 2 });
        string text = System.Text.Encoding.UTF8.GetString(Saved("two-headers.csv"));
        Fails(Fault.ValueNotNumeric, "-HeaderRows 2", () => Read(text, Wide));
        Assert.Equal((Expected, ""), (Read(text, crossed, two).Show(), Kinds(Read(text, crossed, two))));
        Assert.Equal(Expected, Read(text, crossed with { Value = ["Control", "Drug"] }, two).Show());
        Assert.Equal(Expected, Read("Study 4\n" + text.Replace("Cold,Cold,Warm,Warm", "Cold,,Warm,", StringComparison.Ordinal), crossed, two).Show());
        Assert.Equal("pooled Header1", Kinds(Read(text, Wide, two)));
        Assert.Contains("header rows", Kinds(Read(Lines("Cold,,Warm,|0,10,0,10|1.5,2,3,4|5,6,7.5,8"), Wide)), StringComparison.Ordinal);
    }

    [Fact]
    public void AFirstRowOfDataIsSuspectedAndCanBeSaidToBeOne()
    {
        Dataset stacked = Read(Saved("groups-in-rows.csv"), new() { Value = ["*"], Group = "Baseline", Stack = true });
        Assert.Contains("-Transpose -Wide", Assert.Single(stacked.Notices).Text, StringComparison.Ordinal);
        Assert.Equal([5, 5, 5], Read(Saved("groups-in-rows.csv"), Wide, Transposed).Sizes);
        Assert.Equal(
            [5, 5, 5],
            Read(Saved("groups-in-rows.csv"), new() { Value = ["*"], Group = "Column1", Stack = true }, new() { HeaderRows = 0 }).Sizes);
        Assert.Equal("header of numbers", Kinds(Read(Lines("a,12,15,9,14|b,22,17,19,25|c,8,11,13,7"), new() { Value = ["*"], Group = "a", Stack = true })));
    }

    [Theory]
    [InlineData("Study 4||WT,1.5,2.5,3.5|KO,5.5,6.5,7.5")]
    [InlineData("WT;1,5;2,5;3,5;|KO;5,5;6,5;;7,5")]
    public void RowsAndColumnsChangePlaces(string rows) => Assert.Equal(Clean, Read(Lines(rows), Wide, Transposed).Show());

    [Fact]
    public void SamplesMayStandSideBySide()
    {
        const string Citrate = "Ctrl: 388 410 432 455; Case: 590 655 671 702";
        var wanted = new DataOptions { Value = ["citrate"], Group = "Class" };
        ReadOptions joined = Transposed with { SampleSheet = new(Path.Combine(AppContext.BaseDirectory, "data", "sheets", "samples.csv")) };
        string matrix = System.Text.Encoding.UTF8.GetString(Saved("matrix.csv"));
        Assert.Equal(Citrate, Read(Saved("omics.csv"), wanted, Transposed).Show());
        Assert.Equal(Citrate, Read(matrix, wanted, joined).Show());
        Assert.Equal(Citrate, Read(matrix["Metabolite,".Length..], wanted, joined).Show());
        Assert.Equal(["citrate", "lactate"], ReadAll(Utf8(matrix), wanted with { Value = ["*"] }, joined).Select(data => data.Response));
        Fails(Fault.ColumnNotFound, "add -Transpose", () => Read(Saved("omics.csv"), wanted));
        Fails(Fault.UnreadableFile, "'s9', in column I, is not in", () => Read(matrix.Replace("s8", "s9", StringComparison.Ordinal), wanted, joined));
        Fails(Fault.ValueNotNumeric, "Column 3 of the file, row 'citrate'", () => Read(matrix.Replace("655", "x", StringComparison.Ordinal), wanted, joined));
        Fails(Fault.UnreadableFile, "'PBS' twice", () => Read(matrix, wanted, joined with { SampleSheet = new(joined.SampleSheet!.Path.Replace("samples", "day-order", StringComparison.Ordinal)) }));
    }

    [Fact]
    public void TooManyRowsToTransposeAreRefused() =>
        Fails(Fault.LimitExceeded, "to transpose", () => Read(string.Concat(Enumerable.Repeat("a,1\n", Limits.Columns + 1)), Wide, Transposed));

    [Fact]
    public void LevelsRunAsTheirColumnsDo()
    {
        var stacked = new DataOptions { Value = ["V*"], Group = "Arm", Stack = true, Paired = true, Factors = [("Column", FactorRole.Factor)] };
        Dataset data = Read(Saved("day-order.csv"), stacked);
        Assert.Equal(["PBS, V", "PBS, V_2", "PBS, V_3", "Drug, V", "Drug, V_2", "Drug, V_3"], data.Labels);
        Assert.Equal([4, 4, 4, 4, 4, 4], data.Sizes);
    }

    [Theory]
    [InlineData("$FL2@(#) SPSS DATA FILE", "SPSS data file")]
    [InlineData("\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081\u0060", "SAS data set")]
    [InlineData("PCFFGRA4", ".pzf")]
    public void ForeignFormatsAreNamed(string start, string format) =>
        Fails(Fault.UnreadableFile, format, () => Read(System.Text.Encoding.Latin1.GetBytes(start)));

    private static string Lines(string rows) => rows.Replace('|', '\n');

    private static ReadOptions Cells(string range) => new() { Range = CellRange.Parse(range) };
}
