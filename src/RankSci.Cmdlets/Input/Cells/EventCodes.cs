namespace RankSci.Input;

/// <summary>Reads the cells that say whether a time ended in the event or was censored.</summary>
/// <param name="named">The event's codes, as -EventValue names them. Every other code then stands for a censored time.</param>
/// <param name="column">The name of the codes' column; null where each group has one.</param>
internal sealed class EventCodes(string[] named, string? column, MissingValues missing)
{
    private const int MostCodesNamed = 8;

    private static readonly Markers UsualEvents = new(["1", "true", "yes"]), UsualCensored = new(["0", "false", "no"]);

    private readonly Markers _events = named.Length > 0 ? new(named) : UsualEvents;

    /// <summary>The first codes that were taken as censored for not being the event's.</summary>
    private readonly List<string> _others = [];

    private bool _sawEvent;

    /// <summary>Whether the text is one of the codes that need no -EventValue.</summary>
    public static bool IsUsual(string text) => UsualEvents.Match(text) || UsualCensored.Match(text);

    public static bool IsUsualEvent(string text) => UsualEvents.Match(text);

    /// <summary>Returns what is wrong with the cell, if anything.</summary>
    /// <param name="code">One for an event, zero for a censored time, and null for a missing code.</param>
    public string? Read(in Field field, out Reading? code)
    {
        Reading? number = field.Number is double stored ? new(stored) : NumberText.TryRead(field.Text, out Reading read) ? read : null;
        code = null;
        if (_events.Match(field, number))
        {
            (code, _sawEvent) = (new(1), true);
            return null;
        }

        if (missing.Contains(field) || missing.Added.Match(field, number) || MissingValues.IsExcluded(field))
        {
            return null;
        }

        if (field.Text is Field.Uncalculated)
        {
            return Field.NeverCalculated;
        }

        if (named.Length == 0 && !UsualCensored.Match(field, number))
        {
            return "is no known code. An event is 1, true or yes, and a censored time 0, false or no. " +
                "For other codes, name the one that means the event with -EventValue: all others then count as censored.";
        }

        code = new(0);
        if (_others.Count <= MostCodesNamed)
        {
            string text = number?.Value.ToString(System.Globalization.CultureInfo.InvariantCulture) ?? Labels.Excerpt(field.Text);
            _others.AddRange(_others.Contains(text, StringComparer.OrdinalIgnoreCase) ? [] : [text]);
        }

        return null;
    }

    /// <summary>Once all cells are read: a warning if the codes may mean the opposite, or one of them may be a slip.</summary>
    /// <exception cref="RankSciException">-EventValue names no code of the data.</exception>
    public Notice? Finish()
    {
        if (named.Length == 0)
        {
            return column is not null && EventNames.MeansNoEvent(column) ? Reversed() : null;
        }

        string others = string.Join(", ", _others.Take(MostCodesNamed).Select(code => $"'{code}'"));
        others += _others.Count > MostCodesNamed ? " and more" : "";
        if (!_sawEvent && _others.Count > 0)
        {
            throw new RankSciException(
                Fault.InvalidParameter,
                $"No row has the code {Prose.Quoted(named)} that -EventValue names. The codes are {others}.");
        }

        return _others.Count < 2 ? null : new(
            "censored codes",
            $"The codes {others} were all taken as censored: the event had not occurred when the animal was last seen.",
            "If one of them means the event, add it to -EventValue.");
    }

    private Notice Reversed()
    {
        string remedy = _others.Count == 0 ? "then no animal had the event" : $"add -EventValue {Typing.List(_others)}";
        return new(
            "reversed codes",
            $"In column '{column}', 1, true and yes were taken as the event, such as death, though the name suggests the opposite. " +
            "If they mark the animals without the event, the result is unsound.",
            $"{remedy}. " +
            "If they do mark the event, name their code in -EventValue, and this warning ends.")
        {
            DoubtsLevel = true,
        };
    }
}
