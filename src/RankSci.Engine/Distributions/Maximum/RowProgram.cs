namespace RankSci.Distributions;

/// <summary>
/// The shortest recipe for each product b·z. A pivot row is a sum over the coordinates of z. Any other row is a sum over
/// pivot rows where that is shorter: for all pairs it has two terms, however many groups there are.
/// </summary>
internal sealed class RowProgram
{
    public RowProgram(UnitRows rows, RunContext context)
    {
        Rank = rows.Rank;
        var pivots = new HashSet<int>(rows.Pivots);
        Rows = [.. rows.Pivots, .. Enumerable.Range(0, rows.Count).Where(l => !pivots.Contains(l))];
        Steps = new RowTerm[rows.Count][];
        context.For(rows.Count, Rank > 64, step =>
        {
            int row = Rows[step];
            Steps[step] = Terms(rows.Entries(row), rows.Start(row));
            if (step >= Rank)
            {
                double[] weights = OverPivots(rows, row);
                RowTerm[] terms = Terms(weights, Rank);

                // Large weights would magnify the rounding of single precision.
                if (terms.Length < Steps[step].Length && weights.Sum(Math.Abs) < 20)
                {
                    Steps[step] = terms;
                }
            }
        });
        Cost = Steps.Sum(terms => terms.Length + 2L) + 12L * Rank;
    }

    public int Rank { get; }

    /// <summary>The row that each step computes. The pivots come first.</summary>
    public int[] Rows { get; }

    public RowTerm[][] Steps { get; }

    /// <summary>The work for one direction, in multiplications.</summary>
    public long Cost { get; }

    private static double[] OverPivots(UnitRows rows, int row)
    {
        double[] rest = new double[rows.Rank], weights = new double[rows.Rank];
        rows.Entries(row).CopyTo(rest.AsSpan(rows.Start(row)));
        for (int k = rows.Rank - 1; k >= 0; k--)
        {
            int pivot = rows.Pivots[k];
            if (Math.Abs(rest[k]) > 1e-12)
            {
                weights[k] = rest[k] / rows.At(pivot, k);
                Vectors.AddScaled(rest.AsSpan(rows.Start(pivot)), -weights[k], rows.Entries(pivot));
            }
        }

        return weights;
    }

    private static RowTerm[] Terms(ReadOnlySpan<double> weights, int firstSlot)
    {
        List<RowTerm> terms = [];
        for (int k = 0; k < weights.Length; k++)
        {
            if (Math.Abs(weights[k]) > 1e-8)
            {
                terms.Add(new(firstSlot + k, (float)weights[k]));
            }
        }

        return [.. terms];
    }
}

/// <param name="Slot">Slot k is coordinate k, and slot Rank + k is the result of step k.</param>
internal readonly record struct RowTerm(int Slot, float Factor);
