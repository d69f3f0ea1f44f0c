using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>The values that the analysis takes to be alike: those of one cell of the design, in one block.</summary>
internal sealed record SampleCell(CellRows Rows, int Block)
{
    public int Group => Rows.Group;
}

/// <summary>One value of the sample.</summary>
/// <param name="Row">Its row among those of the sample.</param>
internal readonly record struct SampledValue(int Row, SampleCell Cell, int Subject, double Value);

/// <summary>
/// Keeps some of a source's values with the labels that no parameter named: all of a small table, and rows drawn at random from the
/// whole length of a large one.
/// </summary>
internal sealed class RowSample
{
    /// <summary>The gap between rows grows by one for every so many values, up to one that keeps the cost near a tenth of the reading.</summary>
    private const int ValuesPerStep = 400, GapWithoutColumns = 6, GapPerColumn = 3;

    /// <summary>In a very large table it grows again, by one for every so many, which bounds the memory.</summary>
    private const int ValuesPerLateStep = 12_000;

    /// <summary>So many analyses stand for all: the first strata, and endpoints evenly spread.</summary>
    private const int MostAnalyses = 32, MostEndpointsOfStrata = 4;

    /// <summary>For each endpoint, its place among those that are kept; -1 for the others.</summary>
    private readonly int[] _slots;

    private readonly int _endpoints;
    private readonly Combinations _blocks;
    private readonly List<SampledValue>?[] _analyses = new List<SampledValue>?[MostAnalyses];
    private RandomStream _random = new(seed: 1, index: 0);
    private long _values, _lastRow = -1;
    private int _gap, _block;
    private bool _isRowKept;

    public RowSample(List<UnusedColumn> columns, Combinations blocks, int endpoints, bool hasStrata)
    {
        _blocks = blocks;
        (Columns, _endpoints) = (columns, Math.Min(endpoints, hasStrata ? MostEndpointsOfStrata : MostAnalyses));
        _slots = new int[endpoints];
        Array.Fill(_slots, -1);
        for (int slot = 0; slot < _endpoints; slot++)
        {
            _slots[(int)((long)slot * endpoints / _endpoints)] = slot;
        }
    }

    /// <summary>Those that may still hold labels.</summary>
    public List<UnusedColumn> Columns { get; }

    /// <summary>True as long as no row was passed over at random.</summary>
    public bool IsWhole => _values < 2 * ValuesPerStep;

    /// <summary>The number in the file of each row of the sample.</summary>
    public List<long> Rows { get; } = [];

    /// <summary>The values of each analysis, with the number of its endpoint.</summary>
    public IEnumerable<(int Endpoint, List<SampledValue> Values)> Analyses => Enumerable.Range(0, MostAnalyses)
        .Where(k => _analyses[k] is not null)
        .Select(k => (Array.IndexOf(_slots, k % _endpoints), _analyses[k]!));

    /// <summary>Whether the values that follow from this row are kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(IRow row, long number, int stratum)
    {
        if ((stratum + 1) * (long)_endpoints > MostAnalyses)
        {
            return false;
        }

        _values += _endpoints;
        if (number != _lastRow)
        {
            _lastRow = number;
            _isRowKept = --_gap <= 0 && Keep(row);
        }

        return _isRowKept;
    }

    public bool Takes(int endpoint) => _slots[endpoint] >= 0;

    public void Add(int stratum, int endpoint, CellRows cell, int subject, double value) =>
        (_analyses[stratum * _endpoints + _slots[endpoint]] ??= []).Add(new(Rows.Count - 1, new(cell, _block), subject, value));

    /// <summary>The gaps are random, or they would keep step with labels that go round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Keep(IRow row)
    {
        // Without columns only the panels are left to look for, and a few rows of each will do.
        int usual = Columns.Count == 0 ? ValuesPerStep : GapWithoutColumns + GapPerColumn * Columns.Count;
        long mean = Math.Max(Math.Clamp(_values / ValuesPerStep, 1, usual), _values / ValuesPerLateStep);
        _gap = 1 + _random.NextIndex((int)Math.Min(2 * mean - 1, int.MaxValue - 1));
        Rows.Add(row.Number);
        _block = _blocks.Id(row);
        for (int k = Columns.Count - 1; k >= 0; k--)
        {
            if (!Columns[k].Note(row))
            {
                Columns.RemoveAt(k);
            }
        }

        return true;
    }
}
