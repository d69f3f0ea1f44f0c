using RankSci.Contrasts;
using RankSci.Distributions;

namespace RankSci.Output;

/// <summary>The words of a methods paragraph that depend on the method alone.</summary>
internal static class MethodNames
{
    /// <summary>What a reader must know of the method to understand its result, if anything.</summary>
    public static Statement? Principle(Procedure procedure) => procedure.Kind switch
    {
        MethodKind.ShirleyWilliams or MethodKind.ClosedLogRank when procedure.IsOrdered => new(
            Topic.Inference,
            "the effect was assumed not to fall as the dose rises, and a dose was significant only if every higher dose was too",
            "the effect was assumed not to fall as the dose rises"),
        _ when procedure.Adjustment == Adjustment.Closure => new(
            Topic.Inference,
            "in a closed test, a comparison is significant only if every wider hypothesis that contains it is rejected too",
            "")
        { IsGeneral = true },
        MethodKind.SignedRank => new(Topic.Inference, "differences of zero were left out"),
        MethodKind.Estimators =>
            new(Topic.Inference, procedure.JointRanks ? "all groups were ranked together" : "each pair of groups was ranked on its own"),
        MethodKind.SenT when procedure.AdjustedEstimates =>
            new(Topic.Inference, "the estimates were made consistent with one another by Lehmann's adjustment"),
        _ => null,
    };

    /// <summary>What was compared with what: a clause that can go on with "by" and the method.</summary>
    /// <param name="namesTwo">False where other analyses have more groups, and one clause is to serve them all.</param>
    public static string Question(Description description, bool namesTwo)
    {
        Procedure procedure = description.Procedure;
        IReadOnlyList<string> groups = description.Design.Groups;
        string Named(string group) => Description.LevelName(description.Design.Factors[0].Name, group);
        string control = procedure.Control is { } label ? $"the control ({Named(label)})" : "the control";
        string[] factors = [.. description.Design.Factors.Select(factor => factor.Name)];
        bool isWhole = description.Run is not null;
        string order = isWhole ? $", {Prose.Order([.. groups.OrderBy(group => group != procedure.Control)])}," : "";
        return procedure.Family switch
        {
            _ when procedure.HasUserContrasts => "contrasts of the groups, with weights that the authors chose, were tested",
            _ when procedure.Kind == MethodKind.Jonckheere => $"a trend over the groups{order} was tested",
            _ when procedure is { Kind: MethodKind.ShirleyWilliams or MethodKind.ClosedLogRank, IsOrdered: true } =>
                $"each dose{order} was compared with {control}",
            _ when procedure.Kind == MethodKind.SuccessiveBounds => $"each group{order} was compared with the one before it",
            null when procedure.Kind == MethodKind.AnovaType && factors.Length > 1 =>
                $"the effects of {Sentences.And(factors)}, and their interaction{(factors.Length > 2 ? "s" : "")}, were tested",
            _ when isWhole && groups.Count == 2 && (namesTwo || procedure.Family is not (Family.Dunnett or Family.Tukey)) =>
                $"the two groups ({Named(groups[0])} and {Named(groups[1])}) were compared",
            null => "all groups were compared at once",
            Family.Tukey => "all pairs of groups were compared",
            Family.Dunnett => $"each group was compared with {control}",
            Family.Successive => $"each group{order} was compared with the one before it",
            Family.Average => "each group was compared with the mean of the others",
            Family.WeightedAverage => "each group was compared with the others pooled",
            Family.GrandMean => "each group was compared with all groups pooled",
            Family.Changepoint => $"the groups{order} were split at each step, and the two sides compared",
            Family.Williams => $"the doses{order} were pooled from the highest down, and each pool compared with {control}",
            Family.McDermott => $"each group{order} was compared with all before it pooled",
            Family.Marcus => $"pools of the last and of the first groups{order} were compared",
            _ => $"the doses{order} were pooled from each possible peak down, and each pool compared with {control}",
        };
    }

    /// <summary>How the p-values of one analysis allow for their number.</summary>
    /// <param name="family">Such as "all three comparisons".</param>
    public static string Multiplicity(Adjustment adjustment, string family) => adjustment switch
    {
        Adjustment.None => "the p-values were not adjusted for the number of comparisons",
        Adjustment.Holm => $"the p-values were adjusted for {family} by Holm's method",
        Adjustment.Bonferroni => $"the p-values were adjusted for {family} by Bonferroni's method",
        Adjustment.BenjaminiHochberg =>
            $"the p-values were adjusted for {family} by the method of Benjamini and Hochberg, which controls the false discovery rate",
        Adjustment.Scheffe => $"the p-values were adjusted for {family}, and for any other contrast, by Scheffé's method",
        Adjustment.ChenWang => $"the p-values were adjusted for {family} by the bound of Chen and Wang",
        Adjustment.LeeSpurrier => $"the p-values were adjusted for {family} by the bound of Lee and Spurrier",
        _ => $"the p-values were adjusted for {family}, which controls the familywise error rate",
    };

    /// <summary>Where the p-values came from, to follow "from"; null if there are none.</summary>
    /// <param name="laws">The ways to the permutation laws, in this analysis and in its like.</param>
    public static string? Law(Procedure procedure, LawKinds laws)
    {
        string drawn = Invariant($"{procedure.Resampling?.Replicates:N0} random permutations");

        // The name of Fisher's z would read as his exact test.
        string? approximation = procedure.Approximation switch
        {
            Approximation.Fisher => "a t approximation after a z transformation",
            Approximation.T => "a t approximation",
            Approximation.Normal => "a normal approximation",
            Approximation.LogOdds => "a t approximation on the log odds scale",
            Approximation.Logit => "an approximation on the logit scale",
            Approximation.Probit => "an approximation on the probit scale",
            _ => null,
        };
        string? If(LawKinds kinds, string words) => (laws & kinds) != 0 ? words : null;
        string?[] ways =
        [
            If(LawKinds.Exact, "the exact permutation distribution"),
            If(LawKinds.MonteCarlo, drawn),
            If(LawKinds.Asymptotic | LawKinds.LargeSample, "a large-sample approximation"),
        ];
        string[] taken = [.. ways.OfType<string>()];
        return procedure.Kind switch
        {
            MethodKind.RelativeEffects => null,
            MethodKind.Bootstrap => Invariant($"{procedure.Resampling?.Replicates:N0} bootstrap samples"),
            MethodKind.AnovaType => "an F approximation",
            _ when approximation is not null && laws != LawKinds.None =>
                $"{approximation} or from {(laws == LawKinds.Exact ? "all permutations" : drawn)} of the data, whichever gave the larger",
            _ when procedure.CalibratesFarTail => $"{approximation} or, for small ones, from permutations if those gave a larger one",
            _ when approximation is not null => approximation,
            _ => taken switch
            {
                [] => null,
                [string only] => only,
                _ => $"{taken[0]} or, where that was not feasible, {string.Join(" or ", taken[1..])}",
            },
        };
    }
}
