namespace RankSci.Effects;

/// <summary>The permutation law of a test's maximum statistic, given the ties.</summary>
internal sealed class Calibration
{
    /// <summary>A design's permutations cost more each. This is enough for 14 pairs.</summary>
    public const int MostEnumeratedInDesign = 20_000;

    /// <summary>Enough for three groups of 5, and about a second's work.</summary>
    private const int MostEnumerated = 150_000;

    private const int MostValuesEnumerated = 60;

    public Calibration(MaximumTest test, Dataset data, Procedure procedure, Resampling resampling, RunContext context)
    {
        Resampling whole = resampling with { Look = null };
        object key =
            (test.Estimator.Identity, procedure, test.Question.Alternative, whole, resampling.Look is null);
        Found found = context.Kept(key, () => data.Design.IsOneWay
            ? OfGroups(test, data, procedure, resampling, context)
            : OfDesign(test, data, resampling, context));
        Law = found.Law(resampling.Look);
        Resampling = found.IsExact ? null : resampling;
    }

    public INullLaw Law { get; }

    /// <summary>Null when the permutations were enumerated.</summary>
    public Resampling? Resampling { get; }

    public LawKinds Kind => Resampling is null ? LawKinds.Exact : LawKinds.MonteCarlo;

    /// <summary>True when all data of these sizes that have no ties share one law, which then costs a simulation nothing.</summary>
    public static bool IsShared(Dataset data, RunContext context) => data.Design.IsOneWay && Pool(data, context).TieSum == 0;

    private static PooledSample Pool(Dataset data, RunContext context) => context.Kept(typeof(PooledSample), () => new PooledSample(data.Values));

    private static Found OfDesign(MaximumTest test, Dataset data, Resampling resampling, RunContext context)
    {
        var exchange = new SubjectExchange(data);
        bool exact = exchange.Count <= (resampling.IsRough ? resampling.Replicates : MostEnumeratedInDesign);
        RunContext serial = context.Nested();
        double Statistic(Dataset dealt) => test.Maximum(dealt, serial);
        return exact || resampling.Look is null
            ? Whole(exchange.Law(Statistic, exact ? null : resampling, context), exact)
            : InPart(new FirstReplicates(), exchange.Replicates(Statistic, resampling.Seed, context), test, resampling, context);
    }

    /// <summary>Here the law depends on the sizes and the ties alone, so that analyses share it.</summary>
    private static Found OfGroups(MaximumTest test, Dataset data, Procedure procedure, Resampling resampling, RunContext context)
    {
        PooledSample pooled = Pool(data, context);
        string rows = LawKey.Of(test.Rows, data.Sizes);
        Arrangements arrangements = context.Cached($"arrangements {test.Symmetric} {test.Question.TwoSided} {rows}", () => test.Symmetric
            ? Arrangements.Of(data.Sizes, test.Rows, test.Question.TwoSided)
            : new Arrangements(data.Sizes, (_, _) => false)).InOrder(LabelOrder.Of(data.Labels));
        double most = resampling.IsRough ? resampling.Replicates : MostEnumerated;
        if (procedure.CalibratesFarTail && pooled.TieSum > 0)
        {
            most = Math.Min(most, FarTailGuard.MostEnumeratedWithTies(data.Among!));
        }

        bool exact = arrangements.Count <= most && arrangements.Total <= MostValuesEnumerated;

        // The order of the draws follows the labels, as do user weights that are given by label.
        string labels = string.Join('\0', data.Labels);
        string method = $"{procedure.Kind} {procedure.Weights} {procedure.Approximation} {test.Question.Alternative}";
        string design = $"{method} {test.Guarded} {procedure.CalibratesFarTail} {exact} {resampling} {rows} {labels}";
        string key = $"calibration {design} {pooled.Key}";
        bool fromTop = pooled.FromTop(test.Question.Alternative);
        if (exact)
        {
            return Whole(context.Cached(key, () => arrangements.Enumerate(Create, context, pooled)), exact);
        }

        if (procedure.CalibratesFarTail && resampling.Replicates > new Resampling().Replicates)
        {
            return Whole(context.Cached(key, Stratified), exact);
        }

        if (resampling.Look is null)
        {
            return Whole(context.Cached(key, () => arrangements.Draw(Create, resampling, fromTop, context)), exact);
        }

        FirstReplicates first = context.Cached(Invariant($"first {test.Question.Alpha} {key}"), () => new FirstReplicates());
        return InPart(first, arrangements.Replicates(Create, resampling.Seed, fromTop, context), test, resampling, context);

        ArrangementStatistic Create() => StatisticOf(test, data, pooled, context);

        DiscreteLaw Stratified()
        {
            var ranks = new PooledSample([[.. Enumerable.Range(1, data.Total).Select(rank => (double)rank)]]);
            ArrangementStatistic Untied() => StatisticOf(test, data, ranks, context);
            StratifiedArrangements few = context.Cached(
                $"stratified {design}",
                () => new StratifiedArrangements(arrangements, Untied, resampling, ranks.FromTop(test.Question.Alternative), context));

            // The mirror image of an extreme arrangement is extreme only for a two-sided test.
            return few.Law(Create(), mirrored: fromTop && test.Question.TwoSided, context.Token);
        }
    }

    /// <summary>The largest statistic when the pooled values are dealt to groups of the data's sizes.</summary>
    private static ArrangementStatistic StatisticOf(MaximumTest test, Dataset data, PooledSample pooled, RunContext context)
    {
        RunContext serial = context.Nested();
        var buffer = new Dataset([.. data.Groups.Select(group => Sample.OfSorted(group.Label, new double[group.Count]))]);
        int[] filled = new int[data.Count];
        PermutedContrasts? fast = test.ReferenceWeights is { } weights && (long)data.Total * data.Count <= PermutedContrasts.MostPlacements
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

    private static Found Whole(DiscreteLaw law, bool exact) => new(_ => law, exact);

    private static Found InPart(FirstReplicates first, ReplicateSource source, MaximumTest test, Resampling all, RunContext context) =>
        new(look => first.Bound(look!, all.Replicates, test.Question.Alpha, source, context), IsExact: false);

    private sealed record Found(Func<InterimLook?, INullLaw> Law, bool IsExact);
}
