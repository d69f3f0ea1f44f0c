namespace RankSci.Simulation;

/// <summary>The distribution that one group is drawn from.</summary>
internal abstract record Population
{
    public abstract double Mean { get; }

    public abstract double Draw(ref RandomStream random);

    /// <summary>The columns that stand beside the values of a sample.</summary>
    public virtual BesideColumn[] Beside => [];

    /// <summary>A group of independent values. A larger one extends a smaller one.</summary>
    public virtual Sample Draw(string label, int size, RandomStream random)
    {
        double[] values = new double[size];
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = Draw(ref random);
        }

        return Sample.Of(label, values);
    }

    /// <summary>The population in a block that lies this far above the average one.</summary>
    /// <param name="spread">The standard deviation of such effects.</param>
    public abstract Population InBlock(double effect, double spread);

    public abstract double Quantile(double probability);

    /// <summary>P(X &lt; Y - shift) + ½ P(X = Y - shift), for X from here and Y from a population of the same kind.</summary>
    public abstract double Probability(Population other, double shift);

    /// <summary>The distance to another population, if that is this one moved.</summary>
    public abstract double? DistanceTo(Population other);

    /// <summary>A range that holds nearly all of the population.</summary>
    public abstract (double Low, double High) Range { get; }
}
