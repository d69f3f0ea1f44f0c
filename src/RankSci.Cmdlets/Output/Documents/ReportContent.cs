namespace RankSci.Output;

/// <summary>What the formats of a report share.</summary>
internal sealed record ReportContent(List<Panel> Panels, string Title, RunContext Context, Action<string> Warn)
{
    public static string Version => typeof(Analysis).Assembly.GetName().Version!.ToString(3);

    public Spread Spread => Figures.Spread;

    /// <summary>The sentences on how the sizes of the groups were chosen.</summary>
    public IReadOnlyList<string> Sizes { get; init; } = [];

    /// <summary>Files that the data were made from, though no analysis read them itself.</summary>
    public IReadOnlyList<InputFile> Sources { get; init; } = [];

    /// <summary>Who wrote the report, and when; null unless that was asked for.</summary>
    public string? Stamp { get; init; }

    /// <summary>What the user chose for the figures. Its kind is that of the plots of the data.</summary>
    public PlotOptions Figures { get; init; } = new(PlotKind.Data, Context.Token);

    /// <summary>The panels of the user's own figure, which takes the place of those that the report would draw.</summary>
    public IReadOnlyList<FigurePanel> Lettered { get; init; } = [];

    /// <summary>The pages of that figure, as Export-RankPlot lays it out; none for plain rows.</summary>
    public List<FigurePage> LetteredPages => field ??= Lettered.Count == 0 ? [] : new Figure(Lettered, LetteredOptions).Pages();

    public CancellationToken Token => Context.Token;

    private PlotOptions LetteredOptions => Figures with { Bare = true, Paged = true, LogScale = Figures.LogScale ?? false };

    public string Methods() => Sentences.Join([.. Sizes, MethodsParagraph.Of(Panels, Spread)]);

    public string[] References() => MethodsParagraph.References(Panels);

    public IEnumerable<ReportTable> StudyTables() => new StudyTable(this).Tables();

    public List<RecordLine> Record() => ReportRecord.Of(Panels, Sources, Stamp);

    /// <summary>The analyses that gave no rows, as the others tell of them.</summary>
    public string[] Failed() => [.. Panels.SelectMany(panel => panel.Told(account => account.Failed)).Distinct()];

    /// <summary>The pages of a figure whose caption is left to the report.</summary>
    public List<FigurePage> Figure(IEnumerable<Panel> panels, PlotKind kind, double? width, bool paged = false)
    {
        List<Panel> chosen = [.. panels.Where(panel => kind != PlotKind.Interval || !panel.IsToldByData)];
        PlotOptions wanted = kind == PlotKind.Data ? Figures : Figures.ForEffects(kind);
        PlotOptions options = wanted with { Bare = true, Width = width, Paged = paged, PageHeight = 195 * Canvas.PointsPerMillimetre };
        return chosen.Count == 0 || Lettered.Count > 0 ? [] : new Figure(chosen, options).Pages();
    }

    /// <summary>
    /// The analyses that can share a figure of their effects, for each scale that does not depend on their units. Where they are too
    /// many to take in one by one, those of Compare-RankGroup join in with their probabilities.
    /// </summary>
    public List<Panel[]> Overviews()
    {
        const int FewestAnalyses = 4, MostStrips = 15, MostToSurvey = 12;
        IEnumerable<Panel> drawn = Panels
            .Where(panel => panel.Rows.Count > 0)
            .Select(panel => panel.Differences is null ? panel : Panels.Count > MostToSurvey ? panel.WithProbabilities() : null)
            .OfType<Panel>();
        return
        [
            .. drawn.GroupBy(panel => (panel.Rows[0].Effect, panel.Rows[0].Reference))
                .Where(same => same.Key.Effect != EffectScale.Shift.Name && same.Count() >= FewestAnalyses)
                .Where(same => same.SelectMany(panel => panel.Rows).DistinctBy(row => row.Name).Count() <= MostStrips)
                .Select(same => same.ToArray()),
        ];
    }
}
