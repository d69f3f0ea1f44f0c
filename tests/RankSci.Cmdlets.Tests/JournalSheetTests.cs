using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>Means, titles and captions where journals' source data have them.</summary>
public class JournalSheetTests
{
    private static readonly DataOptions Wide = new() { Wide = true };

    [Fact]
    public void AnUnlabelledMeanIsLeftOutOrNamed()
    {
        Assert.Equal([4, 4, 4, 4, 4, 4], Read(Saved("unlabelled-mean.csv"), Wide).Sizes);

        // The last row is half of a confidence interval, which is no known summary.
        const string Rows = "A,B\n1.0473,0.4686\n0.9974,0.5704\n0.7993,0.5517\n1.0774,0.581\n0.98035,0.542925\n0.19911,0.08117";
        Assert.EndsWith("-SkipRow 6, 7.", Assert.Single(Read(Rows, Wide).Notices).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void FormulasAreSummariesUnderAnyLabel()
    {
        Assert.Equal([12, 12], Read(Saved("two-block-means.xlsx"), Wide).Sizes);
        byte[] book = Sheet(
            ["|'A|'B", "'m1|1|5", "'m2|2|7", "'m3|6|9", "'MW1|3=AVERAGE(B2:B4)|7=AVERAGE(C2:C4)", "'SA1|2.6=STDEV(B2:B4)|2=STDEV(C2:C4)"]);
        Assert.Equal([3, 3], Read(book, Wide).Sizes);
    }

    [Fact]
    public void MeansBesideAGroupAreNoReplicates()
    {
        var options = new DataOptions { Value = ["V*"], Group = "Arm", Stack = true, Paired = true, Factors = [("Header1", FactorRole.AtEach)] };
        Dataset data = Read(Saved("mean-beside.csv"), options, new() { HeaderRows = 2 });
        Assert.Equal([5, 5, 5, 5], data.Sizes);
        Assert.Equal((67.9, 141), (data.Values[0][2], data.Values[1][2]));
        Assert.Equal([4, 4], Read("A,,B,\n1.1,,5.2,\n2.4,,6.9,\n3.3,,9.1,\n7.7,3.625,8.3,7.375", Wide).Sizes);
    }

    [Fact]
    public void EachRangeHasItsHeader()
    {
        Fails(Fault.UnreadableFile, "'Days Leucine' in A1:E6, 'Days Valine' in A8:E13", () => Read(Saved("range-hint.csv"), Wide));
        Fails(Fault.InvalidParameter, "-Stack -Group Days -Value Leucine", () => Read(Saved("range-hint.csv"), Wide, new() { Range = new(1, 0, 6, 4) }));
    }

    [Fact]
    public void ALongTableGetsNoCommandForAWideOne() =>
        Fails(Fault.InvalidParameter, "leave -Wide out", () => Read(Saved("a-day-later.csv"), Wide));

    [Fact]
    public void ATitleOverAnEmptyColumnIsPassedOver()
    {
        Dataset[] parts = ReadAll(Saved("title-column.csv"), Wide with { By = ["Header1"] }, new() { HeaderRows = 2 });
        Assert.Equal([5, 5, 5, 5], parts.SelectMany(data => data.Sizes));
        Assert.All(parts.SelectMany(data => data.Notices), notice => Assert.True(notice is { IsQuiet: true, LeavesOut: false }));
        Assert.Equal("WT: 1 2; KO: 3 4", Read("Weight,WT,KO\n,1,3\n,2,4", Wide).Show());
    }

    [Fact]
    public void TimesMayHaveTheirNameBelowTheHeader()
    {
        const string Command = "-Wide -AtEach Column1 -Subject Group, Subcolumn.";
        Assert.Contains(Read(Saved("time-below-header.csv"), Wide).Notices, notice => notice.Text.Contains(Command, StringComparison.Ordinal));
        DataOptions weeks = Wide with { Factors = [("Column1", FactorRole.AtEach)], Subject = ["Group", "Subcolumn"] };
        Assert.Equal([4, 4, 4, 4, 4, 4, 4, 4], Read(Saved("time-below-header.csv"), weeks).Sizes);
    }
}
