namespace RankSci.Distributions;

/// <summary>The null law of z = Σ ±r / √(Σ r²), when each rank r takes either sign with equal chance. A sign flip is a block of two.</summary>
internal static class SignFlips
{
    /// <summary>The law is symmetric, so one serves both one-sided tests.</summary>
    /// <param name="doubled">Twice the midranks.</param>
    /// <param name="subjects">The most that any row of the analysis has, so that all rows take one way.</param>
    public static ChosenLaw Law(int[] doubled, bool twoSided, int subjects, LawChoice choice, RunContext context)
    {
        var z = new Shirley(twoSided ? Alternative.TwoSided : Alternative.Greater);
        var covariance = SumCovariance.OfBlocks([[1, 1]], [2 * doubled.Sum(rank => (double)rank * rank)]);
        if (choice.TakesAsymptotic(subjects > LargeSamples.SignedRanks))
        {
            return new(z.Asymptotic(covariance, context), LawKinds.Asymptotic);
        }

        ScoreBlock[] flips = [.. doubled.DefaultIfEmpty().Select(rank => new ScoreBlock([-rank, rank], [1, 1]))];
        return context.Cached(
            (z, choice, new NumbersKey([.. doubled])),
            () => choice.Resolve(new ShuffledBlocks(flips, z, covariance).Model(context), context));
    }
}
