using System.Text.RegularExpressions;

namespace RankSci.Output;

/// <summary>A page of a figure, and its caption, which is on the canvas too unless the figure is bare.</summary>
internal sealed record FigurePage(Canvas Canvas, string Caption);

/// <summary>
/// Plots in a grid, on one page or on several. A larger font is had by laying out a smaller page, and enlarging that at the end.
/// </summary>
internal sealed partial class Figure
{
    public const double OneColumn = 85 * Canvas.PointsPerMillimetre, TwoColumns = 170 * Canvas.PointsPerMillimetre;

    private const double Margin = 4, Gutter = Grid.Gutter;

    /// <summary>The share of their height that bodies give up to fit a page.</summary>
    private const double Give = 0.3;

    private readonly PlotOptions _options;
    private readonly List<GridRow> _rows;
    private readonly double _width, _scale;
    private readonly Keys _keys;
    private readonly bool _isLettered;
    private Dictionary<string, string>? _phrases;

    /// <summary>Of plain rows.</summary>
    public Figure(List<Panel> panels, PlotOptions options)
        : this(options, (scaled, width) => Tile.Of(panels, scaled, width))
    {
    }

    /// <summary>Of lettered panels.</summary>
    public Figure(IReadOnlyList<FigurePanel> panels, PlotOptions options)
        : this(options with { FontSize = OneFontSize(panels, options) }, (scaled, width) => Tile.Of(panels, scaled, width))
    {
    }

    private Figure(PlotOptions options, Func<PlotOptions, double, List<Tile>> makeTiles)
    {
        _scale = (options.FontSize ?? TextStyle.Label.Size) / TextStyle.Label.Size;
        _options = options = options with
        {
            Width = options.Width / _scale,
            Height = options.Height / _scale,
            PageHeight = options.PageHeight / _scale,
        };
        List<Tile> tiles = makeTiles(options, options.Width ?? TwoColumns / _scale);
        static bool Shortens(Tile tile) => tile.Analyses.SelectMany(Names.LabelsOf).Any(tile.Options.Names.IsShortened);
        if (tiles.DistinctBy(tile => tile.Analyses).Any(Shortens))
        {
            options.Warn?.Invoke(Invariant($"Labels of more than {Names.LongestLabel} characters are shortened in the figure. ") +
                "-Rename gives a label a text of your own.");
        }

        _isLettered = tiles[0].Letter.Length > 0;
        _width = options.Width ?? DefaultWidth(tiles);
        _keys = new(tiles);
        var grid = new Grid(tiles, TextWidth);
        IEnumerable<IGrouping<int, Slot>> rows = grid.Slots(options.Columns).GroupBy(slot => slot.Row);
        _rows = [.. rows.OrderBy(row => row.Key).Select(row => new GridRow([.. row], _keys, isCompact: !grid.IsEven && tiles.Count > 1))];
    }

    public bool HasShares => _rows.SelectMany(row => row.Slots).Any(slot => slot.Plot is SharePlot or ProportionPlot);

    private double TextWidth => _width - 2 * Margin;

    public List<FigurePage> Pages() => LaidOut().ConvertAll(page => page with { Canvas = page.Canvas.Scaled(_scale) });

    /// <summary>All text of a figure has one size. Where several were asked for, it is the figure's own, or else the largest.</summary>
    private static double? OneFontSize(IReadOnlyList<FigurePanel> panels, PlotOptions options)
    {
        double? size = options.FontSize ?? panels.Max(panel => panel.Options.FontSize);
        if (panels.Any(panel => (panel.Options.FontSize ?? size) != size))
        {
            options.Warn?.Invoke(Invariant($"A figure has one -FontSize, and several were given. All panels have {size} points."));
        }

        return size;
    }

    private List<FigurePage> LaidOut()
    {
        if (_isLettered && _options.Height is null && StretchForOnePage() is double stretch)
        {
            return [Draw(_rows, stretch)];
        }

        List<List<GridRow>> pages = _options.Paged ? Paginate() : [_rows];
        if (_options.Height is not double height)
        {
            List<FigurePage> drawn = pages.ConvertAll(rows => Draw(rows, stretch: 0));
            double tallest = drawn.Max(page => page.Canvas.Height);
            drawn.ForEach(page => page.Canvas.Height = _options.EvenPages ? tallest : page.Canvas.Height);
            return drawn;
        }

        // A last page with fewer rows keeps the proportions of the first.
        double most = double.MaxValue;
        return pages.ConvertAll(rows => Fit(rows, height, ref most));
    }

    private double DefaultWidth(List<Tile> tiles)
    {
        double natural = tiles.SelectMany(tile => tile.Plots).Max(plot => plot.NaturalWidth);
        int columns = _isLettered ? 1 : _options.Columns ?? 1;
        bool narrow = _scale * natural <= OneColumn && (_options.Columns ?? tiles.Sum(tile => tile.Span ?? tile.Plots.Count)) == 1;
        return narrow ? OneColumn / _scale : Math.Max(TwoColumns / _scale, 0.6 * natural * columns);
    }

    /// <summary>The panels of a paper belong on one page, so their bodies shrink if that is enough. Null if it is not.</summary>
    private double? StretchForOnePage()
    {
        double Height(double stretch) => Head(new Canvas(_width)) + _rows.Sum(row => Gutter + row.Height(stretch));
        IEnumerable<GridRow> ofValues = _rows.Where(row => row.Slots.Any(slot => slot.Plot.HasValueAxis));
        int most = (int)(Give * ofValues.Select(row => row.Body).DefaultIfEmpty().Min());
        return Enumerable.Range(0, most + 1).Select(points => (double?)-points)
            .FirstOrDefault(by => Height(by!.Value) <= _options.PageHeight);
    }

    private List<List<GridRow>> Paginate()
    {
        List<List<GridRow>> pages = [[]];
        foreach (GridRow row in _rows)
        {
            List<GridRow> tried = [.. pages[^1], row];
            double rows = tried.Sum(each => Gutter + (_options.Height is null ? each.Height(0) : each.Height(-Give * each.Body)));
            double caption = _options.Bare ? 0 : Lines(CaptionOf(tried)).Count * _options.Aside.LineHeight;
            if (pages[^1].Count > 0 && Head(new Canvas(_width)) + rows + caption > (_options.Height ?? _options.PageHeight))
            {
                pages.Add([]);
            }

            pages[^1].Add(row);
        }

        return pages;
    }

    /// <summary>A change of height may change the caption, and a row may stop shrinking, so the fit is repeated.</summary>
    private FigurePage Fit(List<GridRow> rows, double height, ref double most)
    {
        double stretch = 0;
        FigurePage page = Draw(rows, stretch);
        for (int pass = 0; pass < 2 * rows.Count + 2 && Math.Abs(page.Canvas.Height - height) > 0.01 && stretch < most; pass++)
        {
            int yielding = Math.Max(1, rows.Count(row => row.Height(stretch - 1) < row.Height(stretch)));
            stretch = Math.Min(most, stretch + (height - page.Canvas.Height) / yielding);
            page = Draw(rows, stretch);
        }

        if (page.Canvas.Height > height + Margin)
        {
            double needed = Math.Ceiling(_scale * page.Canvas.Height / Canvas.PointsPerMillimetre);
            throw new RankSciException(
                Fault.InvalidParameter,
                Invariant($"At this width the figure needs a -Height of {needed} mm or more. ") +
                "-Bare and -Columns make room, and a PDF has pages.");
        }

        most = Math.Min(most, Math.Max(0, stretch) + 1e-9);
        page.Canvas.Height = height;
        return page;
    }

    private FigurePage Draw(List<GridRow> rows, double stretch)
    {
        var canvas = new Canvas(_width);
        double y = Head(canvas);
        foreach (GridRow row in rows)
        {
            _options.Token.ThrowIfCancellationRequested();
            row.Draw(canvas, new Spot(Margin, y), stretch);
            y += row.Height(stretch) + (row == rows[^1] ? 0 : Gutter);
        }

        string caption = CaptionOf(rows);
        if (!_options.Bare && caption.Length > 0)
        {
            y += Margin + canvas.Paragraph(Lines(caption), new(Margin, y + Margin), _options.Aside);
        }

        canvas.Height = y + Margin;
        return new(canvas, caption);
    }

    /// <summary>No line ends within "** p ≤ 0.01". Each panel of a legend starts one.</summary>
    private List<string> Lines(string caption)
    {
        const char Unbroken = '\u00A0';
        string glued = PValueStatement().Replace(caption, statement => statement.Value.Replace(' ', Unbroken));
        string[] paragraphs = _isLettered ? glued.Split('\n') : [glued];
        return [.. paragraphs.SelectMany(text => _options.Aside.Wrap(text, TextWidth)).Select(line => line.Replace(Unbroken, ' '))];
    }

    [GeneratedRegex(@"([*#]{1,3} )?\b[pn] [=<≤] ")]
    private static partial Regex PValueStatement();

    private string CaptionOf(List<GridRow> rows)
    {
        Slot[] slots = [.. rows.SelectMany(row => row.Slots)];
        return _isLettered
            ? PanelLegend.Of(slots)
            : Names.Replace(Caption.Of([.. slots.SelectMany(slot => slot.Plot.Remarks)]), _phrases ??= Phrases(slots[0].Tile));

        static Dictionary<string, string> Phrases(Tile tile) => tile.Options.Names.Phrases(tile.Analyses);
    }

    /// <summary>Draws the title and the shared keys, and returns where they end.</summary>
    private double Head(Canvas canvas)
    {
        double y = Margin;
        if (TextStyle.Heading.Wrap(_options.Title, TextWidth) is { Count: > 0 } title)
        {
            y += canvas.Paragraph(title, new(Margin, y), TextStyle.Heading) + Margin;
        }

        return y + Keys.Draw(_keys.Shared, canvas, new(Margin, y), TextWidth);
    }
}
