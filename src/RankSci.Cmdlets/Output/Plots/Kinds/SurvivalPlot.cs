namespace RankSci.Output;

/// <summary>Kaplan-Meier curves with a tick at each censored time. Under them stand the numbers at risk, and the comparisons.</summary>
internal sealed class SurvivalPlot : Plot
{
    private const double LineWidth = 1.1, HalfMark = 2.2, TickLength = 2.5, Gap = 3, Swatch = 7, NameGap = 4;

    /// <summary>Steps and marks that lie closer than this, in points, cannot be told apart.</summary>
    private const double Grain = 0.25;

    /// <summary>The share of the panel that the names beside the numbers at risk may take.</summary>
    private const double WidestNames = 0.3;

    private readonly Panel _panel;
    private readonly Dataset _data;
    private readonly PlotOptions _options;
    private readonly KaplanMeier[] _curves;
    private readonly ValueAxis _axis = new();
    private readonly SurvivalResults _results;
    private readonly double _lastTime;

    /// <summary>The groups as they are listed: the control first, unless the user gave their order.</summary>
    private readonly int[] _order;

    /// <summary>Known once the width of the panel is.</summary>
    private double _nameWidth;

    /// <param name="lastTime">The latest time of all strata.</param>
    private SurvivalPlot(Panel panel, double lastTime, PlotOptions options)
    {
        (_panel, _data, _options, _lastTime) = (panel, panel.Data!, options, lastTime > 0 ? lastTime : 1);
        _curves = KaplanMeier.Of(_data)!;
        _results = new SurvivalResults(panel, options);
        int control = ControlGroup.Of(panel);
        _order = [.. Enumerable.Range(0, _data.Count).OrderBy(g => g != control && !_data.OrderIsGiven)];
        Title = options.TitleOf(panel);
    }

    public override double NaturalWidth => 220;

    public override double Right => 9;

    public override IEnumerable<Legend> Legends =>
        [new("", [.. _order.Select(g => new LegendEntry(NameOf(g) + _results.LettersOf(_data.Labels[g]), InkOf(g), null))])];

    public override IEnumerable<Remark> Remarks =>
        [new("Curves are Kaplan-Meier estimates, and ticks mark censored times."), .. BlockMarks.Pooled(_panel), .. _results.Remarks];

    private static TextStyle Label => TextStyle.Label;

    /// <summary>Left of the body: for the axis, and for the names and half of the first number at risk.</summary>
    private double Margin => Math.Max(
        _axis.Width + TextStyle.Axis.LineHeight + Gap,
        Swatch + _nameWidth + Label.Measure(Formats.Number(_data.Sizes.Max())) / 2 + NameGap);

    private string YTitle => _options.YLabel.Of(_panel) ?? "Survival (%)";

    /// <summary>The plots of the strata of one endpoint, which share their axis of time.</summary>
    public static IEnumerable<Plot> Of(Panel[] strata, PlotOptions options)
    {
        if (options.Kind is not (PlotKind.Survival or PlotKind.Data))
        {
            throw new RankSciException(
                Fault.InvalidRows,
                $"-Kind {options.Kind} would draw censored times as if they were events. Use -Kind Survival.");
        }

        if (Array.Find(strata, panel => !panel.Data!.Has(BesideRole.Event)) is { } other)
        {
            throw new RankSciException(
                Fault.InvalidRows,
                $"Survival curves need times to an event, and {other.Name} has none. Analyse it with -Event, or use -Kind Data.");
        }

        options.Use.Decline(options.OfValues(strata[0]), "Survival curves run from 0 to 100%");
        double lastTime = strata.Max(panel => panel.Data!.Values.Max(times => times[^1]));
        return strata.Select(panel => new SurvivalPlot(panel, lastTime, options));
    }

    public override double Left(double width)
    {
        _nameWidth = Math.Min(WidestNames * width, Label.Widest(_order.Select(NameOf)));
        return Margin;
    }

    public override Heights Measure(double bodyWidth)
    {
        double body = Math.Max(Math.Clamp(0.65 * bodyWidth, 90, 175), TextStyle.Axis.Measure(YTitle));
        return new(HalfMark + 2, body, LeastBody: 40, DrawBelow(new Canvas(bodyWidth), new Area(0, 0, bodyWidth, 0)));
    }

    public override void Draw(Canvas canvas, Area body)
    {
        _axis.Draw(canvas, body);
        double middle = body.Left - _axis.Width - Gap - TextStyle.Axis.LineHeight / 2;
        canvas.Text(YTitle, new(middle, body.CenterY), TextStyle.Axis, Anchor.Middle, angle: 90);
        DrawBelow(canvas, body);

        // Colours come round again in the eighth group, which is then dashed.
        var used = new HashSet<Ink>();
        foreach (int g in _order)
        {
            DrawCurve(canvas, body, g, dashed: !used.Add(InkOf(g)));
        }
    }

    private string NameOf(int group) => _options.Names.Of(_data.Labels[group]);

    private Ink InkOf(int group) =>
        _options.ColorOf([_data.Labels[group]]) ?? Ink.Series(_options.Palette.Of(_panel, 0, group) ?? group);

    /// <summary>The round times that have room for their labels and for the numbers at risk. None lies past the last time.</summary>
    private Tick[] TimeTicks(double width)
    {
        double widest = Math.Max(Label.Measure(Formats.Number(Math.Round(_lastTime))), Label.Measure(Formats.Number(_data.Sizes.Max())));
        double steps = Math.Clamp(width / (widest + 4 * Gap), 2, 8);
        return [.. Ticks.Linear(0, _lastTime, steps).Where(tick => tick.Value <= _lastTime * (1 + 1e-9))];
    }

    /// <summary>The axis goes a little past the last time, so that its marks stay clear of the edge.</summary>
    private double X(double time, Area body) => body.Left + time / _lastTime * (body.Width - Gap);

    private void DrawCurve(Canvas canvas, Area body, int group, bool dashed)
    {
        List<Spot> points = [new(body.Left, body.Top)];
        List<Spot> marks = [];
        foreach (KaplanMeier.Step step in _curves[group].Steps)
        {
            var spot = new Spot(X(step.Time, body), _axis.Place(step.Survival, body));
            if (spot.Y - points[^1].Y >= Grain || step.Time == _data.Values[group][^1])
            {
                points.AddRange([spot with { Y = points[^1].Y }, spot]);
            }

            if (step.Censored > 0 && (marks.Count == 0 || spot.X - marks[^1].X >= Grain))
            {
                marks.Add(spot);
            }
        }

        canvas.Stroke(InkOf(group), LineWidth, dashed, [.. points]);
        foreach ((double x, double y) in marks)
        {
            canvas.Line(InkOf(group), Canvas.Thin, new(x, y - HalfMark), new(x, y + HalfMark));
        }
    }

    /// <summary>Draws the axis of time, the numbers at risk and the results. Returns their height.</summary>
    private double DrawBelow(Canvas canvas, Area body)
    {
        Tick[] ticks = TimeTicks(body.Width);
        double y = body.Bottom;
        canvas.Line(Ink.Black, Canvas.Thin, new(body.Left, y), new(body.Right, y));
        foreach (Tick tick in ticks)
        {
            canvas.Line(Ink.Black, Canvas.Thin, new(X(tick.Value, body), y), new(X(tick.Value, body), y + TickLength));
            canvas.Paragraph([tick.Text], new(X(tick.Value, body), y + TickLength + 1), Label, Anchor.Middle);
        }

        y += TickLength + 2 + Label.LineHeight;
        string title = _options.XLabel
            ?? _options.Names.Of(_data.Response is { } column && !Endpoint.HoldsAnyValue(column) ? column : "Time");
        y += canvas.Paragraph(TextStyle.Axis.Wrap(title, body.Width), new(body.CenterX, y), TextStyle.Axis, Anchor.Middle);

        double left = body.Left - Margin;
        y += canvas.Paragraph(["At risk"], new(left, y), Label with { Bold = true });
        foreach (int g in _order)
        {
            canvas.Box(new Area(left, y + Label.LineHeight / 2 - LineWidth, Swatch - 2, 2 * LineWidth), InkOf(g));
            foreach (Tick tick in ticks)
            {
                // A tick such as 3 × 0.1 must not lie beyond the time 0.3.
                int atRisk = _curves[g].AtRisk(tick.Value * (1 - 1e-12));
                canvas.Paragraph([Formats.Number(atRisk)], new(X(tick.Value, body), y), Label, Anchor.Middle);
            }

            y += canvas.Paragraph(Label.Wrap(NameOf(g), _nameWidth + 0.01), new(left + Swatch, y), Label);
        }

        return y + _results.Draw(canvas, new(left, y), body.Right - left) - body.Bottom;
    }
}
