using RankSci.Effects;
using RankSci.Shifts;
using RankSci.StepDown;

namespace RankSci.Checks;

/// <summary>The analysis could not have found an effect, beside which it does not matter that its groups are small in other ways.</summary>
internal abstract record LackOfPower : Concern
{
    public override string Kind => nameof(LackOfPower);

    public override bool Supersedes(Concern other) => other is SmallGroupDoubt or FewEvents or InfiniteLimits;
}

/// <param name="IsHopeless">False where the level can still rise with the findings of other analyses.</param>
internal sealed record ReplicatesCannotReject(int Replicates, double Alpha, double Advised, bool IsHopeless) : LackOfPower;

/// <param name="Enough">The size of each group that would do; null if none near the present one would.</param>
internal sealed record SizesCannotReject(SizeRange Sizes, int? Enough) : LackOfPower
{
    /// <summary>True where the closed test could reject at these sizes if it broke its ties.</summary>
    public bool BrokenTiesWouldDo { get; init; }
}

/// <summary>Across analyses, the step-up rule can find many effects at these sizes, but not one.</summary>
internal sealed record SizesNeedMoreFindings(SizeRange Sizes, int Analyses, int? Enough) : LackOfPower;

/// <summary>The warning for groups that are too small for anything to be significant, with the size that would do.</summary>
internal static class NoPower
{
    /// <summary>The search for a size that would do goes this far beyond the present one.</summary>
    private const int MostAdded = 40;

    /// <summary>With more cells than this, that search does without calibration.</summary>
    private const int MostCellsCalibrated = 8;

    /// <summary>The replicates that are advised put this many beyond the critical value.</summary>
    private const int ReplicatesInTail = 10;

    public static Concern? Find(Analysis analysis, IRankMethod method, RunContext context)
    {
        if (analysis.Effects.Count > 0 || analysis.AnySignificant)
        {
            return null;
        }

        var design = Attainability.Of(analysis);
        if (!TooFewReplicates(analysis, analysis.Question.Alpha) && !MayFallShort(analysis, design.Sizes.Min()))
        {
            return null;
        }

        string key = Invariant($"no power {analysis.Procedure.Kind} {analysis.Replicates} {design.Key}");
        return context.Cached(key, () => Tuple.Create(Explain(analysis, design, method, context))).Item1;
    }

    /// <summary>False where groups of n surely attain the level, whatever the method.</summary>
    public static bool MayFallShort(Analysis analysis, double n)
    {
        double largestStatistic = analysis.Data.Design.IsRepeated || analysis.Data.Blocking is not null
            ? Math.Sqrt(n)
            : Math.Sqrt(3 * n * n / (2 * n + 1));
        double critical = Tails.NormalQuantile(analysis.Question.Alpha / (2 * Math.Max(1, analysis.Comparisons.Count)));
        return largestStatistic < Thresholds.SurelyAttained * critical;
    }

    private static bool TooFewReplicates(Analysis analysis, double alpha) => (analysis.Replicates + 1) * alpha < 1;

    /// <summary>The warning; null if some outcome is significant.</summary>
    private static Concern? Explain(Analysis analysis, Attainability design, IRankMethod method, RunContext context)
    {
        double alpha = analysis.Question.Alpha;
        if (TooFewReplicates(analysis, alpha))
        {
            double advised = Math.Pow(10, Math.Ceiling(Math.Log10(ReplicatesInTail / alpha)));
            return new ReplicatesCannotReject(analysis.Replicates!.Value, alpha, advised, TooFewReplicates(analysis, design.Alpha));
        }

        if (design.IsAttainedBy(method, context))
        {
            return OfStepUp(analysis, design, method, context);
        }

        return new SizesCannotReject(Given(design), Needed(design, method, context))
        {
            BrokenTiesWouldDo = method is ClosedTest { Contrasts.Family: Family.Tukey, BreaksTies: false } closed
                && Attainability.CanReject(closed with { BreaksTies = true }, analysis.Question, analysis.Data, context),
            Remedies =
            [
                .. Others(analysis, method)
                    .Where(other => Attainability.CanReject(other.Method, analysis.Question, analysis.Data, context))
                    .Take(1)
                    .Select(other => new Remedy(other.Kind, Merit.CouldFindDifference)),
            ],
        };
    }

    /// <summary>The step-up rule's level rises with the findings, so small groups may find many effects but not one.</summary>
    private static SizesNeedMoreFindings? OfStepUp(Analysis analysis, Attainability design, IRankMethod method, RunContext context)
    {
        if (analysis.Data.Among is not { Rule: Across.BenjaminiHochberg } among)
        {
            return null;
        }

        Attainability present = design with { Alpha = analysis.Question.Alpha };
        return present.IsAttainedBy(method, context) ? null : new(Given(design), among.Analyses, Needed(present, method, context));
    }

    private static SizeRange Given(Attainability design) => SizeRange.Of(design.Sizes, design.Data.Design);

    private static int? Needed(Attainability design, IRankMethod method, RunContext context)
    {
        IRankMethod quick = design.Data.Count > MostCellsCalibrated ? (method as IComparisonMethod)?.Uncalibrated ?? method : method;
        int enough = Enumerable.Range(design.Sizes.Min() + 1, MostAdded)
            .FirstOrDefault(n => design.FilledTo(n).IsAttainedBy(quick, context));
        return enough > 0 ? enough : null;
    }

    private static IEnumerable<(MethodKind Kind, IComparisonMethod Method)> Others(Analysis analysis, IRankMethod method)
    {
        if (method is not IComparisonMethod { Contrasts: { } contrasts } || analysis.Data.Outcome == OutcomeKind.TimeToEvent
            || analysis.Procedure.IsYesNo)
        {
            yield break;
        }

        if (method is not ClosedTest && Referrals.CanStepDown(analysis, contrasts))
        {
            yield return (Referrals.ClosedKind(contrasts), new ClosedTest(analysis.Question, contrasts));
        }

        if (method is not MultipleContrastTest && analysis.Data.Blocking is null)
        {
            yield return (MethodKind.MultipleContrast, new MultipleContrastTest(analysis.Question, contrasts));
        }
    }
}
