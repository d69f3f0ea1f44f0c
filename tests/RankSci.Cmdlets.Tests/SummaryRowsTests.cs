using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

public class SummaryRowsTests
{
    private const string Expected = "a: 1 3; b: 4 8";

    [Theory]
    [InlineData("Group,Animal,Value|a,R1,1|a,R2,3|a,Mean,2|a,SD,1.4|b,R3,4|b,R4,8|b,Mean,6|b,SD,2.8", "4 rows with 'Mean', 'SD' in column 'Animal' (from row 4)")]
    [InlineData("No,Group,Value|1,a,1|2,a,3|Total:,a,4|1,b,4|2,b,8|Total:,b,12", "2 rows with 'Total:'")]
    [InlineData("Sex,Group,Value|F,a,1|M,a,3|F,b,4|M,b,8|Total,0,16", "1 row with 'Total'")]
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
        const string Rows = "Group,Value\na,1\na,3\nMean,9\nb,4\nb,8\nMean,7.5";
        Assert.StartsWith("'Mean' was analysed as a group", Assert.Single(Read(Rows).Notices).Text, StringComparison.Ordinal);
        Assert.Equal(Expected, Read(Rows, new() { GroupOrder = ["a", "b"] }).Show());
        Assert.Empty(Read($"{Rows}\nMean,7").Notices);
    }

    [Theory]
    [InlineData("4.70,5.74|0.589,0.725")]
    [InlineData("|4.7,5.74")]
    [InlineData("4.70,5.74|4.8,5.9|0.223,0.274|7,7")]
    [InlineData("|4.70,5.74|0.58,0.72")]
    [InlineData("7,7|4.7,5.74|0.545,0.672")]
    public void ClosingRowsNeedNoLabel(string closing)
    {
        Dataset data = Closed(closing);
        Assert.Equal([7, 7], data.Sizes);
        Assert.Equal("summary rows", Assert.Single(data.Notices).Kind);
    }

    [Theory]
    [InlineData("Tier;Group;Value|T1;a;1,2|T2;a;3,1|T3;a;2,7|Mittelwert;a;2,33|T4;b;4,4|T5;b;8,1|T6;b;5,2|Mittelwert;b;5,90")]
    [InlineData("Group;Value|a;1,2|a;3,1|a;2,7|;2,33|;1,00|b;4,4|b;8,1|b;5,2|;5,90|;1,95")]
    [InlineData("Group;Value|a;1,2|a;3,1|a;2,7|Moyenne;2,33|b;4,4|b;8,1|b;5,2|Moyenne;5,90")]
    [InlineData("Rat;Group;Value|1;a;1,2|2;a;3,1|3;a;2,7|4;b;4,4|5;b;8,1|6;b;5,2||平均;a;2,33|平均;b;5,90")]
    [InlineData(" ;Label;Group;Value|1;;a;1,2|2;;a;3,1|3;;a;2,7|4;;b;4,4|5;;b;8,1|6;;b;5,2|7;Mean;b;4,117|8;SD;b;2,395")]
    public void SummariesOfGroupsAreFoundInAnyLanguage(string rows)
    {
        Dataset data = Read(rows.Replace('|', '\n'));
        Assert.Equal("a: 1.2 2.7 3.1; b: 4.4 5.2 8.1", data.Show());
        Assert.Equal("summary rows", Assert.Single(data.Notices).Kind);
    }

    [Theory]
    [InlineData("4.700,5.743", "9")]
    [InlineData("32.9,40.2", "9")]
    [InlineData("4.7,5.7|0.6,0.7", "9, 10")]
    public void ArithmeticAloneKeepsARowAndNamesIt(string closing, string rows)
    {
        Dataset data = Closed(closing);
        Assert.Equal(7 + closing.Split('|').Length, data.Sizes[0]);
        Assert.EndsWith($"-SkipRow {rows}.", Assert.Single(data.Notices).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Group;Value|a;1,2|a;3,1|a;2,7|a;2,333|a;1,002|b;4,4|b;8,1|b;5,2|b;5,900|b;1,947", 10, "5, 6, 10, 11")]
    [InlineData("Rat;Group;Value|R1;a;1|R2;a;3|R3;b;4|R4;b;8|Mean;b;7", 5, "6")]
    public void WhatIsDoubtfulStays(string rows, int total, string named)
    {
        Dataset data = Read(rows.Replace('|', '\n'));
        Assert.Equal(total, data.Total);
        Assert.EndsWith($"-SkipRow {named}.", Assert.Single(data.Notices).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void AnimalsThatEqualAStatisticStay()
    {
        Dataset mice = Read(Saved("eae-scores.csv"), new() { Value = ["Day 20"], Group = "Arm" });
        Assert.Equal([6, 6], mice.Sizes);
        Assert.Empty(mice.Notices);
        Assert.Equal(14, Import(Saved("sparse-counts.csv")).Cells[0].Count);
        Assert.Equal([6, 7], Read(Saved("last-value-round.csv"), new() { Wide = true }).Sizes);
        Assert.Equal([4, 4, 4], Read(Saved("imputed-plot.csv"), new() { Value = ["yield"], Group = "variety", Subject = ["block"] }).Sizes);
    }

    [Theory]
    [InlineData("2=AVERAGE(A2:A4)|5=AVERAGE($B$2:$B$4)", 3, "summary rows")]
    [InlineData("9=QUARTILE(A2:A4,3)|9=QUARTILE(B2:B4,3)", 3, "summary rows")]
    [InlineData("2=AVERAGE(A2:A4)|9", 4, "possible summary rows")]
    [InlineData("1=A2/MIN(A2:A4)|1=B2/MIN(B2:B4)", 4, "")]
    [InlineData("4=A4+1|7=SUM(Raw!B2:B4)", 4, "")]
    public void FormulasOverTheCellsAboveAreEvidence(string last, int size, string warning)
    {
        Dataset data = Read(Sheet(["'a|'b", "1|4", "2|5", "3|6", last]), new() { Wide = true });
        Assert.Equal([size, size], data.Sizes);
        Assert.Equal(warning, Kinds(data));
    }

    [Fact]
    public void AnObservationAtTheMeanStaysAboveTheSummaries() =>
        Assert.Equal([5, 5], Read("A,B\n1,2\n3,6\n2,3\n6,5\n3,4\n3.00,4.00\n1.87,1.58", new() { Wide = true }).Sizes);

    [Fact]
    public void AClosingWordThatNoArithmeticConfirmsIsNamed()
    {
        Dataset data = Read(",A,B\nm1,1.5,2.5\nm2,3.5,5.5\nm3,2.5,3.5\nm4,1.5,4.5\nMittel,2.91,4.47", new() { Wide = true });
        Assert.StartsWith("Analysed as data: 1 row with 'Mittel'", data.Notices[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ASideTableCostsNoRow() =>
        Assert.Equal([4, 4], Read("A,B,,,\n1,5,,,\n2,9,,,\n4,6,,Mean,3.5\n7,8,,SD,2.6", new() { Wide = true }).Sizes);

    /// <summary>Each column holds 0.5 to 99.5, 150 times over: the mean is 50, and the SD 28.867.</summary>
    [Theory]
    [InlineData("Mean,50,50", 15_000)]
    [InlineData(",50.00,50.00|,28.87,28.87", 15_000)]
    [InlineData("Mean,51,50", 15_001)]
    public void TheEndOfALongFileIsLookedAt(string closing, int size)
    {
        string rows = string.Concat(Enumerable.Range(0, 15_000).Select(k => $"r{k},{k % 100}.5,{k * 7 % 100}.5\n"));
        Dataset data = Read($"Well,A,B\n{rows}{closing.Replace('|', '\n')}", new() { Wide = true, Value = ["A", "B"] });
        Assert.Equal([size, size], data.Sizes);
        Assert.Single(data.Notices, notice => notice.Kind.EndsWith("summary rows", StringComparison.Ordinal));
    }

    [Fact]
    public void TheGroupsOfALongFileMayEachEndInTheirMean()
    {
        string Group(string label, int shift) =>
            string.Concat(Enumerable.Range(0, 8000).Select(k => $"r{k},{label},{k % 100 + shift}.5\n")) + $"Mean,{label},{50 + shift}\n";
        Assert.Equal([8000, 8000], Read($"Id,Group,Value\n{Group("a", 0)}{Group("b", 7)}").Sizes);
    }

    private static Dataset Closed(string closing) =>
        Read($"WT,KO|4.1,5.9|5.2,6.3|3.9,5.1|4.8,4.5|5.5,6.6|4.4,5.7|5.0,6.1|{closing}".Replace('|', '\n'), new() { Wide = true });

    private static Dataset Labelled(string labels) =>
        Read($"Kind,Group,Value\n{string.Concat(labels.Split('|').Zip(["a,1", "a,3", "b,4", "b,8"], (label, rest) => $"{label},{rest}\n"))}");
}
