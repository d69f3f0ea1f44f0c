using System.Globalization;

namespace RankSci.Input;

/// <summary>The parameters that say how rows become groups of values.</summary>
internal sealed record DataOptions
{
    /// <summary>Null for the default: the column Value or, if <see cref="Wide"/>, every column.</summary>
    public string[]? Value { get; init; }

    public string Group { get; init; } = "Group";

    public string[] By { get; init; } = [];

    /// <summary>One column of counts; or several, whose names are the values that they count.</summary>
    public string[] Frequency { get; init; } = [];

    public bool Wide { get; init; }

    public string[]? GroupOrder { get; init; }

    public string[]? ValueOrder { get; init; }

    public bool CaseSensitive { get; init; }

    public CultureInfo? Culture { get; init; }

    public string[] MissingValue { get; init; } = [];

    /// <summary>True when the table counts each value in a column of its own.</summary>
    public bool Crossed => Frequency.Length > 1;
}
