using System.Runtime.CompilerServices;
using MathNet.Numerics.RootFinding;

namespace RankSci.Survival;

/// <summary>
/// Cox's model for two groups, within blocks, with Efron's rule for ties and Firth's penalty (Heinze and Schemper 2001). With β the
/// log hazard ratio, an event that had both groups at risk falls to the second with the chance π = c exp β / (1 + c exp β).
/// Then l(β) = β D - Σ log(1 + c exp β), the information is I = Σ π (1 - π), and l + ½ log I is maximised.
/// </summary>
internal sealed class PenalisedCox
{
    /// <summary>No β lies farther out than this, nor does any exp β overflow.</summary>
    private const double Farthest = 100;

    /// <summary>c of each such event: the second group's weight at risk, over the first's.</summary>
    private readonly double[] _odds;

    /// <summary>D: those of these events that fell to the second group.</summary>
    private readonly double _events;

    /// <summary>The searches come back to the ends of their brackets.</summary>
    private readonly Dictionary<double, Point> _known = [];

    public PenalisedCox(Cohort pair)
    {
        List<double> odds = [];
        foreach ((RiskSet first, RiskSet second) in Enumerable.Range(0, pair.BlockCount).SelectMany(block => RiskSets.Of(pair, block)))
        {
            int d = first.AtRisk > 0 && second.AtRisk > 0 ? first.Events + second.Events : 0;
            _events += d > 0 ? second.Events : 0;
            for (int j = 0; j < d; j++)
            {
                // Efron: those who die together have each left by the share j / d.
                odds.Add((second.AtRisk - (double)j * second.Events / d) / (first.AtRisk - (double)j * first.Events / d));
            }
        }

        _odds = [.. odds];
    }

    /// <summary>The ratio, and where the penalised likelihood has fallen by χ²/2. Null if no event had both groups at risk.</summary>
    public Shift? HazardRatio(double alpha)
    {
        if (_odds.Length == 0)
        {
            return null;
        }

        double z = Tails.NormalQuantile(alpha / 2);
        double rough = 2 / Math.Sqrt(_odds.Length);
        double estimate = Root(beta => At(beta).Slope, from: 0, step: At(0).Slope < 0 ? -rough : rough);
        (double top, _, double information) = At(estimate);
        double Limit(int side) => Root(beta => At(beta).Penalised - top + z * z / 2, estimate, side * z / Math.Sqrt(information));
        return new(Math.Exp(estimate), Math.Exp(Limit(-1)), Math.Exp(Limit(1)));
    }

    /// <summary>Strides on until the function changes its sign.</summary>
    private static double Root(Func<double, double> function, double from, double step)
    {
        double start = function(from);
        double to = Math.Clamp(from + step, -Farthest, Farthest);
        while (start * function(to) > 0 && Math.Abs(to) < Farthest)
        {
            (from, to) = (to, Math.Clamp(to + (step *= 2), -Farthest, Farthest));
        }

        return start == 0 ? from : Brent.TryFindRoot(function, Math.Min(from, to), Math.Max(from, to), 1e-9, 100, out double root) ? root : to;
    }

    private Point At(double beta) => _known.TryGetValue(beta, out Point known) ? known : _known[beta] = Evaluate(beta);

    /// <summary>Factors are multiplied while they fit, which spares nearly all logarithms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Point Evaluate(double beta)
    {
        double ratio = Math.Exp(beta);
        (double logarithm, double product, double expected, double information, double skewness) = (0, 1, 0, 0, 0);
        foreach (double c in _odds)
        {
            double odds = c * ratio;
            double other = 1 / (1 + odds);
            double pi = odds * other;
            expected += pi;
            information += pi * other;
            skewness += pi * other * (other - pi);
            product *= 1 + odds;
            (logarithm, product) = product < 1e200 ? (logarithm, product) : (logarithm + Math.Log(product), 1);
        }

        double likelihood = beta * _events - logarithm - Math.Log(product);
        return new(likelihood + Math.Log(information) / 2, _events - expected + skewness / information / 2, information);
    }

    private readonly record struct Point(double Penalised, double Slope, double Information);
}
