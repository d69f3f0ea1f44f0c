namespace RankSci.Output;

/// <summary>What a caption must say of the estimates and intervals of an analysis.</summary>
internal static class IntervalKey
{
    /// <summary>How hazard ratios are to be read, and why an interval and its test may differ.</summary>
    public static IEnumerable<Remark> Of(Panel panel)
    {
        bool isSurvival = panel.Rows[0].Effect == EffectScale.HazardRatio.Name;
        IEnumerable<string?> sentences =
        [
            isSurvival && panel.HasIntervals ? "Hazard ratios are those of Cox's model with Firth's penalty." : null,
            isSurvival ? SurvivalText.Direction(panel.Alternative) : null,
            .. panel.Differences is { } text && panel.HasIntervals ? text.Discords : [],
        ];
        return sentences.OfType<string>().Select(sentence => new Remark(sentence, panel));
    }

    /// <param name="mark">What shows the margin, as the subject of a sentence.</param>
    public static Remark[] Margin(Panel panel, string mark)
    {
        if (panel.Band is not (double low, double high))
        {
            return [];
        }

        string range = double.IsInfinity(low) ? $"up to {Formats.Number(high)}"
            : double.IsInfinity(high) ? $"from {Formats.Number(low)} up"
            : $"from {Formats.Number(low)} to {Formats.Number(high)}";
        return [new($"{mark} is the margin, {range}. Within: shown to lie inside it. Beyond: shown to lie outside.", panel)];
    }
}
