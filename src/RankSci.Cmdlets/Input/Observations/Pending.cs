namespace RankSci.Input;

/// <summary>One analysis that waits to be run: one response in one stratum of one source.</summary>
/// <param name="Load">Sorts the values into a data set, or throws what is wrong with them.</param>
internal sealed record Pending(Func<RunContext, Dataset> Load, string? Response = null, string? Stratum = null, string? Source = null)
{
    /// <summary>The columns of -By, each with its label in this stratum.</summary>
    public IReadOnlyList<(string Column, string Label)> By { get; init; } = [];

    public static Pending Failed(RankSciException error, string? source = null, string? file = null) => new(_ => throw error, null, file, source);

    /// <summary>The words that tell this analysis from the others in a message.</summary>
    /// <param name="several">False when there is no other analysis, so that only a file needs naming.</param>
    public string Place(bool several) =>
        string.Join(", ", new[] { Stratum ?? (several && Response is not null ? null : Path.GetFileName(Source)), several ? Response : null }.OfType<string>());
}
