using RankSci.Choice;

namespace RankSci.Output;

/// <summary>The words and cells for the rows of Compare-RankGroup, which the screen and the reports share.</summary>
/// <param name="Description">Null if saved rows have lost it.</param>
/// <param name="Rows">All rows of the analysis that are known.</param>
internal sealed record DifferenceText(Description? Description, IReadOnlyList<ResultRow> Rows)
{
    public const string MediansName = "Medians", EventsName = "Events";

    private const string Unknown = "n/a";
    private const int RatioDigits = 3;

    /// <summary>The scale of the shifts.</summary>
    public EffectScale Scale =>
        IsSurvival ? EffectScale.HazardRatio
        : Description?.Procedure.IsRatio == true ? IsYesNo ? EffectScale.RiskRatio : EffectScale.FoldChange
        : IsYesNo ? EffectScale.RiskDifference
        : EffectScale.Shift;

    public bool IsYesNo => !IsSurvival && Rows[0].Events is not null;

    /// <summary>Null unless the rows have verdicts.</summary>
    public double? Margin => Description?.Procedure.Margin;

    /// <summary>That of each interval. Those that give verdicts share the level, so that they hold together.</summary>
    public double IntervalLevel => Description?.Procedure.MarginLevel ?? Rows[0].Level ?? 0.95;

    /// <summary>What is adjusted for the number of comparisons; null if there is only one.</summary>
    public string? Adjusted =>
        !IsAdjusted ? null
        : !HasShifts ? "The p-values are adjusted."
        : Margin is null ? "The p-values are adjusted, and the intervals are not."
        : "The p-values and intervals are adjusted.";

    public bool HasShifts => Rows.Any(row => row.IsOfCox || ShiftOf(row) is not null);

    /// <summary>True where some row shows no shift, and the probability stands in for it.</summary>
    public bool NeedsProbabilities => !IsYesNo && Rows.Any(row => ShiftOf(row) is null && row.Difference!.Values.Probability is not null);

    /// <summary>True where there are p-values to adjust for.</summary>
    public bool IsAdjusted => IsFamily || Description?.Procedure.Across is not null;

    public bool IsSurvival => Rows[0].Effect == EffectScale.HazardRatio.Name;

    /// <summary>
    /// The p-value of all groups. Null if it would only repeat that of the one comparison, or seem to deny a finding: the comparisons
    /// hold their level without it. Null too where a one-sided test has no group on its side, since it then tells only that they differ.
    /// </summary>
    public double? Overall => IsFamily && Rows[0].Difference!.OverallPValue is double p && !IsOverruled(p) && !IsAllOpposed ? p : null;

    public string? Reason => Description?.Procedure.Reason switch
    {
        null => null,
        RankSci.Reason.SmallGroups => Invariant($"a group has fewer than {MethodRule.LargeGroup} subjects"),
        RankSci.Reason.LargeGroups => Invariant($"every group has {MethodRule.LargeGroup} subjects or more"),
        RankSci.Reason.UnequalSizes => "the groups differ in size",
        RankSci.Reason.OrderedDoses => "the doses are ordered",
        RankSci.Reason.Pairs => "the values are paired",
        RankSci.Reason.FewSubjects => Invariant($"the groups share fewer than {MethodRule.LargeGroup} subjects"),
        RankSci.Reason.ManySubjects => Invariant($"the groups share {MethodRule.LargeGroup} subjects or more"),
        RankSci.Reason.Events => "the values are times to an event",
        RankSci.Reason.Blocks => "the animals come in blocks",
        RankSci.Reason.YesNo => "the outcome is yes or no",
        RankSci.Reason.TinyGroups => "the groups are so small",
        RankSci.Reason.Covariates => "it adjusts for covariates",
        RankSci.Reason.IncompleteSubjects => "many subjects lack a value",
        RankSci.Reason.UsualCannotRun => "no exact test takes this question",
        _ => "an exact test could find nothing here",
    };

    /// <summary>What the columns mean.</summary>
    public IEnumerable<string> Meanings
    {
        get
        {
            bool isCoarse = Rows.Any(row => row.Difference!.Values.Shift is not null && ShiftOf(row) is null);
            string?[] sentences =
            [
                HasShifts && Scale == EffectScale.Shift ? "Shift: the typical difference, in the units of the data." : null,
                Scale == EffectScale.RiskDifference ? "Difference: that of the shares with the event." : null,
                Description?.Design.Blocks is not null && HasShifts ? $"The {Scale.Name.ToLowerInvariant()} comes from within the blocks." : null,
                HasUnpairedValues && HasShifts ? $"The {Scale.Name.ToLowerInvariant()} comes only from the subjects that have both values." : null,
                MarginMeaning,
                isCoarse ? "The values come in steps that are too coarse for a shift." : null,
                NeedsProbabilities ? "Probability: that the first group has the larger value." : null,
                Description?.Design.Covariates is { Count: > 0 } ? "Medians and shifts do not allow for the covariates." : null,
                !IsSurvival && !IsYesNo && Rows.Any(LacksMedian) ? $"{Unknown}: among values that were not measured." : null,
            ];
            return sentences.OfType<string>();
        }
    }

    /// <summary>The note under a report's table: what the columns mean, what is adjusted, and why a row seems to contradict itself.</summary>
    public IEnumerable<string> Key => [.. Meanings, .. Adjusted is { } adjusted ? [adjusted] : Array.Empty<string>(), .. Discords];

    /// <summary>A sentence for each <see cref="Discord"/> among the rows.</summary>
    public IEnumerable<string> Discords => Rows.Select(Discord).OfType<string>().Distinct()
        .Select(cause => $"An interval and its test can differ because {cause}; the p-value decides.");

    /// <summary>Those between the label and the p-value.</summary>
    public IEnumerable<(string Name, Func<ResultRow, string> Cell)> Columns
    {
        get
        {
            yield return IsYesNo ? (EventsName, Incidences) : (MediansName, Medians);
            if (IsSurvival && !HasShifts)
            {
                yield return (EffectScale.HazardRatio.Name, row => Formats.Brief(row.Estimate, row.Null, RatioDigits));
            }

            if (HasShifts)
            {
                yield return (Scale.Name, row => Written(row)?.Estimate ?? "");
                yield return ($"{IntervalPercent} interval", Interval);
            }
            else if (NeedsProbabilities)
            {
                yield return ("Probability", Probability);
            }

            if (Rows[0].Verdict is not null)
            {
                yield return (nameof(Verdict), row => $"{row.Verdict}");
            }
        }
    }

    /// <summary>Where an interval must lie to be within the margin, such as "between -5 and 5"; null if there is none.</summary>
    public string? MarginRegion => Band switch
    {
        (double.NegativeInfinity, double high) => $"below {Formats.Number(high)}",
        (double low, double.PositiveInfinity) => $"above {Formats.Number(low)}",
        (double low, double high) => $"between {Formats.Number(low)} and {Formats.Number(high)}",
        null => null,
    };

    /// <summary>The differences or ratios that do not matter; null if there is no margin.</summary>
    public (double Low, double High)? Band
    {
        get
        {
            if (Margin is not double margin)
            {
                return null;
            }

            double mirrored = Scale.Null == 0 ? -margin : 1 / margin;
            double low = Side > 0 ? double.NegativeInfinity : Math.Min(margin, mirrored);
            double high = Side < 0 ? double.PositiveInfinity : Math.Max(margin, mirrored);
            return (low, high);
        }
    }

    /// <summary>The level of each interval, as a heading gives it.</summary>
    public string IntervalPercent => Formats.Percent(Margin is null ? IntervalLevel : Rounded(IntervalLevel));

    /// <summary>1 if only a rise of the estimate matters, -1 if only a fall, and 0 if both do.</summary>
    private int Side => (Scale.IsReversed ? -1 : 1) * Rows[0].Alternative switch
    {
        nameof(Alternative.Greater) => 1,
        nameof(Alternative.Less) => -1,
        _ => 0,
    };

    private string? MarginMeaning => MarginRegion is { } region
        ? $"Within: shown to be {region}. Beyond: {(Side > 0 ? "above it" : Side < 0 ? "below it" : "outside")}."
        : null;

    private bool IsAllOpposed => Rows.Count >= (Rows[0].FamilySize ?? 0) && Rows[0].Alternative switch
    {
        nameof(Alternative.Greater) => Rows.All(row => row.Statistic <= 0),
        nameof(Alternative.Less) => Rows.All(row => row.Statistic >= 0),
        _ => false,
    };

    /// <summary>The contrast test takes incomplete subjects too, and the interval beside it only pairs.</summary>
    private bool HasUnpairedValues => Description is { Procedure.Kind: MethodKind.MultipleContrast, Design.HasIncompleteSubjects: true };

    private bool IsFamily => (Rows[0].FamilySize ?? Rows.Count) > 1;

    public static string Incidences(ResultRow row) =>
        Invariant($"{row.Events?.Treatment}/{row.TreatmentCount} vs {row.Events?.Reference}/{row.ReferenceCount}");

    /// <summary>The shift that a row shows. Coarse steps give none, and an interval of one point is a sign of them.</summary>
    public Shift? ShiftOf(ResultRow row) =>
        IsSurvival ? row.HazardRatio
        : Description?.Procedure.HasCoarseSteps != true && row.Difference!.Values.Shift is { } shift && !IsPoint(row, shift) ? shift
        : null;

    /// <summary>Why a row's p-value and its interval point different ways, as a clause; null if they do not.</summary>
    public string? Discord(ResultRow row)
    {
        bool Finds(Shift shift) => (Side >= 0 && shift.Lower > Scale.Null) || (Side <= 0 && shift.Upper < Scale.Null);
        if (ShiftOf(row) is not { } shift || row.Significant == Finds(shift))
        {
            return null;
        }

        return Description switch
        {
            { Design.Covariates.Count: > 0 } => "only the test uses covariates",
            _ when HasUnpairedValues => "only the test uses incomplete subjects",
            _ when row.Significant == false && IsAdjusted && Margin is null => "only the test is adjusted",
            { Procedure.IsOrdered: true } when IsFamily => "only the test pools the doses",
            _ when row.Significant == true && Side != 0 && (Margin is not null || IsSurvival) => "only the test is one-sided",
            _ when IsYesNo => "the interval is approximate",
            _ when shift.Lower == Scale.Null || shift.Upper == Scale.Null => "ties widen the interval",
            _ when row.Significant == true && Margin is not null && IsAdjusted => "the interval is wider, for the verdicts",
            _ => "they use different methods",
        };
    }

    /// <summary>To two digits of what it lacks of one.</summary>
    private static double Rounded(double level) => Math.Round(level, Math.Min(15, 1 - (int)Math.Floor(Math.Log10(1 - level))));

    private static bool LacksMedian(ResultRow row) => row.Difference!.Values is { TreatmentMedian: null } or { ReferenceMedian: null };

    private static string Probability(ResultRow row) => row.Difference!.Values.Probability is double p ? Formats.Probability(p) : "";

    /// <summary>Groups that are alike, as on the day that is set to 100%, have the shift that they show.</summary>
    private bool IsPoint(ResultRow row, Shift shift) => shift.Lower == shift.Upper
        && Margin is null
        && !(shift.Lower == Scale.Null && row.Difference!.Values.Probability == EffectScale.Probability.Null);

    private bool IsOverruled(double overall) =>
        !new Question(Level: Rows[0].Level ?? 0.95).Rejects(overall) && Rows.Any(row => row.Significant == true);

    private IntervalText? Written(ResultRow row) =>
        ShiftOf(row) is { } shift ? IntervalText.Of(shift.Estimate, shift.Lower, shift.Upper, Scale.Null, isShare: IsYesNo) : null;

    /// <summary>A row without a shift gives its probability here, since 80 columns have no room for both.</summary>
    private string Interval(ResultRow row) =>
        Written(row)?.Range ?? (NeedsProbabilities ? $"probability {Probability(row)}" : "no events");

    private string Medians(ResultRow row) =>
        $"{Median(row.Difference!.Values.TreatmentMedian)} vs {Median(row.Difference.Values.ReferenceMedian)}";

    private string Median(object? median) => median switch
    {
        double number => Formats.Number(number),
        string level => Formats.Printable(level),
        _ => IsSurvival ? SurvivalText.NotReached : Unknown,
    };
}
