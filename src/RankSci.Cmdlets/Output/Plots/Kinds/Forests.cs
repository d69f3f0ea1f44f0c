namespace RankSci.Output;

/// <summary>Deals result rows to forest plots.</summary>
internal static class Forests
{
    private const int IntervalsOnPage = 36, EndpointsOnPage = 50;

    /// <summary>A plot for each analysis, with a heading for each level of -AtEach.</summary>
    public static IEnumerable<(Panel Panel, Plot Plot)> Intervals(List<Panel> panels, PlotOptions options)
    {
        var axes = panels.GroupBy(Scale).ToDictionary(same => same.Key, same => new IntervalAxis([.. same], mayBeLog: true));
        foreach (Panel panel in panels)
        {
            ResultRow[] byLevel = [.. panel.Rows.GroupBy(row => row.At).SelectMany(level => level)];
            foreach (ResultRow[] rows in Parts(byLevel, options.Paged, IntervalsOnPage))
            {
                ForestLine[] lines = [.. rows.GroupBy(row => row.At).SelectMany(level => Level(panel, level, options.Names))];
                yield return (panel, new ForestPlot(lines, null, axes[Scale(panel)], options)
                {
                    Title = TitleOf(panel, options),
                    Notes = Notes(panel, options),
                });
            }
        }
    }

    /// <summary>A line for each analysis and a strip for each comparison, all on one scale.</summary>
    public static List<Plot> Overview(List<Panel> panels, PlotOptions options, double pageWidth)
    {
        // Shifts and differences of shares have no axis in common, but their probabilities do.
        bool isMixed = panels.SelectMany(panel => panel.Rows).DistinctBy(row => row.Effect).Skip(1).Any();
        List<Panel> probabilities = isMixed ? [.. panels.Select(panel => panel.WithProbabilities()).OfType<Panel>()] : [];
        panels = probabilities.Count == panels.Count ? probabilities : panels;
        ResultRow[] all = [.. panels.SelectMany(panel => panel.Rows)];
        if (all.Select(row => row.Effect).Distinct().ToArray() is { Length: > 1 } effects)
        {
            throw new RankSciException(
                Fault.InvalidRows,
                $"An overview has one scale, and these rows have several: {Prose.Quoted(effects)}.");
        }

        var axis = new IntervalAxis(panels, mayBeLog: true);
        double width = pageWidth / (options.Columns ?? 1);
        int mostStrips = Math.Max(1, (int)(0.7 * width / ForestPlot.NarrowestStrip));
        var plots = new List<Plot>();
        foreach (string[] strips in Parts([.. all.Select(row => row.Name).Distinct()], split: true, mostStrips))
        {
            Panel[] concerned = [.. panels.Where(panel => panel.Rows.Any(row => strips.Contains(row.Name)))];
            string Heading(string strip) => concerned
                .SelectMany(panel => panel.Rows.Where(row => row.Name == strip).Select(row => options.Names.NameOf(panel, row)))
                .First();
            foreach (Panel[] part in Parts(concerned, split: true, EndpointsOnPage))
            {
                ForestLine Line(Panel panel) =>
                    new(options.Names.NameOf(panel), panel, Array.ConvertAll(strips, strip => panel.Rows.Find(row => row.Name == strip)));
                plots.Add(new ForestPlot([.. part.Select(Line)], Array.ConvertAll(strips, Heading), axis, options)
                {
                    Notes = [.. part.SelectMany(panel => Notes(panel, options))],
                });
            }
        }

        return plots;
    }

    private static (string?, string) Scale(Panel panel) => (panel.Endpoint.Name, panel.Rows[0].Effect);

    private static Remark[] Notes(Panel panel, PlotOptions options) =>
    [
        options.IsLettered && panel.HasIntervals ? new($"Lines are {panel.IntervalTerms}.", panel) : options.Method(panel, panel.Terms),
        .. IntervalKey.Of(panel),
        .. IntervalKey.Margin(panel, "The grey band"),
        .. Remark.Caveats(panel),
    ];

    /// <summary>A lettered panel is not named after a column that says nothing, such as Value, or the Day of a death.</summary>
    private static string TitleOf(Panel panel, PlotOptions options) => panel switch
    {
        _ when options.Title is not null && !options.TitlesResponses => "",
        _ when panel.Title.Length == 0 && options.Names.MeasureOf(panel) is null => "",
        { Description.Design.Survival: not null } when options is { IsLettered: true, TitlesResponses: false } => "Survival",
        _ when options.IsLettered && Endpoint.HoldsAnyValue(options.Names.NameOf(panel)) => "",
        _ => options.Names.NameOf(panel),
    };

    private static IEnumerable<ForestLine> Level(Panel panel, IGrouping<string?, ResultRow> level, Names names)
    {
        IEnumerable<ForestLine> lines = level.Select(row => new ForestLine(names.Of(panel, row), panel, [row]));
        if (level.Key is null)
        {
            return lines;
        }

        string renamed = names.OfLevels(level.Key)!;
        return lines.Prepend(new(renamed == level.Key ? names.Of(panel.LevelName(level.Key)) : renamed, panel, []));
    }

    /// <summary>As few parts as can be, of about one size.</summary>
    private static IEnumerable<T[]> Parts<T>(T[] items, bool split, int most)
    {
        int parts = split ? 1 + (items.Length - 1) / most : 1;
        return items.Chunk(1 + (items.Length - 1) / parts);
    }
}
