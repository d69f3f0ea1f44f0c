using System.Management.Automation;
using OxyPlot;
using OxyPlot.Axes;

namespace RankSci.Output;

internal enum Annotation
{
    Auto,
    Letters,
    Brackets,
    None,
}

/// <summary>The raw values over Tukey's boxes, with letters or with brackets over the pairs that differ.</summary>
internal sealed class BoxPlot : IPanelPlot
{
    private const double Body = 280, Tier = 20, WidestLabel = 110;
    private const int MostPoints = 400, FewBrackets = 6;

    private readonly Dataset _data;
    private readonly List<string>[] _labels, _letters;
    private readonly List<(int From, int To, int Tier, string Text)> _brackets = [];
    private readonly (List<string> Title, List<string> Method, double Height) _heading;
    private readonly double _left, _above, _least, _most;

    public BoxPlot(Panel panel, Annotation annotation, CancellationToken token)
    {
        Analysis analysis = panel.Analysis ?? throw new RankSciException(Fault.InvalidRows, "A box plot needs the raw values, which saved rows do not hold. Pipe the analysis in directly, or use -Kind Interval.");
        _data = analysis.Data;
        _labels = Array.ConvertAll(_data.Labels, label => Canvas.Wrap(label, WidestLabel));
        _least = _data.CensoredBelow ?? Math.Min(_data.Values.Min(group => group[0]), _data.CensoredAbove ?? double.MaxValue);
        _most = _data.CensoredAbove ?? Math.Max(_data.Values.Max(group => group[^1]), _least);
        double Widest(IEnumerable<string> texts) => texts.Select(text => Canvas.Measure(text)).DefaultIfEmpty().Max();
        _left = Canvas.Margin + 14 + (_data.Levels is null ? 14 + Widest([Formats.Number(_least), Formats.Number(_most), Formats.Number((_most - _least) / 7)]) : Widest(_data.Levels.Select(Formats.Printable)));
        double slot = Math.Max(Math.Max(54, 440.0 / _data.Count), 14 + Widest([.. _labels.SelectMany(lines => lines), .. _data.Sizes.Select(Size)]));
        Width = Math.Max(520, _left + slot * _data.Count + Canvas.Margin);

        Panel whole = analysis.Comparisons.Count > 0 ? Panel.Of([PSObject.AsPSObject(analysis)])[0] : panel;
        ResultRow[] pairs = [.. panel.Rows.Where(row => row is { Significant: true, Treatment: not null, Reference: not null })];
        bool lettered = annotation == Annotation.Letters || (annotation == Annotation.Auto && (pairs.Length > FewBrackets || pairs.Length == 0) && GroupLetter.Obstacle(whole) is null);
        Dictionary<string, string>? letters = lettered ? GroupLetter.Of(whole, token).ToDictionary(row => row.Group, row => row.Letters) : null;
        _letters = Array.ConvertAll(_data.Labels, label => Canvas.Wrap(letters?[label], slot - 8));
        bool bracketed = !lettered && annotation != Annotation.None && whole.Rows.Any(row => row is { Treatment: not null, Reference: not null });
        if (annotation == Annotation.Brackets && !bracketed)
        {
            throw new RankSciException(Fault.InvalidContrast, "Brackets need comparisons of one group with another, and these rows hold other results.");
        }

        Stack(bracketed ? pairs : []);
        _above = Math.Max(_letters.Max(lines => lines.Count) * Canvas.LineHeight, _brackets.Select(bracket => Tier * (bracket.Tier + 1)).DefaultIfEmpty().Max()) + 6;
        string?[] key =
        [
            lettered || bracketed ? $"{Formats.Terms(analysis.ConfidenceLevel, analysis.Alternative, intervals: false, simultaneous: true)}." : null,
            lettered ? "Groups that share a letter do not differ." : !bracketed ? null : pairs.Length > 0 ? "Brackets join the pairs that differ, with their p-values." : "No pair differs.",
            (_data.CensoredBelow ?? _data.CensoredAbove) is null ? null : "Triangles are censored values, drawn at their limit.",
            _data.Sizes.Max() > MostPoints ? Invariant($"Large groups show {MostPoints} evenly spaced values.") : null,
        ];
        _heading = Canvas.Heading(panel, string.Join(' ', key.OfType<string>()), Width);
        Height = _heading.Height + _above + Body + 8 + (_labels.Max(lines => lines.Count) + 1) * Canvas.LineHeight + Canvas.Margin;
    }

    public double Width { get; }

    public double Height { get; }

    public void Draw(Canvas canvas, double top)
    {
        canvas.Heading(_heading, top);
        var area = new OxyRect(_left, top + _heading.Height + _above, Width - Canvas.Margin - _left, Body);
        double room = _most > _least ? 0.05 * (_most - _least) : Math.Max(1, Math.Abs(_most)) / 2, slot = area.Width / _data.Count;
        Func<double, double> scale = _data.Levels is { } levels ? LevelAxis(canvas, area, levels) : canvas.Axis(AxisPosition.Left, area, _least - room, _most + room);
        double X(int g) => area.Left + slot * (g + 0.5);
        canvas.Line(OxyColors.Black, 1, (area.Left, area.Bottom), (area.Right, area.Bottom));
        for (int g = 0; g < _data.Count; g++)
        {
            DrawGroup(canvas, _data.Values[g], X(g), Math.Min(0.3 * slot, 36), scale);
            canvas.Lines(_labels[g], X(g), area.Bottom + 6 + _labels[g].Count * Canvas.LineHeight / 2, HorizontalAlignment.Center);
            canvas.Text(Size(_data.Sizes[g]), X(g), area.Bottom + 6 + (_labels.Max(lines => lines.Count) + 0.5) * Canvas.LineHeight, HorizontalAlignment.Center, Canvas.SmallFont, Canvas.Grey);
            canvas.Lines(_letters[g], X(g), area.Top - 2 - _letters[g].Count * Canvas.LineHeight / 2, HorizontalAlignment.Center);
        }

        foreach ((int from, int to, int tier, string text) in _brackets)
        {
            double y = area.Top - 6 - Tier * tier;
            canvas.Line(OxyColors.Black, 1, (X(from) + 2, y + 4), (X(from) + 2, y), (X(to) - 2, y), (X(to) - 2, y + 4));
            canvas.Text(text, (X(from) + X(to)) / 2, y - 7, HorizontalAlignment.Center, Canvas.SmallFont);
        }
    }

    private static string Size(int count) => Invariant($"n = {count}");

    private static Func<double, double> LevelAxis(Canvas canvas, OxyRect area, IReadOnlyList<string> levels)
    {
        double Y(double level) => area.Bottom - area.Height * (level - 0.6) / (levels.Count - 0.2);
        canvas.Line(OxyColors.Black, 1, (area.Left, area.Top), (area.Left, area.Bottom));
        for (int k = 0; k < levels.Count; k += 1 + levels.Count / 20)
        {
            canvas.Line(OxyColors.Black, 1, (area.Left - 4, Y(k + 1)), (area.Left, Y(k + 1)));
            canvas.Text(Formats.Printable(levels[k]), area.Left - 8, Y(k + 1), HorizontalAlignment.Right, 11);
        }

        return Y;
    }

    /// <summary>Short brackets go lowest, and each on the first tier where it meets no other.</summary>
    private void Stack(ResultRow[] pairs)
    {
        foreach ((int first, int second, ResultRow row) in pairs.Select(row => (Array.IndexOf(_data.Labels, row.Reference), Array.IndexOf(_data.Labels, row.Treatment), row)).OrderBy(pair => Math.Abs(pair.Item1 - pair.Item2)))
        {
            (int from, int to) = (Math.Min(first, second), Math.Max(first, second));
            var taken = _brackets.Where(other => other.From < to && from < other.To).Select(other => other.Tier).ToHashSet();
            _brackets.Add((from, to, Enumerable.Range(0, taken.Count + 1).First(tier => !taken.Contains(tier)), Formats.PValue(row.PValue ?? 1, row.Level)));
        }
    }

    private void DrawGroup(Canvas canvas, double[] raw, double x, double half, Func<double, double> y)
    {
        double[] values = Array.ConvertAll(raw, value => Math.Clamp(value, _least, _most));
        double lower = Sample.Quantile(values, 0.25), median = Sample.Quantile(values, 0.5), upper = Sample.Quantile(values, 0.75), reach = 1.5 * (upper - lower);
        canvas.Line(OxyColors.Black, 1, (x, y(Math.Min(lower, values.First(value => value >= lower - reach)))), (x, y(Math.Max(upper, values.Last(value => value <= upper + reach)))));
        canvas.Polygon(Canvas.Faint, OxyColors.Black, (x - half, y(lower)), (x + half, y(lower)), (x + half, y(upper)), (x - half, y(upper)));
        canvas.Line(OxyColors.Black, 2.2, (x - half, y(median)), (x + half, y(median)));
        int shown = Math.Min(values.Length, MostPoints);
        for (int k = 0; k < shown; k++)
        {
            // Steps of the golden ratio spread neighbouring values evenly across the box.
            int index = (int)((long)k * (values.Length - 1) / (shown - 1)), side = double.IsInfinity(raw[index]) ? Math.Sign(raw[index]) : 0;
            double across = x + 1.7 * half * ((0.5 + k * 0.6180339887) % 1 - 0.5), level = y(values[index]);
            if (side == 0)
            {
                canvas.Dot(across, level, shown > 60 ? 1.7 : 2.5, OxyColors.White, OxyColors.Black);
            }
            else
            {
                canvas.Polygon(OxyColors.White, OxyColors.Black, (across, level - 3 * side), (across - 3, level + 3 * side), (across + 3, level + 3 * side));
            }
        }
    }
}
