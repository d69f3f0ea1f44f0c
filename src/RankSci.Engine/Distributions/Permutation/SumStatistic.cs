using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>A function of the groups' sums of centred scores, whose large values speak against the hypothesis.</summary>
internal abstract record SumStatistic
{
    /// <summary>The groups from this one on can swap without changing the statistic.</summary>
    public virtual int FirstExchangeable => 0;

    public virtual Alternative Side => Alternative.TwoSided;

    /// <summary>The statistic for these scores, if it depends on more than their sums and their covariance.</summary>
    public virtual SumStatistic Given(double[] scores) => this;

    /// <summary>Zero where the scores do not vary. Groups without units are passed over.</summary>
    public abstract double Of(ReadOnlySpan<double> sums, SumCovariance covariance);

    public abstract INullLaw Asymptotic(SumCovariance covariance, RunContext context);

    /// <summary>The statistic of many replicates.</summary>
    /// <param name="sums">For each group, its sum in each replicate.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Fill(double[][] sums, SumCovariance covariance, Span<double> values)
    {
        Span<double> own = stackalloc double[sums.Length];
        for (int k = 0; k < values.Length; k++)
        {
            for (int g = 0; g < own.Length; g++)
            {
                own[g] = sums[g][k];
            }

            values[k] = Of(own, covariance);
        }
    }

    /// <summary>Of two groups, the distance of their sums from zero at which the statistic has grown by this factor.</summary>
    public virtual double Distance(double factor) => factor;
}

/// <summary>TᵀV⁻T. By its scores and blocks it is the statistic of Kruskal and Wallis, Friedman, van Elteren, or the log-rank test.</summary>
internal sealed record QuadraticForm : SumStatistic
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Of(ReadOnlySpan<double> sums, SumCovariance covariance)
    {
        double form = 0;
        if (covariance.Whitening is { } rows)
        {
            foreach (double[] row in rows)
            {
                double z = Vectors.Dot(row, sums);
                form += z * z;
            }

            return form;
        }

        for (int g = 0; g < sums.Length; g++)
        {
            form += covariance.Sizes[g] == 0 ? 0 : sums[g] * sums[g] / covariance.Sizes[g];
        }

        return covariance.Variance == 0 ? 0 : form / covariance.Variance;
    }

    public override INullLaw Asymptotic(SumCovariance covariance, RunContext context) =>
        new FormulaLaw(x => covariance.Rank == 0 ? 1 : Tails.ChiSquared(x, covariance.Rank));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Fill(double[][] sums, SumCovariance covariance, Span<double> values)
    {
        values.Clear();
        for (int g = 0; g < sums.Length && covariance.Whitening is null; g++)
        {
            double variance = covariance.Sizes[g] * covariance.Variance;
            Vectors.AddSquares(values, variance == 0 ? 0 : 1 / variance, sums[g]);
        }

        Span<double> z = stackalloc double[covariance.Whitening is null ? 0 : values.Length];
        foreach (double[] row in covariance.Whitening ?? [])
        {
            z.Clear();
            for (int g = 0; g < sums.Length; g++)
            {
                Vectors.AddScaled(z, row[g], sums[g]);
            }

            Vectors.AddSquares(values, 1, z);
        }
    }

    public override double Distance(double factor) => Math.Sqrt(factor);
}
