namespace RankSci.Courses;

/// <summary>What can ask for a time course.</summary>
internal enum CourseOption
{
    Dropout,
    Baseline,
    LostByChance,
    AreaOver,
    Leaving,
}

/// <param name="Candidates">The factors that could each be the time; none, or several.</param>
internal sealed record NoSingleTime(CourseOption Option, string[] Candidates) : Refusal;

internal sealed record TimeNotWithinSubjects(Factor Time) : Refusal;

internal sealed record TimesNotNumbers(Factor Time) : Refusal;

internal sealed record UnknownBaseline(Factor Time, string Label) : Refusal;

internal sealed record BaselineIsLast(Factor Time, string Label) : Refusal;

/// <summary>The times are the groups, and only one is left besides the baseline.</summary>
internal sealed record OnlyOneChange(Factor Time) : Refusal;

internal sealed record ZeroBaseline(string[] Subjects, string Time) : Refusal;

/// <param name="AreScores">False for values that are censored at a limit.</param>
internal sealed record CourseNotMeasured(CourseOption Option, bool AreScores) : Refusal;
