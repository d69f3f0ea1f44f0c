namespace RankSci.Input;

/// <summary>A file to read, and the name that tells it from the others of one invocation; or why it was not found.</summary>
internal sealed record FileSource(string Path, string? Name = null, RankSciException? Error = null);

/// <summary>Reads a file straight into analyses, with no object for each row.</summary>
internal static class FileInput
{
    /// <param name="verbose">Receives what was detected.</param>
    public static List<Pending> Read(FileSource source, ReadOptions options, DataOptions wanted, Action<string> verbose, RunContext context)
    {
        try
        {
            return source.Error is not null ? throw source.Error : DataFile.Open(source.Path, stream => Read(stream, source, options, wanted, verbose, context));
        }
        catch (RankSciException error)
        {
            return [Pending.Failed(error, source.Error is null ? source.Path : null, source.Name)];
        }
    }

    public static List<Pending> Read(Stream stream, FileSource source, ReadOptions options, DataOptions wanted, Action<string> verbose, RunContext context)
    {
        using var file = new DataFile(stream, options, wanted, context.Token);
        verbose($"{source.Path}: {file.Description}.");
        var plan = new ColumnPlan(new TableHead(file.Names) { Rows = [.. file.Table.Preview((int)file.Header.Row.Number + 1).Select(row => row.Cells)] }, wanted);
        if (!plan.IsUsable)
        {
            string sheets = string.Concat(file.Notices.Where(notice => notice.Kind is "worksheet" or "encoding").Select(notice => $" {notice.Text}"));
            throw new RankSciException(Fault.ColumnNotFound, plan.NotFound().Message + sheets);
        }

        file.NoteRepeats([.. plan.Others, .. plan.Values]);
        var summaries = new SummaryRows(plan);
        Layout layout = Collect(first: true);
        List<Notice> notices = [.. file.Notices, .. summaries.Finish(canLeaveOut: true)];
        if (summaries.AnyLeftOut)
        {
            // Only the whole table tells a summary from a label, so the file is read again.
            layout = Collect(first: false);
        }

        verbose($"{source.Path}: {layout.Collector.DescribeMarks()}");
        return layout.Finish(source.Path, source.Name, notices);

        Layout Collect(bool first)
        {
            var found = Layout.For(plan, wanted, file.Table.Delimiter);
            var rows = new BodyRows(file, wanted.Wide, context.Progress);
            while (!found.Collector.IsSpent && rows.Read())
            {
                if (first)
                {
                    summaries.Note(file.Table);
                }

                if (first || !summaries.LeavesOut(file.Table))
                {
                    found.Add(file.Table);
                }
            }

            return found;
        }
    }
}
