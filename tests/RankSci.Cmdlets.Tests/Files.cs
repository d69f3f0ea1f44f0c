using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace RankSci.Tests;

/// <summary>Makes files in memory, and reads them as -Path does.</summary>
internal static class Files
{
    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static Dataset[] ReadAll(byte[] content, DataOptions? wanted = null, ReadOptions? options = null)
    {
        var context = new RunContext();
        return [.. FileInput.Read(new MemoryStream(content), new FileSource("test"), options ?? new(), wanted ?? new(), _ => { }, context).Select(job => job.Load(context))];
    }

    public static Dataset Read(byte[] content, DataOptions? wanted = null, ReadOptions? options = null) => Assert.Single(ReadAll(content, wanted, options));

    public static Dataset Read(string text, DataOptions? wanted = null, ReadOptions? options = null) => Read(Utf8(text), wanted, options);

    public static (string[] Names, List<object?>[] Cells) Import(byte[] content)
    {
        using var file = new DataFile(new MemoryStream(content), new(), null, default);
        return new ImportedTable(file, new(), null).Long();
    }

    /// <summary>The groups as "a: 1 2; b: 3 4".</summary>
    public static string Show(this Dataset data) =>
        string.Join("; ", data.Groups.Select(group => $"{group.Label}: {string.Join(' ', group.Values.Select(value => value.ToString(CultureInfo.InvariantCulture)))}"));

    public static void Fails(Fault fault, string words, Action read)
    {
        RankSciException error = Assert.Throws<RankSciException>(read);
        Assert.Equal(fault, error.Fault);
        Assert.Contains(words, error.Text, StringComparison.Ordinal);
    }

    /// <summary>
    /// A workbook from rows of cells parted by |. A cell is a number; 'text; an error such as #DIV/0!; @45000 for a date; %0.5 for a
    /// percentage; 3=SUM(A1:A2) for a formula with its result; or empty.
    /// </summary>
    public static byte[] Xlsx(params (string Name, string[] Rows, string[] Merged)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main", Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{Each(sheets, (sheet, k) => $"<sheet name='{sheet.Name}' sheetId='{k + 1}' r:id='s{k}'/>")}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='f' Type='{Relations}/styles' Target='styles.xml'/>{Each(sheets, (_, k) => $"<Relationship Id='s{k}' Type='{Relations}/worksheet' Target='worksheets/sheet{k}.xml'/>")}</Relationships>");
            Add("xl/styles.xml", $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/><xf numFmtId='9' applyNumberFormat='1'/></cellXfs></styleSheet>");
            foreach ((int k, (_, string[] rows, string[] merged)) in sheets.Index())
            {
                string cells = Each(rows, (row, r) => $"<row r='{r + 1}'>{Each(row.Split('|'), (cell, c) => Cell(cell, $"{(char)('A' + c)}{r + 1}"))}</row>");
                Add($"xl/worksheets/sheet{k}.xml", $"<worksheet xmlns='{Main}'><sheetData>{cells}</sheetData><mergeCells>{Each(merged, (range, _) => $"<mergeCell ref='{range}'/>")}</mergeCells></worksheet>");
            }

            void Add(string name, string xml)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(Utf8(xml));
            }
        }

        return content.ToArray();
    }

    public static byte[] Sheet(string[] rows, params string[] merged) => Xlsx(("Sheet1", rows, merged));

    /// <summary>A zip archive with a text replaced in each of its entries.</summary>
    public static byte[] Changed(byte[] zip, string old, string changed)
    {
        using var archive = new ZipArchive(new MemoryStream(zip));
        string Text(ZipArchiveEntry entry) => new StreamReader(entry.Open()).ReadToEnd();
        Assert.Contains(archive.Entries, entry => Text(entry).Contains(old, StringComparison.Ordinal));
        return Zip(archive.Entries.Select(entry => (entry.FullName, Text(entry).Replace(old, changed, StringComparison.Ordinal))));
    }

    public static byte[] Zip(IEnumerable<(string Name, string Text)> entries, CompressionLevel level = CompressionLevel.Fastest)
    {
        var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in entries)
            {
                using Stream entry = archive.CreateEntry(name, level).Open();
                entry.Write(Utf8(text));
            }
        }

        return content.ToArray();
    }

    private static string Each<T>(IEnumerable<T> items, Func<T, int, string> xml) => string.Concat(items.Select(xml));

    private static string Cell(string cell, string place) => cell switch
    {
        "" => "",
        ['\'', .. var text] => $"<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>",
        ['#', ..] => $"<c r='{place}' t='e'><v>{cell}</v></c>",
        ['@' or '%', .. var number] => $"<c r='{place}' s='{(cell[0] == '@' ? 1 : 2)}'><v>{number}</v></c>",
        _ when cell.Split('=') is [var result, var formula] => $"<c r='{place}'><f>{formula}</f><v>{result}</v></c>",
        _ => $"<c r='{place}'><v>{cell}</v></c>",
    };
}
