using MathNet.Numerics.RootFinding;

namespace RankSci.Simulation;

/// <summary>The inverse of a continuous distribution function, interpolated between quantiles at close normal scores.</summary>
internal sealed class QuantileTable
{
    private const double Reach = 6, Step = 0.004;

    private readonly double[] _quantiles = new double[(int)(2 * Reach / Step) + 1];

    /// <param name="range">Holds all but 1e-10 of the distribution.</param>
    public QuantileTable(Func<double, double> cumulative, (double Low, double High) range)
    {
        // On the scale x = sinh u, even the tails of Cauchy's law take few steps.
        double middle = (range.Low + range.High) / 2;
        double unit = (range.High - middle) / Math.Sinh(25);
        for (int k = 0; k < _quantiles.Length; k++)
        {
            double probability = Tails.Normal(Reach - k * Step);
            _ = Brent.TryFindRoot(u => cumulative(middle + unit * Math.Sinh(u)) - probability, -25, 25, 1e-12, 200, out double root);
            _quantiles[k] = middle + unit * Math.Sinh(root);
        }
    }

    public double At(double probability)
    {
        double position = Math.Clamp((Reach - Tails.NormalQuantile(probability)) / Step, 0, _quantiles.Length - 1);
        int below = Math.Min((int)position, _quantiles.Length - 2);
        return double.Lerp(_quantiles[below], _quantiles[below + 1], position - below);
    }
}
