using static RankSci.Checks.Thresholds;
using static RankSci.Shifts.CoarseSteps;

namespace RankSci.Checks;

/// <summary>Why a wide group misleads a method.</summary>
internal enum SpreadWeakness
{
    FewValues,
    Bootstrap,
    Permutation,
    PooledScale,
}

internal abstract record SpreadDoubt : Doubt
{
    public override string Kind => nameof(SpreadDoubt);
}

/// <param name="Other">Null where it was compared with several others.</param>
/// <param name="Ratio">Its spread over theirs; infinite where they are constant.</param>
internal sealed record WiderGroup(string Group, string? Other, double Ratio, SpreadWeakness Weakness) : SpreadDoubt;

/// <summary>A group has too few values to show whether it is wider than the larger ones.</summary>
internal sealed record HiddenSpread(string Group, int Count) : SpreadDoubt;

/// <summary>The warnings for a finding that one widely spread group may have caused.</summary>
internal static class UnequalSpread
{
    public static Remedy ContrastTest { get; } = Remedy.ContrastTest(Merit.AllowsUnequalSpreads);

    public static bool IsOverwhelming(Comparison row) => row.PValue < row.GetAnalysis().Question.Alpha / OverwhelmingMargin;

    /// <summary>
    /// A method that estimates each group's variance fails only for a tiny wide group, beside a larger one or one of four.
    /// </summary>
    public static Concern? OfRobustTest(Analysis analysis)
    {
        int[] counts = analysis.Data.Design.Counts;
        double? Threshold(int c, int[] others) => counts[c] switch
        {
            > TinyGroup => null,
            _ when counts.Max() >= OutnumberedRatio * counts[c] => SpreadRatio,
            _ => counts is [4, 4] ? LargeSpreadRatio : null,
        };
        return OfFindings(analysis, new(Threshold, SpreadWeakness.FewValues, []));
    }

    /// <summary>The bootstrap needs more values than other methods to see the spread of the smaller group.</summary>
    public static Concern? OfBootstrap(Analysis analysis)
    {
        int[] counts = analysis.Data.Design.Counts;
        double? Threshold(int c, int[] others) =>
            counts[c] < SpreadInBootstrap && counts.Max() >= OutnumberedRatio * counts[c] ? SpreadRatio : null;
        return OfFindings(analysis, new(Threshold, SpreadWeakness.Bootstrap, [ContrastTest]) { TooFew = TooFewForSpreadInBootstrap });
    }

    public static Concern? OfPermutationTest(Analysis analysis, bool jointRanks = false) =>
        OfFindings(analysis, PermutationRule(analysis.Data.Design.Counts, jointRanks));

    /// <summary>Whether a permutation test that found any of these comparisons would send the user on.</summary>
    public static bool WouldMisleadPermutation(Analysis analysis)
    {
        Rule rule = PermutationRule(analysis.Data.Design.Counts, jointRanks: false);
        return !analysis.Data.Design.IsRepeated
            && analysis.Contrasts.Any(row => Find(analysis, row.Support, rule) is { Remedies.Count: > 0 });
    }

    /// <summary>A method that pools the spread fails for any wide group, and so do its intervals where nothing is significant.</summary>
    public static Concern? OfPooledScale(Analysis analysis)
    {
        var rule = new Rule((_, _) => SpreadRatio, SpreadWeakness.PooledScale, [ContrastTest]);
        double? BeyondChance(int c, int[] others) => LargeSpreadRatio * Math.Exp(1 / Math.Sqrt(analysis.Data.Sizes[c] - 1.0));
        int[] all = [.. Enumerable.Range(0, analysis.Data.Count)];
        return OfFindings(analysis, rule) ?? Find(analysis, all, rule with { Threshold = BeyondChance });
    }

    /// <summary>A permutation test fails when the wider group is the smaller, and a little for a single pair or joint ranks.</summary>
    private static Rule PermutationRule(int[] counts, bool jointRanks)
    {
        double? Threshold(int c, int[] others) => ((double)counts[c] / others.Max(other => counts[other])) switch
        {
            <= SmallerShare => SpreadRatio,
            > 1 / SmallerShare => null,
            _ when counts.Length == 2 => jointRanks ? SpreadRatio : LargeSpreadRatio,
            _ when counts[c] <= SmallerShare * counts.Max() => SpreadRatio,
            _ => jointRanks && counts[c] > TinyGroup ? LargeSpreadRatio : null,
        };
        return new(Threshold, SpreadWeakness.Permutation, [ContrastTest]);
    }

    private static SpreadDoubt? OfFindings(Analysis analysis, Rule rule)
    {
        int[] counts = analysis.Data.Design.Counts;
        bool IsDoubtful(double p, IEnumerable<int> cells) =>
            p >= analysis.Question.Alpha / OverwhelmingMargin || cells.Min(c => counts[c]) <= TinyGroup;
        IEnumerable<int[]> findings = analysis.Comparisons
            .Where(row => row.Significant && IsDoubtful(row.PValue, row.Contrast.Support))
            .Select(row => row.Contrast.Support);
        int[] all = [.. Enumerable.Range(0, counts.Length)];
        if (analysis.Test is { Significant: true } test && IsDoubtful(test.PValue, all))
        {
            findings = [all];
        }

        return analysis.Data.Design.IsRepeated
            ? null
            : findings.Select(cells => Find(analysis, cells, rule)).OfType<SpreadDoubt>().FirstOrDefault();
    }

    /// <summary>The warning for the first of these cells that is wider than the others, or too small to tell.</summary>
    private static SpreadDoubt? Find(Analysis analysis, int[] cells, Rule rule)
    {
        (int[] counts, string[] labels) = (analysis.Data.Design.Counts, analysis.Data.Labels);
        foreach (int c in cells)
        {
            int[] others = Array.FindAll(cells, other => other != c);
            if (rule.Threshold(c, others) is not double least || Ratio(analysis, c, others) is not double ratio)
            {
                continue;
            }

            int largest = others.Max(other => counts[other]);
            if (ratio < least && counts[c] <= rule.TooFew && largest >= ImbalanceRatio * counts[c])
            {
                return new HiddenSpread(labels[c], counts[c]);
            }

            bool isHidden = least == SpreadRatio && largest >= OutnumberedRatio * counts[c] && AreOnShortScale(analysis.Data.Values);
            if (ratio >= (isHidden ? SpreadRatioInScores : least))
            {
                return new WiderGroup(labels[c], others is [int one] ? labels[one] : null, ratio, rule.Weakness) { Remedies = rule.Remedies };
            }
        }

        return null;
    }

    /// <summary>
    /// The cell's spread over that of the others. Ranks do not change under logarithms, so for them the smaller ratio counts.
    /// Null where the others lie mostly at an end of the scale, as zeros do: a wider group is then also a higher one.
    /// </summary>
    private static double? Ratio(Analysis analysis, int cell, int[] others)
    {
        double[][] values = analysis.Data.Values;
        if (Array.Exists(values, own => own.Length == 0))
        {
            return null;
        }

        double least = values.Min(own => own[0]), most = values.Max(own => own[^1]);
        bool IsEnd(double value) => (value == least && value is 0 or 1)
            || (value == most && value == analysis.Data.Levels?.Count)
            || ((value == least || value == most) && Effects.Ties.Holds(values[cell], value));
        if (!double.IsFinite(most - least) || others.Any(c => IsEnd(Sample.Quantile(values[c], 0.5))))
        {
            return null;
        }

        double On(Func<double, double> scale) => Spread([values[cell]], scale) / Spread(others.Select(c => values[c]), scale);
        return least > 0 && !AreOnShortScale(values) && analysis.Scale != EffectScale.Shift ? Math.Min(On(x => x), On(Math.Log)) : On(x => x);
    }

    /// <summary>The mean absolute deviation from the groups' medians.</summary>
    private static double Spread(IEnumerable<double[]> groups, Func<double, double> scale)
    {
        (double sum, double freedom) = (0, 0);
        foreach (double[] group in groups)
        {
            double median = scale(Sample.Quantile(group, 0.5));
            sum += group.Sum(value => Math.Abs(scale(value) - median));
            freedom += group.Length - 1;
        }

        return sum / freedom;
    }

    /// <param name="Threshold">The ratio from which a cell counts as wide beside these others; null if it never does.</param>
    private sealed record Rule(Func<int, int[], double?> Threshold, SpreadWeakness Weakness, Remedy[] Remedies)
    {
        public int TooFew { get; init; } = TooFewForSpread;
    }
}
