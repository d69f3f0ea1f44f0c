using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Steps through the rows of data below a header, past blank rows, remarks, summaries and repeats of the header.</summary>
/// <param name="ragged">True if a row of data may hold its first cell alone, as with one column per group.</param>
/// <param name="summaries">The numbers of rows to pass over in silence.</param>
internal sealed class BodyRows(DataFile file, bool ragged, Action<double>? progress = null, HashSet<long>? summaries = null)
{
    private readonly Table _table = file.Table;
    private readonly TableShape _shape = file.Shape;
    private readonly string[] _header = file.Shape.Header.Cells;
    private readonly int _width = file.Shape.Header.Width;
    private readonly long _headerRow = file.Shape.Header.Number;
    private readonly double _firstNumber = NumberText.OrNaN(file.Shape.Header[0]);
    private readonly LeftOutRows _hidden = new("hidden"), _likeHeader = new("like the header"), _belowUnseen = new("filled");
    private bool _started, _gap;

    /// <summary>The last row that the table gave, and whether it has passed over one since the last label of -FillDown.</summary>
    private (long Number, bool HasJumped) _seen;

    /// <summary>Null unless -FillDown names a column.</summary>
    public FilledRow? Filled { get; init; }

    /// <summary>The row at hand.</summary>
    public IRow Row => (IRow?)Filled ?? _table;

    /// <summary>Whether a blank row, a remark or a header stands above this row.</summary>
    public bool AfterGap { get; private set; }

    public LeftOutRows Skipped { get; } = new("no data");

    /// <summary>Whether the header has stood again, as it does above a further table.</summary>
    public bool HasRepeatedHeader { get; private set; }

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

            _seen = (_table.Number, _seen.HasJumped || (_table.Number > _seen.Number + 1 && _table.Number > _headerRow + 1));
            if (_table.Number > _headerRow && summaries?.Contains(_table.Number) != true && IsData())
            {
                (AfterGap, _gap) = (_gap, false);
                if (_table.Delimiter is null && _table.IsHidden)
                {
                    _hidden.Add(_table.Number);
                }

                if (Filled is not null)
                {
                    Fill(Filled);
                }

                return true;
            }
        }

        return false;
    }

    /// <summary>What was passed over, once all rows are read.</summary>
    public List<Notice> Notices()
    {
        var notices = new List<Notice>();
        if (Skipped.Count > 0)
        {
            string text = $"{Prose.Count(Skipped.Count, "row")} that held no data left out: {Skipped.Describe(_shape)}.";
            notices.Add(new("skipped rows", text) { LeavesOut = true });
        }

        if (_likeHeader.Count > 0)
        {
            notices.Add(new("rows like the header", $"Analysed as data, though the same as the header: {_likeHeader.Describe(_shape)}."));
        }

        if (_belowUnseen.Count > 0)
        {
            notices.Add(new(
                "filled past a row",
                $"-FillDown gave {_belowUnseen.Describe(_shape)} a label from above a row that was skipped or hidden. " +
                "If that row has a label of its own, the result is wrong.",
                "repeat the label in the row below it."));
        }

        if (_hidden.Count > 0)
        {
            string rows = Prose.Count(_hidden.Count, "hidden or filtered row");
            notices.Add(new("hidden rows", $"{rows} read with the others: {_hidden.Describe(_shape)}.", "-VisibleOnly leaves such rows out."));
        }

        return notices;
    }

    private void Fill(FilledRow filled)
    {
        if (filled.At(_table).HasBorrowed && _seen.HasJumped)
        {
            _belowUnseen.Add(_table.Number);
        }

        _seen.HasJumped = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsData()
    {
        int last = _table.FilledWidth - 1;
        if (last < 0)
        {
            _gap = true;
            return false;
        }

        Field first = _table[0];
        if (Filled is not null && Filled.IsHeading(_table, last))
        {
            Filled.At(_table);
            return false;
        }

        bool usual = first.Number is double number
            ? number != _firstNumber
            : last > 0 && first.Text is not (['#' or '`' or '(' or '[' or '-' or '=', ..] or []) && !first.Text.SequenceEqual(_header[0]);
        if (_table.Number == _shape.CountingRow || (!usual && !file.AsIs && IsAside(first, last)) || file.IsAnnotation)
        {
            Skipped.Add(_table.Number, Labels.Excerpt(_table[first.IsEmpty ? last : 0].Text));
            _gap = true;
            return false;
        }

        if (last >= _width && _table.Delimiter is char delimiter && !(last == _width && _table[last].Text.SequenceEqual(_shape.Tag)))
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
        if (Remarks.IsRemark(first.Text) && (last == 0 || !Remarks.IsNumberSign(first.Text)))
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
            bool isHeader = words || IsRepeatedNumbers();
            HasRepeatedHeader |= isHeader;
            return isHeader;
        }

        return rule || (_table.Number == _headerRow + 1 && Remarks.AreUnits(TableHead.Cells(_table, last + 1)));
    }

    /// <summary>A row of scores may equal a header of doses by chance. After a gap, or among fractions, it does not.</summary>
    private bool IsRepeatedNumbers()
    {
        List<string[]> others = [.. file.Preview.Select(row => row.Cells).Where(cells => !cells.SequenceEqual(_header))];
        bool spaced = file.Preview.Count > 2
            && file.Preview.Zip(file.Preview.Skip(1)).All(pair => pair.Second.Number > pair.First.Number + 1);
        if ((_gap && !spaced) || (HeaderForms.HaveFractions(others) && !HeaderForms.HaveFractions([_header])))
        {
            return true;
        }

        if (!others.Exists(cells => cells.Zip(_header).Any(pair => pair.First == pair.Second)))
        {
            _likeHeader.Add(_table.Number);
        }

        return false;
    }
}
