namespace RankSci.Effects;

/// <summary>The weights of the reference distribution G = Σ w F.</summary>
internal sealed record Weighting(bool BySize = false, GroupNumbers? Fixed = null)
{
    public Weights Kind => Fixed is not null ? Weights.User : BySize ? Weights.Weighted : Weights.Unweighted;

    /// <summary>The weights of the cells, scaled to sum to one. The cells of a group share its fixed weight.</summary>
    public double[] Resolve(Dataset data)
    {
        double[]? given = Fixed?.Resolve(data, Fault.InvalidParameter, "The list of weights");
        double[] weights = new double[data.Count];
        double total = 0;
        for (int c = 0; c < weights.Length; c++)
        {
            weights[c] = given?[data.Design.Level(c, 0)] ?? (BySize ? data.Design.Counts[c] : 1.0);
            total += weights[c] >= 0 ? weights[c] : double.NaN;
        }

        return total > 0 && double.IsFinite(total)
            ? Array.ConvertAll(weights, weight => weight / total)
            : throw new RankSciException(Fault.InvalidParameter, Cure.InvalidWeights);
    }
}
