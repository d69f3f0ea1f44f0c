namespace RankSci.Courses;

/// <summary>What to make of each subject's course. An area or a peak is asked for by the role of the time's factor.</summary>
internal sealed record CourseOptions
{
    /// <summary>Null leaves the times after a subject has left missing, with a warning.</summary>
    public Dropout? Dropout { get; init; }

    /// <summary>The subjects whose leaving says nothing of the outcome, by <see cref="Dataset.SubjectName"/>.</summary>
    public IReadOnlyList<string> LostByChance { get; init; } = [];

    /// <summary>A level of the time, by its label or its number.</summary>
    public string? Baseline { get; init; }

    public Change Change { get; init; }

    /// <summary>A last time that looks like a slip is taken as it is, with a warning.</summary>
    public bool AsIs { get; init; }

    public bool RanksOut => Dropout is Data.Dropout.Highest or Data.Dropout.Lowest;

    /// <summary>The first option given that needs a time; null if none is.</summary>
    public CourseOption? NeedingTime => this switch
    {
        { Dropout: not null } => CourseOption.Dropout,
        { Baseline: not null } => CourseOption.Baseline,
        { LostByChance.Count: > 0 } => CourseOption.LostByChance,
        _ => null,
    };
}
