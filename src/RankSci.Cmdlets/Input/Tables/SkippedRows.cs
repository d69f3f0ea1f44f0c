namespace RankSci.Input;

/// <summary>Tells the rows that -SkipRow leaves out from those that it names in vain.</summary>
internal sealed class SkippedRows
{
    private readonly LeftOutRows _outside;
    private readonly long _lastRow;

    /// <param name="source">The table as the file has it.</param>
    public SkippedRows(Table source, ReadOptions options)
    {
        long[] named = [.. options.SkipRow.Distinct().Select(row => (long)row)];
        long lastNamed = named.Max();
        var cells = new RangeTable(source, options.Cells ?? new(), []);
        for (cells.Rewind(); _lastRow < lastNamed && cells.Read();)
        {
            _lastRow = cells.IsBlank ? _lastRow : cells.Number;
        }

        FirstRow = options.Cells?.Top ?? 1;
        ILookup<bool, long> isWithin = named.ToLookup(row => row >= FirstRow && row <= _lastRow);
        LeftOut = new("-SkipRow", isWithin[true]) { CountAsInFile = true };
        _outside = new("outside", isWithin[false]) { CountAsInFile = true };
        IsPastEnd = lastNamed > _lastRow;
    }

    public LeftOutRows LeftOut { get; }

    private long FirstRow { get; }

    private bool IsPastEnd { get; }

    public IEnumerable<Notice> Notices(TableShape shape)
    {
        if (LeftOut.Count > 0)
        {
            yield return new("rows named by -SkipRow", $"Left out by -SkipRow: {LeftOut.Describe(shape)}.") { LeavesOut = true, IsQuiet = true };
        }

        if (_outside.Count > 0)
        {
            string edge = IsPastEnd ? Invariant($"end in row {_lastRow}") : Invariant($"start in row {FirstRow}");
            yield return new(
                "idle -SkipRow",
                $"-SkipRow did nothing for {_outside.Describe(shape)}, since the cells that were read {edge}.",
                "Give the numbers that the rows have in the file.")
            {
                Paper = $"What was to be left out as {_outside.Describe(shape)} lies outside the cells that were read.",
            };
        }
    }
}
