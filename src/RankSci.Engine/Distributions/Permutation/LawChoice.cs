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
    public double? Attained(double critical) => Table is not { } table ? null : double.IsFinite(critical) ? 1 - table.Above(critical) : 1;

    /// <summary>Null for a law that has no table of its values.</summary>
    public DiscreteLaw? Table => (Law as CountedLaw)?.Table ?? Law as DiscreteLaw;
}

/// <summary>
/// The way to a null law that the user asked for, and the one rule of Auto: the large-sample law for large data, else the exact law
/// where that is quick, else random arrangements.
/// </summary>
internal sealed record LawChoice(Distribution Distribution, Resampling Resampling)
{
    /// <summary>An exact law is looked at as if it had this many replicates.</summary>
    private const int ReplicatesOfExact = 1_000_000;

    /// <summary>Less exact work than this is done at once, without a look at random arrangements first.</summary>
    private const double SlightWork = 2000;

    /// <summary>A way that costs less is taken without a search for a better one: about a tenth of a millisecond.</summary>
    private const double SlightCost = 1e-5;

    /// <summary>Set in a run of a simulation. It spares replicates of the laws that runs cannot share.</summary>
    public Decision? Decision { get; init; }

    /// <summary>True where the values that the law can take are needed, and not a tail alone.</summary>
    public bool NeedsTable { get; init; }

    public bool TakesAsymptotic(bool isLarge) => Distribution == Distribution.Asymptotic || (Distribution == Distribution.Auto && isLarge);

    public ChosenLaw Resolve(NullModel model, RunContext context) =>
        TakesAsymptotic(model.IsLarge) ? new(model.Asymptotic(), LawKinds.Asymptotic)
        : model.Key is { } key ? context.Cached((key, Distribution, Resampling, NeedsTable), () => Permute(model, decision: null, context))
        : Permute(model, Decision, context);

    /// <summary>Null where the law is to be drawn.</summary>
    /// <exception cref="RankSciException">The exact law was asked for, and is out of reach.</exception>
    public ExactWay? ExactWay(NullModel model, RunContext context)
    {
        if (Distribution == Distribution.MonteCarlo)
        {
            return null;
        }

        IEnumerable<ExactWay> ways = model.ExactWays(context).Where(way => way.GivesTable || !NeedsTable);
        if (ways.FirstOrDefault(way => way.Work <= way.Quick) is { } quick)
        {
            // The first quick way settles that the law is exact. Another may give the same table sooner.
            INullLaw Soonest() => ways.Where(way => way.GivesTable).MinBy(way => way.Cost)!.Find();
            return quick.GivesTable && quick.Cost > SlightCost ? quick with { Find = Soonest } : quick;
        }

        if (Distribution == Distribution.Auto)
        {
            return null;
        }

        return ways.Where(way => way.Cost <= 1).MinBy(way => way.Cost)
            ?? throw new RankSciException(
                Fault.LimitExceeded,
                Invariant($"{model.Arrangements().Total:N0} values in these groups are too many for exact p-values."),
                Cure.DrawReplicates);
    }

    private ChosenLaw Permute(NullModel model, Decision? decision, RunContext context)
    {
        int seed = Resampling.Seed ^ (decision?.Salt ?? 0);
        INullLaw Decided(Func<INullLaw> whole, int all, double most) =>
            decision is null || most <= SlightWork ? whole() : new DecidedLaw(whole, model.Draws(seed), all, (int)most, decision, context);
        if (ExactWay(model, context) is { } way)
        {
            return new(Decided(way.Find, ReplicatesOfExact, Math.Min(way.Work, way.Quick)), LawKinds.Exact);
        }

        int replicates = Resampling.Replicates;
        INullLaw Drawn()
        {
            Draws draws = model.Draws(seed, cache: decision is null ? context : null);
            DiscreteLaw Table() => draws.Law(replicates, context);
            return model.QuickDraws is null ? Table() : new CountedLaw(statistic => draws.Tail(statistic, replicates, context), Table);
        }

        return new(Decided(Drawn, replicates, replicates), LawKinds.MonteCarlo, Resampling);
    }
}
