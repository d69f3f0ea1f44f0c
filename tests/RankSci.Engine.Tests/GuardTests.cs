using CsCheck;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class GuardTests
{
    private static readonly MultipleContrastTest Test = new(Usual, AllPairs);

    /// <summary>Fisher's exact test gives 0.18 (R 4.2.2).</summary>
    private static readonly double[][] Lesions = [[.. new double[32], .. Enumerable.Repeat(1.0, 8)], new double[10]];

    private static IRankMethod[] Methods(bool guarded) =>
    [
        Test with { Guarded = guarded },
        new PairwiseTest(Usual, AllPairs) { Guarded = guarded },
        new PairwiseTest(Usual, AllPairs) { Guarded = guarded, Approximation = PairwiseApproximation.T },
        new SuccessiveBounds(Usual) { Guarded = guarded },
        new BootstrapIntervals(Usual, Control, new(100_000)) { Guarded = guarded },
        new AnovaTypeTest(Usual) { Guarded = guarded },
    ];

    [Fact]
    public void TheGuardedCovarianceEqualsThePlainOne() => Gen.Select(Groups(5, 9), Gen.Enum<Family>()).ForAll(400, given =>
    {
        (double[][] groups, Family family) = given;
        int a = groups.Length;
        double[][,] s = GuardedPlacements(groups);
        Analysis analysis = new MultipleContrastTest(Usual, new(family)).On(groups);
        foreach ((double[] c, Comparison row) in analysis.ContrastMatrix.Zip(analysis.Comparisons))
        {
            double Share(int g) =>
                Enumerable.Range(0, a * a).Sum(k => (c[g] - c[k / a]) * (c[g] - c[k % a]) * s[g][k / a, k % a]) / (a * a);
            double variance = Enumerable.Range(0, a).Sum(Share);
            if (variance > 1e-15)
            {
                Relative(Math.Sqrt(variance), row.StandardError, 1e-9);
            }
            else
            {
                Assert.Contains("substitute", row.Note, StringComparison.Ordinal);
            }
        }
    });

    [Fact]
    public void RareEventsAreNoLongerSignificant()
    {
        Assert.All(Methods(guarded: false), method => Assert.InRange(method.On(Lesions).GlobalPValue!.Value, 0, 0.01));
        Assert.All(Methods(guarded: true).Select(method => method.On(Lesions)), analysis =>
        {
            Assert.InRange(analysis.GlobalPValue!.Value, 0.08, 0.3);
            Assert.EndsWith("guarded variance", analysis.Method, StringComparison.Ordinal);
            Assert.NotNull(analysis.Test?.Note ?? analysis.Comparisons[0].Note);
        });
    }

    /// <summary>The exact p-values of two separated groups of 3, 4 and 5 are 2/20, 2/70 and 2/252.</summary>
    [Theory]
    [InlineData(3, 20)]
    [InlineData(4, 70)]
    [InlineData(5, 252)]
    public void SeparatedGroupsFollowTheExactPValue(int size, int arrangements) => Assert.All(Methods(guarded: true)[..5], method =>
        Relative(2.0 / arrangements, method.On(Range(1, size), Range(101, 100 + size)).GlobalPValue, 0.25));

    [Fact]
    public void MovingAGroupFurtherAwayNeverRaisesThePValue()
    {
        double[] found = [.. Enumerable.Range(2, 8).Select(start => Test.On(Range(1, 7), Range(start, start + 6)).Comparisons[0].PValue)];
        Assert.Equal(found.OrderDescending(), found);
        Assert.InRange(found[5], 2e-4, 5e-3);
    }

    [Fact]
    public void OrdinaryDataAreUntouched() => Assert.All(Methods(guarded: true).Zip(Methods(guarded: false)), pair =>
    {
        (Analysis guarded, Analysis plain) = (pair.First.On(File("irritation")), pair.Second.On(File("irritation")));
        Assert.Equal((plain.Method, plain.GlobalPValue), (guarded.Method, guarded.GlobalPValue));
        Assert.Equal(plain.Comparisons.Select(row => row.Lower), guarded.Comparisons.Select(row => row.Lower));
    });

    [Fact]
    public void AFlatPairTakesWilcoxonsZ() =>
        Near(
            new SteelTest(Usual, AllPairs).On(Lesions).Comparisons[0].Statistic,
            new PairwiseTest(Usual, AllPairs).On(Lesions).Comparisons[0].Statistic,
            1e-12);

    [Fact]
    public void SuccessiveBoundsFindGroupsThatDoNotOverlap() =>
        Assert.All(
            new SuccessiveBounds(Usual).On(Range(1, 5), Range(11, 15), Range(21, 25), Range(31, 35)).Comparisons,
            row => Assert.True(row.Significant));

    /// <summary>Of three groups, the highest and the lowest have the effects 5/6 and 1/6.</summary>
    [Fact]
    public void ALimitIsCutAtTheLargestValueOfItsContrast() =>
        Near(2 / 3.0, Test.On(Range(1, 5), Range(11, 15), Range(21, 25)).Comparisons[1].Upper, 1e-15);

    [Fact]
    public void ManyGroupsGetTheSameGuardsAsFew()
    {
        double[][] groups = [.. Enumerable.Range(0, 66).Select(g => new double[] { g % 5, g % 5, g % 7 + g % 2 })];
        double[][,] s = GuardedPlacements(groups);
        double variance = Enumerable.Range(1, 65).Sum(g => s[g][0, 0] + Enumerable.Range(1, 65).Sum(t => s[0][g, t])) / (66 * 66);
        Relative(Math.Sqrt(variance), new GroupEffects(0.95, new()).On(groups).Effects[0].StandardError, 1e-9);
    }

    [Fact]
    public void TheFastPathToPermutationsAgreesWithTheGeneralOne() =>
        Gen.Select(Groups(6, 8), Questions, Gen.Enum<Family>(), Gen.Bool, Gen.Bool).ForAll(400, given =>
    {
        (double[][] groups, Question question, Family family, bool guarded, bool fisher) = given;
        Dataset data = Set(groups);
        var method = new MultipleContrastTest(question, new(family))
        {
            Guarded = guarded,
            Approximation = fisher ? ContrastApproximation.Fisher : ContrastApproximation.T,
            Weighting = new(BySize: true),
        };
        var test = new MaximumTest(
            method.Contrasts.Rows(data),
            null!,
            fisher ? Link.Fisher : Link.Identity,
            EffectScale.RelativeDifference,
            question)
        { Guarded = guarded };
        int[] dealt = [.. groups.SelectMany((group, g) => group.Select(value => (value, g))).Order().Select(item => item.g)];
        double? fast = new PermutedContrasts(test, method.Weighting.Resolve(data), data.Sizes, new PooledSample(data.Values))
            .Maximum(dealt);
        Analysis general = method.Bounded(LawBound.Lower).On(groups);
        Near(general.GlobalStatistic, fast ?? general.GlobalStatistic, 1e-11);
        Assert.True(fast is not null || new PooledSample(data.Values).TieSum > 0 || !guarded);
    });

    /// <summary>The two guards, step by step as docs/methods.md gives them.</summary>
    private static double[][,] GuardedPlacements(double[][] groups)
    {
        int a = groups.Length;
        double[,] Covariance(double[] values, double divisor)
        {
            double[][] placed = Array.ConvertAll(groups, other => Array.ConvertAll(values, x => Brute.Below(other, x)));
            double[,] matrix = new double[a, a];
            for (int k = 0; k < a * a; k++)
            {
                matrix[k / a, k % a] = Brute.Covariance(placed[k / a], placed[k % a]) * (values.Length - 1) / divisor;
            }

            return matrix;
        }

        double[][,] s = Array.ConvertAll(groups, group => Covariance(group, group.Length * (group.Length - 1)));
        foreach ((int g, double[] group) in groups.Index())
        {
            IGrouping<double, double> common = group.GroupBy(x => x).MaxBy(same => same.Count())!;
            double[][] holders = Array.FindAll(groups, other => other.Contains(common.Key));
            if (common.Count() >= Math.Max(2, group.Length - 1) && holders.Length > 1)
            {
                double[] pooled = [.. holders.SelectMany(other => other)];
                double[,] p = Covariance(pooled, pooled.Length * group.Length);
                double share = p.Cast<double>().Sum() < 1e-20 ? 0 : Math.Max(0, 1 - s[g].Cast<double>().Sum() / p.Cast<double>().Sum());
                for (int k = 0; k < a * a; k++)
                {
                    s[g][k / a, k % a] += share * p[k / a, k % a];
                }
            }
        }

        foreach ((int i, int j) in Enumerable.Range(0, a).SelectMany(j => Enumerable.Range(0, j).Select(i => (i, j))))
        {
            double m = groups[i].Length, n = groups[j].Length;
            double ties = 1 - groups[i].Concat(groups[j])
                .CountBy(x => x)
                .Sum(run => Math.Pow(run.Value, 3) - run.Value) / (Math.Pow(m + n, 3) - m - n);
            double lacking = Math.Max(0, ties * (1 / (m * m) + 1 / (n * n)) / 6 - s[i][j, j] - s[j][i, i]);
            s[i][j, j] += lacking * n * n / (m * m + n * n);
            s[j][i, i] += lacking * m * m / (m * m + n * n);
        }

        return s;
    }
}
