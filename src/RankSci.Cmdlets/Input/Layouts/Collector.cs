using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Deals the rows of one source to strata, groups and responses. It keeps numbers, never rows.</summary>
internal sealed class Collector
{
    private readonly DataOptions _options;
    private readonly ColumnPlan _plan;
    private readonly MissingValues _missing;
    private readonly Grouping _grouping;
    private readonly LabelColumn[] _by;
    private readonly ValueColumn[] _responses;
    private readonly (string, string)[] _places;

    /// <summary>Strata by their labels: a node, and the label of the next -By column, lead to the next node.</summary>
    private readonly Dictionary<(int Node, int Label), int> _nodes = [];

    private readonly Dictionary<int, Stratum> _strata = [];
    private readonly int[] _labels;
    private Stratum? _only;
    private int _unplaced;

    /// <exception cref="RankSciException">A column is not there, or has two parts to play.</exception>
    public Collector(ColumnPlan plan, DataOptions options, char? delimiter)
    {
        (_plan, _options) = (plan.IsUsable ? plan : throw plan.NotFound(), options);
        plan.RefuseTwoParts();
        _missing = new MissingValues(options.MissingValue);
        _grouping = new Grouping(options);
        _by = Array.ConvertAll(plan.By, _ => new LabelColumn(options.CaseSensitive));
        _labels = new int[_by.Length];
        _responses = options.Wide || options.Crossed
            ? [new ValueColumn(null, options, _missing, delimiter)]
            : Array.ConvertAll(plan.Values, column => new ValueColumn(plan.Names[column], options, _missing, delimiter));
        _places = Array.ConvertAll(options.Crossed ? plan.Frequency : plan.Values, column => ("Row", $", column '{plan.Names[column]}'"));
    }

    /// <summary>True once no further row can change the outcome.</summary>
    public bool IsSpent => _only is not null && (_only.Overflowed || (_responses.Length == 1 && _only.Totals[0] > Limits.Observations));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(IRow row)
    {
        if ((_only ?? StratumOf(row)) is not { Overflowed: false } stratum)
        {
            return;
        }

        if (_options.Wide)
        {
            for (int k = 0; k < _plan.Values.Length; k++)
            {
                // The empty ends of shorter columns are not missing values.
                Field field = row[_plan.Values[k]];
                if (_grouping.Group(stratum, _plan.Names[_plan.Values[k]]) is { } column && !field.IsEmpty)
                {
                    Add(stratum, column, 0, field, 1, row.Number, k);
                }
            }

            return;
        }

        if (_grouping.Group(stratum, row.Label(_plan.Group).Text) is not { } group)
        {
            return;
        }

        group.Rows++;
        if (_plan.Frequency.Length > 0)
        {
            AddCounted(row, stratum, group);
            return;
        }

        for (int k = 0; k < _responses.Length; k++)
        {
            Add(stratum, group, k, row[_plan.Values[k]], 1, row.Number, k);
        }
    }

    /// <summary>For -Verbose.</summary>
    public string DescribeMarks() => _responses.Where(column => column.HasDecimalComma).Select(column => column.Name ?? "values").ToArray() is { Length: > 0 } commas
        ? $"decimal comma in {Prose.Quoted(commas)}."
        : "no decimal commas.";

    /// <summary>One job for each stratum and response, in the order of the strata's labels and then of -Value.</summary>
    /// <param name="file">The name that tells this source from others, if there are others.</param>
    public List<Pending> Finish(string? source, string? file, List<Notice> notices)
    {
        if (_strata.Count == 0)
        {
            throw new RankSciException(Fault.NoData, _unplaced == 0 ? "There are no rows to analyse." : "Every row has an empty -By label, so there is nothing to analyse.");
        }

        if (_unplaced > 0)
        {
            notices.Add(new("no stratum", $"{Prose.Count(_unplaced, "row")} with an empty -By label dropped."));
        }

        var jobs = new List<Pending>();
        foreach (Stratum stratum in _only is not null ? [_only] : InOrder(notices))
        {
            string? name = _only is not null ? file : string.Join(", ", stratum.Labels.Select((id, k) => _by[k].Names[id]).Prepend(file).OfType<string>());
            for (int k = 0; k < _responses.Length; k++)
            {
                int response = k;
                jobs.Add(new Pending(context => _grouping.Build(stratum, response, _responses[response], notices, source is not null, context) with { Stratum = name, Source = source }, _responses[k].Name, name, source));
            }
        }

        foreach (string absent in _plan.AbsentValues)
        {
            jobs.Add(Pending.Failed(_plan.NotFound(absent), source, file));
        }

        // Without one of its columns a wide table would be a different design.
        return _options.Wide && _plan.AbsentValues.Count > 0 ? throw _plan.NotFound() : jobs;
    }

    private Stratum[] InOrder(List<Notice> notices)
    {
        IOrderedEnumerable<Stratum> ordered = _strata.Values.OrderBy(_ => 0);
        for (int k = 0; k < _by.Length; k++)
        {
            (int column, double[]? numbers) = (k, Labels.Numbers(_by[k].Names, _options.Culture));
            ordered = ordered.ThenBy(stratum => numbers?[stratum.Labels[column]]).ThenBy(stratum => stratum.Labels[column]);
            if (_by[k].MergeNotice(Enumerable.Range(0, _by[k].Names.Count)) is { } merged)
            {
                notices.Add(merged with { Kind = "case of strata" });
            }
        }

        return [.. ordered];
    }

    private Stratum? StratumOf(IRow row)
    {
        int node = 0;
        for (int k = 0; k < _by.Length; k++)
        {
            if ((_labels[k] = _by[k].Id(row.Label(_plan.By[k]).Text)) < 0)
            {
                _unplaced++;
                return null;
            }

            node = _nodes.TryGetValue((node, _labels[k]), out int next) ? next : _nodes[(node, _labels[k])] = _nodes.Count + 1;
        }

        if (!_strata.TryGetValue(node, out Stratum? stratum))
        {
            Limits.Check((_strata.Count + 1L) * _responses.Length, Limits.Analyses, "analyses", "Check that -By names columns of labels, or split the data.");
            stratum = _strata[node] = new Stratum((int[])_labels.Clone(), _responses.Length);
        }

        _only = _by.Length == 0 ? stratum : null;
        return stratum;
    }

    private void AddCounted(IRow row, Stratum stratum, GroupRows group)
    {
        for (int k = 0; k < _places.Length; k++)
        {
            (int response, int column) = _options.Crossed ? (0, _plan.Frequency[k]) : (k, _plan.Frequency[0]);
            try
            {
                if (Counts.Read(row[column], row.Number, _plan.Names[column], _options.Culture, _missing) is long count)
                {
                    Add(stratum, group, response, _options.Crossed ? new Field(_plan.Names[column]) : row[_plan.Values[k]], count, row.Number, k);
                }
                else if (!(_options.Crossed && row[column].IsEmpty))
                {
                    group.Buckets[response].Missing++;
                }
            }
            catch (RankSciException error)
            {
                group.Buckets[response].Error ??= error;
            }
        }
    }

    private void Add(Stratum stratum, GroupRows group, int response, in Field field, long count, long row, int place)
    {
        if (stratum.Totals[response] <= Limits.Observations)
        {
            Bucket bucket = group.Buckets[response];
            long before = bucket.Count;
            _responses[response].Add(bucket, field, count, row, _places[place]);
            stratum.Totals[response] += bucket.Count - before;
        }
    }
}
