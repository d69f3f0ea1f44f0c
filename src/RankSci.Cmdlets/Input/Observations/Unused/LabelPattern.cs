namespace RankSci.Input;

/// <summary>How the labels of a column lie in the design of one analysis. The cure follows from that.</summary>
internal sealed class LabelPattern
{
    /// <summary>The shares that allow for a slip of the pen, and for lost values.</summary>
    public const double NearlyAll = 0.9, Most = 0.75;

    /// <summary>So many repeats are no slips in a table of any size.</summary>
    private const int ManyRepeats = 20;

    private readonly int _values;
    private readonly int[] _labels;
    private readonly SampleCell[] _cells;

    /// <summary>The number of values that each label has in each cell.</summary>
    private readonly Dictionary<(SampleCell Cell, int Label), int> _counts = [];

    /// <summary>How often the label changes within a cell, from row to row.</summary>
    private readonly int _runs;

    /// <param name="labels">The label of each value; zero for none.</param>
    public LabelPattern(List<SampledValue> values, int[] labels)
    {
        var last = new Dictionary<SampleCell, int>();
        for (int k = 0; k < labels.Length; k++)
        {
            (SampleCell cell, int label) = (values[k].Cell, labels[k]);
            if (label > 0)
            {
                _counts[(cell, label)] = _counts.GetValueOrDefault((cell, label)) + 1;
                _runs += last.GetValueOrDefault(cell) == label ? 0 : 1;
                last[cell] = label;
                _values++;
            }
        }

        (_cells, _labels) = ([.. last.Keys], [.. _counts.Keys.Select(key => key.Label).Distinct()]);
    }

    public int Count => _labels.Length;

    public bool Repeats => RepeatsBeyondSlips(_labels.Length);

    public bool RepeatsInCells => RepeatsBeyondSlips(_counts.Count);

    public double LabelsPerCell => (double)_counts.Count / Math.Max(1, _cells.Length);

    public int MostInCell => _counts.Keys.GroupBy(key => key.Cell).Max(own => own.Count());

    public int FewestInCell => _counts.Keys.GroupBy(key => key.Cell).Min(own => own.Count());

    /// <summary>Each label lies inside one group.</summary>
    public bool IsNested =>
        _counts.Keys.GroupBy(key => key.Label, key => key.Cell.Group).Count(own => own.Distinct().Count() == 1) >= NearlyAll * _labels.Length;

    /// <summary>Every label has two values or more in every cell, so that each can be analysed on its own.</summary>
    public bool IsComplete => _counts.Count == _cells.Length * _labels.Length && _counts.Values.Min() > 1;

    /// <summary>A label takes a much larger share of one cell than of another, so that pooling can make a difference out of nothing.</summary>
    public bool IsLopsided
    {
        get
        {
            const double Difference = 0.2;
            Dictionary<SampleCell, int> sizes =
                _counts.GroupBy(own => own.Key.Cell, own => own.Value).ToDictionary(own => own.Key, own => own.Sum());
            return _counts.GroupBy(own => own.Key.Label, own => (double)own.Value / sizes[own.Key.Cell])
                .Any(shares => shares.Max() - (shares.Count() < _cells.Length ? 0 : shares.Min()) > Difference);
        }
    }

    /// <summary>Someone dealt the labels out: each stands in one run of rows, or all come about equally often. Measured numbers do neither.</summary>
    public bool IsPlanned
    {
        get
        {
            const double Leeway = 0.15;
            int[] sizes = [.. _counts.GroupBy(own => own.Key.Label, own => own.Value).Select(own => own.Sum()).Order()];
            int usual = sizes.Length == 0 ? 0 : sizes[sizes.Length / 2];
            bool isEven = usual > 1 && sizes.Count(size => Math.Abs(size - usual) <= Leeway * usual) >= Most * sizes.Length;
            return isEven || (_runs == _counts.Count && 2 * _runs <= _values);
        }
    }

    /// <summary>One label typed twice is a slip, and no design.</summary>
    private bool RepeatsBeyondSlips(int distinct) => _values - distinct >= Math.Clamp(_values / 10, 2, ManyRepeats);
}
