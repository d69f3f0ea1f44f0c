namespace RankSci.Input;

/// <summary>Notices columns whose labels are written once for several rows.</summary>
internal sealed class EmptyLabels(ColumnPlan plan)
{
    /// <summary>Up to one row in so many is a label that was forgotten.</summary>
    private const int RowsPerSlip = 4;

    private readonly int[] _columns = [.. plan.Others.Where(column => column >= 0 && column < plan.Head.Names.Count)
        .Except([.. plan.Frequency, .. plan.Beside, .. plan.Block, plan.Start])];

    private readonly Dictionary<int, long> _counts = [];
    private long _lastRow = -1, _dropped;

    /// <summary>Notes a row that is dropped for an empty label.</summary>
    public void Note(IRow row)
    {
        if (row.Number == _lastRow)
        {
            return;
        }

        (_lastRow, _dropped) = (row.Number, _dropped + 1);
        foreach (int column in _columns)
        {
            _counts[column] = _counts.GetValueOrDefault(column) + (row.Label(column).IsEmpty ? 1 : 0);
        }
    }

    /// <param name="rows">All that were read.</param>
    public Notice? Finish(long rows)
    {
        int[] sparse = Array.FindAll(_columns, column => RowsPerSlip * _counts.GetValueOrDefault(column) > rows);
        string[] names = Array.ConvertAll(sparse, column => plan.Names[column]);
        string filled = Typing.List(plan.Filled.Union(sparse).Select(column => plan.Names[column]));
        return names.Length == 0 || _dropped < 2 ? null : new(
            "labels written once",
            Invariant($"{_dropped:N0} of {rows:N0} rows have no label in {Prose.Quoted(names)}, and were not used."),
            $"If a label stands for the rows below it, add -FillDown {filled}.");
    }
}
