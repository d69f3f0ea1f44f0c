namespace RankSci.Shifts;

/// <param name="Score">Null where it is the large-sample form that has no effect.</param>
internal sealed record IdleInPairs(Score? Score) : Refusal;

/// <summary>
/// Shifts within subjects: the median of the Walsh averages of the differences, and closed intervals from the inverted
/// signed-rank test, at Bonferroni's level.
/// </summary>
internal sealed record PairedShifts(Question Question, ContrastChoice Contrasts) : ShiftMethod(Question, Contrasts)
{
    public const string TiedNote =
        "Some differences are zero, or equal in size. The p-value takes the cautious side, so that it agrees with the interval. " +
        "The signed-rank test shares their ranks, and its p-value can differ.";

    public override Analysis Analyze(Dataset data, RunContext context)
    {
        if (Score != Score.Wilcoxon || LargeSample)
        {
            throw new RankSciException(Fault.InvalidParameter, new IdleInPairs(LargeSample ? null : Score));
        }

        var differences = new PairedDifferences(data, Contrasts, "A paired shift", Ratio);
        Contrast[] rows = differences.Rows;
        int subjects = differences.Tables.Max(table => table.Count);
        var findings = new Finding[rows.Length];
        ChosenLaw? law = null;
        context.For(rows.Length, parallel: false, l =>
        {
            double[] sorted = differences.Sorted(l);
            law = SignFlips.Law([.. sorted.Select((_, k) => 2 * (k + 1))], Question.TwoSided, subjects, Law, context);
            findings[l] = Invert(sorted, rows[l].Size, law.Law, rows.Length);
        });

        bool oneLaw = differences.Tables.All(table => table.Count == differences.Tables[0].Count);
        double? critical = oneLaw ? law!.Law.Critical(Question.Alpha / rows.Length) : null;
        Procedure procedure = Procedure.Of(MethodKind.PairedShifts, Contrasts, data).With(law!) with
        {
            Adjustment = rows.Length > 1 ? Adjustment.Bonferroni : null,
            IsRatio = Ratio,
        };
        var analysis = new Analysis(data, Question, differences.Units.Effect, procedure)
        {
            CriticalValue = critical,
            AttainedLevel = rows.Length == 1 ? law!.Attained(critical!.Value) : null,
        };
        return Complete(analysis, differences.Units, rows, findings).Warn(SubjectTable.LeftOutOf(differences.Tables));
    }

    private Finding Invert(double[] sorted, double size, INullLaw law, int comparisons)
    {
        var averages = new WalshAverages(sorted);
        double deviation = averages.Deviation;

        // An average of zero counts toward the null hypothesis, as it does in a closed interval.
        double above = (averages.Count - 2 * averages.CountUpTo(0)) / deviation;
        double below = (averages.Count - 2 * averages.CountUpTo(-double.Epsilon)) / deviation;
        double statistic = Question.Alternative switch
        {
            Alternative.Greater => above,
            Alternative.Less => below,
            _ => Math.Max(above, Math.Min(below, 0)),
        };
        double p = Math.Min(1, comparisons * law.Tail(Question.Orient(statistic)));

        double critical = law.Critical(Question.Alpha / comparisons);
        long accepted = averages.Accepted(critical);
        long observed = (long)Math.Round((averages.Count + Question.Orient(statistic) * deviation) / 2);
        accepted = Question.Rejects(p) ? Math.Min(accepted, observed - 1) : Math.Max(accepted, observed);

        double lower = averages.Select(averages.Count - accepted);
        double upper = averages.Select(accepted + 1);
        bool tied = sorted.Select(Math.Abs).Append(0).Distinct().Count() <= sorted.Length;
        return new Finding(size * averages.Median, size * lower, size * upper, statistic, p)
        {
            Subjects = sorted.Length,
            Note = tied ? TiedNote : null,
            Advice = tied ? RowAdvice.TiedDifferences : null,
        };
    }
}
