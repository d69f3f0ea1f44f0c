namespace RankSci.Choice;

/// <summary>Judges intervals by the largest difference that does not matter.</summary>
/// <param name="IsRatio">True where the margin m means from 1/m to m.</param>
/// <param name="Side">Greater where only a rise matters, and Less where only a fall does.</param>
internal sealed record Margins(double Margin, bool IsRatio, Alternative Side)
{
    public const string TooCoarse = "The values come in steps that are too coarse for this margin, so the interval cannot decide.";

    /// <summary>Limits and margins that agree to this share are equal, but for rounding.</summary>
    private const double Same = 1e-12;

    private double Width => Math.Abs(OnScale(Margin));

    /// <exception cref="RankSciException">The outcome has no such margin.</exception>
    public static Margins For(double margin, bool ratio, Alternative side, OutcomeKind outcome)
    {
        bool isSurvival = outcome == OutcomeKind.TimeToEvent;
        DesignRules.Throw(Refusal(margin, ratio || isSurvival, outcome));

        // A test for longer times looks for a fall in the hazard.
        Alternative reversed = side == Alternative.Greater ? Alternative.Less : side == Alternative.Less ? Alternative.Greater : side;
        return new(margin, ratio || isSurvival, isSurvival ? reversed : side);
    }

    /// <summary>That of each interval, so that those of an analysis hold together.</summary>
    public static double Level(Analysis analysis) => 1 - analysis.Question.Alpha / analysis.Comparisons.Count;

    /// <summary>Why a number is no margin; null if it is one.</summary>
    /// <param name="outcome">Null while it is not known.</param>
    public static RankSciException? Refusal(double margin, bool isRatio, OutcomeKind? outcome)
    {
        static RankSciException Refused(string message, Cure cure) => new(Fault.InvalidParameter, message, cure);
        return outcome switch
        {
            _ when !(margin > 0 && double.IsFinite(margin)) => Refused("", Cure.MarginNotPositive),
            _ when isRatio && margin == 1 => Refused("A ratio of 1 is no difference at all, and leaves no margin.", Cure.MarginAsRatio),
            OutcomeKind.Ordered => Refused("Scores in words have no distance between them, and so no margin.", Cure.LeaveMarginOut),
            OutcomeKind.YesNo when !isRatio && margin >= 1 =>
                Refused("For a yes/no outcome the margin is a difference of proportions, below 1.", Cure.MarginAsProportion),
            _ => null,
        };
    }

    /// <summary>
    /// The step in which tied values come, on the scale of the margin; zero without ties. A difference of rounded values can be almost
    /// a whole step from the true one.
    /// </summary>
    /// <param name="reference">In increasing order, as is the treatment.</param>
    public double StepOf(double[] reference, double[] treatment)
    {
        var pooled = new PooledSample(reference, treatment);
        double[] values = pooled.Values;
        if (pooled.TieSum == 0 || Decimals.CommonScale([values], Math.Max(-values[0], values[^1])) is not double scale)
        {
            return 0;
        }

        long Whole(double value) => (long)Math.Round(value * scale);
        long units = values.Aggregate(0L, (step, value) => MathNet.Numerics.Euclid.GreatestCommonDivisor(step, Whole(value) - Whole(values[0])));
        double step = Math.Max(units, 1) / scale;
        return IsRatio ? Math.Log(1 + step / Math.Min(Sample.Quantile(reference, 0.5), Sample.Quantile(treatment, 0.5))) : step;
    }

    /// <summary>The finding with its verdict.</summary>
    /// <param name="interval">Null where the values give none.</param>
    public Finding Judge(Finding finding, Shift? interval, double step)
    {
        if (interval is null)
        {
            return finding with { Verdict = Verdict.Undecided };
        }

        (double lower, double upper) = (OnScale(interval.Lower), OnScale(interval.Upper));
        Verdict plain = Of(lower, upper);
        double almost = step * (1 - 1e-6);
        bool isTooCoarse = (plain == Verdict.Within && step >= Width * (1 - Same)) || Of(lower - almost, upper + almost) != plain;
        return isTooCoarse
            ? finding with { Verdict = Verdict.Undecided, Note = finding.Note ?? TooCoarse, Advice = finding.Advice ?? RowAdvice.CoarseForMargin }
            : finding with { Verdict = plain };
    }

    /// <summary>Whether a verdict is false of the true difference or ratio. At the margin itself, both are.</summary>
    public bool IsWrong(Verdict verdict, double truth) => verdict != Verdict.Undecided && verdict != Of(OnScale(truth), OnScale(truth), 1e-6);

    private double OnScale(double value) => IsRatio ? Math.Log(value) : value;

    private Verdict Of(double lower, double upper, double same = Same)
    {
        (double inner, double outer) = (Width * (1 - same), Width * (1 + same));
        (bool rise, bool fall) = (Side != Alternative.Less, Side != Alternative.Greater);
        return (!rise || upper < inner) && (!fall || lower > -inner) ? Verdict.Within
            : (rise && lower > outer) || (fall && upper < -outer) ? Verdict.Beyond
            : Verdict.Undecided;
    }
}
