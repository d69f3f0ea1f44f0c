using RankSci.Effects;
using RankSci.StepDown;

namespace RankSci.Checks;

/// <summary>The warning for groups that are too small for anything to be significant, with the size that would do.</summary>
internal static class NoPower
{
    public const string Kind = "no power";

    /// <summary>The search for a size that would do goes this far beyond the present one.</summary>
    private const int MostAdded = 40;

    /// <summary>With more cells than this, that search does without calibration.</summary>
    private const int MostCellsCalibrated = 8;

    /// <summary>The replicates that are advised put this many beyond the critical value.</summary>
    private const int ReplicatesInTail = 10;

    public static void Warn(Analysis analysis, IRankMethod method, RunContext context)
    {
        bool explained = analysis.Notices.Any(notice => notice.Kind == LowFreedom.Kind);
        if (analysis.Effects.Count > 0 || analysis.AnySignificant || explained)
        {
            return;
        }

        var design = Attainability.Of(analysis);
        if (!TooFewReplicates(analysis, analysis.Question.Alpha) && !MayFallShort(analysis, design.Sizes.Min()))
        {
            return;
        }

        string key = Invariant($"no power {analysis.Procedure.Kind} {analysis.Replicates} {design.Key}");
        if (context.Cached(key, () => Tuple.Create(Explain(analysis, design, method, context))).Item1 is { } notice)
        {
            analysis.Withdraw("infinite limits", SmallGroups.Kind, SurvivalReviews.FewEventsKind).Warn(notice);
        }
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
    private static Notice? Explain(Analysis analysis, Attainability design, IRankMethod method, RunContext context)
    {
        double alpha = analysis.Question.Alpha;
        if (TooFewReplicates(analysis, alpha))
        {
            double advised = Math.Pow(10, Math.Ceiling(Math.Log10(ReplicatesInTail / alpha)));
            string fault = TooFewReplicates(analysis, design.Alpha) ? "No outcome could be significant" : "An effect could be missed";
            return new(
                Kind,
                Invariant($"{fault}: {analysis.Replicates:N0} replicates give no p-value as small as {alpha:G2}. ") +
                Invariant($"Run it again with -Replicates {advised:F0}."));
        }

        if (design.IsAttainedBy(method, context))
        {
            return OfStepUp(analysis, design, method, context);
        }

        return new(
            Kind,
            $"With {Given(design)} in a group no outcome could be significant, not even groups that do not overlap, " +
            $"so this result does not show that the groups are alike. {Needed(design, method, context)}")
        {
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
    private static Notice? OfStepUp(Analysis analysis, Attainability design, IRankMethod method, RunContext context)
    {
        if (analysis.Data.Among is not { Rule: Across.BenjaminiHochberg } among)
        {
            return null;
        }

        Attainability present = design with { Alpha = analysis.Question.Alpha };
        return present.IsAttainedBy(method, context)
            ? null
            : new(
                Kind,
                Invariant($"With {Given(design)} in a group, an effect can be found only if more of the {among.Analyses:N0} analyses ") +
                $"show one. A few real effects would be missed, however large. {Needed(present, method, context)}");
    }

    private static string Given(Attainability design) => Wording.Sizes(design.Sizes, design.Data.Design);

    private static string Needed(Attainability design, IRankMethod method, RunContext context)
    {
        IRankMethod quick = design.Data.Count > MostCellsCalibrated ? (method as IComparisonMethod)?.Uncalibrated ?? method : method;
        int enough = Enumerable.Range(design.Sizes.Min() + 1, MostAdded)
            .FirstOrDefault(n => design.FilledTo(n).IsAttainedBy(quick, context));
        return enough > 0 ? Invariant($"It takes at least {enough} in each group.") : "It takes many more.";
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
