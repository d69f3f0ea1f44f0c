namespace RankSci.Tests;

/// <summary>What labels mean: NA, two spellings of a number, and starred values.</summary>
public class LabelTests
{
    private static readonly DataOptions Days = new() { Factors = [("Day", FactorRole.AtEach)] };

    [Fact]
    public void NaAmongNumbersIsNoGroup()
    {
        Dataset data = Read(Saved("na-label.csv"), new() { Value = ["Albumin"], Group = "Stage" });
        Assert.Equal("1: 3.8 3.9 4.1 4.3; 2: 3.5 3.6 3.7 4; 3: 2.8 2.9 3.1 3.3", data.Show());
        Assert.Equal(2, data.Unlabelled);
        Assert.Contains("'NA' in column 'Stage'", Assert.Single(data.Notices).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("NA|0.5|10", null, "0.5|10", "missing")]
    [InlineData("2|#N/A|1", null, "1|2", "missing")]
    [InlineData("2|.|1", null, "1|2", "missing")]
    [InlineData("Saline|NA|5-HT", null, "Saline|NA|5-HT", "marker in Group")]
    [InlineData("NA|5-HT", null, "NA|5-HT", "marker in Group")]
    [InlineData("Saline|NA|DA", "na", "Saline|DA", "missing")]
    [InlineData("\"Saline, i.p.\"|NA|\"DA, i.p.\"", null, "Saline, i.p.|NA|DA, i.p.", "marker in Group")]
    [InlineData("K|Na|Ca", "NA", "K|Na|Ca", "")]
    [InlineData("-|1|10", null, "-|1|10", "")]
    [InlineData("0|1|10", "0", "0|1|10", "")]
    public void AMarkerIsMissingOnlyOnEvidence(string labels, string? missing, string groups, string warnings)
    {
        Dataset data = Read(TwoRowsEach(labels), new() { MissingValue = missing is null ? [] : [missing] });
        Assert.Equal(groups.Split('|'), data.Labels);
        Assert.Equal(2 * (labels.Split('|').Length - data.Count), data.Unlabelled);
        Assert.Equal(warnings, Kinds(data));
    }

    [Fact]
    public void QuotesTellRsNaFromNoradrenaline()
    {
        string rows = TwoRowsEach("\"Saline\"|NA|\"DA\"|\"NA\"");
        Dataset data = Read(rows);
        Assert.Equal(("Saline: 1.25 11.5; DA: 3.25 13.5; NA: 4.25 14.5", 2), (data.Show(), data.Unlabelled));
        Assert.Equal(["Saline", "Saline", null, null, "DA", "DA", "NA", "NA"], Import(Utf8(rows)).Cells[0]);
    }

    [Fact]
    public void GroupsThatGroupOrderOmitsAreCounted()
    {
        Concern omitted = Assert.Single(Read(TwoRowsEach("a|b|c|d") + "d,NA\nd,lost", new() { GroupOrder = ["c", "a"] }).Notices);
        Assert.Equal("-GroupOrder left out 2 groups with 5 observations: 'b' (2), 'd' (3).", omitted.Text);
        Assert.True(omitted is { LeavesOut: true, IsQuiet: true });
    }

    [Fact]
    public void GroupOrderMakesNaAGroup()
    {
        Dataset data = Read(TwoRowsEach("1|NA|2"), new() { GroupOrder = ["NA", "1", "2"] });
        Assert.Equal(["NA", "1", "2"], data.Labels);
        Assert.Empty(data.Notices);
    }

    [Fact]
    public void NaIsNoLevelSubjectOrStratumEither()
    {
        const string Rows = "Id,Day,Group,Value\n1,0,a,1\n2,0,a,2\n3,0,b,3\n4,0,b,4\nNA,0,a,5\nNA,0,b,6\n1,NA,a,7\n";
        Dataset days = Read(Rows, Days with { Subject = ["Id"] });
        Assert.Equal(("a, 0: 1 2; b, 0: 3 4", 3), (days.Show(), days.Unlabelled));

        Dataset stratum = Read(Rows, new() { By = ["Day"] });
        Assert.Equal(("0", "a: 1 2 5; b: 3 4 6"), (stratum.Stratum, stratum.Show()));
        Assert.StartsWith("1 row", stratum.Notices.Single(notice => notice.Kind == "no stratum").Text, StringComparison.Ordinal);
    }

    [Fact]
    public void SevenIsOneDayHoweverItIsSpelt()
    {
        Dataset data = Read(Saved("day-twice.csv"), Days with { Value = ["Volume"], Group = "Dose", Subject = ["Rat"] });
        Assert.Equal(["0", "7", "14"], data.Design.Factors[1].Levels);
        Assert.Equal([182.0, 186.3, 194.9, 199.9, 211.5, 213.0], data.Values[1]);
        Assert.Equal([6, 6, 6, 6, 6, 6], data.Design.Counts);
        Assert.Equal((12, "one number in Day"), (data.Design.SubjectCount, Kinds(data)));
    }

    [Theory]
    [InlineData("7.0|0|7", "0|7", true)]
    [InlineData("7|\uFF17|0", "0|7", true)]
    [InlineData("0.50|0.5|.5|1", ".5|1", true)]
    [InlineData("Saline|10 mg|10.0 mg|10mg", "Saline|10mg", true)]
    [InlineData("Day 7|Day 7.0|Day 14", "Day 7|Day 14", true)]
    [InlineData("1e-06|0.000001|0", "0|1e-06", true)]
    [InlineData("1|10|100|1.000", "1|10|100|1.000", false)]
    [InlineData("1.1|1.10|1.9", "1.1|1.10|1.9", false)]
    [InlineData("Clone 1.1|Clone 1.10", "Clone 1.1|Clone 1.10", false)]
    [InlineData("Day -7|Day 7", "Day -7|Day 7", false)]
    [InlineData("1 g|1 mg", "1 g|1 mg", false)]
    [InlineData("7|007", "7|007", true)]
    public void SpellingsOfANumberAreOneGroup(string labels, string groups, bool warns)
    {
        Dataset data = Read(TwoRowsEach(labels));
        Assert.Equal(groups.Split('|'), data.Labels);
        Assert.Equal((2 * labels.Split('|').Length, warns), (data.Total, data.Notices.Count > 0));
        Assert.Equal(labels.Split('|').Length, Read(TwoRowsEach(labels), new() { CaseSensitive = true }).Count);
    }

    [Fact]
    public void GroupOrderAndByKeepEverySpelling()
    {
        Assert.Equal([4, 2], Read(TwoRowsEach("0|7.0|7|14"), new() { GroupOrder = ["7", "0"] }).Sizes);
        Dataset only = Read("Day,Group,Value\n7.0,a,1\n7,a,2\n7,b,3\n7.0,b,4", new() { By = ["Day"] });
        Assert.Equal(("7", "a: 1 2; b: 3 4"), (only.Stratum, only.Show()));
    }

    [Fact]
    public void SubjectsAreNeverNumbers()
    {
        const string Rows = "Id,Group,Value\n1.1,a,1\n1.10,a,2\n2,b,3\n2.0,b,4";
        Assert.Equal(4, Read(Rows, new() { Subject = ["Id"] }).Design.SubjectCount);
        Assert.Equal(["1.1", "1.10", "2", "2.0"], Import(Utf8(Rows)).Cells[0]);
    }

    [Fact]
    public void AStarBeforeANumberKeepsIt()
    {
        Dataset data = Read(Saved("bioplex.csv"), new() { Value = ["IL6"], BelowRange = ["OOR <"], AboveRange = ["OOR >"] });
        Assert.Equal("PBS: -Infinity 0.41 0.87 3.2 4.9; LPS: 655.1 812.5 1540.2 9120.7 Infinity", data.Show());
        Assert.Equal("censored,extrapolated", Kinds(data));
        Assert.Equal("*0.41", Import(Saved("bioplex.csv")).Cells[2][1]);
        Assert.Equal(["*1.2340", 2.5], Import(Utf8("Group;Value\na;*1,234\na;2,5")).Cells[1]);
    }

    [Fact]
    public void AMarkerMatchesWithAnyKindOfSpace() =>
        Assert.Equal("a: -Infinity 1; b: 2 3", Read("Group,Value\na,OOR\u00A0<\na,1\nb,2\nb,3", new() { BelowRange = ["OOR <"] }).Show());

    internal static byte[] Saved(string name) => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "data", "sheets", name));

    internal static string Kinds(Dataset data) =>
        string.Join(',', data.Notices.Select(notice => notice.Kind).Order(StringComparer.Ordinal));

    private static string TwoRowsEach(string labels) =>
        $"Group,Value\n{string.Concat(labels.Split('|').Select((label, k) => $"{label},{k + 1}.25\n{label},{k + 11}.5\n"))}";
}
