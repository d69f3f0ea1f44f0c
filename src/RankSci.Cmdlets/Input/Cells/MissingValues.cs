namespace RankSci.Input;

/// <summary>What stands for no value.</summary>
internal sealed class MissingValues
{
    private static readonly string[] Usual = ["NA", "N/A", "#N/A", "NaN", ".", "-", "\u2212", "\u2013", "\u2014"];

    private readonly string[] _added;

    /// <summary>A code such as -999 also matches -999.0 and a stored number.</summary>
    private readonly double[] _codes;

    public MissingValues(string[] added)
    {
        _added = Array.ConvertAll(added, text => Labels.Clean(text));
        var codes = new List<double>();
        foreach (string text in _added)
        {
            if (NumberText.TryRead(text, out Reading code) && code is { Side: 0, Unsure: false })
            {
                codes.Add(code.Value);
            }
        }

        _codes = codes.ToArray();
    }

    public static MissingValues Default { get; } = new([]);

    public bool HasAdded => _added.Length > 0;

    /// <summary>Whether -MissingValue names this text, or the number that was read from it.</summary>
    public bool IsAdded(in Field field, in Reading? reading) =>
        (reading is { Side: 0, Unsure: false } number && Array.IndexOf(_codes, number.Value) >= 0) || (field.Number is null && Has(_added, field.Text));

    public bool Contains(in Field field) => field.IsEmpty || field.Number is double.NaN || Has(Usual, field.Text) || Has(_added, field.Text);

    private static bool Has(string[] markers, ReadOnlySpan<char> text)
    {
        foreach (string marker in markers)
        {
            if (text.Equals(marker, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
