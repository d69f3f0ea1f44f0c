using System.IO.Compression;
using System.Text;
using System.Text.Json;

namespace RankSci.Input;

/// <summary>
/// Reads the data tables of a .prism file. Its document.json lists the data sheets, each sheet.json names a table and its data
/// sets, and each table's data.csv holds the cells without a header: the row titles, X, and then each data set's subcolumns.
/// </summary>
internal sealed class PrismArchive
{
    private readonly PrismEntries _entries;
    private readonly PrismProject _project;
    private readonly CancellationToken _token;

    private PrismArchive(ZipArchive archive, CancellationToken token) =>
        (_entries, _project, _token) = (new PrismEntries(archive, token), new PrismProject(token), token);

    public static List<PrismTable> Read(ZipArchive archive, CancellationToken token)
    {
        try
        {
            return new PrismArchive(archive, token).Tables();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw PrismEntries.Damaged("one of its parts cannot be unpacked", error);
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or FormatException or OverflowException or ArgumentException)
        {
            throw PrismEntries.Damaged("one of its parts is not as Prism writes it", error);
        }
    }

    private static PrismKind KindOf(JsonElement table) => table.Text("format") switch
    {
        "survival" => PrismKind.Survival,
        "nested" => PrismKind.Nested,
        "contingency" or "parts_of_whole" => PrismKind.Counts,
        { } format when format.Contains("variable", StringComparison.OrdinalIgnoreCase) => PrismKind.Variables,
        _ => PrismKind.Groups,
    };

    /// <summary>The number of sets that have cells in the CSV. Empty ones at the end may have none.</summary>
    private static int StoredSets(List<PrismSet> sets, int columns)
    {
        int count = sets.Count;
        long width = sets.Sum(set => (long)set.Width);
        while (width > columns && !sets[count - 1].ClaimsCells)
        {
            width -= sets[--count].Width;
        }

        return width == columns ? count : throw PrismEntries.Damaged("a table has other columns than its data sets have");
    }

    /// <summary>Every limit is checked before the first cell is parsed.</summary>
    private List<PrismTable> Tables()
    {
        JsonElement document = _entries.Json("document.json");
        JsonElement sheets = document.Get("sheets").IsAbsent() ? throw PrismEntries.Damaged("it lists no sheets") : document.Get("sheets");
        Limits.Check(sheets.Get("data").Items().Count(), PrismProject.MostTables, "tables in a Prism file", PrismProject.Remedy);
        JsonElement Sheet(JsonElement id) => _entries.Json($"data/sheets/{id.GetString()}/sheet.json");
        List<StoredTable> stored = [.. sheets.Get("data").Items().Select(Sheet).Select(Unpack)];
        foreach (StoredTable table in stored)
        {
            if (table.Table.IsUsable)
            {
                Fill(table);
            }
            else if (table.Csv.AsSpan().ContainsAnyExcept(",\r\n"u8))
            {
                table.Table.NoteValues();
            }
        }

        return _project.Finish();
    }

    private StoredTable Unpack(JsonElement sheet)
    {
        JsonElement json = sheet.Get("table");
        PrismKind kind = KindOf(json);
        string format = json.Text("dataFormat") ?? throw PrismEntries.Damaged("a data sheet describes no table");
        bool holdsObservations = format is "y_single" or "y_replicates" || (kind == PrismKind.Variables && format == "text");
        PrismTable table = _project.AddTable(kind, holdsObservations);
        table.Entitle(sheet.Get("title").Title(_project));

        string folder = $"data/tables/{json.Text("uid")}";
        JsonElement size = _entries.Has($"{folder}/content.json") ? _entries.Json($"{folder}/content.json") : default;
        bool isEmpty = size.Number("numberOfRows") == 0 || !json.Get("dataSets").Items().Any();
        byte[] csv = isEmpty && !_entries.Has($"{folder}/data.csv") ? [] : _entries.Bytes($"{folder}/data.csv");
        int lines = Math.Max(csv.AsSpan().Count((byte)'\n'), csv.AsSpan().Count((byte)'\r'));
        _project.CountCells(csv.AsSpan().Count((byte)',') + lines);
        return new(table, holdsObservations ? [.. Sets(json, format)] : [], csv, size.Number("numberOfRows"), size.Number("numberOfColumns"));
    }

    private IEnumerable<PrismSet> Sets(JsonElement table, string format)
    {
        static string PartOf(string? id) => $"data/sets/{id}.json";
        if (table.Text("rowTitlesDataSet") is { Length: > 0 } titles)
        {
            // Their description holds nothing that bears on a value.
            JsonElement json = _entries.Has(PartOf(titles)) ? _entries.Json(PartOf(titles)) : default;
            yield return new(json, PrismRole.RowTitles, "text", width: 1, _project);
        }

        if (table.Text("xDataSet") is { Length: > 0 } x)
        {
            yield return new(_entries.Json(PartOf(x)), PrismRole.X, table.Text("xDataSetFormat"), width: null, _project);
        }

        double? replicates = format == "y_replicates" ? table.Number("replicatesCount") : 1;
        int? width = replicates is null ? null
            : replicates >= 1 ? (int)Math.Min(replicates.Value, int.MaxValue)
            : throw PrismEntries.Damaged("a table has no subcolumns");
        foreach (JsonElement id in table.Get("dataSets").Items())
        {
            yield return new(_entries.Json(PartOf(id.GetString())), PrismRole.Y, format, width, _project);
        }
    }

    private void Fill(StoredTable stored)
    {
        using var csv = new TextTable(new MemoryStream(stored.Csv), Encoding.UTF8, ',', _token);
        List<PrismSet> sets = stored.Sets;
        (long rows, int columns) = (0, 0);
        for (csv.Rewind(); csv.Read(); rows++)
        {
            if (rows == 0)
            {
                columns = Math.Max(1, csv.Width);
                sets = stored.Columns > columns ? throw Uneven() : sets[..StoredSets(sets, columns)];
            }

            int column = Math.Max(1, csv.Width) == columns ? 0 : throw Uneven();
            foreach (PrismSet set in sets)
            {
                set.Read(csv, column);
                column += set.Width;
            }
        }

        if (stored.Rows is double declared && rows != declared)
        {
            throw PrismEntries.Damaged(Invariant($"the table '{stored.Table.Title}' has {rows:N0} of its {declared:N0} rows"));
        }

        sets.ForEach(set => set.AddTo(stored.Table));
        RankSciException Uneven() => PrismEntries.Damaged($"a row of the table '{stored.Table.Title}' lacks cells, or has too many");
    }

    /// <param name="Rows">As the file declares them; null if it does not. It may declare too few columns.</param>
    private sealed record StoredTable(PrismTable Table, List<PrismSet> Sets, byte[] Csv, double? Rows, double? Columns);
}
