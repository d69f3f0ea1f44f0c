namespace RankSci.Input;

/// <summary>The row of a table that names its columns.</summary>
/// <param name="Matched">True if it was found by the columns that the user named.</param>
internal sealed record Header(PreviewRow Row, bool Matched)
{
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
    public static Header? Find(List<PreviewRow> rows, DataOptions? wanted, bool atFirst)
    {
        bool named = wanted is not null && !(wanted.Wide && wanted.By.Length + wanted.Subject.Length + wanted.Factors.Length == 0 && (wanted.Value?.All(name => name.AsSpan().ContainsAny("*?")) ?? true));
        foreach (PreviewRow row in !named ? [] : atFirst ? rows.GetRange(0, Math.Min(1, rows.Count)) : rows)
        {
            if (new ColumnPlan(Names(row.Cells), wanted!).IsUsable && !IsRemark(row.Cells[0]))
            {
                return new(row, Matched: true);
            }
        }

        return rows.Count == 0 ? null : new(atFirst ? rows[0] : Guess(rows), Matched: false);
    }

    /// <summary>A comment, a type or separator line, or a Markdown fence. A lone # may well head a column of numbers.</summary>
    public static bool IsRemark(ReadOnlySpan<char> first) =>
        first.StartsWith("# ") || first.StartsWith("##") || first.StartsWith("#TYPE ") || first.StartsWith("```") || first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    /// <summary>Cells such as (mg/L), [ppm] or -, and nothing else.</summary>
    public static bool AreUnits(string[] cells) => cells.All(cell => cell is "" or "-" or ['(', .., ')'] or ['[', .., ']']);

    private static bool IsNumber(string cell) => NumberText.TryRead(cell, out _);

    /// <summary>
    /// Titles are narrower than the table. Among the rows that are wide enough, the header is the first, unless a later one
    /// stands right above the numbers and looks like no row of data: then those before it are a preamble.
    /// </summary>
    private static PreviewRow Guess(List<PreviewRow> rows)
    {
        static int Filled(PreviewRow row) => row.Cells.Count(cell => cell.Length > 0);
        static string At(PreviewRow row, int column) => column < row.Cells.Length ? row.Cells[column] : "";
        List<PreviewRow> plain = rows.FindAll(row => !IsRemark(row.Cells[0])) is { Count: > 0 } some ? some : rows;
        int widest = plain.Select(Filled).OrderDescending().ElementAt(Math.Min(1, plain.Count - 1));
        List<PreviewRow> wide = plain.FindAll(row => 2 * Filled(row) > widest && !(Filled(row) <= 2 && row.Cells[0].EndsWith(':')));
        if (wide.Count == 0)
        {
            return plain[0];
        }

        List<PreviewRow> body = wide[(wide.Count / 2)..];
        int[] numeric = [.. Enumerable.Range(0, body.Max(row => row.Cells.Length)).Where(column => 2 * body.Count(row => IsNumber(At(row, column))) > body.Count)];
        bool HasNumbers(PreviewRow row) => numeric.Any(column => IsNumber(At(row, column)));
        bool Recurs(int k) => wide[k].Cells.Where((cell, column) => wide.Skip(k + 1).Any(row => At(row, column) == cell)).Any();
        for (int k = Math.Min(30, wide.Count / 2); k > 0; k--)
        {
            string[] cells = wide[k].Cells;
            bool names = cells.Length >= widest && cells.All(cell => cell.Any(char.IsLetter) && !IsNumber(cell) && !MissingValues.Default.Contains(new Field(cell)));
            bool apart = wide[k].Number > wide[k - 1].Number + 1 || Filled(wide[k - 1]) < cells.Length || !wide.Take(k).Any(HasNumbers);
            if (names && apart && !AreUnits(cells) && !Recurs(k) && k + 1 < wide.Count && HasNumbers(wide[k + 1]) && (k > 1 || wide[1].Number > wide[0].Number + 1 || Filled(wide[0]) < cells.Length))
            {
                return wide[k];
            }
        }

        return wide[0];
    }
}
