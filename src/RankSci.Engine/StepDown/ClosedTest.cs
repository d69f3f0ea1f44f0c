using RankSci.Classical;
using RankSci.Survival;

namespace RankSci.StepDown;

/// <summary>
/// A comparison is rejected only if every wider hypothesis that contains it is. Each subset of groups is scored afresh, and
/// referred to its own permutation law. With -AtEach the subsets are closed level by level; stepping down over the levels too would
/// err where different groups are alike at different levels.
/// </summary>
internal sealed record ClosedTest(Question Question, ContrastChoice Contrasts) : IShortcuts
{
    private const string What = "A closed test";

    public LawChoice Law { get; init; } = new(Distribution.Auto, new Resampling());

    /// <summary>Set in a run of a simulation, where only the decisions count, and not the p-values.</summary>
    private int? Salt { get; init; }

    private SumStatistic Statistic =>
        Contrasts.Family == Family.Williams ? new Shirley(Question.Alternative)
        : Question.TwoSided ? new QuadraticForm()
        : new TreeOrder(Question.Alternative);

    /// <summary>Whether the test can run. All pairs are two-sided.</summary>
    public bool Takes(Dataset data) =>
        Contrasts.Custom is null && (Question.TwoSided || Contrasts.Family != Family.Tukey) && Refusal(data) is null;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        DesignRules.Throw(Refusal(data));
        bool isSurvival = data.Outcome == OutcomeKind.TimeToEvent;
        var family = new ClosedFamily(Contrasts, data);
        var levels = new LevelTests(data, isSurvival ? cohort => new LogRank(cohort).Scores : ScoredUnits.Ranks, Statistic, What);
        SubsetResult Test(int[] groups, RunContext own) => levels.Test(groups, Law with { Decision = Decision(groups, data) }, own);

        // The p-values do not depend on the level of confidence, so a second run at another level has them already.
        SubsetResult[] tests = context.Kept(this with { Question = new(Question.Alternative) }, () => family.Test(Test, context));
        Contrast[] rows = data.Design.Factors.Count > 1 ? CellContrasts.Expand(family.Rows, Contrasts.Family, data.Design) : family.Rows;
        var compared = new List<Contrast>(rows.Length);
        var findings = new List<Finding>(rows.Length);
        for (int level = 0; level < levels.Cohorts.Length; level++)
        {
            double[] adjusted = family.Adjust(Array.ConvertAll(tests, test => test.PValues[level]), context.Token);
            for (int l = 0; l < adjusted.Length; l++)
            {
                Cohort pair = levels.Cohorts[level].Subset(family.Rows[l].Support);
                if (pair.Sizes.Min() > 0)
                {
                    compared.Add(rows[level * adjusted.Length + l]);
                    int[] scored = Contrasts.Family == Family.Williams ? family.Subsets[l] : family.Rows[l].Support;
                    findings.Add(isSurvival ? OfTimes(pair, adjusted[l]) : OfRanks(pair, levels.Score(scored, level)!, adjusted[l]));
                }
            }
        }

        Notice? empty = compared.Count < rows.Length ? EmptySides([.. rows.Except(compared)], compared.Count) : null;
        return Describe(data, tests).With(compared, findings).Warn(empty).Warn(SubjectTable.LeftOutOf(levels.Tables));
    }

    /// <summary>Where hazards are proportional, their ratio is the odds that the treated subject has the event first.</summary>
    public double TrueValue(Contrast row, ITruth truth, Dataset data)
    {
        double probability = truth.Probability(row.Pair.Reference, row.Pair.Treatment);
        return data.Outcome == OutcomeKind.TimeToEvent ? 1 / probability - 1 : probability;
    }

    public IComparisonMethod InRun(int salt) => this with { Salt = salt };

    /// <summary>Greater means longer times, as in every other test: a ratio below one.</summary>
    private static Finding OfTimes(Cohort pair, double pValue)
    {
        var logRank = new LogRank(pair);
        string? note = !logRank.IsInformative ? LogRank.NoEvents
            : logRank.HasGroupWithoutEvent ? "One group had no event, so the hazard ratio shows only the direction. The p-value can be reported."
            : null;
        return new Finding(logRank.EventRatio, null, null, logRank.Z, pValue) { Note = note };
    }

    private static Notice EmptySides(Contrast[] rows, int compared)
    {
        string text = $"No comparison was made for {Prose.Quoted([.. rows.Select(row => row.ToString())])}, " +
            "since one of the two groups has no values there.";
        return compared > 0
            ? new("empty sides", $"{text} The other rows can be used.") { LeavesOut = true }
            : throw new RankSciException(Fault.GroupTooSmall, text);
    }

    /// <summary>What the test cannot take, stated once: it refuses by this, and the choice of a test reads it. Null if nothing.</summary>
    private RankSciException? Refusal(Dataset data)
    {
        Design design = data.Design;
        return (data.Outcome == OutcomeKind.TimeToEvent ? LogRank.Refusal(data) : null)
            ?? design.RoleRefusal(What, advice: null, DesignRules.ContrastTest, FactorRole.AverageOver, FactorRole.Interaction, FactorRole.Factor)
            ?? (design.GroupsShareSubjects ? design.FactorRefusal($"{What} of groups that share their subjects") : null)
            ?? ClosedFamily.Refusal(Contrasts.Family, design.Groups.Length);
    }

    /// <summary>Among all pairs a subset shares α by its size with other blocks of a partition, if the remaining groups can form one.</summary>
    private Decision? Decision(int[] subset, Dataset data)
    {
        int groups = data.Design.Groups.Length;
        bool shares = Contrasts.Family == Family.Tukey && groups - subset.Length >= 2;
        return Salt is int salt ? new(shares ? Question.Alpha * subset.Length / groups : Question.Alpha, Question.Alpha, salt) : null;
    }

    /// <param name="scored">The groups whose ranks give the row its statistic.</param>
    private Finding OfRanks(Cohort pair, ScoredUnits scored, double pValue)
    {
        double statistic = new Shirley(Question.Alternative) { IsSigned = true }.Of(scored.Sums, scored.Covariance);
        return new Finding(Placements.Effect(pair.Values(0), pair.Values(1)), null, null, statistic, pValue)
        {
            Note = scored.Covariance.Variance == 0 ? RankSumTest.AllEqual : null,
            Subjects = pair.SubjectsAreBlocks ? pair.BlockCount : null,
        };
    }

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
            Laws = laws,
            Resampling = laws.HasFlag(LawKinds.MonteCarlo) ? Law.Resampling : null,
        };
        EffectScale scale = isSurvival ? EffectScale.HazardRatio : EffectScale.Probability;
        return new Analysis(data, Question, scale, procedure) { PValueOfAll = tests[^1].PValues.Min() };
    }
}
