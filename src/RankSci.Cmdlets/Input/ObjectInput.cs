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
    private ObjectTable? _table;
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
            if (_error is not null || _table is null)
            {
                throw _error
                    ?? _first?.NotFound()
                    ?? new RankSciException(Fault.NoData, "There are no data. Pipe rows in, or give -Path or -Sample.");
            }

            return _table.Finish();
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
        if (_error is not null)
        {
            return;
        }

        try
        {
            if (_table is not null)
            {
                _table.Add(item, _count);
            }
            else if (_waiting.Count < MostWaiting)
            {
                Start(item);
            }
        }
        catch (RankSciException error)
        {
            (_error, _table) = (error, null);
        }
        catch (GetValueException error)
        {
            _error = new RankSciException(Fault.ValueNotNumeric, Invariant($"Row {_count} could not be read: {error.Message}"), error);
        }
    }

    private void Start(PSObject item)
    {
        _waiting.Add(item);
        _table = ObjectTable.For(item, options, out ColumnPlan plan);
        _first ??= plan;
        for (int k = 0; _table is not null && k < _waiting.Count; k++)
        {
            _table.Add(_waiting[k], k + 1);
        }
    }
}
