namespace RankSci.Distributions;

/// <summary>
/// The large-sample law of a statistic of rank sums that grows in proportion to them. It is R g(u), where R² follows χ² and u is a
/// uniform direction, so that a table of g over fixed directions gives each tail to about 1% of itself, however small it is.
/// </summary>
internal sealed class ConeLaw : INullLaw
{
    private const int Directions = 1 << 15, Bins = 512;

    private readonly RadialLaw _radius;
    private readonly (double Slope, double Weight)[] _table;

    /// <param name="statistic">A function of the standardised sums.</param>
    public ConeLaw(SumCovariance covariance, Func<double[], double> statistic, CancellationToken token)
    {
        _radius = new RadialLaw(covariance.Rank, double.PositiveInfinity);
        double[] slopes = new double[Directions];
        for (int k = 0; k < Directions; k += 2)
        {
            token.ThrowIfCancellationRequested();
            double[] sums = covariance.Direction(new RandomStream(3, k));
            slopes[k] = statistic(sums);
            slopes[k + 1] = statistic(Array.ConvertAll(sums, sum => -sum));
        }

        // The far tail rests on the largest slopes, so the bins narrow toward them.
        Array.Sort(slopes);
        static int Edge(int bin) => (int)(Directions * (1 - Math.Pow(1 - (double)bin / Bins, 2)));
        _table = [.. Enumerable.Range(0, Bins)
            .Select(bin => slopes[Edge(bin)..Edge(bin + 1)])
            .Where(bin => bin.Length > 0)
            .Select(bin => (bin.Average(), (double)bin.Length / Directions))];
    }

    public double Tail(double statistic) => Math.Min(1, _table.Sum(bin => bin.Weight * bin.Slope switch
    {
        > 0 => _radius.Tail(statistic / bin.Slope),
        < 0 => statistic < 0 ? 1 - _radius.Tail(statistic / bin.Slope) : 0,
        _ => statistic <= 0 ? 1 : 0,
    }));
}
