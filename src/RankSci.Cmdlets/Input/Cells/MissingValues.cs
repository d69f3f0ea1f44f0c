namespace RankSci.Input;

/// <summary>What stands for no value.</summary>
internal sealed class MissingValues(string[] added)
{
    private static readonly Markers Usual = new(["NA", "N/A", "#N/A", "NaN", ".", "-", "\u2212", "\u2013", "\u2014"]);

    public static MissingValues Default { get; } = new([]);

    /// <summary>What -MissingValue names.</summary>
    public Markers Added { get; } = new(added);

    /// <summary>Prism exports a value that was excluded with a star behind it.</summary>
    public static bool IsExcluded(in Field field) =>
        field.Number is null && field.Text is [.. var number, '*'] && NumberText.TryRead(number.TrimEnd(), out _);

    public bool Contains(in Field field) =>
        field.IsEmpty || field.Number is double.NaN || Usual.Match(field.Text) || Added.Match(field.Text);
}
