using CsCheck;
using MathNet.Numerics;
using RankSci.Choice;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

/// <summary>Yes/no outcomes and hazard ratios, beside brute force and published figures.</summary>
public class OutcomeTests
{
    private static readonly GroupComparison Compare = new(Usual, Given.Control);

    [Fact]
    public void TwoIncidencesGetFishersExactTest() =>
        Gen.Select(Gen.Int[2, 40], Gen.Int[2, 40]).SelectMany((m, n) => Gen.Select(Gen.Const(m), Gen.Const(n), Gen.Int[1, m], Gen.Int[0, n - 1]))
            .ForAll(60, table =>
            {
                (int m, int n, int x, int y) = table;
                Relative(Fisher(m, n, x, y), Compare.On(YesNo(x, m), YesNo(y, n)).Comparisons[0].PValue, 1e-9);
            });

    [Fact]
    public void LargeGroupsGetItToo() =>
        Relative(Fisher(100_000, 90_000, 3000, 2900), Compare.On(YesNo(3000, 100_000), YesNo(2900, 90_000)).Comparisons[0].PValue, 1e-6);

    /// <summary>Method 10 in Table II of Newcombe (1998).</summary>
    [Theory]
    [InlineData(56, 70, 48, 80, 0.0524, 0.3339)]
    [InlineData(9, 10, 3, 10, 0.1705, 0.8090)]
    [InlineData(5, 56, 0, 29, -0.0381, 0.1926)]
    [InlineData(0, 10, 0, 20, -0.1611, 0.2775)]
    [InlineData(10, 10, 0, 20, 0.6791, 1)]
    public void ADifferenceHasNewcombesLimits(int y, int n, int x, int m, double lower, double upper)
    {
        Shift shift = new Proportions(Usual, Ratio: false).OfGroups([(new(x, m), new(y, n))])!;
        Near(lower, shift.Lower, 5e-5);
        Near(upper, shift.Upper, 5e-5);
    }

    /// <summary>
    /// In blocks of 3 and 3 that are each all alike, the likeliest risks at δ are δ and 0, or 1 and 1 - δ. Two such blocks have the
    /// variance δ (1 - δ) / 5, so the limit is z² / (5 + z²).
    /// </summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 3)]
    [InlineData(0, 3)]
    public void BlocksWhoseSubjectsAreAllAlikeLeaveAWideInterval(int first, int second)
    {
        const double ChiSquared = 3.841458820694124;
        (Incidence, Incidence) Block(int events) => (new(events, 3), new(events, 3));
        Shift shift = new Proportions(Usual, Ratio: false).OfGroups([Block(first), Block(second)])!;
        Near(-ChiSquared / (5 + ChiSquared), shift.Lower, 1e-7);
        Near(ChiSquared / (5 + ChiSquared), shift.Upper, 1e-7);
    }

    /// <summary>Every pair of small blocks, against the likeliest risks from a search.</summary>
    [Fact]
    public void ADifferenceInBlocksHasTheLimitsOfTheScoreTest()
    {
        static double Variance(Incidence x, Incidence y, double delta)
        {
            static double Part(Incidence own, double risk) =>
                (own.Events == 0 ? 0 : own.Events * Math.Log(risk)) + (own.Risk == 1 ? 0 : (own.Subjects - own.Events) * Math.Log(1 - risk));
            (double low, double high) = (Math.Max(0, -delta), Math.Min(1, 1 - delta));
            while (high - low > 1e-9)
            {
                (double left, double right) = ((2 * low + high) / 3, (low + 2 * high) / 3);
                (low, high) = Part(x, left) + Part(y, left + delta) < Part(x, right) + Part(y, right + delta) ? (left, high) : (low, right);
            }

            return low * (1 - low) / x.Subjects + (low + delta) * (1 - low - delta) / y.Subjects;
        }

        (Incidence X, Incidence Y)[] tables = [.. from x in Enumerable.Range(0, 3) from y in Enumerable.Range(0, 4) select (new Incidence(x, 2), new Incidence(y, 3))];
        foreach ((Incidence X, Incidence Y)[] blocks in tables.SelectMany(_ => tables, (one, other) => new[] { one, other }))
        {
            Shift shift = new Proportions(Usual, Ratio: false).OfGroups(blocks)!;
            foreach (double limit in new[] { shift.Lower, shift.Upper }.Where(limit => Math.Abs(limit) < 1))
            {
                double variance = blocks.Sum(block => Variance(block.X, block.Y, limit)) / 4 * 5 / 4;
                Near(1.959963984540054, Math.Abs(shift.Estimate - limit) / Math.Sqrt(variance), 1e-5);
            }
        }
    }

    /// <summary>At a limit, Pearson's χ² about the likeliest risks with that ratio is the critical value.</summary>
    [Theory]
    [InlineData(36, 40, 16, 80)]
    [InlineData(7, 10, 2, 10)]
    [InlineData(1, 12, 5, 6)]
    public void ARatioHasTheLimitsOfTheScoreTest(int y, int n, int x, int m)
    {
        Shift shift = new Proportions(Usual, Ratio: true).OfGroups([(new(x, m), new(y, n))])!;
        foreach (double phi in (double[])[shift.Lower, shift.Upper])
        {
            double risk = Peak(p => Binomial(x, m, p) + Binomial(y, n, phi * p), 0, Math.Min(1, 1 / phi));
            Near(Critical, Pearson(x, m, risk) + Pearson(y, n, phi * risk), 1e-4);
        }
    }

    /// <summary>Likewise for pairs, whose likeliest chances of a gain and a loss differ by the limit.</summary>
    [Theory]
    [InlineData(12, 3, 6, 1)]
    [InlineData(44, 20, 2, 5)]
    public void APairedDifferenceHasTheLimitsOfTheScoreTest(int n, int both, int gained, int lost)
    {
        Shift shift = new Proportions(Usual, Ratio: false).OfPairs(n, both, gained, lost)!;
        foreach (double delta in (double[])[shift.Lower, shift.Upper])
        {
            (int Seen, double Chance)[] Cells(double loss) => [(gained, loss + delta), (lost, loss), (n - gained - lost, 1 - 2 * loss - delta)];
            double likeliest = Peak(loss => Cells(loss).Sum(cell => cell.Seen * Math.Log(cell.Chance)), Math.Max(0, -delta), (1 - delta) / 2);
            Near(Critical, Cells(likeliest).Sum(cell => Math.Pow(cell.Seen - n * cell.Chance, 2) / (n * cell.Chance)), 1e-4);
        }
    }

    /// <summary>The likelihood is written out over the animals at risk, and its curvature is a second difference.</summary>
    [Theory]
    [InlineData(new double[] { 3, 5, 5, 8, 12, -14 }, new double[] { 5, 9, 12, -13, -14, 20 })]
    [InlineData(new double[] { 1, 2, 3, 4, 5 }, new double[] { -9, -9, -9, -9, -9 })]
    public void AHazardRatioIsWhereThePenalisedLikelihoodPeaks(double[] control, double[] treated)
    {
        // A negative time is a censored one.
        (double Time, bool Died, int Arm)[] animals =
            [.. new[] { control, treated }.SelectMany((times, arm) => times.Select(time => (Math.Abs(time), time > 0, arm)))];
        double Efron(double beta) => animals.Where(one => one.Died).GroupBy(one => one.Time).Sum(dead =>
        {
            double atRisk = animals.Where(one => one.Time >= dead.Key).Sum(one => Math.Exp(beta * one.Arm));
            double dying = dead.Sum(one => Math.Exp(beta * one.Arm));
            return dead.Select((one, j) => beta * one.Arm - Math.Log(atRisk - dying * j / dead.Count())).Sum();
        });
        const double Step = 0.01;
        double Penalised(double beta) => Efron(beta) + Math.Log((2 * Efron(beta) - Efron(beta + Step) - Efron(beta - Step)) / (Step * Step)) / 2;
        static Sample Arm(string label, double[] times) =>
            Sample.OfRows(label, [.. times.Select(Math.Abs)], [[.. times.Select(time => time > 0 ? 1.0 : 0)]], null);

        var data = new Dataset([Arm("control", control), Arm("treated", treated)]) { Beside = [new("Event", BesideRole.Event)] };
        Shift found = Compare.Analyze(data, new RunContext()).Comparisons[0].Finding.HazardRatio!;
        double peak = Peak(Penalised, -6, 6);
        Near(peak, Math.Log(found.Estimate), 1e-3);
        Near(Critical / 2, Penalised(peak) - Penalised(Math.Log(found.Lower)), 1e-3);
        Near(Critical / 2, Penalised(peak) - Penalised(Math.Log(found.Upper)), 1e-3);
    }

    private static double Critical => MathNet.Numerics.Distributions.ChiSquared.InvCDF(1, 0.95);

    private static double[] YesNo(int events, int size) => [.. Enumerable.Range(0, size).Select(k => k < events ? 1.0 : 0)];

    private static double Fisher(int m, int n, int x, int y)
    {
        double Chance(int k) =>
            Math.Exp(SpecialFunctions.BinomialLn(m, k) + SpecialFunctions.BinomialLn(n, x + y - k) - SpecialFunctions.BinomialLn(m + n, x + y));
        return Math.Min(1, Enumerable.Range(0, x + y + 1).Select(Chance).Where(chance => chance <= Chance(x) * (1 + 1e-7)).Sum());
    }

    private static double Binomial(int x, int n, double p) => x * Math.Log(p) + (n - x) * Math.Log(1 - p);

    private static double Pearson(int x, int n, double p) => Math.Pow(x - n * p, 2) / (n * p * (1 - p));

    private static double Peak(Func<double, double> function, double low, double high)
    {
        for (int step = 0; step < 80; step++)
        {
            (double left, double right) = (low + (high - low) / 3, high - (high - low) / 3);
            (low, high) = function(left) < function(right) ? (left, high) : (low, right);
        }

        return (low + high) / 2;
    }
}
