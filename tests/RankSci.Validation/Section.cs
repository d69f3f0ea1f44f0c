using System.Text;

namespace RankSci.Validation;

/// <summary>One study as it is written: its Markdown, its limits, and the count of its published cells.</summary>
internal sealed class Section
{
    private readonly StringBuilder _text = new();
    private readonly List<Target> _targets = [];
    private readonly OrderedDictionary<string, double> _figures = [];
    private readonly List<string> _faults = [];
    private double[] _explained = [];
    private int _compared, _missed;

    /// <summary>Whether rows are printed too, since a study takes minutes.</summary>
    public bool Echoes { get; init; } = true;

    public static string Percent(double? share, int decimals = 1) => (100 * share)?.ToString($"F{decimals}", null) ?? "";

    /// <summary>States a limit, against which the section then judges its designs. Its known misses are in known-misses.tsv.</summary>
    public Target AtMost(string what, double limit) => Stated(new(what, limit, IsUpper: true));

    public Target AtLeast(string what, double limit) => Stated(new(what, limit, IsUpper: false));

    /// <summary>Names the published figures whose bold cells the text explains. Any other bold cell is a new miss.</summary>
    public void Explains(params double[] published) => _explained = published;

    /// <summary>Records a share that no limit judges, and returns it in percent.</summary>
    public string Figure(string name, double? share)
    {
        _figures.Add(name, share!.Value);
        return Percent(share);
    }

    public void EndEarly(string cause)
    {
        Text($"**This section ended early:** {cause}");
        _faults.Add($"It ended early: {cause}");
    }

    public SectionResult Result(string name, int processorSeconds)
    {
        if (_compared > 0)
        {
            string known = _explained.Length == 0 ? "" : $", but for those of the published {string.Join(", ", _explained)}";
            Text($"The limit of this section is that no cell is bold{known}.");
        }

        string[] lines = ToString().ReplaceLineEndings("\n").TrimEnd().Split('\n');
        return new(name, lines, [.. _targets], _figures, _compared, _missed, [.. _faults], processorSeconds);
    }

    public void Text(string paragraphs) => _text.Append(_text.Length > 0 ? "\n" : "").Append(paragraphs).Append('\n');

    public void Table(params string[] header) => Text($"{Line(header)}\n|{string.Concat(header.Select(_ => "---|"))}");

    public void Row(params IEnumerable<string> cells)
    {
        string line = Line(cells);
        _text.Append(line).Append('\n');
        if (Echoes)
        {
            Console.WriteLine(line);
        }
    }

    /// <summary>A published percentage beside a measured share.</summary>
    public string Share(double published, int publishedRuns, double? measured, int decimals = 1)
    {
        double pooled = (published / 100 * publishedRuns + measured!.Value * Runs) / (publishedRuns + Runs);
        return Value(published, 100 * measured.Value, 100 * Math.Sqrt(pooled * (1 - pooled) * (1.0 / publishedRuns + 1.0 / Runs)), decimals);
    }

    /// <param name="error">The standard error of the difference.</param>
    public string Value(double published, double measured, double error, int decimals)
    {
        bool missed = Math.Abs(published - measured) > 3 * error + 0.5 * Math.Pow(10, -decimals);
        (_compared, _missed) = (_compared + 1, _missed + (missed ? 1 : 0));
        string both = $"{published.ToString($"F{decimals}", null)} / {measured.ToString($"F{decimals}", null)}";
        if (missed && !_explained.Contains(published))
        {
            _faults.Add($"A published figure and the measured one differ: {both}.");
        }

        return missed ? $"**{both}**" : both;
    }

    public override string ToString() => _text.ToString();

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private Target Stated(Target target)
    {
        _targets.Add(target);
        return target;
    }
}
