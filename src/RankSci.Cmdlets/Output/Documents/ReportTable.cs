namespace RankSci.Output;

internal sealed record ReportRow(string[] Cells, bool Significant = false);

/// <summary>A table as a reader sees it, for the page and the document alike.</summary>
internal sealed record ReportTable(string[] Header, List<ReportRow> Rows)
{
    public string Title { get; init; } = "";

    /// <summary>The number of columns at the left that hold labels.</summary>
    public int Labels { get; init; } = 1;

    /// <summary>False if the other columns are set flush right.</summary>
    public bool Centered { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Leaves out the columns that are empty in every row.</summary>
    public ReportTable Trimmed()
    {
        int[] kept = [.. Enumerable.Range(0, Header.Length).Where(column => Rows.Any(row => row.Cells[column].Length > 0))];
        string[] Pick(string[] cells) => Array.ConvertAll(kept, column => cells[column]);
        return this with
        {
            Header = Pick(Header),
            Rows = Rows.ConvertAll(row => row with { Cells = Pick(row.Cells) }),
            Labels = kept.Count(column => column < Labels),
        };
    }
}
