using System.Collections;
using System.Data;
using System.Management.Automation;

namespace RankSci.Input;

/// <summary>Objects with known columns, on their way to a layout. Where the first rows decide which columns are data, they wait.</summary>
internal sealed class ObjectTable
{
    private readonly DataOptions _options;
    private readonly ObjectRow _row;
    private readonly TableHead _head;
    private readonly int[] _labels;
    private readonly bool[] _wanted;
    private readonly Survey _survey;
    private readonly List<HeldRow> _held = [];
    private readonly FilledRow? _filled;
    private Layout? _layout;

    /// <param name="plan">By the names alone.</param>
    private ObjectTable(ColumnPlan plan, string[] keys, DataOptions options)
    {
        plan.RefuseTwoParts();
        (_options, _head, _labels, _row) = (options, plan.Head, plan.Others, new ObjectRow(keys));
        _wanted = new bool[keys.Length];
        foreach (int column in (int[])[.. plan.Others, .. plan.Values, .. plan.Filled])
        {
            if (column >= 0 && column < keys.Length)
            {
                _wanted[column] = true;
            }
        }

        for (int column = 0; column < keys.Length; column++)
        {
            bool telling = column < 8 || _head.Columns[column].Name != _head.Columns[column].Title;
            _wanted[column] |= telling && _head.MayRead(column);
        }

        _filled = FilledRow.For(_head.Names, options.FillDown);
        _survey = new Survey(_head, wanted: column => _wanted[column]);
        foreach (int column in UnusedColumn.Positions(plan, options))
        {
            _wanted[column] = true;
        }

        _layout = options.JudgesColumns ? null : Layout.For(plan, options, null);
    }

    /// <summary>Null if the object lacks a column; the plan then tells which.</summary>
    public static ObjectTable? For(PSObject item, DataOptions options, out ColumnPlan plan)
    {
        string[] keys = ObjectRow.Keys(item);
        var head = new TableHead([.. keys.Select(ImportedNames.ColumnOf)])
        {
            // Reading a property that was not asked for must not run code.
            MayRead = column => item.BaseObject is IDictionary or DataRow || item.Properties[keys[column]] is PSNoteProperty,
        };
        options = options.For(head);
        plan = new ColumnPlan(head, options);
        return plan.IsUsable ? new ObjectTable(plan, keys, options) : null;
    }

    public void Add(PSObject item, long number)
    {
        IRow row = _row.At(item, number);
        row = _filled?.At(row) ?? row;
        if (_layout is null)
        {
            _held.Add(new HeldRow(row, _wanted.Length, _wanted));
            _survey.Add(_held[^1], afterGap: false);
            _layout = TableHead.IsFull(_held.Count, _wanted.Length) ? Start() : null;
            return;
        }

        _layout.Add(row);
        if (!_survey.IsLong)
        {
            _survey.Add(_row, afterGap: false);
        }
    }

    public List<Pending> Finish()
    {
        List<Notice> notices =
            _survey.IsLong || _options.AsIs ? [] : new SummaryRows(_survey, _options.Frequency.Length > 0).NoticesOfObjects(_labels);
        return (_layout ?? Start()).Finish(null, null, notices);
    }

    private Layout Start()
    {
        TableHead head = _head with { Rows = _held.ConvertAll(row => TableHead.Cells(row, _wanted.Length)) };
        var layout = Layout.For(new ColumnPlan(head, _options), _options, null);
        _held.ForEach(layout.Add);
        _held.Clear();
        return layout;
    }
}
