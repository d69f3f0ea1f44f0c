namespace RankSci.Output;

internal enum PlotKind
{
    Interval,
    Box,
    Dot,
    Subject,
    Course,
    Share,
    Overview,
    Survival,

    /// <summary>The one of Box, Subject, Course, Share and Survival that suits the design.</summary>
    Data,

    /// <summary>Data or Interval, as suits each analysis.</summary>
    Usual,
}

internal enum Annotation
{
    Auto,
    Letters,
    Brackets,
    Stars,
    None,
}

/// <summary>The ends of an axis. One that is null is left to the data.</summary>
internal sealed record ValueRange(double? Low, double? High);

/// <summary>What the user chose for a figure. Lengths are in points, and what is null is chosen to suit the data.</summary>
internal sealed record PlotOptions(PlotKind Kind, CancellationToken Token)
{
    public Annotation? Annotation { get; init; }

    /// <summary>Null leaves it to the range of each endpoint.</summary>
    public bool? LogScale { get; init; }

    public string? Title { get; init; }

    public string? XLabel { get; init; }

    public PerEndpoint<string> YLabel { get; init; } = new();

    public PerEndpoint<ValueRange> YRange { get; init; } = new();

    public Names Names { get; init; } = Names.Unchanged;

    /// <summary>By the label of a group, a level or a score.</summary>
    public IReadOnlyDictionary<string, Ink> Colors { get; init; } = new Dictionary<string, Ink>();

    /// <summary>The size of the labels. All else grows with them.</summary>
    public double? FontSize { get; init; }

    public Spread Spread { get; init; }

    public bool ShowsMeans => Spread != Spread.Quartiles;

    public bool EqualSpacing { get; init; }

    public bool Bare { get; init; }

    public double? Width { get; init; }

    public double? Height { get; init; }

    public int? Columns { get; init; }

    /// <summary>True if the axes do not tell the responses apart, so that each panel needs a title.</summary>
    public bool TitlesResponses { get; init; }

    /// <summary>True if the format has pages.</summary>
    public bool Paged { get; init; }

    /// <summary>True to give all pages the height of the tallest.</summary>
    public bool EvenPages { get; init; }

    /// <summary>Where a page ends, if no height was chosen.</summary>
    public double PageHeight { get; init; } = 225 * Canvas.PointsPerMillimetre;

    public Action<string>? Warn { get; init; }

    /// <summary>True for the plots of a panel that has a letter. The legend then names their tests and sizes.</summary>
    public bool IsLettered { get; init; }

    /// <summary>What the legend calls the things that n counts, in the plural.</summary>
    public string? SubjectName { get; init; }

    public Palette Palette { get; init; } = new([]);

    public OptionUse Use { get; init; } = new([], _ => { });

    /// <summary>For marks and counts. A chosen size is usually a journal's least, so then no text is smaller than the labels.</summary>
    public TextStyle Small => FontSize is null ? TextStyle.Small : TextStyle.Label;

    public TextStyle Aside => Small with { Ink = Ink.Grey };

    public PlotKind KindOf(Panel panel) => Kind switch
    {
        not PlotKind.Usual => Kind,
        _ when panel.Rows.Count == 0 || panel.IsToldByData || (IsLettered && panel is { Data: not null, Band: null }) => PlotKind.Data,
        _ => PlotKind.Interval,
    };

    /// <summary>Empty where the axes say all that a title would.</summary>
    public string TitleOf(Panel panel) => panel.Endpoint.Stratum is not null ? Names.TitleOf(panel)
        : TitlesResponses && Names.MeasureOf(panel) is not null ? Names.NameOf(panel)
        : "";

    /// <summary>Names the test of an analysis, unless the legend by letter does.</summary>
    public Remark Method(Panel panel, string terms) => new(IsLettered ? "" : $"{panel.Method}; {terms}.".TrimStart(';', ' '), panel);

    /// <summary>The options of a panel: its own, and for the rest those of the whole figure.</summary>
    public PlotOptions Within(PlotOptions figure) => figure with
    {
        Kind = Kind == PlotKind.Usual ? figure.Kind : Kind,
        Annotation = Annotation ?? figure.Annotation,
        LogScale = LogScale ?? figure.LogScale,
        Title = Title,
        XLabel = XLabel ?? figure.XLabel,
        YLabel = YLabel with { Otherwise = figure.YLabel },
        YRange = YRange with { Otherwise = figure.YRange },
        Names = Names.Over(figure.Names),
        Colors = Colors.Concat(figure.Colors).DistinctBy(entry => entry.Key).ToDictionary(),
        Spread = ShowsMeans ? Spread : figure.Spread,
        EqualSpacing = EqualSpacing || figure.EqualSpacing,
        Columns = null,
        Paged = false,
        IsLettered = true,
        SubjectName = SubjectName,
    };

    /// <summary>The user's colour for the first of these labels that has one.</summary>
    public Ink? ColorOf(IEnumerable<string> labels)
    {
        if (labels.FirstOrDefault(Colors.ContainsKey) is not { } label)
        {
            return null;
        }

        Use.Follow(FigureOption.Color);
        return Colors[label];
    }

    /// <summary>The choices that only an axis of values can follow.</summary>
    public FigureOption[] OfValues(Panel panel)
    {
        FigureOption[] always = [FigureOption.LogScale, FigureOption.MeanSD, FigureOption.MeanSEM];
        return YRange.Of(panel) is null ? always : [.. always, FigureOption.YRange];
    }

    /// <summary>For the intervals or the overview in a report, whose titles of axes were meant for the plots of the data.</summary>
    public PlotOptions ForEffects(PlotKind kind) => this with { Kind = kind, XLabel = null, YLabel = new() };
}
