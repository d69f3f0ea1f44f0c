using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>
/// The tail of the largest of some normal statistics, known on a grid, and the tail of t statistics that follows from it.
/// </summary>
internal sealed class TailTable
{
    private const double Step = 0.2, Lowest = -7, Highest = 12;

    private readonly int _count;
    private readonly bool _twoSided;

    /// <summary>On the grid, the logarithm of the tail over that of one statistic.</summary>
    private readonly double[] _excess;

    /// <param name="tails">At each point of <see cref="Grid"/>.</param>
    /// <param name="count">The number of statistics.</param>
    public TailTable(double[] tails, int count, bool twoSided)
    {
        (_count, _twoSided) = (count, twoSided);
        _excess = new double[tails.Length];
        for (int k = 0; k < tails.Length; k++)
        {
            _excess[k] = Math.Log(tails[k] / Single(First + k * Step));
        }
    }

    private double First => _twoSided ? 0 : Lowest;

    public static double[] Grid(bool twoSided)
    {
        double first = twoSided ? 0 : Lowest;
        return [.. Enumerable.Range(0, (int)Math.Round((Highest - first) / Step) + 1).Select(k => first + k * Step)];
    }

    /// <summary>
    /// The tail of t statistics: the normal tail at t s, averaged over the ratio s of the standard error to its true value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Tail(double statistic, double freedom)
    {
        if (freedom > 1e9)
        {
            return NormalTail(statistic);
        }

        // The trapezoid rule in y = log s, outward from near the peak. The density of y is in proportion to exp(ν (y - e^2y / 2)).
        double step = Math.Min(0.07, 0.5 / Math.Sqrt(2 * freedom));
        double peak = statistic > 0 ? -0.5 * Math.Log(1 + Math.Min(statistic * statistic, 1e300) / freedom) : 0;
        double half = freedom / 2;
        double logScale = half < 1e4
            ? Math.Log(2) + half * Math.Log(half) - half - MathNet.Numerics.SpecialFunctions.GammaLn(half)
            : 0.5 * Math.Log(2 * half / Math.PI) - 1 / (12 * half);
        double sum = 0;
        for (int side = -1; side <= 1; side += 2)
        {
            double term = 1;
            for (int node = side > 0 ? 0 : 1; node < 2000 && term > 1e-13 * sum; node++)
            {
                double y = peak + side * node * step;
                double s = Math.Exp(y);
                sum += term = Math.Exp(logScale + half * (1 + 2 * y - s * s)) * NormalTail(statistic * s);
            }
        }

        return sum * step;
    }

    private double Single(double x) => (_twoSided ? 2 : 1) * Tails.Normal(x);

    /// <summary>Lagrange's interpolation through six points. Past the grid the tail nears Bonferroni's sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double NormalTail(double x)
    {
        if (x <= First || x >= Highest)
        {
            return x <= First ? 1 : Single(x) * Math.Exp(double.Lerp(Math.Log(_count), _excess[^1], Math.Exp(Highest - x)));
        }

        double position = (x - First) / Step;
        int first = Math.Clamp((int)position - 2, 0, _excess.Length - 6);
        ReadOnlySpan<double> divisors = [-120, 24, -12, 12, -24, 120];
        double excess = 0;
        for (int i = 0; i < 6; i++)
        {
            double weight = 1;
            for (int j = 0; j < 6; j++)
            {
                weight *= j == i ? 1 : position - first - j;
            }

            excess += weight / divisors[i] * _excess[first + i];
        }

        return Math.Min(1, Single(x) * Math.Exp(excess));
    }
}
