namespace RankSci.Input;

/// <summary>A rectangle of another table, without some of its rows. Rows keep their numbers.</summary>
internal sealed class RangeTable(Table inner, CellRange range, int[] skipped) : Table
{
    private readonly HashSet<long> _skipped = [.. skipped];

    /// <summary>The other table's first column within the range, and its first past it. It may pass over hidden ones.</summary>
    private int _left, _end;

    public override int Width => range.Right == CellRange.Open ? Math.Max(0, inner.Width - _left) : _end - _left;

    public override char? Delimiter => inner.Delimiter;

    public override double Share => inner.Share;

    public override bool IsNearEnd => inner.IsNearEnd || Number + LastRows >= range.Bottom;

    public override string? SheetName => inner.SheetName;

    public override string Description => inner.Description;

    public override bool IsHidden => inner.IsHidden;

    public override bool HasMerges => inner.HasMerges;

    public override IEnumerable<Notice> Notices => inner.Notices;

    public override Field this[int column] => column < Width ? inner[_left + column] : default;

    public override Field Label(int column) => column < Width ? inner.Label(_left + column) : default;

    public override int PositionOf(int column) => inner.PositionOf(_left + column);

    public override ColumnKind KindOf(int column) => inner.KindOf(_left + column);

    public override bool IsColumnHidden(int column) => column >= 0 && inner.IsColumnHidden(_left + column);

    public override long SumsUpFrom(int column) => inner.SumsUpFrom(_left + column);

    public override bool[]? QuotedCells() => inner.QuotedCells()?.Skip(_left).ToArray();

    public override Table? Tail() =>
        range.Bottom == long.MaxValue && inner.Tail() is { } tail ? new RangeTable(tail, range with { Top = 1 }, []) : null;

    public override bool Read()
    {
        while (inner.Number < range.Bottom && inner.Read())
        {
            Number = inner.Number;
            if (Number <= range.Bottom && (Number >= range.Top || range.Top == 1) && !_skipped.Contains(Number))
            {
                return true;
            }
        }

        return false;
    }

    public override void Rewind()
    {
        inner.Rewind();
        int Before(int position) => Enumerable.Range(0, position).TakeWhile(column => inner.PositionOf(column) < position).Count();
        (Number, _left, _end) = (0, Before(range.Left), range.Right == CellRange.Open ? 0 : Before(range.Right + 1));
    }

    public override void Dispose() => inner.Dispose();
}
