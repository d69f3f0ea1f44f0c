namespace RankSci.Input;

/// <summary>Where no subjects were named, looks in the first rows for a column that names them and repeats.</summary>
internal sealed class SubjectWatch
{
    private const int MostValues = 10_000, MostColumns = 3;

    private readonly List<Candidate> _candidates;
    private readonly bool _overTime, _inRows;
    private int _values;

    private SubjectWatch(List<Candidate> candidates, bool overTime, bool inRows) =>
        (_candidates, _overTime, _inRows) = (candidates, overTime, inRows);

    public bool IsFull => _values >= MostValues;

    /// <summary>Null if no column that is left over has the name of a subject.</summary>
    public static SubjectWatch? For(ColumnPlan plan, DataOptions options)
    {
        var candidates = new List<Candidate>();
        for (int column = 0; column < plan.Head.Names.Count && candidates.Count < MostColumns; column++)
        {
            if (plan.Head.MayRead(column) && ColumnNames.IsSubject(plan.Names[column]) && !plan.Uses(column))
            {
                candidates.Add(new Candidate(column, plan.Names[column]));
            }
        }

        if (candidates.Count == 0)
        {
            return null;
        }

        int[] factors = options.Wide ? [.. plan.Factors, .. plan.Values] : [.. plan.Factors, plan.Group];
        return new SubjectWatch(candidates, factors.Any(column => ColumnNames.IsTime(plan.Names[column])), options.Wide);
    }

    public void Note(IRow row, int stratum, CellRows cell)
    {
        _values++;
        foreach (Candidate candidate in _candidates)
        {
            Field label = row.Label(candidate.Column);
            if (!MissingValues.Default.Contains(label) && candidate.Labels.Id(label.Text) is >= 0 and int subject)
            {
                candidate.Values++;
                candidate.InCells.Add((cell, subject));
                candidate.InStrata.Add((stratum, subject));
            }
        }
    }

    public Notice? Finish() => _candidates.Select(Judge).FirstOrDefault(notice => notice is not null);

    /// <summary>Whether each cell may count its own animals from 1, with or without letters before the number.</summary>
    private static bool IsNumberedAnew(Candidate candidate)
    {
        int largest = candidate.InCells.GroupBy(seen => seen.Cell).Max(cell => cell.Count());
        List<string> labels = candidate.Labels.Names;
        int prefix = LevelOrder.Prefix(labels).Length;
        return labels.TrueForAll(label => int.TryParse(label.AsSpan(prefix), out int number) && number <= largest + 2);
    }

    private Notice? Judge(Candidate candidate)
    {
        // A column with a label or two in each cell holds a strain or a species, and one with fractions a measurement.
        List<string> labels = candidate.Labels.Names;
        int cells = candidate.InCells.DistinctBy(seen => seen.Cell).Count();
        bool named = labels.Count >= 4 || (labels.Count >= 2 && labels.TrueForAll(label => label.Any(char.IsDigit)));
        bool measured = labels.Exists(label => NumberText.TryRead(label, out Reading number) && !double.IsInteger(number.Value));
        if (!named || measured || candidate.InCells.Count < 2 * cells)
        {
            return null;
        }

        // One label typed twice is a slip, and no design.
        bool Repeats(int distinct) => candidate.Values - distinct >= Math.Max(2, candidate.Values / 10);
        string subject = $"-Subject {(candidate.Name.All(char.IsLetter) ? candidate.Name : $"'{candidate.Name}'")}";
        if (Repeats(candidate.InCells.Count))
        {
            return Warning($"Labels in column '{candidate.Name}' repeat within a group", subject);
        }

        if (!Repeats(candidate.InStrata.Count) || (!_overTime && !ColumnNames.IsIndividual(candidate.Name) && IsNumberedAnew(candidate)))
        {
            return null;
        }

        return _inRows
            ? Warning($"The values of a row share a label in column '{candidate.Name}'", "-Paired")
            : Warning($"Labels in column '{candidate.Name}' recur from group to group", subject);

        static Notice Warning(string pattern, string remedy) => new(
            "subjects",
            $"{pattern}, but all values were taken as independent. If one label means one subject, the p-values are wrong: add {remedy}.");
    }

    private sealed class Candidate(int column, string name)
    {
        public int Column { get; } = column;

        public string Name { get; } = name;

        public LabelColumn Labels { get; } = new(caseSensitive: false);

        public int Values { get; set; }

        public HashSet<(CellRows Cell, int Subject)> InCells { get; } = [];

        public HashSet<(int Stratum, int Subject)> InStrata { get; } = [];
    }
}
