using RankSci.Effects;
using RankSci.StepDown;

namespace RankSci.Checks;

/// <summary>
/// Which other method a warning may point to: one that could find something, and that would not send the user back. Every method
/// points to the contrast test or to one that points only there, so asking the contrast test leaves no two that point to each other.
/// </summary>
internal static class Referrals
{
    /// <summary>Whether a closed test takes this question and this design.</summary>
    public static bool CanStepDown(Analysis analysis, ContrastChoice contrasts) =>
        new ClosedTest(analysis.Question, contrasts).Takes(analysis.Data);

    public static MethodKind ClosedKind(ContrastChoice contrasts) =>
        contrasts.Family == Family.Williams ? MethodKind.ShirleyWilliams : MethodKind.Closed;

    /// <summary>The concerns, without the remedies that would not help.</summary>
    public static List<Concern> Screened(List<Concern> concerns, Analysis analysis, IRankMethod method, RunContext context)
    {
        ContrastChoice contrasts = (method as IComparisonMethod)?.Contrasts ?? new();
        bool isSameQuestion = analysis.Effects.Count == 0 && analysis.Data.Design.Factors.All(factor => factor.Role != FactorRole.Factor);
        bool IsKept(Remedy remedy) => analysis.Data is { Blocking: null } data && !data.Has(BesideRole.Covariate)
            && Helps(remedy, analysis, contrasts, context);
        Concern Screen(Concern concern) => concern.Remedies.Count == 0 ? concern : concern with { Remedies = [.. concern.Remedies.Where(IsKept)] };
        return isSameQuestion ? concerns.ConvertAll(Screen) : concerns;
    }

    private static bool Helps(Remedy remedy, Analysis analysis, ContrastChoice contrasts, RunContext context)
    {
        Question question = analysis.Question;
        bool CanReject(IComparisonMethod other) => NoPower.MayFallShort(analysis, Attainability.Of(analysis).Sizes.Min())
            ? Attainability.CanReject(other, question, analysis.Data, context)
            : Attainability.TakesCells(other, analysis.Data);
        switch (remedy.Method)
        {
            case MethodKind.Closed or MethodKind.ShirleyWilliams:
                bool isForSafety = remedy.Merit is Merit.SuitsSmallGroups or Merit.HoldsStrictLevels;
                return !(isForSafety && UnequalSpread.WouldMisleadPermutation(analysis)) && CanReject(new ClosedTest(question, contrasts));
            case MethodKind.Pairwise:
                return CanReject(new PairwiseTest(question, contrasts));
            case MethodKind.MultipleContrast:
                var test = new MultipleContrastTest(question, contrasts);
                return CanReject(test) && !PointsBack(test, analysis, context);
            default:
                return true;
        }
    }

    /// <summary>Whether the contrast test, on the same data, would warn and point to the method of this analysis.</summary>
    private static bool PointsBack(MultipleContrastTest test, Analysis analysis, RunContext context)
    {
        MethodKind own = analysis.Procedure.Kind;
        if (own is not (MethodKind.Closed or MethodKind.ShirleyWilliams or MethodKind.Pairwise or MethodKind.SignedRank))
        {
            return false;
        }

        try
        {
            List<Concern> concerns = Review.Find(test.Analyze(analysis.Data, context), test, context);
            return concerns.SelectMany(concern => concern.Remedies).Any(remedy => remedy.Method == own);
        }
        catch (RankSciException)
        {
            // It refuses these data, which sends the user back too.
            return true;
        }
    }
}
