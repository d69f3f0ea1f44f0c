namespace RankSci.Effects;

/// <summary>
/// The simultaneous inference that the methods on relative and pairwise effects share: studentized estimates against the law
/// of their maximum, and, when calibrated, against its permutation law too.
/// </summary>
/// <param name="Link">Null for score statistics.</param>
internal sealed record MaximumTest(
    Contrast[] Rows,
    Estimator Estimator,
    Link? Link,
    EffectScale Scale,
    Question Question)
{
    /// <summary>True for the t law, false for the normal law.</summary>
    public bool UseFreedom { get; init; }

    public bool Guarded { get; init; }

    /// <summary>The least and the largest value that a row can take, where a guarded test cuts its limits. Null for no cut.</summary>
    public Func<int, (double Least, double Most)>? Range { get; init; }

    /// <summary>False when groups of one size still play different parts, as with user weights.</summary>
    public bool Symmetric { get; init; } = true;

    /// <summary>What stands in for the law of the maximum, given the degrees of freedom; null for that law itself.</summary>
    public Func<double, INullLaw?>? OtherLaw { get; init; }

    /// <summary>
    /// For linear contrasts of relative effects, the weights of the reference distribution. They open a fast path to permutations.
    /// </summary>
    public double[]? ReferenceWeights { get; init; }

    public Analysis Run(Dataset data, Procedure procedure, Resampling? calibration, RunContext context)
    {
        Estimates estimates = context.Kept(Estimator.Identity, () => Estimator.Estimate(data, context, true));
        double freedom = FreedomOf(estimates);
        INullLaw law = OtherLaw?.Invoke(freedom)
            ?? context.Kept(
                (estimates.Covariance, Question.TwoSided, freedom),
                () => new MaximumLaw(estimates.Covariance, Question.TwoSided, freedom, context));
        Calibration? calibrated = calibration is null ? null : new Calibration(this, data, procedure, calibration, context);
        var laws = new Laws(law, law.Critical(Question.Alpha), calibrated?.Law, calibrated?.Law.Critical(Question.Alpha));

        var findings = new Finding[Rows.Length];
        context.For(Rows.Length, Rows.Length > 200, l => findings[l] = Find(data, estimates, l, freedom, laws));

        bool movedLimits = Array.Exists(findings, finding => finding.Note is LimitGuard.ConstantNote or LimitGuard.OverlapNote);
        bool widened = Array.Exists(findings, finding => finding.Note == SignFloor.Note);

        // The analyses of one call keep one name, whichever of them had a small p-value.
        Calibration? named = procedure.CalibratesFarTail ? null : calibrated;
        procedure = procedure with
        {
            Laws = named?.Kind ?? LawKinds.None,
            Resampling = named?.Resampling,
            IsGuarded = widened || movedLimits || estimates.GuardNote is not null,
        };
        var analysis = new Analysis(data, Question, Scale, procedure)
        {
            CriticalValue = laws.CriticalFor(1),
            DegreesOfFreedom = UseFreedom ? freedom : null,
            IntegrationError = law.IntegrationError,
            Joint = estimates.Covariance,
            Freedoms = UseFreedom ? estimates.Freedoms : null,
            IsWidened = widened,
        };
        return ZeroVariance.Warn(analysis.With(Rows, findings), Rows, estimates.Substitutes);
    }

    /// <summary>The largest statistic, turned so that large values speak against the hypothesis.</summary>
    public double Maximum(Dataset data, RunContext context)
    {
        Estimates estimates = Estimator.Estimate(data, context, false);
        double freedom = FreedomOf(estimates);
        double largest = double.NegativeInfinity;
        for (int l = 0; l < Rows.Length; l++)
        {
            largest = Math.Max(largest, Question.Orient(PivotOf(data, estimates, l, freedom).Statistic));
        }

        return largest;
    }

    private double FreedomOf(Estimates estimates) => UseFreedom ? estimates.Freedom : double.PositiveInfinity;

    private Pivot PivotOf(Dataset data, Estimates estimates, int l, double freedom)
    {
        bool scored = Link is null || estimates.Trials?[l] is not null;
        return new(estimates, l, Link, Scale, freedom, scored ? ScoreInterval.Of(estimates, l, Rows[l], data.Design) : null);
    }

    private Finding Find(Dataset data, Estimates estimates, int l, double freedom, Laws laws)
    {
        Pivot pivot = PivotOf(data, estimates, l, freedom);
        double statistic = pivot.Statistic;
        double oriented = Question.Orient(statistic);
        double p = laws.Law.Tail(oriented);

        double floor = Guarded ? SignFloor.Of(data.Design, Rows[l], Question) : 0;
        double widening = p < floor && floor > Finding.SmallestPValue ? Math.Max(1, oriented / laws.Law.Critical(floor)) : 1;
        p = Math.Max(Math.Max(p, floor), laws.Calibrated?.Tail(oriented) ?? 0);

        double critical = Question.Reconcile(laws.CriticalFor(widening), oriented, p);
        (double lower, double upper, string? limitNote) = GuardedLimits(pivot, critical, Question.Rejects(p));
        if (Guarded && Range is not null)
        {
            (double least, double most) = Range(l);
            (least, most) = (Math.Min(least, estimates.Values[l]), Math.Max(most, estimates.Values[l]));
            (lower, upper) = (Math.Clamp(lower, least, most), Math.Clamp(upper, least, most));
        }

        return new Finding(estimates.Values[l], lower, upper, statistic / widening, p)
        {
            StandardError = estimates.Covariance.StandardErrors[l] * widening,
            Note = widening > 1 ? SignFloor.Note : estimates.Note(l) ?? limitNote,
            Advice = estimates.Advice(l),
        };
    }

    /// <summary>A finding's limit moves at most halfway to no difference, so the interval still agrees with the test.</summary>
    private (double Lower, double Upper, string? Note) GuardedLimits(Pivot pivot, double critical, bool isRejected)
    {
        (Estimates estimates, int l) = (pivot.Estimates, pivot.Row);
        (double Lower, double Upper) plain = pivot.Limits(critical);
        double reach = estimates.Reach(l, Question.Alpha);
        double lacking = isRejected ? estimates.LackingVariance(l) : 0;
        if (reach == 0 && lacking == 0)
        {
            return (plain.Lower, plain.Upper, null);
        }

        double value = estimates.Values[l];
        double lower = Math.Min(plain.Lower, value - reach);
        double upper = Math.Max(plain.Upper, value + reach);
        (double Lower, double Upper) wider = pivot.Limits(critical * Math.Sqrt(1 + lacking / estimates.Covariance.Entry(l, l)));
        bool isAbove = Question.TwoSided ? value > Scale.Null : Question.Alternative == Alternative.Greater;
        if (isRejected && isAbove)
        {
            lower = Math.Max(Math.Min(lower, wider.Lower), (plain.Lower + Scale.Null) / 2);
        }
        else if (isRejected)
        {
            upper = Math.Min(Math.Max(upper, wider.Upper), (plain.Upper + Scale.Null) / 2);
        }

        string note = reach > 0 ? LimitGuard.ConstantNote : LimitGuard.OverlapNote;
        return (lower, upper, (lower, upper) == plain ? null : note);
    }

    private sealed record Laws(INullLaw Law, double Critical, INullLaw? Calibrated, double? CalibratedCritical)
    {
        /// <summary>A wider standard error is the same as a larger critical value.</summary>
        public double CriticalFor(double widening) => Math.Max(widening * Critical, CalibratedCritical ?? double.NegativeInfinity);
    }
}
