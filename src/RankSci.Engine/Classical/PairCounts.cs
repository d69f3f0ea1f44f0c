namespace RankSci.Classical;

/// <summary>The Mann-Whitney count and the ties of each pair of groups in an arrangement. One thread's buffers.</summary>
internal sealed class PairCounts(int[] sizes, int[] runs)
{
    private readonly int _count = sizes.Length;
    private readonly int[] _seen = new int[sizes.Length], _tied = new int[sizes.Length], _present = new int[sizes.Length];

    /// <summary>At j·count + i: the pairs in which group j has the larger value, and what ties between the two add to Σ (t³ - t).</summary>
    private readonly double[] _wins = new double[sizes.Length * sizes.Length], _shared = new double[sizes.Length * sizes.Length];

    private readonly double[] _own = new double[sizes.Length];

    /// <summary>The tie-corrected z of the Wilcoxon test; 0 when all values are equal.</summary>
    /// <param name="excess">The pairs that the treatment wins, less those that it loses.</param>
    public static double Z(double excess, double m, double n, double tieSum) =>
        excess == 0 ? 0 : excess / 2 / Math.Sqrt(m * n / (m + n) * PooledSample.VarianceOfRanks(m + n, tieSum));

    public double Excess(int reference, int treatment) => _wins[treatment * _count + reference] - _wins[reference * _count + treatment];

    public double Z(int reference, int treatment) =>
        Z(Excess(reference, treatment), sizes[reference], sizes[treatment], _own[reference] + _own[treatment] + _shared[treatment * _count + reference]);

    public void Count(int[] groups)
    {
        Array.Clear(_seen);
        Array.Clear(_wins);
        Array.Clear(_shared);
        Array.Clear(_own);
        int position = 0;
        foreach (int run in runs)
        {
            if (run == 1)
            {
                AddWins(groups[position], 1);
                _seen[groups[position++]]++;
                continue;
            }

            int kinds = 0;
            foreach (int g in groups.AsSpan(position, run))
            {
                if (_tied[g]++ == 0)
                {
                    _present[kinds++] = g;
                }
            }

            position += run;
            foreach (int g in _present.AsSpan(0, kinds))
            {
                double t = _tied[g];
                AddWins(g, t);
                _own[g] += t * t * t - t;
                foreach (int h in _present.AsSpan(0, kinds))
                {
                    _shared[g * _count + h] += 3 * t * _tied[h] * (t + _tied[h]);
                }
            }

            foreach (int g in _present.AsSpan(0, kinds))
            {
                (_seen[g], _tied[g]) = (_seen[g] + _tied[g], 0);
            }
        }
    }

    private void AddWins(int g, double times)
    {
        for (int i = 0; i < _seen.Length; i++)
        {
            _wins[g * _count + i] += times * _seen[i];
        }
    }
}
