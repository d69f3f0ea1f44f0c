using static RankSci.Tests.Given;

namespace RankSci.Tests;

/// <summary>Warnings are true, and rare.</summary>
public class ReviewTests
{
    private static readonly MultipleContrastTest Test = new(Usual, AllPairs);

    [Fact]
    public void AGroupOfTwoIsNamedWithItsRemedy()
    {
        string warning = Assert.Single(Warnings(Test, Range(1, 30), Range(12, 41), [5, 35]));
        Assert.Matches("'g2' has only 2 values.*-GroupOrder", warning);
        Assert.Empty(Warnings(Test, Range(1, 30), Range(12, 41)));
    }

    /// <summary>The groups win 91 of 100 pairs, for which the exact p-value is 0.0011: above the strict level.</summary>
    [Fact]
    public void ANarrowFindingAtAStrictLevelIsDoubted()
    {
        double[][] groups = [Range(1, 10), [.. Range(0, 9).Select(k => 7.5 + k + (k > 0 ? 0 : -3))]];
        var strict = new MultipleContrastTest(new(Level: 0.999), AllPairs);
        Assert.True(strict.On(groups).AnySignificant);
        Assert.Matches("strict level.*Use Closed", Assert.Single(Warnings(strict, groups)));
        Assert.Empty(Warnings(Test, groups));
    }

    /// <summary>One pair of the 16 is out of order, for which the exact p-value is 4/70.</summary>
    [Fact]
    public void JointRankTestsDoubtANarrowFindingInTwoTinyGroups() => Assert.All(
        [JointRankMethod.Dunn, JointRankMethod.Conover],
        kind =>
        {
            var method = new JointRankTest(Usual, AllPairs, kind);
            Assert.Contains("Use MultipleContrast", Assert.Single(Warnings(method, [1, 2, 3, 5], [4, 6, 7, 8])), StringComparison.Ordinal);
            Assert.Empty(Warnings(method, Range(1, 10), Range(5, 14)));
        });

    /// <summary>Fisher's exact test gives 0.087 for 0 of 10 against 4 of 10.</summary>
    [Fact]
    public void ConoverDoubtsAVarianceThatAConstantGroupHasThinned()
    {
        static double[] Events(int count) => [.. Enumerable.Range(0, 10).Select(k => k < count ? 1.0 : 0)];
        var method = new JointRankTest(Usual, AllPairs, JointRankMethod.Conover);
        Assert.Contains("'g1 - g0'", Assert.Single(Warnings(method, Events(0), Events(4), Events(2), Events(10))), StringComparison.Ordinal);
    }

    [Fact]
    public void TheBootstrapDoubtsAFindingInAGroupThatIsFarTheSmaller()
    {
        var method = new BootstrapIntervals(Usual, Control, new());
        double[] narrow = Range(17, 26);
        Assert.Contains("'g1' has only 10 values", Assert.Single(Warnings(method, Range(1, 30), narrow)), StringComparison.Ordinal);
        Assert.Empty(Warnings(method, Range(9, 24), narrow));
    }

    [Fact]
    public void InAnUnbalancedDesignAWideSmallGroupIsNamedInAnyOfItsPairs()
    {
        var method = new SteelTest(Usual, AllPairs);
        double[] wide = [.. Range(0, 9).Select(k => 6.5 + 3 * k)];
        Assert.Contains("'g2' is spread", Assert.Single(Warnings(method, Range(-5, 34), Range(1, 10), wide)), StringComparison.Ordinal);
    }

    /// <summary>Two separated groups of 3 have the exact p-value 0.1, and two of 4 have 0.029.</summary>
    [Fact]
    public void GroupsTooSmallForAnyFindingAreToldTheSizeThatIsNot() => Assert.All<IRankMethod>(
        [
            Test, new PairwiseTest(Usual, AllPairs), new SuccessiveBounds(Usual), new SteelTest(Usual, AllPairs), new SenT(Usual, AllPairs),
            new ClosedTest(Usual, AllPairs), new BootstrapIntervals(Usual, Control, new()), new OmnibusTests(
                Usual,
                OmnibusMethod.KruskalWallis,
                Exact),
        ],
        method => Assert.Matches("no outcome could be significant.*at least 4", Assert.Single(Warnings(method, [1, 3, 5], [2, 4, 6]))));

    [Fact]
    public void WhereStepDownCouldFindSomethingItIsNamed()
    {
        double[][] groups = [[1, 4, 7, 10], [2, 5, 8, 11], [3, 6, 9, 12]];
        Assert.Contains("Use Closed", Assert.Single(Warnings(new SteelTest(Usual, Control), groups)), StringComparison.Ordinal);
        Assert.Empty(Warnings(new ClosedTest(Usual, Control), groups));
    }

    /// <summary>All 280 arrangements of three groups of 3.</summary>
    [Fact]
    public void WhereNoOutcomeIsSaidToBeSignificantNoneIs()
    {
        Assert.Contains("no outcome", Assert.Single(Warnings(Test, [1, 4, 7], [2, 5, 8], [3, 6, 9])), StringComparison.Ordinal);
        Assert.All(Brute.Deals(Range(1, 9), [3, 3, 3]), groups => Assert.False(Test.On(groups).AnySignificant));
    }

    [Fact]
    public void CalibrationIsAdvisedOnlyWhereItMovesTheCriticalValue()
    {
        double[][] groups = [[1, 2, 3, 4, 7], [5, 6, 8, 9, 12], [10, 11, 13, 14, 15]];
        MultipleContrastTest liberal = Test with { Approximation = ContrastApproximation.Normal };
        Assert.Contains("-Calibrate", Assert.Single(Warnings(liberal, groups)), StringComparison.Ordinal);
        Assert.True((liberal with { Calibration = new() }).On(groups).CriticalValue > liberal.On(groups).CriticalValue);
        Assert.Empty(Warnings(liberal with { Calibration = new() }, groups));
        Assert.Empty(Warnings(new PairwiseTest(Usual, AllPairs), groups));
        Assert.Empty(Warnings(Test, groups));
    }

    [Fact]
    public void TheBootstrapWarnsOfSmallGroups()
    {
        var bootstrap = new BootstrapIntervals(Usual, Control, new());
        Assert.Contains(
            "bootstrap intervals are too short",
            Assert.Single(Warnings(bootstrap, Normal(1, 5, 5, 5, 5))),
            StringComparison.Ordinal);
        Assert.Empty(Warnings(bootstrap, Normal(1, 25, 25, 25, 25)));
    }

    [Fact]
    public void RoundedValuesAreTooCoarseForADensity() => Assert.All<IRankMethod>(
        [new EstimatorIntervals(Usual, AllPairs), new SenT(Usual, AllPairs) { LargeSample = true }],
        method =>
        {
            double[][] groups = Normal(2, 20, 20, 20).Map(x => 25 + 1.5 * x);
            Assert.Contains(Warnings(method, groups.Map(Math.Round)), warning => warning.Contains("coarse", StringComparison.Ordinal));
            Assert.Empty(Warnings(method, groups.Map(x => Math.Round(x, 2))));
        });

    [Fact]
    public void ASmallWideGroupIsNamedWhereItMayHaveMadeAFinding()
    {
        double[] narrow = [.. Range(1, 30).Select(x => x / 10 - 1.5)];
        Assert.Contains(
            "'g1' is spread",
            Assert.Single(Warnings(new SteelTest(Usual, AllPairs), narrow, [2, 3, 4, 5, 11])),
            StringComparison.Ordinal);
        Assert.Empty(Warnings(new SteelTest(Usual, AllPairs), narrow, [2, 2.2, 2.5, 2.7, 3]));
        Assert.Empty(Warnings(new SteelTest(Usual, AllPairs), narrow, [-5, -2, 0, 1, 11]));
        Assert.Contains(
            "too few to show",
            Assert.Single(Warnings(new SteelTest(Usual, AllPairs), narrow, [2, 2.5, 3])),
            StringComparison.Ordinal);
    }

    private static string[] Warnings(IRankMethod method, params double[][] groups) =>
        Checks.Review.Of(method.On(groups), method, new RunContext()).Notices
            .Select(notice => string.Join(' ', [(notice with { Remedies = [] }).Text, .. notice.Remedies.Select(remedy => $"Use {remedy.Method}.")]))
            .ToArray();
}
