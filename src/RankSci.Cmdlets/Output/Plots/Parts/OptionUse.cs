namespace RankSci.Output;

/// <summary>The choices that only some plots can follow. Each is named after its parameter.</summary>
internal enum FigureOption
{
    Kind,
    Annotation,
    LogScale,
    YRange,
    MeanSD,
    MeanSEM,
    EqualSpacing,
    Color,
    XLabel,
    YLabel,
}

/// <summary>Learns from the plots of one file which of the user's choices they followed, and tells of the others.</summary>
/// <param name="complain">Gets a sentence on each choice that had no effect.</param>
internal sealed class OptionUse(IReadOnlyCollection<FigureOption> given, Action<string> complain)
{
    private readonly HashSet<FigureOption> _open = [.. given];

    /// <summary>True where a choice is made for a figure of panels, and so is meant only for those that can follow it.</summary>
    public bool IsForAnyPlot { get; set; }

    public void Follow(params FigureOption[] options) => _open.ExceptWith(options);

    /// <summary>For a plot that a reader would expect to follow these choices, whatever the other plots do.</summary>
    /// <param name="reason">A sentence without its full stop.</param>
    public void Decline(IEnumerable<FigureOption> options, string reason, string cure = "")
    {
        FigureOption[] declined = [.. options.Intersect(given)];
        if (declined.Length > 0 && !IsForAnyPlot)
        {
            Follow(declined);
            string names = string.Join(" and ", declined.Select(option => $"-{option}"));
            complain($"{reason}, so {names} {(declined.Length == 1 ? "has" : "have")} no effect there. {cure}".TrimEnd());
        }
    }

    /// <summary>To be called when all is drawn.</summary>
    public void Finish()
    {
        foreach (FigureOption option in given.Where(_open.Contains))
        {
            complain($"-{option} has no effect here. It needs {Need(option)}.");
        }
    }

    private static string Need(FigureOption option) => option switch
    {
        FigureOption.EqualSpacing => "a Course or Subject plot along three or more times, such as Day 0, Day 7 and Day 21",
        FigureOption.Annotation => "a plot of the data on which comparisons of one group with another can be marked",
        FigureOption.Color =>
            "the name of something that is drawn in colour: a group, a score of stacked shares, or an interval's first group",
        FigureOption.LogScale or FigureOption.YRange or FigureOption.MeanSD or FigureOption.MeanSEM =>
            "a plot of measured values, which shares, survival curves and intervals are not. Rows that were saved hold no values",
        _ => "a plot of the data, and none was drawn. Rows that were saved hold no data",
    };
}
