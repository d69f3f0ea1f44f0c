namespace RankSci.Courses;

/// <summary>Who left one group.</summary>
/// <param name="Group">Null where the design has nothing but the time.</param>
/// <param name="All">The subjects of the group, with those that stayed.</param>
/// <param name="First">The earliest time at which one of them was last seen.</param>
/// <param name="Last">The label of the latest such time, if it is another.</param>
/// <param name="ShareBelow">The mean share of those that stayed whose values were below their last.</param>
internal sealed record Departure(string? Group, string[] Subjects, int All, string First, string? Last, double? ShareBelow);

/// <summary>Subjects left, and the user has not said why.</summary>
/// <param name="From">The first time that lacks one; null for an area or a peak.</param>
/// <param name="Likely">The end at which their last values stood, if they did.</param>
internal sealed record UnexplainedLeavers(Departure[] Departures, string? From, Dropout? Likely) : Omission;

internal sealed record LeaversByChance(Departure[] Departures) : Omission;

/// <summary>Subjects are ranked at one end, though their values pointed to the other.</summary>
/// <param name="Excepted">Those whom the user has already put down to chance.</param>
internal sealed record MisrankedLeavers(Dropout Rule, string[] Subjects, IReadOnlyList<string> Excepted) : Concern;

/// <summary>The subjects lack the first or the last time, and so an area.</summary>
internal sealed record NoArea(string[] Subjects) : Omission;

internal sealed record Gaps(string[] Subjects, CourseSummary Summary) : Concern;

/// <summary>The subjects have no value at all, and so no rank among those that left.</summary>
internal sealed record NeverSeen(string[] Subjects) : Omission;

internal sealed record NoBaseline(string[] Subjects, string Time) : Omission;

internal sealed record NegativeBaseline(string[] Subjects) : Concern;

/// <summary>The times are no numbers, and who left depends on the order in which they were taken.</summary>
internal sealed record UnnumberedTimes(Factor Time) : Concern;

/// <summary>Whoever lacks the last time counts as having left, and that time is in doubt.</summary>
/// <param name="End">The last time.</param>
internal abstract record LastTimeDoubt(string End) : Doubt
{
    public override string Kind => nameof(LastTimeDoubt);

    /// <summary>True where the user can insist that the subjects did leave, and has not.</summary>
    public bool CanOverrule { get; init; }

    /// <summary>True where that also takes a rule for their ranks.</summary>
    public bool LacksRule { get; init; }
}

/// <summary>Nearly all subjects end at one time, and few or none have the last.</summary>
/// <param name="NeverBoth">The labels of an earlier time and the last, if no subject has both.</param>
internal sealed record LoneLastTime(string End, string[] Stayers, int Together, string Usual, (string, string)? NeverBoth) : LastTimeDoubt(End);

/// <summary>Some subjects had their last visit at a time at which those that stayed had none.</summary>
/// <param name="Last">The label of the latest such time, if there are several.</param>
internal sealed record DifferentLastTimes(string End, string[] Stayers, string[] Early, string First, string? Last) : LastTimeDoubt(End);
