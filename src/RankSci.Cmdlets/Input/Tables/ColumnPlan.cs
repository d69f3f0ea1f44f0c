using System.Text;
using System.Text.RegularExpressions;

namespace RankSci.Input;

/// <summary>The positions of the columns that the options name.</summary>
internal sealed class ColumnPlan
{
    private readonly List<string> _absent = [];

    public ColumnPlan(IReadOnlyList<string> names, DataOptions options)
    {
        Names = names;
        Group = options.Wide ? -1 : Require(options.Group);
        By = Array.ConvertAll(options.By, Require);
        Frequency = Array.ConvertAll(options.Frequency, Require);
        HasLabels = _absent.Count == 0;
        var values = new List<int>();
        foreach (string pattern in options.Crossed ? [] : options.Value ?? [options.Wide ? "*" : "Value"])
        {
            int exact = Find(pattern);
            int[] found = exact >= 0 ? [exact] : Match(pattern);
            if (found.Length == 0)
            {
                AbsentValues.Add(pattern);
            }

            foreach (int column in found)
            {
                if (!values.Contains(column))
                {
                    values.Add(column);
                }
            }
        }

        Values = values.ToArray();
        IsUsable = HasLabels && (Values.Length > 0 || options.Crossed);
    }

    public IReadOnlyList<string> Names { get; }

    public int Group { get; }

    public int[] By { get; }

    public int[] Frequency { get; }

    public int[] Values { get; }

    /// <summary>The names in -Value that match no column. The others are still analysed.</summary>
    public List<string> AbsentValues { get; } = [];

    public bool HasLabels { get; }

    public bool IsUsable { get; }

    /// <summary>The name of a column whose header is blank.</summary>
    public static string Unnamed(int column) => Invariant($"Column{column + 1}");

    public RankSciException NotFound(string? only = null)
    {
        string[] absent = only is null ? [.. _absent, .. AbsentValues] : [only];
        string hint = Names.Count == 1 && Names[0].AsSpan().ContainsAny(";\t,")
            ? "They look like one unsplit line: read the file with -Path, which finds the delimiter."
            : "Name the measurements with -Value and the labels with -Group; for one column per group, add -Wide.";
        string present = Names.Count == 0 ? "The input has no columns" : $"The columns are {Prose.Quoted([.. Names.Select(name => Labels.Excerpt(name))], 40)}";
        return new RankSciException(Fault.ColumnNotFound, $"There is no column {string.Join(" or ", absent.Select(name => $"'{name}'"))}. {present}. {hint}");
    }

    /// <summary>A column compared by its own values would give a sure result that means nothing.</summary>
    public void RefuseTwoParts()
    {
        var seen = new HashSet<int>(Values);
        foreach (int column in (int[])[Group, .. By, .. Frequency])
        {
            if (!seen.Add(column))
            {
                throw new RankSciException(Fault.InvalidParameter, $"The column '{Names[column]}' is named twice among -Value, -Group, -By and -Frequency. Give each part a column of its own.");
            }
        }
    }

    private static string Loose(string name) => string.Join(' ', Labels.Normalize(name, NormalizationForm.FormKC).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private int Require(string name)
    {
        int column = Find(name);
        if (column < 0)
        {
            _absent.Add(name);
        }

        return column;
    }

    /// <summary>The same spelling wins, then any case, then any spacing: a header may be wrapped over two lines.</summary>
    private int Find(string name)
    {
        string wanted = Labels.Clean(name);
        for (int pass = 0; pass < 3; pass++)
        {
            for (int column = 0; column < Names.Count; column++)
            {
                if (pass < 2 ? Labels.Comparer(pass == 0).Equals(Names[column], wanted) : Loose(Names[column]).Equals(Loose(wanted), StringComparison.OrdinalIgnoreCase))
                {
                    return column;
                }
            }
        }

        return -1;
    }

    /// <summary>PowerShell's wildcards. They never take a column that has another part to play, or one without a header.</summary>
    private int[] Match(string pattern)
    {
        if (!pattern.AsSpan().ContainsAny("*?["))
        {
            return [];
        }

        string expression = Regex.Replace(Labels.Clean(pattern), @"`(.)|\[([^\]]+)\]|.", part =>
            part.Groups[1].Success ? Regex.Escape(part.Groups[1].Value)
            : part.Groups[2].Success ? $"[{Regex.Escape(part.Groups[2].Value)}]"
            : part.Value switch { "*" => ".*", "?" => ".", _ => Regex.Escape(part.Value) });
        try
        {
            var regex = new Regex($"^{expression}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline);
            return [.. Enumerable.Range(0, Names.Count).Where(c => c != Group && !By.Contains(c) && !Frequency.Contains(c) && Names[c] != Unnamed(c) && regex.IsMatch(Names[c]))];
        }
        catch (RegexParseException)
        {
            return [];
        }
    }
}
