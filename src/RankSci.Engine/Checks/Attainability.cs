using RankSci.Classical;
using RankSci.Shifts;
using RankSci.StepDown;

namespace RankSci.Checks;

/// <summary>
/// Whether a level can be attained at some sizes. The method is run on groups of those sizes that do not overlap, so this serves
/// every method, and the answer depends on the design alone.
/// </summary>
/// <param name="Data">Gives the design. Its values are not looked at.</param>
/// <param name="Sizes">The subjects of each cell that the method uses.</param>
/// <param name="Rows">Empty for an omnibus test.</param>
internal sealed record Attainability(Dataset Data, int[] Sizes, IReadOnlyList<Contrast> Rows, Question Question)
{
    /// <summary>A cell's values fill a range of one, and the next cell's start this much higher.</summary>
    private const int Step = 3;

    /// <summary>The ways to arrange the groups that a comparison leaves out.</summary>
    private enum Outcome
    {
        Apart,
        Mixed,
        Constant,
    }

    /// <summary>Across analyses, the most that one of them may be allowed, whatever the others show.</summary>
    public double Alpha { get; init; } = Data.Among?.LargestAlpha ?? Question.Alpha;

    /// <summary>Equal for all data sets to which the same answer applies.</summary>
    public string Key
    {
        get
        {
            string levels = string.Join('\0', Data.Design.Factors.SelectMany(factor => factor.Levels));
            string layout = $"{LawKey.Of([], Sizes)} {LawKey.Of([], Data.Design.BlockOf)} {Data.HasReplicates} {Data.Outcome}";
            string blocks = Data.Blocking is null ? "" : string.Join(';', Sizes.Select((_, c) => LawKey.Of([], BlocksOf(c))));
            return Invariant($"{Alpha} {Question.Alpha} {Data.Among?.Analyses} {layout} {blocks} {levels}");
        }
    }

    /// <summary>Whether the method could find anything in this design at these sizes. False if it does not take the design.</summary>
    public static bool CanReject(IComparisonMethod method, Question question, Dataset data, RunContext context)
    {
        if (!TakesCells(method, data))
        {
            return false;
        }

        bool dropsIncomplete = method is ClosedTest or RankSumTest or PairedShifts;
        var design = new Attainability(data, UsedSizes(data.Design, dropsIncomplete ? Complete(data.Design) : int.MaxValue), [], question);
        return context.Cached($"attainable {method} {design.Key}", () => Tuple.Create(Decide())).Item1;

        bool Decide()
        {
            try
            {
                return (design with { Rows = method.Contrasts.Rows(data) }).IsAttainedBy(method, context);
            }
            catch (RankSciException)
            {
                return false;
            }
        }
    }

    /// <summary>Only the closed test goes on where a cell has one subject or none.</summary>
    public static bool TakesCells(IComparisonMethod method, Dataset data) => method is ClosedTest || data.Design.Counts.Min() >= 2;

    public static Attainability Of(Analysis analysis)
    {
        int used = analysis.Test?.Count ?? analysis.Comparisons.Max(row => row.TreatmentCount);
        return new(analysis.Data, UsedSizes(analysis.Data.Design, used), analysis.Contrasts, analysis.Question);
    }

    /// <summary>The same design, with the smaller cells filled up to a size.</summary>
    public Attainability FilledTo(int size) => this with { Sizes = Array.ConvertAll(Sizes, n => Math.Max(n, size)) };

    public bool IsAttainedBy(IRankMethod method, RunContext context)
    {
        RunContext quiet = context with { Progress = null, Memory = null };
        IRankMethod? cautious = (method as IComparisonMethod)?.Bounded(LawBound.Upper);
        var level = new Question(Level: 1 - Alpha);
        bool Rejects(IRankMethod? own, Dataset data) => own is not null && level.Rejects(SmallestPValue(own.Analyze(data, quiet)));
        bool Attains(Dataset data) => Rejects(cautious, data) || Rejects(method, data);
        try
        {
            // The guard on the far tail only raises p-values, and is dear, so it comes last.
            Outcome[] outcomes = Data.HasReplicates ? Enum.GetValues<Outcome>() : [Outcome.Apart, Outcome.Mixed];
            return outcomes.Select(outcome => Extreme(outcome, method is ClosedTest { IsYesNo: true }))
                .Any(data => Attains(data) && (Data.Among is null || Attains(data with { Among = Data.Among })));
        }
        catch (RankSciException)
        {
            // The method does not take this design, or these sizes.
            return false;
        }
    }

    private static double SmallestPValue(Analysis analysis) =>
        analysis.Tests.Count > 0 ? analysis.Tests.Min(test => test.PValue) : analysis.Comparisons.Min(row => row.PValue);

    /// <summary>Where the groups share their subjects, a method may use fewer than each cell has. An emptied cell stands as two.</summary>
    private static int[] UsedSizes(Design design, int used) => design.GroupsShareSubjects
        ? Array.ConvertAll(design.Counts, n => Math.Min(n, used))
        : Array.ConvertAll(design.Counts, n => Math.Max(n, 2));

    private static int Complete(Design design) => design.GroupsShareSubjects
        ? design.Blocks.Max(cells => design.SubjectsInAll(cells).Length)
        : int.MaxValue;

    /// <summary>The blocks of the subjects that a cell's group started with, taking turns, so that added subjects spread over them.</summary>
    private int[] BlocksOf(int cell)
    {
        Design design = Data.Design;
        int fullest = design.Blocks[design.BlockOf[cell]].MaxBy(c => design.Counts[c]);
        IEnumerable<IGrouping<int, Unit>> blocks = Cohort.Of(Data, [fullest]).Units.GroupBy(unit => unit.Block);
        return [.. blocks.SelectMany(block => block.Select((_, turn) => (turn, block.Key))).Order().Select(unit => unit.Key).DefaultIfEmpty()];
    }

    /// <summary>Data of this design in which the cells rise with their weight in the best-placed comparison.</summary>
    private Dataset Extreme(Outcome outcome, bool isYesNo)
    {
        Design design = Data.Design;
        Contrast? best = Rows.Reverse().MinBy(row => row.Support.Sum(c => Math.Pow(row.Weights[c] / row.Size, 2) / Sizes[c]));
        double[] weights = best?.Weights ?? [.. Sizes.Select((_, c) => (double)design.Level(c, 0))];
        double sign = Question.Alternative == Alternative.Less ? -1 : 1;
        BesideColumn[] columns = [.. Data.Beside.Where(column => column.Role != BesideRole.Covariate)];
        var cells = new Sample[Sizes.Length];
        for (int c = 0; c < cells.Length; c++)
        {
            bool IsBelow(double weight, int other) =>
                weight < weights[c] || (weight == weights[c] && other < c && outcome != Outcome.Mixed);
            int below = weights.Where(IsBelow).Count();
            double Offset(int k) => outcome == Outcome.Constant ? 0 : (k + (c + 1.0) / (cells.Length + 1)) / Sizes[c];
            bool isYes = sign * weights[c] > 0 || (weights[c] == 0 && outcome == Outcome.Apart && c % 2 == 1);
            double[] values = [.. Enumerable.Range(0, Sizes[c]).Select(k => !isYesNo ? sign * (Step * below + Offset(k)) : isYes ? 1 : 0)];
            int[] subjects = [.. Enumerable.Range(0, Sizes[c]).Select(k => k * cells.Length + design.BlockOf[c])];
            int[] blocks = Data.Blocking is null ? [] : BlocksOf(c);
            double Beside(BesideColumn column, int k) => column.Role == BesideRole.Block ? blocks[k % blocks.Length] : 1;
            double[][] beside = Array.ConvertAll(columns, column => values.Select((_, k) => Beside(column, k)).ToArray());
            cells[c] = Sample.OfRows(Data.Labels[c], values, beside, design.HasSubjects ? subjects : null);
        }

        return new Dataset(cells, factors: design.Factors) { CaseSensitive = Data.CaseSensitive, Beside = columns };
    }
}
