namespace RankSci.Input;

/// <summary>The cells of an object as they were when it came, since a script may change the object and send it again.</summary>
internal sealed class HeldRow(object?[] cells, long number) : IRow
{
    public long Number { get; } = number;

    public Field this[int column] => Field.Of(cells[column]);

    /// <param name="wanted">Whether to read a column. The others are empty.</param>
    public static HeldRow Of(IRow row, bool[] wanted)
    {
        object?[] cells = new object?[wanted.Length];
        for (int column = 0; column < cells.Length; column++)
        {
            Field field = wanted[column] ? row[column] : default;
            cells[column] = field.Number is double number ? number : field.ToString();
        }

        return new HeldRow(cells, row.Number);
    }
}
