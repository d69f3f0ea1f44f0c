namespace RankSci.Input;

/// <summary>Proposes the row that names the columns, where the user has named none of them.</summary>
internal static class HeaderGuess
{
    private const int FewestTimes = 3;

    /// <param name="rows">The first rows that are not blank.</param>
    public static PreviewRow Find(List<PreviewRow> rows) => WithNumberSign(WithGaps(AboveSideTable(Guess(rows), rows), rows), rows);

    private static bool IsNumber(string cell) => NumberText.TryRead(cell, out _);

    /// <summary>A row such as # colonies WT, # colonies KO is no remark if it spans the table, and numbers follow it.</summary>
    private static PreviewRow WithNumberSign(PreviewRow guess, List<PreviewRow> rows) =>
        rows.FindLast(row => row.Number < guess.Number) is { Cells: [['#', ' ', ..], ..] } above
        && above.Width >= guess.Cells.Length
        && (above.Filled > 1 || guess.Cells.Length == 1)
        && guess.HasNumbers
            ? above
            : guess;

    /// <summary>Notes or a second table at the side make some rows of data the widest. The header then stands above their block.</summary>
    private static PreviewRow AboveSideTable(PreviewRow guess, List<PreviewRow> rows)
    {
        int place = rows.IndexOf(guess), top = place;
        static bool HasNumbers(PreviewRow row) => IsNumber(row[0]) || IsNumber(row[1]);
        while (top > 0 && HasNumbers(rows[top]) && rows[top - 1].Number + 1 == rows[top].Number)
        {
            top--;
        }

        bool hasSide = guess.Cells.AsSpan().Trim("").Contains("") && rows[top].Filled > 1 && guess[rows[top].Cells.Length].Length == 0;
        return top < place && hasSide && !HasNumbers(rows[top]) ? rows[top] : guess;
    }

    /// <summary>A header with gaps is as thin as a title. It is the header all the same if the row below it cannot be one.</summary>
    private static PreviewRow WithGaps(PreviewRow guess, List<PreviewRow> rows)
    {
        int place = rows.IndexOf(guess);
        if (rows.Take(place).LastOrDefault(row => row.Filled > 1) is not { } above || Remarks.IsRemark(above[0]) || above[0].EndsWith(':'))
        {
            return guess;
        }

        IEnumerable<PreviewRow> below = rows.Skip(place + 1);
        double[] numbers = [.. guess.Cells.Select(NumberText.OrNaN).Where(double.IsFinite)];
        bool doses = numbers.Length > 2 && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        bool gaps = above.Filled < above.Cells.Length && above.Cells.Length <= Math.Max(guess.Width, guess.Cells.Length);
        bool evenGaps = guess.Cells.Length > above.Cells.Length && above.Cells.AsSpan().Trim("").Contains("");
        bool fractions = HeaderForms.HaveFractions([guess.Cells]);
        bool alike = fractions == HeaderForms.HaveFractions(below.Select(row => row.Cells));
        bool isData = 2 * numbers.Length >= guess.Filled && !doses && (alike || fractions);
        bool dosesAreData = doses && alike && above.Number + 1 == guess.Number && (evenGaps || (fractions && above[0].Length == 0));

        // In Days, Leucine the last name has all the subcolumns, and the first column goes on rising below the guess.
        double[] firsts =
            [.. below.TakeWhile(row => row.HasNumbers).Prepend(guess).Take(FewestTimes).Select(row => NumberText.OrNaN(row[0]))];
        bool startsCourse = numbers.Length == guess.Filled && !doses && !above.HasNumbers && above.Number + 1 == guess.Number
            && firsts.Length == FewestTimes && firsts.Zip(firsts.Skip(1)).All(pair => pair.First < pair.Second);
        return startsCourse ? above : gaps && (isData || dosesAreData || HeaderForms.CountsSubcolumns(above, guess, below)) ? above : guess;
    }

    /// <summary>
    /// Titles are narrower than the table. Among the rows that are wide enough, the header is the first, unless a later one
    /// stands right above the numbers and looks like no row of data: then those before it are a preamble.
    /// </summary>
    private static PreviewRow Guess(List<PreviewRow> rows)
    {
        List<PreviewRow> plain = rows.FindAll(row => !Remarks.IsRemark(row.Cells[0])) is { Count: > 0 } some ? some : rows;
        int widest = plain.Select(row => row.Filled).OrderDescending().ElementAt(Math.Min(1, plain.Count - 1));
        List<PreviewRow> wide = plain.FindAll(row => 2 * row.Filled > widest && !(row.Filled <= 2 && row.Cells[0].EndsWith(':')));
        if (wide.Count == 0)
        {
            return plain[0];
        }

        // The header of a plate has an empty corner, and counts the columns from 1.
        int plate = plain.FindIndex(row => row.Cells is ["" or "<>", "1", "2", ..]);
        if (plate >= 0 && plate + 1 < plain.Count && plain[plate + 1][0] == "A")
        {
            return plain[plate];
        }

        List<PreviewRow> body = wide[(wide.Count / 2)..];
        bool IsNumeric(int column) => 2 * body.Count(row => IsNumber(row[column])) > body.Count;
        int[] numeric = [.. Enumerable.Range(0, body.Max(row => row.Cells.Length)).Where(IsNumeric)];
        bool HasNumbers(PreviewRow row) => numeric.Any(column => IsNumber(row[column]));
        bool Recurs(int k) => wide[k].Cells.Where((cell, column) => wide.Skip(k + 1).Any(row => row[column] == cell)).Any();
        for (int k = Math.Min(30, wide.Count / 2); k > 0; k--)
        {
            string[] cells = wide[k].Cells;
            bool names = cells.Length >= widest && cells.All(Remarks.IsName) && !Remarks.AreUnits(cells);
            bool setOff = wide[k].Number > wide[k - 1].Number + 1 || wide[k - 1].Filled < cells.Length;
            bool apart = setOff || (k > 1 && !wide.Take(k).Any(HasNumbers));
            bool repeated = wide.Take(k).Any(row => row.Cells.SequenceEqual(cells));
            if (names && apart && !repeated && !Recurs(k) && k + 1 < wide.Count && HasNumbers(wide[k + 1]))
            {
                return wide[k];
            }
        }

        return wide[0];
    }
}
