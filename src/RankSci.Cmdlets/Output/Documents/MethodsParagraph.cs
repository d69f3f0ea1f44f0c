using static RankSci.Output.Sentences;

namespace RankSci.Output;

/// <summary>What was done, in sentences that can go into a paper. They are made from the description, which saved rows keep.</summary>
internal static class MethodsParagraph
{
    private const string Guards =
        "Where a group was nearly constant, two groups hardly overlapped or subjects were few, the variance was raised to a lower " +
        "limit, which makes the result more cautious. These limits are RankSci's own, and not part of the published method.";

    private const string Survival =
        "Times to the event were described by Kaplan-Meier curves and their medians. " +
        "Animals without the event were censored when they were last seen.";

    private const string Doses =
        "The lowest effective dose is the lowest that was significant together with all higher doses. " +
        "The highest dose without a detected effect is the highest that lies below every significant dose.";

    /// <summary>Equal for analyses that one paragraph can describe.</summary>
    public static string Key(Panel panel) => Of(panel, guards: null, counted: false);

    /// <param name="panels">Analyses with one <see cref="Key"/>.</param>
    public static string Of(IReadOnlyList<Panel> panels)
    {
        int guarded = panels.Count(panel => panel.Parts.Any(part => part.Description?.Procedure.IsGuarded == true));
        string share = guarded < panels.Count ? Invariant($" They acted in {guarded} of the {panels.Count} analyses.") : "";
        bool counted = panels.DistinctBy(panel => panel.Description?.Design.Subjects).Count() == 1;
        return Of(panels[0], guarded == 0 ? null : Guards + share, counted);
    }

    /// <summary>The figures of one analysis that no table has.</summary>
    public static string Details(Panel panel)
    {
        Analysis? analysis = panel.Analysis;
        ResultRow? row = panel.Differences is null ? panel.Rows.FirstOrDefault() : null;
        RunOutline? run = panel.Description?.Run;
        string dropped = run is { Missing: > 0 } ? $"; {Prose.Count(run.Missing, "row")} dropped for a missing value or label" : "";
        string freedom = row?.DegreesOfFreedom is double degrees ? $", with {Formats.Number(degrees)} degrees of freedom" : "";
        bool hasOverall = panel.Overall.Count > 0 || panel.Differences is not null;
        double? global = panel.HasComparisons && panel.Omission is null && !hasOverall ? analysis?.GlobalPValue : null;
        return Join(
            run is null
                ? "These rows were saved without their warnings, and do not say what was left out."
                : $"{Prose.Count(run.Values, "value")} analysed{dropped}.",
            analysis?.Source is { } source ? $"The data were read from {Path.GetFileName(source)}." : null,
            panel.Omission,
            row?.CriticalValue is double critical ? $"The critical value was {Formats.Number(critical)}{freedom}." : null,
            analysis?.AttainedLevel is double attained ? $"The level attained was {Formats.Percent(Math.Round(attained, 4))}." : null,
            analysis?.AdjustedLevel is double single
                ? $"Each single interval had the level {Formats.Percent(Math.Round(single, 5))}."
                : null,
            analysis?.Bandwidth is double bandwidth ? $"The bandwidth was {Formats.Number(bandwidth)}." : null,
            global is double p ? $"The global test gave {Formats.PStatement(p, panel.Level)}." : null);
    }

    private static string Of(Panel panel, string? guards, bool counted)
    {
        if (panel.Description is not { } description)
        {
            return $"Method: {panel.Method}; {panel.Terms}.";
        }

        return Join(
            DesignSentences.Values(description.Design),
            description.Design.Survival is null ? null : Survival,
            DesignSentences.Subjects(description, counted),
            DesignSentences.Course(description.Design),
            Join(panel.Overall.Select(Overall)),
            Test(panel),
            DesignSentences.Covariates(description.Design),
            panel.Differences is { } differences ? Differences(panel, differences) : Meaning(panel, description),
            guards,
            Terms(panel),
            panel.Doses.Count > 0 ? Doses : null,
            Across(panel, description.Procedure),
            Software(panel));

        string Overall(Panel test) =>
            Join(Test(test), (test.Level, test.Alternative) == (panel.Level, panel.Alternative) ? null : Terms(test));
    }

    private static string Test(Panel panel)
    {
        Description description = panel.Description!;
        Procedure procedure = description.Procedure;
        if (procedure.Kind == MethodKind.RelativeEffects)
        {
            return $"Each group was described by its relative effect ({Cited(procedure.Kind)}), with an interval on the logit scale.";
        }

        int? count = panel.FamilySize;
        string family = count is int known ? $"{(known == 2 ? "both" : $"all {Numeral(known)}")} comparisons" : "all comparisons";
        bool terms = panel.Tests.Count > 0 && description.Design.Factors.Count > 1;
        return Join(
            $"{MethodNames.Question(description)} by {MethodNames.Of(description)} ({Cited(procedure.Kind)}).",
            DesignSentences.Factors(description.Design),
            count == 1 && procedure.Adjustment == Adjustment.Closure ? null : MethodNames.Principle(procedure),
            MethodNames.Law(procedure),
            count != 1 && procedure.Adjustment is Adjustment adjustment ? MethodNames.Multiplicity(adjustment, family) : null,
            terms ? "Each term was tested on its own, without adjustment for the other terms." : null);
    }

    private static string Terms(Panel panel)
    {
        string direction = panel.Alternative switch
        {
            "Greater" => "one-sided, for an increase",
            "Less" => "one-sided, for a decrease",
            _ => "two-sided",
        };
        if (panel.Level is not double level)
        {
            return $"Tests were {direction}.";
        }

        if (panel.Rows.Count > 0 && !panel.HasComparisons)
        {
            return $"Each {Formats.Percent(level)} confidence interval holds for its own group, and is not adjusted for the others.";
        }

        string kind = panel.FamilySize == 1 ? "" : "simultaneous ";
        string intervals = panel.HasIntervals && panel.Differences is null
            ? $" Estimates are given with {kind}{Formats.Percent(level)} confidence intervals."
            : "";
        return $"Tests were {direction}, at a significance level of {Formats.Percent(1 - level)}.{intervals}";
    }

    /// <summary>What Compare-RankGroup gives beside its test.</summary>
    private static string Differences(Panel panel, DifferenceText text)
    {
        Description description = panel.Description!;
        bool isFriedman = description is { Procedure.Kind: MethodKind.SignedRank, Design: { Factors.Count: 1, Groups.Count: > 2 } };
        string shifts = text.Scale == EffectScale.Shift ? "Differences" : "Fold changes";
        string source = description.Design.Factors[0].IsWithin ? " within subjects" : "";
        string logarithms = text.Scale == EffectScale.Shift ? "" : ", from the logarithms";
        string adjusted = panel.FamilySize == 1 ? "" : ", which are not adjusted for the number of comparisons";
        return Join(
            "The test was chosen from the design and the group sizes, not from the values.",
            text.Overall is null ? null : $"The overall p-value is that of {(isFriedman ? "Friedman's" : "the same")} test for all groups.",
            text.IsSurvival ? Meaning(panel, description) : "Groups are described by their medians.",
            text.HasShifts
                ? $"{shifts} are Hodges-Lehmann estimates{source}{logarithms} ({Direction.Of(panel).For(text.Scale)}), " +
                    $"with {Formats.Percent(panel.Level ?? 0.95)} confidence intervals{adjusted}."
                : null,
            text.NeedsProbabilities
                ? $"Where values could only be ranked, the effect is {Direction.Of(panel).Probability}."
                : null,
            description.Design.Covariates is { Count: > 0 } ? "These figures are not adjusted for the covariates." : null);
    }

    private static string? Meaning(Panel panel, Description description)
    {
        string? effect = panel.Rows.FirstOrDefault()?.Effect;
        string relative = RelativeEffect(description);
        var direction = Direction.Of(panel);
        string minus = direction.For(EffectScale.Shift), over = direction.For(EffectScale.FoldChange);
        return effect switch
        {
            null => description.Procedure.Kind == MethodKind.AnovaType ? $"The test compares relative effects. {relative}" : null,
            _ when effect == EffectScale.Relative.Name => relative,
            _ when effect == EffectScale.RelativeDifference.Name => $"Each estimate is a difference of relative effects ({minus}). {relative}",
            _ when effect == EffectScale.LogOdds.Name =>
                $"Each estimate is a log odds ratio of relative effects ({over}), divided by 1.702. {relative}",
            _ when effect == EffectScale.Probability.Name => $"Each estimate is {direction.Probability}.",
            _ when effect == EffectScale.Shift.Name && description.Procedure.Kind is MethodKind.SignedRank or MethodKind.PairedShifts =>
                $"Each estimate is the Hodges-Lehmann shift ({minus}) within the subjects seen in both groups, in the units of the data; " +
                "their differences are assumed to be symmetric.",
            _ when effect == EffectScale.Shift.Name =>
                $"Each estimate is a shift ({minus}) in the units of the data; the groups are assumed to differ in location only.",
            _ when effect == EffectScale.FoldChange.Name =>
                $"Each estimate is a fold change ({over}), from the shift of the logarithms; " +
                "the groups are assumed to differ by a constant factor.",
            _ when effect == EffectScale.HazardRatio.Name => Join(
                $"Each estimate is a hazard ratio ({over}), from the observed and expected events.",
                SurvivalText.Direction(panel.Alternative)),
            _ when effect == EffectScale.MeanRank.Name =>
                $"Each estimate is a difference of mean ranks ({minus}), with all groups ranked together.",
            _ => null,
        };
    }

    private static string RelativeEffect(Description description)
    {
        string unit = description.Design.Factors.Count > 1 ? "combination of levels" : "group";
        string counting = description.Procedure.Weights switch
        {
            Weights.Unweighted => $", where each {unit} counts equally",
            Weights.Weighted => $", where each {unit} counts by its size",
            Weights.User => $", where each {unit} counts by the weight that it was given",
            _ => "",
        };
        return $"The relative effect of a {unit} is the probability that one of its values exceeds one drawn from " +
            $"all the data{counting} and ties count half.";
    }

    private static string? Across(Panel panel, Procedure procedure)
    {
        if (procedure.Across is not (Across rule, int count))
        {
            return procedure.Kind == MethodKind.RelativeEffects ? null : "No adjustment was made across endpoints.";
        }

        string what = !panel.HasIntervals || panel.Differences is not null ? "p-values"
            : panel.HasComparisons ? "p-values and intervals"
            : "intervals";
        string method = rule == RankSci.Across.Bonferroni
            ? "Bonferroni's method, which controls the familywise error rate"
            : "the method of Benjamini and Hochberg, which controls the false discovery rate among the analyses";
        return Invariant($"The {what} were also adjusted across {count:N0} {(count == 1 ? "analysis" : "analyses")} by {method}.");
    }

    private static string Software(Panel panel)
    {
        string[] seeds = [.. panel.Parts.Select(part => Invariant($"{part.Description?.Procedure.Resampling?.Seed}")).Except([""])];
        string version = panel.Description?.Run is { } run ? $" {run.Version}" : "";
        return $"The analysis used RankSci{version}{(seeds.Length > 0 ? $", with the seed {And(seeds)}" : "")}.";
    }
}
