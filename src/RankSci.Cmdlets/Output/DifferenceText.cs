using RankSci.Choice;

namespace RankSci.Output;

/// <summary>The words and cells for the rows of Compare-RankGroup, which the screen and the reports share.</summary>
/// <param name="Description">Null if saved rows have lost it.</param>
/// <param name="Rows">All rows of the analysis that are known.</param>
internal sealed record DifferenceText(Description? Description, IReadOnlyList<ResultRow> Rows)
{
    private const string Unknown = "n/a";
    private const int ShiftDigits = 4, RatioDigits = 3;

    /// <summary>The scale of the shifts.</summary>
    public EffectScale Scale => Description?.Procedure.IsRatio == true ? EffectScale.FoldChange : EffectScale.Shift;

    public bool HasShifts => Rows.Any(row => row.Difference!.Values.Shift is not null);

    /// <summary>True where some row has no shift, and the probability stands in for it.</summary>
    public bool NeedsProbabilities => Rows.Any(row => row.Difference!.Values is { Shift: null, Probability: not null });

    public bool IsSurvival => Rows[0].Effect == EffectScale.HazardRatio.Name;

    /// <summary>The p-value of all groups; null if it would only repeat that of the one comparison.</summary>
    public double? Overall => IsFamily ? Rows[0].Difference!.OverallPValue : null;

    public string? Reason => Description?.Procedure.Reason switch
    {
        null => null,
        RankSci.Reason.SmallGroups => Invariant($"a group has fewer than {MethodRule.LargeGroup} subjects"),
        RankSci.Reason.LargeGroups => Invariant($"every group has {MethodRule.LargeGroup} subjects or more"),
        RankSci.Reason.UnequalSizes => "the groups differ in size",
        RankSci.Reason.OrderedDoses => "the doses are ordered",
        RankSci.Reason.Pairs => "the values are paired",
        RankSci.Reason.FewSubjects => Invariant($"the groups share their subjects, which are fewer than {MethodRule.LargeGroup}"),
        RankSci.Reason.ManySubjects => Invariant($"the groups share their subjects, which are {MethodRule.LargeGroup} or more"),
        RankSci.Reason.Events => "the values are times to an event",
        RankSci.Reason.Covariates => "it adjusts for covariates",
        RankSci.Reason.IncompleteSubjects => "it also uses the many subjects that lack a value",
        RankSci.Reason.UsualCannotRun => "the exact tests do not take this design or question",
        _ => "at these sizes the exact test could find nothing",
    };

    /// <summary>What the columns mean, and what is adjusted.</summary>
    public string Key
    {
        get
        {
            string adjusted = HasShifts ? "The p-values are adjusted, and the intervals are not." : "The p-values are adjusted.";
            string?[] sentences =
            [
                HasShifts && Scale == EffectScale.Shift ? "Shift: the typical difference, in the units of the data." : null,
                NeedsProbabilities ? "Probability: that the first group has the larger value." : null,
                IsFamily || Description?.Procedure.Across is not null ? adjusted : null,
                Description?.Design.Covariates is { Count: > 0 } ? "Medians and shifts do not allow for the covariates." : null,
                !IsSurvival && Rows.Any(LacksMedian) ? $"{Unknown}: among values that were not measured." : null,
            ];
            return string.Join(' ', sentences.OfType<string>());
        }
    }

    /// <summary>Those between the label and the p-value.</summary>
    public IEnumerable<(string Name, Func<ResultRow, string> Cell)> Columns
    {
        get
        {
            yield return ("Medians", Medians);
            if (IsSurvival)
            {
                yield return (EffectScale.HazardRatio.Name, row => Formats.Brief(row.Estimate, row.Null, RatioDigits));
            }

            if (HasShifts)
            {
                yield return (Scale.Name, row => row.Difference!.Values.Shift is { } shift ? Brief(shift.Estimate) : "");
                yield return ($"{Formats.Percent(Rows[0].Level ?? 0.95)} interval", Interval);
            }
            else if (NeedsProbabilities)
            {
                yield return ("Probability", Probability);
            }
        }
    }

    private bool IsFamily => (Rows[0].FamilySize ?? Rows.Count) > 1;

    private static bool LacksMedian(ResultRow row) => row.Difference!.Values is { TreatmentMedian: null } or { ReferenceMedian: null };

    private static string Probability(ResultRow row) => row.Difference!.Values.Probability is double p ? Formats.Fixed(p, 2) : "";

    private string Brief(double value) => Formats.Brief(value, Scale.Null, Scale == EffectScale.Shift ? ShiftDigits : RatioDigits);

    /// <summary>A row without a shift gives its probability here, since 80 columns have no room for both.</summary>
    private string Interval(ResultRow row) => row.Difference!.Values.Shift is { } shift
        ? $"{Brief(shift.Lower)} to {Brief(shift.Upper)}"
        : $"probability {Probability(row)}";

    private string Medians(ResultRow row) =>
        $"{Median(row.Difference!.Values.TreatmentMedian)} vs {Median(row.Difference.Values.ReferenceMedian)}";

    private string Median(object? median) => median switch
    {
        double number => Formats.Number(number),
        string level => Formats.Printable(level),
        _ => IsSurvival ? SurvivalText.NotReached : Unknown,
    };
}
