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

    /// <summary>
    /// The largest eigenvalue of e, in size, for which the expansion is tried. It bounds the ratio of one order to the last.
    /// </summary>
    private const double LargestRest = 0.6;

    /// <summary>The errors that the sampler of directions attains, as three standard errors. Past these, it takes over.</summary>
    private const double AbsoluteError = 2.5e-4, RelativeError = 1.5e-3;

    private const double LeastOwnVariance = 0.05;

    private readonly double[] _loadings, _deviations;
    private readonly double[][] _rest, _squares;
    private readonly bool _twoSided;

    private FactorLaw(double[] loadings, double[][] rest, double norm, bool twoSided, RunContext context)
    {
        (_loadings, _rest, _twoSided) = (loadings, rest, twoSided);
        _deviations = Array.ConvertAll(loadings, loading => Math.Sqrt(1 - loading * loading));
        _squares = Array.ConvertAll(rest, row => Array.ConvertAll(row, e => e * e));
        double[] grid = TailTable.Grid(twoSided);
        double[] tails = new double[grid.Length], errors = new double[grid.Length];
        context.For(grid.Length, parallel: true, k =>
        {
            (tails[k], double correction) = twoSided && k == 0 ? (1, 0) : Integrate(grid[k]);
            errors[k] = norm * Math.Abs(correction);
        });
        Table = new TailTable(tails, loadings.Length, twoSided);
        Error = Math.Max(errors.Max(), 1e-6);
        IsAccurate = Error <= AbsoluteError && errors.Zip(tails, (error, tail) => error / tail).Max() <= RelativeError;
    }

    /// <summary>An estimate, on the safe side, of what the terms of the third order would add to a tail.</summary>
    private double Error { get; }

    private TailTable Table { get; }

    private bool IsAccurate { get; }

    /// <summary>Null unless one factor explains the correlations well.</summary>
    public static (TailTable Table, double Error)? TryFit(Covariance covariance, bool twoSided, RunContext context)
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
        return norm <= LargestRest && new FactorLaw(loadings, rest, norm, twoSided, context) is { IsAccurate: true } law
            ? (law.Table, law.Error)
            : null;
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

    /// <summary>
    /// The logarithm of the chance that independent Y stay within their limits. There they have means u and variances 1 + c.
    /// </summary>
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
