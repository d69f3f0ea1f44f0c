namespace RankSci.Output;

/// <summary>The sources of the estimates and intervals that stand beside a test.</summary>
internal static class EstimateSources
{
    public const string PenalisedCox =
        "Heinze G, Schemper M (2001). A solution to the problem of monotone likelihood in Cox regression. Biometrics 57, 114-119.";

    /// <summary>Null where the rows have neither hazard ratios nor proportions.</summary>
    public static string? Of(Panel panel) => panel switch
    {
        { HasHazardRatios: true } => PenalisedCox,
        { Differences: { IsYesNo: true, HasShifts: true }, Description: { } description } => OfProportions(description),
        _ => null,
    };

    /// <summary>The same for the note under a table; empty if there is nothing to say.</summary>
    public static string Note(Panel panel) => Of(panel) switch
    {
        null => "",
        PenalisedCox => $"Hazard ratios are from Cox's model with Firth's penalty ({Sentences.Cited(PenalisedCox)}).",
        string source => $"Intervals are score intervals ({Sentences.Cited(source)}).",
    };

    private static string OfProportions(Description description) => (description.Design, description.Procedure.IsRatio) switch
    {
        ({ Blocks: not null }, _) =>
            "Miettinen O, Nurminen M (1985). Comparative analysis of two rates. Statistics in Medicine 4, 213-226.",
        ({ Factors: [{ IsWithin: true }, ..] }, false) =>
            "Tango T (1998). Equivalence test and confidence interval for the difference in proportions for the paired-sample design. " +
            "Statistics in Medicine 17, 891-908.",
        ({ Factors: [{ IsWithin: true }, ..] }, true) =>
            "Tang NS, Tang ML, Chan ISF (2003). On tests of equivalence via non-unity relative risk for matched-pair design. " +
            "Statistics in Medicine 22, 1217-1233.",
        (_, false) =>
            "Newcombe RG (1998). Interval estimation for the difference between independent proportions: comparison of eleven " +
            "methods. Statistics in Medicine 17, 873-890.",
        (_, true) => "Koopman PAR (1984). Confidence intervals for the ratio of two binomial proportions. Biometrics 40, 513-517.",
    };
}
