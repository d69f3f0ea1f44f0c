using System.Globalization;

namespace RankSci.Output;

/// <summary>The source data that journals ask for: a row for each value as it was read, with its labels, and whether it was used.</summary>
internal sealed class SourceData
{
    private const string Endpoint = "Endpoint", Group = "Group", Block = "Block", Subject = "Subject";
    private const string Value = "Value", Event = "Event", Used = "Used";

    private static readonly string[] Fixed = [Endpoint, Group, Block, Subject, Value, Event, Used];

    /// <summary>One for each different set of values, since a value that stood twice would count twice when read back.</summary>
    private readonly Panel[] _panels;

    /// <summary>For each of those, the other analyses of its values.</summary>
    private readonly Dictionary<Panel, Panel[]> _others;

    private readonly Dictionary<string, int> _places = new(StringComparer.OrdinalIgnoreCase);

    public SourceData(IReadOnlyList<Panel> panels)
    {
        Lacking = [.. panels.Where(panel => ValuesOf(panel) is null)];
        Panel[][] sets = [.. panels.Except(Lacking).GroupBy(panel => panel.Title).SelectMany(ByValues)];
        _panels = Array.ConvertAll(sets, same => same[0]);
        _others = sets.ToDictionary(same => same[0], same => same[1..]);
        Count = _panels.Sum(panel => ValuesOf(panel)!.Groups.Sum(cell => (long)cell.Count + cell.Missing));
        IEnumerable<string> Each(Func<Panel, IEnumerable<string>> names) => sets.SelectMany(same => same).SelectMany(names).Select(Own);
        string[] columns =
        [
            Endpoint,
            .. Each(panel => panel.Provenance?.By.Select(by => by.Column) ?? []),
            Group,
            .. Each(panel => ValuesOf(panel)!.Design.Factors.Skip(1).Select(factor => factor.Name)),
            Block, Subject, Value, Event,
            .. Each(panel => ValuesOf(panel)!.Names(BesideRole.Covariate)),
            Used,
        ];
        Header = Array.FindAll(columns, name => _places.TryAdd(name, _places.Count));
    }

    /// <summary>The analyses whose rows were saved without their values.</summary>
    public Panel[] Lacking { get; }

    public string[] Header { get; }

    public long Count { get; }

    public IEnumerable<object?[]> Rows => _panels.SelectMany(RowsOfAll);

    /// <summary>A saved summary holds only what was analysed, which may be changes, areas or ranks.</summary>
    private static Dataset? ValuesOf(Panel panel) => panel.Data switch
    {
        { Measured: { } measured } => measured.Data,
        { Course: { Bounds: not null } or { Outline.Baseline: not null } or { Outline.Summary: not null } } => null,
        var plain => plain,
    };

    private static IEnumerable<Panel[]> ByValues(IEnumerable<Panel> namesakes) =>
        namesakes.Skip(1).Any() ? namesakes.GroupBy(panel => ValueDigest.Of(panel.Data!), (_, same) => same.ToArray()) : [[.. namesakes]];

    /// <summary>A column of the user's gives way to one that the sheet has itself.</summary>
    private static string Own(string name) =>
        Fixed.Contains(name, StringComparer.OrdinalIgnoreCase) ? $"{name} (input)" : name;

    /// <summary>A value as it can be read again.</summary>
    private static object Written(double value, Dataset data) => value switch
    {
        double.NegativeInfinity => Limit('<', data.CensoredBelow!.Value, Math.BitDecrement),
        double.PositiveInfinity => Limit('>', data.CensoredAbove!.Value, Math.BitIncrement),
        _ => data.Levels is { } levels ? levels[(int)value - 1] : value,
    };

    /// <summary>A limit that was given as "at most" is held as the next number beyond it.</summary>
    private static string Limit(char side, double limit, Func<double, double> inward)
    {
        string strict = limit.ToString("R", CultureInfo.InvariantCulture);
        string inclusive = inward(limit).ToString("R", CultureInfo.InvariantCulture);
        return inclusive.Length + 1 < strict.Length ? $"{side}={inclusive}" : $"{side}{strict}";
    }

    /// <summary>The exact tests within subjects use only those that are in every group. Null where all subjects count.</summary>
    private static Func<string, int, bool>? Completeness(Panel panel)
    {
        Dataset data = panel.Data!;
        if (panel.Description?.Procedure is not { TakesOnlyCompleteSubjects: true } || !data.Design.GroupsShareSubjects)
        {
            return null;
        }

        var complete = new Dictionary<string, HashSet<int>>();
        foreach (int[] cells in data.Design.CellsAtEach())
        {
            HashSet<int> inAll = [.. cells.Select(cell => data.Groups[cell].Subjects!.AsEnumerable()).Aggregate(Enumerable.Intersect)];
            Array.ForEach(cells, cell => complete[data.Labels[cell]] = inAll);
        }

        // A baseline, or a time under an area, has no cell of its own in the analysis.
        HashSet<int> anywhere = [.. complete.Values.SelectMany(subjects => subjects)];
        return (label, subject) => complete.GetValueOrDefault(label, anywhere).Contains(subject);
    }

    /// <summary>A block that has only one group says nothing about any comparison.</summary>
    private static HashSet<string> SharedBlocks(Dataset data) =>
        data.Blocking?.Labels is { } labels ? [.. BlockOutline.Mixed(data).Select(block => labels[(int)block])] : [];

    /// <summary>A value counts as used if any analysis of these values used it.</summary>
    private IEnumerable<object?[]> RowsOfAll(Panel panel)
    {
        (int endpoint, int used) = (_places[Endpoint], _places[Used]);
        string Identity(object?[] row) => string.Join('\0', row[(endpoint + 1)..(_places[Value] + 1)]);
        HashSet<string> usedElsewhere = [.. _others[panel].SelectMany(RowsOf).Where(row => row[used] is true).Select(Identity)];
        bool isOnlySet = _others[panel].Length > 0 && panel.Title.Length > 0 && _panels.Count(other => other.Title == panel.Title) == 1;
        foreach (object?[] row in RowsOf(panel))
        {
            row[endpoint] = isOnlySet ? panel.Title : panel.Name;
            row[used] = row[used] is true || (usedElsewhere.Count > 0 && usedElsewhere.Contains(Identity(row)));
            yield return row;
        }
    }

    private IEnumerable<object?[]> RowsOf(Panel panel)
    {
        Dataset data = ValuesOf(panel)!;
        Func<string, int, bool>? isComplete = Completeness(panel);
        bool IsUsed(int cell, int subject) =>
            panel.Data!.Measured?.Unused.Contains((cell, subject)) != true && isComplete?.Invoke(data.Labels[cell], subject) != false;
        (int subjects, int values, int used) = (_places[Subject], _places[Value], _places[Used]);
        int[] beside = [.. data.Beside.Select(column => _places[column.Role == BesideRole.Covariate ? Own(column.Name) : $"{column.Role}"])];
        HashSet<string> sharedBlocks = SharedBlocks(panel.Data!);
        for (int c = 0; c < data.Count; c++)
        {
            Sample cell = data.Groups[c];
            object?[] labels = Labels(panel, data.Design, c);
            for (int k = 0; k < cell.Count; k++)
            {
                object?[] row = [.. labels];
                row[subjects] = cell.Subjects is null ? null : data.SubjectName(cell.Subjects[k]);
                row[values] = Written(cell.Values[k], data);
                for (int b = 0; b < data.Beside.Count; b++)
                {
                    row[beside[b]] = data.Beside[b].Labels is { } blocks ? blocks[(int)cell.Beside[b][k]] : cell.Beside[b][k];
                }

                bool isAlone = row[_places[Block]] is string block && !sharedBlocks.Contains(block);
                row[used] = !isAlone && (cell.Subjects is null || IsUsed(c, cell.Subjects[k]));

                yield return row;
            }

            for (int k = 0; k < cell.Missing; k++)
            {
                object?[] row = [.. labels];
                row[subjects] = k < data.Absent?[c].Length ? data.SubjectName(data.Absent[c][k]) : null;
                row[used] = false;
                yield return row;
            }
        }
    }

    private object?[] Labels(Panel panel, Design design, int cell)
    {
        object?[] row = new object?[Header.Length];
        foreach ((string column, string label) in panel.Provenance?.By ?? [])
        {
            row[_places[Own(column)]] = label;
        }

        for (int f = 0; f < design.Factors.Count; f++)
        {
            row[_places[f == 0 ? Group : Own(design.Factors[f].Name)]] = design.Factors[f].Levels[design.Level(cell, f)];
        }

        return row;
    }
}
