namespace RankSci.Effects;

/// <summary>
/// The guards on the intervals of relative effects. A sample can miss the part of its population that would have given it a
/// variance, and then its limits lie too close to its estimate. These guards move limits, and never a p-value.
/// </summary>
internal sealed class LimitGuard
{
    public const string ConstantNote =
        $"Each of these groups has one value throughout, so the interval allows for values that were not seen. {GuardNotes.Safe}";

    public const string OverlapNote = "Some groups hardly overlap, so the interval was widened towards no difference.";

    /// <summary>
    /// The floor of <see cref="VarianceGuards"/> falls as 1/n², which is too fast for a limit. From this size on, the limit's floor
    /// falls as 1/n. Tuned on the default map of the validation.
    /// </summary>
    private const double SlowFrom = 10;

    /// <summary>The same for two groups, where no average over pairs evens out the skew of the estimate.</summary>
    private const double SlowFromForTwo = 5;

    /// <summary>From this size on it falls as 1/n² again, so that large samples keep their own variance.</summary>
    private const double SlowUpTo = 100;

    private readonly PairEffects _pairs;
    private readonly double[] _weights;

    /// <summary>At [i][j], what the guarded variance of p(i, j) lacks; null if none lacks anything.</summary>
    private readonly Lazy<double[][]?> _lacking;

    public LimitGuard(PairEffects pairs, VarianceGuards guards, double[] weights)
    {
        (_pairs, _weights) = (pairs, weights);
        _lacking = new(() => Lacking(pairs, guards));
    }

    public bool HasThinOverlap => _lacking.Value is not null;

    /// <summary>What the variance of Σ w p(i, j) lacks, for the limit of a finding that lies towards no difference.</summary>
    public double LackingVariance(IEnumerable<PairTerm> terms) =>
        terms.Sum(term => term.Weight * term.Weight * _lacking.Value![term.Reference][term.Treatment]);

    /// <summary>
    /// For a row whose cells are all constant, how far it moves if a share of one cell lies at a neighbouring value: the largest
    /// share that n subjects all miss with the chance α / a. Zero for other rows.
    /// </summary>
    public double Reach(Contrast gradient, double alpha)
    {
        if (!Array.TrueForAll(gradient.Support, cell => _pairs.AllEqual(cell, cell)))
        {
            return 0;
        }

        double Unseen(int cell) => 1 - Math.Pow(alpha / _pairs.Count, 1.0 / _pairs.Size(cell));
        return gradient.Support.Max(cell => Math.Abs(gradient.Weights[cell]) * Unseen(cell) * Step(_pairs.Data.Values[cell][0]));
    }

    private static double[][]? Lacking(PairEffects pairs, VarianceGuards guards)
    {
        double slowFrom = pairs.Count == 2 ? SlowFromForTwo : SlowFrom;
        double Share(double n) => VarianceGuards.Floor(n, double.PositiveInfinity) * Math.Clamp(n, slowFrom, SlowUpTo) / slowFrom;
        double[][]? lacking = null;
        for (int j = 1; j < pairs.Count; j++)
        {
            for (int i = 0; i < j; i++)
            {
                double floor = Share(pairs.Size(i)) + Share(pairs.Size(j));
                double variance = guards.Variance(i, j);
                double missing = variance < floor ? Ties.Factor(pairs, [i, j]) * floor - variance : 0;
                if (missing > 1e-9 * floor)
                {
                    lacking ??= Vectors.Matrix(pairs.Count, pairs.Count);
                    lacking[i][j] = lacking[j][i] = missing;
                }
            }
        }

        return lacking;
    }

    /// <summary>The larger change of a relative effect when a cell moves from this value to the next lower or higher one in the data.</summary>
    private double Step(double value)
    {
        double lower = double.NegativeInfinity, higher = double.PositiveInfinity;
        foreach (double[] sorted in _pairs.Data.Values)
        {
            int below = Placements.CountBelow(sorted, value);
            int upTo = Placements.CountBelow(sorted, value, orEqual: true);
            lower = below > 0 ? Math.Max(lower, sorted[below - 1]) : lower;
            higher = upTo < sorted.Length ? Math.Min(higher, sorted[upTo]) : higher;
        }

        return (Mass(value) + Math.Max(Mass(lower), Mass(higher))) / 2;
    }

    /// <summary>The share of the reference distribution that lies at this value.</summary>
    private double Mass(double value)
    {
        double mass = 0;
        for (int cell = 0; cell < _pairs.Count; cell++)
        {
            double[] sorted = _pairs.Data.Values[cell];
            int count = Placements.CountBelow(sorted, value, orEqual: true) - Placements.CountBelow(sorted, value);
            mass += _weights[cell] * count / sorted.Length;
        }

        return mass;
    }
}
