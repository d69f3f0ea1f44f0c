namespace RankSci.Distributions;

/// <summary>What one run of a simulation needs of a law: only whether its p-value lies below, between or above two levels.</summary>
/// <param name="Salt">A random number of the run's own, so that the runs do not share their Monte Carlo error.</param>
internal sealed record Decision(double Low, double High, int Salt);

/// <summary>A law whose tail is 0 or 1 where its first replicates leave no doubt on which side of a decision the true one lies.</summary>
/// <param name="all">The replicates of the whole law.</param>
/// <param name="most">No look takes so many.</param>
internal sealed class DecidedLaw(Func<INullLaw> whole, Draws draws, int all, int most, Decision decision, RunContext context) : INullLaw
{
    private readonly Lazy<INullLaw> _whole = new(whole);
    private double[] _drawn = [];

    public double Tail(double statistic)
    {
        foreach (int length in InterimLook.Lengths(most))
        {
            _drawn = length <= _drawn.Length ? _drawn : [.. _drawn, .. draws.Between(_drawn.Length, length, context)];
            int reached = Draws.Reaching(statistic, _drawn.AsSpan(0, length));
            if (reached > new InterimLook(length, IsUpper: false).Place(all, decision.High, context))
            {
                return 1;
            }

            if (reached <= new InterimLook(length, IsUpper: true).Place(all, decision.Low, context))
            {
                return 0;
            }
        }

        return _whole.Value.Tail(statistic);
    }
}
