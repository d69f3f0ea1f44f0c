using CsCheck;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class ClassicalTests
{
    /// <summary>R 4.2.2: kruskal.test, and cor.test(group, value, method = "kendall", exact = FALSE), which is Jonckheere's test.</summary>
    [Theory]
    [InlineData("irritation", "KruskalWallis", 25.93772826383, 2.331813814863e-06)]
    [InlineData("perfusates", "KruskalWallis", 45.50340079876, 7.232223963165e-10)]
    [InlineData("irritation", "Jonckheere", 5.096405208234, 3.461637703208e-07)]
    [InlineData("perfusates", "Jonckheere", -6.202324209979, 5.563531439737e-10)]
    public void OmnibusTestsMatchR(string data, string method, double statistic, double p)
    {
        OmnibusTest test = new OmnibusTests(Usual, Enum.Parse<OmnibusMethod>(method), Asymptotic).On(File(data)).Test!;
        Relative(statistic, test.Statistic, 1e-11);
        Relative(p, test.PValue, 1e-9);
    }

    /// <summary>R 4.2.2: pairwise.t.test(rank(value), group, p.adjust.method), which is Conover's test.</summary>
    [Theory]
    [InlineData("None", 5.427207489005e-05, 0.05135358687204, 1.668281082327e-13, 0.04741097432768, 0.0001797667581303, 6.946386128306e-08)]
    [InlineData("Holm", 0.0002170882995602, 0.09482194865536, 1.000968649396e-12, 0.09482194865536, 0.0005393002743909, 3.473193064153e-07)]
    [InlineData("Bonferroni", 0.0003256324493403, 0.3081215212322, 1.000968649396e-12, 0.2844658459661, 0.001078600548782, 4.167831676984e-07)]
    [InlineData("BenjaminiHochberg", 0.0001085441497801, 0.05135358687204, 1.000968649396e-12, 0.05135358687204, 0.0002696501371954, 2.083915838492e-07)]
    public void ConoversTestMatchesR(string adjustment, params double[] expected) => Assert.All(
        new JointRankTest(Usual, AllPairs, JointRankMethod.Conover) { Adjustment = Enum.Parse<Adjustment>(adjustment) }.On(File("perfusates")).Comparisons.Zip(expected),
        pair => Relative(pair.Second, pair.First.PValue, 1e-9));

    [Fact]
    public void NemenyisTestRefersDunnsStatisticToTheRange() => Assert.All(
        new JointRankTest(Usual, AllPairs, JointRankMethod.Nemenyi).On(File("irritation")).Comparisons.Zip([1.67420498131, 5.00256458486, 3.32835960356]),
        pair => Relative(ClassicalIntegrals.Range(pair.Second, 3), pair.First.PValue, 1e-8));

    [Fact]
    public void ExactTestsOfPairsAreConditionalOnTheTies() => Gen.Select(Groups(3, 3), Questions, Gen.Int[0, 2], Gen.Bool).ForAll(80, given =>
    {
        (double[][] groups, Question question, int family, bool joint) = given;
        RankSumTest test = joint ? new JointRankTest(question, new((Family)family), JointRankMethod.Nemenyi) : new SteelTest(question, new((Family)family));
        Analysis analysis = (test with { Law = Exact }).On(groups);
        double Z(double[][] dealt, Contrast row) => joint ? RankZ(dealt, row.Pair.Reference, row.Pair.Treatment) : RankZ([dealt[row.Pair.Reference], dealt[row.Pair.Treatment]], 0, 1);
        double[] law = Brute.Law(groups, dealt => analysis.Contrasts.Max(row => question.Orient(Z(dealt, row))));
        foreach ((Comparison row, Contrast contrast) in analysis.Comparisons.Zip(analysis.Contrasts))
        {
            Near(Z(groups, contrast), row.Statistic, 1e-12);
            Near(Brute.Tail(law, question.Orient(Z(groups, contrast))), row.PValue, 1e-12);
        }
    });

    [Fact]
    public void ExactOmnibusTestsAreConditionalOnTheTies() => Gen.Select(Groups(3, 3), Questions).ForAll(60, given =>
    {
        (double[][] groups, Question question) = given;
        static double Between(double[][] dealt) => Brute.Ranks(dealt).Sum(ranks => ranks.Sum() * ranks.Average());
        double Trend(double[][] dealt) => question.Orient(dealt.SelectMany((y, j) => dealt[..j].Select(x => (Brute.Effect(x, y) - 0.5) * x.Length * y.Length)).Sum());
        Near(Brute.Tail(Brute.Law(groups, Between), Between(groups)), new OmnibusTests(Usual, OmnibusMethod.KruskalWallis, Exact).On(groups).GlobalPValue, 1e-12);
        Near(Brute.Tail(Brute.Law(groups, Trend), Trend(groups)), new OmnibusTests(question, OmnibusMethod.Jonckheere, Exact).On(groups).GlobalPValue, 1e-12);
    });

    [Fact]
    public void WithTwoGroupsTheAnovaTypeTestIsBrunnerAndMunzels()
    {
        OmnibusTest test = new OmnibusTests(Usual, OmnibusMethod.AnovaType, Asymptotic).On(File("two-groups")).Test!;

        // The reference case of Invoke-RankPairwise -Approximation T on these data.
        Relative(1.63775939806 * 1.63775939806, test.Statistic, 1e-10);
        Relative(13.7129410539, test.DenominatorDegreesOfFreedom, 1e-10);
        Relative(0.12420475761, test.PValue, 1e-9);
    }

    [Fact]
    public void TheAnovaTypeStatisticFollowsItsDefinition()
    {
        double[][] groups = File("skewed");
        double[][][] parts = [.. groups.Select((_, j) => groups.Select((_, g) => Brute.Contributions(groups, g, (_, t) => t == j ? 0.25 : 0)).ToArray())];
        double[][] v = Array.ConvertAll(parts, x => Array.ConvertAll(parts, y => groups.Select((group, g) => Brute.Covariance(x[g], y[g]) / group.Length).Sum()));
        double trace = v.Select((row, j) => row[j]).Sum();
        OmnibusTest test = new AnovaTypeTest(Usual) { Guarded = false }.On(groups).Test!;
        Relative(groups.Sum(y => Math.Pow(groups.Average(x => Brute.Effect(x, y)) - 0.5, 2)) / trace, test.Statistic, 1e-10);
        Relative(trace * trace / v.Sum(row => row.Sum(entry => entry * entry)), test.DegreesOfFreedom, 1e-10);
    }

    [Fact]
    public void OmnibusTestsAnswerAnyData() =>
        Gen.Select(Groups(5, 6), OneOf(OmnibusMethod.KruskalWallis, OmnibusMethod.Jonckheere, OmnibusMethod.AnovaType)).ForAll(200, given =>
    {
        OmnibusTest test = new OmnibusTests(Usual, given.Item2, Asymptotic).On(given.Item1).Test!;
        Assert.InRange(test.PValue, 1e-300, 1);
        Assert.Equal(test.Significant, Math.Abs(test.Statistic) > test.GetAnalysis().CriticalValue);
    });

    private static double RankZ(double[][] groups, int reference, int treatment)
    {
        double[][] ranks = Brute.Ranks(groups);
        double[] all = [.. ranks.SelectMany(own => own)];
        double variance = Brute.Covariance(all, all) * (1.0 / ranks[reference].Length + 1.0 / ranks[treatment].Length);
        return variance < 1e-12 ? 0 : (ranks[treatment].Average() - ranks[reference].Average()) / Math.Sqrt(variance);
    }
}
