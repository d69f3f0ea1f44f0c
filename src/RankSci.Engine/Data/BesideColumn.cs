namespace RankSci.Data;

/// <summary>What the numbers of a column say about the values that they stand beside.</summary>
internal enum BesideRole
{
    /// <summary>One where the value is the time of an event, and zero where the time is censored.</summary>
    Event,

    /// <summary>A measurement from before the treatment.</summary>
    Covariate,

    /// <summary>The experiment, litter or plate within which the treatments were assigned, by its place among the column's labels.</summary>
    Block,
}

/// <summary>A column that gives each value a number from its own row.</summary>
internal sealed record BesideColumn(string Name, BesideRole Role)
{
    /// <summary>The names of the blocks; null for other roles.</summary>
    public IReadOnlyList<string>? Labels { get; init; }
}
