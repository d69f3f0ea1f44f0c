using RankSci.Classical;
using RankSci.Effects;
using RankSci.Shifts;
using RankSci.StepDown;

namespace RankSci;

/// <summary>The words for what a method itself meets, and for the advice on single rows.</summary>
internal static class MethodWords
{
    /// <summary>Null for any other concern.</summary>
    public static Words? Of(Concern concern) => concern switch
    {
        AdviceOnRow row => Of(row.Advice),
        IncompleteSubjects subjects => Words.Of($"{Prose.Count(subjects.Count, "subject")} without a value in every group left out."),
        EmptySides empty => Words.Of(
            $"No comparison was made for {Prose.Quoted(empty.Comparisons)}, since " +
            (empty.InBlocks ? "no block has values of both groups there." : "one of the two groups has no values there."),
            empty.LeavesRows ? "The other rows can be used." : null),
        OneSidedBlocks unused => Words.Of(
            $"{Prose.Count(unused.Blocks.Length, "block")} of '{unused.Column}' had only one of the groups in " +
            $"{Prose.Quoted(unused.Comparisons)}, and had to be left out there: {Prose.Quoted(unused.Blocks, 8)}.",
            "The result can be used, and its n counts the other blocks."),
        AllValuesEqual equal => Words.Of((equal.Rows.Length == 0 ? "" : $"{Prose.Quoted(equal.Rows)}: ") + RankSumTest.AllEqual),
        SubstitutedVariance zero => Words.Of(
            $"The estimated variance is zero{(zero.Rows.Length == 0 ? "" : $" for {Prose.Quoted(zero.Rows)}")}: " +
            (zero.IsRepeated ? "the subjects all change alike, or not at all. " : "the groups do not overlap, or their values are all equal. ") +
            (zero.Rows.Length == 0 ? "The p-values are rough." : "The estimate can be used. The interval and any p-value are rough."),
            "report them as approximate."),
        UnsteadyLimits few => Words.Of(
            Invariant($"{few.Replicates:N0} replicates are too few for steady intervals: only {few.Beyond} lie beyond each limit."),
            Invariant($"Use -Replicates {few.Advised:F0} or more.")),
        MostlyOneValue tied => Words.Of(
            $"More than half of the values of '{tied.Group}' are equal. This method then errs on the safe side, and may miss a real difference."),
        InfiniteLimits open => Words.Of(
            $"The groups are too small for an interval of {Prose.Quoted(open.Comparisons)} at this confidence level.",
            $"Lower -ConfidenceLevel{(open.LacksReplicates ? ", raise -Replicates" : "")}, or make fewer comparisons."),
        TiedResiduals tied => Words.Of(
            "The values are heavily tied: more than half equal their group's centre. " +
            (tied.SetsBandwidth ? "Their spread was taken from the mean absolute deviation instead. " : "") +
            "This method needs finely measured values, and its intervals may be too short."),
        _ => null,
    };

    /// <summary>A row keeps only the prompt's words of its advice. These are few and fixed, so the reader's can be looked up.</summary>
    public static string AdviceForReader(string advice)
    {
        string looked = Enum.GetValues<RowAdvice>().Select(Of)
            .Aggregate(advice, (text, words) => text.Replace(words.Prompt, words.Paper, StringComparison.Ordinal));
        return PromptText.ForReader(looked);
    }

    private static Words Of(RowAdvice advice) => advice switch
    {
        RowAdvice.OnlyStayers => Words.Of(CourseFacts.SurvivorsOnly, "Say why they left with -Dropout Highest, Lowest or Chance."),
        RowAdvice.NoVariance =>
            Words.Of("The data show no variance here, so the p-value and any interval are rough.", "Report them as approximate."),
        RowAdvice.NoFiniteInterval => Words.Of("So few values give no finite interval.", "Report the estimate alone, or lower -ConfidenceLevel."),
        RowAdvice.TiedDifferences => Words.Of(PairedShifts.TiedNote, "Report the p-value of one of the two, and say which."),
        RowAdvice.TiedResiduals =>
            Words.Of("Most values are tied, so the interval and the p-value may be wrong.", "Use a test that allows ties."),
        RowAdvice.CoarseForMargin => Words.Of(Choice.Margins.TooCoarse, "Measure more finely."),
        _ => throw new ArgumentOutOfRangeException(nameof(advice)),
    };
}
