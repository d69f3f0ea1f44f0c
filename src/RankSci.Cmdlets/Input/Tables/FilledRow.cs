namespace RankSci.Input;

/// <summary>A row whose empty cells in the columns of -FillDown hold the last label above them. One serves one pass over a table.</summary>
internal sealed class FilledRow : IRow
{
    private readonly int[] _columns;
    private readonly (string? Text, double? Number, bool IsQuoted)[] _labels;
    private IRow? _row;

    private FilledRow(int[] columns) => (_columns, _labels) = (columns, new (string?, double?, bool)[columns.Length]);

    public long Number => _row!.Number;

    /// <summary>Whether the row at hand took a label from above.</summary>
    public bool HasBorrowed { get; private set; }

    public Field this[int column] => Array.IndexOf(_columns, column) is >= 0 and int k
        ? _labels[k].Number is double number ? new(number) : new(_labels[k].Text)
        : _row![column];

    /// <summary>Null if no column is to be filled.</summary>
    /// <exception cref="RankSciException">A column is not there.</exception>
    public static FilledRow? For(IReadOnlyList<string> names, string[] filled)
    {
        int Find(string name) => ColumnFinder.Find(names, name) is >= 0 and int column ? column : throw new RankSciException(
            Fault.ColumnNotFound,
            $"There is no column '{name}' for -FillDown. The columns are {Prose.Quoted([.. names.Select(own => Labels.Excerpt(own))], 40)}.");
        return filled.Length == 0 ? null : new(Array.ConvertAll(filled, Find));
    }

    /// <summary>Moves to a row, and takes over the labels that it has.</summary>
    public FilledRow At(IRow row)
    {
        (_row, HasBorrowed) = (row, false);
        for (int k = 0; k < _columns.Length; k++)
        {
            Field label = row.Label(_columns[k]);
            HasBorrowed |= label.IsEmpty;
            if (!label.IsEmpty)
            {
                double? number = label is { IsPercent: false, IsDuration: false } ? label.Number : null;
                _labels[k] = (label.ToString(), number, row.IsQuoted(_columns[k]));
            }
        }

        return this;
    }

    /// <summary>Whether a row holds nothing but labels for the rows below it.</summary>
    /// <param name="last">Its last cell that is not empty.</param>
    public bool IsHeading(IRow row, int last) =>
        Enumerable.Range(0, last + 1).Reverse().All(column => _columns.Contains(column) || row[column].IsEmpty)
        && !Remarks.IsRemark(row[0].Text);

    public Field Label(int column) => Array.IndexOf(_columns, column) >= 0 ? this[column] : _row!.Label(column);

    public bool IsQuoted(int column) => Array.IndexOf(_columns, column) is >= 0 and int k ? _labels[k].IsQuoted : _row!.IsQuoted(column);
}
