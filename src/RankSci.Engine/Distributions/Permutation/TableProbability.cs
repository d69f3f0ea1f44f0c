using MathNet.Numerics;

namespace RankSci.Distributions;

/// <summary>
/// Fisher's statistic for scores of 0 and 1 in one block: how unlikely the table of events by groups is, given its margins. It is
/// -2 log of that probability, less its value at the expected counts, and so tends to χ².
/// </summary>
/// <param name="Events">Those of all groups together.</param>
internal sealed record TableProbability(int Events = 0) : SumStatistic
{
    /// <summary>Tables whose probabilities agree to seven digits count as equally likely, as in R.</summary>
    private const double SameProbability = 2e-7;

    /// <summary>The sums that are held. Drawing would be quicker than these, but the test is meant to be exact.</summary>
    private const double QuickWork = 3e6;

    public override SumStatistic Given(double[] scores) => new TableProbability((int)scores.Sum());

    public override double Of(ReadOnlySpan<double> sums, SumCovariance covariance)
    {
        double share = (double)Events / covariance.Sizes.Sum();
        double statistic = 0;
        for (int g = 0; g < sums.Length; g++)
        {
            int n = covariance.Sizes[g];
            statistic += Term(n, (int)Math.Round(sums[g] + share * n)) - ExpectedTerm(n, share);
        }

        return statistic;
    }

    public override INullLaw Asymptotic(SumCovariance covariance, RunContext context) => new QuadraticForm().Asymptotic(covariance, context);

    /// <summary>The events are taken at random from the groups, each of which adds its own term.</summary>
    public ExactWay Way(int[] sizes, CancellationToken token)
    {
        double expected = sizes.Sum(n => ExpectedTerm(n, (double)Events / sizes.Sum()));
        var sums = new SplitSums([(Array.ConvertAll(sizes, n => new Part(n, events => Term(n, events))), Events)]);
        double Tail(double statistic) =>
            sums.Beyond(double.NegativeInfinity, (statistic + expected) * (1 - 1e-15) - SameProbability, token);
        return sums.Way(Tail) with { Quick = QuickWork };
    }

    /// <summary>-2 log C(n, x).</summary>
    private static double Term(int n, int events) => -2 * SpecialFunctions.BinomialLn(n, Math.Min(events, n - events));

    private static double ExpectedTerm(int n, double share) =>
        2 * (SpecialFunctions.GammaLn(n * share + 1) + SpecialFunctions.GammaLn(n * (1 - share) + 1) - SpecialFunctions.FactorialLn(n));
}
