using ExcelDataReader;

namespace RankSci.Input;

/// <summary>One worksheet.</summary>
internal sealed class SheetTable(Workbook workbook, int sheet, CancellationToken token) : Table
{
    private readonly IExcelDataReader _reader = workbook.Reader;

    /// <summary>The merged range that covers each column in this row, and the value of its first cell.</summary>
    private readonly Dictionary<int, (CellRange Range, object? Value)> _covering = [];

    private Queue<CellRange> _merges = [];

    public override int Width => _reader.FieldCount;

    public override double Share => (double)Number / Math.Max(1, _reader.RowCount);

    public override string Description => $"worksheet '{workbook.Sheets[sheet].Name}'";

    /// <summary>A cell hidden under a merged range is empty, whatever it holds.</summary>
    public override Field this[int column] => column >= Width || Covers(column) is not null ? default : Cell(column);

    public override Field Label(int column) => Covers(column) is (_, var value) ? Field.Of(value) : this[column];

    public override bool Read()
    {
        token.ThrowIfCancellationRequested();
        if (!Workbook.Guard(_reader.Read))
        {
            return false;
        }

        Number++;
        while (_merges.TryPeek(out CellRange? range) && range.FromRow < Number)
        {
            _merges.Dequeue();
            string? value = range.FromColumn >= 0 && range.FromColumn < Width ? Cell(range.FromColumn).ToString() : null;
            for (int column = Math.Max(range.FromColumn, 0); column <= Math.Min(range.ToColumn, Width - 1); column++)
            {
                _covering[column] = (range, value);
            }
        }

        return true;
    }

    public override void Rewind()
    {
        workbook.MoveTo(sheet);
        Limits.Check((long)_reader.RowCount * Width, Limits.SheetCells, "cells in the used range of the worksheet", "Delete stray cells far from the data, or save it as CSV.");
        _merges = new((_reader.MergeCells ?? []).OrderBy(range => range.FromRow));
        _covering.Clear();
        Number = 0;
    }

    public override void Dispose()
    {
    }

    private (CellRange Range, object? Value)? Covers(int column) =>
        _covering.TryGetValue(column, out (CellRange Range, object? Value) merge) && merge.Range.ToRow >= Number - 1 && (merge.Range.FromRow != Number - 1 || merge.Range.FromColumn != column) ? merge : null;

    private Field Cell(int column)
    {
        object? value = _reader.GetValue(column);
        Limits.CheckCell((value as string)?.Length ?? 0, Number);

        // A percentage counts as it is shown, as it would in a CSV file saved from the sheet.
        return value is double or int && _reader.GetNumberFormatString(column) is { } format && format.Split('"').Where((_, k) => k % 2 == 0).Any(part => part.Replace("\\%", "", StringComparison.Ordinal).Contains('%'))
            ? new(100 * Field.Of(value).Number ?? 0, percent: true)
            : Field.Of(value);
    }
}
