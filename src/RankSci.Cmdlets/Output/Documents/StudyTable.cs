namespace RankSci.Output;

/// <summary>
/// The table of a study report: an endpoint in each row, a group in each column, and marks for significance. There is one for each
/// file, phase, sex and set of groups.
/// </summary>
internal sealed class StudyTable(ReportContent content)
{
    private const int MostGroups = 6, MostFindings = 12;

    private readonly Names _names = content.Figures.Names;

    /// <summary>True if labels name the endpoints of several sources, such as organ weights and laboratory values.</summary>
    private readonly bool _partsSources =
        content.Panels.Where(panel => panel.Endpoint.IsByLabels).DistinctBy(panel => panel.Endpoint.Source).Skip(1).Any();

    /// <summary>The last table of each set of groups has the lowest effective dose of all its tables.</summary>
    public IEnumerable<ReportTable> Tables()
    {
        foreach ((string[] groups, List<Entry> entries) in Sets([.. content.Panels.SelectMany(Entries)]))
        {
            Entry[][] tables = [.. entries.GroupBy(entry => (PartOf(entry.Panel), entry.Sex), (_, same) => same.ToArray())];
            var doses = new StudyDoses([.. entries.Select(entry => entry.Panel).Distinct()], groups, _names);
            foreach (Entry[] table in tables)
            {
                Dictionary<Panel, string> labels = table.ToDictionary(entry => entry.Panel, entry => entry.Label);
                HashSet<Panel> ofBothSexes = [.. table.Where(entry => entry.SexIsFactor).Select(entry => entry.Panel)];
                string?[] conclusions =
                [
                    tables.Length > 1 ? doses.OfTable(labels, panel => ofBothSexes.Contains(panel) ? table[0].Sex : null) : null,
                    table == tables[^1] ? doses.OfStudy() : null,
                ];
                foreach (ReportTable part in Parts(groups, table, labels, [.. conclusions.OfType<string>()]))
                {
                    yield return part;
                }
            }
        }
    }

    /// <summary>Analyses share a table where the groups of one are among those of another.</summary>
    private static List<(string[] Groups, List<Entry> Entries)> Sets(Entry[] entries)
    {
        var sets = new List<(string[] Groups, List<Entry> Entries)>();
        int SetOf(Entry entry) => sets.FindIndex(set => entry.Groups.All(set.Groups.Contains));
        foreach (Entry entry in entries.OrderByDescending(entry => entry.Groups.Length))
        {
            if (SetOf(entry) < 0)
            {
                sets.Add((entry.Groups, []));
            }
        }

        Array.ForEach(entries, entry => sets[SetOf(entry)].Entries.Add(entry));
        return [.. sets.OrderBy(set => set.Entries[0].Panel.Number)];
    }

    private static string SexName(string label) => label.ToUpperInvariant() switch
    {
        "M" or "MALE" or "MALES" => "Males",
        "F" or "FEMALE" or "FEMALES" => "Females",
        _ => $"Sex {label}",
    };

    /// <summary>The file and the phase, where they tell tables apart.</summary>
    private string PartOf(Panel panel)
    {
        Endpoint own = panel.Endpoint;
        string?[] labels = [own.File ?? (_partsSources && own.IsByLabels ? own.Source : null), own.Phase];
        return string.Join(", ", labels.Select(_names.OfLevels).OfType<string>());
    }

    /// <summary>An analysis has one entry, or one for each sex if that is its other factor.</summary>
    private IEnumerable<Entry> Entries(Panel panel)
    {
        string[] groups = [.. CellFacts.Of(panel).Select(cell => cell.Group).Distinct()];
        Entry whole = new(panel, Label(panel), groups, panel.Endpoint.Sex);
        return groups.Length == 0 ? []
            : panel.Description?.Design.Factors is [_, { Role: FactorRole.AtEach } other] && Endpoint.IsSex(other.Name)
                ? other.Levels.Select(sex => whole with { Sex = sex, SexIsFactor = true })
            : [whole];
    }

    /// <summary>The endpoint without what the table's heading says. A title that the user gave its axis brings its units.</summary>
    private string Label(Panel panel)
    {
        string? titled = content.Figures.YLabel.ByName?.GetValueOrDefault(panel.Endpoint.Name ?? "");
        content.Figures.Use.Follow(titled is null ? [] : [FigureOption.YLabel]);
        string label = Formats.Title(titled ?? _names.EndpointOf(panel), _names.OfLevels(panel.Endpoint.OtherLabels));
        return panel.Name == panel.Title && label.Length > 0 ? label : _names.NameOf(panel);
    }

    private IEnumerable<ReportTable> Parts(string[] groups, Entry[] entries, Dictionary<Panel, string> labels, string[] conclusions)
    {
        var notes = new Notes(labels);
        List<Line> lines = [.. entries.SelectMany(entry => Lines(entry, groups, notes))];
        IEnumerable<string> factors = entries.Where(entry => !entry.SexIsFactor).Select(entry => AnalysisTables.AtName(entry.Panel, all: true));
        string at = string.Join(" or ", factors.Where(name => name.Length > 0).Distinct());
        string? sex = entries[0].Sex is { } label ? SexName(label) : null;
        string?[] groupings = [.. entries.Select(entry => entry.Panel.Description?.Design.Factors[0].Name).Distinct()];
        string? factor = groupings is [string one] ? one : null;
        string[] whose = [.. new[] { PartOf(entries[0].Panel), sex ?? "" }.Where(part => part.Length > 0)];
        string title = $"{(whose.Length == 0 ? "Endpoints" : $"{string.Join(", ", whose)}: endpoints")} by {_names.Of(factor ?? "group")}.";
        int[] present = [.. Enumerable.Range(0, groups.Length).Where(g => Array.Exists(entries, entry => entry.Groups.Contains(groups[g])))];
        int[][] parts = [.. present.Chunk(1 + (present.Length - 1) / (1 + (present.Length - 1) / MostGroups))];
        ReportRow Row(Line line, int[] part) =>
            new([line.Label, line.At, .. part.Select(g => line.Cells[g]), part == parts[^1] ? line.OverallP : ""]);
        return parts.Select(part => new ReportTable(
            [sex ?? "Endpoint", at, .. part.Select(g => _names.Of(groups[g])), "Overall p"],
            lines.ConvertAll(line => Row(line, part)))
        {
            Title = title,
            Labels = 2,
            Centered = true,
            Notes = part == parts[^1] ? [notes.Text(), .. conclusions] : [],
        }.Trimmed());
    }

    private IEnumerable<Line> Lines(Entry entry, string[] groups, Notes notes)
    {
        content.Token.ThrowIfCancellationRequested();
        Panel panel = entry.Panel;
        List<CellFacts> cells = CellFacts.Of(panel, bySubject: true);
        var figures = new StudyCells(cells, content.Spread);
        var marks = new StudyMarks(panel, cells, _names, content.Token);
        notes.Add(panel, figures, marks);
        content.Figures.Use.Follow(figures.ShowsMeans ? [FigureOption.MeanSD, FigureOption.MeanSEM] : []);
        string Text(CellFacts? cell) => cell is null or { Count: 0 } ? "–" : $"{figures.Of(cell)} {marks.Of(cell)}".Trim();
        return cells.Where(cell => !entry.SexIsFactor || cell.At == entry.Sex).GroupBy(cell => cell.At).Select((level, k) => new Line(
            k == 0 ? entry.Label : "",
            entry.SexIsFactor ? "" : _names.OfLevels(level.Key) ?? "",
            Array.ConvertAll(groups, group => Text(level.FirstOrDefault(cell => cell.Group == group))),
            k == 0 ? marks.OverallP : ""));
    }

    private sealed record Entry(Panel Panel, string Label, string[] Groups, string? Sex)
    {
        public bool SexIsFactor { get; init; }
    }

    private sealed record Line(string Label, string At, string[] Cells, string OverallP);

    /// <summary>The footnote of one table.</summary>
    private sealed class Notes(Dictionary<Panel, string> labels)
    {
        private readonly Dictionary<string, List<Panel>> _ofCells = [], _ofTests = [], _ofMarks = [];
        private readonly List<string> _findings = [];
        private bool _hasCaveats;

        public void Add(Panel panel, StudyCells figures, StudyMarks marks)
        {
            Note(_ofCells, figures.Key.Concat(AnalysisTables.ValueNotes(panel).Select(Sentences.Clause)));
            Note(_ofTests, marks.Tests);
            Note(_ofMarks, marks.Key);
            _findings.AddRange(marks.Findings.Select(text => labels.Count > 1 ? $"{labels[panel]}: {text}" : text));
            _hasCaveats |= marks.HasCaveats;

            void Note(Dictionary<string, List<Panel>> known, IEnumerable<string> clauses)
            {
                foreach (string clause in clauses.Distinct())
                {
                    known.TryAdd(clause, []);
                    known[clause].Add(panel);
                }
            }
        }

        public string Text()
        {
            var scope = new Scope(labels.Keys, panel => labels[panel]);
            return Sentences.Join(
            [
                .. _ofCells.Concat(_ofTests).Concat(_ofMarks)
                    .GroupBy(note => scope.Of(note.Value) ?? note.Key)
                    .Select(same => scope.Sentence(same.First().Value, string.Join("; ", same.Select(note => note.Key)))),
                _hasCaveats ? $"{AnalysisTables.NoteMark} See Warnings." : null,
                .. _findings.Take(MostFindings),
                _findings.Count > MostFindings ? "The tables of results have the other findings." : null,
            ]);
        }
    }
}
