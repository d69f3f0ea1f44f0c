namespace RankSci.Input;

/// <summary>The row of a table that names its columns.</summary>
/// <param name="Matched">True if it was found by the columns that the user named.</param>
internal sealed record Header(PreviewRow Row, bool Matched)
{
    /// <summary>The number of the row below it that counts the subcolumns of each name; zero if there is none.</summary>
    public long Counting { get; init; }

    /// <summary>What may stand behind each row, past the header's end.</summary>
    public string? Tag { get; init; }

    /// <summary>True if the header was moved right by one, over the names of the rows.</summary>
    public bool Shifted { get; init; }

    /// <summary>The cells as distinct names: a blank one is Column3, and a repeated one Dose_2.</summary>
    public static string[] Names(string[] cells)
    {
        var taken = new HashSet<string>(cells, StringComparer.OrdinalIgnoreCase);
        var used = new HashSet<string>(StringComparer.Ordinal);
        var copies = new Dictionary<string, int>();
        string[] names = new string[cells.Length];
        for (int column = 0; column < names.Length; column++)
        {
            string stem = names[column] = cells[column].Length > 0 ? cells[column] : TableHead.Unnamed(column);
            while (!(cells[column] == names[column] ? used : taken).Add(names[column]))
            {
                names[column] = Invariant($"{stem}_{copies[stem] = copies.GetValueOrDefault(stem, 1) + 1}");
            }
        }

        return names;
    }

    /// <summary>The first row with the wanted columns; failing that, the likeliest. Null for a table without rows.</summary>
    /// <param name="atFirst">True if the user has said where the header is.</param>
    public static Header? Find(List<PreviewRow> rows, DataOptions? wanted, bool atFirst, char? delimiter)
    {
        if (rows.Count == 0)
        {
            return null;
        }

        bool Fits(PreviewRow row) => !IsRemark(row.Cells[0]) && new ColumnPlan(Names(row.Cells), wanted!).IsUsable;
        PreviewRow? matched = wanted is not null && NamesColumns(wanted) ? rows.Take(atFirst ? 1 : rows.Count).FirstOrDefault(Fits) : null;
        PreviewRow found = matched ?? (atFirst ? rows[0] : WithGaps(AboveSideTable(Guess(rows), rows), rows));
        List<PreviewRow> body = rows.FindAll(row => row.Number > found.Number);
        if (HeaderShape.HasRowNames(found, body, delimiter))
        {
            return new(new PreviewRow(found.Number, ["", .. found.Cells], found.Width + 1), matched is not null) { Shifted = true };
        }

        return new(found, matched is not null)
        {
            Counting = body.Count > 1 && HeaderShape.CountsSubcolumns(found, body[0], body.Skip(1)) ? body[0].Number : 0,
            Tag = HeaderShape.Tag(found, body, delimiter),
        };
    }

    /// <summary>A comment, a type or separator line, or a Markdown fence. A lone # may well head a column of numbers.</summary>
    public static bool IsRemark(ReadOnlySpan<char> first) =>
        first.StartsWith("# ") || first.StartsWith("##") || first.StartsWith("#TYPE ") || first.StartsWith("```") || first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    /// <summary>Cells such as (mg/L), [ppm] or -, and nothing else.</summary>
    public static bool AreUnits(string[] cells) => cells.All(cell => cell is "" or "-" or ['(', .., ')'] or ['[', .., ']']);

    private static bool IsNumber(string cell) => NumberText.TryRead(cell, out _);

    /// <summary>Any row would fit a wide table's wildcard.</summary>
    private static bool NamesColumns(DataOptions wanted) =>
        !wanted.Wide
        || wanted.By.Length + wanted.Subject.Length + wanted.Factors.Length > 0
        || Array.Exists(wanted.Value ?? [], name => !name.AsSpan().ContainsAny("*?"));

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
        if (rows.Take(place).LastOrDefault(row => row.Filled > 1) is not { } above || IsRemark(above[0]) || above[0].EndsWith(':'))
        {
            return guess;
        }

        IEnumerable<PreviewRow> below = rows.Skip(place + 1);
        double[] numbers = [.. guess.Cells.Select(NumberText.OrNaN).Where(double.IsFinite)];
        bool doses = numbers.Length > 2 && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        bool gaps = above.Filled < above.Cells.Length && above.Cells.Length <= Math.Max(guess.Width, guess.Cells.Length);
        bool evenGaps = guess.Cells.Length > above.Cells.Length && above.Cells.AsSpan().Trim("").Contains("");
        bool fractions = HeaderShape.HaveFractions([guess.Cells]);
        bool alike = fractions == HeaderShape.HaveFractions(below.Select(row => row.Cells));
        bool isData = 2 * numbers.Length >= guess.Filled && !doses && (alike || fractions);
        bool dosesAreData = doses && alike && above.Number + 1 == guess.Number && (evenGaps || (fractions && above[0].Length == 0));
        return gaps && (isData || dosesAreData || HeaderShape.CountsSubcolumns(above, guess, below)) ? above : guess;
    }

    /// <summary>
    /// Titles are narrower than the table. Among the rows that are wide enough, the header is the first, unless a later one
    /// stands right above the numbers and looks like no row of data: then those before it are a preamble.
    /// </summary>
    private static PreviewRow Guess(List<PreviewRow> rows)
    {
        List<PreviewRow> plain = rows.FindAll(row => !IsRemark(row.Cells[0])) is { Count: > 0 } some ? some : rows;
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
        static bool IsName(string cell) => cell.Any(char.IsLetter) && !IsNumber(cell) && !MissingValues.Default.Contains(new Field(cell));
        for (int k = Math.Min(30, wide.Count / 2); k > 0; k--)
        {
            string[] cells = wide[k].Cells;
            bool names = cells.Length >= widest && cells.All(IsName) && !AreUnits(cells);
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
