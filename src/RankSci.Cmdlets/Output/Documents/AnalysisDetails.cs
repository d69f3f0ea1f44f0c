namespace RankSci.Output;

/// <summary>The figures of one analysis that no table has.</summary>
internal static class AnalysisDetails
{
    public static string Of(Panel panel)
    {
        Analysis? analysis = panel.Analysis;
        ResultRow? row = panel.Differences is null ? panel.Rows.FirstOrDefault() : null;
        RunOutline? run = panel.Description?.Run;
        string dropped = run is { Missing: > 0 } ? $"; {Prose.Count(run.Missing, "row")} dropped for a missing value or label" : "";
        int unmixed = panel.Description?.Design.Blocks?.UnmixedValues ?? 0;
        string unused = unmixed == 0 ? "" : Invariant($"; {unmixed:N0} more lay in blocks with only one group");
        string freedom = row?.DegreesOfFreedom is double degrees ? $", with {Formats.Number(degrees)} degrees of freedom" : "";
        bool hasOverall = panel.Overall.Count > 0 || panel.Differences is not null;
        double? global = panel.HasComparisons && panel.Omission is null && !hasOverall ? analysis?.GlobalPValue : null;
        return Sentences.Join(
            run is null
                ? "These rows were saved without their warnings, and do not say what was left out."
                : $"{Prose.Count(run.Values - unmixed, "value")} analysed by {TestName.Short(panel.Description!)}{unused}{dropped}.",
            panel.Omission,
            row?.CriticalValue is double critical ? $"The critical value was {Formats.Number(critical)}{freedom}." : null,
            analysis?.AttainedLevel is double attained ? $"The level attained was {Formats.Percent(Math.Round(attained, 4))}." : null,
            analysis?.AdjustedLevel is double single
                ? $"Each single interval had the level {Formats.Percent(Math.Round(single, 5))}."
                : null,
            analysis?.Bandwidth is double bandwidth ? $"The bandwidth was {Formats.Number(bandwidth)}." : null,
            global is double p ? $"The global test gave {Formats.PStatement(p, panel.Level)}." : null);
    }
}
