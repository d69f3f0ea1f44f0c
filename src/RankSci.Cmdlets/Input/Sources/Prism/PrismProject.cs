namespace RankSci.Input;

/// <summary>Gathers the data tables of a Prism file, within the limits for a whole file.</summary>
internal sealed class PrismProject(CancellationToken token)
{
    public const int MostBytes = 200_000_000, MostCells = 10_000_000, MostSubcolumns = 250_000, MostTables = 10_000;

    /// <summary>So many bytes of a description are as much work as a mark.</summary>
    public const int BytesOfMark = 20;

    public const string Format = "a Prism file, whose tables declare their shape";
    public const string Remedy = "Export the table as CSV.";

    private readonly List<PrismTable> _tables = [];
    private long _cells, _subcolumns, _marks;

    /// <summary>Whether a path or pattern ends as those of Prism's files do, before any file is opened.</summary>
    public static bool MayBeNamed(string path) => Path.GetExtension(path).ToUpperInvariant() is ".PZFX" or ".PRISM" or ".PRISMT" or ".XML";

    /// <param name="holdsObservations">False for means with their SDs, SEMs, CVs or limits.</param>
    public PrismTable AddTable(PrismKind kind, bool holdsObservations)
    {
        Limits.Check(_tables.Count + 1, MostTables, "or more tables in a Prism file", Remedy);
        _tables.Add(new PrismTable(Invariant($"Data {_tables.Count + 1}"), kind, holdsObservations, token));
        return _tables[^1];
    }

    public void CountCells(long count) => Limits.Check(_cells += count, MostCells, "or more cells in a Prism file", Remedy);

    /// <summary>Empty ones count too.</summary>
    public void CountSubcolumns(long count) =>
        Limits.Check(_subcolumns += count, MostSubcolumns, "or more subcolumns in a Prism file", Remedy);

    /// <summary>A few bytes can exclude or format a range of any length, so each cell or letter that they reach is counted.</summary>
    public void CountMarks(long count) =>
        Limits.Check(_marks += count, MostCells, "or more excluded cells and formatted letters in a Prism file", Remedy);

    /// <summary>The positions in some ranges, as far as they lie below a count.</summary>
    public IEnumerable<int> Marked(IEnumerable<(int First, int Last)> ranges, int count)
    {
        foreach ((int first, int last) in ranges)
        {
            token.ThrowIfCancellationRequested();
            int end = Math.Min(last, count - 1);
            CountMarks(Math.Max(1, end - first + 1));
            for (int position = first; position <= end; position++)
            {
                yield return position;
            }
        }
    }

    /// <summary>The tables. Prism lets several have one title, and those are numbered.</summary>
    public List<PrismTable> Finish()
    {
        foreach (PrismTable[] namesakes in _tables.GroupBy(table => table.Title).Select(group => group.ToArray()))
        {
            for (int k = 0; namesakes.Length > 1 && k < namesakes.Length; k++)
            {
                namesakes[k].NumberAmongNamesakes = k + 1;
            }
        }

        return _tables;
    }
}
