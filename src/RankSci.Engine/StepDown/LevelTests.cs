namespace RankSci.StepDown;

/// <summary>The p-value of a subset at each level, and the laws that gave them.</summary>
/// <param name="Table">The values of its one law, where they were asked for and it has them.</param>
internal sealed record SubsetResult(double[] PValues, LawKinds Laws, DiscreteLaw? Table);

/// <summary>
/// Tests a subset of groups at every level of -AtEach. A level's p-value is the chance that the largest statistic of all levels
/// reaches its own. Without -AtEach there is one level.
/// </summary>
internal sealed class LevelTests
{
    private readonly Scoring _scoring;
    private readonly SumStatistic _statistic;

    /// <summary>The sets of levels that share their subjects. Different sets are independent.</summary>
    private readonly int[][] _strata;

    /// <param name="what">The method, as the subject of a sentence.</param>
    public LevelTests(Dataset data, Scoring scoring, SumStatistic statistic, string what)
    {
        (_scoring, _statistic) = (scoring, statistic);
        Design design = data.Design;
        int[][] cells = design.Factors.Count > 1 ? design.CellsAtEach() : [[.. Enumerable.Range(0, data.Count)]];
        Tables = design.GroupsShareSubjects ? Array.ConvertAll(cells, own => new SubjectTable(data, data.Values, own, what)) : [];
        Cohorts = [.. cells.Select((own, level) => Tables.Length > 0 ? Cohort.Of(data, Tables[level]) : Cohort.Of(data, own))];
        int[] within = design.IsRepeated ? [.. Enumerable.Range(1, design.Factors.Count - 1).Where(design.IsWithin)] : [];
        int Stratum(int level) => within.Aggregate(cells[level][0], (cell, f) => design.Moved(cell, f, 0));
        _strata = [.. Enumerable.Range(0, cells.Length).GroupBy(Stratum).Select(levels => levels.ToArray())];
    }

    /// <summary>All groups, at each level.</summary>
    public Cohort[] Cohorts { get; }

    /// <summary>Where the groups share their subjects, the complete ones at each level; else empty.</summary>
    public SubjectTable[] Tables { get; }

    /// <summary>The scores of those of the groups that were seen at a level; null where too few were for a statistic.</summary>
    public ScoredUnits? Score(int[] groups, int level)
    {
        int[] seen = Array.FindAll(groups, g => Cohorts[level].Sizes[g] > 0);
        bool lacksControl = _statistic is OrderedStatistic && Cohorts[level].Sizes[groups[0]] == 0;
        return seen.Length < 2 || lacksControl ? null : _scoring(Cohorts[level].Subset(seen));
    }

    public SubsetResult Test(int[] groups, LawChoice choice, RunContext context)
    {
        // A decision needs the whole of a p-value, and not a share from each of several laws.
        choice = _strata.Length > 1 ? choice with { Decision = null } : choice;
        ScoredUnits?[] scored = [.. Cohorts.Select((_, level) => Score(groups, level))];
        double?[] statistics = new double?[scored.Length];
        var laws = new List<ChosenLaw>(_strata.Length);
        foreach (int[] levels in _strata.Where(levels => Array.Exists(levels, level => scored[level] is not null)))
        {
            if (levels is [int only])
            {
                Tested tested = scored[only]!.Test(_statistic, choice, isOneOfMany: true, context);
                statistics[only] = tested.Statistic;
                laws.Add(tested.Law);
                continue;
            }

            INullLaw[] Singles() =>
                [.. levels.Select(level => scored[level]).OfType<ScoredUnits>().Select(own => _statistic.Asymptotic(own.Covariance, context))];
            Cohort[] seen = [.. levels.Select(level => Cohorts[level].Subset(groups)).Where(cohort => cohort.Units.Length > 0)];
            laws.Add(choice.Resolve(new LevelScores([.. seen.Select(_scoring.Invoke)], _statistic).Model(Singles), context));
        }

        double PValue(ScoredUnits? own, int level) =>
            own is { Covariance.Variance: > 0 } ? AnyReaches(laws, statistics[level] ?? _statistic.Of(own.Sums, own.Covariance)) : 1;
        LawKinds kinds = laws.Aggregate(LawKinds.None, (all, law) => all | law.Kind);
        return new([.. scored.Select(PValue)], kinds, choice.NeedsTable && laws is [ChosenLaw single] ? single.Table : null);
    }

    /// <summary>1 - Π (1 - tail), summed so that small chances keep their digits.</summary>
    private static double AnyReaches(List<ChosenLaw> laws, double statistic) =>
        laws.Aggregate(0.0, (chance, law) => chance + (1 - chance) * law.Law.Tail(statistic));
}
