using RankSci.Checks;
using RankSci.Classical;
using RankSci.Effects;
using RankSci.StepDown;

namespace RankSci.Choice;

/// <summary>A method, and what led to it.</summary>
internal sealed record Chosen(IComparisonMethod Method, Reason Reason);

/// <summary>
/// Chooses a test from the design, the sizes and the kind of outcome. It never looks at a group's own values: a test that is picked
/// by them loses its level.
/// </summary>
/// <param name="Contrasts">All pairs, against a control, or Williams's family for ordered doses.</param>
internal sealed record MethodRule(Question Question, ContrastChoice Contrasts)
{
    /// <summary>From here on the contrast test has about the power of the exact tests, and it allows unequal spreads.</summary>
    public const int LargeGroup = 10;

    /// <summary>From this size on, the contrast test holds its level for a small group that is spread widely.</summary>
    private const int SmallestUnequalGroup = 5;

    /// <summary>
    /// From these ratios of the largest size to the smallest, an exact test errs in 9% or more where the smallest group is five times as
    /// wide as the others.
    /// </summary>
    private const double UnequalRatio = 1.5, UnequalRatioOfTwo = 1.25;

    /// <summary>Fewer groups have no partition into two blocks, and so no ties to break.</summary>
    private const int FewestForPartitions = 4;

    /// <summary>Each further group doubles the tables of a closed test of incidences. With 13 large groups they take many seconds.</summary>
    private const int MostGroupsOfIncidences = 9;

    /// <summary>A test of complete subjects serves while it leaves out no more than this share.</summary>
    private const double MostLeftOut = 0.2;

    /// <summary>With a group below <see cref="LargeGroup"/>, the exact law of two groups this large takes a fraction of a second.</summary>
    private const int MostValuesEnumerated = 2000;

    /// <summary>Across analyses, so many random arrangements are to lie beyond the strictest level.</summary>
    private const int ReplicatesInTail = 2;

    /// <summary>Ordered doses are each compared with the control, also by a test that does not use their order.</summary>
    private ContrastChoice Pairs => Contrasts.Family == Family.Williams ? Contrasts with { Family = Family.Dunnett } : Contrasts;

    private MultipleContrastTest ContrastTest => new(Question, Pairs);

    public Chosen Choose(Dataset data, RunContext context)
    {
        data.Design.RefuseRoles(
            "The choice of a test",
            Cure.CompareAtEach,
            DesignRules.ContrastTest,
            FactorRole.AverageOver,
            FactorRole.Interaction,
            FactorRole.Factor);

        // A wrong -Control is the user's to mend, and no reason for another test.
        _ = Contrasts.ControlIn(data);
        Chosen usual = Usual(data);
        if (data.Design.Counts.Min() < 2)
        {
            // Only the closed test goes on where a cell has one subject or none.
            bool goesOn = usual.Method is ClosedTest test && test.Takes(data);
            _ = (data with { TakesSparseCells = goesOn }).Checked();
            return usual;
        }

        if (usual.Method is MultipleContrastTest || usual.Reason == Reason.Events || data.Blocking is not null)
        {
            return WithTiesBroken(usual, data, context) ?? usual;
        }

        if (usual.Method is ClosedTest closed && !closed.Takes(data))
        {
            return new(ContrastTest, Reason.UsualCannotRun);
        }

        if (ShareLeftOut(data.Design) > MostLeftOut)
        {
            return new(ContrastTest, Reason.IncompleteSubjects);
        }

        bool isUnequal = usual.Reason == Reason.SmallGroups && HasUnequalSizes(data);
        if (isUnequal && Attainability.CanReject(ContrastTest, Question, data, context))
        {
            return new(ContrastTest, Reason.UnequalSizes);
        }

        if (WithTiesBroken(usual, data, context) is { } finer)
        {
            return finer;
        }

        // Where neither could find anything, the usual test stays, and its warning says how many subjects would do.
        bool isWeaker = usual.Reason != Reason.YesNo
            && !Attainability.CanReject(usual.Method, Question, data, context)
            && Attainability.CanReject(ContrastTest, Question, data, context);
        return isWeaker ? new(ContrastTest, Reason.UsualCannotReject) : usual;
    }

    /// <summary>Null unless the closed test of all pairs could find something only so.</summary>
    private Chosen? WithTiesBroken(Chosen usual, Dataset data, RunContext context)
    {
        if (usual.Method is not ClosedTest { Contrasts.Family: Family.Tukey } closed
            || data.Design.Groups.Length < FewestForPartitions
            || data.Design.Counts.Min() >= LargeGroup
            || Attainability.CanReject(closed, Question, data, context))
        {
            return null;
        }

        ClosedTest finer = closed with { BreaksTies = true };
        return Attainability.CanReject(finer, Question, data, context) ? new(finer, Reason.TinyGroups) : null;
    }

    /// <summary>
    /// Whether independent groups differ in size at some level. In a time course a group counts with all its subjects: how many of
    /// them leave depends on the values.
    /// </summary>
    private static bool HasUnequalSizes(Dataset data)
    {
        Design design = data.Design;
        double ratio = design.Groups.Length == 2 ? UnequalRatioOfTwo : UnequalRatio;
        int[] enrolled = Array.ConvertAll(design.Blocks, design.SubjectsIn);
        int WithoutArea(int cell) => data.Course is { TimeFactor: null } course ? course.Left[cell] - course.RankedOut[cell] : 0;
        int Size(int cell) => enrolled[design.BlockOf[cell]] + WithoutArea(cell);
        bool AreUnequal(int[] cells) => cells.Max(Size) >= ratio * cells.Min(Size);
        return design.Counts.Min() >= SmallestUnequalGroup && design.CellsAtEach().Any(AreUnequal);
    }

    /// <summary>The largest share, at any level, of the subjects that lack a value in some group.</summary>
    private static double ShareLeftOut(Design design)
    {
        double Share(int[] cells)
        {
            int complete = design.SubjectsInAll(cells).Length;
            int all = design.SubjectsIn(cells);
            return (double)(all - complete) / all;
        }

        return design.GroupsShareSubjects ? design.CellsAtEach().Max(Share) : 0;
    }

    private static LawChoice Law(Dataset data, Distribution way = Distribution.Auto)
    {
        var usual = new Resampling();
        double needed = data.Among is { } among ? Math.Round(ReplicatesInTail * among.Analyses / among.Alpha) : 0;
        return new(way, usual with { Replicates = (int)Math.Clamp(needed, usual.Replicates, Limits.Replicates) });
    }

    private Chosen Usual(Dataset data)
    {
        Design design = data.Design;
        if (data.Has(BesideRole.Covariate))
        {
            return new(ContrastTest, Reason.Covariates);
        }

        bool small = design.Counts.Min() < LargeGroup;
        bool two = design.Groups.Length == 2;

        // All pairs of two groups are one comparison with a control, which may also be one-sided.
        bool onePair = two && Contrasts.Family == Family.Tukey;
        var closed = new ClosedTest(Question, onePair ? Contrasts with { Family = Family.Dunnett } : Contrasts) { Law = Law(data) };
        bool hasQuickerTest = !small && data.Blocking is null && Contrasts.Family != Family.Williams;
        bool isTooMany = hasQuickerTest && design.Groups.Length > MostGroupsOfIncidences;
        Reason? ofKind = data.Outcome == OutcomeKind.TimeToEvent ? Reason.Events
            : data.Outcome == OutcomeKind.YesNo && !isTooMany ? Reason.YesNo
            : Contrasts.Family == Family.Williams ? Reason.OrderedDoses
            : data.Blocking is not null ? Reason.Blocks
            : null;
        if (ofKind is Reason always)
        {
            if (closed.Contrasts.Family == Family.Tukey && !Question.TwoSided && data.Blocking is not null)
            {
                throw new RankSciException(Fault.InvalidParameter, "In blocks, a one-sided test needs a control.", Cure.NameControl);
            }

            return new(always == Reason.Events ? closed with { Contrasts = Contrasts } : closed with { IsYesNo = always == Reason.YesNo }, always);
        }

        if (design.GroupsShareSubjects)
        {
            // Differences need measured values. The closed test of two groups within subjects is the sign test.
            bool measured = data is { Levels: null, CensoredBelow: null, CensoredAbove: null } && data.Course?.Bounds is null;
            Reason reason = two ? Reason.Pairs : small ? Reason.FewSubjects : Reason.ManySubjects;
            return measured && (two || !small) ? new(new SignedRankTest(Question, Pairs), reason) : new(closed, reason);
        }

        if (!small)
        {
            return new(ContrastTest, Reason.LargeGroups);
        }

        Distribution way = data.Total <= MostValuesEnumerated ? Distribution.Exact : Distribution.Auto;
        bool isMannWhitney = two && design.Factors.Count == 1 && !data.HasReplicates;
        return new(isMannWhitney ? new SteelTest(Question, Pairs) { Law = Law(data, way) } : closed, Reason.SmallGroups);
    }
}
