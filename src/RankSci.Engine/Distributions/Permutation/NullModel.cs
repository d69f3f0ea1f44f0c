namespace RankSci.Distributions;

/// <summary>A rank statistic, described so that its null law can be found in any of the three ways.</summary>
/// <param name="Key">Names the statistic and the design in full.</param>
/// <param name="Create">Makes the statistic, with buffers that one thread may use.</param>
internal sealed record NullModel(string Key, int[] Sizes, Func<Arrangements> Arrangements, Func<ArrangementStatistic> Create, Func<INullLaw> Asymptotic)
{
    /// <summary>For a law that is conditional on the ties: the pooled values, and the side that is tested.</summary>
    public (PooledSample Pooled, Alternative Side)? Ties { get; init; }

    /// <summary>The order in which the groups are drawn, unless they stand in a <see cref="LabelOrder"/> already.</summary>
    public int[]? Order { get; init; }

    /// <summary>A shorter way to the exact law, where there is one.</summary>
    public TwoGroupLaw? TwoGroups { get; init; }

    /// <summary>For a function of the groups' sums of midranks, that function. It opens a shorter way to a Monte Carlo p-value.</summary>
    public Func<double[], double>? OfRankSums { get; init; }

    /// <summary>Where that function is a weighted sum of squares, the weights. They make the way shorter still.</summary>
    public double[]? SquareWeights { get; init; }

    /// <summary>A bound on the number of values that the statistic takes, where its scores are not whole numbers.</summary>
    public double Distinct { get; init; }
}
