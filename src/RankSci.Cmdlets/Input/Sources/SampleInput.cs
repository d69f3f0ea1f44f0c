using System.Collections;
using System.Collections.Concurrent;

namespace RankSci.Input;

/// <summary>Reads -Sample: a dictionary of label to values.</summary>
internal static class SampleInput
{
    /// <summary>False for a dictionary that does not keep the order of its entries.</summary>
    public static bool IsOrdered(IDictionary dictionary) =>
        !(dictionary is Hashtable && dictionary.GetType().Name != "OrderedHashtable")
        && !(dictionary.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(ConcurrentDictionary<,>));

    /// <summary>The entries in their own order or, if they have none, in that of their labels.</summary>
    public static List<(string Label, object? Value)> Entries(IDictionary sample)
    {
        var entries = new List<(string Label, object? Value)>();
        foreach (DictionaryEntry entry in sample)
        {
            entries.Add((Field.Of(ObjectRow.Unwrap(entry.Key)).ToString(), ObjectRow.Unwrap(entry.Value)));
        }

        if (!IsOrdered(sample))
        {
            entries.Sort((a, b) => StringComparer.OrdinalIgnoreCase.Compare(a.Label, b.Label) is var order and not 0 ? order : string.CompareOrdinal(a.Label, b.Label));
        }

        return entries;
    }

    public static Pending Read(IDictionary sample, DataOptions options) => new(context =>
    {
        var stratum = new Stratum([], 1);
        var grouping = new Grouping(options);
        var column = new ValueColumn(null, options, new MissingValues(options.MissingValue), null);
        foreach ((string label, object? values) in Entries(sample))
        {
            if (grouping.Group(stratum, label) is { Buckets: [Bucket bucket] })
            {
                long before = bucket.Count;
                Fill(bucket, label, values, column, Limits.Observations - stratum.Totals[0] + before, context.Token);
                stratum.Totals[0] += bucket.Count - before;
            }
        }

        return grouping.Build(stratum, 0, column, [], fromFile: false, context);
    });

    private static void Fill(Bucket bucket, string label, object? values, ValueColumn column, long room, CancellationToken token)
    {
        if (values is double[] numbers && column.TakesNumbersAsTheyAre && Vectors.AllFinite(numbers))
        {
            bucket.AddAll(numbers);
            return;
        }

        (string, string) place = ("Value", $" of '{label}'");
        long position = 0;
        foreach (object? value in values is IEnumerable many and not string ? many : new[] { values })
        {
            token.ThrowIfCancellationRequested();
            column.Add(bucket, Field.Of(ObjectRow.Unwrap(value)), 1, ++position, place);
            if (bucket.Count > room)
            {
                return;
            }
        }
    }
}
