namespace RankSci.Input;

/// <summary>Tables that stand one below the other, each under its own header. To pool them may mix two experiments.</summary>
internal sealed class Blocks(TableShape shape, List<PreviewRow> preview)
{
    private const int MostNamed = 20;

    /// <summary>The words that stand beside numbers, and so are labels.</summary>
    private readonly Lazy<HashSet<string>> _labels =
        new(() => [.. preview.Where(row => row.Number > shape.Header.Number && row.HasNumbers).SelectMany(row => row.Cells)]);

    /// <param name="rows">Those of the table that are not blank, from its top.</param>
    public bool AreIn(IEnumerable<PreviewRow> rows) => HaveOwnTitles(Find(rows));

    /// <summary>The cells of each, with its header.</summary>
    /// <exception cref="RankSciException">They have titles of their own.</exception>
    public List<CellRange> Panels(Table table)
    {
        List<Block> blocks = Find(table.Rows());
        CellRange Range(Block block) => new(block.Top, table.PositionOf(block.Left), block.Bottom, table.PositionOf(block.Right));
        if (HaveOwnTitles(blocks))
        {
            string Describe(Block block) => $"{(block.Title is null ? "no title" : $"'{Labels.Excerpt(block.Title)}'")} in {Range(block)}";
            throw new RankSciException(
                Fault.UnreadableFile,
                $"The file holds {Prose.Count(blocks.Count, "table")}, one below the other: " +
                $"{string.Join(", ", blocks.Take(MostNamed).Select(Describe))}{(blocks.Count > MostNamed ? ", ..." : "")}. " +
                $"Choose one, as with -Range {Range(blocks[0])}. To pool them, leave out the rows of their titles with -SkipRow.");
        }

        return blocks.ConvertAll(Range);
    }

    private static bool HaveOwnTitles(List<Block> blocks) =>
        blocks.Exists(block => block.Title is not null && block.Title != blocks[0].Title);

    /// <summary>A lone text, a label with a colon, or words behind a blank row.</summary>
    private static string? Title(PreviewRow? row, PreviewRow? before) =>
        row is not null && (row[0].EndsWith(':') || (!row.HasNumbers && (row.Filled == 1 || row.Number > (before?.Number + 1 ?? 0))))
        && Array.Exists(row.Cells, Remarks.IsName)
            ? Joined(row)
            : null;

    private static string Joined(PreviewRow row) => string.Join(' ', row.Cells.Where(cell => cell.Length > 0));

    private List<Block> Find(IEnumerable<PreviewRow> rows)
    {
        var blocks = new List<Block>();
        (PreviewRow? last, PreviewRow? before) = (null, null);
        string[] header = shape.Header.Cells[(shape.HasRowNames ? 1 : 0)..];
        foreach (PreviewRow row in rows)
        {
            string? title = last?.Number == blocks.LastOrDefault()?.Top ? null : Title(last, before);

            // The title may stand in the header's corner.
            bool isRepeat = row.Cells.SequenceEqual(header), isFirst = row.Number == shape.Header.Number;
            bool hasCorner = !isRepeat && header.Length > 2 && !row.HasNumbers && row.Cells.AsSpan(1).SequenceEqual(header.AsSpan(1));
            bool isOther = title is not null && last!.Filled == 1 && row.Filled > 1 && !row.HasNumbers && _labels.Value.Count > 0
                && Array.TrueForAll(row.Cells, cell => cell.Length == 0 || (Remarks.IsName(cell) && !_labels.Value.Contains(cell)));

            // The header that was guessed may be that of a later table. Settings above a table have words on their left.
            bool isEarlier = isOther && !shape.IsMatched && row.Number < shape.Header.Number
                && preview.Find(next => next.Number > row.Number) is { } below && NumberText.TryRead(below[0], out _);

            // Behind a blank row, a header of other names over the same first column is its own title.
            bool isSibling = !isRepeat && !hasCorner && title is null && row.Number > last?.Number + 1 && !row.HasNumbers
                && row.Filled > 1 && row.Filled == shape.Header.Filled && row[0] == header[0] && last!.HasNumbers;
            if (isFirst || isEarlier || (blocks.Count > 0 && (isRepeat || hasCorner || isOther || isSibling)))
            {
                if (blocks is [var first, ..])
                {
                    first.Title ??= isSibling ? Joined(shape.Header) : hasCorner && header[0].Length > 0 ? header[0] : null;
                    blocks[^1].Bottom = title is null ? last!.Number : before!.Number;
                }

                blocks.Add(new Block(row.Number) { Title = isSibling ? Joined(row) : hasCorner && row[0].Length > 0 ? row[0] : title });
            }

            blocks.LastOrDefault()?.Take(row);
            (before, last) = (last, row);
        }

        // Words at the very end are a footnote.
        return blocks.FindAll(block => block.Bottom > block.Top);
    }

    private sealed class Block(long top)
    {
        public long Top => top;

        public string? Title { get; set; }

        public long Bottom { get; set; }

        public int Left { get; private set; } = int.MaxValue;

        public int Right { get; private set; }

        public void Take(PreviewRow row)
        {
            Bottom = row.Number;
            Left = row.Filled > 1 || row.Number == top ? Math.Min(Left, Array.FindIndex(row.Cells, cell => cell.Length > 0)) : Left;
            Right = Math.Max(Right, row.Cells.Length - 1);
        }
    }
}
