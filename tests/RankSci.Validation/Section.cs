using System.Text;

namespace RankSci.Validation;

/// <summary>One part of the page, as Markdown, and the count of its published cells.</summary>
internal sealed class Section
{
    private readonly StringBuilder _text = new();

    public int Compared { get; private set; }

    public int Missed { get; private set; }

    public static string Percent(double? share, int decimals = 1) => (100 * share)?.ToString($"F{decimals}", null) ?? "";

    public void Text(string paragraphs) => _text.Append(_text.Length > 0 ? "\n" : "").Append(paragraphs).Append('\n');

    public void Table(params string[] header) => Text($"{Line(header)}\n|{string.Concat(header.Select(_ => "---|"))}");

    /// <summary>Also prints the row, since a section takes minutes.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        string line = Line(cells);
        Console.WriteLine(line);
        _text.Append(line).Append('\n');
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
        (Compared, Missed) = (Compared + 1, Missed + (missed ? 1 : 0));
        string both = $"{published.ToString($"F{decimals}", null)} / {measured.ToString($"F{decimals}", null)}";
        return missed ? $"**{both}**" : both;
    }

    public override string ToString() => _text.ToString();

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
}
