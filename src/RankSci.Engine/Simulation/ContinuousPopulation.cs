namespace RankSci.Simulation;

/// <summary>Location plus scale times a shape.</summary>
internal sealed record ContinuousPopulation(Shape Shape, double Location = 0, double Scale = 1) : Population
{
    /// <summary>Fine near the centre, where the shapes have their kinks, and out to where even Cauchy tails add nothing.</summary>
    private static readonly Lazy<double[]> Grid = new(() => [.. Enumerable.Range(-10_000, 20_001).Select(k => 0.2 * Math.Sinh(k / 1000.0 * (1 + Math.Pow(k / 10_000.0, 4))))]);

    public override double Mean => Location + Scale * Shape.Mean;

    public override (double Low, double High) Range => (Location - 20 * Scale, Location + 20 * Scale);

    public override double Draw(ref RandomStream random) => Location + Scale * Shape.Draw(ref random);

    public override Population InBlock(double effect, double spread) => this with { Location = Location + effect };

    public override double Quantile(double probability) => Location + Scale * Shape.Quantile(probability);

    public override double? DistanceTo(Population other) => other is ContinuousPopulation moved && moved.Scale == Scale ? moved.Location - Location : null;

    public override double Probability(Population other, double shift)
    {
        var second = (ContinuousPopulation)other;
        double distance = (second.Location - shift - Location) / Scale, ratio = second.Scale / Scale;
        if (Shape.Kind == ShapeKind.Normal)
        {
            return Tails.Normal(-distance / Math.Sqrt(1 + ratio * ratio));
        }

        // ∫ F dG by the trapezoid rule on both populations' grids, good to 1e-6. It needs no density, and p(i, j) + p(j, i) is 1.
        double sum = 0, f = 0, g = 0;
        foreach (double x in Placements.Pool([Grid.Value, Array.ConvertAll(Grid.Value, x => distance + ratio * x)]))
        {
            double nextF = Shape.Cumulative(x), nextG = Shape.Cumulative((x - distance) / ratio);
            sum += (f + nextF) / 2 * (nextG - g);
            (f, g) = (nextF, nextG);
        }

        return sum + (f + 1) / 2 * (1 - g);
    }
}
