namespace RankSci;

/// <summary>A file that was read, without its folder.</summary>
internal sealed record InputFile(string Name, string Sha256)
{
    /// <summary>The worksheet, or the table of a Prism file.</summary>
    public string? Sheet { get; init; }
}

/// <summary>Where an analysis came from, as its caller tells it. The engine only hands it on to the rows.</summary>
/// <param name="Command">What repeats the analysis in the folder of its files.</param>
internal sealed record Provenance(string Command)
{
    /// <summary>The file of the values first. Empty for data that came from no file.</summary>
    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    /// <summary>The name by which the stratum tells its file from others; null if there were no others.</summary>
    public string? File { get; init; }

    /// <summary>The columns that split the data into analyses, each with the label of this one.</summary>
    public IReadOnlyList<(string Column, string Label)> By { get; init; } = [];
}
