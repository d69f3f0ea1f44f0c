namespace RankSci.Effects;

/// <summary>The permutation law of a test's maximum statistic, given the ties.</summary>
internal sealed class Calibration
{
    /// <summary>Enough for three groups of 5, and about a second's work.</summary>
    private const int MostEnumerated = 150_000;

    public Calibration(MaximumTest test, Dataset data, string method, Resampling resampling, RunContext context)
    {
        var pooled = new PooledSample(data.Values);
        Arrangements arrangements = test.Symmetric
            ? Arrangements.Of(data.Sizes, test.Rows, test.Question.TwoSided)
            : new Arrangements(data.Sizes, (_, _) => false);
        bool exact = arrangements.Count <= MostEnumerated && arrangements.Total <= 60;
        Resampling = exact ? null : resampling;
        Description = exact ? "calibrated by all permutations" : $"calibrated by permutation ({resampling})";

        // User weights given by label follow the labels, which the key does not hold otherwise.
        string key = $"calibration {method} {LawKey.Of(test.Rows, data.Sizes)} {pooled.Key} {(test.Symmetric ? "" : string.Join('\0', data.Labels))}";
        Law = context.Cached(key, () => exact
            ? arrangements.Enumerate(Create, context)
            : arrangements.Draw(Create, resampling, pooled.FromTop(test.Question.Alternative), context));

        ArrangementStatistic Create()
        {
            RunContext serial = context.Nested();
            double[][] groups = Array.ConvertAll(data.Sizes, size => new double[size]);
            int[] filled = new int[groups.Length];
            return dealt =>
            {
                Array.Clear(filled);
                for (int k = 0; k < dealt.Length; k++)
                {
                    groups[dealt[k]][filled[dealt[k]]++] = pooled.Values[k];
                }

                return test.Maximum(groups, serial);
            };
        }
    }

    public DiscreteLaw Law { get; }

    /// <summary>Null when the permutations were enumerated.</summary>
    public Resampling? Resampling { get; }

    public string Description { get; }
}
