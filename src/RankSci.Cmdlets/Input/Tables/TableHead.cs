namespace RankSci.Input;

/// <summary>The columns of a table, and the cells of its first rows of data, by which a column's kind is judged.</summary>
internal sealed record TableHead(IReadOnlyList<Column> Columns)
{
    public IReadOnlyList<string> Names { get; } = [.. Columns.Select(column => column.Name)];

    public IReadOnlyList<string[]> Rows { get; init; } = [];

    /// <summary>Whether a column that nobody asked for may be looked at. Reading a property of an object may run code.</summary>
    public Func<int, bool> MayRead { get; init; } = _ => true;

    public bool IsTransposed { get; init; }

    public static bool IsFull(int rows, int columns) => rows >= 200 || (rows >= 10 && (long)rows * columns >= 10_000);

    public static string[] Cells(IRow row, int count) => [.. Enumerable.Range(0, count).Select(column => row[column].ToString())];

    /// <summary>The cells of a column that are neither empty nor missing.</summary>
    public List<string> Filled(int column) =>
        [.. Rows.Select(row => row[column]).Where(cell => !MissingValues.Default.Contains(new Field(cell)))];
}
