namespace RankSci.Input;

/// <summary>Numbers the combinations of labels in some columns, from zero in order of first appearance.</summary>
internal sealed class Combinations
{
    private readonly int[] _columns;

    /// <summary>For each column after the first: a combination of the columns before it, and its own label, give the next.</summary>
    private readonly Dictionary<(int Before, int Label), int>[] _steps;

    private readonly List<(int Before, int Label)>[] _parts;

    public Combinations(int[] columns, bool caseSensitive)
    {
        _columns = columns;
        Columns = new LabelColumn[columns.Length];
        _steps = new Dictionary<(int, int), int>[columns.Length];
        _parts = new List<(int, int)>[columns.Length];
        for (int k = 0; k < columns.Length; k++)
        {
            Columns[k] = new LabelColumn(caseSensitive);
            if (k > 0)
            {
                (_steps[k], _parts[k]) = ([], []);
            }
        }
    }

    public LabelColumn[] Columns { get; }

    /// <summary>-1 if a label is empty. Without columns, every row has the combination 0.</summary>
    public int Id(IRow row)
    {
        int id = 0;
        for (int k = 0; k < _columns.Length; k++)
        {
            int label = Columns[k].Id(row.Label(_columns[k]).Text);
            if (label < 0)
            {
                return -1;
            }

            id = k == 0 ? label : Step(k, id, label);
        }

        return id;
    }

    /// <summary>The number of a combination's label in one of the columns.</summary>
    public int Label(int id, int column)
    {
        for (int k = _columns.Length - 1; k > column; k--)
        {
            id = _parts[k][id].Before;
        }

        return column == 0 ? id : _parts[column][id].Label;
    }

    public string Name(int id, int column) => Columns[column].Names[Label(id, column)];

    /// <summary>The warnings for labels that were spelt in more than one case.</summary>
    public void NoteMerged(string kind, List<Notice> notices)
    {
        foreach (LabelColumn column in Columns)
        {
            if (column.MergeNotice(Enumerable.Range(0, column.Names.Count)) is { } merged)
            {
                notices.Add(merged with { Kind = kind });
            }
        }
    }

    private int Step(int column, int before, int label)
    {
        if (!_steps[column].TryGetValue((before, label), out int id))
        {
            id = _steps[column][(before, label)] = _parts[column].Count;
            _parts[column].Add((before, label));
        }

        return id;
    }
}
