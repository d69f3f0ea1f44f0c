using System.Management.Automation;
using RankSci.Doses;

namespace RankSci.Output;

/// <summary>What the tests of one analysis found, as marks on the cells of a study table or else in words.</summary>
internal sealed class StudyMarks
{
    private readonly Dictionary<(string Group, string? At), string> _marks = [];

    /// <param name="cells">Those that could bear a mark.</param>
    public StudyMarks(Panel given, List<CellFacts> cells, Names names, CancellationToken token)
    {
        // An effective dose that is fresh still knows its comparisons.
        Panel panel = given is { Rows: [], Doses: [_, ..], Analysis: { } source } ? Panels.Of([PSObject.AsPSObject(source)])[0] : given;
        Panel? overall = panel.Tests.Count > 0 ? panel : panel.Overall.FirstOrDefault();
        bool isSingle = overall is { FamilySize: 1 };
        OverallP = isSingle ? Formats.PValue(overall!.Tests[0].PValue, overall.Level, overall.Description) : "";
        Tests = [.. panel.Parts.Where(part => part.Description is { Procedure.Kind: not MethodKind.RelativeEffects }).Select(TestOf)];
        Findings.AddRange(panel.Parts.Where(part => part.Tests.Count > 0 && !(isSingle && part == overall)).Select(Verdicts.Overall));
        Findings.AddRange(panel.Omission is { } omission ? [omission] : []);
        HasCaveats = panel.Rows.Exists(row => row.Advice is not null);
        if (panel is { Rows: [], Doses: [_, ..] })
        {
            MarkEffectiveDoses(panel, cells);
        }
        else if (panel.HasComparisons && (cells.Exists(cell => cell.At != cell.FamilyAt) || !panel.Rows.TrueForAll(row => row.IsPair)))
        {
            Findings.Add(Verdicts.InWords(panel, panel.Rows));
        }
        else if (panel.HasComparisons)
        {
            MarkPairs(panel, names, token);
        }
    }

    /// <summary>Empty unless an omnibus test of one term was given.</summary>
    public string OverallP { get; }

    /// <summary>The tests and their sides, as clauses.</summary>
    public string[] Tests { get; }

    /// <summary>The meaning of the marks, as clauses.</summary>
    public List<string> Key { get; } = [];

    /// <summary>Sentences on what no mark can show.</summary>
    public List<string> Findings { get; } = [];

    public bool HasCaveats { get; }

    public string Of(CellFacts cell) => _marks.GetValueOrDefault((cell.Group, cell.At), "").Trim();

    private static string TestOf(Panel panel)
    {
        string units = panel.Description switch
        {
            { Design.Blocks: { AreIncomplete: true } own } => $" within blocks of {own.Name} (the cells pool all blocks, though some lack a group)",
            { Design.Blocks: { } own } => $" within blocks of {own.Name}",
            { Design.HasIncompleteSubjects: true, Procedure.TakesOnlyCompleteSubjects: true } => " of the subjects that had every treatment",
            _ => "",
        };
        string side = Formats.Terms(level: null, panel.Alternative, intervals: false, simultaneous: false);
        string what = panel.Tests.Count > 0 ? "the overall p-value is" : "comparisons are";
        return $"{what} by {TestName.Short(panel.Description!)}{units}, {side}";
    }

    private static string Caveat(IEnumerable<ResultRow> rows) => rows.Any(row => row.Advice is not null) ? AnalysisTables.NoteMark : "";

    /// <summary>Saved doses have no p-values, and so only one star.</summary>
    private void MarkEffectiveDoses(Panel panel, List<CellFacts> cells)
    {
        Key.Add("* marks the doses from the lowest effective one on");
        foreach (DoseRow dose in panel.Doses)
        {
            string[] rising = DoseSeries.Rising([.. cells.Select(cell => cell.Group).Except([dose.Control])], panel.Description);
            int lowest = Array.IndexOf(rising, dose.LowestEffective);
            _marks[(dose.Control, dose.At)] = "control";
            for (int k = 0; k < rising.Length; k++)
            {
                _marks[(rising[k], dose.At)] = lowest >= 0 && k >= lowest ? "*" : "not effective";
            }
        }
    }

    private void MarkPairs(Panel panel, Names names, CancellationToken token)
    {
        string? control = Verdicts.Control(panel.Rows);
        if (control is null && AnalysisTables.Letters(panel, token) is { Count: > 0 } letters)
        {
            Key.Add("within a row, groups that share a letter are not significantly different");
            foreach (((string group, string? at), string own) in letters)
            {
                bool Concerns(ResultRow row) => row.At == at && (row.Treatment == group || row.Reference == group);
                _marks[(group, at)] = own + Caveat(panel.Rows.Where(Concerns));
            }

            return;
        }

        // Where rows were filtered out, an empty place could mean either.
        bool all = panel.Omission is not null;
        string Stars(ResultRow row) => control is null ? $"{Verdicts.Stars(row)} vs {names.Of(row.Reference!)}" : Verdicts.Stars(row);
        string Mark(ResultRow row) => (all || row.Significant == true ? Stars(row) : "") + Caveat([row]);
        string against = control is null ? "" : $"against {names.Of(control)}: ";
        Key.Add(against + Verdicts.StarKey(panel.Level, all).TrimEnd('.'));
        foreach (IGrouping<(string, string?), ResultRow> own in panel.Rows.GroupBy(row => (row.Treatment!, row.At)))
        {
            _marks[own.Key] = string.Join(", ", own.Select(Mark).Where(mark => mark.Length > 0));
        }

        if (control is not null && panel.Differences?.MarginRegion is { } region)
        {
            Key.Add($"'within' means that the {panel.Differences.Scale.Name.ToLowerInvariant()} was shown to lie {region}, and 'beyond' outside");
            panel.Rows.ForEach(row => _marks[(row.Treatment!, row.At)] += $" {row.Verdict}".ToLowerInvariant());
        }
    }
}
