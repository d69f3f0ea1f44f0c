namespace RankSci.Input;

/// <summary>The values of one group in one analysis, as they were read. The decimal mark is not yet known.</summary>
internal sealed class Bucket
{
    private readonly List<double> _sure = [];
    private List<double>? _unsureDot, _unsureComma;

    /// <summary>Censored values, and those that come with a count.</summary>
    private List<(Reading Reading, long Count)>? _others;

    private double[]? _whole;

    public long Count { get; private set; }

    public long Missing { get; set; }

    /// <summary>The first cell that could not be read. It matters only if the group is used.</summary>
    public RankSciException? Error { get; set; }

    public void Add(in Reading reading, long count)
    {
        Count += count;
        if (count == 1 && reading.Side == 0)
        {
            (!reading.Unsure ? _sure : reading.Mark == '.' ? _unsureDot ??= [] : _unsureComma ??= []).Add(reading.Value);
        }
        else if (count > 0)
        {
            (_others ??= []).Add((reading, count));
        }
    }

    /// <summary>Takes an array of finite numbers as it is; it is copied, never changed.</summary>
    public void AddAll(double[] values)
    {
        Count += values.Length;
        _whole = _whole is null ? values : [.. _whole, .. values];
    }

    /// <summary>The highest limit that a value lies below, or the lowest that one lies above.</summary>
    public double? Limit(int side, char mark)
    {
        double? limit = null;
        foreach ((Reading reading, _) in _others ?? [])
        {
            double own = -side * reading.With(mark);
            own = reading.Inclusive ? Math.BitIncrement(own) : own;
            limit = reading.Side != side || limit >= own ? limit : own;
        }

        return -side * limit;
    }

    /// <summary>All values, with those beyond a limit as infinite.</summary>
    public double[] ToArray(char mark, double? below, double? above)
    {
        double[] values = GC.AllocateUninitializedArray<double>((int)Count);
        _sure.CopyTo(values);
        _whole?.CopyTo(values, _sure.Count);
        int filled = _sure.Count + (_whole?.Length ?? 0);
        AddUnsure(_unsureDot, '.');
        AddUnsure(_unsureComma, ',');
        foreach ((Reading reading, long count) in _others ?? [])
        {
            values.AsSpan(filled, (int)count).Fill(reading.Side == 0 ? reading.With(mark) : reading.Side * double.PositiveInfinity);
            filled += (int)count;
        }

        if (below is not null || above is not null)
        {
            foreach (ref double value in values.AsSpan())
            {
                value = value < below ? double.NegativeInfinity : value > above ? double.PositiveInfinity : value;
            }
        }

        return values;

        void AddUnsure(List<double>? unsure, char own)
        {
            foreach (double value in unsure ?? [])
            {
                values[filled++] = new Reading(value, own, Unsure: true).With(mark);
            }
        }
    }
}
