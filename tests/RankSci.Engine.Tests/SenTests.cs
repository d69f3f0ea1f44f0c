using CsCheck;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class SenTests
{
    /// <summary>R 4.2.2: wilcox.test(y, x, conf.int = TRUE, alternative, conf.level).</summary>
    [Theory]
    [InlineData("TwoSided", 0.95, -1.19, 0.5, 0.2013693736604)]
    [InlineData("TwoSided", 0.8, -0.973, 0.08, 0.2013693736604)]
    [InlineData("Greater", 0.95, -1.033, double.PositiveInfinity, 0.9122945939509)]
    [InlineData("Greater", 0.8, -0.802, double.PositiveInfinity, 0.9122945939509)]
    [InlineData("Less", 0.95, double.NegativeInfinity, 0.22, 0.1006846868302)]
    [InlineData("Less", 0.8, double.NegativeInfinity, -0.27, 0.1006846868302)]
    public void TwoGroupsGiveRsInterval(string side, double level, double lower, double upper, double p)
    {
        double[] x = [1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30], y = [0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.07, 3.14, 1.28, 4.1, 0.2];
        Comparison row = new SenT(new(Enum.Parse<Alternative>(side), level), AllPairs).On(x, y).Comparisons[0];
        Assert.Equal((-0.55, lower, upper), (row.Estimate, row.Lower!.Value, row.Upper!.Value));
        Near(p, row.PValue, 1e-12);
    }

    /// <summary>R 4.2.2: wilcox.test(cos(1:40 * 1.7) * 12 + 3, sin(1:45) * 10, conf.int = TRUE).</summary>
    [Fact]
    public void LargerGroupsGiveRsExactInterval()
    {
        Comparison row = new SenT(Usual, AllPairs).On([.. Range(1, 45).Select(k => Math.Sin(k) * 10)], [.. Range(1, 40).Select(k => Math.Cos(k * 1.7) * 12 + 3)]).Comparisons[0];
        Assert.All([(2.533015542101, row.Estimate), (-0.6959115818834, row.Lower), (5.91826934431, row.Upper), (0.1143432919936, row.PValue)], ((double R, double? Found) pair) => Near(pair.R, pair.Found, 1e-11));
    }

    /// <summary>R 4.2.2, by integrating qnorm against the beta density. Ranks 999 and 1000 lie on either side of a change of method.</summary>
    [Theory]
    [InlineData(1, 5, -1.16296447364)]
    [InlineData(2, 20, -1.407604095908)]
    [InlineData(1, 1000, -3.241435769128)]
    [InlineData(999, 5000, -0.8426506932226)]
    [InlineData(1000, 5000, -0.8419359286211)]
    [InlineData(3, 200_000, -4.211191969527)]
    public void NormalScoresAreExpectedOrderStatistics(int rank, int count, double expected) => Near(expected, Scores.Of(Score.Normal, count, new RunContext()).Values[rank - 1], 2e-9);

    [Fact]
    public void TheOtherScoresFollowTheirDefinitions()
    {
        Assert.Equal([-1, -1, 0, 1, 1], Scores.Of(Score.Sign, 5, new RunContext()).Values);
        Near(-0.6744897501960817, Scores.Of(Score.VanDerWaerden, 3, new RunContext()).Values[0], 1e-14);
    }

    [Fact]
    public void TheSearchFindsTheLimitsOfTheFullList() => Gen.Select(Groups(2, 25), Gen.Enum<Score>(), Questions, OneOf(1, 1, 1e9)).ForAll(400, given =>
    {
        (double[][] groups, Score score, Question question, double outlier) = given;
        groups[1][0] *= outlier;
        Comparison row = new SenT(question, AllPairs) { Score = score, Law = Asymptotic }.On(groups).Comparisons[0];
        (double From, double To, double Z)[] all = Brute.Stretches(groups[0], groups[1], score);
        double Lower(double w) => all.First(stretch => stretch.Z <= w + 1e-10).From;
        double Upper(double w) => all.Last(stretch => stretch.Z >= -w - 1e-10).To;
        Assert.Equal((Lower(0) + Upper(0)) / 2, row.Estimate);

        // A p-value of exactly alpha rejects, so the interval then leaves out the stretch on which z is the critical value.
        double critical = row.CriticalValue!.Value - (row.PValue == question.Alpha ? 2e-10 : 0);
        Assert.Equal(question.Alternative == Alternative.Less ? double.NegativeInfinity : Lower(critical), row.Lower);
        Assert.Equal(question.Alternative == Alternative.Greater ? double.PositiveInfinity : Upper(critical), row.Upper);
    });

    [Fact]
    public void TheExactLawCountsAllArrangements() => Gen.Select(Groups(3, 3), Gen.Enum<Score>(), Questions, Gen.Int[0, 2]).ForAll(40, given =>
    {
        (double[][] groups, Score score, Question question, int family) = given;
        Analysis analysis = new SenT(question, new((Family)family)) { Score = score, Law = Exact }.On(groups);
        double[] law = Brute.Law(Brute.Untied(groups), dealt => analysis.Contrasts.Max(row => question.Orient(Brute.Z(dealt[row.Pair.Reference], dealt[row.Pair.Treatment], score))));
        Near(Brute.Critical(law, question.Alpha), analysis.CriticalValue, 1e-9);
        Near(1 - Brute.Tail(law, analysis.CriticalValue!.Value + 2e-9), analysis.AttainedLevel, 1e-12);
        Assert.All(analysis.Comparisons, row => Near(Brute.Tail(law, question.Orient(row.Statistic!.Value)), row.PValue, 1e-12));
    });

    [Theory]
    [InlineData(3, 6)]
    [InlineData(4, 4)]
    public void TheExactLawReachesItsStatedSizesAndAgreesWithMonteCarlo(int count, int size)
    {
        double[][] groups = Normal(5, [.. Enumerable.Repeat(size, count)]);
        Analysis exact = new SenT(Usual, AllPairs) { Law = Exact }.On(groups), drawn = new SenT(Usual, AllPairs) { Law = new(Distribution.MonteCarlo, new(100_000)) }.On(groups);
        Assert.EndsWith("exact", exact.Method, StringComparison.Ordinal);
        Assert.All(exact.Comparisons.Zip(drawn.Comparisons), pair => Near(pair.First.PValue, pair.Second.PValue, 4 * Math.Sqrt(0.25 / 100_000)));
    }

    [Fact]
    public void TooLargeADesignIsRefusedWithDrawsAsTheCure()
    {
        RankSciException error = Assert.Throws<RankSciException>(() => new SenT(Usual, AllPairs) { Law = Exact }.On(Normal(1, 10, 10, 10)));
        Assert.Equal(Fault.LimitExceeded, error.Fault);
        Assert.Equal(Cure.DrawReplicates, Assert.Single(error.Details));
    }

    [Fact]
    public void TooSmallADesignGetsInfiniteLimitsAndANote() =>
        Assert.True(new SenT(Usual, AllPairs).On([1, 2, 3], [4, 5, 6]).Comparisons[0] is { Estimate: 3, Lower: double.NegativeInfinity, Upper: double.PositiveInfinity, Note: not null });

    [Fact]
    public void RoundingNeitherMakesNorBreaksATie()
    {
        double[] tenths = [0.1, 0.2, 0.3, 0.3, 0.3, 0.4];
        Comparison sum = new SenT(Usual, AllPairs).On(tenths, [0.1 + 0.2, 0.1 + 0.2, 0.1 * 3, 0.7 - 0.3, 0.5, 0.6]).Comparisons[0];
        Comparison whole = new SenT(Usual, AllPairs).On([1, 2, 3, 3, 3, 4], [3, 3, 3, 4, 5, 6]).Comparisons[0];
        Assert.Equal((whole.PValue, whole.Estimate / 10, whole.Lower / 10, whole.Upper / 10), (sum.PValue, sum.Estimate, sum.Lower, sum.Upper));
        Assert.Equal(1, new PairwiseTest(Usual, AllPairs).On([0.3, 0.3], [0.30000000000001, 0.30000000000001]).Comparisons[0].Estimate);
    }

    [Fact]
    public void OtherContrastsFollowLehmannsFormula()
    {
        double[][] groups = Normal(2, 9, 9, 9, 9);
        IReadOnlyList<Comparison> pairs = new SenT(Usual, AllPairs) { Law = Asymptotic }.On(groups).Comparisons;
        double[] means = Array.ConvertAll(groups, y => groups.Average(x => Sample.Quantile(Brute.Differences(x, y), 0.5)));
        double reach = pairs.Max(row => means[row.Treatment![1] - '0'] - means[row.Reference![1] - '0'] is var z ? Math.Max(z - row.Lower!.Value, row.Upper!.Value - z) : 0);
        Comparison found = new SenT(Usual, new(Custom: [new(null, new([-1, -1, -1, 3]))])) { Law = Asymptotic }.On(groups).Comparisons[0];
        Near(3 * means[3] - means[..3].Sum(), found.Estimate, 1e-12);
        Near(found.Estimate - 3 * reach, found.Lower, 1e-12);
    }

    [Fact]
    public void TheLargeSampleFormsFollowTheirFormulas()
    {
        double[][] groups = Normal(4, 20, 30, 25);
        const double Z = 1.959963984540054;
        double Scale(params (int I, int J)[] pairs) => pairs.Sum(p => groups[p.I].Length + groups[p.J].Length) / pairs.Sum(p =>
        {
            (double m, double n, double[] all) = (groups[p.I].Length, groups[p.J].Length, Brute.Differences(groups[p.I], groups[p.J]));
            int cut = (int)Math.Ceiling(m * n / 2 - Z * Math.Sqrt(m * n * (m + n + 1) / 12));
            return (m + n) * 2 * Z * Math.Sqrt(1 / m + 1 / n) / (all[^cut] - all[cut - 1]);
        });
        Comparison t = new SenT(Usual, AllPairs) { LargeSample = true }.On(groups).Comparisons[2];
        Near(t.CriticalValue * Scale((0, 1), (0, 2), (1, 2)) * Math.Sqrt(1 / 30.0 + 1 / 25.0), t.Upper - t.Estimate, 1e-12);
        Comparison s = new SenS(Usual, AllPairs) { LargeSample = true }.On(groups).Comparisons[2];
        Near(Math.Sqrt(-2 * Math.Log(0.05)) * Scale((0, 1), (0, 2)) * Math.Sqrt(1 / 30.0 + 1 / 25.0), s.Upper - s.Estimate, 1e-10);
    }

    [Fact]
    public void TheSMethodIsTheProjectionOfItsRegion() => Gen.Select(Gen.Int[0, 9999], Gen.Int[3, 6].Array[2, 4], Gen.Enum<Score>(), Gen.Enum<Family>(), OneOf(0.6, 0.8, 0.95)).ForAll(60, given =>
    {
        (int seed, int[] sizes, Score score, Family family, double level) = given;
        double[][] groups = Normal(seed, sizes);
        Analysis analysis = new SenS(new(Level: level), new(family)) { Score = score, Law = Asymptotic }.On(groups);
        IEnumerable<(double From, double To, double Z)[]> product = [[(0, 0, 0)]];
        foreach ((double From, double To, double Z)[] stretches in groups[1..].Select(group => Brute.Stretches(groups[0], group, score)))
        {
            product = product.SelectMany(box => stretches.Select(stretch => box.Append(stretch).ToArray()));
        }

        var boxes = product.Select(box => (Sides: box, S: S([.. box.Select(side => side.Z)], sizes))).ToList();
        foreach ((Comparison row, double[] c) in analysis.Comparisons.Zip(analysis.ContrastMatrix))
        {
            double End((double From, double To, double Z)[] box, int sign) => box.Select((side, g) => c[g] == 0 ? 0 : c[g] * (sign * c[g] > 0 ? side.To : side.From)).Sum();
            var inside = boxes.Where(box => box.S <= Math.Pow(analysis.CriticalValue!.Value, 2)).ToList();
            Near(inside.Min(box => End(box.Sides, -1)), row.Lower, 1e-10);
            Near(inside.Max(box => End(box.Sides, 1)), row.Upper, 1e-10);
            int sign = -Math.Sign(row.Estimate);
            Near(boxes.Where(box => sign * End(box.Sides, sign) >= 0).Min(box => box.S), Math.Pow(row.Statistic!.Value, 2), 1e-9);
        }

        Near(S([0, .. groups[1..].Select(group => Brute.Z(groups[0], group, score))], sizes), analysis.GlobalStatistic, 1e-10);
        Assert.All(boxes.Where((box, k) => k % 37 == 0 && box.Sides.All(side => double.IsFinite(side.To - side.From))), box =>
            Assert.Equal(box.S <= analysis.Region!.CriticalValue, analysis.Region.Contains([.. box.Sides[1..].Select(side => (side.From + side.To) / 2)])));
    });

    [Theory]
    [InlineData("Wilcoxon")]
    [InlineData("Normal")]
    public void TheExactLawOfSCountsAllArrangements(string name)
    {
        (Score score, double[][] groups) = (Enum.Parse<Score>(name), Normal(8, 3, 3, 3));
        double[] law = Brute.Law(groups, dealt => S([0, .. dealt[1..].Select(group => Brute.Z(dealt[0], group, score))], [3, 3, 3]));
        Analysis analysis = new SenS(new(Level: 0.8), AllPairs) { Score = score, Law = Exact }.On(groups);
        Near(Brute.Critical(law, 0.2), analysis.Region!.CriticalValue, 1e-9);
        Near(Brute.Tail(law, analysis.GlobalStatistic!.Value), analysis.GlobalPValue, 1e-12);
    }

    /// <summary>Where the cells are coarse and the frontier is thinned, the interval still holds the region, and is close to the ellipsoid's.</summary>
    [Fact]
    public void TheSMethodHoldsItsRegionOnLargeGroups()
    {
        double[][] groups = Normal(6, 400, 400, 400, 400, 400);
        var choice = new ContrastChoice(Custom: [new(null, new([-4, 1, 1, 1, 1]))]);
        Analysis analysis = new SenS(Usual, choice).On(groups);
        Comparison row = analysis.Comparisons[0], large = new SenS(Usual, choice) { LargeSample = true }.On(groups).Comparisons[0];
        double[] centre = [.. groups[1..].Select(group => Sample.Quantile(Brute.Differences(groups[0], group), 0.5))];
        double[] inside = [.. Enumerable.Range(0, 300).Select(k => k / 1000.0).Where(step => analysis.Region!.Contains([.. centre.Select(shift => shift + step)]))];
        Assert.InRange((row.Upper!.Value - row.Estimate) / (4 * inside.Max()), 1, 1.1);
        Relative(large.Upper!.Value - large.Lower!.Value, row.Upper - row.Lower, 0.1);
    }

    /// <summary>(3.6), with V/A written as z √(1/m + 1/n).</summary>
    private static double S(double[] z, int[] sizes)
    {
        double[] v = [.. z.Select((value, g) => value * Math.Sqrt(1.0 / sizes[0] + 1.0 / sizes[g]))];
        double mean = v.Zip(sizes, (value, n) => n * value).Sum() / sizes.Sum();
        return v.Zip(sizes, (value, n) => n * (value - mean) * (value - mean)).Sum();
    }
}
