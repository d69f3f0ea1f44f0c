using RankSci.Courses;
using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>Subjects that only seem to have left, and those that left for the opposite reason.</summary>
public class LeaverDoubtTests
{
    private const string Usual = "0 7 14";

    /// <summary>The times of the six mice of each arm. One schedule stands for all that remain.</summary>
    [Theory]
    [InlineData(Usual, "0 7 15", "No subject has both")]
    [InlineData("0 3 7 10", "0 4 8 11", "Day '11'")]
    [InlineData(Usual, $"0 7 41|{Usual}", "both '14' and '41'")]
    [InlineData(Usual, $"0 71 14|{Usual}", "both '7' and '71'")]
    [InlineData($"0 7 15|{Usual}|{Usual}|0 7 15|{Usual}|0 7 15", $"{Usual}|0 7 15|0 7 15|{Usual}", "No subject has both")]
    [InlineData("0 7 14|0 7 15|0 7 16", "0 7 16|0 7 17|0 7 15", "No subject has both")]
    public void NobodyIsRankedOutForTheDayOfTheLastVisit(string first, string second, string words)
    {
        foreach (FactorRole role in (FactorRole[])[FactorRole.AtEach, FactorRole.AreaOver, FactorRole.PeakOver])
        {
            foreach (Dropout rule in (Dropout[])[Dropout.Highest, Dropout.Lowest])
            {
                Fails(Fault.InvalidParameter, words, () => Read(Arms(first, second), Options(rule, role)));
            }
        }

        Dataset overruled = Read(Arms(first, second), Options(Dropout.Highest), new() { AsIs = true });
        Assert.Contains(overruled.Notices, notice => notice is { Kind: "LastTimeDoubt", DoubtsLevel: true });
    }

    [Theory]
    [InlineData(Usual, $"0 7 14 15|{Usual}", "LastTimeDoubt")]
    [InlineData(Usual, $"0 7 13|{Usual}", "LastTimeDoubt")]
    [InlineData(Usual, "0 7 14 15", "MisrankedLeavers")]
    public void WhatMayBeRealGetsAWarning(string first, string second, string warning) =>
        Assert.Contains(warning, Kinds(Read(Arms(first, second), Options(Dropout.Highest))), StringComparison.Ordinal);

    [Theory]
    [InlineData("0 7", "")]
    [InlineData("0 7|0 7|0 5|0 6", "")]
    [InlineData("0 7 12", "LastTimeDoubt")]
    [InlineData($"{Usual}|{Usual}|{Usual}|{Usual}|0 7 12|0 7 10", "")]
    public void AnArmThatWasCulledAtALimitIsRanked(string culled, string warnings)
    {
        Dataset data = Read(Arms(culled, Usual, growth: 200), Options(Dropout.Highest));
        Assert.Equal(warnings, Kinds(data).Replace("Gaps", "", StringComparison.Ordinal).Trim(','));
        Assert.True(data.Course!.RankedOut is [> 0, 0]);
    }

    [Fact]
    public void WithoutARuleTheErrorNamesTheDaysToo() =>
        Fails(Fault.GroupTooSmall, "No subject has both", () => Read(Saved("a-day-later.csv"), Options(null)));

    [Fact]
    public void LeaversDoNotStandForTheirGroupOnADayOfTheOthers()
    {
        Dataset data = Read(Arms($"0|0|0|{Usual}", "0 8 14"), Options(Dropout.Highest, FactorRole.AtEach));
        Assert.Equal([6, 6, 0, 6, 6, 0, 6, 6], data.Sizes);
    }

    [Theory]
    [InlineData("AtEach", 1)]
    [InlineData("PeakOver", 1)]
    [InlineData("AreaOver", -1)]
    public void CuredMiceAreNamed(string role, int side)
    {
        string[] lines = System.Text.Encoding.UTF8.GetString(Saved("cured-and-gone.csv")).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> rows = lines.Skip(1).Select(line => line.Insert(line.LastIndexOf(',') + 1, side > 0 ? "" : "-"));
        string sheet = string.Join('\n', rows.Prepend(lines[0]));
        DataOptions options = Options(side > 0 ? Dropout.Highest : Dropout.Lowest, Enum.Parse<FactorRole>(role));
        Assert.EndsWith("-LostByChance D1, D2.", Assert.Single(Read(sheet, options).Notices).Text, StringComparison.Ordinal);
        Dataset excepted = Read(sheet, options with { Course = options.Course with { LostByChance = ["D1", "D2"] } });
        Assert.All(excepted.Notices, notice => Assert.True(notice.IsQuiet));
    }

    private static DataOptions Options(Dropout? rule, FactorRole role = FactorRole.AreaOver) => new()
    {
        Value = ["Volume"],
        Group = "Arm",
        Subject = ["Mouse"],
        Factors = [("Day", role)],
        Course = new CourseOptions { Dropout = rule },
        TakesSparseCells = true,
    };

    /// <param name="growth">Of the first arm, from visit to visit. The second grows by 70.</param>
    private static string Arms(string first, string second, int growth = 70)
    {
        static IEnumerable<string> Rows(string arm, string[] schedules, int step) =>
            from mouse in Enumerable.Range(0, 6)
            from visit in schedules[Math.Min(mouse, schedules.Length - 1)].Split(' ').Index()
            select $"{arm}{mouse},{arm},{visit.Item},{100 + 7 * mouse + step * visit.Index}\n";
        return $"Mouse,Arm,Day,Volume\n{string.Concat(Rows("V", first.Split('|'), growth))}{string.Concat(Rows("D", second.Split('|'), 70))}";
    }
}
