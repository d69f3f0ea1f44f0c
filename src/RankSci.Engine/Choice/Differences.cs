using RankSci.Shifts;
using RankSci.Survival;

namespace RankSci.Choice;

/// <summary>The medians and the shift of each comparison, from the subjects that its test used. Replicates count as their median.</summary>
internal sealed class Differences
{
    private readonly Dataset _data;
    private readonly SubjectValues _values;
    private readonly Margins? _margins;
    private readonly Question _question;
    private readonly bool _isPaired, _isRatio;

    public Differences(Analysis analysis, bool ratio, Margins? margins)
    {
        (_data, _isRatio, _margins) = (analysis.Data, ratio, margins);
        _values = new SubjectValues(_data);
        _isPaired = _data.Design.GroupsShareSubjects;

        // Across analyses the test runs at a stricter level, and these intervals stay at the user's. Those that give verdicts share the
        // test's level, so that they hold together.
        _question = margins is not null ? new(Alternative.TwoSided, Margins.Level(analysis))
            : _data.Among is { } among ? analysis.Question with { Level = 1 - among.Alpha }
            : analysis.Question;
    }

    /// <summary>The finding of a row, with its difference and any verdict.</summary>
    public Finding Of(Comparison row, RunContext context)
    {
        (int reference, int treatment) = row.Contrast.Pair;
        Cohort Pair() => Cohort.Of(_data, [reference, treatment]).InMixedBlocks();
        Finding finding = row.Finding;
        if (_data.Outcome == OutcomeKind.TimeToEvent)
        {
            finding = finding with { Difference = new(row.MedianTimes.Treatment, row.MedianTimes.Reference, null, null) };
            Shift? hazard = _margins is null ? finding.HazardRatio : new PenalisedCox(Pair()).HazardRatio(_question.Alpha);
            return _margins?.Judge(finding with { HazardRatio = hazard }, hazard, step: 0) ?? finding;
        }

        Cohort? blocks = _data.Blocking is null ? null : Pair();
        bool completeOnly = finding.Subjects is not null;
        int[] shared = !_isPaired ? [] : _data.Design.SubjectsInAll(completeOnly ? CellsBeside(reference) : [reference, treatment]);
        double[] Used(int cell) => completeOnly ? [.. Of(cell, shared).Order()] : _values.Sorted[cell];
        (double[] x, double[] y) = blocks is null ? (Used(reference), Used(treatment)) : (blocks.Values(0), blocks.Values(1));
        (double[] First, double[] Second)? pairs = shared.Length >= 2 ? (Of(reference, shared), Of(treatment, shared)) : null;
        bool isYesNo = _data.Outcome == OutcomeKind.YesNo;
        var single = new SingleShift(_question, _isRatio);
        Shift? shift = isYesNo ? OfYesNo(blocks?.ValuesByBlock() ?? [(x, y)], pairs)
            : !IsMeasured(x) || !IsMeasured(y) ? null
            : blocks is not null ? single.OfBlocks(blocks, context)
            : pairs is var (before, after) ? single.OfPairs(before, after, context)
            : single.OfGroups(x, y, context);
        finding = finding with
        {
            Difference = new(Median(y), Median(x), shift, blocks is null ? Placements.Effect(x, y) : finding.Estimate),
            Events = isYesNo ? ((int)Count(x).Events, (int)Count(y).Events) : null,
        };
        return _margins?.Judge(finding, shift, isYesNo || shift is null ? 0 : _margins.StepOf(x, y)) ?? finding;
    }

    /// <summary>
    /// Whether the steps of the values are too coarse for shifts: in scores, and where all comparisons have many ties and one interval
    /// is a point, or ends at no change beside a finding.
    /// </summary>
    public static bool AreTooCoarse(Analysis analysis, Difference[] differences, bool ratio)
    {
        double[][] values = analysis.Data.Values;
        double noChange = (ratio ? EffectScale.FoldChange : EffectScale.Shift).Null;
        bool IsBlurred(Comparison row, int l) => differences[l].Shift is { } shift
            && (shift.Lower == shift.Upper || (row.Significant && CoarseSteps.IsStuck(shift.Lower, shift.Upper, noChange)));
        bool IsTied(Comparison row) => CoarseSteps.HaveManyTies(Array.ConvertAll(row.Contrast.Support, c => values[c]));
        return differences.Any(difference => difference.Shift is not null)
            && (CoarseSteps.AreScores(values) || (analysis.Comparisons.Where(IsBlurred).Any() && analysis.Comparisons.All(IsTied)));
    }

    private Incidence Count(double[] values) => new(values.AsSpan().Count(_data.Yes), values.Length);

    private Shift? OfYesNo((double[] First, double[] Second)[] blocks, (double[] First, double[] Second)? pairs)
    {
        var proportions = new Proportions(_question, _isRatio);
        if (pairs is not var (x, y))
        {
            return proportions.OfGroups(Array.ConvertAll(blocks, block => (Count(block.First), Count(block.Second))));
        }

        double both = x.Zip(y).Count(pair => pair == (_data.Yes, _data.Yes));
        return proportions.OfPairs(x.Length, both, gained: Count(y).Events - both, lost: Count(x).Events - both);
    }

    private int[] CellsBeside(int cell) => [.. _data.Design.Groups.Select((_, g) => _data.Design.Moved(cell, 0, g))];

    private double[] Of(int cell, int[] subjects) =>
        Array.ConvertAll(subjects, subject => _values.ByMember(cell)[Array.BinarySearch(_values.Members(cell), subject)]);

    private double Shown(double value) => _data.Course?.Shown(value) ?? value;

    private bool IsMeasured(double[] sorted) => _data.Levels is null && double.IsFinite(Shown(sorted[0]) + Shown(sorted[^1]));

    private object? Median(double[] sorted)
    {
        double low = Shown(sorted[(sorted.Length - 1) / 2]);
        double high = Shown(sorted[sorted.Length / 2]);
        if (!double.IsFinite(low) || !double.IsFinite(high))
        {
            return null;
        }

        if (_data.Levels is not { } levels)
        {
            Span<double> median = [low / 2 + high / 2];
            Decimals.RemoveRoundingNoise(median);
            return median[0];
        }

        // A level's value is its place, from one.
        string first = levels[(int)Math.Floor(low) - 1];
        string last = levels[(int)Math.Ceiling(high) - 1];
        return first == last ? first : $"{first} to {last}";
    }
}
