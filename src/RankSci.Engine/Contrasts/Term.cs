using MathNet.Numerics;

namespace RankSci.Contrasts;

/// <summary>A main effect or an interaction. Its projection M centres over its own factors, and averages over the others.</summary>
internal sealed class Term(Design design, int[] factors)
{
    public string Name => string.Join(':', factors.Select(f => design.Factors[f].Name));

    /// <summary>
    /// The chance that all subjects put the levels of a factor within them in one order: (L!)^(1 - n), which for two levels is the
    /// sign test's smallest p-value. Zero for a term between subjects.
    /// </summary>
    public double SmallestPValue
    {
        get
        {
            int levels = factors.Where(design.IsWithin).Aggregate(1, (product, f) => product * design.Factors[f].Levels.Length);
            return levels == 1 ? 0 : Math.Pow(SpecialFunctions.Factorial(levels), 1 - design.SubjectCount);
        }
    }

    /// <summary>The main effects in order, then the interactions by size.</summary>
    public static Term[] AllOf(Design design)
    {
        int[] all = [.. Enumerable.Range(0, design.Factors.Count)];
        Array.ForEach(all, design.RequireTwoLevels);
        var terms = new List<int[]>(all.Select(f => new[] { f }));
        for (int k = 0; k < terms.Count; k++)
        {
            int[] shorter = terms[k];
            terms.AddRange(all.Where(f => f > shorter[^1]).Select(f => shorter.Append(f).ToArray()));
        }

        return [.. terms.Select(own => new Term(design, own))];
    }

    /// <summary>pᵀ M p.</summary>
    public double Form(double[] effects)
    {
        double[] projected = Project(effects);
        return Vectors.Dot(projected, projected);
    }

    /// <summary>tr(M V) and tr((M V)²).</summary>
    public (double Trace, double Square) Traces(double[][] covariance)
    {
        double[][] half = Array.ConvertAll(covariance, Project);
        (double trace, double square) = (0, 0);
        double[] column = new double[half.Length];
        for (int c = 0; c < half.Length; c++)
        {
            for (int row = 0; row < half.Length; row++)
            {
                column[row] = half[row][c];
            }

            double[] whole = Project(column);
            trace += whole[c];
            square += Vectors.Dot(whole, whole);
        }

        return (trace, square);
    }

    private double[] Project(double[] values)
    {
        double[] result = [.. values];
        int stride = values.Length;
        for (int f = 0; f < design.Factors.Count; f++)
        {
            int levels = design.Factors[f].Levels.Length;
            stride /= levels;
            bool centre = Array.IndexOf(factors, f) >= 0;
            for (int line = 0; line < values.Length / levels; line++)
            {
                int first = line / stride * stride * levels + line % stride;
                double mean = 0;
                for (int k = 0; k < levels; k++)
                {
                    mean += result[first + k * stride] / levels;
                }

                for (int k = 0; k < levels; k++)
                {
                    result[first + k * stride] = centre ? result[first + k * stride] - mean : mean;
                }
            }
        }

        return result;
    }
}
