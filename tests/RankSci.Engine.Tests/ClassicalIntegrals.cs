using MathNet.Numerics;

namespace RankSci.Tests;

/// <summary>The studentized range and Dunnett's law by the trapezoid rule. They share no code with the engine.</summary>
internal static class ClassicalIntegrals
{
    public static double Upper(double z) => 0.5 * SpecialFunctions.Erfc(z / Math.Sqrt(2));

    /// <summary>P(range of k normals > √2 t): with x the smallest, not all of the others lie within the range above it.</summary>
    public static double Range(double t, int k) => OverNormal(x =>
        Upper(x) == 0 ? 0 : k * Math.Pow(Upper(x), k - 1) * AnyOf(k - 1, Upper(x + Math.Sqrt(2) * t) / Upper(x)));

    /// <summary>The tail of the maximum of k statistics with one correlation, as Dunnett (1955) writes it.</summary>
    public static double Dunnett(double t, int k, bool twoSided, double correlation = 0.5) => OverNormal(x =>
    {
        double centre = Math.Sqrt(correlation) * x, spread = Math.Sqrt(1 - correlation);
        return AnyOf(k, Upper((t - centre) / spread) + (twoSided ? Upper((t + centre) / spread) : 0));
    });

    /// <summary>Mixes a normal-theory tail over the law of s, on the scale of log s.</summary>
    public static double Studentize(Func<double, double> tail, double t, double freedom)
    {
        if (double.IsInfinity(freedom))
        {
            return tail(t);
        }

        double step = 0.25 / Math.Sqrt(Math.Max(freedom, 6)), sum = 0;
        double constant = Math.Log(2) + freedom / 2 * Math.Log(freedom / 2) - SpecialFunctions.GammaLn(freedom / 2);
        for (double u = -45 / freedom - 10 / Math.Sqrt(freedom); u < 10 / Math.Sqrt(freedom); u += step)
        {
            double s = Math.Exp(u);
            sum += Math.Abs(t * s) > 14 ? (t < 0 ? 1 : 0) * Density() : Density() * tail(t * s);
            double Density() => Math.Exp(constant + freedom * u - freedom * s * s / 2);
        }

        return sum * step;
    }

    /// <summary>1 - (1 - p)^k, without cancellation.</summary>
    private static double AnyOf(int k, double p) => p < 1e-6 ? k * p * (1 - (k - 1) * p / 2) : 1 - Math.Pow(1 - Math.Min(p, 1), k);

    private static double OverNormal(Func<double, double> f)
    {
        double sum = 0;
        for (double x = -14; x <= 14; x += 0.08)
        {
            sum += f(x) * Math.Exp(-x * x / 2);
        }

        return sum * 0.08 / Math.Sqrt(2 * Math.PI);
    }
}
