namespace RankSci.Distributions;

internal enum Distribution
{
    Auto,
    Exact,
    MonteCarlo,
    Asymptotic,
}

/// <summary>The ways in which an analysis found its null laws. A closed test has many, and may take several.</summary>
[Flags]
internal enum LawKinds
{
    None = 0,
    Exact = 1,
    MonteCarlo = 2,
    Asymptotic = 4,

    /// <summary>The asymptotic law, with intervals from an estimated density.</summary>
    LargeSample = 8,
}

/// <summary>The null law that was used, and the way to it.</summary>
internal sealed record ChosenLaw(INullLaw Law, LawKinds Kind, Resampling? Resampling = null)
{
    /// <summary>The level that a discrete law really gives at this critical value.</summary>
    public double? Attained(double critical) => Law is DiscreteLaw discrete ? double.IsFinite(critical) ? 1 - discrete.Above(critical) : 1 : null;
}

/// <summary>The way to a null law that the user asked for. Auto looks at the design alone.</summary>
internal sealed record LawChoice(Distribution Distribution, Resampling Resampling)
{
    /// <summary>Arrangements times observations: a few tenths of a second for Auto, and about ten seconds at most.</summary>
    private const double QuickWork = 6e7, MostWork = 1.5e9;

    private const double QuickDistinct = 2e5, MostDistinct = 4e6;

    /// <summary>Auto takes the large-sample law once every group has this many values, or the design is this large.</summary>
    private const int LargeGroup = 20, LargeDesign = 20_000;

    /// <summary>Auto finds the exact law of two groups below this size, as R does.</summary>
    private const int LargePair = 50;

    /// <summary>True when an analysis needs many laws, so that Auto spends less on each.</summary>
    public bool OneOfMany { get; init; }

    public ChosenLaw Resolve(NullModel model, RunContext context)
    {
        Distribution way = Distribution == Distribution.Auto
            ? context.Cached($"way {OneOfMany} {model.Key}", () => Tuple.Create(Choose(model))).Item1
            : Distribution;
        if (way == Distribution.Asymptotic)
        {
            return new(model.Asymptotic(), LawKinds.Asymptotic);
        }

        string key = $"{model.Key} {model.Ties?.Pooled.Key} {LawKey.Of([], model.Order ?? [])}";
        if (way == Distribution.Exact)
        {
            return new(context.Cached($"exact {key}", () => Enumerate(model, context)), LawKinds.Exact);
        }

        return new(context.Cached($"drawn {OneOfMany} {key} {Resampling}", () => Draw(model, context)), LawKinds.MonteCarlo, Resampling);
    }

    private INullLaw Draw(NullModel model, RunContext context)
    {
        bool fromTop = model.Ties is var (pooled, side) && pooled.FromTop(side);
        DiscreteLaw Tabulate() => model.Arrangements().InOrder(model.Order).Draw(model.Create, Resampling, fromTop, context);
        if (!OneOfMany
            || model is not { OfRankSums: not null, Ties.Pooled: { } values }
            || DrawnOrders.Of(values.Values.Length, Resampling, context) is not { } orders)
        {
            return Tabulate();
        }

        double[] ranks = values.CentredRanks(values.Values);
        if (fromTop)
        {
            Array.Reverse(ranks);
        }

        return new CountedLaw(observed => orders.Tail(observed, model, ranks), Tabulate);
    }

    private Distribution Choose(NullModel model)
    {
        if ((model.TwoGroups is not null && model.Sizes.Max() < LargePair) || Fits(model, QuickWork / (OneOfMany ? 15 : 1), QuickDistinct))
        {
            return Distribution.Exact;
        }

        return model.Sizes.Min() < LargeGroup && (long)model.Sizes.Sum() * model.Sizes.Length <= LargeDesign ? Distribution.MonteCarlo : Distribution.Asymptotic;
    }

    private static bool Fits(NullModel model, double work, double distinct) =>
        model.Distinct <= distinct && model.Arrangements() is var all && all.Count * all.Total <= work;

    private static DiscreteLaw Enumerate(NullModel model, RunContext context)
    {
        if (model.TwoGroups is { IsFeasible: true } pair)
        {
            return pair.Enumerate(context.Token);
        }

        return Fits(model, MostWork, MostDistinct) && model.Sizes.Sum() <= Arrangements.MostEnumeratedValues
            ? model.Arrangements().Enumerate(model.Create, context, model.Ties?.Pooled)
            : throw new RankSciException(
                Fault.LimitExceeded,
                Invariant($"{model.Sizes.Length} groups with {model.Sizes.Sum():N0} values in all are too many for exact p-values. ") +
                "Use -Distribution MonteCarlo.");
    }
}
