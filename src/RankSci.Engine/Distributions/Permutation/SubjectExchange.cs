namespace RankSci.Distributions;

/// <summary>
/// The permutations of a design. A subject that is seen in one group moves whole, and swaps with others at its levels of the
/// factors between subjects. One that is seen in several has its values permuted among those groups, alike at all other levels.
/// </summary>
internal sealed class SubjectExchange
{
    /// <summary>A replicate that leaves a cell too few subjects is drawn again, up to this often.</summary>
    private const int Attempts = 100;

    private readonly Dataset _data;
    private readonly int[][] _subjects;

    /// <summary>For each list of <see cref="_shuffles"/>, the subjects and groups whose new groups it holds.</summary>
    private readonly List<(int Subject, int Group)[]> _slots = [];

    private readonly Shuffles _shuffles;

    /// <summary>The groups in their <see cref="LabelOrder"/>. The shuffled lists hold places in it.</summary>
    private readonly int[] _order;

    public SubjectExchange(Dataset data)
    {
        _data = data;
        _subjects = data.SubjectsOfValues();
        Design design = data.Design;
        int[] between = [.. Enumerable.Range(1, design.Factors.Count - 1).Where(f => !design.IsWithin(f))];
        var singles = new List<(string Stratum, (int, int) Slot)>();
        _order = LabelOrder.Of(design.Groups);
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
                _slots.Add([.. alike.Select(group => (subject, group.Key))]);
            }
        }

        _slots.AddRange(singles.GroupBy(single => single.Stratum, single => single.Slot).Select(stratum => stratum.ToArray()));
        _shuffles = new Shuffles(_slots.Select(slots => Array.ConvertAll(slots, slot => Array.IndexOf(_order, slot.Group))));
    }

    public double Count => _shuffles.Count;

    /// <summary>The law of a statistic over the permutations that leave each cell two subjects.</summary>
    /// <param name="resampling">Null for all permutations.</param>
    public DiscreteLaw Law(Func<Dataset, double> statistic, Resampling? resampling, RunContext context) => resampling is null
        ? DiscreteLaw.OfValues(Values(statistic, (int)Count, b => Deal(_shuffles.Way(b)), context), observed: 0)
        : DiscreteLaw.OfValues(Replicates(statistic, resampling.Seed, context)(0, resampling.Replicates), observed: 1);

    public ReplicateSource Replicates(Func<Dataset, double> statistic, int seed, RunContext context) =>
        (first, end) => Values(statistic, end - first, b => Draw(new RandomStream(seed, first + b)), context);

    private static double[] Values(Func<Dataset, double> statistic, int count, Func<int, Dataset?> deal, RunContext context)
    {
        double[] values = new double[count];
        context.ForWithProgress(count, parallel: true, b => values[b] = deal(b) is { } dealt ? statistic(dealt) : double.NaN);
        return Array.FindAll(values, value => !double.IsNaN(value));
    }

    private Dataset? Draw(RandomStream random)
    {
        Dataset? dealt = null;
        for (int attempt = 0; attempt < Attempts && dealt is null; attempt++)
        {
            dealt = Deal(_shuffles.Draw(ref random));
        }

        return dealt;
    }

    private Dataset? Deal(int[][] lists)
    {
        Design design = _data.Design;
        int groups = design.Groups.Length;
        int[] target = new int[design.SubjectCount * groups];
        for (int k = 0; k < lists.Length; k++)
        {
            for (int s = 0; s < lists[k].Length; s++)
            {
                target[_slots[k][s].Subject * groups + _slots[k][s].Group] = _order[lists[k][s]];
            }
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
