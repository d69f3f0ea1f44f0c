namespace RankSci.Data;

/// <summary>What the times after a subject has left count as. Each is named after its value of -Dropout.</summary>
internal enum Dropout
{
    Highest,
    Lowest,
    Chance,
}

internal enum Change
{
    Difference,
    Percent,
}

/// <summary>The one value that stands for a subject's course.</summary>
internal enum CourseSummary
{
    Area,
    Peak,
}

/// <summary>What was made of the subjects' courses, without the data.</summary>
/// <param name="Time">The name of the factor.</param>
internal sealed record CourseOutline(string Time)
{
    /// <summary>Null when the user gave no rule.</summary>
    public Dropout? Dropout { get; init; }

    /// <summary>The subjects that left, and that the user excepted from the rule.</summary>
    public IReadOnlyList<string> LostByChance { get; init; } = [];

    /// <summary>The number of subjects that left, with those of <see cref="LostByChance"/>.</summary>
    public int Leavers { get; init; }

    /// <summary>The level from which changes were taken. It is no longer among the levels of the time.</summary>
    public string? Baseline { get; init; }

    /// <summary>The kind of change, if there is a <see cref="Baseline"/>.</summary>
    public Change Change { get; init; }

    public CourseSummary? Summary { get; init; }
}

/// <summary>Where the measured values end, and those that only stand for a rank begin.</summary>
/// <param name="Side">1 if these lie above the measured values, and -1 if below.</param>
/// <param name="LastMeasured">No measured value lies beyond this.</param>
/// <param name="Threshold">What lies beyond this stands for a subject that left. Between the two lie censored values.</param>
internal sealed record RankedOutBounds(int Side, double LastMeasured, double Threshold);

/// <summary>What was made of the subjects' courses, cell by cell.</summary>
internal sealed record CourseFacts(CourseOutline Outline)
{
    public const string SurvivorsOnly = "Some subjects had left, so this row is only about those that stayed.";

    /// <summary>The place of the time among the factors; null if it is no longer one.</summary>
    public int? TimeFactor { get; init; }

    /// <summary>For each cell, the subjects that had left by then. For an area or a peak, those that left at all.</summary>
    public required int[] Left { get; init; }

    /// <summary>For each cell, those of <see cref="Left"/> that have a rank in it, and so are among its subjects.</summary>
    public required int[] RankedOut { get; init; }

    /// <summary>For each cell, whether subjects had left by its time without the user's saying why.</summary>
    public required bool[] IsThinned { get; init; }

    /// <summary>The missing values that the user has put down to chance.</summary>
    public int MissingByChance { get; init; }

    /// <summary>Null unless some value is ranked out.</summary>
    public RankedOutBounds? Bounds { get; init; }

    /// <summary>Such a value has an order and nothing else. It is never drawn, printed or subtracted.</summary>
    public bool IsRankedOut(double value) => Bounds is { } bounds && bounds.Side * value > bounds.Side * bounds.Threshold;

    /// <summary>A value as users may see it: infinite if it is ranked out, as a censored one is.</summary>
    public double Shown(double value) =>
        Bounds is { } bounds && bounds.Side * value > bounds.Side * bounds.LastMeasured ? bounds.Side * double.PositiveInfinity : value;

    /// <summary>The note of a row about these cells, with what is added where subjects had left.</summary>
    public string? Noted(string? note, IEnumerable<int> cells) =>
        !AnyThinned(cells) ? note : note is null ? SurvivorsOnly : $"{SurvivorsOnly} {note}";

    public bool AnyThinned(IEnumerable<int> cells) => cells.Any(c => IsThinned[c]);
}
