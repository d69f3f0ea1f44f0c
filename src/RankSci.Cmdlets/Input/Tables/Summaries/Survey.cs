namespace RankSci.Input;

/// <summary>The rows of a table, held so that those which sum up others can be found. A long one is held only for cause.</summary>
/// <param name="columns">The columns to hold.</param>
/// <param name="hasCause">Asked once, when the table proves to be long.</param>
internal sealed class Survey(SurveyColumn[] columns, Func<Survey, bool> hasCause)
{
    public const int ShortCells = 20_000, MostCells = 5_000_000;

    /// <summary>A table with thousands of columns is still short while it has few rows.</summary>
    private const int ShortRows = 100;

    private readonly List<(long Number, bool AfterGap)> _rows = [];
    private bool _asked;

    public SurveyColumn[] Columns { get; private set; } = columns;

    public int Count => _rows.Count;

    /// <summary>False once the table has proved too long. Nothing is held then.</summary>
    public bool IsOpen { get; private set; } = true;

    public static Survey Of(TableHead head, Func<int, bool> wanted, Func<Survey, bool> hasCause)
    {
        // So many columns settle any question, and further ones would only cost time. The last may hold the rows' labels.
        const int Most = 40;
        var columns = new List<SurveyColumn>();
        for (int column = 0; column < head.Names.Count; column++)
        {
            if ((columns.Count < Most || column == head.Names.Count - 1) && wanted(column))
            {
                columns.Add(new SurveyColumn(column, head.Names[column]));
            }
        }

        return new Survey(columns.ToArray(), hasCause);
    }

    /// <summary>The row's number as the user counts.</summary>
    public long Number(int row) => _rows[row].Number;

    public bool IsAfterGap(int row) => _rows[row].AfterGap;

    public void Add(IRow row, bool afterGap)
    {
        long cells = (long)Count * Columns.Length;
        if (cells >= ShortCells && Count >= ShortRows)
        {
            IsOpen = cells < MostCells && (_asked || hasCause(this));
            _asked = true;
        }

        if (!IsOpen)
        {
            Columns = [];
            _rows.Clear();
            return;
        }

        _rows.Add((row.Number, afterGap));
        foreach (SurveyColumn column in Columns)
        {
            // A merged label stands for all its rows; a merged number counts once.
            Field field = row[column.Position];
            column.Add(field.IsEmpty && column.HasText ? row.Label(column.Position) : field);
        }
    }
}
