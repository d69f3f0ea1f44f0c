namespace RankSci.Tests;

public class DesignInputTests
{
    private const string Course = "Rat,Dose,Day 7,Day 0\nR1,V,1,2\nR2,V,3,4\nR3,H,5,6\nR4,H,7,8\nR5,H,,9";

    [Fact]
    public void CellsRunWithTheGroupsSlowest()
    {
        const string Rows = "Rat,Group,Day,Value\n1,b,7,1\n1,b,0,2\n2,b,7,3\n2,b,0,4\n3,a,7,5\n3,a,0,6\n4,a,7,7\n4,a,0,8\n,a,0,9\n4,a,,9";
        Dataset data = Read(Rows, new() { Subject = ["Rat"], Factors = [("day", FactorRole.AtEach)] });
        Assert.Equal("b, 0: 2 4; b, 7: 1 3; a, 0: 6 8; a, 7: 5 7", data.Show());
        Assert.Equal(["Group", "Day"], data.Design.Factors.Select(factor => factor.Name));
        Assert.Equal((4, 2, false, true), (data.Design.SubjectCount, data.Unlabelled, data.Design.IsWithin(0), data.Design.IsWithin(1)));
    }

    [Fact]
    public void EveryKindOfValueKeepsItsSubject()
    {
        const string Rows = "Id,Group,Value,N\n0,a,1.234,1\n1,a,<0.5,1\n2,a,7,2\n3,a,3.5,1\n0,b,9,1\n1,b,8,1";
        Sample cell = Read(Rows, new() { Subject = ["Id"], Frequency = ["N"] }).Groups[0];
        Assert.Equal([double.NegativeInfinity, 1.234, 3.5, 7, 7], cell.Values);
        Assert.Equal([1, 0, 3, 2, 2], cell.Subjects!);
    }

    [Fact]
    public void AnimalsNumberedAnewAreNamedByTwoColumns()
    {
        const string Rows = "Rat,Group,Value\n1,a,1\n2,a,2\n1,b,3\n2,b,4";
        Assert.Equal(2, Read(Rows, new() { Subject = ["Rat"] }).Design.SubjectCount);
        Assert.Equal(4, Read(Rows, new() { Subject = ["Group", "Rat"] }).Design.SubjectCount);
        Fails(Fault.InvalidParameter, "in -Group and in -Subject", () => Read(Rows, new() { Subject = ["Group"] }));
    }

    [Fact]
    public void AWideTimeCourseIsReadEitherWayRound()
    {
        var course = new DataOptions { Value = ["Day*"], Paired = true };
        Dataset days = Read(Course, course with { Wide = true, Factors = [("Dose", FactorRole.AtEach)] });
        Dataset doses = Read(Course, course with { Stack = true, Group = "Dose", Factors = [("Day", FactorRole.AtEach)] });
        Assert.Equal("Day 7, V: 1 3; Day 7, H: 5 7; Day 0, V: 2 4; Day 0, H: 6 8 9", days.Show());
        Assert.Equal("V, Day 7: 1 3; V, Day 0: 2 4; H, Day 7: 5 7; H, Day 0: 6 8 9", doses.Show());
        Assert.All([days, doses], data => Assert.Equal((5, 1), (data.Design.SubjectCount, data.Groups.Sum(cell => cell.Missing))));
        Fails(
            Fault.ColumnNotFound,
            "the factor 'Day'",
            () => Read(Course, course with { Stack = true, Group = "Dose", Factors = [("Time", FactorRole.AtEach)] }));
    }

    [Fact]
    public void PairedSubcolumnsAreReplicatesOfTheRow()
    {
        Dataset data = Read("WT,,KO,\n1.5,2,3,4\n5,6.5,7,\n9,1,2.5,3", new() { Wide = true, Paired = true });
        Assert.Equal([6, 5], data.Sizes);
        Assert.Equal([3, 3], data.Design.Counts);
    }

    [Fact]
    public void AnEmptyCellIsNamedAndTooManyAreRefused()
    {
        var crossed = new DataOptions { Factors = [("Sex", FactorRole.AverageOver)] };
        Fails(Fault.GroupTooSmall, "Group 'b', Sex 'F'", () => Read("Group,Sex,Value\na,F,1\na,F,2\na,M,3\na,M,4\nb,M,5\nb,M,6", crossed));
        Fails(
            Fault.LimitExceeded,
            "cells",
            () => Read($"Group,Sex,Value\n{string.Concat(Enumerable.Range(0, 21).Select(k => $"g{k},s{k},1\n"))}", crossed));
    }

    [Theory]
    [InlineData("ID", "Group", "1 2 3 4 1 2 3 4", true)]
    [InlineData("Mouse", "Group", "m1 m1 m2 m2 m3 m3 m4 m4", true)]
    [InlineData("Rat no.", "Group", "71 75 78 90 71 75 78 90", true)]
    [InlineData("Animal", "Visit", "1 2 3 4 1 2 3 4", true)]
    [InlineData("Animal", "Group", "1 2 3 4 1 2 3 4", false)]
    [InlineData("ID", "Group", "1 2 3 4 5 6 7 8", false)]
    [InlineData("ID", "Group", "1 2 3 3 5 6 7 8", false)]
    [InlineData("Mouse", "Group", "WT KO WT KO WT KO WT KO", false)]
    [InlineData("Mouse weight", "Group", "21 21 22 22 23 23 24 24", false)]
    [InlineData("Sex", "Group", "F F M M F F M M", false)]
    public void SubjectsThatRepeatAreNoticed(string name, string group, string labels, bool warns)
    {
        string rows = string.Concat(labels.Split(' ').Select((label, k) => $"{label},{k / 4},{k * k % 11}.5\n"));
        Dataset data = Read($"{name},{group},Value\n{rows}", new() { Group = group });
        Assert.Equal(warns ? ["subjects"] : [], data.Notices.Select(notice => notice.Kind));
    }

    [Theory]
    [InlineData("Saline|100 mg|20 mg|5 mg", "Saline|5 mg|20 mg|100 mg", false)]
    [InlineData("20 mg|Saline 0.9%|5 mg", "Saline 0.9%|5 mg|20 mg", false)]
    [InlineData("Day 14|Day -1|Day 7", "Day -1|Day 7|Day 14", false)]
    [InlineData("D14|Baseline|D7", "Baseline|D7|D14", false)]
    [InlineData("Dose-10|Dose-5", "Dose-5|Dose-10", false)]
    [InlineData("Low|High|Mid", "Low|High|Mid", false)]
    [InlineData("1 g|Vehicle|500 mg", "1 g|Vehicle|500 mg", true)]
    [InlineData("Naive|Vehicle|20|5", "Naive|Vehicle|20|5", true)]
    public void DosesRiseWhereTheOrderMatters(string labels, string expected, bool warns)
    {
        string rows = $"Group,Value\n{string.Concat(labels.Split('|').Select(label => $"{label},1\n{label},2\n"))}";
        Dataset data = Read(rows, new() { NeedsOrder = true });
        Assert.Equal(expected.Split('|'), data.Labels);
        Assert.Equal(warns, data.Notices.Count > 0);
        Assert.Equal(labels.Split('|'), Read(rows).Labels);
    }

    [Fact]
    public void AWildcardThatCatchesIdentifiersGetsAWarning()
    {
        const string Rows = "Mouse,Group,Score\n17,a,1\n4,a,2\n9,b,2\n30,b,0";
        Assert.Equal([1, 0], ReadAll(Utf8(Rows), new() { Value = ["*"] }).Select(data => data.Notices.Count));
        Assert.Empty(Read(Rows, new() { Value = ["Mouse"] }).Notices);
    }
}
