using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>The rows of one analysis. An omnibus test has none.</summary>
/// <param name="Analysis">Null for rows that were saved.</param>
internal sealed record Panel(Analysis? Analysis, List<ResultRow> Rows)
{
    public string? Response => Analysis is null ? Rows[0].Response : Analysis.Response;

    public string? Stratum => Analysis is null ? Rows[0].Stratum : Analysis.Stratum;

    public string Method => Analysis?.Method ?? Rows[0].Method;

    public string Title => Formats.Title(Response, Stratum);

    /// <summary>The level and the direction, in words.</summary>
    public string Terms => Rows.Count == 0
        ? Formats.Terms(Analysis!.ConfidenceLevel, Analysis.Alternative, intervals: false, simultaneous: false)
        : Formats.Terms(Rows[0].Level, Rows[0].Alternative, Rows[0].Lower is not null, Rows[0].Significant is not null);

    /// <summary>The least and the largest number that a plot of the rows must show.</summary>
    public (double Low, double High) Extent
    {
        get
        {
            double[] shown = [.. Rows.SelectMany(row => new[] { row.Estimate, row.Null, row.OpenBelow ? null : row.Lower, row.OpenAbove ? null : row.Upper }).OfType<double>().Where(double.IsFinite)];
            double low = shown.Min(), high = shown.Max(), span = high > low ? high - low : 1;
            double Room(bool open) => span * (open ? 0.15 : high > low ? 0.04 : 0.5);
            return (low - Room(Rows.Any(row => row.OpenBelow)), high + Room(Rows.Any(row => row.OpenAbove)));
        }
    }

    /// <summary>Sorts result rows and summaries into analyses, in order of first appearance.</summary>
    public static List<Panel> Of(IEnumerable<PSObject> items)
    {
        var panels = new List<Panel>();
        var open = new Dictionary<object, (Panel Panel, HashSet<string> Labels)>();
        foreach (PSObject item in items)
        {
            Analysis? whole = item.BaseObject as Analysis ?? (item.BaseObject as OmnibusTest)?.GetAnalysis();
            if (whole?.Test is not null)
            {
                panels.Add(new(whole, []));
                continue;
            }

            PSObject[] inner = [.. ObjectInput.Flatten(ObjectRow.Get(item, "Comparisons")), .. ObjectInput.Flatten(ObjectRow.Get(item, "Effects"))];
            foreach (ResultRow row in (inner.Length > 0 ? inner : [item]).Select(each => new ResultRow(each)))
            {
                // Among saved rows, a comparison that comes a second time starts another analysis.
                object key = row.Analysis ?? (object)(row.Response, row.Stratum, row.Method, row.Alternative, row.Level, row.Effect);
                if (!open.TryGetValue(key, out (Panel Panel, HashSet<string> Labels) known) || (row.Analysis is null && !known.Labels.Add($"{row.Label}\0{row.Treatment}")))
                {
                    open[key] = known = (new(row.Analysis, []), [$"{row.Label}\0{row.Treatment}"]);
                    panels.Add(known.Panel);
                }

                known.Panel.Rows.Add(row);
            }
        }

        return panels.Count > 0 ? panels : throw new RankSciException(Fault.NoData, "There are no result rows. Pipe in the output of an analysis.");
    }
}
