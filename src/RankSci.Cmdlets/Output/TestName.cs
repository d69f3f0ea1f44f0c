namespace RankSci.Output;

/// <summary>What a paper calls a method, in its methods, tables and legends.</summary>
internal static class TestName
{
    /// <summary>What follows "The groups were compared by".</summary>
    public static string Of(Description description) => description.Procedure.Kind switch
    {
        _ when description.Named is NamedTest named => Of(named, IsClosed(description)),
        MethodKind.MultipleContrast => "a rank-based multiple contrast test",
        MethodKind.Pairwise => "a rank test that ranks each pair of groups on its own and allows unequal spreads",
        MethodKind.SuccessiveBounds => "rank-based simultaneous confidence bounds",
        MethodKind.Bootstrap => "rank-based simultaneous bootstrap intervals",
        MethodKind.AnovaType => "a rank-based ANOVA-type test",
        MethodKind.Steel => "Steel's rank-sum test",
        MethodKind.Jonckheere => "Jonckheere's test",
        MethodKind.Friedman or MethodKind.Dunn or MethodKind.Conover or MethodKind.Nemenyi => $"{description.Procedure.Kind}'s test",
        MethodKind.SignedRank => "Wilcoxon's signed-rank test",
        MethodKind.SenT => "Sen's T method, which gives rank-based intervals for shifts",
        MethodKind.SenS => "Sen's S method, which gives a rank-based confidence region for shifts",
        MethodKind.PairedShifts => "Hodges-Lehmann estimates with signed-rank intervals",
        MethodKind.Estimators => "Shiraishi's rank-based estimates of shifts",
        MethodKind.Closed => "a closed rank test",
        MethodKind.LogRank or MethodKind.ClosedLogRank => IsClosed(description) ? "a closed log-rank test" : "the log-rank test",
        MethodKind.ShirleyWilliams => "the Shirley-Williams test",
        MethodKind.Means => "a multiple contrast test of means that allows unequal variances",
        MethodKind kind => $"the {Description.Title(kind)}",
    };

    /// <summary>The name alone, for a legend or the note under a table.</summary>
    public static string Short(Description description) => description.Procedure.Kind switch
    {
        MethodKind.Pairwise => "the pairwise Behrens-Fisher test",
        MethodKind.SenT or MethodKind.SenS => Description.Title(description.Procedure.Kind),
        MethodKind.RelativeEffects => "relative effects",
        _ => Of(description),
    };

    /// <summary>A row's method without the name of Fisher's z, which would read as his exact test.</summary>
    public static string ForReaders(string method) =>
        method.Replace("Fisher approximation", "t approximation on the z scale", StringComparison.Ordinal);

    /// <summary>Two groups leave nothing to close.</summary>
    private static bool IsClosed(Description description) =>
        description.Procedure.Adjustment == Adjustment.Closure && description.Design.Groups.Count > 2;

    private static string Of(NamedTest test, bool isClosed) => test switch
    {
        NamedTest.VanElteren => isClosed ? "van Elteren's test in a closed procedure" : "van Elteren's test",
        NamedTest.StratifiedLogRank => isClosed ? "a closed stratified log-rank test" : "the stratified log-rank test",
        NamedTest.Fisher => isClosed ? "Fisher's exact test in a closed procedure" : "Fisher's exact test",
        NamedTest.MantelHaenszel => isClosed ? "a closed Mantel-Haenszel test" : "the Mantel-Haenszel test",
        NamedTest.McNemar => "McNemar's test",
        NamedTest.Cochran => "Cochran's and McNemar's tests in a closed procedure",
        _ => "a closed permutation test of the incidences",
    };
}
