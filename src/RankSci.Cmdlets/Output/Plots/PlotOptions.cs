namespace RankSci.Output;

internal enum PlotKind
{
    Interval,
    Box,
    Subject,
    Course,
    Share,
    Overview,

    /// <summary>The one of Box, Subject, Course and Share that suits the design.</summary>
    Data,
}

internal enum Annotation
{
    Auto,
    Letters,
    Brackets,
    Stars,
    None,
}

/// <summary>What the user chose for a figure. Lengths are in points, and what is null is chosen to suit the data.</summary>
internal sealed record PlotOptions(PlotKind Kind, CancellationToken Token)
{
    public Annotation Annotation { get; init; }

    /// <summary>Null leaves it to the range of each endpoint.</summary>
    public bool? LogScale { get; init; }

    public string? Title { get; init; }

    public string? XLabel { get; init; }

    public string? YLabel { get; init; }

    public bool Bare { get; init; }

    public double? Width { get; init; }

    public double? Height { get; init; }

    public int? Columns { get; init; }

    /// <summary>True if the axes do not tell the responses apart, so that each panel needs a title.</summary>
    public bool TitlesResponses { get; init; }

    /// <summary>True if the format has pages.</summary>
    public bool Paged { get; init; }

    /// <summary>True to give all pages the height of the tallest.</summary>
    public bool EvenPages { get; init; }

    /// <summary>Where a page ends, if no height was chosen.</summary>
    public double PageHeight { get; init; } = 225 * Canvas.PointsPerMillimetre;

    public Action<string>? Warn { get; init; }
}
