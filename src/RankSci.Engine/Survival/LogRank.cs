using System.Runtime.CompilerServices;

namespace RankSci.Survival;

/// <summary>
/// The observed and expected events of some groups, O(g) and E(g), and the covariance of their differences (Mantel 1966).
/// A subject's score is Λ(t) - δ: the Nelson-Aalen hazard of its block up to and including its time, less its event
/// (Peto and Peto 1972). A group's scores sum to E - O, which is positive where it lives longer, as a sum of centred ranks is.
/// </summary>
internal sealed class LogRank
{
    public const string NoEvents = "No event occurred while two of these groups were followed, so the data cannot tell them apart.";

    private readonly double[] _observed, _expected;

    /// <summary>
    /// V(g, h) = -Σ w n(g) n(h), over the times, with w = d (n - d) / (n² (n - 1)). That is the sum of w up to the earlier time of
    /// each pair of subjects, which this holds by the group that left first. So the work grows as the groups, not as their square.
    /// </summary>
    private readonly double[][] _pairs;

    private readonly SumCovariance _hypergeometric;

    public LogRank(Cohort cohort)
    {
        int groups = cohort.Sizes.Length;
        (_observed, _expected, _pairs) = (new double[groups], new double[groups], Vectors.Matrix(groups, groups));
        double[] scores = new double[cohort.Units.Length];
        for (int b = 0; b < cohort.BlockCount; b++)
        {
            Score(cohort.Units.AsSpan(cohort.Block(b)), cohort.SizesIn(b), scores.AsSpan(cohort.Block(b)));
        }

        _hypergeometric = SumCovariance.OfLinks(cohort.Sizes, _pairs);
        Scores = new(cohort, scores)
        {
            IsLarge = LargeSamples.OfTimes(cohort.Sizes, _observed.Sum()),
            HasSharedLaw = false,
            LargeSampleCovariance = _hypergeometric,
        };
    }

    public ScoredUnits Scores { get; }

    /// <summary>False when no event fell at a time at which it could have told two groups apart.</summary>
    public bool IsInformative => _hypergeometric.Rank > 0;

    public bool HasGroupWithoutEvent => _observed.Contains(0);

    /// <summary>For two groups: (E - O) / √V of the second.</summary>
    public double Z => IsInformative ? Scores.Sums[1] / Math.Sqrt(_pairs[0][1] + _pairs[1][0]) : 0;

    /// <summary>For two groups: the second's O / E over the first's. Zero or infinite where one of them has no event.</summary>
    public double EventRatio => IsInformative ? _observed[1] / _expected[1] / (_observed[0] / _expected[0]) : 1;

    /// <summary>Why the test cannot take a design; null if it can.</summary>
    public static RankSciException? Refusal(Dataset data) =>
        data.Design.Factors is [_, Factor other, ..]
            ? new(Fault.InvalidParameter, "", new RoleNotTaken("The log-rank test compares the groups of one factor, and", other), Cure.LevelsApart)
        : data.Design.SubjectCount < data.Total ? new(
            Fault.InvalidParameter,
            "The log-rank test needs one time for each animal, and these subjects have several. Keep the last row of each animal, with " +
            "its time and event.",
            Cure.LittersAsBlocks)
        : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(ReadOnlySpan<Unit> block, int[] atRisk, Span<double> scores)
    {
        (double hazard, double weight) = (0, 0);
        for (int first = 0, end; first < block.Length; first = end)
        {
            end = Cohort.EndOfTies(block, first);
            (double n, double d) = (block.Length - first, 0);
            foreach (ref readonly Unit unit in block[first..end])
            {
                d += unit.HadEvent ? 1 : 0;
            }

            hazard += d / n;
            weight += n > 1 ? d * (n - d) / (n * n * (n - 1)) : 0;
            for (int k = first; k < end; k++)
            {
                (int g, int events) = (block[k].Group, block[k].HadEvent ? 1 : 0);
                scores[k] = hazard - events;
                _observed[g] += events;
                _expected[g] += hazard;
                atRisk[g]--;
                double[] pairs = _pairs[g];
                for (int h = 0; h < atRisk.Length; h++)
                {
                    pairs[h] += weight * atRisk[h];
                }
            }
        }
    }
}
