using System.Text;

namespace RankSci.Input;

/// <summary>The cells of a row as they were when it came: a reader moves on, and a script may change an object and send it again.</summary>
internal sealed class HeldRow : IRow
{
    /// <summary>The texts of all cells, end to end.</summary>
    private readonly string _text;

    private readonly int[] _ends;

    /// <summary>NaN for a cell that is no stored number.</summary>
    private readonly double[]? _numbers;

    private readonly Dictionary<int, string>? _merged;
    private readonly bool[]? _quoted;

    /// <param name="wanted">Whether to read a column. The others are empty.</param>
    public HeldRow(IRow row, int width, bool[]? wanted = null)
    {
        (Number, _ends, _quoted) = (row.Number, new int[width], (row as Table)?.QuotedCells());
        var text = new StringBuilder();
        for (int column = 0; column < width; column++)
        {
            Field field = wanted?[column] == false ? default : row[column];
            if (field is { Number: double number and not double.NaN, IsPercent: false })
            {
                _numbers ??= [.. Enumerable.Repeat(double.NaN, width)];
                _numbers[column] = number;
                if (field.IsDuration)
                {
                    (_merged ??= [])[column] = field.ToString();
                }
            }
            else if (!field.IsEmpty)
            {
                text.Append(field.Text);
            }
            else if (wanted is null && row.Label(column) is { IsEmpty: false } label)
            {
                (_merged ??= [])[column] = label.ToString();
            }

            _ends[column] = text.Length;
        }

        _text = text.ToString();
    }

    public long Number { get; }

    public int Width => _ends.Length;

    public Field this[int column] => column switch
    {
        _ when column >= Width => default,
        _ when _numbers is not null && !double.IsNaN(_numbers[column]) => new(_numbers[column]),
        _ => new(_text.AsSpan((column == 0 ? 0 : _ends[column - 1]).._ends[column])),
    };

    public Field Label(int column) => _merged?.GetValueOrDefault(column) is { } label ? new(label) : this[column];

    public bool IsQuoted(int column) => column < _quoted?.Length && _quoted[column];
}
