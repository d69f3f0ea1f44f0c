using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>Gives each unit of some groups a score, from the values in its own block.</summary>
internal delegate ScoredUnits Scoring(Cohort cohort);

/// <summary>A statistic, with the law that it is judged by.</summary>
internal sealed record Tested(double Statistic, ChosenLaw Law, int Freedom);

/// <summary>
/// The core of the permutation tests: units in blocks, each with a score. A named test is a choice of scores and of a statistic of the
/// groups' sums. Its law is that of the statistic when each block is shuffled.
/// </summary>
internal sealed class ScoredUnits
{
    /// <summary>A sum this small beside its terms is zero, but for rounding.</summary>
    private const double Vanished = 1e-13;

    private readonly int[][] _sizes;

    /// <param name="scores">One for each unit of the cohort. They need not be centred.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScoredUnits(Cohort cohort, double[] scores)
    {
        (Cohort, Scores) = (cohort, scores);
        Sums = new double[cohort.Sizes.Length];
        Means = new double[cohort.BlockCount];
        Variances = new double[cohort.BlockCount];
        _sizes = new int[cohort.BlockCount][];
        double magnitude = 0;
        for (int b = 0; b < _sizes.Length; b++)
        {
            ReadOnlySpan<Unit> units = cohort.Units.AsSpan(cohort.Block(b));
            ReadOnlySpan<double> own = scores.AsSpan(cohort.Block(b));
            _sizes[b] = cohort.BlockCount == 1 ? cohort.Sizes : cohort.SizesIn(b);
            Means[b] = Placements.Sum(own) / own.Length;
            for (int k = 0; k < own.Length; k++)
            {
                double centred = own[k] - Means[b];
                Sums[units[k].Group] += centred;
                Variances[b] += centred * centred;
                magnitude += Math.Abs(centred);
            }

            Variances[b] /= Math.Max(1, own.Length - 1);
        }

        Sums = Array.ConvertAll(Sums, sum => Math.Abs(sum) < Vanished * magnitude ? 0 : sum);
        Covariance = SumCovariance.OfBlocks(_sizes, Variances);
    }

    public Cohort Cohort { get; }

    public double[] Scores { get; }

    /// <summary>The mean score of each block.</summary>
    public double[] Means { get; }

    /// <summary>s² of each block.</summary>
    public double[] Variances { get; }

    /// <summary>T: each group's sum of centred scores.</summary>
    public double[] Sums { get; }

    public SumCovariance Covariance { get; }

    /// <summary>See <see cref="LargeSamples"/>.</summary>
    public required bool IsLarge { get; init; }

    /// <summary>False where the scores depend on more than the sizes and the ties, so that no other data have the same law.</summary>
    public bool HasSharedLaw { get; init; } = true;

    /// <summary>A covariance that the large-sample law takes in place of that of the permutations.</summary>
    public SumCovariance? LargeSampleCovariance { get; init; }

    /// <summary>Doubled midranks within each block, centred, and weighted by 1 / (N + 1) as van Elteren (1960) has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ScoredUnits Ranks(Cohort cohort)
    {
        double[] scores = new double[cohort.Units.Length];
        double multiple = CommonMultiple(cohort);
        for (int b = 0; b < cohort.BlockCount; b++)
        {
            ReadOnlySpan<Unit> units = cohort.Units.AsSpan(cohort.Block(b));
            Span<double> own = scores.AsSpan(cohort.Block(b));
            double weight = multiple / (units.Length + 1);
            for (int first = 0, end; first < units.Length; first = end)
            {
                end = Cohort.EndOfTies(units, first);
                own[first..end].Fill(weight * (first + end - units.Length));
            }
        }

        return new(cohort, scores) { IsLarge = cohort.SubjectsAreBlocks ? LargeSamples.OfSubjects(cohort.Sizes) : LargeSamples.OfGroups(cohort.Sizes) };
    }

    /// <summary>One for an event, and zero for none, without weights.</summary>
    public static ScoredUnits Events(Cohort cohort)
    {
        double[] scores = Array.ConvertAll(cohort.Units, unit => unit.HadEvent ? 1.0 : 0);
        return new(cohort, scores) { IsLarge = LargeSamples.OfEvents(cohort, scores.Sum()) };
    }

    /// <param name="isOneOfMany">True where an analysis needs many laws, so that Auto spends less on each.</param>
    public Tested Test(SumStatistic statistic, LawChoice choice, bool isOneOfMany, RunContext context)
    {
        statistic = statistic.Given(Scores);
        if (!choice.TakesAsymptotic(IsLarge))
        {
            var shuffled = new ShuffledBlocks(Blocks(), statistic, Covariance) { IsShared = HasSharedLaw, IsOneOfMany = isOneOfMany };
            return new(statistic.Of(Sums, Covariance), choice.Resolve(shuffled.Model(context), context), Covariance.Rank);
        }

        // The laws of ordered statistics of three groups or more are those of the permutations' covariance.
        SumCovariance covariance = statistic is OrderedStatistic && Sums.Length > 2 ? Covariance : LargeSampleCovariance ?? Covariance;
        return new(statistic.Of(Sums, covariance), new(statistic.Asymptotic(covariance, context), LawKinds.Asymptotic), covariance.Rank);
    }

    /// <summary>The least common multiple of the blocks' N + 1, which keeps weighted ranks whole; one where that is too large.</summary>
    private static double CommonMultiple(Cohort cohort)
    {
        const long Largest = int.MaxValue;
        long multiple = 1;
        for (int b = 0; b < cohort.BlockCount && multiple <= Largest; b++)
        {
            multiple = MathNet.Numerics.Euclid.LeastCommonMultiple(multiple, cohort.Units.AsSpan(cohort.Block(b)).Length + 1);
        }

        return multiple <= Largest ? multiple : 1;
    }

    private ScoreBlock[] Blocks() => [.. _sizes.Select((sizes, b) =>
    {
        double[] scores = Scores[Cohort.Block(b)];
        Array.Sort(scores);
        return new ScoreBlock(scores, sizes);
    })];
}
