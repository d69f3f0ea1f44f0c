using CsCheck;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

/// <summary>The paper's formulas, and the rule for a variance of zero. <see cref="GuardTests"/> has the default.</summary>
public class MultipleContrastTestTests
{
    private static readonly MultipleContrastTest Test = new(Usual, AllPairs) { Guarded = false };

    /// <summary>Section 6 of the 2012 paper prints 28.72 and (.28, .50); its own formulas give the upper limit .535.</summary>
    [Fact]
    public void TheIrritationTrial()
    {
        Comparison row = Test.On(File("irritation")).Comparisons[1];
        Near(28.724, row.DegreesOfFreedom, 5e-4);
        Assert.All([(0.4158, row.Estimate), (0.2808, row.Lower), (0.5347, row.Upper)], ((double Printed, double? Found) pair) => Near(pair.Printed, pair.Found, 5e-5));
        Assert.Equal([0.31, 0.45, 0.73], new GroupEffects(0.95, new()).On(File("irritation")).Effects.Select(effect => Math.Floor(100 * effect.Estimate) / 100));
    }

    [Fact]
    public void TheFastEstimatorEqualsThePlainOne() => Gen.Select(Groups(5, 12), Gen.Enum<Family>(), Gen.Int[1, 9].Array[5], Gen.Bool).ForAll(300, given =>
    {
        (double[][] groups, Family family, int[] raw, bool pairwise) = given;
        double[] weights = [.. raw.Take(groups.Length).Select(w => (double)w / raw.Take(groups.Length).Sum())];
        Analysis analysis = pairwise
            ? new PairwiseTest(Usual, new(family)) { Approximation = PairwiseApproximation.T, Guarded = false }.On(groups)
            : new MultipleContrastTest(Usual, new(family)) { Weighting = new(Fixed: new(weights)), Guarded = false }.On(groups);
        CompareWithPlain(analysis, groups, pairwise ? null : weights);
    });

    [Fact]
    public void LongGroupsTakeTheSameValues()
    {
        double[][] groups = Normal(3, 2100, 4200, 30).Map(x => Math.Round(x, 2));
        CompareWithPlain(new MultipleContrastTest(Usual, Control).On(groups), groups, [1 / 3.0, 1 / 3.0, 1 / 3.0]);
    }

    [Fact]
    public void SeparatedGroupsKeepTheirEstimateAndAreFlagged()
    {
        Analysis analysis = Test.On([1, 2, 3], [5, 6, 7, 8, 9], [11, 12, 13, 14]);
        Assert.All(analysis.Comparisons.Zip([1 / 3.0, 2 / 3.0, 1 / 3.0]), pair => Near(pair.Second, pair.First.Estimate, 1e-15));
        Assert.All(analysis.Comparisons, row => Assert.True(row.Note is not null && row.Lower < row.Estimate && row.Estimate < row.Upper && row.PValue > 1e-6));
        Assert.Single(analysis.Notices, notice => notice is SubstitutedVariance);
    }

    /// <summary>The exact two-sided p-values are 0.1 and 1.1e-5.</summary>
    [Theory]
    [InlineData(3, false)]
    [InlineData(10, true)]
    public void TwoSeparatedGroupsAreSignificantOnlyIfLargeEnough(int size, bool significant) => Assert.All<IRankMethod>(
        [Test, new PairwiseTest(Usual, AllPairs), new SuccessiveBounds(Usual), new BootstrapIntervals(Usual, Control, new()), new SenT(Usual, AllPairs), new SteelTest(Usual, AllPairs)],
        method => Assert.Equal(significant, method.On(Range(1, size), Range(101, 100 + size)).Comparisons[0].Significant));

    [Fact]
    public void OnlyTheComparisonWithoutVarianceIsTouched()
    {
        IReadOnlyList<Comparison> rows = new PairwiseTest(Usual, AllPairs) { Guarded = false }.On(
            new double[10],
            new double[10],
            [0, 1, 2, 3]).Comparisons;
        Assert.Equal([true, false, false], rows.Select(row => row.Note is not null));
        Near(Math.Sqrt(21.0 / 1200), rows[0].StandardError, 1e-15);
        Assert.Equal((0.5, 1.0), (rows[0].Estimate, rows[0].PValue));
    }

    [Fact]
    public void EqualValuesDifferInNothing()
    {
        Assert.All(Test.On(new double[5], new double[5000], new double[7]).Comparisons, row => Assert.True(row is { Estimate: 0, PValue: > 0.999999, Note: not null } && row.Lower < 0));
        Comparison first = Test.On(new double[10], new double[10], [0, 1, 2, 3]).Comparisons[0];
        Assert.True(first is { Estimate: 0, Significant: false, Note: not null });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CalibrationUsesThePermutationLawOfTheLargestStatistic(bool guarded)
    {
        MultipleContrastTest test = Test with { Guarded = guarded };
        double[][] groups = [[1, 2, 4], [3, 5, 5], [6, 8]];
        double[] law = Brute.Law(groups, dealt => test.On(dealt).GlobalStatistic!.Value);
        Analysis plain = test.On(groups), calibrated = (test with { Calibration = new() }).On(groups);
        Near(Math.Max(plain.CriticalValue!.Value, Brute.Critical(law, 0.05)), calibrated.CriticalValue, 1e-9);
        Assert.All(plain.Comparisons.Zip(calibrated.Comparisons), pair => Near(Math.Max(pair.First.PValue, Brute.Tail(law, Math.Abs(pair.First.Statistic!.Value))), pair.Second.PValue, 1e-12));
    }

    [Fact]
    public void ACancelledRunStops() =>
        Assert.Throws<OperationCanceledException>(() => Test.Analyze(Set(Normal(1, 9, 9, 9, 9)), new RunContext(new CancellationToken(canceled: true))));

    private static void CompareWithPlain(Analysis analysis, double[][] groups, double[]? weights)
    {
        Func<int, int, double>[] forms = Array.ConvertAll(analysis.ContrastMatrix, c => (Func<int, int, double>)((i, j) => weights is null ? Math.Max(-c[i], 0) * Math.Max(c[j], 0) : weights[i] * c[j]));
        double[][][] parts = Array.ConvertAll(forms, w => groups.Select((_, g) => Brute.Contributions(groups, g, w)).ToArray());
        double[] Shares(int l, int m) => [.. groups.Select((group, g) => Brute.Covariance(parts[l][g], parts[m][g]) / group.Length)];
        int[] regular = [.. Enumerable.Range(0, forms.Length).Where(l => Shares(l, l).Sum() > 1e-20)];
        double[][] covariance = analysis.Covariance!;
        for (int l = 0; l < forms.Length; l++)
        {
            Near(groups.SelectMany((x, i) => groups.Select((y, j) => forms[l](i, j) * Brute.Effect(x, y))).Sum(), analysis.Comparisons[l].Estimate, 1e-12);
            Assert.Equal(regular.Contains(l), analysis.Comparisons[l].Note is null);
            Assert.All(regular.Contains(l) ? regular : [], m => Near(Shares(l, m).Sum(), covariance[l][m], 1e-13));
        }

        if (regular.Length == forms.Length)
        {
            Relative(Math.Max(1, regular.Min(l => Math.Pow(Shares(l, l).Sum(), 2) / Shares(l, l).Select((share, g) => share * share / (groups[g].Length - 1)).Sum())), analysis.DegreesOfFreedom, 1e-9);
        }
    }
}
