using System.Collections;
using System.Data;
using System.Management.Automation;

namespace RankSci.Input;

/// <summary>Takes the objects of the pipeline, one at a time. Files among them are set aside to be read by path.</summary>
internal sealed class ObjectInput(DataOptions options)
{
    /// <summary>Rows wait until one has all the columns, since a dictionary may leave out a missing value. This many are examined.</summary>
    private const int MostWaiting = 1000;

    private readonly List<PSObject> _waiting = [];
    private Layout? _collector;
    private SummaryRows? _summaries;
    private ObjectRow? _row;
    private ColumnPlan? _first;
    private RankSciException? _error;
    private long _count;

    public List<FileSystemInfo> Files { get; } = [];

    public bool HasRows => _count > 0;

    /// <summary>The objects within a collection or a DataTable; any other object alone.</summary>
    public static IEnumerable<PSObject> Flatten(object? input)
    {
        IEnumerable? items = ObjectRow.Unwrap(input) switch
        {
            null => Array.Empty<object>(),
            PSObject or string or IDictionary => null,
            IEnumerable many => many,
            var other => RowsOf(other),
        };
        return items is null ? [PSObject.AsPSObject(input)] : items.OfType<object>().Select(PSObject.AsPSObject);
    }

    public void Add(PSObject? input, CancellationToken token)
    {
        if (input?.BaseObject is PSCustomObject)
        {
            AddRow(input);
            return;
        }

        foreach (PSObject item in Flatten(input))
        {
            token.ThrowIfCancellationRequested();
            if (item.BaseObject is FileSystemInfo file)
            {
                Files.Add(file);
            }
            else
            {
                AddRow(item);
            }
        }
    }

    public List<Pending> Finish()
    {
        try
        {
            return _error is not null ? throw _error
                : _collector?.Finish(null, null, _summaries?.Finish(canLeaveOut: false) ?? []) ?? throw _first?.NotFound() ?? new RankSciException(Fault.NoData, "There are no data. Pipe rows in, or give -Path or -Sample.");
        }
        catch (RankSciException error)
        {
            return [Pending.Failed(error)];
        }
    }

    private static DataRowCollection? RowsOf(object item) => (item as DataTable)?.Rows;

    private void AddRow(PSObject item)
    {
        _count++;
        try
        {
            if (_collector is not null && _error is null)
            {
                Collect(item, _count);
            }
            else if (_collector is null && _waiting.Count < MostWaiting)
            {
                Start(item);
            }
        }
        catch (RankSciException error)
        {
            _error = error;
        }
        catch (GetValueException error)
        {
            _error = new RankSciException(Fault.ValueNotNumeric, Invariant($"Row {_count} could not be read: {error.Message}"), error);
        }
    }

    private void Start(PSObject item)
    {
        _waiting.Add(item);
        string[] keys = ObjectRow.Keys(item);
        var plan = new ColumnPlan(Array.ConvertAll(keys, key => Labels.Clean(key)), options);
        _first ??= plan;
        if (plan.IsUsable)
        {
            (_collector, _row) = (Layout.For(plan, options, null), new ObjectRow(keys));

            // Reading a property that was not asked for must not run code.
            _summaries = item.Properties.All(property => property is PSNoteProperty) ? new SummaryRows(plan) : null;
            for (int k = 0; k < _waiting.Count; k++)
            {
                Collect(_waiting[k], k + 1);
            }
        }
    }

    private void Collect(PSObject item, long number)
    {
        _collector!.Add(_row!.At(item, number));
        _summaries?.Note(_row);
    }
}
