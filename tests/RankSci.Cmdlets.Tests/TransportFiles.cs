using System.Buffers.Binary;
using System.Text;

namespace RankSci.Tests;

/// <summary>Makes SAS transport files of version 5 in memory.</summary>
internal static class TransportFiles
{
    public static byte[] Library(params byte[][] dataSets) =>
        [.. Header("LIBRARY"), .. Padded("SAS     SAS     SASLIB", 160), .. dataSets.SelectMany(bytes => bytes)];

    /// <param name="variables">Parted by spaces: Name$4 is text, Name#8 a number, and Name#8#DATE one with a format.</param>
    /// <param name="rows">Cells are parted by |. A number is given by its bytes, in hexadecimal, without the zeros at its end.</param>
    public static byte[] DataSet(string name, string variables, params string[] rows)
    {
        string[] all = variables.Split(' ');
        int[] lengths = Array.ConvertAll(all, variable => int.Parse(variable.Split('$', '#')[1], null));
        byte[] Description(string variable, int k)
        {
            string[] parts = variable.Split('$', '#');
            byte[] bytes = new byte[140];
            BinaryPrimitives.WriteInt16BigEndian(bytes, (short)(variable.Contains('$') ? 2 : 1));
            BinaryPrimitives.WriteInt16BigEndian(bytes.AsSpan(4), (short)lengths[k]);
            Padded(parts[0], 48).CopyTo(bytes, 8);
            Padded(parts.ElementAtOrDefault(2) ?? "", 8).CopyTo(bytes, 56);
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(84), lengths[..k].Sum());
            return bytes;
        }

        byte[] Cell(string cell, int k) => all[k].Contains('$') ? Padded(cell, lengths[k]) : Convert.FromHexString(cell.PadRight(2 * lengths[k], '0'));
        return
        [
            .. Header("MEMBER", "000000000000000001600000000140"), .. Header("DSCRPTR"), .. Padded($"SAS     {name}", 160),
            .. Header("NAMESTR", $"000000{all.Length:0000}"), .. Records(all.SelectMany(Description)),
            .. Header("OBS"), .. Records(rows.SelectMany(row => row.Split('|').SelectMany(Cell))),
        ];
    }

    private static byte[] Header(string name, string digits = "") =>
        Padded($"HEADER RECORD*******{name,-8}HEADER RECORD!!!!!!!{digits.PadRight(30, '0')}", 80);

    private static byte[] Padded(string text, int length) => Encoding.Latin1.GetBytes(text.PadRight(length));

    private static byte[] Records(IEnumerable<byte> bytes) => [.. bytes, .. Padded("", (80 - bytes.Count() % 80) % 80)];
}
