using RankSci.Checks;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

/// <summary>The contrast test as one of many analyses.</summary>
public class FarTailTests
{
    private static readonly Multiplicity Thousand = new(Across.BenjaminiHochberg, 1000, 0.05);
    private static readonly MultipleContrastTest Test = new(Usual, AllPairs);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ASmallPValueIsThatOfAllArrangementsAndTheIntervalFollows(int tied)
    {
        double[][] groups = new double[][] { [1, 2, 3, 4, 5, 6, 8], [7, 9, 10, 11, 12, 13, 14] }.Map(x => Math.Ceiling(x / tied));
        double observed = Math.Abs(Test.On(groups).Comparisons[0].Statistic!.Value);
        MultipleContrastTest quick = (MultipleContrastTest)Test.Bounded(LawBound.Lower);
        double exact = Brute.Deals([.. groups[0], .. groups[1]], [7, 7])
            .Average(dealt => Math.Abs(quick.On(dealt).Comparisons[0].Statistic!.Value) >= observed - 1e-9 ? 1.0 : 0);

        var strict = new MultipleContrastTest(new(Level: 1 - 0.9 * exact), AllPairs);
        Comparison plain = strict.On(groups).Comparisons[0], guarded = strict.On(Among(groups)).Comparisons[0];
        Relative(exact, guarded.PValue, 1e-9);
        Assert.True(plain is { Significant: true, Lower: > 0 });
        Assert.True(guarded is { Significant: false, Lower: <= 0 });
    }

    [Fact]
    public void OnlyTheDesignDecidesWhetherTheTailIsGuarded()
    {
        double[][] apart = [Range(1, 8), Range(9, 16)], alike = [Range(1, 8), Range(1, 8)];
        Assert.Equal(Test.On(Among(apart)).Description.ProcedureName, Test.On(Among(alike)).Description.ProcedureName);
        Assert.True(Test.On(Among(alike)).Procedure.CalibratesFarTail);
        Assert.False(Test.On(apart).Procedure.CalibratesFarTail);
        Assert.False((Test with { Guarded = false }).On(Among(apart)).Procedure.CalibratesFarTail);
        Assert.False(Test.On(Among([Range(1, 20), Range(9, 28)])).Procedure.CalibratesFarTail);
        Assert.False(Test.On(Set(apart) with { Among = Thousand with { Analyses = 4 } }).Procedure.CalibratesFarTail);
    }

    /// <summary>Ten pairs that all rise: two of the 1,024 patterns of signs are as extreme.</summary>
    [Fact]
    public void PairsArePermutedWithinSubjects()
    {
        Analysis analysis = Test.On(Observations.Pairs(Range(1, 10), Range(21, 30)) with { Among = Thousand });
        Assert.True(analysis.Procedure.CalibratesFarTail);
        Relative(2.0 / 1024, analysis.GlobalPValue, 1e-9);
    }

    /// <summary>Of 100,000 replicates 200 lie beyond the critical value, which so has a standard error of about 1%.</summary>
    [Theory]
    [InlineData(1, "TwoSided")]
    [InlineData(4, "TwoSided")]
    [InlineData(7, "Less")]
    [InlineData(7, "Greater")]
    public void StratifiedArrangementsGiveTheTailOfPlainOnes(int tied, string side)
    {
        var test = new MultipleContrastTest(new(Enum.Parse<Alternative>(side), 0.998), Control);
        double[][] groups = new double[][] { Range(1, 9), Range(10, 18), Range(19, 26) }
            .Map(x => (side == "Less" ? -1 : 1) * Math.Floor(x / tied));
        Analysis stratified = test.On(Set(groups) with { Among = Thousand with { Analyses = 500 } });
        Analysis plain = (test with { Calibration = new(100_000, Seed: 2) }).On(groups);
        Assert.True(plain.CriticalValue > test.On(groups).CriticalValue);
        Relative(plain.CriticalValue!.Value, stratified.CriticalValue, 0.05);
    }

    [Theory]
    [InlineData("TwoSided", "TwoSided")]
    [InlineData("Greater", "Less")]
    public void NegatedDataGiveTheSamePValues(string side, string mirrored)
    {
        double[][] groups = [[1, 1, 1, 2, 2, 3, 3, 5], [1, 2, 3, 3, 4, 4, 5, 6], [3, 4, 5, 5, 6, 6, 7, 8]];
        IEnumerable<double> PValues(string alternative, double[][] values) =>
            new MultipleContrastTest(new(Enum.Parse<Alternative>(alternative)), Control)
                .On(Set(values) with { Among = Thousand with { Analyses = 100 } }).Comparisons.Select(row => Math.Round(row.PValue, 10));
        Assert.Equal(PValues(side, groups), PValues(mirrored, groups.Map(x => -x)));
    }

    /// <summary>Two groups of 7 have the exact p-value 0.00058 at best: above 0.05 / 1,000, and below 0.05 × 12 / 1,000.</summary>
    [Fact]
    public void TheStepUpRuleIsNotSaidToFindNothingWhereManyEffectsWouldShow()
    {
        string[] Warnings(Across rule, int selected, int size)
        {
            var test = new MultipleContrastTest(new(Level: AcrossAnalyses.LevelFor(0.95, selected, 1000)), AllPairs);
            Dataset data = Set(Range(1, size), Range(2, size + 1)) with { Among = Thousand with { Rule = rule } };
            return [.. Review.Of(test.On(data), test, new RunContext()).Notices.Select(notice => notice.Text)];
        }

        // Nine a group reach 2 / 48,620 = 0.000041.
        Assert.Matches("no outcome could be significant.*at least 9", Assert.Single(Warnings(Across.Bonferroni, 1, 7)));
        Assert.Matches("^With 7 values.*can be found only if more", Assert.Single(Warnings(Across.BenjaminiHochberg, 1, 7)));
        Assert.Empty(Warnings(Across.BenjaminiHochberg, 20, 7));
        Assert.Matches("no outcome could be significant.*at least 4", Assert.Single(Warnings(Across.BenjaminiHochberg, 1, 3)));
    }

    private static Dataset Among(double[][] groups) => Set(groups) with { Among = Thousand };
}
