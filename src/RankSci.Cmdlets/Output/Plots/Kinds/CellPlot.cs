namespace RankSci.Output;

/// <summary>A plot of the data: cells along the horizontal axis, values up the vertical one, and the results of the tests above.</summary>
internal abstract class CellPlot : Plot
{
    private const double TitleGap = 3, LongestTitle = 135, BarThickness = 1.4;

    /// <summary>Times that are closer than the first cannot be told apart.</summary>
    private const double LeastTimeGap = 2, GoodTimeGap = 7;

    /// <summary>The usual margins of a plot, and its width when it fills a page.</summary>
    private const double Margins = 32, PageWidth = 470;

    private readonly Annotations _annotations;

    /// <param name="adjacent">True if the groups that a row compares stand side by side.</param>
    protected CellPlot(Observations observations, CellLayout layout, ValueAxis axis, PlotOptions options, bool adjacent)
    {
        (Observations, Layout, Axis, Options) = (observations, layout, axis, options);
        _annotations = new Annotations(observations.Panel, layout, options, adjacent);
        Title = options.TitleOf(observations.Panel);
    }

    public override double NaturalWidth
    {
        get
        {
            IEnumerable<string> names = NamesCells ? Layout.Cells.Select(Layout.InnerName) : [];
            double word = TextStyle.Label.Widest(names.SelectMany(name => name.Split(' ')));
            return Math.Max(Math.Max(108, WidthForTimes), Margins + (Layout.IsClustered ? 12 : Math.Clamp(word + 4, 22, 34)) / Layout.Slot);
        }
    }

    public sealed override IEnumerable<Remark> Remarks =>
    [
        .. Key().Concat(Axis.Key()).Concat(Cautions()).Select(text => new Remark(text)),
        .. Options.IsLettered || CellLabels.ShowsSizes(Layout, Observations.SizeLabels) ? Array.Empty<Remark>() : [new(Sizes(), Panel)],
        .. Blocks is null ? BlockMarks.Pooled(Panel) : [new(Blocks.Sentence)],
        .. _annotations.Remarks,
    ];

    protected Observations Observations { get; }

    protected CellLayout Layout { get; }

    protected ValueAxis Axis { get; }

    protected PlotOptions Options { get; }

    protected Panel Panel => Observations.Panel;

    protected Dataset Data => Observations.Data;

    /// <summary>False if a legend tells the cells of a cluster apart.</summary>
    protected virtual bool NamesCells => true;

    /// <summary>False for a plot that has its own way to show the subjects that are ranked out.</summary>
    protected virtual bool CrossesLeavers => true;

    /// <summary>Null unless the symbols of the points tell their blocks. Colours alone then tell the series.</summary>
    protected virtual BlockMarks? Blocks => null;

    protected virtual string ValueTitle => Quantity.Of(Panel, Options.Names);

    protected virtual bool HasSeriesSymbols => Blocks is null;

    /// <summary>The width that parts the closest times.</summary>
    protected double WidthForTimes => Layout.IsToScale ? WidthFor(GoodTimeGap, ClosestTimes) : 0;

    /// <summary>For a plot that does not name its cells: the symbol of each series, in its colour if it has just one.</summary>
    protected Legend SeriesLegend
    {
        get
        {
            LegendEntry Entry(IGrouping<int, int> series) => new(
                Layout.InnerName(series.First()),
                series.Select(InkOf).Distinct().ToArray() is [Ink only] ? only : Ink.Grey,
                HasSeriesSymbols ? MarkerOf(series.First()).Symbol : null);
            return new(Layout.InnerTitle, [.. Layout.Cells.GroupBy(Layout.Series).Select(Entry)]);
        }
    }

    /// <summary>The least distance between two times, as a share of the axis.</summary>
    protected double ClosestTimes => Layout.IsCourse
        ? Layout.Pitch
        : Layout.Clusters[0].Zip(Layout.Clusters[0].Skip(1), (one, next) => Layout.Place(next) - Layout.Place(one)).Min();

    private IEnumerable<double> KnownLimits =>
        new[] { Data.UnknownLimits.Below ? null : Data.CensoredBelow, Data.UnknownLimits.Above ? null : Data.CensoredAbove }
            .OfType<double>();

    private double AxisWidth =>
        Math.Max(Axis.Width, Observations.RankedOutSide == 0 ? 0 : ValueAxis.LabelOffset + TextStyle.Label.Measure(LeaverRow.Name));

    private List<string> YTitle => TextStyle.Axis.Wrap(Options.YLabel.Of(Panel) ?? ValueTitle, LongestTitle);

    public sealed override double Left(double width)
    {
        double left = AxisWidth + YTitle.Count * TextStyle.Axis.LineHeight + TitleGap;
        for (int pass = 0; pass < 3; pass++)
        {
            left = Math.Max(left, Math.Min(0.6 * width, Labels(width - left - Right).Overhang));
        }

        return left;
    }

    public sealed override Heights Measure(double bodyWidth)
    {
        double body = Math.Max(Math.Clamp(0.7 * bodyWidth, 90, 175), TextStyle.Axis.Widest(YTitle));
        return new(Tiers(bodyWidth).Height, body, LeastBody: 40, Labels(bodyWidth).Height);
    }

    public sealed override void Draw(Canvas canvas, Area body)
    {
        int leavers = CrossesLeavers ? Observations.RankedOutSide : 0;
        Area values = LeaverRow.Rest(body, leavers);
        canvas.Within(values.Top - BarThickness, values.Bottom + Canvas.Thin, () => DrawCells(canvas, values));
        if (leavers != 0)
        {
            LeaverRow.Draw(canvas, body, Observations, Layout, cell => InkOf(cell).Darker(0.2));
        }

        Axis.Draw(canvas, values);
        Labels(body.Width).Draw(canvas, body);
        double middle = body.Left - AxisWidth - TitleGap - YTitle.Count * TextStyle.Axis.LineHeight / 2;
        canvas.Lines(YTitle, new(middle, body.CenterY), TextStyle.Axis, Anchor.Middle, angle: 90);
        Tiers(body.Width).Draw(canvas, body);
        if (Layout.IsToScale && body.Width * ClosestTimes < LeastTimeGap)
        {
            Options.Warn?.Invoke(
                "The times are drawn to scale, and some lie too close to tell apart. -EqualSpacing gives each the same room.");
        }
    }

    /// <summary>The width, up to that of a page, at which a share of the axis has this length.</summary>
    protected static double WidthFor(double length, double share) => Math.Min(PageWidth, Margins + length / share);

    protected abstract void DrawCells(Canvas canvas, Area body);

    /// <summary>The sentences that explain the marks.</summary>
    protected abstract IEnumerable<string> Key();

    /// <summary>The colour of a cell for which the user chose none.</summary>
    protected virtual Ink UsualInk(int cell) => Ink.Series(NumberOf(cell, factor: 0) ?? Layout.GroupNumber(cell));

    /// <summary>The number that the whole figure has for the cell's level of a factor, if it has one.</summary>
    protected int? NumberOf(int cell, int factor) =>
        factor < Data.Design.Factors.Count ? Options.Palette.Of(Panel, factor, Data.Design.Level(cell, factor)) : null;

    /// <summary>The user's colour for the cell's group, or else for one of its other levels.</summary>
    protected Ink InkOf(int cell) =>
        Options.ColorOf(Data.Design.Factors.Select((factor, f) => factor.Levels[Data.Design.Level(cell, f)])) ?? UsualInk(cell);

    protected Marker MarkerOf(int cell)
    {
        int? shared = Layout.Inner is [int only] ? NumberOf(cell, only) : null;
        return new(InkOf(cell), NamesCells ? Symbol.Circle : Canvas.SymbolOf(shared ?? Layout.Series(cell)));
    }

    protected double X(int cell, Area body) => body.Left + Layout.Place(cell) * body.Width;

    /// <summary>The heights of the subjects. Those beyond the axis share one, so that their arrowheads spread.</summary>
    protected double[] HeightsOf(Observation[] subjects, Area body) => Array.ConvertAll(
        subjects,
        subject => Math.Clamp(Axis.Place(subject.Value, body), body.Top - 2 * BarThickness, body.Bottom + 2 * BarThickness));

    /// <summary>A bar at the median, or one at the mean with whiskers of one SD or SEM.</summary>
    protected void DrawCenter(Canvas canvas, Area body, int cell, double halfWidth)
    {
        if (Observations.Summarize(cell, Options.Spread) is not { } summary)
        {
            return;
        }

        double top = Axis.Place(summary.Center, body) - BarThickness / 2;
        canvas.Box(new Area(X(cell, body) - halfWidth, top, 2 * halfWidth, BarThickness), Ink.Black);
        if (Options.ShowsMeans)
        {
            DrawErrorBar(canvas, body, cell, summary, Ink.Black, halfWidth / 2);
        }
    }

    /// <summary>Between the quartiles, or one SD or SEM to each side of the mean.</summary>
    protected void DrawErrorBar(Canvas canvas, Area body, int cell, Summary summary, Ink ink, double halfCap)
    {
        (double x, double low, double high) = (X(cell, body), Axis.Place(summary.Low, body), Axis.Place(summary.High, body));
        canvas.Line(ink, Canvas.Thin, new(x, low), new(x, high));
        canvas.Line(ink, Canvas.Thin, new(x - halfCap, low), new(x + halfCap, low));
        canvas.Line(ink, Canvas.Thin, new(x - halfCap, high), new(x + halfCap, high));
    }

    /// <summary>Dashes at the known limits of censoring, and at a change of zero.</summary>
    protected void DrawLimits(Canvas canvas, Area body)
    {
        foreach (double limit in Data.Course?.Outline.Baseline is null ? KnownLimits : KnownLimits.Append(0))
        {
            double y = Axis.Place(limit, body);
            canvas.Dashes(Ink.Grey, new(body.Left, y), new(body.Right, y));
        }
    }

    protected IEnumerable<string> CensoringKey()
    {
        string means = Options.ShowsMeans ? "; the means count them so" : "";
        string Unknown(string side, string end) =>
            $"Open points lie {side} the range of measurement, whose limit is not known, and are drawn at the {end} measured value{means}.";
        string?[] sentences =
        [
            KnownLimits.Any() ? $"Open points are censored, and are drawn at the dashed limit{means}." : null,
            Data.UnknownLimits.Below ? Unknown("below", "lowest") : null,
            Data.UnknownLimits.Above ? Unknown("above", "highest") : null,
        ];
        return sentences.OfType<string>();
    }

    private IEnumerable<string> Cautions()
    {
        if (Options.ShowsMeans)
        {
            yield return "The tests compare ranks, not means.";
        }

        if (Layout.HidesSpacing)
        {
            yield return "The horizontal axis is not to scale.";
        }

        if (Observations.RankedOutSide != 0)
        {
            string rank = Observations.RankedOutSide > 0 ? "above" : "below";
            yield return $"Subjects that have left{(CrossesLeavers ? " (crosses)" : "")} rank {rank} all measured values. Where n " +
                $"has two numbers, it counts those that remain{(Options.ShowsMeans ? ", of which the means are taken," : "")} " +
                "and all that are ranked.";
        }
    }

    private AnnotationTiers Tiers(double width) =>
        new(_annotations, Layout, width, Options.Small, Layout.IsCourse && Layout.Clusters[0].Length > 1 ? MarkerOf : null);

    private CellLabels Labels(double width) => new(Layout, Observations.SizeLabels, NamesCells, MarkerOf, Options, width);

    private string Sizes()
    {
        static string Range(int[] sizes) => string.Join(" to ", new[] { sizes.Min(), sizes.Max() }.Distinct());
        string ranked = Observations.RankedOut.Any(count => count > 0) ? $"/{Range(Data.Design.Counts)}" : "";
        return $"n = {Range(Observations.Sizes)}{ranked}{(Data.Design.HasSubjects ? " subjects" : "")} each.";
    }
}
