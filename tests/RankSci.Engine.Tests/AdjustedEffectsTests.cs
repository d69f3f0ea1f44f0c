using static RankSci.Tests.Given;

namespace RankSci.Tests;

/// <summary>Covariates. The reference cases hold the whole method against its brute-force form.</summary>
public class AdjustedEffectsTests
{
    private static readonly MultipleContrastTest Test = new(Usual, AllPairs);

    [Fact]
    public void TheEstimateAndItsVarianceFollowTheDefinition()
    {
        double[][] response = Normal(1, 6, 9, 7).Map(Math.Round);
        double[][] before = [.. response.Zip(Normal(2, 6, 9, 7), (y, noise) => y.Zip(noise, (a, b) => Math.Round(a + b, 1)).ToArray())];
        static double[] Centred(double[] values) => Array.ConvertAll(values, value => value - values.Average());
        static double[][] InMean(double[][] groups) => groups.Map(x => groups.Average(other => Brute.Below(other, x)));
        static double Weight(int i, int j) => (j == 1 ? 1 : j == 0 ? -1 : 0) / 3.0;
        static double Difference(double[][] groups) => InMean(groups)[1].Average() - InMean(groups)[0].Average();

        double[][] y = Array.ConvertAll(InMean(response), Centred), z = Array.ConvertAll(InMean(before), Centred);
        double a = 1 / z.Sum(own => own.Sum(value => value * value));
        double gamma = a * y.Zip(z, (one, other) => one.Zip(other, (p, q) => p * q).Sum()).Sum();
        double d = Difference(before);
        double variance = response.Select((own, g) =>
        {
            double[] s = Centred(Brute.Contributions(response, g, Weight)), t = Centred(Brute.Contributions(before, g, Weight));
            double U(int k) => (s[k] - gamma * t[k]) / own.Length - d * a * z[g][k] * (y[g][k] - gamma * z[g][k]);
            return Enumerable.Range(0, own.Length).Sum(k => U(k) * U(k)) * own.Length / ((own.Length - 1) * (1 - 1.0 / (22 - 3)));
        }).Sum();

        Comparison row = (Test with { Guarded = false }).Analyze(With(response, before), new RunContext()).Comparisons[0];
        Near(Difference(response) - gamma * d, row.Estimate, 1e-13);
        Near(Math.Sqrt(variance), row.StandardError, 1e-13);
    }

    [Fact]
    public void OnlyTheOrderOfACovariateCounts()
    {
        (double[][] response, double[][] before) = (Normal(3, 7, 7, 7), Normal(4, 7, 7, 7));
        Assert.Equal(Figures(With(response, before)), Figures(With(response, before.Map(x => -Math.Exp(x)))), (x, y) => Math.Abs(x - y) < 1e-9);
    }

    [Fact]
    public void AwkwardDataGiveSoundRowsOrAClearRefusal()
    {
        int answered = 0;
        Groups(4, 8).ForAll(200, response =>
        {
            var random = new Random(response.Sum(group => group.Length));
            double noise = random.Next(3) * 0.7;
            double[][] before = response.Map(y => Math.Round(y + noise * random.Next(3)));
            try
            {
                Assert.All(Test.Analyze(With(response, before), new RunContext()).Comparisons, row =>
                {
                    Assert.InRange(row.Estimate, row.Lower!.Value, row.Upper!.Value);
                    Assert.InRange(row.StandardError!.Value, 1e-6, 10);
                    Assert.Equal(row.Significant, row.Lower > 0 || row.Upper < 0);
                });
                answered++;
            }
            catch (RankSciException error)
            {
                Assert.Contains("ovariate", error.Message, StringComparison.Ordinal);
            }
        });
        Assert.InRange(answered, 150, 200);
    }

    [Fact]
    public void ConstantAndRedundantCovariatesAreRefusedByName()
    {
        (double[][] response, double[][] before) = (Normal(3, 5, 5), Normal(4, 5, 5));
        string Refusal(params double[][][] covariates) => Assert.Throws<RankSciException>(() => Figures(With(response, covariates))).Message;
        Assert.Contains("'c1' is constant", Refusal(before, before.Map(_ => 7)), StringComparison.Ordinal);
        Assert.Contains("'c1' is redundant", Refusal(before, before.Map(x => 2 * x + 1)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(4, true)]
    public void ACovariateThatDiffersBetweenTheGroupsIsDoubted(double shift, bool warns)
    {
        double[][] before = [Range(1, 8), [.. Range(1, 8).Select(x => x + 2 * shift + 0.5)]];
        Analysis analysis = Checks.Review.Of(Test.Analyze(With(Normal(5, 8, 8), before), new RunContext()), Test, new RunContext());
        Assert.Equal(warns, analysis.Notices.Any(notice => notice is Checks.UnbalancedCovariate { Name: "c0" }));
    }

    private static double[] Figures(Dataset data) =>
        [.. Test.Analyze(data, new RunContext()).Comparisons.SelectMany(row => new[] { row.Estimate, row.PValue })];

    private static Dataset With(double[][] response, params double[][][] covariates) =>
        new([.. response.Select((own, g) => Sample.OfRows($"g{g}", [.. own], [.. covariates.Select(column => column[g].ToArray())]))])
        {
            Beside = [.. covariates.Select((_, k) => new BesideColumn($"c{k}", BesideRole.Covariate))],
        };
}
