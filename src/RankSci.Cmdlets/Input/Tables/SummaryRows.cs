namespace RankSci.Input;

/// <summary>
/// Finds rows of means, totals and the like whose word stands left of the measurements, outside the group column. Such a row
/// would otherwise pass for one more observation.
/// </summary>
internal sealed class SummaryRows
{
    private const int MostColumns = 8;

    private readonly List<SummaryColumn> _watched = [], _certain = [];

    public SummaryRows(ColumnPlan plan)
    {
        for (int column = 0; column < MostColumns && column < plan.Names.Count && !plan.Values.Contains(column) && !plan.Frequency.Contains(column); column++)
        {
            if (column != plan.Group)
            {
                _watched.Add(new SummaryColumn(column, plan.Names[column], plan.By.Contains(column), plan.Frequency.Length > 0));
            }
        }
    }

    /// <summary>True, after <see cref="Finish"/>, if the source must be read again without some rows.</summary>
    public bool AnyLeftOut => _certain.Count > 0;

    public void Note(IRow row)
    {
        foreach (SummaryColumn column in _watched)
        {
            column.Note(row);
        }
    }

    /// <summary>The warnings, once every row has been noted.</summary>
    /// <param name="canLeaveOut">False for the pipeline, whose rows are not kept.</param>
    public List<Notice> Finish(bool canLeaveOut)
    {
        var notices = new List<Notice>();
        foreach (SummaryColumn column in _watched)
        {
            switch (column.Finish())
            {
                case (string rows, true) when canLeaveOut:
                    _certain.Add(column);
                    notices.Add(new("summary rows", $"Left out as summaries: {rows}."));
                    break;
                case (string rows, _):
                    notices.Add(new("possible summary rows", $"Analysed as data: {rows}. If these sum up other rows, remove them."));
                    break;
            }
        }

        return notices;
    }

    public bool LeavesOut(IRow row) => _certain.Exists(column => column.Marks(row));
}
