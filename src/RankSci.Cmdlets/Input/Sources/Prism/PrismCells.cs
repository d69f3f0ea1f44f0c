namespace RankSci.Input;

/// <summary>The part that a column plays in a Prism table.</summary>
internal enum PrismRole
{
    RowTitles,
    X,
    Y,
}

/// <summary>The cells of one subcolumn of a Prism table. Rows count from 0.</summary>
internal sealed class PrismCells(PrismRole role)
{
    /// <summary>NaN for a cell that is empty or holds text.</summary>
    private readonly List<double> _numbers = [];

    private Dictionary<int, string>? _texts;
    private HashSet<int>? _excluded;

    public int Count => _numbers.Count;

    public bool IsEmpty { get; private set; } = true;

    /// <summary>The rows whose cells are filled, and which Prism leaves out of its analyses.</summary>
    public IReadOnlyCollection<int> Excluded => (IReadOnlyCollection<int>?)_excluded ?? [];

    public Field this[int row] =>
        row >= Count ? default : double.IsNaN(_numbers[row]) ? new(_texts?.GetValueOrDefault(row)) : new(_numbers[row]);

    /// <summary>Prism groups no digits, so a comma is the decimal mark.</summary>
    public void Add(ReadOnlySpan<char> text)
    {
        if (role != PrismRole.RowTitles && NumberText.TryRead(text, out Reading number) && number is { Side: 0, Percent: false })
        {
            Add(number.Value);
            return;
        }

        if (RichText.OneLine(text) is { Length: > 0 } label)
        {
            (_texts ??= [])[Count] = label;
            IsEmpty = false;
        }

        _numbers.Add(double.NaN);
    }

    public void Add(double number)
    {
        _numbers.Add(number);
        IsEmpty &= double.IsNaN(number);
    }

    public void Exclude(int row)
    {
        if (!this[row].IsEmpty)
        {
            (_excluded ??= []).Add(row);
        }
    }

    public bool IsExcluded(int row) => _excluded?.Contains(row) == true;
}
