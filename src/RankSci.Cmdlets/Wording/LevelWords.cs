using RankSci.Checks;

namespace RankSci;

/// <summary>The words for the checks' doubts that a finding is real.</summary>
internal static class LevelWords
{
    private const string Tentative = "The p-value can be too small, so treat a narrow finding as tentative.";

    /// <summary>Null for any other concern.</summary>
    public static Words? Of(Concern concern) => concern switch
    {
        FindingInSmallGroups small => Words.Of(
            $"{With(small)}, this test finds a difference too often where there is none.",
            small.CanCalibrate
                ? "Add -Calibrate, which checks the p-values by shuffling, and report those."
                : "A p-value far below the level can be reported; treat a narrow finding as tentative."),
        ShortIntervals small => Of(small),
        UnguardedFinding => Words.Of(
            "A finding is significant only because groups that are nearly constant, or barely overlap, seem to have almost no variance.",
            "Do not report it. Leave out -Unguarded, and it is not significant."),
        NarrowAtStrictLevel narrow => Clause(
            Invariant($"This finding passes a strict level, {narrow.Alpha:G2}, only narrowly. ") +
            Invariant($"With groups of {narrow.SmallestGroup}, p-values that small can be two to four times too small"),
            "so confirm it with another test before you report it"),
        WiderGroup wide => Of(wide),
        HiddenSpread few => Words.Of(
            Invariant($"'{few.Group}' has only {few.Count} values, too few to show whether it is spread more widely than the larger ") +
            "groups. If it is, the p-value is too small.",
            "Report the finding as tentative, or add to that group."),
        WiderPair pair => Clause(
            $"The groups of '{pair.Comparison}' vary more than the others, and this test assumes that all vary alike. " +
            "Its p-value can be too small",
            "so confirm the finding before you report it"),
        StepsTooCoarse steps => Words.Of(
            $"The values come in steps that are too coarse for a shift of {Prose.Quoted(steps.Comparisons)}. A change of part of a " +
            "step cannot show, and can get a large p-value however clear it is.",
            "Do not report the interval, or that there is no difference."),
        GridTooCoarse => Words.Of(
            "The values are so coarse or so often tied that these intervals can be too short, and the p-values too small.",
            "Do not report them."),
        UnbalancedCovariate covariate => Words.Of(
            Invariant($"The covariate '{covariate.Name}' differs between the groups (p = {covariate.PValue:G2}), which random ") +
            "assignment rarely gives. If it was measured after the treatment began, or the groups were not formed at random, this " +
            "result is misleading.",
            "leave it out of -Covariate."),
        SkewedIntervals skewed => Words.Of(
            $"The values are skewed, and the groups of {Prose.Quoted(skewed.Comparisons, 4)} overlap little. The interval can then be " +
            "a little too short on the side of no difference. The p-value is not affected.",
            "Report the interval as approximate."),
        VanishingInteraction interaction => Of(interaction),
        FewEventsForChiSquared => Words.Of(
            "With so few events in a group, the χ² law finds a difference too often, so a p-value near the level should not be trusted.",
            "-Distribution MonteCarlo holds the level, if the groups are censored alike."),
        UnequalCensoring censoring => Words.Of(
            $"Animals in '{censoring.Larger}' were censored earlier or more often than those in the smaller group " +
            $"'{censoring.Smaller}'. The test then finds a difference too often.",
            censoring.HasEnoughEvents
                ? "Use -Distribution Asymptotic, which allows for that."
                : "Run it with -Distribution Asymptotic too, and report the larger p-value."),
        FailedCheck failed => Words.Of(
            $"The result was computed, but RankSci could not check {Subject(failed.Check)}, so a warning may be missing.",
            $"Please report this fault: {RankSciException.Trace(failed.Error)}"),
        _ => null,
    };

    /// <summary>A last sentence whose final clause is for the user alone.</summary>
    public static Words Clause(string fact, string cure) => new($"{fact}, {cure}.", $"{fact}.");

    private static string With(SmallGroupDoubt small) => $"With only {PowerWords.Sizes(small.Sizes)} in {Prose.Quoted(small.Groups, 4)}";

    private static Words Of(ShortIntervals small)
    {
        (string what, string cure) = small.Intervals switch
        {
            IntervalKind.Bootstrap => ("bootstrap intervals", "Do not report them."),
            IntervalKind.LargeSample => ("large-sample intervals", "Leave out -LargeSample."),
            _ => ("intervals from the normal law", "Leave out -Approximation Normal."),
        };
        string fault = Invariant($"{what} are too short and the p-values too small; they need about {small.Needed} in each group");
        return Words.Of($"{With(small)}, {fault}.", cure);
    }

    private static Words Of(WiderGroup wide)
    {
        string times = double.IsFinite(wide.Ratio) ? Invariant($"{wide.Ratio:0.#} times as widely as") : "more widely than";
        string fact = $"'{wide.Group}' is spread {times} {(wide.Other is null ? "the others" : $"'{wide.Other}'")}.";
        if (wide.Weakness == SpreadWeakness.PooledScale)
        {
            return Clause(
                $"{fact} This method pools the spread, so its intervals for that group are too short",
                "and should not be reported. Take logarithms, if the spread grows with the level");
        }

        string weakness = wide.Weakness switch
        {
            SpreadWeakness.FewValues => Invariant($"So few values cannot show how wide it is; that takes {Thresholds.OwnVariance} or more."),
            SpreadWeakness.Bootstrap => "The bootstrap misjudges that in a small group.",
            _ => "This test assumes that the groups vary alike.",
        };
        return new($"{fact} {weakness} {Tentative}", $"{fact} {weakness} The p-value can be too small, so a narrow finding is tentative.");
    }

    private static Words Of(VanishingInteraction interaction)
    {
        string fact = $"{(interaction.IsWhole ? "The interaction" : "Part of the interaction")} is gone once the main effects are " +
            "subtracted from the values. Ranks bend lines that are parallel, so";
        string cure = interaction.Start is (string time, string level)
            ? $"To ask whether the groups change differently, compare them with -AtEach {Typing.Of(time)} -Baseline {Typing.Of(level)}."
            : "Compare the groups at each level with -AtEach, and report the sizes of those differences.";
        return new(
            $"{fact} do not report it as a difference in the size of an effect. {cure}",
            $"{fact} it need not mean a difference in the size of an effect.");
    }

    private static string Subject(Check check) => check switch
    {
        Check.WeakGroups => "whether a small group costs the others power",
        Check.Level => "whether the test suits these data",
        Check.Skew => "whether skewed values shorten an interval",
        Check.Interaction => "whether an interaction is real",
        Check.Correlation => "whether a test of differences would find more",
        Check.Blocks => "whether the blocks agree",
        Check.Power => "whether groups of these sizes could differ at all",
        _ => "whether the other tests that are advised would help",
    };
}
