namespace RankSci.Input;

/// <summary>A column of values in a wide or stacked table.</summary>
/// <param name="Group">The name above it, or above the first subcolumn of its group.</param>
/// <param name="Number">Its place among the subcolumns of that name, from 1.</param>
/// <param name="Above">The labels of its group in the further header rows.</param>
internal sealed record Subcolumn(int Column, string Group, int Number, string[] Above);

/// <summary>
/// Prism and merged headers name a group once, above the first of its columns. The columns of numbers that follow without a
/// name, or under the same name, belong to it.
/// </summary>
internal sealed class Subcolumns(ColumnPlan plan, bool asIs)
{
    private readonly TableHead _head = plan.Head;
    private readonly HashSet<int> _taken = [.. plan.Others], _chosen = [.. plan.Values];

    public List<Subcolumn> Find(List<Notice> notices)
    {
        var columns = new List<Subcolumn>();
        var owners = new List<string>();
        int[] widths = Widths();
        foreach (int owner in plan.Values.Where(_taken.Add))
        {
            Column first = _head.Columns[owner];
            string name = first.Above.Length > 0 && first.IsNamed ? first.Title : first.Name;
            List<int> own = Of(owner, widths);
            columns.AddRange(own.Select(column => new Subcolumn(column, name, Place(column, owner), first.Above)));
            owners.AddRange(own.Count > 1 && first.Kind != ColumnKind.Group ? [name] : []);
        }

        if (owners.Count > 0 && !plan.NamesSubcolumns)
        {
            notices.Add(new(
                "subcolumns",
                "Columns of numbers without a name of their own were counted with the name on their left: " +
                $"{Prose.Quoted([.. owners.Distinct()])}."));
        }

        List<int> strays = Strays();
        if (asIs)
        {
            columns.AddRange(strays.Select(column => new Subcolumn(column, _head.Names[column], 1, _head.Columns[column].Above)));
        }
        else if (strays.Count > 0)
        {
            string names = Prose.Quoted(strays.ConvertAll(column => _head.Names[column]));
            string text = $"Numbers without a header were left out: {names}.";
            notices.Add(new("unnamed columns", text, "If they are data, give them one, or add -AsIs.") { LeavesOut = true });
        }

        return columns;
    }

    private static int Numbers(List<string> cells) =>
        cells.Count(cell => NumberText.TryRead(cell, out _) || MissingValues.IsExcluded(new Field(cell)));

    private int Place(int column, int owner) => _head.Columns[column].Position - _head.Columns[owner].Position + 1;

    private int NextNamed(int column)
    {
        while (++column < _head.Columns.Count && !_head.Columns[column].IsNamed)
        {
        }

        return column;
    }

    /// <summary>The distances from one name to the next, each once.</summary>
    private int[] Widths() =>
        [.. plan.Values.Where(owner => NextNamed(owner) < _head.Columns.Count)
            .Select(owner => Place(NextNamed(owner), owner) - 1)
            .Distinct()];

    private List<int> Of(int owner, int[] widths)
    {
        List<int> own = [owner];
        for (int column = owner + 1; column < _head.Columns.Count && !_taken.Contains(column); column++)
        {
            Column next = _head.Columns[column];
            bool declared = next.IsDeclaredSubcolumn || next.Repeats(_head.Columns[owner]);
            if (!declared && (next.IsNamed || next.Kind == ColumnKind.Labels || _chosen.Contains(column)))
            {
                break;
            }

            bool joins = declared || (asIs ? Numbers(_head.Filled(column)) > 0 : HoldsValues(column, own, widths));
            if (joins && (next.IsNamed || asIs || !IsSummary(column, own)))
            {
                _taken.Add(column);
                own.Add(column);
            }
        }

        return own;
    }

    /// <summary>Of each row's replicates, or of the rows of a column close by on its left.</summary>
    private bool IsSummary(int column, List<int> own)
    {
        const int Near = 4;
        IEnumerable<int> sources = Enumerable.Range(0, column).TakeLast(Near);
        return SummaryColumns.SumsUp(_head, column, own)
            || sources.Any(source => SummaryColumns.SumsUpRows(_head, column, source, plan.Group));
    }

    /// <summary>Not notes, nor one number on every row, such as a wavelength, nor what stands outside the width of a group.</summary>
    private bool HoldsValues(int column, List<int> own, int[] widths)
    {
        List<string> cells = _head.Filled(column), before = _head.Filled(own[^1]);
        int? usual = widths is [int width] ? width : null;

        // Where groups have subcolumns, one number on every row is an animal whose score never changed.
        bool expected = own.Count > 1 || Array.Exists(widths, other => other > 1);
        bool constant = !expected && cells.Count > 2 && cells.TrueForAll(cell => cell == cells[0]) && !before.Contains(cells[0]);
        bool merged = own.Count > 1 && _head.Columns[own[1]].IsDeclaredSubcolumn;
        bool follows = Place(column, own[^1]) == 2;

        // A subject that died early has few values: in a time course, those of the first rows.
        bool isCourse = expected && (plan.Axis is not null || plan.Factors.Length > 0);
        bool diedEarly = plan.NamesSubcolumns || (isCourse && _head.Rows.Take(cells.Count).All(row => row[column].Length > 0));
        bool sparse = 2 * cells.Count <= before.Count && !diedEarly;
        bool belongs = Place(column, own[0]) <= usual ? follows || !sparse || own.Count > 1 : follows && (usual is null || !sparse);
        return 2 * Numbers(cells) > cells.Count && belongs && !constant && !merged;
    }

    /// <summary>Numbers without a header that were not taken: behind a column of values or, if all were asked for, before them.</summary>
    private List<int> Strays()
    {
        var strays = new List<int>();
        bool follows = plan.TakesAll;
        for (int column = 0; column < _head.Columns.Count; column++)
        {
            if (_head.Columns[column].IsNamed)
            {
                follows = _taken.Contains(column);
            }
            else if (follows && column != plan.Axis?.Column && !_taken.Contains(column)
                && _head.Filled(column) is var cells && Numbers(cells) > 0
                && (asIs || cells.Count == 1 || cells.Distinct().Count() > 1))
            {
                strays.Add(column);
            }
        }

        return strays;
    }
}
