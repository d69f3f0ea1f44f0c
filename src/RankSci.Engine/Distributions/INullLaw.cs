namespace RankSci.Distributions;

/// <summary>The null law of a statistic whose large values speak against the hypothesis.</summary>
internal interface INullLaw
{
    /// <summary>Three standard errors of the least accurate tail probability, where it comes from numerical integration.</summary>
    double? IntegrationError => null;

    /// <summary>The probability of a value at least this large. It never increases with the statistic.</summary>
    double Tail(double statistic);

    /// <summary>The smallest value that is exceeded with probability at most <paramref name="alpha"/>.</summary>
    double Critical(double alpha) => Tails.Invert(Tail, alpha);
}

/// <summary>A continuous law given by its tail.</summary>
internal sealed class FormulaLaw(Func<double, double> tail) : INullLaw
{
    public double Tail(double statistic) => tail(statistic);
}
