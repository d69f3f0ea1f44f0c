namespace RankSci.Classical;

/// <summary>The joint midranks of all groups, less their mean, and their sums within groups.</summary>
internal sealed class Midranks
{
    /// <param name="groups">Each in increasing order.</param>
    public Midranks(double[][] groups)
    {
        Sizes = Array.ConvertAll(groups, group => group.Length);
        Pooled = new PooledSample(groups);
        Ranks = Array.ConvertAll(groups, Pooled.CentredRanks);
        Sums = Array.ConvertAll(Ranks, ranks => ranks.Sum());
    }

    public int[] Sizes { get; }

    public PooledSample Pooled { get; }

    public double[][] Ranks { get; }

    public double[] Sums { get; }

    /// <summary>Makes the model of a statistic of independent values conditional on their ties.</summary>
    /// <param name="name">Names the statistic and the sizes in full.</param>
    /// <param name="ofPair">The statistic of two groups, as a function of the second one's sum of ranks.</param>
    public static NullModel GivenTies(
        NullModel model,
        string name,
        Dataset data,
        PooledSample pooled,
        Alternative side,
        Func<double, double> ofPair,
        CancellationToken token)
    {
        ScoreBlock Doubled() => new(Array.ConvertAll(pooled.CentredRanks(pooled.Values), rank => 2 * rank), data.Sizes);
        int[] order = LabelOrder.Of(data.Labels);
        return model with
        {
            Key = (name, side, pooled.Key, new NumbersKey([.. order])),
            IsLarge = LargeSamples.OfGroups(data.Sizes),
            Dealing = new(order, pooled.FromTop(side)),
            Runs = pooled.Runs,
            Shortcuts = () => data.Count == 2 ? [new LatticeSums([Doubled()]).Way(doubled => ofPair(doubled[1] / 2), token)] : [],
        };
    }
}
