namespace RankSci.Effects;

/// <summary>
/// What the guards add to each cell's covariance of placements, S(g): first for a flat group, then for a thin overlap.
/// Both look at the cells as if they were independent, since pairing may rightly make a variance small.
/// </summary>
internal sealed class VarianceGuards
{
    private readonly PairEffects _pairs;
    private readonly (double[][] Pooled, double Share)[]? _flat;

    /// <summary>The diagonal of each cell's S, over the other cells.</summary>
    private readonly double[][] _variances;

    /// <summary>At [i][j], what is added to the entry (j, j) of S(i).</summary>
    private readonly double[][]? _thin;

    /// <param name="pairs">With all other cells as each cell's partners.</param>
    public VarianceGuards(PairEffects pairs, RunContext context)
    {
        _pairs = pairs;
        _flat = FlatGroups.Additions(pairs, context.Token);
        _variances = pairs.PlacementVariances(context);
        for (int j = 1; j < pairs.Count; j++)
        {
            context.Token.ThrowIfCancellationRequested();
            for (int i = 0; i < j; i++)
            {
                double variance = Variance(i, j);
                double floor = Floor(pairs.Size(i), pairs.Size(j));
                double lacking = variance < floor ? Ties.Factor(pairs, [i, j]) * floor - variance : 0;
                if (lacking > 1e-12 * floor)
                {
                    _thin ??= Vectors.Matrix(pairs.Count, pairs.Count);
                    _thin[i][j] = lacking * Floor(pairs.Size(i), double.PositiveInfinity) / floor;
                    _thin[j][i] = lacking - _thin[i][j];
                }
            }
        }
    }

    public bool Acts => _flat is not null || _thin is not null;

    /// <summary>
    /// The least variance of p(i, j) without ties. With it, the Fisher form follows the exact p-value of two separated groups.
    /// </summary>
    public static double Floor(double m, double n) => (1 / (m * m) + 1 / (n * n)) / 6;

    /// <summary>That of p(i, j) for i &lt; j, with what the guards have added so far.</summary>
    public double Variance(int i, int j)
    {
        double withFlat = _variances[i][j - 1] + Borrowed(i, j, j) + _variances[j][i] + Borrowed(j, i, i);
        return _thin is null ? withFlat : withFlat + _thin[i][j] + _thin[j][i];
    }

    public void AddTo(int g, double[][] placements)
    {
        int[] partners = _pairs.Partners[g];
        for (int s = 0; s < partners.Length; s++)
        {
            placements[s][s] += _thin?[g][partners[s]] ?? 0;
            for (int t = 0; IsFlat(g) && t < partners.Length; t++)
            {
                placements[s][t] += Borrowed(g, partners[s], partners[t]);
            }
        }
    }

    /// <summary>What acted on a row's own cells: on one of them, or on a pair that it compares.</summary>
    public string? Note(Contrast row)
    {
        foreach (int g in row.Support)
        {
            if (IsFlat(g))
            {
                return GuardNotes.Flat(_pairs.Data.Design, g);
            }
        }

        foreach (int j in _thin is null ? [] : row.Positive)
        {
            foreach (int i in row.Negative.Length > 0 ? row.Negative : _pairs.Partners[j])
            {
                if (_thin![i][j] > 0)
                {
                    return GuardNotes.Thin(_pairs, i, j);
                }
            }
        }

        return null;
    }

    private bool IsFlat(int g) => _flat?[g].Share > 0;

    private double Borrowed(int g, int s, int t) => IsFlat(g) ? _flat![g].Share * _flat[g].Pooled[s][t] : 0;
}
