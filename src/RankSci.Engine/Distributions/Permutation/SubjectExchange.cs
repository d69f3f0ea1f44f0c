namespace RankSci.Distributions;

/// <summary>
/// The permutations of a design. A subject that is seen in one group moves whole, and swaps with others at its levels of the
/// factors between subjects. One that is seen in several has its values permuted among those groups, alike at all other levels.
/// </summary>
internal sealed class SubjectExchange
{
    private readonly Dataset _data;
    private readonly int[][] _subjects;

    /// <summary>The subjects, each with a group of its own, that get the groups of an arrangement.</summary>
    private readonly (int Subject, int Group)[] _slots;

    public SubjectExchange(Dataset data)
    {
        _data = data;
        _subjects = data.SubjectsOfValues();
        Design design = data.Design;
        int[] between = [.. Enumerable.Range(1, design.Factors.Count - 1).Where(f => !design.IsWithin(f))];
        var singles = new List<(string Stratum, (int, int) Slot)>();
        var blocks = new List<(int Subject, int Group)[]>();
        int[] placeOfCell = LabelOrder.Places(data.Labels);
        IEnumerable<(int Number, int[] Cells)> subjects = design.CellsOfSubjects().Select((cells, subject) => (subject, cells));
        foreach ((int subject, int[] cells) in design.HasSubjects ? subjects : subjects.OrderBy(one => placeOfCell[one.Cells[0]]))
        {
            IGrouping<int, int>[] groups = [.. cells.OrderBy(c => placeOfCell[c]).GroupBy(c => design.Level(c, 0))];
            if (groups.Length == 1)
            {
                singles.Add((string.Join(',', between.Select(f => design.Level(cells[0], f))), (subject, groups[0].Key)));
                continue;
            }

            // Only groups that the subject was seen in at the same levels can swap.
            foreach (var alike in groups.GroupBy(group => string.Join(',', group.Select(c => design.Moved(c, 0, 0)))))
            {
                blocks.Add([.. alike.Select(group => (subject, group.Key))]);
            }
        }

        blocks.AddRange(singles.GroupBy(single => single.Stratum, single => single.Slot).Select(stratum => stratum.ToArray()));
        _slots = [.. blocks.SelectMany(block => block)];
        int[] SizesOf((int Subject, int Group)[] block) => [.. design.Groups.Select((_, g) => block.Count(slot => slot.Group == g))];
        Arrangements = new([.. blocks.Select(SizesOf)], (_, _) => false);
    }

    public Arrangements Arrangements { get; }

    /// <summary>The data in one arrangement; null if that leaves a cell fewer than two subjects.</summary>
    public Dataset? Deal(int[] arrangement)
    {
        Design design = _data.Design;
        int groups = design.Groups.Length;
        int[] target = new int[design.SubjectCount * groups];
        for (int k = 0; k < _slots.Length; k++)
        {
            target[_slots[k].Subject * groups + _slots[k].Group] = arrangement[k];
        }

        List<double>[] values = Array.ConvertAll(_data.Sizes, size => new List<double>(size));
        List<int>[] subjects = Array.ConvertAll(_data.Sizes, size => new List<int>(size));
        for (int c = 0; c < _data.Count; c++)
        {
            int group = design.Level(c, 0);
            for (int k = 0; k < _subjects[c].Length; k++)
            {
                int cell = design.Moved(c, 0, target[_subjects[c][k] * groups + group]);
                values[cell].Add(_data.Values[c][k]);
                subjects[cell].Add(_subjects[c][k]);
            }
        }

        var cells = new Sample[_data.Count];
        for (int c = 0; c < cells.Length; c++)
        {
            (double[] own, int[] owners) = ([.. values[c]], [.. subjects[c]]);
            if (owners.Length == 0 || !owners.AsSpan().ContainsAnyExcept(owners[0]))
            {
                return null;
            }

            Array.Sort(own, owners);
            cells[c] = Sample.OfSorted(_data.Labels[c], own, design.HasSubjects ? owners : null);
        }

        return new Dataset(cells, factors: design.Factors);
    }
}
