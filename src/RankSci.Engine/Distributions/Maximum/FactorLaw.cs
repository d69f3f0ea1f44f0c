using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>
/// The law of the largest of many normal statistics that share one factor, as comparisons with one control nearly do:
/// X(l) = λ(l) Z + σ(l) Y(l). Given Z, the Y are independent but for small correlations e, and the logarithm of the chance that all
/// stay within their limits is expanded in e to the second order (Plackett 1954). One integral over Z is left, and no sampling.
/// </summary>
internal sealed class FactorLaw
{
    /// <summary>Smaller families are sampled as quickly; larger ones are not tried, since all their correlations are held.</summary>
    private const int Fewest = 13, Most = 400;

    /// <summary>The largest eigenvalue of e, in size, for which the expansion is tried. It bounds the ratio of one order to the last.</summary>
    private const double LargestRest = 0.6;

    /// <summary>The errors that the sampler of directions attains, as three standard errors. Past these, it takes over.</summary>
    private const double AbsoluteError = 2.5e-4, RelativeError = 1.5e-3;

    private const double LeastOwnVariance = 0.05;
    private const double Step = 0.2, Lowest = -7, Highest = 12;

    private readonly double[] _loadings, _deviations;
    private readonly double[][] _rest, _squares;
    private readonly bool _twoSided;

    /// <summary>On a grid of statistics, the logarithm of the tail over that of one statistic.</summary>
    private readonly double[] _excess;

    private FactorLaw(double[] loadings, double[][] rest, double norm, bool twoSided, RunContext context)
    {
        (_loadings, _rest, _twoSided) = (loadings, rest, twoSided);
        _deviations = Array.ConvertAll(loadings, loading => Math.Sqrt(1 - loading * loading));
        _squares = Array.ConvertAll(rest, row => Array.ConvertAll(row, e => e * e));
        _excess = new double[(int)Math.Round((Highest - First) / Step) + 1];
        double[] errors = new double[_excess.Length], shares = new double[_excess.Length];
        context.For(_excess.Length, parallel: true, k =>
        {
            double x = First + k * Step;
            (double tail, double correction) = twoSided && k == 0 ? (1, 0) : Integrate(x);
            errors[k] = norm * Math.Abs(correction);
            shares[k] = errors[k] / tail;
            _excess[k] = Math.Log(tail / Single(x));
        });
        Error = Math.Max(errors.Max(), 1e-6);
        IsAccurate = Error <= AbsoluteError && shares.Max() <= RelativeError;
    }

    /// <summary>An estimate, on the safe side, of what the terms of the third order would add to a tail.</summary>
    public double Error { get; }

    private bool IsAccurate { get; }

    private double First => _twoSided ? 0 : Lowest;

    /// <summary>Null unless one factor explains the correlations well.</summary>
    public static FactorLaw? TryFit(Covariance covariance, bool twoSided, RunContext context)
    {
        // With one factor this difference of products vanishes. It turns most other families away at once.
        int k = covariance.Count;
        Func<int, int, double> r = covariance.Correlation;
        if (k is < Fewest or > Most || Math.Abs(r(0, 1) * r(k - 2, k - 1) - r(0, k - 2) * r(1, k - 1)) > 0.1)
        {
            return null;
        }

        double[][] rest = Vectors.Matrix(k, k);
        for (int l = 1; l < k; l++)
        {
            for (int m = 0; m < l; m++)
            {
                rest[l][m] = rest[m][l] = r(l, m);
            }
        }

        double[] loadings = Loadings(rest);
        if (!Array.TrueForAll(loadings, loading => 1 - loading * loading >= LeastOwnVariance))
        {
            return null;
        }

        for (int l = 1; l < k; l++)
        {
            for (int m = 0; m < l; m++)
            {
                double own = Math.Sqrt((1 - loadings[l] * loadings[l]) * (1 - loadings[m] * loadings[m]));
                rest[l][m] = rest[m][l] = (rest[l][m] - loadings[l] * loadings[m]) / own;
            }
        }

        double norm = Norm(rest);
        return norm <= LargestRest && new FactorLaw(loadings, rest, norm, twoSided, context) is { IsAccurate: true } law ? law : null;
    }

    /// <summary>The tail of t statistics: the normal tail at t s, averaged over the ratio s of the standard error to its true value.</summary>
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

    /// <summary>Least squares for the entries off the diagonal, one loading at a time.</summary>
    private static double[] Loadings(double[][] correlations)
    {
        const int Rounds = 25;
        double[] loadings = Array.ConvertAll(correlations[0], r => r < 0 ? -0.7 : 0.7);
        for (int round = 0; round < Rounds; round++)
        {
            for (int l = 0; l < loadings.Length; l++)
            {
                double others = Vectors.Dot(loadings, loadings) - loadings[l] * loadings[l];
                loadings[l] = others > 1e-12 ? Vectors.Dot(correlations[l], loadings) / others : 0;
            }
        }

        return loadings;
    }

    /// <summary>The largest eigenvalue in size, by the power method.</summary>
    private static double Norm(double[][] matrix)
    {
        const int Rounds = 20;
        var random = new RandomStream(4, 0);
        double[] vector = Array.ConvertAll(matrix, _ => random.NextUniform() - 0.5);
        double norm = 1;
        for (int round = 0; round < Rounds && norm > 1e-9; round++)
        {
            (double[] last, double length) = (vector, Math.Sqrt(Vectors.Dot(vector, vector)));
            vector = Array.ConvertAll(matrix, row => Vectors.Dot(row, last) / length);
            norm = Math.Sqrt(Vectors.Dot(vector, vector));
        }

        return norm;
    }

    private static double Density(double x) => Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI);

    private static double OneMinusExp(double x) => x > -1e-5 ? -x * (1 + x / 2) : 1 - Math.Exp(x);

    private double Single(double x) => (_twoSided ? 2 : 1) * Tails.Normal(x);

    /// <summary>Lagrange's interpolation through six points. Past the grid the tail nears Bonferroni's sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double NormalTail(double x)
    {
        if (x <= First || x >= Highest)
        {
            return x <= First ? 1 : Single(x) * Math.Exp(double.Lerp(Math.Log(_loadings.Length), _excess[^1], Math.Exp(Highest - x)));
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

    /// <summary>The tail at x, and the part of it that the second order adds. The trapezoid rule runs over all of Z that matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Tail, double Correction) Integrate(double x)
    {
        int k = _loadings.Length;
        double steepest = _loadings.Max(Math.Abs);
        double step = Math.Min(0.5, 0.3 * Math.Sqrt(1 - steepest * steepest) / steepest);
        int reach = (int)((Math.Max(x, 0) * steepest + 6) / step);
        double[] u = new double[k], c = new double[k];
        (double tail, double correction) = (0, 0);
        for (int node = _twoSided ? 0 : -reach; node <= reach; node++)
        {
            double z = node * step;
            double weight = step * Density(z) * (_twoSided && node > 0 ? 2 : 1);
            double independent = Moments(x, z, u, c);
            (double first, double second) = (0, 0);

            // Where no statistic comes near its limit, or some surely passes it, the correlations change nothing.
            for (int l = 0; independent is < -1e-9 and > -25 && l < k; l++)
            {
                double g = Vectors.Dot(_rest[l], u);
                first += u[l] * g / 2;
                second += c[l] * (g * g / 2 + Vectors.Dot(_squares[l], c) / 4);
            }

            double passes = OneMinusExp(Math.Min(0, independent + first + second));
            tail += weight * passes;
            correction += weight * (passes - OneMinusExp(Math.Min(0, independent + first)));
        }

        return (tail, correction);
    }

    /// <summary>The logarithm of the chance that independent Y stay within their limits. There they have means u and variances 1 + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Moments(double x, double z, double[] u, double[] c)
    {
        double logarithm = 0;
        for (int l = 0; l < u.Length && logarithm > -40; l++)
        {
            double upper = (x - _loadings[l] * z) / _deviations[l];
            double lower = (-x - _loadings[l] * z) / _deviations[l];
            bool bounded = _twoSided && lower > -Math.Abs(upper) - 7;
            double outside = Tails.Normal(upper) + (bounded ? Tails.Normal(-lower) : 0);
            double inside = Math.Max(1 - outside, 1e-300);
            (double above, double below) = (Density(upper), bounded ? Density(lower) : 0);
            u[l] = (below - above) / inside;
            c[l] = (lower * below - upper * above) / inside - u[l] * u[l];
            logarithm += outside < 1e-5 ? -outside * (1 + outside / 2) : Math.Log(inside);
        }

        return logarithm;
    }
}
