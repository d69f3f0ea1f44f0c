namespace RankSci.Input;

/// <summary>Where the values may be times and no -Event was given, looks for a column that says which of them are censored.</summary>
internal sealed class EventWatch
{
    private const int MostCodes = 5, FirstColumns = 12;

    private readonly List<Candidate> _candidates;
    private readonly DataOptions _options;
    private readonly int _time;
    private readonly string _timeName;

    private EventWatch(List<Candidate> candidates, DataOptions options, int time, string timeName) =>
        (_candidates, _options, _time, _timeName) = (candidates, options, time, timeName);

    /// <summary>Null unless the table has a row for each animal, and a column that is left over.</summary>
    public static EventWatch? For(ColumnPlan plan, DataOptions options)
    {
        if (options.HasEvents || options.Wide || options.Stack || options.ValueOrder is not null || plan.Values.Length == 0)
        {
            return null;
        }

        int timed = Array.FindIndex(plan.Values, column => options.HasDates || EventNames.MayHoldTimes(plan.Names[column]));
        bool MayTell(string name, int column) => timed < 0
            ? plan.Values.Length == 1 && EventNames.MeansCensored(name)
            : column < FirstColumns || EventNames.MayHoldCodes(name);
        List<Candidate> candidates =
        [
            .. Enumerable.Range(0, plan.Head.Names.Count)
                .Where(column => MayTell(plan.Names[column], column) && !plan.Uses(column) && plan.Head.MayRead(column))
                .Select(column => new Candidate(column, plan.Names[column])),
        ];
        int time = plan.Values[Math.Max(0, timed)];
        return candidates.Count == 0 ? null : new EventWatch(candidates, options, time, plan.Names[time]);
    }

    public void Note(IRow row)
    {
        for (int k = _candidates.Count - 1; k >= 0; k--)
        {
            if (!_candidates[k].Note(row, _time))
            {
                _candidates.RemoveAt(k);
            }
        }
    }

    /// <summary>The warning for one response, once all rows are read.</summary>
    public Notice? Finish(string? response)
    {
        if (response != _timeName && !EventNames.MayHoldTimes(response ?? ""))
        {
            return null;
        }

        IEnumerable<Candidate> varied = _candidates.Where(own => own.Codes.Count > 1).OrderByDescending(own => own.IsNamed);
        return varied.Select(own => Parameters(own) is { } parameters ? Warning(own.Name, response!, parameters) : null)
            .FirstOrDefault(notice => notice is not null);
    }

    /// <summary>What reads the column as event codes; null if it holds none.</summary>
    private static string? Parameters(Candidate column)
    {
        string named = $"-Event {Typing.Of(column.Name)}";
        string[] codes = [.. column.Codes.Keys];
        if (Array.TrueForAll(codes, EventCodes.IsUsual))
        {
            string? ofSurvivors = column.CodeOfLongest();
            bool isReversed = column.IsNamed ? EventNames.MeansNoEvent(column.Name) : EventCodes.IsUsualEvent(ofSurvivors ?? "");
            string[] zeros = Array.FindAll(codes, code => !EventCodes.IsUsualEvent(code));
            return zeros.Length == 0 || !(column.IsNamed || ofSurvivors is not null) ? null
                : isReversed ? $"{named} -EventValue {Typing.List(zeros)}"
                : named;
        }

        string[] events = Array.FindAll(codes, EventNames.MeansEvent);
        return events.Length > 0 && events.Length < codes.Length ? $"{named} -EventValue {Typing.List(events)}"
            : Array.Exists(codes, EventNames.MeansNoEvent) || (column.IsNamed && codes.Length <= 3 && codes.All(code => code.Length == 1))
                ? $"{named}, with the code of the event in -EventValue"
            : null;
    }

    private Notice Warning(string column, string response, string parameters) => new(
        "unused events",
        $"The column '{column}' seems to say which animals had the event, but was not used. If '{response}' is a time to death or " +
        "another event, survivors were counted as deaths, and the result is unsound.",
        $"{(_options.TakesEvents ? "add" : "use Compare-RankGroup with")} {parameters}.")
    {
        DoubtsLevel = true,
    };

    /// <summary>The rows of one code: their number, their longest time, and how many have that time.</summary>
    private record struct Rows(int Count, double Longest, int AtLongest);

    private sealed class Candidate(int column, string name)
    {
        public string Name => name;

        public bool IsNamed { get; } = EventNames.MayHoldCodes(name);

        public Dictionary<string, Rows> Codes { get; } = new(StringComparer.OrdinalIgnoreCase);

        /// <summary>False once the column turns out to hold something else.</summary>
        public bool Note(IRow row, int time)
        {
            Field code = row[column];
            if (MissingValues.Default.Contains(code))
            {
                return true;
            }

            Field field = row[time];
            double value = field.Number ?? (NumberText.TryRead(field.Text, out Reading reading) ? reading.Value : 0);
            string text = code.ToString();
            bool isKnown = Codes.TryGetValue(text, out Rows rows);
            Codes[text] = value > rows.Longest
                ? new(rows.Count + 1, value, 1)
                : new(rows.Count + 1, rows.Longest, rows.AtLongest + (value == rows.Longest ? 1 : 0));
            return isKnown || (Codes.Count <= MostCodes && (IsNamed || MayBeCode(text)));
        }

        /// <summary>Survivors share the last day of the study. Null if no code's rows do.</summary>
        public string? CodeOfLongest()
        {
            const int FewestSurvivors = 3;
            (string code, Rows rows) = Codes.MaxBy(own => (own.Value.Longest, own.Value.AtLongest));
            bool othersEndBefore = Codes.Values.Count(own => own.Longest == rows.Longest) == 1;
            return othersEndBefore && rows.AtLongest >= FewestSurvivors && 2 * rows.AtLongest > rows.Count ? code : null;
        }

        private static bool MayBeCode(string text) => EventCodes.IsUsual(text) || EventNames.MayHoldCodes(text);
    }
}
