using System.Globalization;
using System.Text.Json;

namespace RankSci.Input;

/// <summary>A data set of a .prism file: the cells of its subcolumns, and the description that says what they mean.</summary>
internal sealed class PrismSet
{
    private const double DaysOfYear = 365.25;

    private readonly JsonElement _json;
    private readonly PrismRole _role;
    private readonly PrismProject _project;
    private readonly string? _format;

    /// <summary>The rule of an X column that Prism computes. Null for one that is stored.</summary>
    private readonly (double Start, double Step)? _series;

    private readonly double _daysOfUnit;

    /// <summary>For each subcolumn, its description, its cells, and the formats of those that have one.</summary>
    private readonly (JsonElement Json, PrismCells Cells, Dictionary<int, JsonElement>? Formats)[] _subcolumns;

    /// <param name="format">As the table names it.</param>
    /// <param name="width">The number of subcolumns, if the table states it.</param>
    public PrismSet(JsonElement json, PrismRole role, string? format, int? width, PrismProject project)
    {
        (_json, _role, _project, _format) = (json, role, project, format ?? json.Text("format"));
        List<(int First, int Last, JsonElement Json)> described = [.. Described(json)];
        long count = width ?? (_format is "date_se" or "y_errorBar" ? 2 : described.Select(own => own.Last + 1L).DefaultIfEmpty(1).Max());
        project.CountSubcolumns(count);
        var descriptions = new JsonElement[count];
        foreach ((int first, int last, JsonElement description) in described)
        {
            foreach (int k in project.Marked([(first, last)], descriptions.Length))
            {
                descriptions[k] = description;
            }
        }

        _subcolumns = Array.ConvertAll(descriptions, description => (description, new PrismCells(role), FormatsOf(description)));
        _daysOfUnit = DaysOf(json.Get("dateTimeConversion").Text("units"));
        if (role == PrismRole.X && (_format == "series" || json.Text("format") == "series"))
        {
            _series = (descriptions[0].Number("startValue"), descriptions[0].Number("interval")) is (double start, double step)
                ? (start, step)
                : throw PrismEntries.Damaged("a series of X values lacks its start or its step");
        }
    }

    /// <summary>The number of its columns in the table's CSV. A series has none, since Prism computes it.</summary>
    public int Width => _series is null ? _subcolumns.Length : 0;

    /// <summary>Whether the description says that some row is filled.</summary>
    public bool ClaimsCells => Array.Exists(_subcolumns, subcolumn => subcolumn.Json.Number("lastRow") >= 0);

    /// <summary>Takes this set's cells of the next row.</summary>
    public void Read(Table row, int firstColumn)
    {
        PrismCells first = _subcolumns[0].Cells;
        if (_series is (double start, double step))
        {
            first.Add(start + first.Count * step);
            return;
        }

        if (_format == "date_se" && Elapsed(row[firstColumn], row[firstColumn + 1]) is double time)
        {
            first.Add(time);
            return;
        }

        // Only the first subcolumn of X is its value.
        for (int k = 0; k < (_role == PrismRole.Y ? Width : 1); k++)
        {
            (_, PrismCells cells, Dictionary<int, JsonElement>? formats) = _subcolumns[k];
            ReadOnlySpan<char> text = row[firstColumn + k].Text;
            bool isFormatted = formats?.ContainsKey(cells.Count) == true;
            cells.Add(isFormatted ? PrismJson.Formatted(text.ToString(), formats![cells.Count], _project) : text);
        }
    }

    /// <summary>Once all rows are read.</summary>
    public void AddTo(PrismTable table)
    {
        foreach ((JsonElement description, PrismCells cells, _) in _subcolumns)
        {
            Exclude(description, _format == "date_se" ? _subcolumns[0].Cells : cells);
        }

        table.Add(_role, _json.Get("title").Title(_project), Array.ConvertAll(_subcolumns, subcolumn => subcolumn.Cells));
    }

    private static double DaysOf(string? unit) => unit?.ToUpperInvariant() switch
    {
        "HOURS" => 1.0 / 24,
        "WEEKS" => 7,
        "MONTHS" => DaysOfYear / 12,
        "YEARS" => DaysOfYear,
        _ => 1,
    };

    /// <summary>Subcolumns are described one by one, or by ranges of those that are alike.</summary>
    private static IEnumerable<(int First, int Last, JsonElement Json)> Described(JsonElement set) =>
    [
        .. set.Get("replicates").Items().Select((json, k) => (k, k, json)),
        .. from alike in set.Get("replicate ranges").Items()
           from range in alike.Get("range").Ranges()
           select (range.First, range.Last, alike.Get("replicate")),
    ];

    private Dictionary<int, JsonElement>? FormatsOf(JsonElement description)
    {
        // Subcolumns that share a description each go through it, so it counts for each.
        _project.CountMarks(description.IsAbsent() ? 0 : description.GetRawText().Length / PrismProject.BytesOfMark);
        return description.Get("cellTextFormats") is { ValueKind: JsonValueKind.Object } formats
            ? formats.EnumerateObject().ToDictionary(format => PrismJson.Position(format.Name), format => format.Value)
            : null;
    }

    /// <summary>A cell has the attributes that are listed for its row, or else those that are common to its subcolumn.</summary>
    private void Exclude(JsonElement description, PrismCells cells)
    {
        static bool Excludes(JsonElement attributes) => attributes.Items().Any(attribute => attribute.ValueEquals("EXCLUDED"));
        bool isCommon = Excludes(description.Get("commonAttributes"));
        var spared = new HashSet<int>();
        foreach (JsonElement listed in description.Get("cellAttributes").Items())
        {
            bool excludes = Excludes(listed.Get("attributes"));
            foreach (int row in _project.Marked(excludes || isCommon ? listed.Get("rows").Ranges() : [], cells.Count))
            {
                if (excludes)
                {
                    cells.Exclude(row);
                }
                else
                {
                    spared.Add(row);
                }
            }
        }

        for (int row = 0; isCommon && row < cells.Count; row++)
        {
            if (!spared.Contains(row))
            {
                cells.Exclude(row);
            }
        }
    }

    /// <summary>The time from a start date to an end date, in the set's unit. NaN if either is empty, and null if either is no date.</summary>
    private double? Elapsed(in Field start, in Field end)
    {
        string[] forms = ["yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd"];
        bool IsDate(ReadOnlySpan<char> text, out DateTime date) =>
            DateTime.TryParseExact(text, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out date);
        if (start.IsEmpty || end.IsEmpty)
        {
            return double.NaN;
        }

        return IsDate(start.Text, out DateTime from) && IsDate(end.Text, out DateTime to) ? (to - from).TotalDays / _daysOfUnit : null;
    }
}
