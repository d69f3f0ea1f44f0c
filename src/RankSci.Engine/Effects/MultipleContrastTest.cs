namespace RankSci.Effects;

internal enum ContrastApproximation
{
    Fisher,
    T,
    Normal,
    LogOdds,
}

/// <summary>The multiple contrast test for relative effects (Konietschke, Hothorn and Brunner 2012).</summary>
internal sealed record MultipleContrastTest(Question Question, ContrastChoice Contrasts) : IShortcuts
{
    /// <summary>Puts a difference of logits near the scale of a difference of probits.</summary>
    private const double LogitPerProbit = 1.702;

    public ContrastApproximation Approximation { get; init; }

    public Weighting Weighting { get; init; } = new();

    public bool Guarded { get; init; } = true;

    public Resampling? Calibration { get; init; }

    public IComparisonMethod? Uncalibrated => Calibration is null ? null : this with { Calibration = null };

    private LawBound? Bound { get; init; }

    public Analysis Analyze(Dataset data, RunContext context)
    {
        bool logOdds = Approximation == ContrastApproximation.LogOdds;
        Contrast[] rows = logOdds || Contrasts.Custom is not null ? Contrasts.NormalizedRows(data) : Contrasts.Rows(data, context);
        double[] weights = Weighting.Resolve(data);
        if (data.Has(BesideRole.Covariate) && (Calibration is not null || weights.Contains(0)))
        {
            Cure cure = Calibration is null ? Cure.CovariateWithZeroWeight : Cure.CovariateWithCalibration;
            throw new RankSciException(Fault.InvalidParameter, cure);
        }

        var estimator = new Estimator(
            (MethodKind.MultipleContrast, Contrasts, Weighting, logOdds, Guarded),
            (cells, run, _) => Estimate(cells, weights, rows, run));
        var test = new MaximumTest(
            rows,
            estimator,
            Approximation == ContrastApproximation.Fisher ? Link.Fisher : Link.Identity,
            logOdds ? EffectScale.LogOdds : EffectScale.RelativeDifference,
            Question)
        {
            Symmetric = Weighting.Fixed is null,
            UseFreedom = Approximation != ContrastApproximation.Normal,
            Guarded = Guarded,
            ReferenceWeights = logOdds ? null : weights,
            Range = l => Range(rows[l], weights),
            OtherLaw = freedom => Bound?.Law(rows.Length, Question.TwoSided, freedom),
        };
        Procedure procedure = Procedure.Of(MethodKind.MultipleContrast, Contrasts, data) with
        {
            Weights = Weighting.Kind,
            Approximation = Approximation switch
            {
                ContrastApproximation.Fisher => RankSci.Approximation.Fisher,
                ContrastApproximation.T => RankSci.Approximation.T,
                ContrastApproximation.Normal => RankSci.Approximation.Normal,
                _ => RankSci.Approximation.LogOdds,
            },
        };
        if (!Guarded || Calibration is not null || FarTailGuard.For(data) is not { } permutations)
        {
            return test.Run(data, procedure, Calibration, context);
        }

        procedure = procedure with { CalibratesFarTail = true };
        Analysis plain = test.Run(data, procedure, calibration: null, context);
        return FarTailGuard.IsSmall(plain.GlobalPValue!.Value, data.Among!) ? test.Run(data, procedure, permutations, context) : plain;
    }

    public IComparisonMethod AtLook(InterimLook look) => this with { Calibration = Calibration! with { Look = look } };

    public IComparisonMethod Bounded(LawBound bound) => this with { Bound = bound };

    public double TrueValue(Contrast row, ITruth truth, Dataset data)
    {
        double[] weights = Weighting.Resolve(data);
        double[] leads = [.. weights.Select((_, j) => weights.Select((weight, i) => weight * (truth.Probability(i, j) - 0.5)).Sum())];
        return Approximation == ContrastApproximation.LogOdds
            ? LogOdds(SideLead(row, row.Positive, leads), SideLead(row, row.Negative, leads))
            : row.Apply(leads);
    }

    /// <summary>The effect of one side of a row, less ½.</summary>
    private static double SideLead(Contrast row, int[] side, double[] leads) => side.Sum(g => Math.Abs(row.Weights[g]) * leads[g]);

    /// <summary>logit(½ + d) is 2 atanh(2d).</summary>
    private static double LogOdds(double treatment, double reference) => 2 * (Math.Atanh(2 * treatment) - Math.Atanh(2 * reference)) / LogitPerProbit;

    /// <summary>The weights of one side of a row, and zero elsewhere.</summary>
    private static double[] SideWeights(Contrast row, int[] side) => [.. row.Weights.Select((c, g) => side.Contains(g) ? Math.Abs(c) : 0)];

    private (double Least, double Most) Range(Contrast row, double[] weights)
    {
        double most = Approximation == ContrastApproximation.LogOdds
            ? LogOdds(Farthest(row.Positive), -Farthest(row.Negative))
            : RelativeEffects.Largest(row.Weights, weights);
        return (-most, most);

        double Farthest(int[] side) => Math.Min(0.5, RelativeEffects.Largest(SideWeights(row, side), weights));
    }

    private Estimates Estimate(Dataset data, double[] weights, Contrast[] rows, RunContext context)
    {
        var effects = new RelativeEffects(data, weights, Guarded, context);
        AdjustedEffects? adjusted = data.Has(BesideRole.Covariate) ? new(data, effects, weights, context) : null;
        double[] leads = adjusted?.Leads ?? effects.Leads;
        double[] values = new double[rows.Length];
        if (Approximation != ContrastApproximation.LogOdds)
        {
            for (int l = 0; l < rows.Length; l++)
            {
                values[l] = Cut(rows[l].Apply(leads), rows[l].Weights);
            }

            return effects.Estimate(values, rows, context, adjusted);
        }

        var gradients = new Contrast[rows.Length];
        for (int l = 0; l < rows.Length; l++)
        {
            Contrast row = rows[l];
            double treatment = Inside(row, row.Positive), reference = Inside(row, row.Negative);
            values[l] = LogOdds(treatment, reference);
            gradients[l] = new Contrast(row.Label, Array.ConvertAll(row.Weights, c => c / (LogitPerProbit * (0.25 - Math.Pow(c > 0 ? treatment : reference, 2)))));
        }

        return effects.Estimate(values, gradients, context, adjusted);

        // An adjustment can carry an estimate past what groups that do not overlap would give.
        double Cut(double value, double[] form)
        {
            double most = adjusted is null ? double.PositiveInfinity : RelativeEffects.Largest(form, weights);
            return Math.Clamp(value, -most, most);
        }

        // An effect reaches 0 or 1 only if the group has no weight, and lies beyond all those that have.
        double Inside(Contrast row, int[] side)
        {
            double lead = Cut(SideLead(row, side, leads), SideWeights(row, side));
            return Math.Abs(lead) < 0.5 - 1e-14 ? lead : lead + effects.Inward(SideWeights(row, side));
        }
    }
}
