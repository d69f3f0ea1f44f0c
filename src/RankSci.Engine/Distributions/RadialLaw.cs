using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace RankSci.Distributions;

/// <summary>
/// The length R of a spherical t vector: R²/r follows F(r, ν), and R² follows χ²(r) when ν is infinite.
/// MathNet's incomplete beta and gamma functions recompute their constant at each call, which is most of their cost.
/// </summary>
internal sealed class RadialLaw
{
    private const double Tiny = 1e-300;
    private const int MostTermsSummed = 32;

    private readonly double _freedom, _a, _b, _logNorm;
    private readonly bool _finiteSum;

    public RadialLaw(double dimensions, double freedom)
    {
        _freedom = freedom;
        _a = freedom / 2;
        _b = dimensions / 2;
        _finiteSum = _b <= MostTermsSummed && _b == Math.Floor(_b);
        if (!_finiteSum)
        {
            _logNorm = SpecialFunctions.GammaLn(_b) - (double.IsInfinity(freedom) ? 0 : LogGammaRatio(_a, _b));
        }
    }

    /// <summary>P(R > radius).</summary>
    public double Tail(double radius)
    {
        double square = radius * radius;
        if (radius <= 0 || square == 0)
        {
            return 1;
        }

        return double.IsInfinity(square) ? 0 : Math.Min(1, double.IsInfinity(_freedom) ? GammaTail(square / 2) : BetaTail(square));
    }

    /// <summary>log Γ(a + b) - log Γ(a). For large a, Stirling's series avoids the difference of two huge numbers.</summary>
    private static double LogGammaRatio(double a, double b) => a < 1e4
        ? SpecialFunctions.GammaLn(a + b) - SpecialFunctions.GammaLn(a)
        : (a + b - 0.5) * LogOnePlus(b / a) + b * Math.Log(a) - b - b / (12 * a * (a + b));

    private static double LogOnePlus(double x) => x < 1e-4 ? x * (1 - x * (0.5 - x * (1.0 / 3 - x / 4))) : Math.Log(1 + x);

    /// <summary>The continued fraction of the incomplete beta function (DLMF 8.17.22), by Lentz's method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double BetaFraction(double a, double b, double x)
    {
        double c = 1, d = 1 / Guard(1 - (a + b) * x / (a + 1)), value = d;
        for (int m = 1; m < 100_000; m++)
        {
            double even = m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m));
            double odd = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1));
            value *= Advance(1, even, ref c, ref d);
            double change = Advance(1, odd, ref c, ref d);
            value *= change;
            if (Math.Abs(change - 1) < 1e-14)
            {
                break;
            }
        }

        return value;
    }

    private static double Advance(double denominator, double numerator, ref double c, ref double d)
    {
        d = 1 / Guard(denominator + numerator * d);
        c = Guard(denominator + numerator / c);
        return c * d;
    }

    private static double Guard(double value) => value == 0 ? Tiny : value;

    private double BetaTail(double square)
    {
        double x = _freedom / (_freedom + square), y = square / (_freedom + square);
        double logPower = -_a * LogOnePlus(square / _freedom);
        if (_finiteSum)
        {
            double term = Math.Exp(logPower), sum = term;
            for (int k = 1; k < _b; k++)
            {
                sum += term *= (_a + k - 1) * y / k;
            }

            return sum;
        }

        double front = Math.Exp(logPower + _b * Math.Log(y) - _logNorm);
        return x < (_a + 1) / (_a + _b + 2) ? front * BetaFraction(_a, _b, x) / _a : 1 - front * BetaFraction(_b, _a, y) / _b;
    }

    private double GammaTail(double x)
    {
        if (_finiteSum)
        {
            double term = Math.Exp(-x), sum = term;
            for (int k = 1; k < _b; k++)
            {
                sum += term *= x / k;
            }

            return sum;
        }

        double front = Math.Exp(_b * Math.Log(x) - x - _logNorm);
        if (x < _b + 1)
        {
            // The series of the lower tail (DLMF 8.7.1), which is at most about 0.9 here.
            double term = 1 / _b, sum = term;
            for (int k = 1; term > 1e-16 * sum; k++)
            {
                sum += term *= x / (_b + k);
            }

            return 1 - front * sum;
        }

        // Legendre's continued fraction.
        double c = 1 / Tiny, d = 1 / (x + 1 - _b), value = d, change = 0;
        for (int k = 1; Math.Abs(change - 1) >= 1e-14 && k < 100_000; k++)
        {
            value *= change = Advance(x + 2 * k + 1 - _b, k * (_b - k), ref c, ref d);
        }

        return front * value;
    }
}
