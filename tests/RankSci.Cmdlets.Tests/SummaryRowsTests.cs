namespace RankSci.Tests;

public class SummaryRowsTests
{
    private const string Expected = "a: 1 3; b: 4 8";

    [Theory]
    [InlineData("Group,Animal,Value|a,R1,1|a,R2,3|a,Mean,2|a,SD,1.4|b,R3,4|b,R4,8|b,Mean,6|b,SD,2.8", "4 rows with 'Mean', 'SD' in column 'Animal' (from row 4)")]
    [InlineData("No,Group,Value|1,a,1|2,a,3|Total:,a,4|1,b,4|2,b,8|Total:,b,12", "2 rows with 'Total:'")]
    [InlineData("Sex,Group,Value|F,a,1|M,a,3|F,b,4|M,b,8|Total,0,#DIV/0!", "1 row with 'Total'")]
    [InlineData("Strain,Group,Value|SD,a,1|SD,a,3|SD,b,4|SD,b,8|Average,b,4|N,b,4", "2 rows with 'Average', 'N'")]
    public void SummariesAreLeftOutOfAFile(string rows, string words)
    {
        Dataset data = Read(rows.Replace('|', '\n'));
        Assert.Equal(Expected, data.Show());
        Assert.StartsWith($"Left out as summaries: {words}", Assert.Single(data.Notices).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void AWideTableMayEndInSummaries()
    {
        var wide = new DataOptions { Wide = true };
        Assert.Equal(Expected, Read(",a,b\n,1,4\n,3,8\n\nMean,2,6\nSD,1.4,2.8", wide).Show());
        Assert.Equal(Expected, Read(Sheet(["'Rat|'a|'b", "1|1|4", "2|3|8", "'Mean|2|6", "'%CV|71|47"]), wide with { Value = ["a", "b"] }).Show());
    }

    [Fact]
    public void ATotalAtTheEndIsNoStratum() =>
        Assert.Equal(Expected, Read("Sex,Group,Value\nF,a,1\nF,a,3\nF,b,4\nF,b,8\nTotal,0,16", new() { By = ["Sex"] }).Show());

    [Fact]
    public void ARowIsReportedOnceThoughTheFileIsReadTwice() =>
        Assert.Equal(["skipped rows", "summary rows"], Read("No,Group,Value\n,-,-\n1,a,1\n2,a,3\n3,b,4\n4,b,8\nMean,,4").Notices.Select(notice => notice.Kind));

    [Theory]
    [InlineData("SD|SD|SD|SD")]
    [InlineData("F344|F344|F344|SD")]
    [InlineData("Free|Total|Free|Total")]
    [InlineData("Ulnar|Ulnar|Median|Median")]
    [InlineData("Total|||")]
    public void LabelsThatAreSuchWordsStayData(string labels)
    {
        Dataset data = Labelled(labels);
        Assert.Equal(Expected, data.Show());
        Assert.Empty(data.Notices);
    }

    [Fact]
    public void ADoubtfulRowIsKeptAndNamed()
    {
        Dataset data = Labelled("Good|Poor|Average|Good");
        Assert.Equal(Expected, data.Show());
        Assert.StartsWith("Analysed as data: 1 row with 'Average' in column 'Kind' (from row 4)", Assert.Single(data.Notices).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void AGroupThatMayBeTheMeansOfTheOthersIsNamed()
    {
        const string Rows = "Group,Value\na,1\na,3\nMean,2\nb,4\nb,8\nMean,6";
        Assert.StartsWith("'Mean' was analysed as a group", Assert.Single(Read(Rows).Notices).Text, StringComparison.Ordinal);
        Assert.Equal(Expected, Read(Rows, new() { GroupOrder = ["a", "b"] }).Show());
        Assert.Empty(Read($"{Rows}\nMean,7").Notices);
    }

    private static Dataset Labelled(string labels) =>
        Read($"Kind,Group,Value\n{string.Concat(labels.Split('|').Zip(["a,1", "a,3", "b,4", "b,8"], (label, rest) => $"{label},{rest}\n"))}");
}
