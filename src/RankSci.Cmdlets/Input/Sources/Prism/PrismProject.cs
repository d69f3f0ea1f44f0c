namespace RankSci.Input;

/// <summary>Gathers the data tables of a Prism file, within the limits for a whole file.</summary>
internal sealed class PrismProject(CancellationToken token)
{
    public const int MostBytes = 200_000_000, MostCells = 10_000_000, MostSubcolumns = 250_000, MostTables = 10_000;
    public const string Format = "a Prism file, whose tables declare their shape";
    public const string Remedy = "Export the table as CSV.";

    private readonly List<PrismTable> _tables = [];
    private long _cells, _subcolumns;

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
