namespace RankSci.Output;

/// <summary>The horizontal axis of an interval plot. It spans the estimates, their closed limits, the null value and the margins.</summary>
internal sealed class IntervalAxis
{
    /// <summary>Shares of the span that are left free at an end, without and with an arrow.</summary>
    private const double Room = 0.04, RoomForArrow = 0.15;

    /// <summary>Ratios that span less than this factor get evenly stepped numbers.</summary>
    private const double NarrowRatios = 4;

    private const double LabelGap = 4;

    private readonly double _null, _low, _high;

    /// <param name="mayBeLog">True to give ratios a logarithmic axis, on which a half and a double are equally far from one.</param>
    public IntervalAxis(IReadOnlyCollection<Panel> panels, bool mayBeLog)
    {
        ResultRow[] rows = [.. panels.SelectMany(panel => panel.Rows)];
        _null = rows[0].Null;
        IsLog = mayBeLog && _null == EffectScale.FoldChange.Null && rows.All(row => row.Estimate >= 0);
        IEnumerable<double?> values =
        [
            .. rows.SelectMany(row => new[] { row.Estimate, row.Null, row.OpenBelow ? null : row.Lower, row.OpenAbove ? null : row.Upper }),
            .. panels.SelectMany(panel => new[] { panel.Band?.Low, panel.Band?.High }),
        ];
        double[] shown = [.. values.OfType<double>().Select(Transform).Where(double.IsFinite)];
        (double low, double high) = (shown.Min(), shown.Max());
        double Beyond(bool open) => low == high ? 0.5 : (high - low) * (open ? RoomForArrow : Room);
        (_low, _high) = (low - Beyond(rows.Any(row => row.OpenBelow)), high + Beyond(rows.Any(row => row.OpenAbove)));
    }

    public bool IsLog { get; }

    public (double Low, double High) Extent => IsLog ? (Math.Pow(10, _low), Math.Pow(10, _high)) : (_low, _high);

    /// <summary>A value's place, from 0 to 1. One beyond the axis is at its end.</summary>
    public double Share(double value) => (Math.Clamp(Transform(value), _low, _high) / 2 - _low / 2) / (_high / 2 - _low / 2);

    /// <param name="overhang">How far a number may reach beyond the ends.</param>
    public Tick[] TicksFor(double width, double overhang)
    {
        (double low, double high) = Extent;
        if (!IsLog)
        {
            return IntervalTicks.Of(Extent, _null, width, overhang);
        }

        Tick[] all = high < NarrowRatios * low ? Ticks.Linear(low, high, steps: 8) : Ticks.Ratios(low, high);
        double X(Tick tick) => width * Share(tick.Value);
        double Half(Tick tick) => TextStyle.Label.Measure(tick.Text) / 2;
        bool IsPowerOfTen(Tick tick) => Math.Abs(Math.IEEERemainder(Math.Log10(tick.Value), 1)) < 1e-9;

        // Numbers get room from the null value outward, the powers of ten first.
        List<Tick> ticks = [];
        IEnumerable<Tick> onAxis = all.Where(tick => tick.Value >= low && tick.Value <= high);
        foreach (Tick tick in onAxis.OrderByDescending(IsPowerOfTen).ThenBy(tick => Math.Abs(Math.Log(tick.Value))))
        {
            bool Meets(Tick other) => other.Text.Length > 0 && Math.Abs(X(other) - X(tick)) < Half(other) + Half(tick) + LabelGap;
            bool isInside = X(tick) - Half(tick) >= -overhang && X(tick) + Half(tick) <= width + overhang;
            ticks.Add(ticks.Count == 0 || (isInside && !ticks.Exists(Meets)) ? tick : tick with { Text = "" });
        }

        return [.. ticks.OrderBy(tick => tick.Value)];
    }

    private double Transform(double value) => IsLog ? Math.Log10(Math.Max(0, value)) : value;
}
