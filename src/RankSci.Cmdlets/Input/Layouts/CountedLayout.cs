namespace RankSci.Input;

/// <summary>Tabulated data: a row for each value with its count, or a column of counts for each value.</summary>
internal sealed class CountedLayout : Layout
{
    private readonly DataOptions _options;
    private readonly Place[] _places;

    public CountedLayout(ColumnPlan plan, DataOptions options, char? delimiter)
        : base(plan, options, delimiter, several: !options.Crossed)
    {
        _options = options;
        _places = Array.ConvertAll(options.Crossed ? plan.Frequency : plan.Values, PlaceOf);
    }

    public override void Add(IRow row)
    {
        if (!Collector.Locate(row) || Collector.Cell(row, row.Label(Plan.Group).Text) is not { } cell)
        {
            return;
        }

        cell.Rows++;
        bool crossed = _options.Crossed;
        for (int k = 0; k < _places.Length; k++)
        {
            (int response, int column) = crossed ? (0, Plan.Frequency[k]) : (k, Plan.Frequency[0]);
            if (Count(row, column, cell.Buckets[response]) is long count)
            {
                Field value = crossed ? new Field(Plan.Names[column]) : row[Plan.Values[k]];
                Collector.Add(cell, response, value, count, row.Number, _places[k]);
            }
        }
    }

    /// <summary>Null if the cell holds no count, which the bucket is told.</summary>
    private long? Count(IRow row, int column, Bucket bucket)
    {
        if (bucket.Error is not null)
        {
            return null;
        }

        try
        {
            long? count = Counts.Read(row[column], row.Number, Plan.Names[column], _options.Culture, Collector.Missing);
            bucket.Missing += count is null && !(_options.Crossed && row[column].IsEmpty) ? 1 : 0;
            return count;
        }
        catch (RankSciException error)
        {
            bucket.Error = (error.Fault, error.Message);
            return null;
        }
    }
}
