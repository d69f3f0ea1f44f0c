using RankSci.Checks;

namespace RankSci;

/// <summary>The words for the checks' concerns that a real difference may have been missed.</summary>
internal static class PowerWords
{
    /// <summary>Null for any other concern.</summary>
    public static Words? Of(Concern concern) => concern switch
    {
        SizesCannotReject small => Words.Of(
            $"With {Sizes(small.Sizes)} in a group no outcome could be significant, not even groups that do not overlap, " +
            "so this result does not show that the groups are alike.",
            Needed(small.Enough) + (small.BrokenTiesWouldDo ? " Invoke-RankStepDown -BreakTies could find a difference at these sizes." : "")),
        SizesNeedMoreFindings small => Words.Of(
            Invariant($"With {Sizes(small.Sizes)} in a group, an effect can be found only if more of the {small.Analyses:N0} analyses ") +
            "show one. A few real effects would be missed, however large.",
            Needed(small.Enough)),
        ReplicatesCannotReject few => Words.Of(
            (few.IsHopeless ? "No outcome could be significant" : "An effect could be missed") +
            Invariant($": {few.Replicates:N0} replicates give no p-value as small as {few.Alpha:G2}."),
            Invariant($"Run it again with -Replicates {few.Advised:F0}.")),
        FewEvents few => Words.Of(
            $"{(few.Events == 0 ? "No event" : $"Only {Prose.Count(few.Events, "event")}")} occurred, which is too few for any " +
            "difference to show. This result does not show that the groups survive alike."),
        TinyGroupTakesPower tiny => Of(tiny),
        WeakLevel weak => Of(weak),
        HighCorrelation pairs => Words.Of(
            Invariant($"The two values of a subject are closely correlated ({pairs.Correlation:F2}), and this test then misses many ") +
            "real differences.",
            "Its result is valid, but change the test whatever this one found."),
        MissedDoses missed => Of(missed),
        OpposedEffects opposed => Of(opposed),
        _ => null,
    };

    /// <summary>Such as "3 to 5 subjects".</summary>
    public static string Sizes(SizeRange sizes) =>
        (sizes.Least == sizes.Most ? "" : Invariant($"{sizes.Least} to ")) + Prose.Count(sizes.Most, sizes.AreSubjects ? "subject" : "value");

    private static string Needed(int? enough) => enough is null ? "It takes many more." : Invariant($"It takes at least {enough} in each group.");

    private static Words Of(TinyGroupTakesPower tiny)
    {
        string fact = $"'{tiny.Group}' has only {Sizes(tiny.Size)}, which takes much of the power of every comparison, " +
            Invariant($"even of those without it (degrees of freedom: {tiny.Freedom:0.#}).");
        string cure = tiny.IsCell ? "Leave its level out." : "Leave it out with -GroupOrder.";
        return new(
            $"{fact} What is significant can be reported, but real differences may be missed. {cure}",
            $"{fact} Real differences may have been missed.");
    }

    private static Words Of(WeakLevel weak)
    {
        string fault = weak.Depleted is (string group, SizeRange size) ? $"'{group}' has only {Sizes(size)}" : "all values are equal";
        string fact = $"At {string.Join(", ", weak.Factors)} {Prose.Quoted(weak.Levels)}, {fault}. That costs the other comparisons much power";
        return new(
            $"{fact}: what is significant can be reported, but real differences may be missed.{(weak.CanStepDown ? "" : " Leave that level out.")}",
            $"{fact}, so real differences may have been missed.");
    }

    private static Words Of(OpposedEffects opposed)
    {
        string fact = $"'{opposed.Comparison}' is clearly positive in {opposed.Column} '{opposed.Positive}', and clearly negative in " +
            $"'{opposed.Negative}'. The result averages the two";
        string cure = opposed.AreTimes
            ? $"Give -By {Typing.Of(opposed.Column)} in place of -Block to see each on its own"
            : $"Give -AtEach {Typing.Of(opposed.Column)} in place of -Block to compare the groups in each, " +
                "or -Interaction to test whether they differ";
        return LevelWords.Clause(fact, $"so do not report it as the effect in all. {cure}");
    }

    private static Words Of(MissedDoses missed)
    {
        string doses = string.Join(", ", missed.Downturns.Select(one => one.At is null ? $"'{one.Dose}'" : $"'{one.Dose}' at {one.At}"));
        string other = missed.IsChosen ? "Give -Control in place of -Ordered." : "Use -Contrast Dunnett.";
        return Words.Of(
            $"Dose {doses} differs from the control in a test that assumes no order of the doses. Williams's test can miss such an " +
            "effect, above all when the response turns down at higher doses.",
            $"Do not report that dose, or a higher one, as without effect. {other}");
    }
}
