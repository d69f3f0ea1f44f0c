namespace RankSci.Output;

/// <summary>What a methods paragraph says of the summaries, the estimates and their intervals.</summary>
/// <param name="all">The analyses of the paragraph.</param>
internal sealed class EstimateStatements(IReadOnlyList<Panel> all, Spread spread)
{
    /// <summary>Null unless all comparisons have one reference.</summary>
    private readonly Direction? _common = Direction.CommonTo(all);

    /// <summary>True if every interval in the report is that of one comparison alone.</summary>
    private readonly bool _isAllSingle = all.All(panel => panel.Differences is { } text ? text.Margin is null : panel.HasHazardRatios);

    private readonly bool _hasFamily = all.Any(panel => panel.FamilySize != 1);

    public IEnumerable<Statement?> Of(Panel panel)
    {
        Description description = panel.Description!;
        return
        [
            spread == Spread.Quartiles ? null : General($"measurements are shown as {StudyCells.Words(spread)}, while the tests compare ranks"),
            .. panel.Differences is { } text ? Differences(panel, text) : [.. Meaning(panel, description), Intervals(panel)],
            panel.Doses.Count == 0 ? null : General(
                "the lowest effective dose is the lowest that was significant together with all higher doses, and the highest dose " +
                "without a detected effect lies below every significant one",
                "a dose was effective if it and all higher doses were significant"),
        ];
    }

    private static Statement General(string full, string? brief = null) => new(Topic.Estimates, full, brief) { IsGeneral = true };

    private static Statement RelativeEffect(Description description)
    {
        string unit = description.Design.Factors.Count > 1 ? "combination of levels" : "group";
        string counting = description.Procedure.Weights switch
        {
            Weights.Unweighted => $", where each {unit} counts equally",
            Weights.Weighted => $", where each {unit} counts by its size",
            Weights.User => $", where each {unit} counts by the weight that it was given",
            _ => "",
        };
        return new(
            Topic.Estimates,
            $"the relative effect of a {unit} is the probability that one of its values exceeds one drawn from all the data{counting} " +
            "and ties count half",
            description.Procedure.Weights is Weights.Weighted or Weights.User ? "relative effects were weighted" : "");
    }

    private static Statement Shifts(Panel panel, DifferenceText text, Direction direction)
    {
        DesignOutline design = panel.Description!.Design;
        bool isRatio = text.Scale.Null == 1;
        string within = design.Blocks is not null ? " within blocks" : design.Factors[0].IsWithin ? " within subjects" : "";
        if (text.IsYesNo)
        {
            string what = isRatio ? "ratios of proportions" : "differences of proportions";
            string source = Sentences.Cited(EstimateSources.Of(panel)!);
            return new(Topic.Estimates, $"{what} ({direction.For(text.Scale)}) have score intervals{within} ({source})");
        }

        string shifts = $"{(isRatio ? "fold changes" : "differences")} ({direction.For(text.Scale)}) are Hodges-Lehmann estimates";
        return new(Topic.Estimates, $"{shifts}{within}{(isRatio ? " from the logarithms" : "")}");
    }

    /// <summary>Rows that release 1.2.0 saved have only the ratio of observed to expected events.</summary>
    private static Statement[] Hazards(Panel panel, Direction direction)
    {
        string ratio = $"each estimate is a hazard ratio ({direction.For(EffectScale.HazardRatio)})";
        string cox = $"{ratio} from Cox's model with Firth's penalty ({Sentences.Cited(EstimateSources.PenalisedCox)})";
        Statement estimate = panel.HasHazardRatios
            ? new(Topic.Estimates, $"{cox}, with Efron's rule for ties and profile-likelihood limits", cox)
            : new(Topic.Estimates, $"{ratio}, from the observed and expected events");

        // A one-sided test speaks of the times, and the hazard ratio runs the other way.
        return SurvivalText.Direction(panel.Alternative) is { } side ? [estimate, new(Topic.Estimates, Sentences.Clause(side))] : [estimate];
    }

    private Statement SingleIntervals(Panel panel)
    {
        string level = Formats.Percent(panel.Level ?? 0.95);
        Statement statement = _hasFamily
            ? new(
                Topic.Estimates,
                $"the {level} confidence intervals are not adjusted for the number of comparisons",
                $"the {level} intervals are not adjusted")
            : new(Topic.Estimates, $"estimates are given with {level} confidence intervals");
        return statement with { IsGeneral = _isAllSingle };
    }

    private Statement? Intervals(Panel panel)
    {
        if (panel.HasHazardRatios)
        {
            return SingleIntervals(panel);
        }

        if (!panel.HasIntervals || panel.Level is not double level)
        {
            return null;
        }

        string intervals = $"{Formats.Percent(level)} confidence interval";
        string? brief = _hasFamily ? $"the {Formats.Percent(level)} intervals are simultaneous" : null;
        return panel.HasComparisons
            ? new(Topic.Estimates, $"estimates are given with {(_hasFamily ? "simultaneous " : "")}{intervals}s", brief)
            : new(Topic.Estimates, $"each {intervals} holds for its own group, and is not adjusted for the others");
    }

    /// <summary>What Compare-RankGroup gives beside its test.</summary>
    private IEnumerable<Statement?> Differences(Panel panel, DifferenceText text)
    {
        Description description = panel.Description!;
        Direction direction = _common ?? Direction.Of(panel);
        if (text.Overall is not null)
        {
            bool isFriedman = description is { Procedure.Kind: MethodKind.SignedRank, Design: { Factors.Count: 1, Groups.Count: > 2 } };
            yield return isFriedman
                ? new(Topic.Inference, "the overall p-value is that of Friedman's test")
                : new(Topic.Inference, "an overall p-value is that of the same test for all groups", "") { IsGeneral = true };
        }

        foreach (Statement estimate in text.IsSurvival ? Hazards(panel, direction) : text.HasShifts ? [Shifts(panel, text, direction)] : [])
        {
            yield return estimate;
        }

        if (text.NeedsProbabilities)
        {
            const string Ranked = "where values could only be ranked, the effect is";
            yield return General($"{Ranked} {direction.Probability}", $"{Ranked} {direction.Chance}");
        }

        if (text.MarginRegion is { } region)
        {
            string each = text.IsAdjusted ? $", so that all hold together at {Formats.Percent(panel.Level ?? 0.95)}" : "";
            string within = $"the verdict on the margin was 'within' if the {text.IntervalPercent} confidence interval lay {region}";
            yield return new(Topic.Estimates, $"{within}, 'beyond' if it lay wholly outside that range, and otherwise 'undecided'", within);
            yield return each.Length == 0 ? null : new(Topic.Estimates, $"that level allows for the number of comparisons{each}", "");
        }
        else if (text.HasShifts)
        {
            yield return SingleIntervals(panel);
        }

        if (description.Design.Covariates is { Count: > 0 })
        {
            yield return new(Topic.Estimates, "medians and estimates are not adjusted for the covariates");
        }
    }

    private Statement[] Meaning(Panel panel, Description description)
    {
        string? effect = panel.Rows.FirstOrDefault()?.Effect;
        Statement relative = RelativeEffect(description);
        Direction direction = _common ?? Direction.Of(panel);
        string minus = direction.For(EffectScale.Shift), over = direction.For(EffectScale.FoldChange);
        static Statement Is(string what, string how = "") =>
            new(Topic.Estimates, $"each estimate is {what}{how}", $"each estimate is {what}");
        return effect switch
        {
            null when description.Procedure.Kind == MethodKind.AnovaType =>
                [new(Topic.Estimates, "the test compares relative effects"), relative],
            _ when effect == EffectScale.Relative.Name => [relative],
            _ when effect == EffectScale.RelativeDifference.Name => [Is($"a difference of relative effects ({minus})"), relative],
            _ when effect == EffectScale.LogOdds.Name => [Is($"a log odds ratio of relative effects ({over}), divided by 1.702"), relative],
            _ when effect == EffectScale.Probability.Name =>
                [Is(direction.Probability) with { Brief = $"each estimate is {direction.Chance}" }],
            _ when effect == EffectScale.Shift.Name && description.Procedure.Kind is MethodKind.SignedRank or MethodKind.PairedShifts =>
            [
                Is(
                    $"the Hodges-Lehmann shift ({minus}) within the subjects",
                    " seen in both groups, in the units of the data, assuming that their differences are symmetric"),
            ],
            _ when effect == EffectScale.Shift.Name =>
                [Is($"a shift ({minus})", " in the units of the data, assuming that the groups differ in location only")],
            _ when effect == EffectScale.FoldChange.Name =>
                [Is($"a fold change ({over})", ", from the shift of the logarithms, assuming that the groups differ by a constant factor")],
            _ when effect == EffectScale.HazardRatio.Name => Hazards(panel, direction),
            _ when effect == EffectScale.MeanRank.Name => [Is($"a difference of mean ranks ({minus})", ", with all groups ranked together")],
            _ => [],
        };
    }
}
