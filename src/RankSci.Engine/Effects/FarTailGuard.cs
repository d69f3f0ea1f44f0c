namespace RankSci.Effects;

/// <summary>
/// Across many analyses each is judged at a strict level, where the t law of small groups gives p-values several times too small.
/// The permutation law then calibrates the small ones. Whether it does depends on the design alone.
/// </summary>
internal static class FarTailGuard
{
    private const int FewestAnalyses = 5;

    /// <summary>From this many subjects in every cell on, the t law serves.</summary>
    private const int LargeGroup = 20;

    /// <summary>Analyses times permutations, where each analysis needs a law of its own: for ties, and for the dearer designs.</summary>
    private const double MostWorkWithTies = 3e6, MostWorkInDesign = 1.1e6;

    /// <summary>Two groups of 8 are enumerated however many analyses have ties.</summary>
    private const int AlwaysEnumerated = 15_000;

    /// <summary>The permutations that guard this analysis; null if it needs none, has covariates, or would take minutes.</summary>
    public static Resampling? For(Dataset data)
    {
        if (data.Among is not { Analyses: >= FewestAnalyses } among || data.Design.Counts.Min() >= LargeGroup
            || data.Has(BesideRole.Covariate))
        {
            return null;
        }

        bool isAffordable = data.Design.IsOneWay || among.Analyses * PermutationsInDesign(data, among) <= MostWorkInDesign;
        return isAffordable ? new Resampling(among.Replicates) : null;
    }

    /// <summary>A larger p-value is significant under neither rule, and Bonferroni's turns it into 1.</summary>
    public static bool IsSmall(double pValue, Multiplicity among) => pValue <= Math.Max(among.Alpha, 1.0 / among.Analyses);

    public static double MostEnumeratedWithTies(Multiplicity among) => Math.Max(AlwaysEnumerated, MostWorkWithTies / among.Analyses);

    private static double PermutationsInDesign(Dataset data, Multiplicity among)
    {
        double all = new SubjectExchange(data).Arrangements.Count;
        return all <= Calibration.MostEnumeratedInDesign ? all : among.Replicates;
    }
}
