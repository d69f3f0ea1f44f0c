namespace RankSci.Input;

/// <summary>Judges the columns that a wildcard caught: some number or name the rows, and some sum them up.</summary>
/// <param name="all">The columns of -Value.</param>
internal sealed class CaughtColumns(TableHead head, int[] all, DataOptions options)
{
    /// <summary>Fewer running numbers than this may well be measurements.</summary>
    private const int LongRun = 5;

    private readonly List<int> _kept = [.. all];

    /// <summary>The warning for a column that gets an analysis of its own, if it looks like identifiers.</summary>
    public Notice? AsResponse(int column)
    {
        string name = head.Names[column];
        var caught = new Notice(
            $"identifiers {name}",
            $"-Value caught the column '{name}', which looks like identifiers and not measurements.",
            "Narrow the wildcard.")
        {
            Paper = $"The column '{name}' looks like identifiers and not measurements.",
        };
        return IsNamed(column) || Runs(column) ? caught : null;
    }

    /// <summary>Whether a column is left out of a wide or stacked table, whose one analysis it would spoil.</summary>
    public bool LeavesOut(int column, List<Notice> notices)
    {
        string name = head.Names[column];
        if (_kept.Count > 2 && IsBareTitle(column))
        {
            _kept.Remove(column);
            notices.Add(new($"title {name}", $"'{name}' stands above an empty column, and was passed over.") { IsQuiet = true });
            return true;
        }

        bool sumsUp = HasSummaryWord(column)
            && (SummaryColumns.SumsUp(head, column, _kept.Where(other => other < column))
                || SummaryColumns.SumsUp(head, column, ReplicatesBefore(column)));
        bool notes = ColumnNames.IsNotes(name) && options.ValueOrder is null && !head.Filled(column).Exists(IsNumber);
        if (!options.AsIs && _kept.Count > 2 && (sumsUp || notes || IsIdentifiers(column)))
        {
            _kept.Remove(column);
            string kind = sumsUp ? "a summary of each row" : "identifiers or notes";
            string text = $"The column '{name}' was taken as {kind}, and not as data.";
            notices.Add(new($"identifiers {name}", text, "To keep it, name it in -Value.") { LeavesOut = true });
            return true;
        }

        if (!options.AsIs && (Runs(column) || (column == 0 && IsNamed(column) && !AreSpecies())))
        {
            notices.Add(new(
                $"identifiers {name}",
                $"The column '{name}' was analysed, but may hold identifiers.",
                "If so, choose the others with -Value."));
        }

        return false;
    }

    private static bool IsNumber(string cell) => NumberText.TryRead(cell, out _);

    /// <summary>In the corner or in an upper row of the header, above no cell of a table that was seen whole, and no subcolumn.</summary>
    private bool IsBareTitle(int column) =>
        !options.AsIs
        && (column == 0 || (head.Columns[column].Above is [_, ..] above && above.All(label => label.Length == 0)))
        && (column + 1 == head.Columns.Count || (head.Columns[column + 1] is var next && next.IsNamed && !next.Repeats(head.Columns[column])))
        && !TableHead.IsFull(head.Rows.Count, head.Columns.Count)
        && head.Rows.All(row => row[column].Length == 0);

    private bool HasSummaryWord(int column) => SummaryWords.Find(head.Columns[column].Title) is not null;

    /// <summary>Where each group has its own mean and SD: the columns back to those of the group before.</summary>
    private IEnumerable<int> ReplicatesBefore(int column) =>
        Enumerable.Range(0, column).Skip(_kept.Min()).Reverse().SkipWhile(HasSummaryWord).TakeWhile(other => !HasSummaryWord(other));

    /// <summary>Among Control, Sample and Blank, whole numbers in no order are measurements.</summary>
    private bool IsIdentifiers(int column)
    {
        string name = head.Names[column];
        if (column > 8 && !ColumnNames.IsIdentifier(name) && Step(column) != 1)
        {
            return false;
        }

        bool amongFractions =
            HeaderForms.HaveFractions(head.Rows.Select(row => Array.ConvertAll(all, other => other == column ? "" : row[other])));
        if (IsNamed(column))
        {
            bool plain = name.EndsWith("ID", StringComparison.OrdinalIgnoreCase) || (column == 0 && ColumnNames.IsSubject(name));
            return !AreSpecies() && (plain || amongFractions || Rises(column));
        }

        if (ColumnNames.IsControl(name) || IsNumber(name))
        {
            return false;
        }

        if (Step(column, amongFractions ? 3 : LongRun) == 1 && (amongFractions || Runs(column)))
        {
            bool fromOne = head.Filled(column)[0] == "1";
            bool stark = amongFractions && Runs(column);
            return column == 0 ? fromOne || stark : fromOne && stark;
        }

        return column == 0 && options.ValueOrder is null && AreLabels(column);
    }

    private bool AreSpecies() => Array.TrueForAll(all, other => ColumnNames.IsSubject(head.Names[other]));

    /// <summary>By its name, and its whole numbers or labels.</summary>
    private bool IsNamed(int column) =>
        ColumnNames.IsIdentifier(head.Names[column])
        && head.Filled(column).TrueForAll(cell => !NumberText.TryRead(cell, out Reading number) || number.Mark == '\0');

    /// <summary>Each number exceeds the one before, or starts the count anew. Labels pass.</summary>
    private bool Rises(int column)
    {
        double[] numbers = [.. head.Filled(column).Select(NumberText.OrNaN)];
        return numbers.Zip(numbers.Skip(1)).All(pair => !(pair.Second <= pair.First) || pair.Second == numbers[0]);
    }

    /// <summary>Whole numbers that rise by one from row to row, where the other columns have no such rule.</summary>
    private bool Runs(int column) => Step(column) == 1 && all.Take(8).All(other => other == column || Step(other) is null);

    /// <summary>Labels that all differ, beside columns of numbers.</summary>
    private bool AreLabels(int column)
    {
        List<string> cells = head.Filled(column);
        return cells.Count > 1
            && cells.TrueForAll(cell => char.IsLetter(cell[0]))
            && cells.Distinct().Count() == cells.Count
            && all.Take(8).All(other => other == column || head.Filled(other).Exists(IsNumber));
    }

    /// <summary>The one difference between neighbouring whole numbers, if there is one.</summary>
    private long? Step(int column, int least = LongRun)
    {
        long? step = null, last = null;
        int count = 0;
        foreach (string[] row in head.Rows)
        {
            if (row[column].Length == 0)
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

        return count >= least ? step : null;
    }
}
