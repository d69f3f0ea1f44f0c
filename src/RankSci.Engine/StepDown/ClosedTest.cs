using RankSci.Survival;

namespace RankSci.StepDown;

/// <summary>These comparisons were not made, since one side has no values.</summary>
/// <param name="InBlocks">True where both have values, but in no common block.</param>
internal sealed record EmptySides(string[] Comparisons, bool InBlocks, bool LeavesRows) : Omission;

/// <summary>
/// A comparison is rejected only if every wider hypothesis that contains it is. Each subset of groups is scored afresh, and
/// referred to its own permutation law. With -AtEach the subsets are closed level by level; stepping down over the levels too would
/// err where different groups are alike at different levels.
/// </summary>
internal sealed record ClosedTest(Question Question, ContrastChoice Contrasts) : IShortcuts
{
    private const string What = "A closed test";

    private const string NotYesNo = "A test of incidences needs one yes or no for each subject: 0 or 1, true or false, or yes or no.";

    public LawChoice Law { get; init; } = new(Distribution.Auto, new Resampling());

    /// <summary>True to score a yes/no outcome as 0 and 1, and not by its ranks.</summary>
    public bool IsYesNo { get; init; }

    /// <summary>For all pairs; see <see cref="BrokenTies"/>.</summary>
    public bool BreaksTies { get; init; }

    /// <summary>Set in a run of a simulation, where only the decisions count, and not the p-values.</summary>
    private int? Salt { get; init; }

    /// <summary>Whether the test can run. All pairs are two-sided.</summary>
    public bool Takes(Dataset data) =>
        Contrasts.Custom is null && (Question.TwoSided || Contrasts.Family != Family.Tukey) && Refusal(data) is null;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        DesignRules.Throw(Refusal(data));
        var family = new ClosedFamily(Contrasts, data);
        DesignRules.Throw(BlockRules.Refusal(data, family.Rows.Select(row => row.Pair)));
        var levels = new LevelTests(data, ScoringOf(data), StatisticOf(data), What);
        LawChoice choice = Law with { NeedsTable = BreaksTies };
        SubsetResult Test(int[] groups, RunContext own) => levels.Test(groups, choice with { Decision = Decision(groups, data) }, own);

        // The p-values do not depend on the level of confidence, so a second run at another level has them already.
        SubsetResult[] tests = context.Kept(this with { Question = new(Question.Alternative) }, () => family.Test(Test, context));
        Contrast[] rows = data.Design.Factors.Count > 1 ? CellContrasts.Expand(family.Rows, Contrasts.Family, data.Design) : family.Rows;
        var source = new ClosedFindings(data, Question.Alternative, Salt is null ? data.Among?.Alpha ?? Question.Alpha : null);
        var unused = new UnusedBlocks(data.Blocking);
        DiscreteLaw?[]? laws = BreaksTies ? Array.ConvertAll(tests, test => test.Table) : null;
        double[] adjusted = [.. levels.Cohorts.SelectMany((_, level) =>
            family.Adjust(Array.ConvertAll(tests, test => test.PValues[level]), laws, context.Token))];
        Finding? Find(int row)
        {
            (int level, int l) = Math.DivRem(row, family.Rows.Length);
            Cohort all = levels.Cohorts[level].Subset(family.Rows[l].Support);
            Cohort pair = all.InMixedBlocks();
            if (pair.BlockCount == 0)
            {
                return null;
            }

            unused.Note(family.Rows[l].Label, all, pair);
            int[] scored = Contrasts.Family == Family.Williams ? family.Subsets[l] : family.Rows[l].Support;
            return source.Of(pair, levels.Score(scored, level)!, adjusted[row]);
        }

        // Unused blocks are noted in the order of the rows.
        var findings = new Finding?[rows.Length];
        context.For(rows.Length, family.RowsRepayThreads && data.Blocking is null, row => findings[row] = Find(row));
        Contrast[] compared = [.. rows.Where((_, row) => findings[row] is not null)];
        Concern? empty = compared.Length < rows.Length ? NotCompared([.. rows.Except(compared)], compared.Length, data) : null;
        return Describe(data, tests)
            .With(compared, [.. findings.OfType<Finding>()])
            .Warn(empty)
            .Warn(unused.Notice)
            .Warn(SubjectTable.LeftOutOf(levels.Tables));
    }

    /// <summary>Where hazards are proportional, their ratio is the odds that the treated subject has the event first.</summary>
    public double TrueValue(Contrast row, ITruth truth, Dataset data)
    {
        double probability = truth.Probability(row.Pair.Reference, row.Pair.Treatment);
        return data.Outcome == OutcomeKind.TimeToEvent ? 1 / probability - 1 : probability;
    }

    public IComparisonMethod InRun(int salt) => this with { Salt = salt };

    private static EmptySides NotCompared(Contrast[] rows, int compared, Dataset data)
    {
        var empty = new EmptySides([.. rows.Select(row => row.ToString())], data.Blocking is not null, LeavesRows: compared > 0);
        return compared > 0 ? empty : throw new RankSciException(Fault.GroupTooSmall, empty);
    }

    /// <summary>What the test cannot take, stated once: it refuses by this, and the choice of a test reads it. Null if nothing.</summary>
    private RankSciException? Refusal(Dataset data)
    {
        Design design = data.Design;
        return (data.Outcome == OutcomeKind.TimeToEvent ? LogRank.Refusal(data) : null)
            ?? design.RoleRefusal(What, advice: null, DesignRules.ContrastTest, FactorRole.AverageOver, FactorRole.Interaction, FactorRole.Factor)
            ?? (IsYesNo && data.Outcome != OutcomeKind.YesNo ? new RankSciException(Fault.ValueNotNumeric, NotYesNo, Cure.NameYesAndNo) : null)
            ?? ClosedFamily.Refusal(Contrasts.Family, design.Groups.Length);
    }

    /// <summary>Among all pairs a subset shares α by its size with other blocks of a partition, if the remaining groups can form one.</summary>
    private Decision? Decision(int[] subset, Dataset data)
    {
        int groups = data.Design.Groups.Length;
        bool shares = Contrasts.Family == Family.Tukey && groups - subset.Length >= 2;
        return Salt is int salt && !BreaksTies ? new(shares ? Question.Alpha * subset.Length / groups : Question.Alpha, Question.Alpha, salt) : null;
    }

    private Scoring ScoringOf(Dataset data) =>
        data.Outcome == OutcomeKind.TimeToEvent ? cohort => new LogRank(cohort).Scores
        : IsYesNo ? ScoredUnits.Events
        : ScoredUnits.Ranks;

    private SumStatistic StatisticOf(Dataset data) =>
        Contrasts.Family == Family.Williams ? new Shirley(Question.Alternative)
        : !Question.TwoSided ? new TreeOrder(Question.Alternative)
        : IsYesNo && data is { Blocking: null, Design: { Factors.Count: 1, IsRepeated: false } } ? new TableProbability()
        : new QuadraticForm();

    private Analysis Describe(Dataset data, SubsetResult[] tests)
    {
        bool isSurvival = data.Outcome == OutcomeKind.TimeToEvent;
        MethodKind kind = isSurvival ? MethodKind.ClosedLogRank
            : Contrasts.Family == Family.Williams ? MethodKind.ShirleyWilliams
            : MethodKind.Closed;
        LawKinds laws = tests.Aggregate(LawKinds.None, (kinds, test) => kinds | test.Laws);
        Procedure procedure = Procedure.Of(kind, Contrasts, data) with
        {
            Adjustment = Adjustment.Closure,
            IsYesNo = IsYesNo,
            BreaksTies = BreaksTies,
            Laws = laws,
            Resampling = laws.HasFlag(LawKinds.MonteCarlo) ? Law.Resampling : null,
        };
        EffectScale scale = isSurvival ? EffectScale.HazardRatio : EffectScale.Probability;
        return new Analysis(data, Question, scale, procedure) { PValueOfAll = tests[^1].PValues.Min() };
    }
}
