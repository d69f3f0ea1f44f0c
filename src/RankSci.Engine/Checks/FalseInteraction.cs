namespace RankSci.Checks;

/// <param name="IsWhole">False where only some of the interactions that were found are gone.</param>
/// <param name="Start">The time and its first level, where changes from that would answer the question.</param>
internal sealed record VanishingInteraction(bool IsWhole, (string Time, string Level)? Start) : Doubt;

/// <summary>
/// Relative effects lie between 0 and 1, so they bend courses that are parallel in the data's units. An interaction that is gone once
/// the additive main effects are taken out may be no more than that.
/// </summary>
internal static class FalseInteraction
{
    /// <summary>A cell's centre is its mean without this share of the values at each end.</summary>
    private const double Trimmed = 0.2;

    public static Concern? Find(Analysis analysis, IRankMethod method, RunContext context)
    {
        Dataset data = analysis.Data;
        double[] before = Interactions(analysis);
        int[] found = [.. Enumerable.Range(0, before.Length).Where(k => analysis.Question.Rejects(before[k]))];
        if (found.Length == 0 || !IsMeasured(data))
        {
            return null;
        }

        IRankMethod quick = (method as IComparisonMethod)?.Uncalibrated ?? method;
        double[] after = Interactions(quick.Analyze(Aligned(data), context));
        bool allGone = !found.Any(k => analysis.Question.Rejects(after[k]));
        if (!allGone && !found.Any(k => after[k] > Thresholds.VanishedPValue))
        {
            return null;
        }

        return new VanishingInteraction(allGone, Start(data)) { Remedies = analysis.Tests.Count > 0 ? [DesignRules.ContrastTest] : [] };
    }

    /// <summary>The p-values of the interactions. The terms of an omnibus test begin with one main effect for each factor.</summary>
    private static double[] Interactions(Analysis analysis) =>
    [
        .. analysis.Comparisons.Where(row => row.Contrast.IsInteraction).Select(row => row.PValue),
        .. analysis.Tests.Skip(analysis.Data.Design.Factors.Count).Select(test => test.PValue),
    ];

    private static bool IsMeasured(Dataset data) => data.Levels is null
        && data.Course?.Bounds is null
        && Array.TrueForAll(data.Values, cell => double.IsFinite(cell[0]) && double.IsFinite(cell[^1]));

    private static (string, string)? Start(Dataset data)
    {
        Design design = data.Design;
        int[] within = [.. Enumerable.Range(1, design.Factors.Count - 1).Where(design.IsWithin)];
        if (within.Length == 0 || data.Course?.Outline.Baseline is not null)
        {
            return null;
        }

        Factor time = within.Select(f => design.Factors[f]).MaxBy(factor => (factor.IsNamedAsTime, factor.Numbers is not null))!;
        string first = time.Levels[time.Numbers is { } numbers ? Array.IndexOf(numbers, numbers.Min()) : 0];
        return (time.Name, first);
    }

    /// <summary>The data less each factor's main effect, with all cells weighing the same.</summary>
    private static Dataset Aligned(Dataset data)
    {
        Design design = data.Design;
        double[] centres = Array.ConvertAll(data.Values, TrimmedMean);
        double LevelMean(int cell, int factor) => centres.Where((_, c) => design.Level(c, factor) == design.Level(cell, factor)).Average();
        Sample Align(Sample cell, int c)
        {
            double mainEffects = Enumerable.Range(0, design.Factors.Count).Sum(factor => LevelMean(c, factor));
            return Sample.OfSorted(cell.Label, Array.ConvertAll(cell.Values, value => value - mainEffects), cell.Subjects);
        }

        return new Dataset([.. data.Groups.Select(Align)], factors: design.Factors) { CaseSensitive = data.CaseSensitive };
    }

    private static double TrimmedMean(double[] sorted)
    {
        int cut = (int)(Trimmed * sorted.Length);
        return sorted[cut..^cut].Average();
    }
}
