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
        RunContext serial = context.Nested();
        double Statistic(int[] groups) => exchange.Deal(groups) is { } dealt ? test.Maximum(dealt, serial) : double.NaN;
        var model = new NullModel(() => exchange.Arrangements, () => Statistic, NoAsymptotic)
        {
            Dealing = new(LabelOrder.Of(data.Design.Groups)),
            MostQuick = resampling.IsRough ? resampling.Replicates : MostEnumeratedInDesign,
        };
        return Find(model, test, resampling, () => new FirstReplicates(), context);
    }

    /// <summary>Here the law depends on the sizes and the ties alone, so that analyses share it.</summary>
    private static Found OfGroups(MaximumTest test, Dataset data, Procedure procedure, Resampling resampling, RunContext context)
    {
        PooledSample pooled = Pool(data, context);
        string rows = LawKey.Of(test.Rows, data.Sizes);
        Arrangements arrangements = context.Cached((test.Symmetric, test.Question.TwoSided, rows), () => test.Symmetric
            ? Arrangements.Of(data.Sizes, test.Rows, test.Question.TwoSided)
            : new Arrangements([data.Sizes], (_, _) => false));
        double most = data.Total > MostValuesEnumerated ? 0 : resampling.IsRough ? resampling.Replicates : MostEnumerated;
        if (procedure.CalibratesFarTail && pooled.TieSum > 0)
        {
            most = Math.Min(most, FarTailGuard.MostEnumeratedWithTies(data.Among!));
        }

        // The order of the draws follows the labels, as do user weights that are given by label.
        var method = (procedure.Kind, procedure.Weights, procedure.Approximation, test.Question.Alternative, test.Guarded);
        var design = (method, rows, Labels: string.Join('\0', data.Labels), resampling.Replicates, resampling.Seed);
        bool fromTop = pooled.FromTop(test.Question.Alternative);
        var model = new NullModel(() => arrangements, Create, NoAsymptotic)
        {
            Key = (design, most, pooled.Key),
            Dealing = new(LabelOrder.Of(data.Labels), fromTop),
            Runs = pooled.Runs,
            MostQuick = most,
        };
        if (procedure.CalibratesFarTail && resampling.Replicates > new Resampling().Replicates && arrangements.Count > most)
        {
            DiscreteLaw law = context.Cached((nameof(Stratified), model.Key), Stratified);
            return new(_ => law, IsExact: false);
        }

        return Find(model, test, resampling, () => context.Cached((test.Question.Alpha, model.Key), () => new FirstReplicates()), context);

        ArrangementStatistic Create() => StatisticOf(test, data, pooled, context);

        DiscreteLaw Stratified()
        {
            var ranks = new PooledSample([[.. Enumerable.Range(1, data.Total).Select(rank => (double)rank)]]);
            ArrangementStatistic Untied() => StatisticOf(test, data, ranks, context);
            Dealing dealing = model.Dealing with { FromTop = ranks.FromTop(test.Question.Alternative) };
            StratifiedArrangements few =
                context.Cached(design, () => new StratifiedArrangements(arrangements, Untied, resampling, dealing, context));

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

    /// <summary>The test's own law is the large-sample one, so calibration has none.</summary>
    private static INullLaw NoAsymptotic() => throw new NotSupportedException();

    /// <param name="first">Gives the store of the replicates that looks have needed so far.</param>
    private static Found Find(NullModel model, MaximumTest test, Resampling resampling, Func<FirstReplicates> first, RunContext context)
    {
        var choice = new LawChoice(Distribution.Auto, resampling with { Look = null });
        if (resampling.Look is null || choice.ExactWay(model, context) is not null)
        {
            ChosenLaw whole = choice.Resolve(model, context);
            return new(_ => whole.Law, whole.Kind == LawKinds.Exact);
        }

        (FirstReplicates replicates, Draws draws) = (first(), model.Draws(resampling.Seed));
        return new(look => replicates.Bound(look!, resampling.Replicates, test.Question.Alpha, draws, context), IsExact: false);
    }

    private sealed record Found(Func<InterimLook?, INullLaw> Law, bool IsExact);
}
