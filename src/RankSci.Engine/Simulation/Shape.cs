namespace RankSci.Simulation;

internal enum ShapeKind
{
    Normal,
    LogNormal,
    Exponential,
    Uniform,
    Logistic,
    DoubleExponential,
    T,
    ContaminatedOneSided,
    ContaminatedTwoSided,
}

/// <summary>A continuous distribution in its textbook form. The symmetric ones are centred on zero.</summary>
/// <param name="Contamination">The share of outliers on each side, which are normal about ±3 (Wolfsegger and Jaki 2006).</param>
internal sealed record Shape(ShapeKind Kind, double Freedom = 3, double Contamination = 0.1)
{
    private const double Outlier = 3;

    /// <summary>Kept apart from the record, whose equality they must not touch.</summary>
    private static readonly System.Runtime.CompilerServices.ConditionalWeakTable<Shape, QuantileTable> Tables = [];

    public double Mean => Kind switch
    {
        ShapeKind.LogNormal => Math.Exp(0.5),
        ShapeKind.Exponential => 1,
        ShapeKind.ContaminatedOneSided => Contamination * Outlier,
        _ => 0,
    };

    private double LowShare => Kind == ShapeKind.ContaminatedTwoSided ? Contamination : 0;

    public double Draw(ref RandomStream random)
    {
        double u = random.NextUniform();
        return Kind switch
        {
            ShapeKind.Normal => Tails.NormalQuantile(u),
            ShapeKind.LogNormal => Math.Exp(Tails.NormalQuantile(u)),
            ShapeKind.Exponential => -Math.Log(u),
            ShapeKind.Uniform => u - 0.5,
            ShapeKind.Logistic => Math.Log(u / (1 - u)),
            ShapeKind.DoubleExponential => u < 0.5 ? Math.Log(2 * u) : -Math.Log(2 * (1 - u)),

            // One coordinate of a spherical t vector in the plane, whose radius has a closed form.
            ShapeKind.T => Math.Sqrt(Freedom * (Math.Pow(u, -2 / Freedom) - 1)) * Math.Cos(2 * Math.PI * random.NextUniform()),
            _ => random.NextNormal() + (u < Contamination ? Outlier : u < Contamination + LowShare ? -Outlier : 0),
        };
    }

    public double Quantile(double u) => Kind switch
    {
        ShapeKind.Normal => -Tails.NormalQuantile(u),
        ShapeKind.LogNormal => Math.Exp(-Tails.NormalQuantile(u)),
        ShapeKind.Exponential => -Math.Log(1 - u),
        ShapeKind.Uniform => u - 0.5,
        ShapeKind.Logistic => Math.Log(u / (1 - u)),
        ShapeKind.DoubleExponential => u < 0.5 ? Math.Log(2 * u) : -Math.Log(2 * (1 - u)),
        _ => Tables.GetValue(this, shape => new QuantileTable(shape.Cumulative, (-1e10, 1e10))).At(u),
    };

    public double Cumulative(double x) => Kind switch
    {
        ShapeKind.Normal => Tails.Normal(-x),
        ShapeKind.LogNormal => x > 0 ? Tails.Normal(-Math.Log(x)) : 0,
        ShapeKind.Exponential => x > 0 ? 1 - Math.Exp(-x) : 0,
        ShapeKind.Uniform => Math.Clamp(x + 0.5, 0, 1),
        ShapeKind.Logistic => 1 / (1 + Math.Exp(-x)),
        ShapeKind.DoubleExponential => x < 0 ? Math.Exp(x) / 2 : 1 - Math.Exp(-x) / 2,
        ShapeKind.T => Tails.Student(-x, Freedom),
        _ => (1 - Contamination - LowShare) * Tails.Normal(-x) + Contamination * Tails.Normal(Outlier - x) + LowShare * Tails.Normal(-Outlier - x),
    };
}
