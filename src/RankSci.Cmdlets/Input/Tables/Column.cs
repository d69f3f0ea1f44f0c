namespace RankSci.Input;

/// <summary>One column of a table.</summary>
/// <param name="Position">Its place in the table that it was read from, from 0.</param>
/// <param name="Name">Distinct: Column3 for a blank title, and Dose_2 for a repeated one.</param>
/// <param name="Title">Its header as it was written.</param>
internal sealed record Column(int Position, string Name, string Title)
{
    public ColumnKind Kind { get; init; }

    /// <summary>Its labels in the further header rows, from the top.</summary>
    public string[] Above { get; init; } = [];

    /// <summary>The words that stand alone below its empty header, if any do.</summary>
    public string? Caption { get; init; }

    public bool IsNamed => Title.Length > 0;

    public bool IsDeclaredSubcolumn => Kind is ColumnKind.Subcolumn or ColumnKind.NestedSubcolumn;

    /// <summary>The name of a column without a title.</summary>
    public static string Unnamed(int position) => Invariant($"Column{position + 1}");

    public static Column[] From(IReadOnlyList<string> titles)
    {
        var taken = new HashSet<string>(titles, StringComparer.OrdinalIgnoreCase);
        var used = new HashSet<string>(StringComparer.Ordinal);
        var copies = new Dictionary<string, int>();
        var columns = new Column[titles.Count];
        for (int position = 0; position < columns.Length; position++)
        {
            string title = titles[position], stem = title.Length > 0 ? title : Unnamed(position), name = stem;
            while (!(title == name ? used : taken).Add(name))
            {
                name = Invariant($"{stem}_{copies[stem] = copies.GetValueOrDefault(stem, 1) + 1}");
            }

            columns[position] = new Column(position, name, title);
        }

        return columns;
    }

    /// <summary>Whether this column stands under the same header as the one before it.</summary>
    public bool Repeats(Column before) => IsNamed && Title == before.Title && Kind != ColumnKind.Group && Above.SequenceEqual(before.Above);
}
