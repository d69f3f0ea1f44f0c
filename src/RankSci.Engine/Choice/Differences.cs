using RankSci.Shifts;

namespace RankSci.Choice;

/// <summary>The medians and the shift of each comparison, from the subjects that its test used. Replicates count as their median.</summary>
internal sealed class Differences
{
    private readonly Analysis _analysis;
    private readonly Dataset _data;
    private readonly SubjectValues _values;
    private readonly SingleShift _shift;
    private readonly bool _isPaired;

    public Differences(Analysis analysis, bool ratio)
    {
        (_analysis, _data) = (analysis, analysis.Data);
        _values = new SubjectValues(_data);
        _isPaired = _data.Design.GroupsShareSubjects;

        // Across analyses the test runs at a stricter level, and these intervals stay at the user's.
        _shift = new SingleShift(_data.Among is { } among ? analysis.Question with { Level = 1 - among.Alpha } : analysis.Question, ratio);
    }

    public Difference Of(Comparison row, RunContext context)
    {
        (int reference, int treatment) = row.Contrast.Pair;
        if (_data.Outcome == OutcomeKind.TimeToEvent)
        {
            return new(_analysis.Groups[treatment].Median, _analysis.Groups[reference].Median, null, null);
        }

        bool completeOnly = row.Finding.Subjects is not null;
        int[] shared = !_isPaired ? [] : _data.Design.SubjectsInAll(completeOnly ? CellsBeside(reference) : [reference, treatment]);
        double[] Used(int cell) => completeOnly ? [.. Of(cell, shared).Order()] : _values.Sorted[cell];
        (double[] x, double[] y) = (Used(reference), Used(treatment));
        double probability = Placements.Effect(x, y);
        Shift? shift = !IsMeasured(x) || !IsMeasured(y) ? null
            : shared.Length >= 2 ? _shift.OfPairs(Of(reference, shared), Of(treatment, shared), context)
            : _shift.OfGroups(x, y, context);
        return new(Median(y), Median(x), shift, probability);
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
