using RankSci.Courses;
using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>Subjects that leave, changes from a baseline, areas and peaks. The expected values are worked out by hand.</summary>
public class CourseTests
{
    /// <summary>a3 leaves after day 0, a2 and b3 after day 2, and b2 has a gap.</summary>
    private const string Sheet = """
        Rat,Group,Day 0,Day 2,Day 6
        a1,A,10,12,20
        a2,A,20,50,
        a3,A,40,,
        a4,A,10,11,12
        b1,B,10,8,4
        b2,B,20,,10
        b3,B,5,30,
        b4,B,8,8,8
        """;

    private const double Out = double.PositiveInfinity;

    [Theory]
    [InlineData("Highest")]
    [InlineData("Lowest")]
    public void WhoLeftEarlierRanksFartherOut(string rule)
    {
        Dataset data = Course(new() { Dropout = Enum.Parse<Dropout>(rule) });
        int side = rule == "Highest" ? 1 : -1;
        double Of(string rat, int cell) =>
            side * data.Values[cell][Array.FindIndex(data.Groups[cell].Subjects!, id => data.SubjectName(id) == rat)];
        Assert.True(Of("a3", 2) > Of("a2", 2));
        Assert.True(Of("a2", 2) > (side > 0 ? 50 : -4));
        Assert.Equal((Of("a2", 2), Of("a3", 1)), (Of("b3", 5), Of("a3", 2)));
        Assert.Equal([4, 4, 4, 4, 3, 4], data.Sizes);
        Assert.Equal([0, 1, 2, 0, 0, 1], data.Course!.RankedOut);
        Assert.Equal(data.Course.RankedOut, data.Values.Select(cell => cell.Count(data.Course.IsRankedOut)));
        Assert.Equal("1 missing value dropped: 1 in 'B, Day 2'.", data.Notices[0].Text);
        Assert.Equal(side > 0 ? "missing" : "MisrankedLeavers,missing", Kinds(data));
    }

    [Fact]
    public void EmptyAndAbsentRowsAreAlikeInAnyOrder()
    {
        string[][] sheet = [.. Sheet.Split('\n', StringSplitOptions.TrimEntries).Select(line => line.Split(','))];
        IEnumerable<string> rows = Enumerable.Range(2, 3).Reverse()
            .SelectMany(day => sheet[1..].Where(row => row[day] != "").Select(row => $"{row[0]},{row[1]},{sheet[0][day]},{row[day]}"));
        var course = new CourseOptions { Dropout = Dropout.Highest };
        Dataset backward = Read(
            $"Rat,Group,Day,Value\n{string.Join('\n', rows)}",
            new() { Subject = ["Rat"], Factors = [("Day", FactorRole.AtEach)], Course = course });
        Assert.Equal(Course(course).Show().Split("; ").Order(), backward.Show().Split("; ").Order());
    }

    [Fact]
    public void ChanceAndExceptionsStayMissing()
    {
        Dataset data = Course(new() { Dropout = Dropout.Highest, LostByChance = ["A3"] });
        Assert.Equal([4, 3, 3, 4, 3, 4], data.Sizes);
        Assert.Equal(["a3"], data.Course!.Outline.LostByChance);

        Dataset chance = Euthanised(new() { Dropout = Dropout.Chance });
        Assert.Equal([7, 7, 3, 7, 7, 7], chance.Sizes);
        Assert.All(chance.Notices, notice => Assert.True(notice is { IsQuiet: true, LeavesOut: true }));
        Assert.DoesNotContain(true, chance.Course!.IsThinned);
    }

    [Fact]
    public void TheWarningSaysWhoLeftAndWhereTheyStood()
    {
        Dataset data = Euthanised(new());
        Concern left = data.Notices.Single(notice => notice.Kind == "UnexplainedLeavers");
        Assert.StartsWith(
            "4 of 7 subjects left 'Vehicle' early: 'v1', 'v2', 'v3', 'v4', last seen at 'Day 14', " +
            "when they were higher than all that stayed.",
            left.Text,
            StringComparison.Ordinal);
        Assert.Contains("add -Dropout Highest,", left.Text, StringComparison.Ordinal);
        Assert.Equal([false, false, true, false, false, true], data.Course!.IsThinned);
    }

    [Theory]
    [InlineData("Before,After", "UnexplainedLeavers,missing")]
    [InlineData("T1,T2", "UnexplainedLeavers,missing")]
    [InlineData("Left,Right", "missing")]
    public void OnlyATimeCanBeLeft(string groups, string warnings) =>
        Assert.Equal(warnings, Kinds(Read($"{groups}\n1.5,2\n3,5.5\n4,9\n7.5,", new() { Wide = true, Paired = true })));

    [Fact]
    public void AnEmptiedCellNamesTheWayOut()
    {
        string sheet = Sheet.Replace("12,20", "12,", StringComparison.Ordinal).Replace("11,12", "11,", StringComparison.Ordinal);
        Fails(Fault.GroupTooSmall, "-Dropout", () => Course(new(), sheet: sheet));
        Assert.Equal([Out, Out, Out, Out], Course(new() { Dropout = Dropout.Highest }, sheet: sheet).Shown(2));
    }

    [Fact]
    public void WhoLeftRanksBeyondCensoredValues()
    {
        Dataset data = Course(new() { Dropout = Dropout.Highest }, sheet: Sheet.Replace("12,20", "12,>60", StringComparison.Ordinal));
        Assert.Equal(["a4", "a1", "a2", "a3"], data.Groups[2].Subjects!.Select(data.SubjectName));
        Assert.Equal([12, Out, Out, Out], data.Shown(2));
        Assert.Equal([false, false, true, true], data.Values[2].Select(data.Course!.IsRankedOut));
    }

    [Theory]
    [InlineData("Day 0", false, "A, Day 2: 1 2 30; A, Day 6: 2 10; B, Day 2: -2 0 25; B, Day 6: -10 -6 0")]
    [InlineData("0", true, "A, Day 2: 10 20 150; A, Day 6: 20 100; B, Day 2: -20 0 500; B, Day 6: -60 -50 0")]
    [InlineData("2", false, "A, Day 0: -30 -2 -1; A, Day 6: 1 8; B, Day 0: -25 0 2; B, Day 6: -4 0")]
    public void AChangeIsFromTheSubjectsOwnBaseline(string baseline, bool percent, string expected) =>
        Assert.Equal(expected, Course(new() { Baseline = baseline, Change = percent ? Change.Percent : Change.Difference }).Show());

    [Fact]
    public void ASubjectWithoutABaselineIsDroppedAndCounted()
    {
        Dataset data = Course(new() { Baseline = "2", Dropout = Dropout.Highest });
        Assert.Contains("2 subjects without a baseline at 'Day 2' dropped: 'a3', 'b2'.", data.Notices.Select(notice => notice.Text));
        Assert.Equal(6, data.Design.SubjectCount);
    }

    [Theory]
    [InlineData(false, "20.1,20.3|18.2,18.4|1000.7,1000.9|0.1,0.3")]
    [InlineData(true, "0.3,0.4|3.3,4.4|21.9,29.2|0.09,0.12")]
    public void ChangesTieAsTheirDecimalsDo(bool percent, string pairs)
    {
        string rows = string.Concat(pairs.Split('|').Select((pair, k) => $"r{k},g{k / 2},{pair}\n"));
        var course = new CourseOptions { Baseline = "0", Change = percent ? Change.Percent : Change.Difference };
        foreach (FactorRole role in (FactorRole[])[FactorRole.AtEach, FactorRole.AreaOver, FactorRole.PeakOver])
        {
            Assert.Single(Course(course, role, $"Rat,Group,Day 0,Day 0.7\n{rows}").Values.SelectMany(cell => cell).Distinct());
        }
    }

    [Theory]
    [InlineData("AreaOver", null, false, "A: 67 86; B: 42 48 90")]
    [InlineData("AreaOver", "0", false, "A: 7 26; B: -30 -18 0")]
    [InlineData("AreaOver", "0", true, "A: 70 260; B: -180 -150 0")]
    [InlineData("AreaOver", "2", false, "A: 2 16; B: -8 0")]
    [InlineData("PeakOver", null, false, "A: 12 20; B: 8 10 20")]
    [InlineData("PeakOver", "0", false, "A: 2 10; B: 0 0 0")]
    public void ACourseBecomesOneValue(string role, string? baseline, bool percent, string expected)
    {
        var course = new CourseOptions { Baseline = baseline, Change = percent ? Change.Percent : Change.Difference };
        Dataset data = Course(course, Enum.Parse<FactorRole>(role));
        Assert.Equal(expected, data.Show());
        Assert.True(data.Design.IsOneWay);
        Assert.Equal(8, data.Total + data.Groups.Sum(group => group.Missing));
    }

    [Fact]
    public void EachArmOfACrossoverHasItsOwnBaselineAndReplicatesTheirMedian()
    {
        const string Rows =
            "Id,Group,Hour,Value\np,X,0,1\np,X,0,3\np,X,1,6\np,Y,0,10\np,Y,1,11\nq,X,0,0\nq,X,1,1\nq,X,1,2\nq,Y,0,5\nq,Y,1,3";
        var options = new DataOptions { Subject = ["Id"], Course = new() { Baseline = "0" } };
        Assert.Equal("X, 1: 1 2 4; Y, 1: -2 1", Read(Rows, options with { Factors = [("Hour", FactorRole.AtEach)] }).Show());
        Dataset areas = Read(Rows, options with { Factors = [("Hour", FactorRole.AreaOver)] });
        Assert.Equal(("X: 0.75 2; Y: -1 0.5", true), (areas.Show(), areas.Design.IsRepeated));
    }

    [Fact]
    public void EachErrorNamesItsCause()
    {
        string Changed(string old, string text) => Sheet.Replace(old, text, StringComparison.Ordinal);
        Fails(Fault.ValueNotNumeric, "'Day last' is not one", () => Course(new(), FactorRole.AreaOver, Changed("Day 6", "Day last")));
        Fails(Fault.GroupNotFound, "'1' is no level of the time 'Day'", () => Course(new() { Baseline = "1" }));
        Fails(
            Fault.InvalidParameter,
            "baseline of zero, which 'b3' has",
            () => Course(new() { Baseline = "0", Change = Change.Percent }, sheet: Changed("B,5", "B,0")));
        Fails(
            Fault.InvalidParameter,
            "-Dropout needs a time",
            () => Read("Group,Value\na,1\na,2\nb,3\nb,4", new() { Course = new() { Dropout = Dropout.Lowest } }));
        Fails(Fault.InvalidParameter, "'a9', which is no subject", () => Course(new() { LostByChance = ["a9"] }));
        Fails(Fault.ValueNotNumeric, "censored", () => Course(new() { Baseline = "0" }, sheet: Changed("12,20", "12,>60")));
    }

    private static Dataset Course(CourseOptions course, FactorRole role = FactorRole.AtEach, string sheet = Sheet) =>
        Read(sheet, new() { Value = ["Day*"], Stack = true, Subject = ["Rat"], Factors = [("Day", role)], Course = course });

    private static Dataset Euthanised(CourseOptions course) => Read(
        Saved("euthanised.csv"),
        new() { Value = ["Day*"], Group = "Arm", Stack = true, Paired = true, Factors = [("Day", FactorRole.AtEach)], Course = course });
}
