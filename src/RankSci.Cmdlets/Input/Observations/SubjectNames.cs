namespace RankSci.Input;

/// <summary>What subjects are called in messages and in -LostByChance: by their labels or, for rows, by their identifiers.</summary>
/// <param name="labels">Those of -Subject.</param>
/// <param name="position">What the number of a subject without labels counts: "row " or nothing.</param>
/// <param name="column">With -Paired, the column of identifiers; -1 if there is none.</param>
internal sealed class SubjectNames(Combinations labels, string position, int column = -1)
{
    /// <summary>Later rows go by their numbers.</summary>
    private const int MostIdentifiers = 10_000;

    private readonly Dictionary<int, string> _identifiers = [];
    private int _lastRow;

    public Combinations Labels => labels;

    public static SubjectNames For(Combinations labels, ColumnPlan plan, DataOptions options)
    {
        bool Identifies(int column) => ColumnNames.IsIdentifier(plan.Names[column]) && plan.Head.MayRead(column) && !plan.Uses(column);
        IEnumerable<int> columns = Enumerable.Range(0, options.Paired ? plan.Head.Names.Count : 0).Where(Identifies);
        return new(labels, "row ", columns.OrderBy(column => !ColumnNames.IsSubject(plan.Names[column])).FirstOrDefault(-1));
    }

    /// <summary>Notes a subject that is a row, or a position in -Sample.</summary>
    public void Note(int number, IRow? row = null)
    {
        if (number != _lastRow && column >= 0 && _identifiers.Count < MostIdentifiers && row!.Label(column) is { IsEmpty: false } name)
        {
            _identifiers[number] = Input.Labels.Clean(name.Text);
        }

        _lastRow = Math.Max(_lastRow, number);
    }

    public string Of(int subject) =>
        labels.Columns.Length > 0 ? labels.Name(subject) : _identifiers.GetValueOrDefault(subject) ?? Invariant($"{position}{subject}");

    /// <summary>The full names of the subjects in -LostByChance. One of a subject's labels will do, where no other has it.</summary>
    /// <param name="notices">Where there are several files, a subject may be in another, and this gets the warning. Else null.</param>
    /// <exception cref="RankSciException">A name is that of no subject, or of several.</exception>
    public string[] Resolve(IReadOnlyList<string> wanted, bool caseSensitive, List<Notice>? notices)
    {
        if (wanted.Count == 0)
        {
            return [];
        }

        IEnumerable<int> ids = labels.Columns.Length > 0
            ? Enumerable.Range(0, labels.Count).Where(id => labels.Meaning(id) == id)
            : _identifiers.Count is > 0 and < MostIdentifiers ? _identifiers.Keys : Enumerable.Range(1, _lastRow);
        string[] all = [.. ids.Select(Of)];
        StringComparer comparer = Input.Labels.Comparer(caseSensitive);
        var names = new List<string>();
        foreach (string name in wanted.Select(name => Input.Labels.Clean(name)))
        {
            string[] parts = name.Split(',', StringSplitOptions.TrimEntries);
            string[] found = Array.FindAll(all, own => Parts(own).SequenceEqual(parts, comparer));
            found = found.Length > 0 ? found : Array.FindAll(all, own => comparer.Equals(own, position + name) || HasLabel(own, name));
            if (found.Length == 0 && notices is not null)
            {
                notices.Add(new("unknown subject", $"-LostByChance names '{name}', which is no subject in this file.")
                {
                    Paper = $"'{name}' was named as lost by chance, but is no subject in this file.",
                });
                continue;
            }

            names.Add(found is [string only] ? only : throw NotOne(name, found, all));
        }

        return [.. names];

        static string[] Parts(string name) => name.Split(',', StringSplitOptions.TrimEntries);
        bool HasLabel(string own, string name) => labels.Columns.Length > 1 && Parts(own).Contains(name, comparer);
    }

    private static RankSciException NotOne(string name, string[] found, string[] all) => new(
        Fault.InvalidParameter,
        found.Length == 0
            ? $"-LostByChance names '{name}', which is no subject. The subjects are {Prose.Quoted(all, 30)}."
            : $"-LostByChance names '{name}', which could be {Prose.Quoted(found)}. Give one of these, in quotes.");
}
