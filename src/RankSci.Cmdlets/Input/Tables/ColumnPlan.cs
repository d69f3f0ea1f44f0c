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

    public ColumnPlan(IReadOnlyList<string> names, DataOptions options)
        : this(new TableHead(names), options)
    {
    }

    public ColumnPlan(TableHead head, DataOptions options)
    {
        (Head, _options, _names) = (head, options, [.. head.Names]);
        Group = options.Wide ? -1 : Require(options.Group);
        By = Array.ConvertAll(options.By, Require);
        Frequency = Array.ConvertAll(options.Frequency, Require);
        Subject = Array.ConvertAll(options.Subject, Require);
        Factors = Array.ConvertAll(options.Factors, factor => Require(factor.Column));
        Values = options.Crossed ? [] : FindValues(options.Value ?? [options.Wide ? "*" : "Value"]);
        if (options.Stack && Values.Length > 0)
        {
            NameHeaders();
        }

        IsUsable = _absent.Count == 0 && (Values.Length > 0 || options.Crossed);
        if (IsUsable && head.Rows.Count > 0 && _caught.Count > 0)
        {
            JudgeCaught();
        }
    }

    public TableHead Head { get; }

    /// <summary>The names of the columns, and after them that of <see cref="Headers"/>.</summary>
    public IReadOnlyList<string> Names => _names;

    public int Group { get; private set; }

    public int[] By { get; }

    public int[] Frequency { get; }

    public int[] Subject { get; }

    public int[] Factors { get; }

    public int[] Values { get; private set; }

    /// <summary>With -Stack, a column past the last whose cells are the names of the stacked columns; -1 if nothing asks for it.</summary>
    public int Headers { get; private set; } = -1;

    /// <summary>The names in -Value that match no column. The others are still analysed.</summary>
    public List<string> AbsentValues { get; } = [];

    public List<Notice> Notices { get; } = [];

    public bool IsUsable { get; }

    /// <summary>True if every column with a name was asked for.</summary>
    public bool TakesAll => _options.Value is null or ["*"];

    /// <summary>The columns of labels and counts.</summary>
    public int[] Others => [Group, .. By, .. Frequency, .. Subject, .. Factors];

    public bool Uses(int column) => Array.IndexOf(Others, column) >= 0 || Array.IndexOf(Values, column) >= 0;

    /// <summary>The warning about one response, if there is one.</summary>
    public Notice? NoticeOf(string? response) => response is null ? null : _ofResponses.GetValueOrDefault(response);

    public RankSciException NotFound(string? only = null)
    {
        string[] absent = only is null ? [.. _absent, .. AbsentValues] : [only];
        string hint = "Name the measurements with -Value and the labels with -Group; for one column per group, add -Wide.";
        if (Names.Count == 1 && Names[0].AsSpan().ContainsAny(";\t,"))
        {
            hint = "They look like one unsplit line: read the file with -Path, which finds the delimiter.";
        }
        else if (_options.Stack && Values.Length > 0 && Headers < 0)
        {
            hint = $"The names of the stacked columns are the factor '{HeaderNames()[0]}'.";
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
                string message = $"The column '{Names[column]}' is named twice, {twice}. Give each part a column of its own.";
                throw new RankSciException(Fault.InvalidParameter, message);
            }
        }

        Array.ForEach(Values, column => Claim(column, "Value"));
        Array.ForEach(Frequency, column => Claim(column, "Frequency"));
        int[] labels = [Group, .. By, .. Factors];
        bool shares = Array.Exists(Subject, column => Array.IndexOf(labels, column) < 0);
        Claim(Group, "Group");
        Array.ForEach(By, column => Claim(column, "By"));
        for (int k = 0; k < Factors.Length; k++)
        {
            Claim(Factors[k], _options.Factors[k].Role.ToString());
        }

        Array.ForEach(Subject, column => Claim(shares && Array.IndexOf(labels, column) >= 0 ? -1 : column, "Subject"));
    }

    private int Require(string name)
    {
        int column = ColumnFinder.Find(Names, name);
        if (column < 0)
        {
            _absent.Add(name);
        }

        return column;
    }

    /// <summary>Wildcards never take a column that has another part to play, or one without a header.</summary>
    private int[] FindValues(string[] patterns)
    {
        var values = new List<int>();
        var seen = new HashSet<int>();
        foreach (string pattern in patterns)
        {
            int exact = ColumnFinder.Find(Names, pattern);
            List<int> found = exact >= 0 ? [exact] : Matches(pattern);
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

            _caught.Remove(exact);
        }

        return values.ToArray();
    }

    private List<int> Matches(string pattern) =>
        [.. ColumnFinder.Match(Names, pattern).Except(Others).Where(column => Head.UnnamedAt(column) < 0)];

    /// <summary>What the names of the stacked columns are called together: Day for Day 0 and Day 7, and always Column.</summary>
    private string[] HeaderNames()
    {
        string prefix = LevelOrder.Prefix(Array.ConvertAll(Values, column => Names[column])).TrimEnd(' ', '_', '.', '-');
        return prefix.Length > 0 && ColumnFinder.Find(Names, prefix) < 0 ? [prefix, "Column"] : ["Column"];
    }

    private void NameHeaders()
    {
        string[] known = HeaderNames();
        if (_absent.Find(name => ColumnFinder.Find(known, name) >= 0) is not { } wanted)
        {
            return;
        }

        Headers = _names.Count;
        _names.Add(known[ColumnFinder.Find(known, wanted)]);
        _absent.RemoveAll(name => name == wanted);
        Group = _options.Group == wanted ? Headers : Group;
        for (int k = 0; k < By.Length; k++)
        {
            By[k] = _options.By[k] == wanted ? Headers : By[k];
        }

        for (int k = 0; k < Factors.Length; k++)
        {
            Factors[k] = _options.Factors[k].Column == wanted ? Headers : Factors[k];
        }
    }

    private void JudgeCaught()
    {
        var judge = new CaughtColumns(Head, Values, _options);
        foreach (int column in Values.Where(_caught.Contains))
        {
            if (_options.Wide || _options.Stack)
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
