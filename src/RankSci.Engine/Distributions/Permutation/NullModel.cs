namespace RankSci.Distributions;

/// <summary>One way to an exact law.</summary>
/// <param name="Work">In any steps of its own.</param>
/// <param name="Quick">The work of some hundredths of a second, or tenths where an analysis needs one law only.</param>
/// <param name="Most">The work of about ten seconds, or what fills the memory.</param>
internal sealed record ExactWay(double Work, double Quick, double Most, Func<INullLaw> Find)
{
    /// <summary>False for a way that gives single tails, and no critical value.</summary>
    public bool GivesTable { get; init; } = true;

    /// <summary>The work on a scale that all ways share. Past one it is out of reach.</summary>
    public double Cost => Work / Most;
}

/// <summary>A statistic of the arrangements of some blocks, described so that its null law can be found in any of the three ways.</summary>
/// <param name="Create">Makes the statistic, with buffers that one thread may use.</param>
internal sealed record NullModel(Func<Arrangements> Arrangements, Func<ArrangementStatistic> Create, Func<INullLaw> Asymptotic)
{
    /// <summary>Arrangements times units.</summary>
    private const double QuickSteps = 6e7, MostSteps = 1.5e9;

    private const double QuickDistinct = 2e5, MostDistinct = 4e6;

    /// <summary>Enumeration recurses once for each unit.</summary>
    private const int MostUnits = 2000;

    /// <summary>Equal for all data that have this law; null if no others would.</summary>
    public object? Key { get; init; }

    /// <summary>True where the large-sample law serves; see <see cref="LargeSamples"/>.</summary>
    public bool IsLarge { get; init; }

    public Dealing Dealing { get; init; }

    /// <summary>The runs of ties in the only block, for a statistic that treats tied units alike.</summary>
    public int[]? Runs { get; init; }

    /// <summary>The arrangements that are quick to enumerate, where each costs more than usual, or an analysis needs many laws.</summary>
    public double MostQuick { get; init; } = double.PositiveInfinity;

    /// <summary>A bound on the number of values that the statistic takes, where its scores are not whole numbers.</summary>
    public double Distinct { get; init; }

    /// <summary>Shorter ways to the exact law than through all arrangements.</summary>
    public Func<IEnumerable<ExactWay>>? Shortcuts { get; init; }

    /// <summary>A quicker way to <see cref="Draws"/> than one arrangement at a time.</summary>
    public Func<int, RunContext?, Draws>? QuickDraws { get; init; }

    /// <param name="cache">Where other laws will draw from this seed too, a place for what they can share.</param>
    public Draws Draws(int seed, RunContext? cache = null) => QuickDraws?.Invoke(seed, cache) ?? Arrangements().Draws(Create, seed, Dealing);

    /// <summary>The shortcuts come first.</summary>
    public IEnumerable<ExactWay> ExactWays(RunContext context)
    {
        foreach (ExactWay shortcut in Shortcuts?.Invoke() ?? [])
        {
            yield return shortcut;
        }

        Arrangements all = Arrangements();
        double distinct = Math.Min(Distinct, all.Count);
        double quick = distinct > QuickDistinct ? 0 : Math.Min(MostQuick, QuickSteps / all.Total);
        double most = distinct > MostDistinct ? 0 : MostSteps / all.Total;
        if (all.Total <= MostUnits)
        {
            yield return new(all.Count, quick, most, () => all.Enumerate(Create, context, Runs));
        }
    }
}
