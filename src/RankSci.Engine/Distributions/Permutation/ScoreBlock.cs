namespace RankSci.Distributions;

/// <summary>The scores of one block, in their order, and how many of them each group gets.</summary>
internal sealed record ScoreBlock(double[] Scores, int[] Sizes)
{
    /// <summary>The length of each run of equal scores.</summary>
    public int[] Runs() => new PooledSample(Scores).Runs;

    /// <summary>The greatest whole number that divides all differences of the scores, which are whole; zero if all are equal.</summary>
    public long Step() => Scores.Aggregate(0L, (step, score) => MathNet.Numerics.Euclid.GreatestCommonDivisor(step, (long)(score - Scores[0])));

    /// <summary>The block of negated data. Subtracting from zero gives no -0.</summary>
    public ScoreBlock Mirrored() => this with { Scores = [.. Enumerable.Reverse(Scores).Select(score => 0 - score)] };

    public static int Compare(ScoreBlock one, ScoreBlock other) =>
        one.Scores.AsSpan().SequenceCompareTo(other.Scores) is not 0 and int order ? order : one.Sizes.AsSpan().SequenceCompareTo(other.Sizes);
}
