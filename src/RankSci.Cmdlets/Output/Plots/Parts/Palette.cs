namespace RankSci.Output;

/// <summary>Numbers the groups of a figure, so that each has one colour and one symbol in all plots. Zero is the grey of a control.</summary>
internal sealed class Palette
{
    private readonly Dictionary<Panel, (int Factor, int[] Numbers)> _analyses = [];
    private readonly Dictionary<string, int> _known = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<string>> _blocks = new(StringComparer.OrdinalIgnoreCase);

    public Palette(IEnumerable<(Panel Panel, Names Names)> analyses)
    {
        // An analysis of all groups knows their control and their order, which one of a few does not.
        Series[] all = [.. analyses.Select(SeriesOf).OfType<Series>()];
        bool IsPart(Series own) => all.Any(other => other.Labels.Length > own.Labels.Length && own.Labels.All(other.Labels.Contains));
        foreach (Series series in all.OrderBy(IsPart))
        {
            _analyses[series.Panel] = (series.Factor, Number(series));
        }
    }

    /// <summary>Null if the levels of this factor are not what the analysis colours.</summary>
    public int? Of(Panel panel, int factor, int level) =>
        _analyses.TryGetValue(panel, out (int Factor, int[] Numbers) own) && own.Factor == factor ? own.Numbers[level] : null;

    public Ink? InkOf(Panel panel, string? group) =>
        Array.IndexOf(panel.Data?.Design.Groups ?? [], group) is >= 0 and var level && Of(panel, 0, level) is int number
            ? Ink.Series(number)
            : null;

    /// <summary>Numbers for the blocks of one analysis: those that they have in the plots before, while the symbols last.</summary>
    public int[] OfBlocks(string column, string[] labels)
    {
        List<string> known = [.. _blocks.GetValueOrDefault(column, []).Union(labels)];
        _blocks[column] = known = known.Count <= Canvas.SymbolCount ? known : [.. labels];
        return Array.ConvertAll(labels, known.IndexOf);
    }

    /// <summary>The groups; or, where those are times, the levels of the one other factor.</summary>
    private static Series? SeriesOf((Panel Panel, Names Names) analysis)
    {
        if (analysis.Panel.Data is not { } data)
        {
            return null;
        }

        if (!Times.AreGroups(data))
        {
            return new(analysis.Panel, analysis.Names, 0, data.Design.Groups, ControlGroup.Of(analysis.Panel));
        }

        return data.Design.Factors is [_, Factor other] ? new(analysis.Panel, analysis.Names, 1, other.Levels, Control: 0) : null;
    }

    private int[] Number(Series series)
    {
        int?[] numbers = new int?[series.Labels.Length];
        var taken = new HashSet<int>();
        string[] NamesOf(int level) => [series.Names.Of(series.Labels[level]), series.Labels[level]];
        for (int level = 0; level < numbers.Length; level++)
        {
            numbers[level] = NamesOf(level).Where(_known.ContainsKey).Select(name => (int?)_known[name]).FirstOrDefault();
            numbers[level] = numbers[level] is int known && taken.Add(known) ? known : null;
        }

        for (int level = 0; level < numbers.Length; level++)
        {
            int number = numbers[level] ??= level == series.Control && !taken.Contains(0) ? 0 : Free(taken);
            taken.Add(number);
            Array.ForEach(NamesOf(level), name => _known.TryAdd(name, number));
        }

        return Array.ConvertAll(numbers, number => number!.Value);
    }

    /// <summary>A colour that the figure has not used, while there is one. After that, one that this analysis has not.</summary>
    private int Free(HashSet<int> taken) => Enumerable.Range(1, Ink.SeriesCount - 1).Except(_known.Values)
        .Concat(Enumerable.Range(1, taken.Count + 1))
        .First(number => !taken.Contains(number));

    private sealed record Series(Panel Panel, Names Names, int Factor, string[] Labels, int Control);
}
