using System.Globalization;

namespace RankSci.Input;

/// <summary>The parameters that say what a cell means.</summary>
internal record CellOptions
{
    public string[]? ValueOrder { get; init; }

    public bool CaseSensitive { get; init; }

    public CultureInfo? Culture { get; init; }

    public string[] MissingValue { get; init; } = [];

    public string[] AboveRange { get; init; } = [];

    public string[] BelowRange { get; init; } = [];

    /// <summary>The command has -Event and -StartDate.</summary>
    public bool TakesEvents { get; init; }
}
