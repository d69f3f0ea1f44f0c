namespace RankSci.Input;

/// <summary>Reads a file straight into analyses, with no object for each row.</summary>
internal static class FileInput
{
    /// <param name="verbose">Receives what was detected.</param>
    public static List<Pending> Read(FileSource source, ReadOptions options, DataOptions wanted, Action<string> verbose, RunContext context)
    {
        (long, long) before = wanted.Budget?.Taken ?? default;
        try
        {
            return source.Open(stream => Read(stream, source, options, wanted, verbose, context));
        }
        catch (RankSciException error)
        {
            wanted.Budget?.Taken = before;
            return [Pending.Failed(error, source.Error is null ? source.Path : null, source.Name)];
        }
    }

    public static List<Pending> Read(
        Stream stream,
        FileSource source,
        ReadOptions options,
        DataOptions wanted,
        Action<string> verbose,
        RunContext context)
    {
        using var file = new DataFile(stream, options, wanted, context.Token);
        verbose($"{source.Path}: {file.Description}.");
        source.Fingerprint?.Sheet = file.Table.SheetName;
        wanted = wanted.For(file.Head) with { AsIs = options.AsIs };
        var named = new ColumnPlan(file.Head, wanted);
        if (!named.IsUsable)
        {
            IEnumerable<string?> hints = file.Notices
                .Where(notice => notice.Kind is "worksheet" or "encoding" or "counts" or "header of numbers")
                .Select(notice => notice.Text);
            string?[] sentences = [named.NotFound().Message, .. hints, RowsAsColumns(file, wanted) ?? file.Hint];
            throw new RankSciException(Fault.ColumnNotFound, string.Join(' ', sentences.OfType<string>()));
        }

        StrataCount.Check(file, named, wanted);
        (long, long) before = wanted.Budget?.Taken ?? default;
        Layout layout = new TableReader(file, wanted, context.Progress).Read(named.Others, Start);
        file.NoteColumns(layout.Columns, merged: wanted.Wide || wanted.Stack);
        verbose($"{source.Path}: {file.Shape.DescribeLeftOut()}; {layout.Collector.DescribeMarks()}");
        layout.Collector.Panels = file.Panels;
        List<Pending> jobs = layout.Finish(source.Path, source.Name, file.Notices);
        return file.Hint is { } hint ? jobs.ConvertAll(job => Explained(job, hint)) : jobs;

        Layout Start(TableHead head)
        {
            wanted.Budget?.Taken = before;
            ColumnPlan plan = head.Rows.Count == 0 ? named : new ColumnPlan(head, wanted);
            return Layout.For(plan, wanted, file.Table.Delimiter);
        }
    }

    /// <summary>The hint for names that stand in the first column.</summary>
    private static string? RowsAsColumns(DataFile file, DataOptions wanted)
    {
        string[] first = [.. file.Preview.Select(row => row[0])];
        string? row = Array.Find([wanted.Group, .. wanted.Value ?? []], name => ColumnFinder.Find(first, name) >= 0);
        return row is not null && !file.Shape.IsTransposed
            ? $"There is a row '{row}': if the samples stand side by side, add -Transpose."
            : null;
    }

    private static Pending Explained(Pending job, string hint) => job with
    {
        Load = context =>
        {
            try
            {
                return job.Load(context);
            }
            catch (RankSciException error) when (error.Fault == Fault.ValueNotNumeric)
            {
                throw new RankSciException(error.Fault, $"{hint} Otherwise: {error.Text}", error);
            }
        },
    };
}
