using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>A statistic of groups whose first is the control. It grows in proportion to the sums.</summary>
internal abstract record OrderedStatistic(Alternative Alternative) : SumStatistic
{
    public override Alternative Side => Alternative;

    protected Question Question { get; } = new(Alternative);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Of(ReadOnlySpan<double> sums, SumCovariance covariance)
    {
        if (covariance.Variance == 0 || covariance.Sizes[0] == 0)
        {
            return 0;
        }

        Span<double> standardised = stackalloc double[sums.Length];
        covariance.Standardise(sums, standardised);
        return OfStandardised(standardised, covariance.Sizes);
    }

    public override INullLaw Asymptotic(SumCovariance covariance, RunContext context)
    {
        double[] shape = covariance.Whitening is { } rows ? [covariance.Variance, .. rows.SelectMany(row => row)] : [];
        var key = (this, new NumbersKey([.. covariance.Sizes, .. shape]));
        return covariance.Variance == 0 || covariance.Sizes[0] == 0
            ? new FormulaLaw(_ => 1)
            : context.Cached(key, () => new ConeLaw(covariance, sums => OfStandardised(sums, covariance.Sizes), context.Token));
    }

    /// <param name="sums">Of scores with variance one.</param>
    protected abstract double OfStandardised(ReadOnlySpan<double> sums, int[] n);
}

/// <summary>The root of the quadratic form, after the groups on the wrong side of the control are pooled with it.</summary>
internal sealed record TreeOrder(Alternative Alternative) : OrderedStatistic(Alternative)
{
    public override int FirstExchangeable => 1;

    /// <summary>A pair whose covariance is its own would need a table of directions each time, and is quicker by the normal law.</summary>
    public override INullLaw Asymptotic(SumCovariance covariance, RunContext context) =>
        covariance is { Sizes.Length: 2, Whitening: not null }
            ? new FormulaLaw(z => z > 0 ? Tails.Normal(z) : 1)
            : base.Asymptotic(covariance, context);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double OfStandardised(ReadOnlySpan<double> sums, int[] n)
    {
        Span<bool> pooled = stackalloc bool[n.Length];
        double sum = Question.Orient(sums[0]);
        double size = n[0];
        for (int round = 1; round < n.Length; round++)
        {
            int lowest = -1;
            double least = sum / size;
            for (int g = 1; g < n.Length; g++)
            {
                if (!pooled[g] && n[g] > 0 && Question.Orient(sums[g]) / n[g] < least)
                {
                    (lowest, least) = (g, Question.Orient(sums[g]) / n[g]);
                }
            }

            if (lowest < 0)
            {
                break;
            }

            pooled[lowest] = true;
            sum += Question.Orient(sums[lowest]);
            size += n[lowest];
        }

        double between = sum * sum / size;
        for (int g = 1; g < n.Length; g++)
        {
            between += pooled[g] || n[g] == 0 ? 0 : sums[g] * sums[g] / n[g];
        }

        return between < 1e-20 ? 0 : Math.Sqrt(between);
    }
}

/// <summary>
/// Shirley's statistic as Williams (1986) amended it: the largest mean score of the top doses pooled, less the control's, over the
/// standard error of the top dose less the control. For two groups it is their z.
/// </summary>
internal sealed record Shirley(Alternative Alternative) : OrderedStatistic(Alternative)
{
    public override int FirstExchangeable => int.MaxValue;

    /// <summary>True to keep the sign of the difference, as a row shows it.</summary>
    public bool IsSigned { get; init; }

    public override INullLaw Asymptotic(SumCovariance covariance, RunContext context) =>
        covariance.Sizes.Length == 2 ? new FormulaLaw(z => Tails.Unadjusted(z, Question.TwoSided, double.PositiveInfinity))
        : covariance.Whitening is null && covariance.Sizes.Min() > 0 ? new ShirleyLaw(covariance.Sizes, Question.TwoSided)
        : base.Asymptotic(covariance, context);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double OfStandardised(ReadOnlySpan<double> sums, int[] n)
    {
        int top = n.AsSpan().LastIndexOfAnyExcept(0);
        (double sum, double size, double farthest) = (0, 0, 0);
        for (int g = top; g > 0; g--)
        {
            sum += sums[g];
            size += n[g];
            double difference = sum / size - sums[0] / n[0];
            farthest = g == top || Question.Orient(difference) > Question.Orient(farthest) ? difference : farthest;
        }

        double z = farthest / Math.Sqrt(1.0 / n[0] + 1.0 / n[top]);
        return IsSigned ? z : Question.Orient(z);
    }
}
