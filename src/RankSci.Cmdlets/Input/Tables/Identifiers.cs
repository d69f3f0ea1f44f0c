namespace RankSci.Input;

/// <summary>Tells a column that numbers or names the rows from one of measurements.</summary>
internal static class Identifiers
{
    /// <summary>Fewer running numbers than this may well be measurements.</summary>
    private const int LongRun = 5;

    /// <summary>By its name and its whole numbers or labels.</summary>
    public static bool AreNamed(TableHead head, int column) =>
        ColumnNames.IsIdentifier(head.Names[column])
        && head.Filled(column) is { Count: > 0 } cells
        && cells.TrueForAll(cell => !NumberText.TryRead(cell, out Reading number) || number.Mark == '\0');

    /// <summary>Whole numbers that rise by one from row to row, where the other columns do not.</summary>
    public static bool Run(TableHead head, int column, IReadOnlyList<int> all) =>
        Step(head, column) == 1 && all.Take(8).All(other => other == column || Step(head, other) is null);

    /// <summary>Labels that all differ, beside columns of numbers.</summary>
    public static bool AreLabels(TableHead head, int column, IReadOnlyList<int> all)
    {
        static bool IsNumber(string cell) => NumberText.TryRead(cell, out _);
        List<string> cells = head.Filled(column);
        return cells.Count > 2
            && !cells.Exists(cell => IsNumber(cell) || char.IsDigit(cell[0]))
            && cells.Distinct().Count() == cells.Count
            && all.Take(8).All(other => other == column || head.Filled(other).Exists(IsNumber));
    }

    /// <summary>The one difference between neighbouring whole numbers, if there is one.</summary>
    private static long? Step(TableHead head, int column)
    {
        long? step = null, last = null;
        int count = 0;
        foreach (string[] row in head.Rows)
        {
            if (column >= row.Length || row[column].Length == 0)
            {
                continue;
            }

            if (!long.TryParse(row[column], provider: null, out long number) || (step ??= number - last) != number - last)
            {
                return null;
            }

            last = number;
            count++;
        }

        return count >= LongRun ? step : null;
    }
}
