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
internal sealed class TableReader(DataFile file, DataOptions options, Action<double>? progress)
{
    /// <summary>No more cells are held in the search for summaries.</summary>
    private const int MostSurveyed = 5_000_000;

    /// <summary>The mean of a long table is evidence enough in so many columns, and each one costs time.</summary>
    private const int MostTallied = 2;

    private readonly TableHead _head = new(file.Shape.Columns);

    /// <param name="labels">The columns that are known to hold labels.</param>
    /// <param name="start">Makes what takes the rows. It is called anew if the file has to be read again.</param>
    public T Read<T>(int[] labels, Func<TableHead, T> start)
        where T : IRowSink
    {
        // A short table is judged as a whole before it is read. So is a long one with summaries that its end does not settle.
        Survey opening = Survey(survey => survey.IsLong || file.AsIs);
        SummaryRows summaries = Judge(opening);
        (T Sink, BodyRows Rows)? read = null;
        if (opening.IsLong && !summaries.HasMarked)
        {
            read = Begin(start, null);
            summaries = ReadLong(read.Value.Rows, read.Value.Sink, opening);
        }

        if (opening.IsLong && (read is null || summaries.HasDoubts) && Survey(survey => survey.Cells >= MostSurveyed) is var whole
            && (read is null || whole.Cells < MostSurveyed))
        {
            (summaries, read) = (Judge(whole), null);
        }

        (T sink, BodyRows rows) = read ?? Begin(start, summaries.LeftOut);
        if (read is null)
        {
            Pass(rows, sink, []);
        }

        if (rows.HasRepeatedHeader)
        {
            file.FindPanels();
        }

        file.Shape = file.Shape with { LeftOut = [.. file.Shape.LeftOut, rows.Skipped, new("summaries", summaries.LeftOut)] };
        file.Notices.AddRange([.. rows.Notices(), .. summaries.Notices(labels, file.Shape.IsTransposed)]);
        return sink;
    }

    private SummaryRows Judge(Survey survey) => new(survey, counted: options.Frequency.Length > 0);

    private Survey Survey(Func<Survey, bool> isFull)
    {
        var survey = new Survey(_head, file.Shape.Header.Number);
        for (var rows = new BodyRows(file, options.Wide); !isFull(survey) && rows.Read();)
        {
            survey.Add(file.Table, rows.AfterGap);
        }

        return survey;
    }

    /// <summary>Starts a sink with the first rows of data, by which the columns are judged.</summary>
    private (T, BodyRows) Begin<T>(Func<TableHead, T> start, HashSet<long>? leftOut)
    {
        var first = new List<string[]>();
        int width = file.Head.Columns.Count;
        BodyRows Rows(Action<double>? told) =>
            new(file, options.Wide, told, leftOut) { Filled = FilledRow.For(_head.Names, options.FillDown) };
        BodyRows rows = Rows(null);
        while (options.JudgesColumns && !TableHead.IsFull(first.Count, width) && rows.Read())
        {
            first.Add(TableHead.Cells(file.Complete(rows.Row), width));
        }

        return (start(file.Head with { Rows = first }), Rows(progress));
    }

    /// <summary>Reads a long table once. Its last rows are held back, and judged by running sums of those before them.</summary>
    private SummaryRows ReadLong(BodyRows rows, IRowSink sink, Survey opening)
    {
        var end = new Survey(_head, file.Shape.Header.Number) { Earlier = [] };
        foreach (int k in ColumnsToTally(opening).Take(MostTallied))
        {
            end.Earlier[end.Columns[k]] = new Tally([]);
        }

        var held = new List<HeldRow>();
        (int, Tally)[] tallies = [.. end.Earlier.Select(pair => (pair.Key.Position, pair.Value))];
        for (bool more = Pass(rows, sink, tallies); more; more = rows.Read())
        {
            end.Add(file.Table, rows.AfterGap);
            held.Add(new HeldRow(rows.Row, Math.Max(file.Table.Width, rows.Filled is null ? 0 : _head.Names.Count)));
        }

        SummaryRows summaries = Judge(end);
        HashSet<long> leftOut = summaries.LeftOut;
        held.FindAll(row => !leftOut.Contains(row.Number)).ForEach(row => sink.Add(file.Complete(row)));
        return summaries;
    }

    /// <summary>The columns of measurements; or, where the end can be seen beforehand, those in which its rows stand out.</summary>
    private IEnumerable<int> ColumnsToTally(Survey opening)
    {
        IEnumerable<int> numeric = Enumerable.Range(0, opening.Columns.Length)
            .Where(k => opening.Columns[k].IsNumeric && opening.Columns[k].Judge(opening.Count - 1) != Likeness.Identifier)
            .OrderBy(k => opening.Columns[k].Repeats);
        using Table? tail = file.Table.Tail();
        if (tail is null)
        {
            return numeric;
        }

        var end = new Survey(_head);
        tail.Rewind();
        for (bool gap = false; tail.Read(); gap = tail.IsBlank)
        {
            if (!tail.IsBlank)
            {
                end.Add(tail, gap);
            }
        }

        int closing = Math.Max(0, end.Count - SummaryRun.Longest);
        bool StandsOut(SurveyColumn column, int row) =>
            !double.IsNaN(column[row])
            && (RowMark.Of(end, row, end.IsAfterGap(row), counted: false).Kind >= Mark.Faint
                || new Tally(Enumerable.Range(0, closing).Select(other => column[other])).Excess(column[row]) > 1
                || Enumerable.Range(0, closing).All(other => double.IsNaN(column[other]) || column.Unit(other) > column.Unit(row)));
        return numeric.Where(k => Enumerable.Range(closing, end.Count - closing).Any(row => StandsOut(end.Columns[k], row)));
    }

    /// <summary>Hands the rows on. If columns are tallied, it stops on the first row that is near the end, and returns true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pass(BodyRows rows, IRowSink sink, (int Column, Tally Tally)[] tallies)
    {
        Table table = file.Table;
        while (!sink.IsSpent && rows.Read())
        {
            if (tallies.Length > 0 && table.IsNearEnd)
            {
                return true;
            }

            foreach ((int column, Tally tally) in tallies)
            {
                Field field = table[column];
                Reading number = new(field.Number ?? 0);
                if ((field.Number is not null || NumberText.TryRead(field.Text, out number)) && number.Side == 0)
                {
                    tally.Add(number.Value);
                }
            }

            sink.Add(file.Complete(rows.Row));
        }

        return false;
    }
}
