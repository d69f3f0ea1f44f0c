namespace RankSci.Input;

/// <summary>A table whose rows are the columns of another, which is held in memory. A row's number is that of its column.</summary>
internal sealed class TransposedTable : Table
{
    private const string Remedy = "Choose a part with -Range, or leave out -Transpose.";

    private readonly List<(HeldRow Cells, bool IsHidden)> _columns = [];
    private readonly CancellationToken _token;
    private (int Position, bool IsHidden)[] _rows = [];
    private int _row = -1;

    /// <summary>One if the first row of the file lacks its corner, as R writes a matrix.</summary>
    private int _shift;

    private TransposedTable(Table source, CancellationToken token) =>
        (Delimiter, Description, SheetName, Notices, HasMerges, _token) =
            (source.Delimiter, source.Description, source.SheetName, source.Notices, source.HasMerges, token);

    public override int Width => _columns.Count;

    public override char? Delimiter { get; }

    public override string? SheetName { get; }

    public override string Description { get; }

    public override IEnumerable<Notice> Notices { get; }

    public override bool HasMerges { get; }

    public override double Share => (double)_row / _rows.Length;

    public override bool IsNearEnd => _row + LastRows >= _rows.Length;

    public override bool IsHidden => _rows[_row].IsHidden;

    public override Field this[int column] => Cell(column) is >= 0 and int cell ? _columns[column].Cells[cell] : default;

    /// <param name="keepsTitles">Whether lone cells above the table become columns too.</param>
    public static TransposedTable Of(Table source, bool keepsTitles, CancellationToken token)
    {
        using (source)
        {
            var table = new TransposedTable(source, token);
            table.Hold(source, keepsTitles);
            return table;
        }
    }

    public override Field Label(int column) => Cell(column) is >= 0 and int cell ? _columns[column].Cells.Label(cell) : default;

    public override bool IsQuoted(int column) => Cell(column) is >= 0 and int cell && _columns[column].Cells.IsQuoted(cell);

    public override bool IsColumnHidden(int column) => column >= 0 && column < Width && _columns[column].IsHidden;

    public override bool Read()
    {
        _token.ThrowIfCancellationRequested();
        Number = ++_row < _rows.Length ? _rows[_row].Position + 1 : Number;
        return _row < _rows.Length;
    }

    public override void Rewind() => (_row, Number) = (-1, 0);

    public override void Dispose()
    {
    }

    private int Cell(int column) => column >= Width ? -1 : column == 0 ? _row - _shift : _row;

    private void Hold(Table source, bool keepsTitles)
    {
        int widest = 0;
        for (source.Rewind(); source.Read();)
        {
            // A blank row stays between others, where it shows that what follows stands apart.
            int width = source.FilledWidth;
            if (_columns.Count == 0 ? width > (keepsTitles ? 0 : 1) : width > 0 || _columns[^1].Cells.Width > 0)
            {
                widest = Math.Max(widest, width);
                Limits.Check(Width + 1, Limits.Columns, "or more rows to transpose", Remedy);
                Limits.Check((Width + 1L) * widest, Limits.Observations, "or more cells to transpose", Remedy);
                _columns.Add((new HeldRow(source, source.HasMerges && width > 0 ? source.Width : width), source.IsHidden));
            }
        }

        _rows = [.. Enumerable.Range(0, widest).Select(column => (source.PositionOf(column), source.IsColumnHidden(column)))];
        bool IsName(int cell) => _columns[0].Cells[cell].Text is [_, ..] text && !NumberText.TryRead(text, out _);
        bool isShort = Delimiter is not null && Width > 2 && _columns[0].Cells.Width == widest - 1;
        _shift = isShort && Enumerable.Range(0, widest - 1).All(IsName) && _columns.Skip(1).All(row => row.Cells.Width == widest) ? 1 : 0;
    }
}
