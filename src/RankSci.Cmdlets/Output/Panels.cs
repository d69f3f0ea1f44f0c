using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>Sorts result rows and summaries into analyses, in order of first appearance.</summary>
internal static class Panels
{
    public static List<Panel> Of(IEnumerable<PSObject> items)
    {
        var panels = new List<Panel>();
        var open = new Dictionary<(Type, object), (Panel Panel, HashSet<string>? Names)>();
        foreach (PSObject item in items)
        {
            string? observations = item.BaseObject is PSCustomObject ? new SavedRow(item).Text(nameof(Panel.Observations)) : null;
            foreach (GivenRow row in RowsOf(item).Select(GivenRow.From))
            {
                // Among saved rows, a name that comes a second time starts another analysis.
                (Type, object) key = (row.GetType(), row.Analysis ?? SavedTerms(row));
                string Name() => row is ResultRow result ? $"{result.Label}\0{result.Treatment}\0{result.At}" : row.Name;
                bool isOpen = open.TryGetValue(key, out (Panel Panel, HashSet<string>? Names) known);
                if (!isOpen || known.Names?.Add(Name()) == false)
                {
                    open[key] = known = (new(row) { Observations = observations }, row.Analysis is null ? [Name()] : null);
                    panels.Add(known.Panel);
                }

                known.Panel.Add(row);
            }
        }

        panels = panels.TrueForAll(panel => panel.Rows.Count > 0) ? panels : Joined(panels);
        for (int k = 0; k < panels.Count; k++)
        {
            panels[k].Number = k + 1;
            panels[k].ShowDifferences();
        }

        NameApart(panels);
        return panels.Count > 0
            ? panels
            : throw new RankSciException(Fault.NoData, "There are no result rows. Pipe in the output of an analysis.");
    }

    /// <summary>Where a title says nothing or is shared, the first fact in which the analyses differ names them.</summary>
    private static void NameApart(List<Panel> panels)
    {
        static string? Course(Panel panel) => panel.Description?.Design.Course switch
        {
            { Summary: CourseSummary summary } => summary == CourseSummary.Area ? "area" : "peak",
            { Baseline: not null } => "change",
            _ => null,
        };
        foreach (Panel[] same in panels.GroupBy(panel => panel.Title, (_, same) => same.ToArray()))
        {
            string title = same[0].Title;
            bool Parts(Func<Panel, string?> fact) => same.DistinctBy(fact).Count() == same.Length;
            bool isBlank = title.Length == 0 || (panels.Count > 1 && Endpoint.HoldsAnyValue(title));
            if (isBlank && Parts(panel => panel.Endpoint.Source ?? (title.Length == 0 ? panel.Name : null)))
            {
                Array.ForEach(same, panel => panel.Name = panel.Endpoint.Source ?? panel.Name);
            }
            else if (same.Length > 1 && title.Length > 0)
            {
                Func<Panel, string?>[] facts = [panel => panel.Endpoint.Source, Course, panel => Invariant($"analysis {panel.Number}")];
                Func<Panel, string?> parting = facts.First(Parts);
                Array.ForEach(same, panel => panel.Name = Formats.Title(title, parting(panel)));
            }
        }
    }

    private static object SavedTerms(GivenRow row) =>
        (row.Response, row.Stratum, row.Method, row.Alternative, row.Level, (row as ResultRow)?.Effect, row.Saved?.Description);

    /// <summary>Overall tests go with comparisons of the same data, and effective doses with those that they were read from.</summary>
    private static List<Panel> Joined(List<Panel> panels)
    {
        static object DataOf(Panel panel) =>
            (panel.Response, panel.Stratum, panel.Description?.Run?.Checksum, panel.Description?.Design.Subjects);
        ILookup<object, Panel> hosts = panels.Where(panel => panel.HasComparisons && panel.Description?.Run is not null).ToLookup(DataOf);
        var kept = new List<Panel>();
        foreach (Panel panel in panels)
        {
            bool IsSource(Panel host) =>
                host.Doses.Count == 0 && (host.Method, host.Level, host.Alternative) == (panel.Method, panel.Level, panel.Alternative);
            if (panel.Tests.Count > 0 && hosts[DataOf(panel)].FirstOrDefault() is { } compared)
            {
                compared.Overall.Add(panel);
            }
            else if (panel.Rows.Count == 0 && panel.Doses.Count > 0 && hosts[DataOf(panel)].FirstOrDefault(IsSource) is { } source)
            {
                source.Doses.AddRange(panel.Doses);
            }
            else
            {
                kept.Add(panel);
            }
        }

        return kept;
    }

    /// <summary>The rows of a summary; any other object alone.</summary>
    private static IEnumerable<PSObject> RowsOf(PSObject item)
    {
        switch (item.BaseObject)
        {
            case AnalysisRow:
                return [item];
            case Analysis analysis:
                return analysis.Rows.Select(PSObject.AsPSObject);
            default:
                string[] lists = ["Comparisons", "Effects", "Tests"];
                return lists.SelectMany(list => ObjectInput.Flatten(ObjectRow.Get(item, list))).DefaultIfEmpty(item);
        }
    }
}
