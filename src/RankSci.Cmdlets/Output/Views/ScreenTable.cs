using System.Management.Automation;
using System.Management.Automation.Host;
using System.Runtime.CompilerServices;
using System.Text;

namespace RankSci.Output;

/// <summary>
/// The default table of one analysis. PowerShell's own tables have the same columns for all rows of a type, and either fixed
/// widths or those of the first analysis. This one has the columns that apply, as wide as the labels need and the window allows.
/// </summary>
internal sealed class ScreenTable
{
    private const string AdviceMark = "+", DiscordMark = "!";

    /// <summary>A test of more groups than this gives only their total.</summary>
    private const int MostCounted = 12;

    private static readonly ConditionalWeakTable<object, ScreenTable> Known = [];

    private readonly ShownAnalysis _shown;
    private readonly List<ScreenColumn> _columns;
    private readonly Dictionary<string, string> _marks = [];
    private readonly Heading _heading;
    private readonly List<string> _top;
    private readonly int _window;

    /// <summary>The notes of the rows that were printed since the heading, each with whether it was printed too.</summary>
    private readonly Dictionary<string, bool> _notes = [];

    private int _printed;
    private bool _opened, _isRearranged;

    private ScreenTable(PSObject item, int window)
    {
        _window = window;
        _shown = new ShownAnalysis(item);
        _heading = Heading.Of(_shown, TextWidth);
        _top = [.. _heading.Lines, .. SurvivalText.Lines(_shown.Fresh)];
        string[] advice = [.. AllAdvice().OfType<string>().Distinct()];
        for (int k = 0; k < advice.Length; k++)
        {
            _marks[advice[k]] = advice.Length == 1 ? AdviceMark : Invariant($"{AdviceMark}{k + 1}");
        }

        bool hasNotes = !_shown.IsSaved && _shown.Rows.Any(row => NotesOf(row).Any());
        _columns = ScreenColumns.Of(_shown, hasNotes ? row => string.Concat(NotesOf(row).Select(note => note.Mark)) : null, window);
        Key = _shown.IsSaved
            ? string.Join('\n', [.. _top, .. _heading.Rest, Line(column => column.Name)])
            : Invariant($"{RuntimeHelpers.GetHashCode(ShownAnalysis.Owner(item))}");
    }

    /// <summary>Equal for rows that stand in one table.</summary>
    public string Key { get; }

    private int TextWidth => Math.Min(_window, View.HeadingWidth);

    /// <summary>The characters that fit on a line of the host's window; 79 if there is none.</summary>
    public static int WindowOf(PSHost host)
    {
        try
        {
            return host.UI?.RawUI?.WindowSize.Width is int width and > 40 ? width - 1 : View.HeadingWidth;
        }
        catch (Exception error) when (error is HostException or NotImplementedException or NotSupportedException)
        {
            return View.HeadingWidth;
        }
    }

    public static ScreenTable For(PSObject item, PSHost host) => For(item, WindowOf(host));

    public static ScreenTable For(PSObject item, int window)
    {
        object family = ShownAnalysis.Owner(item);
        if (!Known.TryGetValue(family, out ScreenTable? table) || table._window != window)
        {
            table = new ScreenTable(item, window);
            Known.AddOrUpdate(family, table);
        }

        return table;
    }

    /// <summary>PowerShell puts an empty line under a heading, so the column names come with the next row.</summary>
    public string Open()
    {
        Restart();
        _opened = true;
        return string.Join(Environment.NewLine, _top);
    }

    /// <summary>A label that is too long runs over lines of its own, and the figures stand beside its last.</summary>
    public string Row(PSObject item)
    {
        ScreenColumn first = _columns[0];
        List<string> lines = LabelLines(first.Cell(item), first.Width);
        if (lines.Count == 0 || lines[^1].Length > first.Width)
        {
            lines.Add("");
        }

        lines[^1] = Line(column => ReferenceEquals(column, first) ? lines[^1] : column.Cell(item));
        if (_opened)
        {
            _opened = false;
            string? style = HeaderStyle();
            string reset = string.IsNullOrEmpty(style) ? "" : "\e[0m";
            lines.Insert(0, style + Line(column => column.Name) + reset);
            lines.Insert(1, style + Line(column => new string('-', column.Name.Length)) + reset);
        }

        return string.Join(Environment.NewLine, [.. lines, .. Below(item)]);
    }

    /// <summary>$PSStyle.Formatting.TableHeader, a type that PowerShellStandard.Library lacks.</summary>
    private static string? HeaderStyle()
    {
        object? style = typeof(PSObject).Assembly.GetType("System.Management.Automation.PSStyle")?.GetProperty("Instance")?.GetValue(null);
        object? formatting = style?.GetType().GetProperty("Formatting")?.GetValue(style);
        return formatting?.GetType().GetProperty("TableHeader")?.GetValue(formatting) as string;
    }

    /// <summary>
    /// PowerShell does not say when a table ends, so the notes come with the analysis's last row. Where rows were filtered, sorted or
    /// saved, that may never come, and a note stands under the first row that needs it.
    /// </summary>
    private List<string> Below(PSObject item)
    {
        _isRearranged |= !ReferenceEquals(item.BaseObject, _shown.Rows[_printed++].BaseObject);
        foreach ((string mark, string text) in NotesOf(item))
        {
            _notes.TryAdd($"{mark} {text}", false);
        }

        bool isLast = _printed == _shown.Rows.Length;
        string[] due = isLast || _isRearranged ? [.. _notes.Where(note => !note.Value).Select(note => note.Key)] : [];
        Array.ForEach(due, note => _notes[note] = true);
        List<string> lines = [.. due.SelectMany(note => Formats.Wrap(note, TextWidth))];
        if (!isLast)
        {
            return lines;
        }

        Restart();
        lines.AddRange(_shown.IsSaved ? [] : Packed(Footer().OfType<string>()));
        return lines.Count == 0 || _shown.IsSaved ? lines : ["", .. lines];
    }

    private void Restart()
    {
        (_printed, _isRearranged) = (0, false);
        _notes.Clear();
    }

    /// <summary>Sentences share a line where they fit on it whole.</summary>
    private List<string> Packed(IEnumerable<string> sentences)
    {
        var lines = new List<string>();
        foreach (string sentence in sentences)
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + sentence.Length <= TextWidth)
            {
                lines[^1] += $" {Formats.Printable(sentence)}";
            }
            else
            {
                lines.AddRange(Formats.Wrap(sentence, TextWidth));
            }
        }

        return lines;
    }

    private IEnumerable<(string Mark, string Text)> NotesOf(PSObject item)
    {
        IEnumerable<(string, string)> advice = AdviceOf(item).Select(text => (_marks[text], text));
        return _shown.Differences?.Discord(ResultRow.Of(item)) is { } cause
            ? advice.Append((DiscordMark, $"Interval and test differ: {cause}. Report the p-value."))
            : advice;
    }

    /// <summary>What is true of the whole table.</summary>
    private IEnumerable<string?> Footer()
    {
        Analysis? analysis = _shown.Fresh;
        return
        [
            .. _heading.Rest,
            analysis is { Test: not null, Data: { Count: <= MostCounted, Design.Factors.Count: 1 } data } && data.Outcome != OutcomeKind.TimeToEvent
                ? $"n: {string.Join(", ", data.Design.Counts.Zip(data.Labels, (count, group) => Invariant($"{count} in '{group}'")))}."
                : null,
            _shown.Differences?.Overall is double p ? $"All groups: {Formats.PStatement(p, analysis!.ConfidenceLevel)}." : null,
            .. _shown.Differences?.Meanings ?? [],
            _shown.Differences is null && analysis?.Comparisons is [SurvivalComparison, _, ..] ? "The intervals are not adjusted." : null,
            analysis?.Description.Design.Survival is null ? null : SurvivalText.Direction(analysis.Alternative),
        ];
    }

    private IEnumerable<string?> AllAdvice() => _shown.Item.BaseObject is GroupLetter letter
        ? letter.Panel.Rows.Select(row => row.Advice)
        : _shown.Rows.Select(row => new SavedRow(row).Advice());

    /// <summary>A group's letters carry the advice of all its comparisons, and so may have several pieces.</summary>
    private IEnumerable<string> AdviceOf(PSObject item) => _marks.Count > 0 && new SavedRow(item).Advice() is { } own
        ? _marks.Keys.Where(text => own.Contains(text, StringComparison.Ordinal))
        : [];

    /// <summary>
    /// Breaks between the two sides of a comparison or an interaction if that is enough, else between words.
    /// Only the window's edge cuts a word.
    /// </summary>
    private List<string> LabelLines(string label, int width)
    {
        int times = label.IndexOf(") x (", StringComparison.Ordinal);
        int minus = times > 0 ? times + 1 : label.IndexOf(" - ", StringComparison.Ordinal);
        if (label.Length <= width)
        {
            return [label];
        }

        return minus > 0 && label.Length - minus <= width && minus <= _window
            ? [label[..minus], label[minus..]]
            : Formats.Wrap(label, _window);
    }

    private string Line(Func<ScreenColumn, string> text)
    {
        var line = new StringBuilder();
        foreach (ScreenColumn column in _columns)
        {
            line.Append(column.IsText ? text(column).PadRight(column.Width) : text(column).PadLeft(column.Width)).Append(' ');
        }

        return line.ToString().TrimEnd();
    }
}
