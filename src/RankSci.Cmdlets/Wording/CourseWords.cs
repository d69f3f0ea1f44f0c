using RankSci.Courses;

namespace RankSci;

/// <summary>The words for concerns about time courses.</summary>
internal static class CourseWords
{
    private const int MostGroupsNamed = 6, MostSubjectsNamed = 12, MostSubjectsTyped = 30;

    /// <summary>Null for any other concern.</summary>
    public static Words? Of(Concern concern) => concern switch
    {
        UnexplainedLeavers left => Of(left),
        LeaversByChance left => Words.Of($"{Who(left.Departures)} They were taken as lost by chance."),
        MisrankedLeavers odd => Of(odd),
        LastTimeDoubt doubt => Of(doubt),
        NoArea none => Words.Of(Named(none.Subjects, "without a value at the first or the last time, and so without an area, dropped")),
        Gaps { Summary: CourseSummary.Area } gaps => Words.Of(Named(gaps.Subjects, "with a gap in the course, which a straight line bridges")),
        Gaps gaps => Words.Of(Named(gaps.Subjects, "with a gap in the course, which may hide the peak")),
        NeverSeen never => new(
            Named(never.Subjects, "without any value dropped, and not ranked by -Dropout"),
            Named(never.Subjects, "without any value dropped, and not ranked with those that left")),
        NoBaseline none => Words.Of(Named(none.Subjects, $"without a baseline at '{none.Time}' dropped")),
        NegativeBaseline negative => Words.Of(
            $"The baseline of {Prose.Quoted(negative.Subjects)} is negative, so a rise counts as a negative percentage.",
            "Leave out -Change to take differences."),
        UnnumberedTimes { Time: var time } => new(
            $"The levels of '{time.Name}' are no numbers, so -Dropout took them in this order: {Prose.Quoted(time.Levels, 12)}. " +
            "If that is wrong, sort the rows, or write the times as numbers.",
            $"The levels of '{time.Name}' were taken as times in this order: {Prose.Quoted(time.Levels, 12)}."),
        _ => Refused(concern) is { } text ? Words.Of(text) : null,
    };

    private static string? Refused(Concern refusal) => refusal switch
    {
        NoSingleTime { Candidates: [] } none =>
            $"{Typed(none.Option)} needs a time course, with the same subjects at several times, and this analysis has none. " +
            "Name the subjects with -Subject or -Paired, and the time with -AtEach, -AreaOver or -PeakOver.",
        NoSingleTime several =>
            $"{Typed(several.Option)} needs one time, and {Prose.Quoted(several.Candidates)} could each be it. " +
            "Call its column Time or Day, or analyse the levels of the other apart with -By.",
        TimeNotWithinSubjects { Time: var time } =>
            $"-{time.Role} {time.Name} needs subjects that were measured at several times, and each has only one '{time.Name}'. " +
            "Name the column of animals with -Subject or, where each row is an animal, add -Paired.",
        TimesNotNumbers { Time: var time } =>
            $"-AreaOver {time.Name} needs times that are numbers in one unit" +
            (Array.Find(time.Levels, level => !level.Any(char.IsDigit)) is { } word ? $", and '{word}' is not one" : "") +
            $". The times are {Prose.Quoted(time.Levels, 12)}. Write each as a number, or use -PeakOver.",
        UnknownBaseline(var time, string label) =>
            $"-Baseline '{label}' is no level of the time '{time.Name}'. Its levels are {Prose.Quoted(time.Levels, 30)}.",
        BaselineIsLast(var time, string label) =>
            $"-{time.Role} {time.Name} starts at the baseline, and '{label}' is the last time. Name an earlier one.",
        OnlyOneChange { Time.Name: string time } =>
            $"Without its baseline, '{time}' has one level, and nothing to compare it with. To compare the two, leave out " +
            $"-Baseline. To compare the changes of treatments, give those as -Group and add -AtEach {Typing.Of(time)}.",
        ZeroBaseline zero =>
            $"-Change Percent cannot divide by a baseline of zero, which {Prose.Quoted(zero.Subjects)} " +
            $"{(zero.Subjects.Length == 1 ? "has" : "have")} at '{zero.Time}'. Leave out -Change to take differences.",
        CourseNotMeasured values =>
            $"{Typed(values.Option)} needs measured values, and these are {(values.AreScores ? "ordinal scores" : "censored at a limit")}. " +
            "-AtEach and -PeakOver, without -Baseline, need only their order.",
        _ => null,
    };

    private static string Typed(CourseOption option) => option == CourseOption.Leaving ? "-LeaveAbove or -LeaveBelow" : $"-{option}";

    private static string Named(string[] subjects, string what) =>
        $"{Prose.Count(subjects.Length, "subject")} {what}: {Prose.Quoted(subjects, MostSubjectsNamed)}.";

    private static Words Of(UnexplainedLeavers left)
    {
        string biased = left.From is null ? "Only those that stayed are compared" : $"From {left.From} on, only those that stayed are compared";
        string rule = left.Likely switch
        {
            Dropout.Highest => "-Dropout Highest, which ranks them above",
            Dropout.Lowest => "-Dropout Lowest, which ranks them below",
            _ => "-Dropout Highest or -Dropout Lowest, which ranks them above or below",
        };
        return Words.Of(
            $"{Who(left.Departures)} {biased}, which misleads if the others died or were culled for their condition.",
            $"In that case add {rule} all that stayed. If they were lost by chance, add -Dropout Chance.");
    }

    private static string Who(Departure[] departures)
    {
        static string Sentence(Departure left) =>
            Invariant($"{left.Subjects.Length:N0} of {left.All:N0} subjects left{(left.Group is null ? "" : $" '{left.Group}'")} early: ") +
            $"{Prose.Quoted(left.Subjects)}, last seen at {Span(left.First, left.Last)}{Stood(left)}.";
        int others = departures.Length - MostGroupsNamed;
        string more = others > 0 ? $" Others left {Prose.Count(others, "more group")}." : "";
        return string.Join(' ', departures.Take(MostGroupsNamed).Select(Sentence)) + more;
    }

    private static string Span(string first, string? last) => last is null ? first : $"{first} to '{last}'";

    private static string Stood(Departure left)
    {
        string when = left.Subjects.Length == 1 ? ", when it was" : ", when they were";
        return left.ShareBelow switch
        {
            null => "",
            1 => $"{when} higher than all that stayed",
            0 => $"{when} lower than all that stayed",
            >= 0.5 => Invariant($"{when} on average higher than {100 * left.ShareBelow:0}% of those that stayed"),
            _ => Invariant($"{when} on average lower than {100 * (1 - left.ShareBelow):0}% of those that stayed"),
        };
    }

    private static Words Of(MisrankedLeavers odd)
    {
        (string place, string high, string falling) = odd.Rule == Dropout.Lowest ? ("below", "low", "rising") : ("above", "high", "falling");
        string[] excepted = [.. odd.Excepted, .. odd.Subjects];
        string cure = excepted.Length <= MostSubjectsTyped ? $"give -LostByChance {Typing.List(excepted)}" : "name them in -LostByChance";
        string fact = $"{Prose.Quoted(odd.Subjects, MostSubjectsNamed)} {place} all that stayed, though " +
            $"{(odd.Subjects.Length == 1 ? "its" : "their")} last values were not {high}, or were {falling}. That is right for an animal " +
            "that died or was culled for its condition. For one that recovered, or left for another reason, it distorts the result";
        return new($"-Dropout {odd.Rule} ranks {fact}: {cure}.", $"The analysis ranks {fact}.");
    }

    private static Words Of(LastTimeDoubt doubt)
    {
        (string fact, string cure) = doubt is LoneLastTime lone ? Of(lone) : Of((DifferentLastTimes)doubt);
        string rule = doubt.LacksRule ? " and -Dropout Highest or -Dropout Lowest" : "";
        return Words.Of(fact, doubt.CanOverrule ? $"{cure} If the subjects did leave for their condition, add -AsIs{rule}." : cure);
    }

    private static (string Fact, string Cure) Of(LoneLastTime lone)
    {
        string ending = $"{Prose.Count(lone.Together, "subject")} were last measured at {lone.Usual}";
        if (lone.Stayers.Length == 0)
        {
            return (
                $"No subject has a value at {lone.End}, and {ending}. So all count as having left.",
                "If nothing was measured then, leave that time out of the table.");
        }

        string few = $"Only {Prose.Quoted(lone.Stayers, most: 3)} reached {lone.End}, and {ending}.";
        return lone.NeverBoth is (string earlier, string last)
            ? ($"{few} No subject has both '{earlier}' and '{last}'. So all others count as having left.", "If that time is mistyped, correct it.")
            : ($"{few} So all others count as having left.", "If that time is mistyped or an extra visit, correct it or leave it out.");
    }

    private static (string Fact, string Cure) Of(DifferentLastTimes times) => (
        $"The last measurement of {Prose.Quoted(times.Early, most: 3)} was at {Span(times.First, times.Last)}, and that of " +
        $"{Prose.Quoted(times.Stayers, most: 3)} at {times.End}. No subject has both, so the earlier ones count as having left.",
        "If these times are one visit, give them one label.");
}
