namespace RankSci.Distributions;

/// <summary>
/// The law of the largest of correlated t or normal statistics, or of their absolute values.
/// With T = B Z / s and unit rows b, max T = R cos θ, where θ is the angle from a uniform direction to its nearest row.
/// The law of θ is tabulated once; each tail is then a sum with positive weights, and so is monotone.
/// </summary>
internal sealed class MaximumLaw : INullLaw
{
    private readonly AngleTable? _angles;
    private readonly (TailTable Table, double Error)? _table;
    private readonly RadialLaw _radius;
    private readonly double _freedom;
    private readonly int _count, _rank;
    private readonly bool _twoSided;

    /// <param name="freedom">Any positive real number; infinity for the normal law.</param>
    /// <param name="general">True to tabulate the angle even where <see cref="FactorLaw"/> or <see cref="NearRange"/> would serve.</param>
    public MaximumLaw(Covariance covariance, bool twoSided, double freedom, RunContext context, bool general = false)
    {
        (_freedom, _count, _rank, _twoSided) = (freedom, covariance.Count, covariance.Count, twoSided);
        _table = general ? null : FactorLaw.TryFit(covariance, twoSided, context);
        if (_table is null)
        {
            var rows = new UnitRows(covariance, context);
            _rank = rows.Rank;
            _table = general || !twoSided ? null : NearRange.TryFit(rows, covariance, freedom, context);
            _angles = _table is not null ? null
                : rows.Rank <= 2 ? PlaneAngles.Tabulate(rows, twoSided)
                : SampledAngles.Tabulate(rows, covariance, twoSided, freedom, context);
        }

        _radius = new RadialLaw(_rank, freedom);
    }

    private MaximumLaw(MaximumLaw law, double freedom)
    {
        (_angles, _table, _count, _rank, _twoSided) = (law._angles, law._table, law._count, law._rank, law._twoSided);
        (_radius, _freedom) = (new RadialLaw(_rank, freedom), freedom);
    }

    public double? IntegrationError => _angles?.Error ?? _table!.Value.Error;

    /// <summary>The law for contrasts among groups of these sizes and one variance, computed once for each design.</summary>
    public static MaximumLaw OfDesign(IReadOnlyList<Contrast> rows, int[] sizes, bool twoSided, double freedom, RunContext context) =>
        context.Cached(
            Invariant($"maximum {twoSided} {freedom} {LawKey.Of(rows, sizes)}"),
            () => new MaximumLaw(Covariance.OfDesign(rows, sizes), twoSided, freedom, context));

    /// <summary>The angles do not depend on the degrees of freedom, so their table serves again.</summary>
    public MaximumLaw WithFreedom(double freedom) => new(this, freedom);

    public double Tail(double statistic)
    {
        double tail = _angles is null ? _table!.Value.Table.Tail(statistic, _freedom) : OverAngles(_angles, statistic);

        // One statistic alone and Bonferroni's sum bound the true value.
        double single = Tails.Unadjusted(statistic, _twoSided, _freedom);
        return Math.Clamp(tail, single, Math.Min(1, _count * single));
    }

    private double OverAngles(AngleTable angles, double statistic)
    {
        double sum = 0;
        for (int k = 0; k < angles.Cosines.Length; k++)
        {
            double cosine = angles.Cosines[k];
            if (cosine > 0)
            {
                sum += angles.Weights[k] * _radius.Tail(statistic / cosine);
            }
            else if (statistic < 0)
            {
                sum += angles.Weights[k] * (1 - _radius.Tail(statistic / cosine));
            }
        }

        return sum;
    }
}

/// <summary>The law of cos θ as nodes and weights, and three standard errors of the p-values that follow from it.</summary>
internal sealed record AngleTable(double[] Cosines, double[] Weights, double Error);
