namespace RankSci.Tests;

public class SkippedRowsTests
{
    private const string Text = "Title\nGroup,Value\na,1\na,2\nb,3\nb,4\nb,5\n\n";

    [Theory]
    [InlineData(null, 8, "for row 8, since the cells that were read end in row 7")]
    [InlineData("A2:B6", 7, "for row 7, since the cells that were read end in row 6")]
    [InlineData("A2:B7", 1, "for row 1, since the cells that were read start in row 2")]
    public void ARowOutsideTheDataIsWarnedOf(string? range, int row, string words)
    {
        Concern notice = Assert.Single(Read(Text, options: new() { Range = CellRange.Parse(range ?? ""), SkipRow = [row] }).Notices);
        Assert.Contains(words, notice.Text, StringComparison.Ordinal);
        Assert.False(notice.IsQuiet || notice.LeavesOut);
    }

    [Fact]
    public void OnlyRowsThatAreThereCountAsLeftOut()
    {
        Dataset data = Read(Text, options: new() { SkipRow = [7, 70] });
        Assert.Equal("a: 1 2; b: 3 4", data.Show());
        Assert.Equal("Left out by -SkipRow: row 7.", Assert.Single(data.Notices, notice => notice.LeavesOut).Text);
    }

    [Fact]
    public void RowsCountAsInTheFileThoughItIsTransposed()
    {
        Dataset data = Read("a,1,2,3\nb,4,5,6\n", new() { Wide = true }, new() { Transpose = true, SkipRow = [3] });
        Assert.Contains("end in row 2", Assert.Single(data.Notices).Text, StringComparison.Ordinal);
    }
}
