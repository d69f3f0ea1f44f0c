using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace RankSci.Distributions;

/// <summary>
/// Joins the two estimates of the angle's law. The plain one is best for large angles. By cell, the density is the sphere's
/// own, times the number of rows, times the share of cells that reach so far; its relative error stays small near zero.
/// </summary>
internal sealed class AngleBlend
{
    private readonly AngleCounts _counts;

    /// <summary>The mass of each bin if no two rows' caps overlapped.</summary>
    private readonly double[] _caps;

    private readonly double[] _plainShare;

    /// <param name="directions">The number of rows, twice over when two-sided.</param>
    public AngleBlend(AngleCounts counts, int rank, int directions)
    {
        _counts = counts;
        _caps = new double[counts.BinsPerUnit];
        _plainShare = new double[counts.Bins];
        Array.Fill(_plainShare, 1);

        int[] plain = counts.Plain(null), cell = counts.Cell(null);
        double plainTotal = Total(plain), cellTotal = Total(cell), reaching = cellTotal, mass = 0, unclipped = 0;
        double logScale = Math.Log(2.0 * directions / counts.BinsPerUnit) - SpecialFunctions.BetaLn(0.5, (rank - 1) / 2.0);
        for (int k = 0; k < _caps.Length; k++)
        {
            // sin^(r-2) θ dθ, with sin θ = s √(2 - s²) and dθ = 2 ds / √(2 - s²).
            double s = Centre(k), root = Math.Sqrt(2 - s * s);
            _caps[k] = Math.Exp(logScale + (rank - 2) * Math.Log(s * root)) / root;
            reaching -= cell[k];
            mass += _caps[k] * reaching / cellTotal;
            unclipped += _caps[k];
            if (mass >= 1 || reaching == 0)
            {
                break;
            }

            // Each is weighted by the other's binomial variance of the mass so far, relative to that mass squared.
            double plainVariance = (1 - mass) / plainTotal, cellVariance = (unclipped - mass) / cellTotal;
            _plainShare[k] = cellVariance / (cellVariance + plainVariance);
        }
    }

    public double Centre(int bin) => (bin + 0.5) / _counts.BinsPerUnit;

    /// <summary>The mass of each bin, from one block or from all. The plain part is scaled so that the masses sum to one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Masses(int? block)
    {
        int[] plain = _counts.Plain(block), cell = _counts.Cell(block);
        double[] masses = new double[plain.Length];
        double cellTotal = Math.Max(1, Total(cell)), reaching = cellTotal, byCell = 0, weighted = 0;
        for (int k = 0; k < masses.Length; k++)
        {
            reaching -= cell[k];
            if (_plainShare[k] < 1)
            {
                byCell += masses[k] = (1 - _plainShare[k]) * _caps[k] * reaching / cellTotal;
            }

            weighted += _plainShare[k] * plain[k];
        }

        double scale = Math.Max(0, 1 - byCell) / Math.Max(weighted, double.Epsilon);
        for (int k = 0; k < masses.Length; k++)
        {
            masses[k] += plain[k] == 0 ? 0 : scale * _plainShare[k] * plain[k];
        }

        return masses;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Total(int[] counts)
    {
        long total = 0;
        foreach (int count in counts)
        {
            total += count;
        }

        return total;
    }
}
