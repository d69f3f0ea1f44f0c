namespace RankSci.Distributions;

/// <summary>The range of k standard normal values over √2: the largest |z| of all pairs of equal groups.</summary>
internal sealed class RangeLaw(int groups) : INullLaw
{
    public double Tail(double statistic)
    {
        if (statistic <= 0)
        {
            return 1;
        }

        // With x the smallest value, not all of the others lie within the range above it. The integrand is smooth and peaks
        // near minus half the range, so the trapezoid rule is exact to rounding.
        const double Step = 0.125;
        double range = Math.Sqrt(2) * Math.Min(statistic, 50), sum = 0;
        for (double x = -range / 2 - 9; x < 9 - range / 2; x += Step)
        {
            double above = Tails.Normal(x), beyond = Tails.Normal(x + range) / above, others = groups - 1;
            double any = beyond < 1e-7 ? others * beyond * (1 - (others - 1) * beyond / 2) : 1 - Math.Pow(1 - beyond, others);
            sum += Math.Exp(-x * x / 2) * Math.Pow(above, others) * any;
        }

        return Math.Min(1, groups * sum * Step / Math.Sqrt(2 * Math.PI));
    }
}
