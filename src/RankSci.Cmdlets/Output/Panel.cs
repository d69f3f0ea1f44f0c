using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>The rows that were given of one analysis. An omnibus analysis has tests in their place.</summary>
/// <param name="Analysis">Null for rows that were saved.</param>
internal sealed record Panel(Analysis? Analysis, List<ResultRow> Rows)
{
    public List<TestRow> Tests { get; init; } = [];

    public string? Response => Rows.Count > 0 ? Rows[0].Response : Tests[0].Response;

    public string? Stratum => Rows.Count > 0 ? Rows[0].Stratum : Tests[0].Stratum;

    public string Method => Rows.Count > 0 ? Rows[0].Method : Tests[0].Method;

    public double? Level => Rows.Count > 0 ? Rows[0].Level : Tests[0].Level;

    public string Alternative => Rows.Count > 0 ? Rows[0].Alternative : Tests[0].Alternative;

    public string Title => Formats.Title(Response, Stratum);

    /// <summary>The analysis's number among those that were given, from one.</summary>
    public int Number { get; init; }

    /// <summary>The title, or something in its place.</summary>
    public string Name => Title.Length > 0 ? Title : Invariant($"Analysis {Number}");

    public bool HasIntervals => Rows.Count > 0 && Rows[0].Lower is not null;

    public bool HasComparisons => Rows.Count > 0 && Rows[0].Significant is not null;

    /// <summary>The level and the direction, in words.</summary>
    public string Terms => Formats.Terms(Level, Alternative, HasIntervals, HasComparisons);

    /// <summary>Says so if rows of the analysis are known to have been left out.</summary>
    public string? Omission
    {
        get
        {
            int given = Rows.DistinctBy(row => row.Name).Count() + Tests.Count;
            double? all = Analysis?.Rows.Count ?? Rows.FirstOrDefault()?.FamilySize;
            if (all is null || given >= all)
            {
                return null;
            }

            string what = Tests.Count > 0 ? "tests" : "effects";
            what = HasComparisons ? "comparisons that were made" : what;
            return Invariant($"Shown {(given == 1 ? "is" : "are")} {given} of the {all} {what}.");
        }
    }

    /// <summary>Each different note, with the names of the rows that carry it.</summary>
    public IEnumerable<(string Note, string[] Names)> Notes => Rows.Select(row => (row.Note, row.Name))
        .Concat(Tests.Select(test => (test.Note, Name: test.Term)))
        .Where(row => row.Note is not null)
        .GroupBy(row => row.Note!, (note, rows) => (note, rows.Select(row => row.Name).ToArray()));

    /// <summary>The least and the largest number that a plot of the rows must show.</summary>
    public (double Low, double High) Extent => ExtentOf(Rows);

    public static (double Low, double High) ExtentOf(IReadOnlyCollection<ResultRow> rows)
    {
        double[] shown =
        [
            .. rows.SelectMany(row => new[] { row.Estimate, row.Null, row.OpenBelow ? null : row.Lower, row.OpenAbove ? null : row.Upper })
                .OfType<double>()
                .Where(double.IsFinite),
        ];
        (double low, double high) = (shown.Min(), shown.Max());
        if (low == high)
        {
            return (low - 0.5, high + 0.5);
        }

        double Room(bool open) => (high - low) * (open ? 0.15 : 0.04);
        return (low - Room(rows.Any(row => row.OpenBelow)), high + Room(rows.Any(row => row.OpenAbove)));
    }

    /// <summary>A bare number says little, so it gets the name of its factor where that is known: Day 7.</summary>
    public string LevelName(string at)
    {
        Factor? owner = Analysis?.Data.Design.Factors.Skip(1).FirstOrDefault(factor => factor.Levels.Contains(at));
        return owner is not null && char.IsAsciiDigit(at[0]) ? $"{owner.Name} {at}" : at;
    }

    /// <summary>Sorts result rows and summaries into analyses, in order of first appearance.</summary>
    public static List<Panel> Of(IEnumerable<PSObject> items)
    {
        var panels = new List<Panel>();
        var open = new Dictionary<object, (Panel Panel, HashSet<string> Names)>();

        // Among saved rows, a name that comes a second time starts another analysis.
        Panel Find(Analysis? analysis, object terms, string name)
        {
            object key = analysis ?? terms;
            if (!open.TryGetValue(key, out (Panel Panel, HashSet<string> Names) known) || (analysis is null && !known.Names.Add(name)))
            {
                open[key] = known = (new(analysis, []) { Number = panels.Count + 1 }, [name]);
                panels.Add(known.Panel);
            }

            return known.Panel;
        }

        foreach (PSObject item in items.SelectMany(RowsOf))
        {
            if (TestRow.Is(item))
            {
                var test = new TestRow(item);
                Find(test.Analysis, (test.Response, test.Stratum, test.Method, test.Alternative, test.Level), test.Term).Tests.Add(test);
            }
            else
            {
                var row = ResultRow.Of(item);
                object terms = (row.Response, row.Stratum, row.Method, row.Alternative, row.Level, row.Effect);
                Find(row.Analysis, terms, $"{row.Label}\0{row.Treatment}\0{row.At}").Rows.Add(row);
            }
        }

        return panels.Count > 0
            ? panels
            : throw new RankSciException(Fault.NoData, "There are no result rows. Pipe in the output of an analysis.");
    }

    /// <summary>The rows of a summary; any other object alone.</summary>
    private static IEnumerable<PSObject> RowsOf(PSObject item)
    {
        switch (item.BaseObject)
        {
            case Comparison or GroupEffect or OmnibusTest:
                return [item];
            case Analysis analysis:
                return analysis.Rows.Select(PSObject.AsPSObject);
            default:
                string[] lists = ["Comparisons", "Effects", "Tests"];
                return lists.SelectMany(list => ObjectInput.Flatten(ObjectRow.Get(item, list))).DefaultIfEmpty(item);
        }
    }
}
