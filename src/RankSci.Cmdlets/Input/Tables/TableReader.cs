using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Takes the rows of data of a table.</summary>
internal interface IRowSink
{
    /// <summary>True once no further row can change the outcome.</summary>
    bool IsSpent { get; }

    void Add(IRow row);
}

/// <summary>Hands a file's rows of data to an analysis or to Import-RankData, so that both get the same rows.</summary>
internal static class TableReader
{
    /// <param name="start">Makes what takes the rows. It is called anew if the file has to be read again.</param>
    /// <param name="labels">The columns that are known to hold labels.</param>
    public static T Read<T>(DataFile file, DataOptions options, int[] labels, Func<TableHead, T> start, Action<double>? progress)
        where T : IRowSink
    {
        bool counted = options.Frequency.Length > 0;
        var survey = Survey.Of(new TableHead(file.Names), _ => true, head => LongTable.MayHoldSummaries(head, file.Table));
        (T sink, BodyRows rows) = Pass(file, options, start, progress, null, survey);
        var summaries = new SummaryRows(survey, counted);
        if (summaries.LeftOut is { Count: > 0 } leftOut)
        {
            // Only the whole table tells a summary from an observation.
            (sink, rows) = Pass(file, options, start, progress, leftOut, null);
        }

        file.Notices.AddRange([.. rows.Notices(), .. summaries.Notices(canLeaveOut: true, labels)]);
        return sink;
    }

    private static (T, BodyRows) Pass<T>(
        DataFile file,
        DataOptions options,
        Func<TableHead, T> start,
        Action<double>? progress,
        HashSet<long>? leftOut,
        Survey? survey)
        where T : IRowSink
    {
        T sink = start(options.JudgesColumns ? new BodyRows(file, options.Wide, null, leftOut).ReadHead() : new TableHead(file.Names));
        var rows = new BodyRows(file, options.Wide, progress, leftOut);
        Pour(rows, file.Table, sink, survey);
        return (sink, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pour(BodyRows rows, Table table, IRowSink sink, Survey? survey)
    {
        while (!sink.IsSpent && rows.Read())
        {
            if (survey is { IsOpen: true })
            {
                survey.Add(table, rows.AfterGap);
            }

            sink.Add(table);
        }
    }
}
