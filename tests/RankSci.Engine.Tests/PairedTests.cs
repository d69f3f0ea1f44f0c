using CsCheck;
using static RankSci.Tests.Given;
using static RankSci.Tests.Observations;

namespace RankSci.Tests;

public class PairedTests
{
    /// <summary>Student's (1908) sleep data.</summary>
    private static readonly double[][] Sleep =
        [[0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0], [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4]];

    private static readonly Gen<double[][]> Columns = Gen.Select(Gen.Int[2, 8], OneOf(2, 6, 1000))
        .SelectMany(shape => Gen.Int[0, shape.Item2].Select(x => (double)x).Array[shape.Item1].Array[2]);

    /// <summary>Nine differences of one sign; R 4.2.2 gives 0.007632 with exact = FALSE and correct = FALSE.</summary>
    [Fact]
    public void TheSleepData()
    {
        Near(2.0 / 512, new SignedRankTest(Usual, AllPairs).On(Pairs(Sleep)).GlobalPValue, 1e-15);
        Near(0.007632, new SignedRankTest(Usual, AllPairs) { Law = Asymptotic }.On(Pairs(Sleep)).GlobalPValue, 1e-6);
    }

    [Fact]
    public void TheSignedRankTestIsExactGivenTheTies() => Gen.Select(Columns, Questions).ForAll(200, given =>
    {
        (double[][] columns, Question question) = given;
        double[] differences = [.. columns[1].Zip(columns[0], (y, x) => y - x).Where(d => d != 0)];
        double[] ranks = Brute.Ranks([[.. differences.Select(Math.Abs)]])[0];
        double[] law = [.. Enumerable.Range(0, 1 << ranks.Length)
            .Select(signs => question.Orient(ranks.Select((r, k) => (signs >> k & 1) == 1 ? r : -r).Sum()))];
        double observed = question.Orient(ranks.Select((r, k) => r * Math.Sign(differences[k])).Sum());
        Near(Brute.Tail(law, observed), new SignedRankTest(question, AllPairs).On(Pairs(columns)).GlobalPValue, 1e-12);
    });

    /// <summary>R 4.2.2: wilcox.test(y, x, paired = TRUE, conf.int = TRUE) on the depression scores of Hollander and Wolfe.</summary>
    [Fact]
    public void PairedShiftsEqualRs()
    {
        Comparison row = new SenT(Usual, AllPairs)
            .On(Pairs([1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30], [0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29])).Comparisons[0];
        Assert.Equal(
            [-0.46, -0.786, -0.01, 0.0390625],
            new[] { row.Estimate, row.Lower, row.Upper, row.PValue }.Select(value => Math.Round(value!.Value, 10)));
    }

    [Fact]
    public void APairedIntervalHoldsTheShiftsThatTheTestAccepts() => Gen.Select(Columns, Questions).ForAll(300, given =>
    {
        (double[][] columns, Question question) = given;
        double[] d = [.. columns[1].Zip(columns[0], (y, x) => y - x)];
        double[] walsh = [.. d.SelectMany((x, i) => d.Skip(i).Select(y => (x + y) / 2)).Order()];
        double[] law = [.. Enumerable.Range(0, 1 << d.Length).Select(signs => d.Select((_, k) => (signs >> k & 1) * (k + 1.0)).Sum())];
        int beyond = Enumerable.Range(0, walsh.Length + 1)
            .Last(k => k == 0 || (question.TwoSided ? 2 : 1) * Brute.Tail(law, walsh.Length + 1 - k) <= question.Alpha + 1e-12);
        Comparison row = new PairedShifts(question, AllPairs).On(Pairs(columns)).Comparisons[0];
        Near(Sample.Quantile(walsh, 0.5), row.Estimate, 1e-12);
        Assert.Equal(beyond == 0 || question.Alternative == Alternative.Less ? double.NegativeInfinity : walsh[beyond - 1], row.Lower);
        Assert.Equal(beyond == 0 || question.Alternative == Alternative.Greater ? double.PositiveInfinity : walsh[^beyond], row.Upper);
        Assert.Equal(row.Significant, row.Lower > 0 || row.Upper < 0);
    });

    /// <summary>R 4.2.2: friedman.test gives 7.4444 and 0.02418.</summary>
    [Fact]
    public void FriedmansTest()
    {
        double[][] columns = [[1, 2, 2, 1, 5], [2, 2, 3, 4, 4], [3, 5, 3, 6, 6]];
        OmnibusTest test = new OmnibusTests(Usual, OmnibusMethod.Friedman, Asymptotic).On(Pairs(columns)).Test!;
        Near(7.4444, test.Statistic, 1e-4);
        Near(0.02418, test.PValue, 1e-5);

        int[][] orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        double[][] ranks = [.. Enumerable.Range(0, 5).Select(k => Brute.Ranks([[.. columns.Select(column => column[k])]])[0])];
        double Between(int way) =>
            Enumerable.Range(0, 3).Sum(g => Math.Pow(ranks.Select((own, k) => own[orders[way / (int)Math.Pow(6, k) % 6][g]]).Sum(), 2));
        double exact = Brute.Tail([.. Enumerable.Range(0, 7776).Select(Between)], Between(0));
        Near(exact, new OmnibusTests(Usual, OmnibusMethod.Friedman, Exact).On(Pairs(columns)).GlobalPValue, 1e-12);
        Near(
            exact,
            new OmnibusTests(Usual, OmnibusMethod.Friedman, new(Distribution.MonteCarlo, new())).On(Pairs(columns)).GlobalPValue,
            4 * Math.Sqrt(exact / 10_000));
    }

    [Fact]
    public void IncompleteSubjectsAreLeftOutAndCounted() => Assert.All<IRankMethod>(
        [new SignedRankTest(Usual, AllPairs), new PairedShifts(Usual, AllPairs), new OmnibusTests(Usual, OmnibusMethod.Friedman, Exact), new ClosedTest(Usual, AllPairs)],
        method =>
        {
            Analysis analysis = method.On(Pairs([.. Sleep[0], 5, double.NaN], [.. Sleep[1], double.NaN, -3]));
            Assert.Equal(method.On(Pairs(Sleep)).GlobalPValue, analysis.GlobalPValue);
            Assert.Equal(10, analysis.Test?.Count ?? analysis.Comparisons[0].TreatmentCount);
            Assert.StartsWith(
                "2 subjects without a value in every group left out",
                Assert.Single(analysis.Notices).Text,
                StringComparison.Ordinal);
        });

    [Fact]
    public void ReplicatesCountAsTheirMedian()
    {
        IEnumerable<Observation> Replicates(double x, int k, int g) =>
            (k % 2 == 0 ? [x - 0.3, x, x + 9] : new[] { x - 0.1, x + 0.1 }).Select(value => new Observation(k, g, 0, value));
        Dataset data = Sleep.SelectMany((group, g) => group.SelectMany((x, k) => Replicates(x, k, g))).Set();
        (Comparison plain, Comparison replicated) =
            (new PairedShifts(Usual, AllPairs).On(Pairs(Sleep)).Comparisons[0], new PairedShifts(Usual, AllPairs).On(data).Comparisons[0]);
        Assert.Equal((plain.Estimate, plain.Lower, plain.PValue), (replicated.Estimate, replicated.Lower, replicated.PValue));
        Assert.Contains("median", replicated.Method, StringComparison.Ordinal);
    }
}
