using ExcelDataReader;
using Merge = ExcelDataReader.CellRange;

namespace RankSci.Input;

/// <summary>One worksheet.</summary>
/// <param name="visibleOnly">Hidden rows and columns are then passed over, as if they were not there.</param>
internal sealed class SheetTable(Workbook workbook, int sheet, bool visibleOnly, CancellationToken token) : Table
{
    private readonly IExcelDataReader _reader = workbook.Reader;
    private readonly SummaryFormulas? _formulas = workbook.Formulas.GetValueOrDefault(workbook.Sheets[sheet].Name);

    /// <summary>The merged range that covers each column in this row, and the value of its first cell.</summary>
    private readonly Dictionary<int, (Merge Range, string? Value)> _covering = [];

    private Queue<Merge> _merges = [];

    /// <summary>The sheet's column behind each of the table's.</summary>
    private int[] _columns = [];

    private bool[] _hidden = [];
    private bool _hasMerges;

    public override int Width => _columns.Length;

    public override double Share => (double)Number / Math.Max(1, _reader.RowCount);

    public override bool IsNearEnd => Number + LastRows >= _reader.RowCount;

    public override string SheetName => workbook.Sheets[sheet].Name;

    public override string Description => $"worksheet '{SheetName}'";

    public override bool IsVisible => workbook.Sheets[sheet].Visible;

    public override bool HasValues => workbook.Sheets[sheet] is { Rows: > 0, Columns: > 0 };

    public override bool IsUsable => (long)workbook.Sheets[sheet].Rows * workbook.Sheets[sheet].Columns <= Limits.SheetCells;

    public override bool IsHidden => _reader.RowHeight == 0;

    public override bool HasMerges => _hasMerges;

    public override IEnumerable<Notice> Notices => workbook.Sheets[sheet].LostCells
        ? [new("stray cells", $"Stray cells far to the right of the data in {Description} were not read.")]
        : [];

    /// <summary>A cell hidden under a merged range is empty, whatever it holds.</summary>
    public override Field this[int column] => column >= Width || IsCovered(_columns[column], out _) ? default : Cell(_columns[column]);

    public override Field Label(int column) =>
        column < Width && IsCovered(_columns[column], out string? value) ? new Field(value) : this[column];

    public override bool IsColumnHidden(int column) => column >= 0 && column < Width && _hidden[_columns[column]];

    public override int PositionOf(int column) => column < Width ? _columns[column] : _hidden.Length + column - Width;

    public override long SumsUpFrom(int column) => column < Width ? _formulas?.Top(Number, _columns[column]) ?? 0 : 0;

    public override long CountCells(long most)
    {
        // Rows with a format and no value count towards the sheet's own figure.
        long cells = (long)workbook.Sheets[sheet].Rows * workbook.Sheets[sheet].Columns;
        if (cells <= most)
        {
            return 0;
        }

        cells = 0;
        for (Rewind(); cells <= most && Read();)
        {
            cells += _columns.Any(column => !_reader.IsDBNull(column)) ? Width : 0;
        }

        return cells;
    }

    public override bool Read()
    {
        do
        {
            token.ThrowIfCancellationRequested();
            if (!Workbook.Guard(_reader.Read))
            {
                return false;
            }

            Number++;
            OpenMerges();
        }
        while (visibleOnly && IsHidden);
        return true;
    }

    public override void Rewind()
    {
        workbook.MoveTo(sheet);
        Limits.Check(
            (long)_reader.RowCount * _reader.FieldCount,
            Limits.SheetCells,
            "cells in the used range of the worksheet",
            "Delete stray cells far from the data, or save it as CSV.");
        _hidden = new bool[_reader.FieldCount];
        for (int column = 0; column < _hidden.Length; column++)
        {
            _hidden[column] = Workbook.Guard(() => _reader.GetColumnWidth(column)) == 0;
        }

        _columns = [.. Enumerable.Range(0, _hidden.Length).Where(column => !(visibleOnly && _hidden[column]))];
        _merges = new((_reader.MergeCells ?? []).OrderBy(range => range.FromRow));
        _hasMerges = _merges.Count > 0;
        _covering.Clear();
        Number = 0;
    }

    public override void Dispose()
    {
    }

    private void OpenMerges()
    {
        while (_merges.TryPeek(out Merge? range) && range.FromRow < Number)
        {
            _merges.Dequeue();
            string? value = range.FromColumn >= 0 && range.FromColumn < _hidden.Length ? Cell(range.FromColumn).ToString() : null;
            for (int column = Math.Max(range.FromColumn, 0); column <= Math.Min(range.ToColumn, _hidden.Length - 1); column++)
            {
                _covering[column] = (range, value);
            }
        }
    }

    private bool IsCovered(int column, out string? value)
    {
        bool merged = _covering.TryGetValue(column, out (Merge Range, string? Value) merge) && merge.Range.ToRow >= Number - 1;
        value = merge.Value;
        return merged && (merge.Range.FromRow != Number - 1 || merge.Range.FromColumn != column);
    }

    /// <summary>A percentage and a time of day count as they are shown, as they would in a CSV file saved from the sheet.</summary>
    private Field Cell(int column)
    {
        object? value = _reader.GetValue(column);
        Limits.CheckCell((value as string)?.Length ?? 0, Number);
        return value switch
        {
            double or int when NumberFormat.IsPercent(_reader.GetNumberFormatString(column, provider: null)) =>
                new(100 * Field.Of(value).Number ?? 0, percent: true),
            DateTime time when IsTimeOfDay(time, column) => new(Field.Clock(time.TimeOfDay)),
            null when _reader.GetCellError(column) is { } error => new(error switch
            {
                CellError.NA => "#N/A",
                CellError.DIV0 => "#DIV/0!",
                _ => $"#{error}!",
            }),
            TimeSpan length => new(Field.Clock(length)),
            _ => Field.Of(value),
        };
    }

    /// <summary>A time without a date lies on the day from which the workbook counts.</summary>
    private bool IsTimeOfDay(DateTime time, int column) =>
        time is { Year: < 1900 } or { Year: 1904, DayOfYear: 1 } && NumberFormat.IsTime(_reader.GetNumberFormatString(column, provider: null));
}
