using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>Tabulates the angle to the nearest row in three dimensions or more, with as many directions as the accuracy needs.</summary>
internal static class SampledAngles
{
    /// <summary>
    /// The standard error sought for a p-value, as the spread of the eight blocks gives it. That spread tends to
    /// overstate the error, since the blocks are parts of one Sobol net and their errors partly cancel.
    /// </summary>
    private const double AbsoluteError = 1.1e-4, RelativeError = 7e-4;

    /// <summary>The multiplications after which a large family stops short of that error: about half a second.</summary>
    private const double MostWork = 8e9;

    private const int FewestTiles = 128, MostTiles = 1 << 16;

    /// <summary>This many bins are replaced by two nodes.</summary>
    private const int Panel = 8;

    public static AngleTable Tabulate(UnitRows rows, Covariance covariance, bool twoSided, double freedom, RunContext context)
    {
        var program = new RowProgram(rows, context);
        int directions = twoSided ? 2 * rows.Count : rows.Count;
        int most = PowerOfTwoBelow(Math.Clamp(MostWork / (program.Cost * SobolNormals.Tile), FewestTiles, MostTiles));
        int tiles = Math.Min(most, FirstTiles(rows));
        AngleCounts? counts = null;
        while (true)
        {
            counts = new AngleCounts(rows, covariance, program, twoSided, tiles, context, counts);
            var blend = new AngleBlend(counts, rows.Rank, directions);
            (double error, double excess) = Assess(directions, freedom, TailsOfBlocks(blend, new RadialLaw(rows.Rank, freedom)));
            if (excess <= 1 || tiles == most)
            {
                return Condense(blend, 3 * error);
            }

            // The error falls about as the power -0.6 of the number of points.
            tiles = (int)Math.Min(most, 2.0 * tiles * PowerOfTwoBelow(Math.Min(Math.Pow(excess, 1 / 0.6), MostTiles)));
        }
    }

    /// <summary>The largest standard error along a ladder of statistics, and its largest ratio to the error sought.</summary>
    /// <param name="tailsAt">The tail of a statistic by each block.</param>
    public static (double Error, double Excess) Assess(int directions, double freedom, Func<double, double[]> tailsAt)
    {
        double error = 0, excess = 0;
        for (double single = 0.3; single * directions > 0.002; single /= 3)
        {
            // Wallace's (1959) bound is near enough to the t quantile.
            double z = Tails.NormalQuantile(single);
            double[] tails = tailsAt(freedom > 1e6 ? z : Math.Sqrt(freedom * (Math.Exp(z * z / freedom) - 1)));
            double mean = tails.Average();
            double spread = Math.Sqrt(tails.Sum(tail => (tail - mean) * (tail - mean)) / (tails.Length * (tails.Length - 1)));
            error = Math.Max(error, spread);
            excess = Math.Max(excess, spread / Math.Clamp(RelativeError * mean, 1e-300, AbsoluteError));
        }

        return (error, excess);
    }

    /// <summary>What such rows usually need at least. Few rows in many dimensions, as in a time course, leave the angle widely spread.</summary>
    private static int FirstTiles(UnitRows rows) => rows.Rank switch
    {
        3 => 256,
        4 => 512,
        <= 6 => 1024,
        <= 8 => 2048,
        <= 12 when rows.Count >= 2 * rows.Rank => 4096,
        _ => 8192,
    };

    private static int PowerOfTwoBelow(double value) => 1 << BitOperations.Log2((uint)value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Func<double, double[]> TailsOfBlocks(AngleBlend blend, RadialLaw radius)
    {
        double[][] panels = new double[AngleCounts.Blocks][];
        for (int block = 0; block < panels.Length; block++)
        {
            double[] masses = blend.Masses(block);
            panels[block] = new double[masses.Length / Panel];
            for (int k = 0; k < masses.Length; k++)
            {
                panels[block][k / Panel] += masses[k];
            }
        }

        return t =>
        {
            double[] tails = new double[panels.Length];
            for (int panel = 0; panel < panels[0].Length; panel++)
            {
                double s = blend.Centre(panel * Panel + Panel / 2);
                double tail = s < 1 && panels[0][panel] > 0 ? radius.Tail(t / (1 - s * s)) : 0;
                for (int block = 0; block < tails.Length; block++)
                {
                    tails[block] += tail * panels[block][panel];
                }
            }

            return tails;
        };
    }

    /// <summary>Replaces each panel of bins by the two-point Gauss rule of its masses, which keeps their first three moments.</summary>
    private static AngleTable Condense(AngleBlend blend, double error)
    {
        double[] masses = blend.Masses(null);
        List<double> cosines = [], weights = [];
        for (int first = 0, width; first < masses.Length; first += width)
        {
            // For a statistic near zero, the tail is a sharp step at a right angle: there the bins stay as they are.
            width = Math.Abs(blend.Centre(first) - 1) < 2 * Panel * (blend.Centre(1) - blend.Centre(0)) ? 1 : Panel;
            double mass = 0, mean = 0, second = 0, third = 0;
            for (int k = first; k < first + width; k++)
            {
                mass += masses[k];
                mean += masses[k] * blend.Centre(k);
            }

            if (mass < 1e-290)
            {
                continue;
            }

            mean /= mass;
            for (int k = first; k < first + width; k++)
            {
                double d = blend.Centre(k) - mean;
                second += masses[k] / mass * d * d;
                third += masses[k] / mass * d * d * d;
            }

            if (second < 1e-20)
            {
                Add(mean, mass);
                continue;
            }

            double middle = third / (2 * second), half = Math.Sqrt(middle * middle + second);
            Add(mean + middle - half, mass * (half + middle) / (2 * half));
            Add(mean + middle + half, mass * (half - middle) / (2 * half));
        }

        return new([.. cosines], [.. weights], error);

        void Add(double s, double weight)
        {
            cosines.Add(1 - s * s);
            weights.Add(weight);
        }
    }
}
