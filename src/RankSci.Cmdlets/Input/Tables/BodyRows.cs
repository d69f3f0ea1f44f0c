using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Steps through the rows of data below a header, past blank rows, remarks, summaries and repeats of the header.</summary>
/// <param name="ragged">True if a row of data may hold its first cell alone, as with one column per group.</param>
/// <param name="summaries">The numbers of rows to pass over in silence.</param>
internal sealed class BodyRows(DataFile file, bool ragged, Action<double>? progress, HashSet<long>? summaries = null)
{
    private readonly Table _table = file.Table;
    private readonly string[] _header = file.Header.Row.Cells;
    private readonly int _width = file.Header.Row.Width;
    private readonly long _headerRow = file.Header.Row.Number;
    private readonly double _firstNumber = NumberText.TryRead(file.Header.Row.Cells[0], out Reading number) ? number.Value : double.NaN;
    private readonly RowList _skipped = new(), _hidden = new(), _likeHeader = new();
    private bool _started, _gap;

    /// <summary>Whether a blank row, a remark or a header stands above this row.</summary>
    public bool AfterGap { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read()
    {
        if (!_started)
        {
            _table.Rewind();
            _started = true;
        }

        while (_table.Read())
        {
            if ((_table.Number & 0xFFF) == 0)
            {
                progress?.Invoke(_table.Share);
            }

            if (_table.Number > _headerRow && summaries?.Contains(_table.Number) != true && IsData())
            {
                (AfterGap, _gap) = (_gap, false);
                if (_table.Delimiter is null && _table.IsHidden)
                {
                    _hidden.Add(_table.Number);
                }

                return true;
            }
        }

        return false;
    }

    /// <summary>The first rows of data, by which the columns are judged.</summary>
    public TableHead ReadHead()
    {
        var rows = new List<string[]>();
        while (!TableHead.IsFull(rows.Count, file.Names.Length) && Read())
        {
            rows.Add(TableHead.Cells(_table, file.Names.Length));
        }

        return new TableHead(file.Names) { Titles = _header, Rows = rows };
    }

    /// <summary>What was passed over, once all rows are read.</summary>
    public List<Notice> Notices()
    {
        var notices = new List<Notice>();
        if (_skipped.Count > 0)
        {
            notices.Add(new("skipped rows", $"{Prose.Count(_skipped.Count, "row")} that held no data left out: {_skipped}."));
        }

        if (_likeHeader.Count > 0)
        {
            notices.Add(new("rows like the header", $"Analysed as data, though the same as the header: {_likeHeader}."));
        }

        if (_hidden.Count > 0)
        {
            string rows = Prose.Count(_hidden.Count, "hidden or filtered row");
            notices.Add(new("hidden rows", $"{rows} read with the others: {_hidden}. -VisibleOnly leaves such rows out."));
        }

        return notices;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsData()
    {
        int last = _table.Width - 1;
        while (last >= 0 && _table[last].IsEmpty)
        {
            last--;
        }

        if (last < 0)
        {
            _gap = true;
            return false;
        }

        Field first = _table[0];
        bool usual = first.Number is double number
            ? number != _firstNumber
            : last > 0 && first.Text is not (['#' or '`' or '(' or '[' or '-' or '=', ..] or []) && !first.Text.SequenceEqual(_header[0]);
        if (_table.Number == file.Header.Counting || (!usual && IsAside(first, last)))
        {
            _skipped.Add(_table.Number, Labels.Excerpt(_table[first.IsEmpty ? last : 0].Text));
            _gap = true;
            return false;
        }

        if (last >= _width && _table.Delimiter is char delimiter && !(last == _width && _table[last].Text.SequenceEqual(file.Header.Tag)))
        {
            string held = delimiter == '\t' ? "a tab" : $"a '{delimiter}', such as decimal commas";
            throw new RankSciException(
                Fault.UnreadableFile,
                Invariant($"Row {_table.Number} has {last + 1} cells and the header only {_width}, so its columns cannot be told apart. ") +
                $"Put quotes around cells that hold {held}, or complete the header.");
        }

        return true;
    }

    private bool IsAside(in Field first, int last)
    {
        if (Header.IsRemark(first.Text))
        {
            return true;
        }

        if (last == 0)
        {
            bool alone = _gap || first.Text[0] == '#' || (!ragged && _table.Width == 1);
            bool isValue = NumberText.TryRead(first.Text, out _)
                || MissingValues.Default.Contains(first)
                || MissingValues.IsExcluded(first);
            return alone && _header.Length > 1 && !isValue && first.Text is not Field.Uncalculated;
        }

        bool repeat = last == _header.Length - 1, words = false, rule = true;
        for (int column = 0; column <= last && (repeat || rule); column++)
        {
            ReadOnlySpan<char> text = _table[column].Text;
            repeat = repeat && text.SequenceEqual(_header[column]);
            words |= repeat && !NumberText.TryRead(text, out _);
            rule &= text.Length > 1 && !text.ContainsAnyExcept('-', '=');
        }

        if (repeat)
        {
            return words || IsRepeatedNumbers();
        }

        return rule || (_table.Number == _headerRow + 1 && Header.AreUnits(TableHead.Cells(_table, last + 1)));
    }

    /// <summary>A row of scores may equal a header of doses by chance. After a gap, or among fractions, it does not.</summary>
    private bool IsRepeatedNumbers()
    {
        List<string[]> others = [.. file.Preview.Select(row => row.Cells).Where(cells => !cells.SequenceEqual(_header))];
        bool spaced = file.Preview.Count > 2
            && file.Preview.Zip(file.Preview.Skip(1)).All(pair => pair.Second.Number > pair.First.Number + 1);
        if ((_gap && !spaced) || (HeaderShape.HaveFractions(others) && !HeaderShape.HaveFractions([_header])))
        {
            return true;
        }

        if (!others.Exists(cells => cells.Zip(_header).Any(pair => pair.First == pair.Second)))
        {
            _likeHeader.Add(_table.Number);
        }

        return false;
    }

    /// <summary>Counts rows, and names the first.</summary>
    private sealed class RowList
    {
        private readonly List<string> _first = [];

        public int Count { get; private set; }

        public void Add(long row, string? text = null)
        {
            if (Count++ < 3)
            {
                _first.Add(text is null ? Invariant($"row {row}") : Invariant($"row {row} ('{text}')"));
            }
        }

        public override string ToString() => string.Join(", ", _first) + (Count > _first.Count ? ", ..." : "");
    }
}
