using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Steps through the rows of data below a header, past blank rows, remarks and repeats of the header.</summary>
/// <param name="ragged">True if a row of data may hold its first cell alone, as with one column per group.</param>
internal sealed class BodyRows(DataFile file, bool ragged, Action<double>? progress)
{
    private readonly Table _table = file.Table;
    private readonly string[] _header = file.Header.Row.Cells;
    private readonly int _width = file.Header.Row.Width;
    private readonly long _headerRow = file.Header.Row.Number;
    private readonly List<string> _skipped = [];
    private int _skips;
    private bool _started, _afterGap;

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

            if (_table.Number > _headerRow && IsData())
            {
                return true;
            }
        }

        if (_skips > 0)
        {
            file.Notices.Add(new("skipped rows", $"{Prose.Count(_skips, "row")} that held no data left out: {string.Join(", ", _skipped)}{(_skips > _skipped.Count ? ", ..." : "")}."));
        }

        return false;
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
            _afterGap = true;
            return false;
        }

        Field first = _table[0];
        bool usual = first.Number is not null || (last > 0 && first.Text is not (['#' or '`' or '(' or '[' or '-' or '=', ..] or []) && !first.Text.SequenceEqual(_header[0]));
        if (!usual && IsAside(first, last))
        {
            if (_skips++ < 3)
            {
                _skipped.Add(Invariant($"row {_table.Number} ('{Labels.Excerpt(_table[first.IsEmpty ? last : 0].Text)}')"));
            }

            return false;
        }

        _afterGap = false;
        return last < _width || _table.Delimiter is null ? true : throw new RankSciException(
            Fault.UnreadableFile,
            Invariant($"Row {_table.Number} has {last + 1} cells and the header only {_width}, so its columns cannot be told apart. Put quotes around cells that hold a '{_table.Delimiter}', such as decimal commas, or complete the header."));
    }

    private bool IsAside(in Field first, int last)
    {
        if (Header.IsRemark(first.Text))
        {
            return true;
        }

        if (last == 0)
        {
            bool alone = _afterGap || first.Text[0] == '#' || (!ragged && _table.Width == 1);
            return alone && _header.Length > 1 && !NumberText.TryRead(first.Text, out _) && !MissingValues.Default.Contains(first);
        }

        // A row of numbers may equal a header of doses by chance.
        bool repeat = last == _header.Length - 1, words = false, rule = true;
        for (int column = 0; column <= last && (repeat || rule); column++)
        {
            ReadOnlySpan<char> text = _table[column].Text;
            repeat = repeat && text.SequenceEqual(_header[column]);
            words |= repeat && !NumberText.TryRead(text, out _);
            rule &= text.Length > 1 && !text.ContainsAnyExcept('-', '=');
        }

        return (repeat && words) || rule || (_table.Number == _headerRow + 1 && Header.AreUnits([.. Enumerable.Range(0, last + 1).Select(column => _table[column].ToString())]));
    }
}
