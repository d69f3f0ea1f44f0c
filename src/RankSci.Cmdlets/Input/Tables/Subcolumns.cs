namespace RankSci.Input;

/// <summary>
/// Prism and merged headers name a group once, above the first of its columns. The columns of numbers that follow without a
/// name, or under the same name, belong to it.
/// </summary>
internal static class Subcolumns
{
    /// <summary>Each column of values, with the name of the group that it belongs to.</summary>
    public static List<(int Column, string Name)> Of(ColumnPlan plan, List<Notice> notices)
    {
        TableHead head = plan.Head;
        var columns = new List<(int Column, string Name)>();
        var taken = new HashSet<int>(plan.Others);
        var chosen = new HashSet<int>(plan.Values);
        var owners = new List<string>();
        foreach (int owner in plan.Values)
        {
            if (!taken.Add(owner))
            {
                continue;
            }

            string name = head.Names[owner];
            int before = columns.Count;
            columns.Add((owner, name));
            for (int column = owner + 1; column < head.Names.Count && !taken.Contains(column); column++)
            {
                bool repeated = head.Titles is { } titles && column < titles.Count && titles[column] == name;
                if (!repeated && (head.UnnamedAt(column) < 0 || chosen.Contains(column)))
                {
                    break;
                }

                IEnumerable<int> left = columns.Select(own => own.Column);
                if (repeated || (HoldsValues(head, column, columns[^1].Column) && !SummaryColumns.SumsUp(head, column, left)))
                {
                    taken.Add(column);
                    columns.Add((column, name));
                }
            }

            if (columns.Count > before + 1)
            {
                owners.Add(name);
            }
        }

        if (owners.Count > 0)
        {
            notices.Add(new(
                "subcolumns",
                $"Columns of numbers without a name of their own were counted with the name on their left: {Prose.Quoted(owners)}."));
        }

        NoteStrays(head, taken, plan.TakesAll, notices);
        return columns;
    }

    private static int Numbers(List<string> cells) =>
        cells.Count(cell => NumberText.TryRead(cell, out _) || MissingValues.IsExcluded(new Field(cell)));

    /// <summary>Not notes, nor what stands apart behind an empty column, nor one number on every row, such as a wavelength.</summary>
    private static bool HoldsValues(TableHead head, int column, int previous)
    {
        List<string> cells = head.Filled(column);
        bool apart = column > previous + 1 || (head.UnnamedAt(previous) >= 0 && head.UnnamedAt(column) > head.UnnamedAt(previous) + 1);
        bool constant = cells.Count > 2 && cells.TrueForAll(cell => cell == cells[0]) && !head.Filled(previous).Contains(cells[0]);
        return 2 * Numbers(cells) > cells.Count && !apart && !constant;
    }

    /// <summary>Numbers without a header that were not taken: behind a column of values or, if all were asked for, before them.</summary>
    private static void NoteStrays(TableHead head, HashSet<int> taken, bool all, List<Notice> notices)
    {
        var strays = new List<string>();
        bool follows = all;
        for (int column = 0; column < head.Names.Count; column++)
        {
            if (head.UnnamedAt(column) < 0)
            {
                follows = taken.Contains(column);
            }
            else if (follows
                && !taken.Contains(column)
                && head.Filled(column) is var cells
                && Numbers(cells) > 0
                && cells.Distinct().Count() > 1)
            {
                strays.Add(head.Names[column]);
            }
        }

        if (strays.Count > 0)
        {
            notices.Add(new(
                "unnamed columns",
                $"Numbers without a header were left out: {Prose.Quoted(strays)}. If they are data, give them one."));
        }
    }
}
