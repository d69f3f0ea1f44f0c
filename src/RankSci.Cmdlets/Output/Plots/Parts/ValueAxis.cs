namespace RankSci.Output;

/// <summary>
/// The vertical axis of a plot of the data. On a log scale, values of zero or less get a row of their own under a break.
/// </summary>
internal sealed class ValueAxis
{
    /// <summary>From the axis to the end of its labels.</summary>
    public const double LabelOffset = TickLength + 2;

    private const double Inset = 5, FloorRow = 15, TickLength = 2.5, WidestLevel = 60;

    /// <summary>In heights of the axis: how far beyond it a value is placed at most.</summary>
    private const double FarBeyond = 1e6;

    /// <summary>The values of a cell that show whether the data are whole numbers.</summary>
    private const int ValuesExamined = 400;

    private readonly Tick[] _ticks;
    private readonly double _low, _high;

    /// <summary>The label of the row under the break; null if there is none.</summary>
    private readonly string? _floor;

    /// <summary>True if some of the data lie beyond the ends that the user chose.</summary>
    private readonly bool _cuts;

    /// <param name="strata">All that share the scale.</param>
    /// <param name="summariesOnly">True if the single values are not drawn.</param>
    public ValueAxis(Observations[] strata, PlotOptions options, bool summariesOnly)
    {
        ValueRange range = options.YRange.Of(strata[0].Panel) ?? new(null, null);
        bool chosen = (range.Low ?? range.High) is not null;
        bool positive = !(range.Low <= 0 || range.High <= 0);
        bool log = IsLog = options.LogScale ?? (positive && !options.ShowsMeans && NeedsLog(strata));
        if (strata[0].Data.Levels is { } levels)
        {
            if ((log ? "LogScale" : chosen ? "YRange" : options.ShowsMeans ? $"Mean{options.Spread}" : null) is { } parameter)
            {
                throw new RankSciException(Fault.InvalidParameter, $"-{parameter} has no effect on the levels of -ValueOrder.");
            }

            string Name(int k) => k % (1 + levels.Count / 14) == 0 ? Formats.Printable(options.Names.Of(levels[k])) : "";
            _ticks = [.. levels.Select((_, k) => new Tick(k + 1, Name(k)))];
            (_low, _high) = (0.8, levels.Count + 0.2);
            return;
        }

        if (log && !positive)
        {
            throw new RankSciException(Fault.InvalidParameter, "A logarithmic axis cannot reach zero. Give -YRange ends above zero.");
        }

        double[] shown = [.. strata.SelectMany(own => Landmarks(own, options.Spread, summariesOnly)).DefaultIfEmpty()];
        if (!log && strata[0].Data.Course?.Outline.Baseline is not null)
        {
            // A change is read against zero.
            shown = [.. shown, Math.Clamp(0, range.Low ?? double.MinValue, range.High ?? double.MaxValue)];
        }

        if (log && shown.Min() <= 0)
        {
            _floor = shown.Min() < 0 ? "≤ 0" : "0";
            shown = [.. shown.Where(value => value > 0).DefaultIfEmpty(1)];
        }

        (double least, double most) = (range.Low ?? shown.Min(), range.High ?? shown.Max());
        if (least > most)
        {
            string endpoint = options.Names.NameOf(strata[0].Panel);
            throw new RankSciException(Fault.InvalidParameter, $"-YRange leaves out all values of {endpoint}. Widen it.");
        }

        _cuts = shown.Min() < least || shown.Max() > most;
        if (_cuts)
        {
            options.Warn?.Invoke(
                "Some of the data lie outside -YRange. Such points are drawn as arrowheads at the end of the axis, and lines are cut " +
                "there. The tests use all values. Widen -YRange to show them.");
        }

        double room = least < most ? 0 : Math.Abs(most) / 2 + (most == 0 ? 1 : 0);
        bool whole = strata.All(own => own.Measured.All(values => values.Take(ValuesExamined).All(double.IsInteger)));
        double leastStep = whole && !(chosen && most - least < 2) ? 1 : 0;
        _ticks = log ? Ticks.Logarithmic(least - room, most + room) : Ticks.Linear(least - room, most + room, 7, leastStep);
        (_low, _high) = (_ticks[0].Value, _ticks[^1].Value);
        if (!log && least < most)
        {
            // The axis ends at a tick, unless that would leave most of a step empty.
            double step = _ticks[1].Value - _low;
            _low = least - _low > 0.6 * step && _low != 0 ? least - 0.1 * step : _low;
            _high = _high - most > 0.6 * step ? most + 0.1 * step : _high;
        }

        (_low, _high) = (range.Low ?? _low, range.High ?? _high);
        double slack = 1e-9 * Math.Abs(Transform(_high) / 2 - Transform(_low) / 2);
        bool OnAxis(Tick tick) => Transform(tick.Value) >= Transform(_low) - slack && Transform(tick.Value) <= Transform(_high) + slack;
        _ticks = Array.FindAll(_ticks, OnAxis);
    }

    /// <summary>An axis of shares.</summary>
    public ValueAxis()
    {
        _ticks = [.. Enumerable.Range(0, 5).Select(k => new Tick(k / 4.0, Formats.Number(25 * k)))];
        (_low, _high, IsFlush) = (0, 1, true);
    }

    public bool IsLog { get; }

    public double Width => LabelOffset + TextStyle.Label.Widest(_ticks.SelectMany(Lines).Append(_floor ?? ""));

    public IEnumerable<string> Key()
    {
        if (_floor is not null)
        {
            yield return $"{(_floor == "0" ? "Zeros" : "Values of zero or less")} stand under the break in the logarithmic axis.";
        }

        if (_cuts)
        {
            yield return "Some of the data lie beyond the axis: arrowheads at its end stand for such points.";
        }
    }

    private bool IsFlush { get; }

    /// <summary>True if a linear axis would press half of the cells into its lowest twentieth.</summary>
    private static bool NeedsLog(Observations[] strata)
    {
        double[][] cells = [.. strata.SelectMany(own => own.Values).Where(values => values.Length > 0).DefaultIfEmpty([0])];
        double[] medians = [.. cells.Select(values => Sample.Quantile(values, 0.5)).Order()];
        double middle = medians[(medians.Length - 1) / 2];
        return strata[0].Data.Levels is null
            && cells.All(values => values[0] >= 0)
            && middle > 0
            && 20 * middle < cells.Max(values => values[^1]);
    }

    /// <summary>The value on the scale of the axis.</summary>
    public double Transform(double value) => IsLog ? Math.Log10(Math.Max(0, value)) : value;

    public double Place(double value, Area body)
    {
        double bottom = body.Bottom - (IsFlush ? 0 : Inset);
        if (double.IsInfinity(value))
        {
            return bottom - Math.Sign(value) * FarBeyond * body.Height;
        }

        if (IsLog && value <= 0)
        {
            return bottom;
        }

        // Halves, so that no difference overflows.
        double share = (Transform(value) / 2 - Transform(_low) / 2) / (Transform(_high) / 2 - Transform(_low) / 2);
        bottom -= _floor is null ? 0 : FloorRow;
        return bottom - (double.IsNaN(share) ? 0.5 : Math.Clamp(share, -FarBeyond, FarBeyond)) * (bottom - body.Top);
    }

    public void Draw(Canvas canvas, Area body)
    {
        double x = body.Left;
        if (_floor is null)
        {
            canvas.Line(Ink.Black, Canvas.Thin, new(x, body.Top), new(x, body.Bottom));
        }
        else
        {
            double gap = body.Bottom - Inset - FloorRow / 2;
            canvas.Line(Ink.Black, Canvas.Thin, new(x, body.Top), new(x, gap - 1.2));
            canvas.Line(Ink.Black, Canvas.Thin, new(x, gap + 1.2), new(x, body.Bottom));
            canvas.Line(Ink.Black, Canvas.Thin, new(x - 2.5, gap), new(x + 2.5, gap - 2.4));
            canvas.Line(Ink.Black, Canvas.Thin, new(x - 2.5, gap + 2.4), new(x + 2.5, gap));
        }

        Tick[] ticks = _floor is null ? _ticks : [new(0, _floor), .. _ticks];
        foreach (Tick tick in ticks)
        {
            double y = Place(tick.Value, body);
            canvas.Line(Ink.Black, Canvas.Thin, new(x - (tick.Text.Length > 0 ? TickLength : TickLength / 2), y), new(x, y));
        }

        double last = double.MaxValue;
        foreach (Tick tick in ticks.Where(tick => tick.Text.Length > 0))
        {
            if (Place(tick.Value, body) is var y && last - y >= TextStyle.Label.Size)
            {
                canvas.Lines(Lines(tick), new(x - LabelOffset, last = y), TextStyle.Label, Anchor.End);
            }
        }
    }

    private static List<string> Lines(Tick tick) => TextStyle.Label.Wrap(tick.Text, WidestLevel);

    /// <summary>The values that bound what is drawn, on either scale.</summary>
    private static IEnumerable<double> Landmarks(Observations own, Spread spread, bool summariesOnly)
    {
        for (int c = 0; c < own.Data.Count; c++)
        {
            if (own.Summarize(c, spread) is not { } summary)
            {
                continue;
            }

            foreach (double value in new[] { summary.Low, summary.Center, summary.High }.Where(double.IsFinite))
            {
                yield return value;
            }

            // A bar toward subjects that have left passes all that remain.
            if (double.IsInfinity(summary.Low) || double.IsInfinity(summary.High))
            {
                yield return own.RankedOutSide > 0 ? own.Values[c][^1] : own.Values[c][0];
            }

            if (!summariesOnly)
            {
                double[] raw = own.Measured[c];
                yield return own.Limited(raw[0]);
                yield return own.Limited(raw[^1]);
                yield return own.Limited(Array.Find(raw, value => value > 0) is > 0 and var positive ? positive : raw[0]);
                yield return Array.Find(own.Values[c], value => value > 0) is > 0 and var median ? median : own.Values[c][0];
            }
        }
    }
}
