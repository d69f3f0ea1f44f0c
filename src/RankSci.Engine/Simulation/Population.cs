namespace RankSci.Simulation;

/// <summary>The distribution that one group is drawn from.</summary>
internal abstract record Population
{
    public abstract double Mean { get; }

    public abstract double Draw(ref RandomStream random);

    public abstract double Quantile(double probability);

    /// <summary>P(X &lt; Y - shift) + ½ P(X = Y - shift), for X from here and Y from a population of the same kind.</summary>
    public abstract double Probability(Population other, double shift);

    /// <summary>The distance to another population, if that is this one moved.</summary>
    public abstract double? DistanceTo(Population other);

    /// <summary>A range that holds nearly all of the population.</summary>
    public abstract (double Low, double High) Range { get; }
}
