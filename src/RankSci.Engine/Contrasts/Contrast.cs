namespace RankSci.Contrasts;

/// <summary>One row of a contrast matrix, with its label. The groups with positive weights are the treatment side.</summary>
internal sealed class Contrast
{
    public Contrast(string label, double[] weights)
    {
        Label = label;
        Weights = weights;
        List<int> positive = [], negative = [];
        for (int g = 0; g < weights.Length; g++)
        {
            if (weights[g] != 0)
            {
                (weights[g] > 0 ? positive : negative).Add(g);
                Size += Math.Max(weights[g], 0);
            }
        }

        Positive = positive.ToArray();
        Negative = negative.ToArray();
        Support = new int[positive.Count + negative.Count];
        negative.CopyTo(Support);
        positive.CopyTo(Support, negative.Count);
    }

    public string Label { get; }

    public double[] Weights { get; }

    public int[] Positive { get; }

    public int[] Negative { get; }

    public int[] Support { get; }

    /// <summary>The sum of the positive weights.</summary>
    public double Size { get; }

    /// <summary>The levels of -AtEach at which the row compares the groups.</summary>
    public string? At { get; init; }

    /// <summary>The row over the groups, of which this is the form over the cells of a design with more factors.</summary>
    public Contrast? OfGroups { get; init; }

    /// <summary>True when the row contrasts a comparison over the levels of another factor, and so has no two sides.</summary>
    public bool IsInteraction { get; init; }

    public int? Treatment => Positive.Length == 1 ? Positive[0] : null;

    public int? Reference => Negative.Length == 1 ? Negative[0] : null;

    public bool IsPair => Support.Length == 2;

    /// <summary>The reference and the treatment of a contrast that is a pair.</summary>
    public (int Reference, int Treatment) Pair => (Negative[0], Positive[0]);

    /// <summary>The same contrast with positive weights that sum to one.</summary>
    public Contrast Normalized() => Size == 1
        ? this
        : new Contrast(Label, Array.ConvertAll(Weights, weight => weight / Size))
        {
            At = At,
            OfGroups = OfGroups,
            IsInteraction = IsInteraction,
        };

    /// <summary>The label, with the levels that tell the row from others of that label.</summary>
    public override string ToString() => At is null ? Label : $"{Label} at {At}";

    public double Apply(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (int g in Support)
        {
            sum += Weights[g] * values[g];
        }

        return sum;
    }
}
