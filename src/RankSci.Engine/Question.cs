namespace RankSci;

internal enum Alternative
{
    TwoSided,
    Greater,
    Less,
}

/// <summary>The direction of a test and the level of its intervals.</summary>
internal sealed record Question(Alternative Alternative = Alternative.TwoSided, double Level = 0.95)
{
    public double Alpha => 1 - Level;

    public bool TwoSided => Alternative == Alternative.TwoSided;

    /// <summary>Turns a signed statistic so that large values speak against the null hypothesis.</summary>
    public double Orient(double statistic) => Alternative switch
    {
        Alternative.Greater => statistic,
        Alternative.Less => -statistic,
        _ => Math.Abs(statistic),
    };

    /// <summary>
    /// A p-value within rounding of alpha becomes alpha itself. An exact p-value of 1/10 would otherwise fail
    /// the test p &lt;= 1 - 0.9, whose right side is 0.09999999999999998.
    /// </summary>
    public double Settle(double pValue) => Math.Abs(pValue - Alpha) <= 1e-15 ? Alpha : pValue;

    public bool Rejects(double pValue) => Settle(pValue) <= Alpha;

    /// <summary>The critical value for one row. Where its statistic meets the common one to within rounding, its p-value decides the side.</summary>
    public double Reconcile(double critical, double oriented, double pValue) =>
        Rejects(pValue) ? Math.Min(critical, oriented - 2 * DiscreteLaw.Tolerance(oriented)) : Math.Max(critical, oriented);
}
