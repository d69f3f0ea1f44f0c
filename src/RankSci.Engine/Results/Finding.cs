namespace RankSci;

/// <summary>The Kaplan-Meier medians of a comparison's sides. One that was not reached is null.</summary>
internal sealed record MedianTimes(double? Reference, double? Treatment);

/// <summary>The numbers that a method computes for one comparison.</summary>
internal sealed record Finding(double Estimate, double? Lower, double? Upper, double? Statistic, double PValue)
{
    /// <summary>The floor of every p-value: it stays positive through any text format.</summary>
    public const double SmallestPValue = 1e-300;

    public double? StandardError { get; init; }

    public string? Note { get; init; }

    public RowAdvice? Advice { get; init; }

    /// <summary>The subjects on each side, for a method that leaves some out.</summary>
    public int? Subjects { get; init; }

    /// <summary>The subjects of the blocks that have both groups; null without blocks.</summary>
    public (int Reference, int Treatment)? Counts { get; init; }

    /// <summary>Those of the subjects that had the event; null unless the values are times to it, or yes and no.</summary>
    public (int Reference, int Treatment)? Events { get; init; }

    /// <summary>By the penalised Cox model, with its limits.</summary>
    public Shift? HazardRatio { get; init; }

    /// <summary>Those of the blocks that have both groups; null where all of each group were compared.</summary>
    public MedianTimes? MedianTimes { get; init; }

    /// <summary>Where the interval lies beside the margin; null if there is none.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>The medians and the shift, where the method was chosen for the user.</summary>
    public Difference? Difference { get; init; }

    /// <summary>An estimate plus or minus a multiple of its standard error, and the test that goes with it.</summary>
    public static Finding Symmetric(double estimate, double error, INullLaw law, double critical, Question question)
    {
        double oriented = question.Orient(estimate / error), p = double.IsFinite(error) ? law.Tail(oriented) : 1;
        double half = double.IsFinite(error) ? question.Reconcile(critical, oriented, p) * error : error;
        return new(estimate, estimate - half, estimate + half, estimate / error, p) { StandardError = error };
    }

    /// <summary>Opens the far end of a one-sided interval, and lets no rounding part the interval from the test.</summary>
    public Finding Finish(Question question, EffectScale scale)
    {
        if (double.IsNaN(Estimate + PValue) || Lower is double.NaN || Upper is double.NaN)
        {
            throw new InvalidOperationException($"A method produced a value that is not a number: {this}");
        }

        double p = question.Settle(Math.Clamp(PValue, SmallestPValue, 1));
        if (Lower is not double lower || Upper is not double upper)
        {
            return this with { PValue = p };
        }

        double slack = 1e-9 * Math.Max(double.IsFinite(upper - lower) ? Math.Abs(upper - lower) : 0, StandardError ?? 0);
        lower = question.Alternative == Alternative.Less ? scale.Least : lower;
        upper = question.Alternative == Alternative.Greater ? scale.Most : upper;
        bool rejected = question.Rejects(p);
        if (rejected != (lower > scale.Null || upper < scale.Null))
        {
            if (Math.Abs(lower - scale.Null) < slack)
            {
                lower = rejected ? scale.Null + slack : scale.Null;
            }
            else if (Math.Abs(upper - scale.Null) < slack)
            {
                upper = rejected ? scale.Null - slack : scale.Null;
            }
        }

        // Adding zero turns -0 into 0.
        return this with { PValue = p, Estimate = Estimate + 0.0, Lower = lower + 0.0, Upper = upper + 0.0, Statistic = Statistic + 0.0 };
    }
}
