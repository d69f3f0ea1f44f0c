namespace RankSci.Distributions;

/// <summary>The replicates of one law that <see cref="InterimLook"/>s have needed so far. Runs with the same ties share them.</summary>
internal sealed class FirstReplicates
{
    /// <summary>For each length of a look, the largest of that many replicates, in falling order.</summary>
    private readonly Dictionary<int, double[]> _largest = [];

    /// <summary>A law that rejects what lies above the bound.</summary>
    public INullLaw Bound(InterimLook look, int all, double alpha, Draws draws, RunContext context)
    {
        int place = look.Place(all, alpha, context);
        double[] largest = Largest(look.Replicates, InterimLook.Allowed(all, alpha) + 1, draws, context);
        return new Threshold(place < 0 ? double.PositiveInfinity : place < largest.Length ? largest[place] : double.NegativeInfinity);
    }

    private double[] Largest(int length, int kept, Draws draws, RunContext context)
    {
        lock (_largest)
        {
            if (!_largest.TryGetValue(length, out double[]? largest))
            {
                int drawn = _largest.Keys.Where(known => known < length).DefaultIfEmpty().Max();
                double[] values = [.. _largest.GetValueOrDefault(drawn, []), .. draws.Between(drawn, length, context)];
                Array.Sort(values);
                Array.Reverse(values);
                largest = _largest[length] = values[..Math.Min(kept, values.Length)];
            }

            return largest;
        }
    }

    private sealed class Threshold(double critical) : INullLaw
    {
        public double Tail(double statistic) => statistic - Rounding.Tolerance(statistic) > critical ? 0 : 1;

        public double Critical(double alpha) => critical;
    }
}
