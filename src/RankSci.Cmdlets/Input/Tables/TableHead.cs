namespace RankSci.Input;

/// <summary>The names of a table's columns, and the cells of its first rows of data, by which a column's kind is judged.</summary>
/// <param name="Names">Distinct: a blank one is Column3, and a repeated one Dose_2.</param>
internal sealed record TableHead(IReadOnlyList<string> Names)
{
    /// <summary>The names as they were written, if any was repeated.</summary>
    public IReadOnlyList<string>? Titles { get; init; }

    public IReadOnlyList<string[]> Rows { get; init; } = [];

    /// <summary>Whether a column that nobody asked for may be looked at. Reading a property of an object may run code.</summary>
    public Func<int, bool> MayRead { get; init; } = _ => true;

    public static bool IsFull(int rows, int columns) => rows >= 200 || (rows >= 10 && (long)rows * columns >= 10_000);

    public static string[] Cells(IRow row, int count)
    {
        string[] cells = new string[count];
        for (int column = 0; column < count; column++)
        {
            cells[column] = row[column].ToString();
        }

        return cells;
    }

    /// <summary>The name of a column whose header is blank.</summary>
    public static string Unnamed(int column) => Invariant($"Column{column + 1}");

    /// <summary>The position in the file of a column without a name; -1 if it has one. Import-RankData leaves out empty columns.</summary>
    public int UnnamedAt(int column)
    {
        string name = Names[column];
        int number = name.StartsWith("Column", StringComparison.Ordinal) && int.TryParse(name.AsSpan(6), out int own) ? own : 0;
        return number > column && name == Unnamed(number - 1) ? number - 1 : -1;
    }

    /// <summary>The cells of a column that are neither empty nor missing.</summary>
    public List<string> Filled(int column)
    {
        var cells = new List<string>();
        foreach (string[] row in Rows)
        {
            if (column < row.Length && !MissingValues.Default.Contains(new Field(row[column])))
            {
                cells.Add(row[column]);
            }
        }

        return cells;
    }
}
