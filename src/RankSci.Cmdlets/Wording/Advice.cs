namespace RankSci;

/// <summary>Puts the engine's remedies into words: what to type, and why.</summary>
internal static class Advice
{
    /// <summary>A warning or an error, followed by its remedies.</summary>
    public static string After(string text, IReadOnlyList<Remedy> remedies) => remedies.Count == 0
        ? text
        : string.Join(' ', [text, .. remedies.DistinctBy(remedy => remedy.Method).Select(Sentence)]);

    /// <summary>What runs a method, with the other options at their defaults.</summary>
    public static string Command(MethodKind method) => method switch
    {
        MethodKind.MultipleContrast => "Invoke-RankMctp",
        MethodKind.Pairwise => "Invoke-RankPairwise",
        MethodKind.SuccessiveBounds => "Get-SuccessiveBound",
        MethodKind.Bootstrap => "Get-RankBootstrapInterval",
        MethodKind.RelativeEffects => "Get-RankEffect",
        MethodKind.AnovaType or MethodKind.KruskalWallis or MethodKind.Jonckheere or MethodKind.Friedman =>
            $"Invoke-RankOmnibusTest -Method {method}",
        MethodKind.SenT or MethodKind.PairedShifts => "Get-RankShiftInterval",
        MethodKind.SenS => "Get-RankShiftInterval -Method S",
        MethodKind.Estimators => "Get-RankEstimatorInterval",
        MethodKind.MannWhitney => "Invoke-RankSumTest",
        MethodKind.LogRank => "Invoke-RankOmnibusTest",
        MethodKind.Closed or MethodKind.ClosedLogRank => "Invoke-RankStepDown",
        MethodKind.ShirleyWilliams => "Invoke-RankStepDown -Contrast Williams",
        _ => $"Invoke-RankSumTest -Method {method}",
    };

    private static string Sentence(Remedy remedy)
    {
        string merit = remedy.Merit switch
        {
            Merit.TakesTheDesign => "takes such designs",
            Merit.TakesTheOption => "runs the same test, and takes that option",
            Merit.TakesPairs => "takes groups that share their subjects",
            Merit.TakesIndependentGroups => "takes independent groups",
            Merit.TakesMoreGroups => "takes more groups",
            Merit.TakesPooledGroups => "takes such contrasts",
            Merit.TestsEachFactor => "tests each factor that -Factor names",
            Merit.TestsTrend => "tests for a trend in such designs",
            Merit.UsesIncompleteSubjects => "uses incomplete subjects too",
            Merit.AllowsUnequalSpreads => "allows unequal spreads",
            Merit.AllowsTies => "allows any number of equal values, at its defaults",
            Merit.NeedsOnlyOrder => "needs only the order of the values",
            Merit.IsSafer => "is safer here, at its defaults",
            Merit.SuitsSmallGroups => "is made for such sizes",
            Merit.HoldsStrictLevels => "holds such strict levels",
            Merit.JudgesEachPairAlone => "judges each pair by its own groups, at its defaults",
            Merit.CouldFindDifference => "could find a difference at these sizes",
            Merit.JudgesEachLevelAlone => "(the closed test) ranks each level by itself, and does not lose that power",
            Merit.SuitsCorrelatedPairs => "(the signed-rank test) works on the differences, and finds more in such pairs",
            _ => throw new ArgumentOutOfRangeException(nameof(remedy)),
        };
        return $"{Command(remedy.Method)} {merit}.";
    }
}
