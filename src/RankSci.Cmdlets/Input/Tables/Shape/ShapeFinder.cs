namespace RankSci.Input;

/// <summary>Puts a table's shape together from what the user gave, what the source declares, and what the detectors propose.</summary>
/// <param name="fits">Whether some columns are those that the user named. Null if none were named.</param>
internal sealed class ShapeFinder(Table table, List<PreviewRow> rows, ReadOptions options, Func<Column[], bool>? fits)
{
    private bool IsPlaced => options.Cells is not null || table.KindOf(0) != ColumnKind.Unknown;

    /// <summary>Null for a table without rows.</summary>
    public TableShape? Find()
    {
        if (rows.Count == 0)
        {
            return null;
        }

        TableShape shape = options.HeaderRows switch { 0 => WithoutHeader(), > 1 and int count => WithHeaders(count), _ => WithHeader() };
        long top = shape.HeaderRows is [long first, ..] ? first : shape.Header.Number + 1;
        return shape with
        {
            Range = options.Cells ?? (options.Transpose ? new(Left: (int)top - 1) : new(Math.Max(1, top))),
            IsTransposed = options.Transpose,
            IsMatched = fits?.Invoke(shape.Columns) ?? false,
            LeftOut = [new("above the table", rows.Select(row => row.Number).Where(number => number < top))],
        };
    }

    private TableShape WithHeader()
    {
        // A remark may hold the names, as in # Group,Value, but a plain row that has them goes first.
        PreviewRow header = IsPlaced
            ? rows[0]
            : rows.OrderBy(row => Remarks.IsRemark(row[0])).FirstOrDefault(row => fits?.Invoke(Column.From(row.Cells)) ?? false) ?? Guess();
        List<PreviewRow> body = Below(header);
        if (HeaderForms.HasRowNames(header, body, table.Delimiter))
        {
            return Shape([new PreviewRow(header.Number, ["", .. header.Cells], header.Width + 1)]) with { HasRowNames = true };
        }

        bool counts = !options.AsIs && header.Number > 0 && body.Count > 1 && HeaderForms.CountsSubcolumns(header, body[0], body.Skip(1));

        // The name of a first column of times may stand below the header's empty corner.
        bool hasCaption = !options.AsIs && header[0].Length == 0 && body is [{ Cells: [var lone] }, var next, _, ..]
            && Remarks.IsName(lone) && NumberText.TryRead(next[0], out _);
        TableShape shape = Shape([header]);
        return shape with
        {
            Columns = hasCaption ? [shape.Columns[0] with { Caption = body[0][0] }, .. shape.Columns[1..]] : shape.Columns,
            CountingRow = counts || hasCaption ? body[0].Number : 0,
            Tag = HeaderForms.Tag(header, body, table.Delimiter),
        };
    }

    /// <summary>The upper rows are thin, so the guess may have hit any of them.</summary>
    private TableShape WithHeaders(int count)
    {
        int guess = IsPlaced ? 0 : rows.IndexOf(Guess()), top = guess;
        while (top > 0 && guess - top + 1 < count && rows[top - 1].Cells.Length > 1 && rows[top - 1].Number + 1 == rows[top].Number)
        {
            top--;
        }

        return Shape([.. rows.Skip(top).Take(count)]);
    }

    private TableShape WithoutHeader()
    {
        PreviewRow first = rows.Find(row => IsPlaced || options.AsIs || !Remarks.IsRemark(row[0])) ?? rows[0];
        List<PreviewRow> body = [first, .. Below(first)];
        string[] names = [.. Enumerable.Range(0, body.Max(row => row.Cells.Length)).Select(Column.Unnamed)];
        return new TableShape(new PreviewRow(first.Number - 1, names, body.Max(row => row.Width)), Column.From(names)) { Range = new() };
    }

    /// <summary>Under -AsIs, a guess may pass over titles but not over numbers.</summary>
    private PreviewRow Guess()
    {
        PreviewRow guess = HeaderGuess.Find(rows);
        return options.AsIs && rows.Exists(row => row.Number < guess.Number && row.HasNumbers) ? rows[0] : guess;
    }

    private List<PreviewRow> Below(PreviewRow header) => rows.FindAll(row => row.Number > header.Number);

    private TableShape Shape(PreviewRow[] header)
    {
        // Subcolumns and notes have no header, and may stand right of the last name.
        PreviewRow last = header[^1];
        int room = header.Max(row => row.Width), width = Below(last).Concat(header).Max(row => row.Cells.Length);
        width = table.Delimiter is null ? width : Math.Min(width, room);
        string[] titles = [.. Enumerable.Range(0, width).Select(column => last[column])];
        string[][] above = new string[width][];
        for (int column = 0; column < width; column++)
        {
            // A label of an upper row reaches to the next one. If nothing stands below it, it is the column's title.
            string[] own = [.. header[..^1].Select(row => row[column])];
            int first = Array.FindIndex(own, label => label.Length > 0) is >= 0 and int labelled ? labelled : own.Length;
            bool isTitle = titles[column].Length == 0 && first < own.Length;
            titles[column] = isTitle ? Array.FindLast(own, label => label.Length > 0)! : titles[column];
            above[column] = isTitle ? Array.ConvertAll(own, _ => "") : column == 0 ? own : [.. above[column - 1][..first], .. own[first..]];
        }

        ColumnKind KindOf(int column) => column > 0 && last.IsMergedLeft(column) ? ColumnKind.Subcolumn : table.KindOf(column);
        Column[] columns = [.. Column.From(titles).Select(own => own with { Above = above[own.Position], Kind = KindOf(own.Position) })];
        return new TableShape(last with { Width = room }, columns) { Range = new(), HeaderRows = [.. header.Select(row => row.Number)] };
    }
}
