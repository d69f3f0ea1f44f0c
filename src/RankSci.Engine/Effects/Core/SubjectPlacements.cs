using System.Runtime.CompilerServices;

namespace RankSci.Effects;

/// <summary>
/// For each subject of each cell, the mean of F(s) - ½ over its values, for every cell s. F(s) is the mean of the subjects'
/// own distribution functions, so that a subject weighs the same however many values it has.
/// </summary>
internal sealed class SubjectPlacements
{
    /// <summary>Subjects times cells, or times comparisons: eight bytes are kept for each.</summary>
    public const int MostKept = 100_000_000;

    /// <summary>A smaller difference of placements is rounding.</summary>
    private const double Noise = 1e-13;

    private readonly double[][][] _means;

    public SubjectPlacements(Dataset data, RunContext context)
    {
        Roster[] rosters = data.Design.Rosters!;
        long kept = data.Count * data.Design.Counts.Sum(n => (long)n);
        Limits.Check(kept, MostKept, "ranks (each subject at each level, ranked in every group)", Cure.SplitData);
        double[]?[] steps = Array.ConvertAll(rosters, Steps);
        _means = new double[data.Count][][];
        context.For(data.Count, (long)data.Total * data.Count > 100_000, c =>
        {
            _means[c] = new double[data.Count][];
            for (int s = 0; s < data.Count; s++)
            {
                context.Token.ThrowIfCancellationRequested();
                _means[c][s] = Place(data.Values[c], rosters[c], data.Values[s], steps[s]);
            }
        });
    }

    public static double WithoutNoise(double value) => Math.Abs(value) < Noise ? 0 : value;

    /// <summary>The mean of F(s) - ½ for each member of cell c.</summary>
    public double[] Of(int c, int s) => _means[c][s];

    /// <summary>p(s, c) - ½.</summary>
    public double Lead(int s, int c)
    {
        double sum = 0;
        foreach (double mean in _means[c][s])
        {
            sum += mean;
        }

        return sum / _means[c][s].Length;
    }

    /// <summary>Each member's departure from the mean of the cell, over √(n (n - 1)).</summary>
    public double[] Scaled(int c, int s)
    {
        double[] scaled = [.. _means[c][s]];
        double centre = Lead(s, c);
        double root = Math.Sqrt(scaled.Length * (scaled.Length - 1.0));
        foreach (ref double value in scaled.AsSpan())
        {
            value = WithoutNoise(value - centre) / root;
        }

        return scaled;
    }

    /// <summary>The weight of the values before each one, scaled to sum to their number. Null when all weigh the same.</summary>
    private static double[]? Steps(Roster roster)
    {
        if (roster.IsEven)
        {
            return null;
        }

        double[] steps = new double[roster.Owners.Length + 1];
        double perSubject = (double)roster.Owners.Length / roster.Members.Length;
        for (int k = 0; k < roster.Owners.Length; k++)
        {
            steps[k + 1] = steps[k] + perSubject / roster.Repeats[roster.Owners[k]];
        }

        steps[^1] = roster.Owners.Length;
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Place(double[] values, Roster roster, double[] others, double[]? steps)
    {
        double[] means = new double[roster.Members.Length];
        int[] owners = roster.Owners;
        for (int k = 0, below = 0, through = 0; k < values.Length; k++)
        {
            below = Placements.Advance(others, below, values[k]);
            through = Math.Max(through, below);
            while (through < others.Length && others[through] == values[k])
            {
                through++;
            }

            means[owners[k]] += (steps is null ? below + through : steps[below] + steps[through]) - others.Length;
        }

        for (int m = 0; m < means.Length; m++)
        {
            means[m] /= 2.0 * others.Length * roster.Repeats[m];
        }

        return means;
    }
}
