namespace RankSci.Output;

/// <summary>One line of a forest plot.</summary>
/// <param name="Rows">One for each strip, null where there is none. A heading has none at all.</param>
internal sealed record ForestLine(string Label, Panel Panel, ResultRow?[] Rows);

/// <summary>
/// Estimates and intervals against the line of no effect, in one strip or in several side by side. A filled point is significant,
/// and an arrow is an open end.
/// </summary>
/// <param name="strips">Their headings; null for a single strip with p-values beside it.</param>
internal sealed class ForestPlot(ForestLine[] lines, string[]? strips, IntervalAxis axis, PlotOptions options) : Plot
{
    public const double NarrowestStrip = 52;

    private const string NoEstimate = "no estimate", EventsHeading = "Events";
    private const double Gap = 5, StripGap = 8, NarrowestColumn = 18, LeastBody = 30, WidestLabel = 190;

    private readonly ResultRow[] _rows = [.. lines.SelectMany(line => line.Rows).OfType<ResultRow>()];
    private List<string>[] _labels = [];

    public required IReadOnlyList<Remark> Notes { get; init; }

    public override IEnumerable<Remark> Remarks
    {
        get
        {
            bool AtEnd(ResultRow row) => double.IsInfinity(row.Estimate) || (axis.IsLog && row.Estimate == 0);
            string?[] keys =
            [
                _rows[0].Significant is null ? null : "Filled points are significant.",
                _rows.Any(AtEnd) ? "A point at an end of the axis stands for a ratio of zero or infinity." : null,
            ];
            return keys.OfType<string>().Select(key => new Remark(key)).Concat(Notes);
        }
    }

    public override double NaturalWidth =>
        Math.Min(LongestLabel, 120) + Right + (strips is null ? 135 : Math.Max(135, 1.3 * NarrowestStrip * strips.Length));

    public override double Right => Math.Max(4, Columns.Sum(column => Gap + column.Width));

    public override bool HasValueAxis => false;

    private static TextStyle Strong => TextStyle.Label with { Bold = true };

    /// <summary>What stands right of a single strip: x/n, the verdict and the p-value, where the rows have them.</summary>
    private Column[] Columns
    {
        get => field ??= strips is not null ? [] :
        [
            .. new[] { ColumnOf(EventsHeading, Events), ColumnOf("Verdict", (_, row) => $"{row.Verdict}"), ColumnOf("p", PValue) }
                .Where(column => column.Texts.Any(text => text.Length > 0)),
        ];
        set;
    }

    private double LongestLabel => lines.Max(line => StyleOf(line).Measure(Formats.Printable(line.Label)));

    private double Padding => strips is null ? 5 : 1.5;

    private string YTitle => options.YLabel.Of(lines[0].Panel) ?? "";

    private double YTitleWidth => YTitle.Length == 0 ? 0 : TextStyle.Axis.LineHeight + 3;

    public override double Left(double width)
    {
        double room = Math.Min(WidestLabel, (strips is null ? 0.46 : 0.33) * width);

        // A narrow plot gives up the counts, and then room for its labels, before that of its intervals.
        double Spare() => width - YTitleWidth - Gap - Right - LeastBody;
        Columns = Spare() < Math.Min(room, LongestLabel) ? Array.FindAll(Columns, column => column.Heading != EventsHeading) : Columns;
        room = Math.Min(room, Math.Max(NarrowestColumn, Spare()));
        _labels = Array.ConvertAll(lines, line => Wrap(line.Label, room, StyleOf(line)));
        return YTitleWidth + Gap + lines.Zip(_labels, (line, label) => StyleOf(line).Widest(label)).Max();
    }

    public override Heights Measure(double bodyWidth)
    {
        double text = _labels.Sum(label => Math.Max(1, label.Count)) * TextStyle.Label.LineHeight;
        int headingLines = Headings(bodyWidth).Select(heading => heading.Count).DefaultIfEmpty(Math.Min(1, Columns.Length)).Max();
        double body = Math.Max(28, text + (Padding + (lines.Length <= 6 ? 4 : 0)) * lines.Length);
        return new(headingLines * Strong.LineHeight + 2, body, text, 15 + XTitle(bodyWidth).Count * TextStyle.Axis.LineHeight);
    }

    public override void Draw(Canvas canvas, Area body)
    {
        double spare = (body.Height - _labels.Sum(label => Math.Max(1, label.Count)) * TextStyle.Label.LineHeight) / lines.Length;
        double[] middles = new double[lines.Length];
        double[] heights = new double[lines.Length];
        double top = body.Top;
        for (int k = 0; k < lines.Length; k++)
        {
            heights[k] = Math.Max(1, _labels[k].Count) * TextStyle.Label.LineHeight + spare;
            middles[k] = top + heights[k] / 2;
            top += heights[k];
            canvas.Lines(_labels[k], new(body.Left - Gap, middles[k]), StyleOf(lines[k]), Anchor.End);
        }

        List<string>[] headings = Headings(body.Width);
        for (int s = 0; s < (strips?.Length ?? 1); s++)
        {
            Area strip = body with { Left = body.Left + s * (StripWidth(body.Width) + StripGap), Width = StripWidth(body.Width) };
            DrawMargins(canvas, strip, heights);
            DrawStrip(canvas, strip, s, middles);
            if (strips is not null)
            {
                var at = new Spot(strip.CenterX, body.Top - 2 - headings[s].Count * Strong.LineHeight);
                canvas.Paragraph(headings[s], at, Strong, Anchor.Middle);
            }
        }

        DrawColumns(canvas, body, middles);
        canvas.Paragraph(XTitle(body.Width), new(body.CenterX, body.Bottom + 15), TextStyle.Axis, Anchor.Middle);
        double widest = lines.Zip(_labels, (line, label) => StyleOf(line).Widest(label)).Max();
        canvas.Text(YTitle, new(body.Left - Gap - widest - YTitleWidth / 2 - 1, body.CenterY), TextStyle.Axis, angle: 90);
    }

    private static TextStyle StyleOf(ForestLine line) => line.Rows.Length == 0 ? Strong : TextStyle.Label;

    private static string PValue(Panel panel, ResultRow row) =>
        row.PValue is double p ? ExactP.Of(p, panel)[2..].Replace("= ", "", StringComparison.Ordinal) : "";

    private static string Events(Panel panel, ResultRow row) =>
        panel.Differences?.IsYesNo == true && row.Events is not null ? DifferenceText.Incidences(row) : "";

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

    private Column ColumnOf(string heading, Func<Panel, ResultRow, string> text)
    {
        string[] texts = Array.ConvertAll(lines, line => line.Rows is [{ } row] ? text(line.Panel, row) : "");
        return new(heading, texts, Math.Max(NarrowestColumn, Strong.Widest(texts.Append(heading))));
    }

    private double StripWidth(double bodyWidth) => (bodyWidth + StripGap) / (strips?.Length ?? 1) - StripGap;

    private List<string>[] Headings(double bodyWidth) =>
        Array.ConvertAll(strips ?? [], strip => Wrap(strip, StripWidth(bodyWidth) + 4, Strong));

    private List<string> XTitle(double bodyWidth)
    {
        string effect = _rows[0].Effect == EffectScale.RiskDifference.Name ? "Difference of proportions" : _rows[0].Effect;
        return TextStyle.Axis.Wrap(options.XLabel ?? effect, bodyWidth + 2 * Math.Min(Right, LongestLabel));
    }

    private double X(double value, Area strip) => strip.Left + strip.Width * axis.Share(value);

    /// <summary>One band behind each run of lines that have the same margin.</summary>
    private void DrawMargins(Canvas canvas, Area strip, double[] heights)
    {
        for (int first = 0, end; first < lines.Length; first = end)
        {
            (double Low, double High)? band = lines[first].Panel.Band;
            end = first + lines.Skip(first).TakeWhile(line => line.Panel.Band == band).Count();
            if (band is (double low, double high))
            {
                double top = strip.Top + heights[..first].Sum();
                canvas.Box(new Area(X(low, strip), top, X(high, strip) - X(low, strip), heights[first..end].Sum()), Ink.Faint);
            }
        }
    }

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
            if (row.LacksEstimate)
            {
                double x = X(row.Null, strip);
                bool isLeft = x > strip.CenterX;
                canvas.Text(NoEstimate, new(x + (isLeft ? -2 : 2), y), options.Aside, isLeft ? Anchor.End : Anchor.Start);
                continue;
            }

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
        foreach (Tick tick in axis.TicksFor(strip.Width, overhang: strips is null ? Gap + 2 : StripGap / 2 - 2))
        {
            double x = X(tick.Value, strip);
            canvas.Line(Ink.Black, Canvas.Thin, new(x, strip.Bottom), new(x, strip.Bottom + (tick.Text.Length > 0 ? 2.5 : 1.5)));
            canvas.Text(tick.Text, new(x, strip.Bottom + 8), TextStyle.Label);
        }
    }

    private void DrawColumns(Canvas canvas, Area body, double[] middles)
    {
        double right = body.Right;
        foreach (Column column in Columns)
        {
            right += Gap + column.Width;
            canvas.Text(column.Heading, new(right, body.Top - 5), TextStyle.Label with { Ink = Ink.Grey }, Anchor.End);
            for (int k = 0; k < lines.Length; k++)
            {
                bool isStrong = column == Columns[^1] && lines[k].Rows is [{ Significant: true }];
                canvas.Text(column.Texts[k], new(right, middles[k]), isStrong ? Strong : TextStyle.Label, Anchor.End);
            }
        }
    }

    /// <param name="Texts">One for each line.</param>
    private sealed record Column(string Heading, string[] Texts, double Width);
}
