using System.Collections;

namespace RankSci.Input;

/// <summary>Reads -Sample: a dictionary of label to values.</summary>
internal static class SampleInput
{
    /// <summary>The entries in their own order or, if they have none, in that of their labels.</summary>
    public static List<(string Label, object? Value)> Entries(IDictionary sample)
    {
        var entries = new List<(string Label, object? Value)>();
        foreach (DictionaryEntry entry in sample)
        {
            entries.Add((Field.Of(ObjectRow.Unwrap(entry.Key)).ToString(), ObjectRow.Unwrap(entry.Value)));
        }

        if (!ObjectRow.IsOrdered(sample))
        {
            entries.Sort((a, b) => StringComparer.OrdinalIgnoreCase.Compare(a.Label, b.Label) is var order and not 0 ? order : string.CompareOrdinal(a.Label, b.Label));
        }

        return entries;
    }

    public static Pending Read(IDictionary sample, DataOptions options) => new(context =>
    {
        var stratum = new Stratum(1);
        var grouping = new Grouping(options, "Group");
        var missing = new MissingValues(options.MissingValue);
        var column = new ValueColumn(null, options, missing, null);
        var budget = new Budget();
        (string Label, long Length)? first = null;
        foreach ((string label, object? values) in Entries(sample))
        {
            if (grouping.Cell(stratum, grouping.Column.Id(label), 0, budget) is not { Buckets: [Bucket bucket] } cell)
            {
                continue;
            }

            if (cell.IsOmitted)
            {
                bucket.Unread += Each(values).LongCount(value => !missing.Contains(Field.Of(ObjectRow.Unwrap(value))));
            }
            else
            {
                long before = bucket.Count;
                long room = Limits.Observations - stratum.Totals[0] + before;
                long length = Fill(bucket, label, values, column, options.Paired, room, context.Token);
                stratum.Totals[0] += bucket.Count - before;
                first ??= (label, length);
                if (options.Paired && length != first.Value.Length && stratum.Totals[0] <= Limits.Observations)
                {
                    throw Unpaired(first.Value, (label, length));
                }
            }
        }

        var none = new Combinations([], options.CaseSensitive);
        var names = new SubjectNames(none, "");
        names.Note((int)(first?.Length ?? 0));
        var crossing = new Crossing(options with { IsSample = true }, grouping, none, names, null);
        return crossing.Build(stratum, 0, column, [], context);
    });

    private static RankSciException Unpaired((string Label, long Length) first, (string Label, long Length) other) => new(
        Fault.InvalidParameter,
        $"-Paired needs groups of one length, but '{first.Label}' has {Prose.Count(first.Length, "value")} and " +
        Invariant($"'{other.Label}' has {other.Length:N0}. Write $null or 'NA' in the place of a missing value."));

    private static IEnumerable<object?> Each(object? values) => values is IEnumerable many and not string ? many.Cast<object?>() : [values];

    /// <summary>Returns the number of values, with the missing ones.</summary>
    private static long Fill(
        Bucket bucket,
        string label,
        object? values,
        ValueColumn column,
        bool paired,
        long room,
        CancellationToken token)
    {
        if (values is double[] numbers && !paired && column.TakesNumbersAsTheyAre && Vectors.AllFinite(numbers))
        {
            bucket.AddAll(numbers);
            return numbers.Length;
        }

        var place = new Place("Value", $" of '{label}'");
        int position = 0;
        foreach (object? value in Each(values))
        {
            token.ThrowIfCancellationRequested();
            position++;
            bucket.Read(column, Field.Of(ObjectRow.Unwrap(value)), 1, paired ? position : Bucket.NoSubject, position, place);
            if (bucket.Count > room)
            {
                break;
            }
        }

        return position;
    }
}
