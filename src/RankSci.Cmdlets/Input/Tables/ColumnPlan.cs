namespace RankSci.Input;

/// <summary>The positions of the columns that the options name.</summary>
internal sealed class ColumnPlan
{
    private readonly List<string> _absent = [];
    private readonly List<string> _names;
    private readonly DataOptions _options;

    /// <summary>The values that only a wildcard chose.</summary>
    private readonly HashSet<int> _caught = [];

    private readonly Dictionary<string, Notice> _ofResponses = [];

    public ColumnPlan(TableHead head, DataOptions options)
    {
        (Head, _options, _names) = (head, options, [.. head.Names]);
        Group = options.Wide ? -1 : Find(options.Group);
        By = Array.ConvertAll(options.By, Find);
        Frequency = Array.ConvertAll(options.Frequency, Find);
        Subject = Array.ConvertAll(options.Subject, Find);
        Factors = Array.ConvertAll(options.Factors, factor => Find(factor.Column));
        Block = Array.ConvertAll(options.Block, Find);
        Beside = Array.ConvertAll(options.Beside, column => Find(column.Name));
        _absent.AddRange(options.Beside.Where((_, k) => Beside[k] < 0).Select(column => column.Name));
        Start = options.StartColumn is { } start ? Find(start) : -1;
        _absent.AddRange(Start < 0 && options.StartColumn is { } absent ? [absent] : []);
        Filled = Array.ConvertAll(options.FillDown, Find);
        _absent.AddRange(options.FillDown.Where((_, k) => Filled[k] < 0));
        Values = options.Crossed ? [] : FindValues(options.Value ?? [options.Wide ? "*" : "Value"]);

        // What is no column of the table may be something that its header says of each column.
        Group = options.Wide ? -1 : Require(Group, options.Group);
        By = [.. By.Zip(options.By, Require)];
        Frequency = [.. Frequency.Zip(options.Frequency, Require)];
        Block = [.. Block.Zip(options.Block, Require)];
        Subject = [.. Subject.Zip(options.Subject, Require)];
        Factors = [.. Factors.Zip(options.Factors, (column, factor) => Require(column, factor.Column))];
        IsUsable = _absent.Count == 0 && (Values.Length > 0 || options.Crossed);
        if (IsUsable && head.Rows.Count > 0)
        {
            Axis = options.Wide && !options.IsSurvivalTable ? RowAxis.Find(this, _caught.Contains, options.AsIs) : null;
            Values = Axis is null or { IsDoubtful: true } ? Values : Array.FindAll(Values, column => column != Axis.Column);
            JudgeCaught();
        }
    }

    public TableHead Head { get; }

    /// <summary>The names of the columns, and after them those of <see cref="Headings"/>.</summary>
    public IReadOnlyList<string> Names => _names;

    public int Group { get; }

    public int[] By { get; }

    public int[] Frequency { get; }

    public int[] Subject { get; }

    public int[] Factors { get; }

    public int[] Beside { get; }

    public int[] Block { get; }

    /// <summary>The column of -StartDate; -1 if there is none.</summary>
    public int Start { get; }

    /// <summary>Those of -FillDown.</summary>
    public int[] Filled { get; }

    public int[] Values { get; private set; }

    /// <summary>With -Stack, a column past the last whose cells are the names of the stacked columns; -1 if nothing asks for it.</summary>
    public int Headers { get; private set; } = -1;

    /// <summary>The cells of the columns past the table's last: what the header says of the column of values at hand.</summary>
    public List<Func<Subcolumn, string>> Headings { get; } = [];

    /// <summary>True if the position of a subcolumn has a part to play.</summary>
    public bool NamesSubcolumns { get; private set; }

    /// <summary>With -Wide, a column of times or doses that was given no part. It is not among the values.</summary>
    public RowAxis? Axis { get; }

    /// <summary>The names in -Value that match no column. The others are still analysed.</summary>
    public List<string> AbsentValues { get; } = [];

    public List<Notice> Notices { get; } = [];

    public bool IsUsable { get; }

    /// <summary>True if every column with a name was asked for.</summary>
    public bool TakesAll => _options.Value is null or ["*"];

    /// <summary>The columns of labels and counts, and those beside the values.</summary>
    public int[] Others => [Group, .. By, .. Frequency, .. Subject, .. Factors, .. Beside, .. Block, Start];

    /// <summary>True if the values of one response are spread over several columns.</summary>
    private bool IsSpread => _options.Wide || _options.Stack;

    /// <summary>The factor that a further header row stands for. They count from the top.</summary>
    public static string LevelName(int level) => Invariant($"Header{level + 1}");

    public bool Uses(int column) => Array.IndexOf(Others, column) >= 0 || Array.IndexOf(Values, column) >= 0;

    /// <summary>The warning about one response, if there is one.</summary>
    public Notice? NoticeOf(string? response) => response is null ? null : _ofResponses.GetValueOrDefault(response);

    public RankSciException NotFound(string? only = null)
    {
        string[] absent = only is null ? [.. _absent, .. AbsentValues] : [only];
        string hint = "Name the measurements with -Value and the labels with -Group; for one column per group, " +
            (_options.Group == nameof(Group) ? "add -Wide." : "leave -Group out for -Wide.");
        if (Names.Count == 1 && Names[0].AsSpan().ContainsAny(";\t,"))
        {
            hint = "They look like one unsplit line: read the file with -Path, which finds the delimiter.";
        }
        else if (_options.Stack && Values.Length > 0 && Headers < 0)
        {
            hint = $"The names of the stacked columns are the factor '{HeaderNames()[0]}'.";
        }
        else if (Array.Exists(absent, name => ColumnFinder.Find([nameof(Subcolumn), "Header1"], name) >= 0))
        {
            hint = "Subcolumn needs -Wide or -Stack, and Header1 needs -HeaderRows as well.";
        }

        string[] shown = [.. Head.Names.Select(name => Labels.Excerpt(name))];
        string present = shown.Length == 0 ? "The input has no columns" : $"The columns are {Prose.Quoted(shown, 40)}";
        string wanted = string.Join(" or ", absent.Select(name => $"'{name}'"));
        return new RankSciException(Fault.ColumnNotFound, $"There is no column {wanted}. {present}. {hint}");
    }

    /// <summary>
    /// A column compared by its own values would give a sure result that means nothing. Only -Subject may share a column, with
    /// one of its own beside it: animals that are numbered anew in each group are named by both.
    /// </summary>
    public void RefuseTwoParts()
    {
        var parts = new Dictionary<int, string>();
        void Claim(int column, string part)
        {
            if (column >= 0 && !parts.TryAdd(column, part))
            {
                string twice = parts[column] == part ? $"in -{part}" : $"in -{parts[column]} and in -{part}";
                string message = $"The column '{Names[column]}' is named twice, {twice}. Name each column only once.";
                throw new RankSciException(Fault.InvalidParameter, message);
            }
        }

        Array.ForEach(Values, column => Claim(column, "Value"));
        Array.ForEach(Frequency, column => Claim(column, "Frequency"));
        if (Filled.Where(parts.ContainsKey).ToArray() is [int measured, ..])
        {
            throw new RankSciException(
                Fault.InvalidParameter,
                $"-FillDown repeats labels, and would make up values in '{Names[measured]}', which -{parts[measured]} names.");
        }

        Claim(Start, "StartDate");
        for (int k = 0; k < Beside.Length; k++)
        {
            Claim(Beside[k], _options.IsSurvivalTable ? "EventTime" : _options.Beside[k].Role.ToString());
        }

        int[] labels = [Group, .. By, .. Factors, .. Block];
        bool shares = Array.Exists(Subject, column => Array.IndexOf(labels, column) < 0);
        Claim(Group, "Group");
        Array.ForEach(By, column => Claim(column, "By"));
        Array.ForEach(Block, column => Claim(column, "Block"));
        for (int k = 0; k < Factors.Length; k++)
        {
            Claim(Factors[k], _options.Factors[k].Role.ToString());
        }

        Array.ForEach(Subject, column => Claim(shares && Array.IndexOf(labels, column) >= 0 ? -1 : column, "Subject"));
    }

    private int Find(string name) => ColumnFinder.Find(Names, name);

    private int Require(int column, string name)
    {
        column = column < 0 && Headings.Count > 0 ? Find(name) : column;
        if (column < 0 && IsSpread && Values.Length > 0 && Heading(name) is var (known, heading))
        {
            column = _names.Count;
            _names.Add(known);
            Headings.Add(heading);
        }

        _absent.AddRange(column < 0 ? [name] : []);
        return column;
    }

    /// <summary>Subcolumn, Header1 and so on, and the name above a column: Group with -Wide, and Column or the like with -Stack.</summary>
    private (string, Func<Subcolumn, string>)? Heading(string name)
    {
        string[] levels = [.. Head.Columns[Values[0]].Above.Select((_, level) => LevelName(level))];
        string[] own = _options.Stack ? HeaderNames() : _options.Subject.Contains(name) ? [nameof(Group)] : [];
        if (ColumnFinder.Find(levels, name) is >= 0 and int row)
        {
            return (levels[row], column => column.Above[row]);
        }

        if (ColumnFinder.Find(own, name) is >= 0 and int spelling)
        {
            Headers = _options.Stack ? _names.Count : -1;
            return (own[spelling], column => column.Group);
        }

        bool isSubcolumn = ColumnFinder.Find([nameof(Subcolumn)], name) >= 0;
        NamesSubcolumns |= isSubcolumn;
        return isSubcolumn ? (nameof(Subcolumn), column => Invariant($"{column.Number}")) : null;
    }

    /// <summary>Wildcards never take a column that has another part to play, or one without a header.</summary>
    private int[] FindValues(string[] patterns)
    {
        var values = new List<int>();
        var seen = new HashSet<int>();
        foreach (string pattern in patterns)
        {
            int exact = ColumnFinder.Find(Names, pattern);
            List<int> found = exact >= 0 ? Namesakes(exact) : Matches(pattern);
            if (found.Count == 0)
            {
                AbsentValues.Add(pattern);
            }

            foreach (int column in found)
            {
                if (seen.Add(column))
                {
                    values.Add(column);
                    _caught.Add(column);
                }
            }

            _caught.ExceptWith(exact >= 0 ? found : []);
        }

        return values.ToArray();
    }

    private List<int> Matches(string pattern) =>
        [.. ColumnFinder.Match(Head.Names, pattern)
            .Except([.. Others, .. Filled])
            .Where(column => Head.Columns[column].IsNamed)
            .Where(column => Head.Columns[column].Kind is not (ColumnKind.Labels or ColumnKind.X or ColumnKind.SurvivalTime))];

    /// <summary>Below several header rows, a group has a column under each of the upper labels.</summary>
    private List<int> Namesakes(int column) =>
        IsSpread && Head.Columns[column] is { Above.Length: > 0, IsNamed: true } own && own.Name == own.Title
            ? [.. Enumerable.Range(0, Head.Columns.Count).Where(other => Head.Columns[other].Title == own.Title)]
            : [column];

    /// <summary>What the names of the stacked columns are called together: Day for Day 0 and Day 7, and always Column.</summary>
    private string[] HeaderNames()
    {
        string prefix = LevelOrder.Prefix(Array.ConvertAll(Values, column => Names[column])).TrimEnd(' ', '_', '.', '-');
        return prefix.Length > 0 && ColumnFinder.Find(Names, prefix) < 0 ? [prefix, "Column"] : ["Column"];
    }

    private void NoteUnusedHeaders()
    {
        for (int level = 0; IsSpread && Values.Length > 0 && level < Head.Columns[Values[0]].Above.Length; level++)
        {
            string name = LevelName(level);
            string[] labels = [.. Values.Select(column => Head.Columns[column].Above[level]).Distinct()];
            if (labels.Length > 1 && Find(name) < 0)
            {
                Notices.Add(new(
                    $"pooled {name}",
                    $"The columns under {Prose.Quoted(labels)} were pooled.",
                    $"To keep them apart, {_options.KeepingApart(name)}."));
            }
        }
    }

    private void JudgeCaught()
    {
        NoteUnusedHeaders();
        var judge = new CaughtColumns(Head, Values, _options);
        foreach (int column in Values.Where(_caught.Contains))
        {
            if (IsSpread)
            {
                Values = judge.LeavesOut(column, Notices) ? Array.FindAll(Values, other => other != column) : Values;
            }
            else if (judge.AsResponse(column) is { } notice)
            {
                _ofResponses[Names[column]] = notice;
            }
        }
    }
}
