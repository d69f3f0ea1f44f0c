using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class PairwiseEffectsTests
{
    [Fact]
    public void OneSidedPValuesMirror()
    {
        double[][] groups = [[1, 2, 3, 5, 8], [4, 6, 7, 9, 12], [2.5, 10, 11, 13, 14]];
        Assert.All([(Alternative.Greater, groups), (Alternative.Less, groups.Map(x => -x))], given =>
            Assert.Equal(
                [0.102, 0.099],
                new PairwiseTest(new(given.Item1), Control) { Guarded = false }.On(given.Item2).Comparisons.Select(row => Math.Round(row.PValue, 3))));
    }

    /// <summary>Separated groups of 7 have the logit statistic (48/49) ln 48 / √2 = 2.68. Šidák's critical value is 2.39 for 3 comparisons, and 2.80 for 10.</summary>
    [Theory]
    [InlineData(3, true)]
    [InlineData(5, false)]
    public void TheUnguardedLogitFormSaysWhenItCanFindNothing(int count, bool found)
    {
        var test = new PairwiseTest(Usual, new()) { Guarded = false };
        Analysis analysis =
            test.On([.. Enumerable.Range(0, count).Select(g => Enumerable.Range(7 * g, 7).Select(x => (double)x).ToArray())]);
        double statistic = 48 / 49.0 * Math.Log(48) / Math.Sqrt(2);
        Assert.All(analysis.Comparisons, row => Assert.True(Math.Abs(row.Statistic!.Value - statistic) < 1e-12 && row.Significant == found));
        Assert.Equal(!found, Checks.Review.Of(analysis, test, new RunContext()).Notices.Any(notice => notice is Checks.LackOfPower));
    }

    /// <summary>Each of Efron's dice beats the next two times in three, and the last beats the first.</summary>
    [Fact]
    public void EfronsDiceAreIntransitiveInPairsButNotInRelativeEffects()
    {
        double[][] faces = [[4, 4, 4, 4, 0, 0], [3, 3, 3, 3, 3, 3], [6, 6, 2, 2, 2, 2], [5, 5, 5, 1, 1, 1]];
        double[][] dice = Array.ConvertAll(faces, die => Enumerable.Repeat(die, 20).SelectMany(face => face).ToArray());
        var circle = new ContrastChoice(Custom: [new("", new([1, -1, 0, 0])), new("", new([0, 1, -1, 0])), new("", new([0, 0, 1, -1])), new("", new([-1, 0, 0, 1]))]);
        Assert.All(new PairwiseTest(Usual, circle).On(dice).Comparisons, row => Assert.True(Math.Abs(row.Estimate - 2 / 3.0) < 1e-12 && row.Significant));
        Near(0, new MultipleContrastTest(Usual, circle).On(dice).Comparisons.Sum(row => row.Estimate), 1e-12);
    }

    /// <summary>Table 1 of Chen and Wang, for correlations -0.1 to -0.5, without its CW row for 0.95 and k = 4, which repeats the row above.</summary>
    [Theory]
    [InlineData(0.90, 3, "ChenWang", 9016, 9009, 9005, 9002, 9001)]
    [InlineData(0.90, 3, "LeeSpurrier", 8990, 8983, 8979, 8976, 8974)]
    [InlineData(0.90, 4, "ChenWang", 9013, 9007, 9003, 9001, 9000)]
    [InlineData(0.90, 4, "LeeSpurrier", 9002, 8996, 8992, 8990, 8989)]
    [InlineData(0.90, 5, "ChenWang", 9011, 9005, 9002, 9001, 9000)]
    [InlineData(0.90, 5, "LeeSpurrier", 9011, 9005, 9002, 9001, 9000)]
    [InlineData(0.90, 6, "ChenWang", 9008, 9004, 9001, 9000, 9000)]
    [InlineData(0.90, 6, "LeeSpurrier", 9017, 9012, 9010, 9009, 9008)]
    [InlineData(0.90, 7, "ChenWang", 9007, 9003, 9001, 9000, 9000)]
    [InlineData(0.90, 7, "LeeSpurrier", 9021, 9017, 9015, 9014, 9014)]
    [InlineData(0.95, 3, "ChenWang", 9504, 9502, 9501, 9500, 9500)]
    [InlineData(0.95, 3, "LeeSpurrier", 9497, 9495, 9494, 9494, 9494)]
    [InlineData(0.95, 4, "LeeSpurrier", 9500, 9498, 9498, 9497, 9497)]
    [InlineData(0.95, 5, "ChenWang", 9502, 9501, 9500, 9500, 9500)]
    [InlineData(0.95, 5, "LeeSpurrier", 9502, 9501, 9500, 9500, 9500)]
    [InlineData(0.95, 6, "ChenWang", 9502, 9501, 9500, 9500, 9500)]
    [InlineData(0.95, 6, "LeeSpurrier", 9504, 9503, 9502, 9502, 9502)]
    [InlineData(0.95, 7, "ChenWang", 9502, 9501, 9500, 9500, 9500)]
    [InlineData(0.95, 7, "LeeSpurrier", 9505, 9504, 9504, 9504, 9504)]
    public void ChenAndWangsTable1(double level, int groups, string bound, params int[] printed)
    {
        for (int column = 0; column < printed.Length; column++)
        {
            double correlation = -0.1 * (column + 1);
            var exact = new MaximumLaw(new Covariance(groups - 1, (l, m) => l == m ? 1 : m == l + 1 ? correlation : 0), false, double.PositiveInfinity, new RunContext());
            double bounded = SuccessiveBounds.Bound(Enum.Parse<SuccessiveAdjustment>(bound), groups - 1, false).Critical(1 - level);
            Near(printed[column] / 1e4, 1 - exact.Tail(bounded), 2e-4);
        }
    }

    /// <summary>Table 3 of Wolfsegger and Jaki, who estimate the mirror image.</summary>
    [Fact]
    public void WolfseggerAndJakisTable3()
    {
        double[][] printed = [[0.800, 0.638, 0.929], [0.692, 0.501, 0.863], [0.924, 0.823, 0.991]];
        Analysis analysis = new BootstrapIntervals(Usual, Control, new(100_000)) { Guarded = false }.On(File("perfusates"));
        foreach ((Comparison row, double[] table) in analysis.Comparisons.Zip(printed))
        {
            Near(1 - table[0], row.Estimate, 5e-4);
            Near(1 - table[2], row.Lower, 0.006);
            Near(1 - table[1], row.Upper, 0.006);
        }

        Assert.InRange(analysis.AdjustedLevel!.Value, 0.95, 0.985);
    }

    /// <summary>The bootstrap mean and variance of a two-sample U-statistic are known. The sizes lie on both sides of the use of lanes.</summary>
    [Theory]
    [InlineData(7, 100_003)]
    [InlineData(5100, 4001)]
    public void ReplicatesHaveTheMomentsOfTheBootstrap(int size, int count)
    {
        Dataset data = Set(Normal(3, size, size + 2).Map(value => Math.Round(value, 1)));
        (double[] x, double[] y) = (data.Values[0], data.Values[1]);
        static double Win(double a, double b) => a < b ? 1 : a == b ? 0.5 : 0;
        double m = x.Length, n = y.Length, p = x.Average(a => y.Average(b => Win(a, b)));
        double variance = (x.Average(a => y.Average(b => Math.Pow(Win(a, b), 2))) - p * p
            + (n - 1) * x.Average(a => Math.Pow(y.Average(b => Win(a, b)) - p, 2)) + (m - 1) * y.Average(b => Math.Pow(x.Average(a => Win(a, b)) - p, 2))) / (m * n);

        double[] drawn = new double[count];
        new BootstrapSampler(data, Control.Rows(data), Alternative.TwoSided).Draw(1, 0, count, [drawn]);
        Near(p, drawn.Average() / (2 * m * n), 4 * Math.Sqrt(variance / count));
        Relative(variance, drawn.Average(wins => Math.Pow(wins / (2 * m * n) - p, 2)), 4 * Math.Sqrt(2.0 / count));
    }

    [Fact]
    public void TheBootstrapDependsOnItsSeedAndNotOnTheThreads()
    {
        double?[] Run(int seed, int threads) => [.. new BootstrapIntervals(Usual, AllPairs, new(20_000, seed)).Analyze(Set(File("skewed")), new RunContext { Threads = threads })
            .Comparisons.SelectMany(row => new[] { row.Lower, row.Upper, row.PValue })];
        Assert.Equal(Run(1, 1), Run(1, 7));
        Assert.NotEqual(Run(1, 1), Run(2, 1));
    }

    [Fact]
    public void TooFewReplicatesAreWarnedOf() => Assert.Equal(
        [true, false],
        Array.ConvertAll([300, 10_000], count => new BootstrapIntervals(Usual, AllPairs, new(count)).On(File("perfusates")).Notices.Any(notice => notice is UnsteadyLimits)));

    [Fact]
    public void ASeparatedPairGetsAFlaggedIntervalOfPositiveWidth() => Assert.All<IRankMethod>(
        [new PairwiseTest(Usual, Control), new SuccessiveBounds(Usual), new BootstrapIntervals(Usual, Control, new())],
        method => Assert.True(method.On(Range(1, 8), Range(11, 18), Range(5, 14)).Comparisons[0] is { Estimate: 1, Lower: > 0.5 and < 0.99, Upper: 1, Note: not null }));
}
