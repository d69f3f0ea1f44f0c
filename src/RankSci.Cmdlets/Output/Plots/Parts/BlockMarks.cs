namespace RankSci.Output;

/// <summary>A symbol for each experiment, litter or plate of an analysis, and their key.</summary>
internal sealed class BlockMarks
{
    private readonly Dictionary<int, Symbol> _symbols;

    private BlockMarks(BesideColumn column, int[] blocks, PlotOptions options)
    {
        string[] labels = Array.ConvertAll(blocks, block => column.Labels![block]);
        int[] numbers = options.Palette.OfBlocks(column.Name, labels);
        _symbols = blocks.Zip(numbers.Select(Canvas.SymbolOf)).ToDictionary();
        LegendEntry Entry(string label, int k) => new(options.Names.Of(label), Ink.Faint, _symbols[blocks[k]]);
        Key = new(options.Names.Of(column.Name), [.. labels.Select(Entry)]);
    }

    public Legend Key { get; }

    public string Sentence => $"The shape of a point shows its {Key.Title}.";

    /// <summary>Null if there are no blocks, or more than there are symbols.</summary>
    public static BlockMarks? Of(Dataset data, PlotOptions options)
    {
        if (data.Blocking is not { Labels: not null } column)
        {
            return null;
        }

        IEnumerable<double> used = data.Columns(BesideRole.Block)[0].SelectMany(cell => cell).Distinct();
        int[] blocks = [.. used.Take(Canvas.SymbolCount + 1).Select(block => (int)block).Order()];
        return blocks.Length <= Canvas.SymbolCount ? new(column, blocks, options) : null;
    }

    /// <summary>What the caption says of a plot that does not show the blocks.</summary>
    public static Remark[] Pooled(Panel panel) =>
        panel.Data?.Blocking is null ? [] : [new("The blocks are drawn together, but the groups were compared within each.", panel)];

    public Symbol SymbolOf(int block) => _symbols[block];
}
