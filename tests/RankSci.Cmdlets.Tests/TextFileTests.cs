using System.Text;

namespace RankSci.Tests;

public class TextFileTests
{
    private const string Body = "a,1.5\na,2\nµ,3.25\nµ,4\n", Clean = $"Group,Value\n{Body}", Expected = "a: 1.5 2; µ: 3.25 4";

    [Theory]
    [InlineData(Clean)]
    [InlineData("Group;Value\na;1,5\na;2\nµ;3,25\nµ;4")]
    [InlineData("Group\tValue\r\na\t1,5\r\na\t2\r\nµ\t3,25\r\nµ\t4\r\n")]
    [InlineData("Group,Value\ra,1.5\ra,2\rµ,3.25\rµ,4\r")]
    [InlineData("Group,Value\r\na,1.5\na,2\rµ,3.25\r\r\nµ,4")]
    [InlineData("sep=:\nGroup:Value\na:1.5\na:2\nµ:3.25\nµ:4")]
    [InlineData("\"Group\",\"Value\"\n\"a\",\"1,5\"\n\"a\",\"2\"\n\"µ\",\"3,25\"\n\"µ\",\"4\"")]
    [InlineData(" group , VALUE \n a, \"1.5\"\na\u00A0,2\n\u200Bµ,3.25\n\u001B[31mµ\u001B[0m,4")]
    [InlineData($"#TYPE System.Management.Automation.PSCustomObject\n{Clean}")]
    [InlineData($"Study 12; rats\nOperator:,AB\n\n\n{Clean}")]
    [InlineData("Group,Value,,\n,,,\na,1.5,,\n\na,2,,\nµ,3.25\nµ,4,,\n,,,\n\u001A")]
    [InlineData(",Group,Value\n1,a,1.5\n2,a,2\n3,µ,3.25\n4,µ,4")]
    [InlineData("Group,Value,Remark\na,1.5,\"two\nlines\"\na,2,5\" tube\nµ,3.25,\nµ,4,\"a, b\"")]
    public void OrdinaryFilesGiveTheCleanResultWithoutAWarning(string text)
    {
        Dataset data = Read(text);
        Assert.Equal(Expected, data.Show());
        Assert.Empty(data.Notices);
    }

    [Theory]
    [InlineData($"Group,Value\n-,(mg/L)\n{Body}", "row 2")]
    [InlineData("Group,Value\na,1.5\na,2\nGroup,Value\nµ,3.25\nµ,4", "row 4")]
    [InlineData($"{Clean}\nExported on Monday", "Exported on Monday")]
    [InlineData($"{Clean}Total,10.75", "'Total'")]
    [InlineData($"{Clean}µ,NA\n,7", "2 missing values dropped: 1 in 'µ', 1 without a label")]
    [InlineData("Group,Value,Value\na,1.5,0\na,2,0\nµ,3.25,0\nµ,4,0", "Value_2")]
    [InlineData("Group,Value\na,1.5\nA,2\nµ,3.25\nµ,4", "-CaseSensitive")]
    public void WhatIsLeftOutOrMergedIsSaid(string text, string words)
    {
        Dataset data = Read(text);
        Assert.Equal(Expected, data.Show());
        Assert.Contains(words, Assert.Single(data.Notices).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Sham.")]
    [InlineData("**Sham**")]
    [InlineData("Ｓｈａｍ")]
    public void ALoneLabelThatLooksLikeAnotherIsNamedAsASlip(string label) =>
        Fails(Fault.GroupTooSmall, "a slip for 'Sham'", () => Read($"Group,Value\n{label},1\nSham,2\nSham,3\nCLP,4\nCLP,5\n"));

    [Fact]
    public void InATableOfCountsOnlyATotalIsASummary()
    {
        Dataset data = Read("Group,0,1\nLow,2,1\nAverage,1,1\nHigh,0,2\nTotal,3,4", new() { Frequency = ["0", "1"] });
        Assert.Equal("Low: 0 0 1; Average: 0 1; High: 1 1", data.Show());
        Assert.Contains("'Total'", Assert.Single(data.Notices).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void EncodingsAreDetected(string name, bool mark)
    {
        Encoding encoding = TextEncoding.Named(name)!;
        Assert.Equal(Expected, Read([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]).Show());
    }

    [Fact]
    public void TwoProgramsMayHaveWrittenToOneFile() =>
        Assert.Equal(Expected, Read([.. Utf8("Group,Value\na,1.5\na,2\nµ,3.25\n"), .. Encoding.Latin1.GetBytes("µ,4\n")]).Show());

    [Fact]
    public void AnAccentFarDownTheFileStillCounts() =>
        Assert.Equal(["a", "µ"], Read(Encoding.Latin1.GetBytes($"Group,Value\n{string.Concat(Enumerable.Repeat("a,1\n", 40_000))}µ,3\nµ,4\n")).Labels);

    [Fact]
    public void AnotherCodePageIsSuspectedAndCanBeNamed()
    {
        Encoding cyrillic = TextEncoding.Named("1251")!;
        byte[] content = cyrillic.GetBytes(Clean.Replace("µ", "доза", StringComparison.Ordinal));
        Assert.Contains("-Encoding", Assert.Single(Read(content).Notices).Text, StringComparison.Ordinal);
        Assert.Equal(["a", "доза"], Read(content, options: new(Encoding: cyrillic)).Labels);
    }

    [Theory]
    [InlineData("", "NoData", "empty")]
    [InlineData("Group,Value\n", "NoData", "no rows")]
    [InlineData($"Dose,Score\n{Body}", "ColumnNotFound", "'Dose', 'Score'")]
    [InlineData("Group,Value\na,1,5\na,2\nb,3\nb,4", "UnreadableFile", "Row 2 has 3 cells")]
    [InlineData("Group,Value\na,1\n\"a,2\nb,3\nb,4\n", "UnreadableFile", "quote")]
    [InlineData("Group;Value\na;1.234\na;2\nb;3\nb;4", "AmbiguousNumber", "-Culture")]
    [InlineData("<html><table><tr><td>Group</td></tr></table>", "UnreadableFile", "HTML")]
    [InlineData("Group,Value\na,1\n,2\nb,3\n,4", "GroupTooSmall", "2 rows without a label")]
    [InlineData("%PDF-1.4", "UnreadableFile", "neither text")]
    [InlineData("\n\nGroup,Value\n\na,1\na,x\nb,3\nb,4", "ValueNotNumeric", "Row 6")]
    public void RefusalsNameTheCause(string text, string fault, string words) => Fails(Enum.Parse<Fault>(fault), words, () => Read(text));

    [Theory]
    [InlineData("0|1500|15000|5000", "0|1500|5000|15000")]
    [InlineData("10 ppm|5 ppm|0", "0|5 ppm|10 ppm")]
    [InlineData("10 mg|5 g", "10 mg|5 g")]
    [InlineData("0,5|0,25|10", "0,25|0,5|10")]
    [InlineData("1,500|200", "200|1,500")]
    [InlineData("b - 1|NA|007|a-0", "b - 1|NA|007|a-0")]
    [InlineData("7|007", "7|007")]
    public void GroupsRunByNumberOrElseByAppearance(string labels, string expected) =>
        Assert.Equal(expected.Split('|'), Read($"Group\tValue\n{string.Concat(labels.Split('|').Select(label => $"{label}\t1\n{label}\t2\n"))}").Labels);

    [Fact]
    public void WideTablesMayHaveRaggedEnds()
    {
        Dataset data = Read("Weights\n\n10,0,5\n1,2,3\n4,5,6\n7,,8\n9", new() { Wide = true });
        Assert.Equal("0: 2 5; 5: 3 6 8; 10: 1 4 7 9", data.Show());
        Assert.Empty(data.Notices);
    }

    [Fact]
    public void LimitsAreRefused()
    {
        Fails(Fault.LimitExceeded, "1 MB", () => Read($"{Clean}{new string('x', Limits.CellLength + 1)},1"));
        Fails(Fault.LimitExceeded, "400", () => Read($"Group,Value\n{string.Concat(Enumerable.Range(0, 401).Select(g => $"g{g},1\ng{g},2\n"))}"));
        Fails(Fault.LimitExceeded, "50,000,000", () => Read("Group,Value,N\na,1,30000000\nb,1,30000000", new() { Frequency = ["N"] }));
    }

    [Fact]
    public void ImportGivesNumbersButKeepsLabelsWhole()
    {
        (string[] names, List<object?>[] cells) = Import(Utf8("Run 7\n\nId;Dose;;dose;Level\n007;1,5;x;a;<0,5\n008;NA;y;b;2\n"));
        Assert.Equal(["Id", "Dose", "Column3", "dose_2", "Level"], names);
        Assert.Equal(["007", 1.5, "x", "a", "<0,5"], cells.Select(column => column[0]));
    }
}
