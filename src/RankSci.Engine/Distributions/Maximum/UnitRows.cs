namespace RankSci.Distributions;

/// <summary>
/// Unit vectors b, one for each statistic, whose inner products are the given correlations: a pivoted Cholesky factor.
/// The matrix may be singular, and only the columns of the pivots are ever computed.
/// </summary>
internal sealed class UnitRows
{
    /// <summary>A smaller variance left in a row is rounding.</summary>
    public const double Negligible = 1e-10;

    private readonly double[][] _entries;
    private readonly int[] _start, _end;
    private readonly List<int> _pivots = [];

    public UnitRows(Covariance covariance, RunContext context)
    {
        Count = covariance.Count;
        _entries = new double[Count][];
        _start = new int[Count];
        _end = new int[Count];
        double[] residual = new double[Count];
        for (int l = 0; l < Count; l++)
        {
            (residual[l], _entries[l]) = (1, []);
        }

        const int Share = 256;
        for (int pivot; (pivot = NextPivot(residual)) >= 0;)
        {
            int column = Rank, p = pivot;
            double diagonal = Math.Sqrt(residual[p]);
            residual[p] = 0;
            context.For((Count + Share - 1) / Share, column > 64, part =>
            {
                for (int l = part * Share; l < Math.Min(Count, (part + 1) * Share); l++)
                {
                    double entry = residual[l] > 1e-15 ? (covariance.Correlation(l, p) - Dot(l, p)) / diagonal : 0;
                    if (entry != 0)
                    {
                        Append(l, column, entry);
                        residual[l] -= entry * entry;
                    }
                }
            });
            Append(p, column, diagonal);
            _pivots.Add(p);
        }
    }

    public int Count { get; }

    public int Rank => _pivots.Count;

    /// <summary>The rows that span the others. The k-th ends in column k.</summary>
    public IReadOnlyList<int> Pivots => _pivots;

    /// <summary>The first column in which the row is not zero.</summary>
    public int Start(int row) => _start[row];

    /// <summary>The row from <see cref="Start"/> to its last entry that is not zero.</summary>
    public ReadOnlySpan<double> Entries(int row) => _entries[row].AsSpan(0, _end[row] - _start[row]);

    public double At(int row, int column) => column >= _start[row] && column < _end[row] ? _entries[row][column - _start[row]] : 0;

    /// <summary>
    /// The first row that is not far from the largest residual. Taking the largest itself would let rounding choose
    /// among equal ones; and for all pairs this order makes every other row the difference of two pivots.
    /// </summary>
    private static int NextPivot(double[] residual)
    {
        double largest = 0;
        foreach (double value in residual)
        {
            largest = Math.Max(largest, value);
        }

        return largest < Negligible ? -1 : Array.FindIndex(residual, value => value >= 0.2137 * largest);
    }

    private double Dot(int l, int m)
    {
        int from = Math.Max(_start[l], _start[m]), length = Math.Min(_end[l], _end[m]) - from;
        return length <= 0 ? 0 : Vectors.Dot(_entries[l].AsSpan(from - _start[l], length), _entries[m].AsSpan(from - _start[m], length));
    }

    private void Append(int row, int column, double entry)
    {
        if (_end[row] == 0)
        {
            _start[row] = column;
        }

        int index = column - _start[row];
        if (index >= _entries[row].Length)
        {
            Array.Resize(ref _entries[row], index + 4 + index / 4);
        }

        _entries[row][index] = entry;
        _end[row] = column + 1;
    }
}
