namespace RankSci.Shifts;

/// <summary>More than half of the values equal their group's centre.</summary>
/// <param name="SetsBandwidth">True where the bandwidth had to come from another measure of spread.</param>
internal sealed record TiedResiduals(bool SetsBandwidth) : Doubt;

/// <summary>Simultaneous intervals from R-estimators (Shiraishi 2007).</summary>
internal sealed record EstimatorIntervals(Question Question, ContrastChoice Contrasts) : IComparisonMethod
{
    /// <summary>The paper's b, which is for errors of variance one.</summary>
    private const double Deviations = 6;

    /// <summary>One over the upper quartile of the normal law.</summary>
    private const double DeviationPerMad = 1.482602218505602;

    public Score Score { get; init; }

    public bool Joint { get; init; }

    /// <summary>True for the paper's normal law, false for t with N - k degrees of freedom.</summary>
    public bool Normal { get; init; }

    public bool Scheffe { get; init; }

    /// <summary>The paper's b in the units of the data; null to follow their scale.</summary>
    public double? Bandwidth { get; init; }

    /// <summary>d̂ of section 4: how fast a group's score sum falls as it is moved by b/√N to either side.</summary>
    public static double Slope(double[][] residuals, Scores scores, double bandwidth, double noise, RunContext context)
    {
        double total = scores.Values.Length, step = bandwidth / Math.Sqrt(total);
        double[] parts = new double[residuals.Length];
        context.For(parts.Length, total * parts.Length > 100_000, g =>
        {
            var pair = new PairShift(Placements.Pool([.. residuals[..g], .. residuals[(g + 1)..]]), residuals[g], scores, context.Token);
            double Sum(double shift) => (pair.Below(shift - noise) + pair.Above(shift + noise)) / 2 * scores.Deviation(residuals[g].Length);
            parts[g] = (Sum(-step) - Sum(step)) / Math.Sqrt(total) / (2 * bandwidth * (1 - residuals[g].Length / total));
        });
        return parts.Sum();
    }

    public Analysis Analyze(Dataset data, RunContext context)
    {
        data.RequireIndependent("Shiraishi's method", new(MethodKind.PairedShifts, Merit.TakesPairs));
        var shifts = new ShiftData(data);
        Contrast[] rows = Contrasts.Rows(data, context);
        Scores scores = Scores.Of(Score, data.Total, context);
        double[] locations = Locations(data, shifts, context);
        double[][] residuals = JointRanks.Residuals(shifts.Groups, locations);
        (double deviation, bool fallback) = Deviation(residuals, shifts.Noise);
        double bandwidth = Bandwidth * shifts.Scale ?? Deviations * deviation;
        double slope = Slope(residuals, scores, bandwidth, shifts.Noise, context);
        if (!(slope > 0))
        {
            throw new RankSciException(
                Bandwidth is null ? Fault.TooManyTies : Fault.InvalidParameter,
                Invariant($"No two groups have values within reach of the bandwidth {bandwidth / shifts.Scale:G4}, so the standard error is unknown."),
                Cure.WiderBandwidth)
            {
                Remedies = [Remedy.ContrastTest(Merit.AllowsTies)],
            };
        }

        double freedom = Normal ? double.PositiveInfinity : data.Total - data.Count;
        INullLaw law = Scheffe ? Tails.Scheffe(data.Count - 1, freedom) : MaximumLaw.OfDesign(rows, data.Sizes, Question.TwoSided, freedom, context);
        double critical = law.Critical(Question.Alpha), scale = Math.Sqrt(scores.Variance) / slope / shifts.Scale;
        Covariance covariance = Covariance.OfContrasts(rows, Array.ConvertAll(data.Sizes, n => scale * scale / n));
        string? note = fallback ? "Most values equal their group's centre, so the standard error is doubtful." : null;
        RowAdvice? advice = fallback ? RowAdvice.TiedResiduals : null;
        Finding Found(Contrast row, int l) =>
            Finding.Symmetric(shifts.Apply(row, locations) / shifts.Scale, covariance.StandardErrors[l], law, critical, Question);
        Finding[] findings = [.. rows.Select((row, l) => Found(row, l) with { Note = note, Advice = advice })];

        // KW of section 6.
        double centre = locations.Select((location, g) => data.Sizes[g] * location).Sum() / data.Total;
        double spread = locations.Select((location, g) => data.Sizes[g] * Math.Pow((location - centre) / shifts.Scale / scale, 2)).Sum();
        Procedure procedure = Procedure.Of(MethodKind.Estimators, Contrasts, data) with
        {
            JointRanks = Joint,
            Score = Score,
            Approximation = Normal ? Approximation.Normal : Approximation.T,
            Adjustment = Scheffe ? Adjustment.Scheffe : Adjustment.Maximum,
        };
        var analysis = new Analysis(data, Question, EffectScale.Shift, procedure)
        {
            CriticalValue = critical,
            DegreesOfFreedom = Normal ? null : freedom,
            IntegrationError = law.IntegrationError,
            Bandwidth = Bandwidth ?? bandwidth / shifts.Scale,
            Joint = covariance,
            GlobalStatistic = Scheffe ? spread : null,
            GlobalPValue = Scheffe ? Math.Max(law.Tail(Math.Sqrt(spread)), Finding.SmallestPValue) : null,
        };
        Concern tied = new TiedResiduals(Bandwidth is null) { Remedies = [Remedy.ContrastTest(Merit.AllowsTies)] };
        return analysis.With(rows, findings).Warn(fallback ? tied : null);
    }

    public double TrueValue(Contrast row, ITruth truth, Dataset data) => ShiftMethod.TrueShift(row, truth);

    /// <summary>The estimates of τ, in the units of <paramref name="shifts"/> and up to a common constant.</summary>
    public double[] Locations(Dataset data, ShiftData shifts, RunContext context)
    {
        (int, int)[] pairs = [.. Enumerable.Range(0, data.Count).SelectMany(j => Enumerable.Range(0, j).Select(i => (i, j)))];
        double[] pairwise = ShiftData.Locations(pairs, shifts.ForPairs(pairs, Score, context, (pair, _) => pair.Estimate()), data.Sizes);
        return Joint ? JointRanks.Estimate(shifts, pairwise, Scores.Of(Score, data.Total, context), context.Token) : pairwise;
    }

    /// <summary>A robust standard deviation of the residuals, and whether the median absolute deviation had to be replaced.</summary>
    private static (double Deviation, bool Fallback) Deviation(double[][] residuals, double noise)
    {
        double[] all = Placements.Pool(residuals);
        double median = Sample.Quantile(all, 0.5);
        int below = Placements.CountBelow(all, median);
        double[] distances = Placements.Pool([[.. all[..below].Select(value => median - value).Reverse()], [.. all[below..].Select(value => value - median)]]);
        if (distances[^1] <= noise)
        {
            throw new RankSciException(Fault.TooManyTies, "The values do not vary within any group, so a shift has no standard error.")
            {
                Remedies = [Remedy.ContrastTest(Merit.AllowsTies)],
            };
        }

        double mad = Sample.Quantile(distances, 0.5);
        return mad > noise ? (DeviationPerMad * mad, false) : (Math.Sqrt(Math.PI / 2) * distances.Average(), true);
    }
}
