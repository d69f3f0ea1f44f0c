namespace RankSci.Simulation;

/// <summary>Weibull times to an event, S(t) = 2^-((t / median)^shape), and their censoring. One shape keeps hazards proportional.</summary>
/// <param name="Shape">One for a constant hazard. The larger it is, the closer the times lie together.</param>
internal sealed record SurvivalPopulation(double Median, double Shape = 1) : Population
{
    /// <summary>The time at which all who are left are censored.</summary>
    public double End { get; init; } = double.PositiveInfinity;

    /// <summary>The chance of being lost before <see cref="End"/> if no event comes first. Losses spread evenly over the study.</summary>
    public double Lost { get; init; }

    public override double Mean => Median / Math.Pow(Math.Log(2), 1 / Shape) * MathNet.Numerics.SpecialFunctions.Gamma(1 + 1 / Shape);

    public override (double Low, double High) Range => (0, Quantile(1 - 1e-9));

    public override BesideColumn[] Beside => [new("Event", BesideRole.Event)];

    public override double Draw(ref RandomStream random) => Quantile(random.NextUniform());

    public override Sample Draw(string label, int size, RandomStream random)
    {
        double[] times = new double[size];
        double[] events = new double[size];
        for (int k = 0; k < size; k++)
        {
            double time = Draw(ref random);
            double followed = End * Math.Min(1, random.NextUniform() / Lost);
            (times[k], events[k]) = time <= followed ? (time, 1) : (followed, 0);
        }

        return Sample.OfRows(label, times, [events]);
    }

    /// <summary>The effect is on the logarithm of the hazard.</summary>
    public override Population InBlock(double effect, double spread) => this with { Median = Median * Math.Exp(effect / Shape) };

    public override double Quantile(double probability) => Median * Math.Pow(-Math.Log2(1 - probability), 1 / Shape);

    public override double? DistanceTo(Population other) => ((SurvivalPopulation)other).Median == Median ? 0 : null;

    /// <summary>Of the times before any is censored. Survival is never compared by shifts.</summary>
    public override double Probability(Population other, double shift) => shift == 0
        ? 1 / (1 + Math.Pow(Median / ((SurvivalPopulation)other).Median, Shape))
        : throw new NotSupportedException();
}
