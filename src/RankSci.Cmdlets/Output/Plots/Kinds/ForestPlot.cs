namespace RankSci.Output;

/// <summary>One line of a forest plot.</summary>
/// <param name="Rows">One for each strip, null where there is none. A heading has none at all.</param>
internal sealed record ForestLine(string Label, Panel Panel, ResultRow?[] Rows);

/// <summary>
/// Estimates and intervals against the line of no effect, in one strip or in several side by side. A filled point is significant,
/// and an arrow is an open end.
/// </summary>
/// <param name="strips">Their headings; null for a single strip with p-values beside it.</param>
internal sealed class ForestPlot(ForestLine[] lines, string[]? strips, (double Low, double High) extent, PlotOptions options) : Plot
{
    public const double NarrowestStrip = 52;

    private const double Gap = 5, StripGap = 8, WidestLabel = 190;

    private readonly ResultRow[] _rows = [.. lines.SelectMany(line => line.Rows).OfType<ResultRow>()];
    private List<string>[] _labels = [];

    public required IReadOnlyList<Remark> Notes { get; init; }

    public override IEnumerable<Remark> Remarks =>
        _rows[0].Significant is null ? Notes : [new("Filled points are significant."), .. Notes];

    public override double NaturalWidth =>
        Math.Min(LongestLabel, 120) + Right + (strips is null ? 135 : Math.Max(135, 1.3 * NarrowestStrip * strips.Length));

    public override double Right => ShowsP ? Gap + Math.Max(18, Strong.Widest(lines.Select(PValue))) : 4;

    public override bool HasValueAxis => false;

    private static TextStyle Strong => TextStyle.Label with { Bold = true };

    private bool ShowsP => strips is null && _rows[0].PValue is not null;

    private double LongestLabel => lines.Max(line => StyleOf(line).Measure(Formats.Printable(line.Label)));

    private double Padding => strips is null ? 5 : 1.5;

    private string YTitle => options.YLabel.Of(lines[0].Panel) ?? "";

    private double YTitleWidth => YTitle.Length == 0 ? 0 : TextStyle.Axis.LineHeight + 3;

    public override double Left(double width)
    {
        double room = Math.Min(WidestLabel, (strips is null ? 0.46 : 0.33) * width);
        _labels = Array.ConvertAll(lines, line => Wrap(line.Label, room, StyleOf(line)));
        return YTitleWidth + Gap + lines.Zip(_labels, (line, label) => StyleOf(line).Widest(label)).Max();
    }

    public override Heights Measure(double bodyWidth)
    {
        double text = _labels.Sum(label => Math.Max(1, label.Count)) * TextStyle.Label.LineHeight;
        int headingLines = Headings(bodyWidth).Select(heading => heading.Count).DefaultIfEmpty(ShowsP ? 1 : 0).Max();
        double body = Math.Max(28, text + (Padding + (lines.Length <= 6 ? 4 : 0)) * lines.Length);
        return new(headingLines * Strong.LineHeight + 2, body, text, 15 + XTitle(bodyWidth).Count * TextStyle.Axis.LineHeight);
    }

    public override void Draw(Canvas canvas, Area body)
    {
        double spare = (body.Height - _labels.Sum(label => Math.Max(1, label.Count)) * TextStyle.Label.LineHeight) / lines.Length;
        double[] middles = new double[lines.Length];
        double top = body.Top;
        for (int k = 0; k < lines.Length; k++)
        {
            double height = Math.Max(1, _labels[k].Count) * TextStyle.Label.LineHeight + spare;
            middles[k] = top + height / 2;
            top += height;
            canvas.Lines(_labels[k], new(body.Left - Gap, middles[k]), StyleOf(lines[k]), Anchor.End);
        }

        List<string>[] headings = Headings(body.Width);
        for (int s = 0; s < (strips?.Length ?? 1); s++)
        {
            Area strip = body with { Left = body.Left + s * (StripWidth(body.Width) + StripGap), Width = StripWidth(body.Width) };
            DrawStrip(canvas, strip, s, middles);
            if (strips is not null)
            {
                var at = new Spot(strip.CenterX, body.Top - 2 - headings[s].Count * Strong.LineHeight);
                canvas.Paragraph(headings[s], at, Strong, Anchor.Middle);
            }
        }

        if (ShowsP)
        {
            DrawPValues(canvas, body, middles);
        }

        canvas.Paragraph(XTitle(body.Width), new(body.CenterX, body.Bottom + 15), TextStyle.Axis, Anchor.Middle);
        double widest = lines.Zip(_labels, (line, label) => StyleOf(line).Widest(label)).Max();
        canvas.Text(YTitle, new(body.Left - Gap - widest - YTitleWidth / 2 - 1, body.CenterY), TextStyle.Axis, angle: 90);
    }

    private static TextStyle StyleOf(ForestLine line) => line.Rows.Length == 0 ? Strong : TextStyle.Label;

    private static string PValue(ForestLine line) =>
        line.Rows is [{ PValue: double p }] ? ExactP.Of(p, line.Panel)[2..].Replace("= ", "", StringComparison.Ordinal) : "";

    /// <summary>A comparison that is too long for one line breaks between its sides.</summary>
    private static List<string> Wrap(string label, double width, TextStyle style)
    {
        int minus = label.IndexOf(" - ", StringComparison.Ordinal);
        List<string> plain = style.Wrap(label, width);
        return plain.Count > 1 && minus > 0 ? [.. style.Wrap(label[..minus], width), .. style.Wrap(label[minus..], width)] : plain;
    }

    /// <param name="inward">The side on which the shaft of an arrow lies; zero for a closed end.</param>
    private static void DrawEnd(Canvas canvas, Spot at, int inward, Ink ink, double size)
    {
        if (inward == 0)
        {
            canvas.Line(ink, 0.8, at with { Y = at.Y - size }, at with { Y = at.Y + size });
        }
        else
        {
            canvas.Shape(ink, null, at, new(at.X + 4.5 * inward, at.Y - 2), new(at.X + 4.5 * inward, at.Y + 2));
        }
    }

    private double StripWidth(double bodyWidth) => (bodyWidth + StripGap) / (strips?.Length ?? 1) - StripGap;

    private List<string>[] Headings(double bodyWidth) =>
        Array.ConvertAll(strips ?? [], strip => Wrap(strip, StripWidth(bodyWidth) + 4, Strong));

    private List<string> XTitle(double bodyWidth) => TextStyle.Axis.Wrap(options.XLabel ?? _rows[0].Effect, bodyWidth + 2 * Right);

    private double X(double value, Area strip) =>
        strip.Left + strip.Width * (Math.Clamp(value, extent.Low, extent.High) / 2 - extent.Low / 2) / (extent.High / 2 - extent.Low / 2);

    private void DrawStrip(Canvas canvas, Area strip, int index, double[] middles)
    {
        (ResultRow Row, double Y)[] own = [.. lines.Zip(middles).Where(line => line.First.Rows.ElementAtOrDefault(index) is not null)
            .Select(line => (line.First.Rows[index]!, line.Second))];
        foreach ((_, double y) in own)
        {
            canvas.Line(Ink.Faint, 0.4, new(strip.Left, y), new(strip.Right, y));
        }

        canvas.Dashes(Ink.Grey, new(X(_rows[0].Null, strip), strip.Top), new(X(_rows[0].Null, strip), strip.Bottom));
        DrawAxis(canvas, strip);
        double size = strips is null ? 2.3 : 1.8;
        foreach ((ResultRow row, double y) in own)
        {
            string group = row.Treatment ?? row.Label;
            Ink ink = options.ColorOf([group])
                ?? (options.IsLettered ? options.Palette.InkOf(lines[0].Panel, group) : null)
                ?? (row.Significant == false ? Ink.Grey : Ink.Accent);
            if (row.Lower is double lower && row.Upper is double upper)
            {
                var start = new Spot(row.OpenBelow ? strip.Left : X(lower, strip), y);
                var end = new Spot(row.OpenAbove ? strip.Right : X(upper, strip), y);
                canvas.Line(ink, 0.8, new(start.X + (row.OpenBelow ? 2 : 0), y), new(end.X - (row.OpenAbove ? 2 : 0), y));
                DrawEnd(canvas, start, row.OpenBelow ? 1 : 0, ink, 0.8 * size);
                DrawEnd(canvas, end, row.OpenAbove ? -1 : 0, ink, 0.8 * size);
            }

            canvas.Point(new(X(row.Estimate, strip), y), size, row.Significant == false ? Ink.White : ink, ink);
        }
    }

    private void DrawAxis(Canvas canvas, Area strip)
    {
        canvas.Line(Ink.Black, Canvas.Thin, new(strip.Left, strip.Bottom), new(strip.Right, strip.Bottom));
        foreach (Tick tick in IntervalTicks.Of(extent, _rows[0].Null, strip.Width, overhang: strips is null ? Gap + 2 : StripGap / 2 - 2))
        {
            double x = X(tick.Value, strip);
            canvas.Line(Ink.Black, Canvas.Thin, new(x, strip.Bottom), new(x, strip.Bottom + (tick.Text.Length > 0 ? 2.5 : 1.5)));
            canvas.Text(tick.Text, new(x, strip.Bottom + 8), TextStyle.Label);
        }
    }

    private void DrawPValues(Canvas canvas, Area body, double[] middles)
    {
        canvas.Text("p", new(body.Right + Right, body.Top - 5), TextStyle.Label with { Ink = Ink.Grey }, Anchor.End);
        foreach ((ForestLine line, double y) in lines.Zip(middles))
        {
            if (line.Rows is [{ } row])
            {
                canvas.Text(PValue(line), new(body.Right + Right, y), row.Significant == true ? Strong : TextStyle.Label, Anchor.End);
            }
        }
    }
}
