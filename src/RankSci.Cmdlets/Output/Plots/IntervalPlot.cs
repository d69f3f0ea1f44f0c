using OxyPlot;
using OxyPlot.Axes;

namespace RankSci.Output;

/// <summary>Estimates and intervals against the line of no effect. A filled point is significant; an arrow is an open end.</summary>
internal sealed class IntervalPlot : IPanelPlot
{
    private const double WidestLabel = 240, Numbers = 70, Foot = 48;

    private readonly Panel _panel;
    private readonly List<string>[] _labels;
    private readonly (List<string> Title, List<string> Method, double Height) _heading;

    public IntervalPlot(Panel panel)
    {
        _panel = panel.Rows.Count > 0 ? panel : throw new RankSciException(Fault.InvalidRows, "An omnibus test has no intervals to draw. Use -Kind Box.");
        _labels = [.. panel.Rows.Select(row => Canvas.Wrap(row.Label, WidestLabel))];
        _heading = Canvas.Heading(panel, panel.Terms + (panel.Rows[0].Significant is null ? "" : ". Filled points are significant."), Width);
        Height = _heading.Height + Canvas.LineHeight + _labels.Sum(RowHeight) + Foot + Canvas.Margin;
    }

    public double Width => 720;

    public double Height { get; }

    public void Draw(Canvas canvas, double top)
    {
        canvas.Heading(_heading, top);
        double left = 2 * Canvas.Margin + Math.Max(16, _labels.SelectMany(lines => lines).Select(line => Canvas.Measure(line)).DefaultIfEmpty().Max());
        double y = top + _heading.Height + Canvas.LineHeight, right = Width - Canvas.Margin;
        var area = new OxyRect(left, y, right - Numbers - left, _labels.Sum(RowHeight) + 4);
        (double low, double high) = _panel.Extent;
        Func<double, double> x = canvas.Axis(AxisPosition.Bottom, area, low, high);
        ResultRow first = _panel.Rows[0];
        canvas.Text(Formats.Printable(first.Effect), area.Center.X, area.Bottom + 36, HorizontalAlignment.Center);
        if (first.PValue is not null)
        {
            canvas.Text("p-value", right, y - 7, HorizontalAlignment.Right, Canvas.SmallFont, Canvas.Grey);
        }

        canvas.Dashes((x(first.Null), area.Top), (x(first.Null), area.Bottom));
        foreach ((ResultRow row, List<string> label) in _panel.Rows.Zip(_labels))
        {
            double middle = y + RowHeight(label) / 2;
            y += RowHeight(label);
            canvas.Lines(label, left - Canvas.Margin, middle, HorizontalAlignment.Right);
            canvas.Line(Canvas.Faint, 0.5, (area.Left, middle), (area.Right, middle));
            if (row.Lower is double lower && row.Upper is double upper)
            {
                double from = row.OpenBelow ? area.Left : x(lower), to = row.OpenAbove ? area.Right : x(upper);
                canvas.Line(OxyColors.Black, 1.4, (from + (row.OpenBelow ? 4 : 0), middle), (to - (row.OpenAbove ? 4 : 0), middle));
                End(canvas, from, middle, row.OpenBelow ? 1 : 0);
                End(canvas, to, middle, row.OpenAbove ? -1 : 0);
            }

            canvas.Dot(x(row.Estimate), middle, 3.8, row.Significant == false ? OxyColors.White : OxyColors.Black, OxyColors.Black);
            if (row.PValue is double p)
            {
                canvas.Text(Formats.PValue(p, row.Level), right, middle, HorizontalAlignment.Right, 11, bold: row.Significant == true);
            }
        }
    }

    private static double RowHeight(List<string> label) => Math.Max(1, label.Count) * Canvas.LineHeight + 7;

    /// <param name="inward">The side on which the shaft of an arrow lies; zero for a closed end.</param>
    private static void End(Canvas canvas, double x, double y, int inward)
    {
        if (inward == 0)
        {
            canvas.Line(OxyColors.Black, 1.4, (x, y - 4), (x, y + 4));
        }
        else
        {
            canvas.Polygon(OxyColors.Black, OxyColors.Black, (x, y), (x + 8 * inward, y - 3.5), (x + 8 * inward, y + 3.5));
        }
    }
}
