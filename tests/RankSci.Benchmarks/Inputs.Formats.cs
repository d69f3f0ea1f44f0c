using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace RankSci.Benchmarks;

/// <summary>Rewrites a file of one endpoint, from <see cref="Inputs.WriteEndpoints"/>, in another format under the same name.</summary>
public static partial class Inputs
{
    /// <summary>A column table, with a data set for each group.</summary>
    public static string AsPzfx(string path)
    {
        IEnumerable<string> columns = ValuesByGroup(path).Select(group =>
            $"<YColumn><Title>{group.Key}</Title><Subcolumn>{string.Concat(group.Select(value => $"<d>{value}</d>\n"))}</Subcolumn></YColumn>");
        File.WriteAllText(path, $"<GraphPadPrismFile><Table TableType='OneWay'>{string.Concat(columns)}</Table></GraphPadPrismFile>");
        return path;
    }

    /// <summary>The same table. Prism writes 18 digits of each number.</summary>
    public static string AsPrism(string path)
    {
        ILookup<string, string> groups = ValuesByGroup(path);
        static string Long(string value) => double.Parse(value, CultureInfo.InvariantCulture).ToString("G18", CultureInfo.InvariantCulture);
        string[][] columns = [.. groups.Select(group => group.Select(Long).ToArray())];
        File.Delete(path);
        using ZipArchive archive = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, string text)
        {
            using var writer = new StreamWriter(archive.CreateEntry(name, CompressionLevel.Fastest).Open());
            writer.Write(text.Replace('\'', '"'));
        }

        string sets = string.Join(',', groups.Select(group => $"'{group.Key}'"));
        Add("document.json", "{'sheets':{'data':['S']}}");
        Add("data/sheets/S/sheet.json", $"{{'table':{{'uid':'T','format':'column','dataFormat':'y_single','dataSets':[{sets}]}}}}");
        Add("data/tables/T/data.csv", string.Concat(columns[0].Select((_, row) => $"{string.Join(',', columns.Select(column => column[row]))}\n")));
        groups.ToList().ForEach(group => Add($"data/sets/{group.Key}.json", $"{{'title':'{group.Key}'}}"));
        return path;
    }

    /// <summary>A SAS transport file with the variables Group and V1, of 8 bytes each.</summary>
    public static string AsTransport(string path)
    {
        const int Record = 80, Width = 8;
        ILookup<string, string> groups = ValuesByGroup(path);
        using FileStream file = File.Create(path);
        void Text(string text, int length) => file.Write(Encoding.ASCII.GetBytes(text.PadRight(length)));
        void EndRecord() => Text("", (int)((Record - file.Position % Record) % Record));
        void Header(string name, string digits = "") => Text($"HEADER RECORD*******{name,-8}HEADER RECORD!!!!!!!{digits.PadRight(30, '0')}", Record);
        void Variable(string name, byte type, byte offset)
        {
            byte[] description = [0, type, 0, 0, 0, Width, 0, 0, .. Encoding.ASCII.GetBytes(name.PadRight(56)), .. new byte[76]];
            description[87] = offset;
            file.Write(description);
        }

        Header("LIBRARY");
        Text("SAS     SAS     SASLIB", 2 * Record);
        Header("MEMBER", "000000000000000001600000000140");
        Header("DSCRPTR");
        Text("SAS     DATA", 2 * Record);
        Header("NAMESTR", "0000000002");
        Variable("Group", type: 2, offset: 0);
        Variable("V1", type: 1, offset: Width);
        EndRecord();
        Header("OBS");
        foreach (IGrouping<string, string> group in groups)
        {
            foreach (string value in group)
            {
                Text(group.Key, Width);
                file.Write(IbmBytes(double.Parse(value, CultureInfo.InvariantCulture)));
            }
        }

        EndRecord();
        return path;
    }

    /// <summary>A sign, a power of 16 in excess 64, and a fraction of 56 bits.</summary>
    private static byte[] IbmBytes(double value)
    {
        int power = value == 0 ? -64 : (Math.ILogB(value) >> 2) + 1;
        byte[] bytes = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(bytes, (long)Math.ScaleB(Math.Abs(value), 56 - 4 * power));
        bytes[0] = (byte)((value < 0 ? 0x80 : 0) + power + 64);
        return bytes;
    }

    private static ILookup<string, string> ValuesByGroup(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(',')).ToLookup(cells => cells[0], cells => cells[1]);
}
