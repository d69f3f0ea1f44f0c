namespace RankSci.Effects;

/// <summary>The permutation law of a test's maximum statistic, given the ties.</summary>
internal sealed class Calibration
{
    /// <summary>Enough for three groups of 5, and about a second's work.</summary>
    private const int MostEnumerated = 150_000;

    /// <summary>A design's permutations cost more each. This is enough for 14 pairs.</summary>
    private const int MostEnumeratedInDesign = 20_000;

    public Calibration(MaximumTest test, Dataset data, string method, Resampling resampling, RunContext context)
    {
        (Law, bool exact) = context.Kept("calibration", () => data.Design.IsOneWay
            ? OfGroups(test, data, method, resampling, context)
            : OfDesign(test, data, resampling, context));
        Resampling = exact ? null : resampling;
        Description = exact ? "calibrated by all permutations" : $"calibrated by permutation ({resampling})";
    }

    public DiscreteLaw Law { get; }

    /// <summary>Null when the permutations were enumerated.</summary>
    public Resampling? Resampling { get; }

    public string Description { get; }

    private static Found OfDesign(MaximumTest test, Dataset data, Resampling resampling, RunContext context)
    {
        var exchange = new SubjectExchange(data);
        bool exact = exchange.Count <= (resampling.IsRough ? resampling.Replicates : MostEnumeratedInDesign);
        RunContext serial = context.Nested();
        return new(exchange.Law(dealt => test.Maximum(dealt, serial), exact ? null : resampling, context), exact);
    }

    /// <summary>Here the law depends on the sizes and the ties alone, so that analyses share it.</summary>
    private static Found OfGroups(MaximumTest test, Dataset data, string method, Resampling resampling, RunContext context)
    {
        var pooled = new PooledSample(data.Values);
        string rows = LawKey.Of(test.Rows, data.Sizes);
        Arrangements arrangements = context.Cached($"arrangements {test.Symmetric} {test.Question.TwoSided} {rows}", () => test.Symmetric
            ? Arrangements.Of(data.Sizes, test.Rows, test.Question.TwoSided)
            : new Arrangements(data.Sizes, (_, _) => false));
        bool exact = arrangements.Count <= (resampling.IsRough ? resampling.Replicates : MostEnumerated) && arrangements.Total <= 60;

        // User weights given by label follow the labels, which the key does not hold otherwise.
        string labels = test.Symmetric ? "" : string.Join('\0', data.Labels);
        string key = $"calibration {method} {test.Guarded} {exact} {resampling} {rows} {pooled.Key} {labels}";
        DiscreteLaw law = context.Cached(key, () => exact
            ? arrangements.Enumerate(Create, context)
            : arrangements.Draw(Create, resampling, pooled.FromTop(test.Question.Alternative), context));
        return new(law, exact);

        ArrangementStatistic Create()
        {
            RunContext serial = context.Nested();
            var buffer = new Dataset([.. data.Groups.Select(group => Sample.OfSorted(group.Label, new double[group.Count]))]);
            int[] filled = new int[data.Count];
            PermutedContrasts? fast = test.ReferenceWeights is { } weights
                && (long)data.Total * data.Count <= PermutedContrasts.MostPlacements
                ? new PermutedContrasts(test, weights, data.Sizes, pooled)
                : null;
            return dealt => fast?.Maximum(dealt) ?? General(dealt);

            double General(int[] dealt)
            {
                Array.Clear(filled);
                for (int k = 0; k < dealt.Length; k++)
                {
                    buffer.Values[dealt[k]][filled[dealt[k]]++] = pooled.Values[k];
                }

                return test.Maximum(buffer, serial);
            }
        }
    }

    private sealed record Found(DiscreteLaw Law, bool IsExact);
}
