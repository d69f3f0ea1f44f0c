namespace RankSci.Input;

/// <summary>What a row may say of the values above it. The last five count only beside one of the first five.</summary>
internal enum Statistic
{
    Mean,
    Median,
    Sum,
    SD,
    Sem,
    Count,
    Min,
    Max,
    CV,
    Variance,
}

/// <summary>Some values of one column, their statistics, and how likely one more such value is to hit a given number.</summary>
internal sealed class ColumnTally
{
    private const double Noise = 1e-9;

    /// <summary>How often a real value is written with a digit more than the others.</summary>
    private const double ExtraDigit = 0.02;

    private readonly double[] _values;
    private readonly double _sum, _variance, _min = double.PositiveInfinity, _max = double.NegativeInfinity;
    private bool _isSorted;

    /// <summary>Takes the array over.</summary>
    public ColumnTally(double[] values)
    {
        _values = values;
        foreach (double value in values)
        {
            _sum += value;
            (_min, _max) = (Math.Min(_min, value), Math.Max(_max, value));
        }

        double mean = Mean;
        foreach (double value in values)
        {
            _variance += (value - mean) * (value - mean);
        }

        _variance /= Count - 1;
    }

    public int Count => _values.Length;

    public double Mean => _sum / Count;

    private double Median => Quantile(0.5);

    private double SD => Math.Sqrt(_variance);

    public bool IsAll(double value) => Count > 0 && _min == value && _max == value;

    /// <summary>Whether a number is the statistic, to the digits shown.</summary>
    /// <param name="unit">The place value of its last digit.</param>
    public bool Gives(Statistic statistic, double shown, double unit)
    {
        bool Is(double exact) => Math.Abs(shown - exact) <= unit / 2 + Noise * Math.Abs(exact);

        // Spreadsheets offer the SD with n as well as with n - 1.
        double toPopulation = Math.Sqrt((Count - 1.0) / Count);
        return Count > 1 && statistic switch
        {
            Statistic.Mean => Is(Mean),
            Statistic.Median => Halves(shown, unit) && Is(Median),
            Statistic.Sum => Is(_sum),
            Statistic.SD => Is(SD) || Is(SD * toPopulation),
            Statistic.Sem => Is(SD / Math.Sqrt(Count)),
            Statistic.Count => shown == Count,
            Statistic.Min => Is(_min),
            Statistic.Max => Is(_max),
            Statistic.CV => Is(100 * SD / Mean) || Is(SD / Mean),
            _ => Is(_variance),
        };
    }

    /// <summary>As <see cref="Gives"/>, but a fine last digit may be off by one: it was cut, or came from hidden digits.</summary>
    public bool Nears(Statistic statistic, double shown, double unit) => Gives(statistic, shown, 10 * unit < SD ? 2 * unit : unit);

    /// <summary>Whether a statistic would have been rounded to fewer digits than the values have, which people seldom do.</summary>
    public bool IsCoarsened(Statistic statistic, double shown, double unit) => unit > 2 * Grain() && !Gives(statistic, shown, Grain());

    /// <summary>The chance that a real observation is this number: a density with heavy tails, times the step of the values.</summary>
    /// <param name="longer">It is written with more decimals than any of the values.</param>
    public double Chance(double shown, double unit, bool longer = false)
    {
        double quartiles = (Quantile(0.75) - Quantile(0.25)) / 1.35;
        double grain = Grain();
        double spread = Math.Max(quartiles > 0 ? Math.Min(SD, quartiles) : SD, Math.Max(grain, unit) / 2);

        // A real value seldom has digits that none of the others has, and a coarse one is as common as it is among them.
        bool finer = !IsMultiple(shown, grain);
        double coarse = _values.Count(value => IsMultiple(value, unit)) / (double)Count;
        double extra = IsMultiple(2 * shown, grain) ? 0.5 : ExtraDigit;
        double step = finer ? unit * extra : Math.Max(grain, unit * coarse);
        double outside = Math.Max(Quantile(0.25) - shown, shown - Quantile(0.75));
        double z = Math.Max(0, outside) / Math.Max(SD, spread);
        double density = 0.5 / spread / (1 + z * z);

        // A median is one of the values, which does not make that value a common one.
        int equal = _values.AsSpan().Count(shown) - (shown == Median ? 1 : 0);
        double chance = Math.Min(1, Math.Max(step * density, Math.Max(0, equal) / (double)Count));
        return longer && !finer ? chance * ExtraDigit : chance;
    }

    private static bool IsMultiple(double value, double step) => Math.Abs(Math.IEEERemainder(value, step)) <= 1e-12 * Math.Abs(value);

    private double Quantile(double probability)
    {
        if (!_isSorted)
        {
            Array.Sort(_values);
            _isSorted = true;
        }

        return Sample.Quantile(_values, probability);
    }

    /// <summary>Whether at most half of the values lie on either side. Most numbers fail this, which spares sorting.</summary>
    private bool Halves(double shown, double unit)
    {
        double reach = unit + 2 * Noise * Math.Abs(shown);
        (int below, int above) = (0, 0);
        foreach (double value in _values)
        {
            below += value < shown - reach ? 1 : 0;
            above += value > shown + reach ? 1 : 0;
        }

        return 2 * Math.Max(below, above) <= Count;
    }

    /// <summary>The largest of 10, 5, 2.5, 2, 1, 0.5 and so on that divides all values.</summary>
    private double Grain()
    {
        double largest = Math.Max(Math.Abs(_min), Math.Abs(_max));
        double power = largest == 0 ? 1 : Math.Pow(10, Math.Floor(Math.Log10(largest)));
        for (int digits = 0; digits < 12; digits++, power /= 10)
        {
            foreach (double step in (ReadOnlySpan<double>)[5 * power, 2.5 * power, 2 * power, power])
            {
                if (Array.TrueForAll(_values, value => IsMultiple(value, step)))
                {
                    return step;
                }
            }
        }

        return power;
    }
}
