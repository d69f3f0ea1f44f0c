namespace RankSci.Output;

/// <summary>What was done, in sentences that can go into a paper.</summary>
internal static class MethodsParagraph
{
    public static string Of(Panel panel)
    {
        Analysis? analysis = panel.Analysis;
        ResultRow? row = panel.Rows.FirstOrDefault();
        string? adjustment = row?.Significant is null || analysis?.Comparisons.Count == 1 ? null
            : panel.Method.EndsWith("not adjusted", StringComparison.Ordinal) ? "The p-values are not adjusted for multiple comparisons."
            : "The p-values are adjusted for the comparisons of this analysis, and not across responses or strata.";
        string?[] sentences =
        [
            $"Method: {panel.Method}; {panel.Terms}.",
            Meaning(row?.Effect),
            adjustment,
            row?.CriticalValue is double critical ? $"The critical value was {Formats.Number(critical)}{(row.DegreesOfFreedom is double freedom ? $", with {Formats.Number(freedom)} degrees of freedom" : "")}." : null,
            analysis?.AttainedLevel is double attained ? $"The level attained was {Formats.Percent(Math.Round(attained, 4))}." : null,
            analysis?.AdjustedLevel is double single ? $"Each single interval had the level {Formats.Percent(Math.Round(single, 5))}." : null,
            analysis?.Bandwidth is double bandwidth ? $"The bandwidth was {Formats.Number(bandwidth)}." : null,
            row is not null && analysis?.GlobalPValue is double global ? $"The global test gave p = {Formats.PValue(global, row.Level)}." : null,
            analysis?.Data.Levels is { } levels ? $"The levels were, from the lowest: {string.Join(", ", levels)}." : null,
            analysis?.Source is { } source ? $"The data were read from {Path.GetFileName(source)}." : null,
            analysis is null ? null : $"The analysis used RankSci {analysis.Version}, {(analysis.Seed is int seed ? Invariant($"with the seed {seed}") : "and needs no seed")}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string? Meaning(string? effect)
    {
        const string Relative = "A group's relative effect is the probability that one of its values exceeds one from the weighted mixture of all groups, with ties counted half.";
        return effect == EffectScale.Relative.Name ? Relative
            : effect == EffectScale.RelativeDifference.Name ? $"Each estimate is a difference of relative effects. {Relative}"
            : effect == EffectScale.LogOdds.Name ? $"Each estimate is a log odds ratio of relative effects, divided by 1.702. {Relative}"
            : effect == EffectScale.Probability.Name ? "Each estimate is the probability that a value of the first-named group exceeds one of the second, with ties counted half."
            : effect == EffectScale.Shift.Name ? "Each estimate is a shift in the units of the data; the groups are assumed to differ in location only."
            : effect == EffectScale.MeanRank.Name ? "Each estimate is a difference of mean ranks, with all groups ranked together."
            : null;
    }
}
