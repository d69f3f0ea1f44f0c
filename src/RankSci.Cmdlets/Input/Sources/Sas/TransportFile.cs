using System.Globalization;
using System.Text;

namespace RankSci.Input;

/// <summary>
/// Finds the data sets of a SAS transport file, and checks that each is whole. The file is made of records of 80 bytes. Each data
/// set has some headers, a description of each variable, and then its rows end to end. Nothing states how many rows there are.
/// </summary>
internal sealed class TransportFile(Stream stream, Encoding encoding, CancellationToken token)
{
    private const int Record = 80, LibraryRecords = 3;
    private const int MostBytes = 2_000_000_000, MostDataSets = 1000, MostCells = 500_000_000, LongestRow = 8 * Limits.CellLength;
    private const string Remedy = "Export a part of the data as CSV.";

    /// <summary>A header has its name between these two, in 8 characters.</summary>
    private static ReadOnlySpan<byte> HeaderStart => "HEADER RECORD*******"u8;

    private static ReadOnlySpan<byte> HeaderEnd => "HEADER RECORD!!!!!!!"u8;

    private readonly byte[] _block = new byte[800 * Record];
    private long _variables;

    public List<Table> DataSets()
    {
        Limits.Check(stream.Length, MostBytes, "bytes in a SAS transport file", Remedy);
        Require(stream.Length % Record == 0, "it does not end with a whole record of 80 bytes");
        var dataSets = new List<Table>();
        stream.Position = LibraryRecords * Record;
        do
        {
            Limits.Check(dataSets.Count + 1, MostDataSets, "or more data sets in a SAS transport file", Remedy);
            dataSets.Add(DataSet());
        }
        while (stream.Position < stream.Length);
        return dataSets;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new RankSciException(
                Fault.UnreadableFile,
                $"The SAS transport file is cut short or damaged: {otherwise}. Nothing was read. Copy it again, as a binary file.");
        }
    }

    private static bool IsHeader(ReadOnlySpan<byte> record) => record.StartsWith(HeaderStart) && record[28..].StartsWith(HeaderEnd);

    /// <summary>-1 for anything but digits.</summary>
    private static int Digits(ReadOnlySpan<byte> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;

    /// <summary>The variables must fill a row without gap or overlap. Some programs write no offsets, and mean them in order.</summary>
    private static TransportVariable[] Placed(TransportVariable[] variables)
    {
        bool hasOffsets = Array.Exists(variables, variable => variable.Offset != 0);
        int offset = 0;
        foreach (int k in Enumerable.Range(0, variables.Length).OrderBy(k => variables[k].Offset))
        {
            Require(!hasOffsets || variables[k].Offset == offset, "its variables do not fit together");
            variables[k] = variables[k] with { Offset = offset };
            offset += variables[k].Length;
        }

        return variables;
    }

    private TransportTable DataSet()
    {
        // A description is 4 bytes shorter on VMS.
        int described = Digits(Header("MEMBER  "u8).AsSpan(74..78));
        Require(described is 140 or 136, "a header is garbled");
        Header("DSCRPTR "u8);
        string name = Labels.Clean(encoding.GetString(Take(2 * Record).AsSpan(8..16)));
        int count = Digits(Header("NAMESTR "u8).AsSpan(54..58));
        Require(count >= 0, "a header is garbled");
        Limits.Check(_variables += count, Limits.Columns, "or more variables in a SAS transport file", Remedy);
        TransportVariable[] variables = Placed(Variables(count, described));
        int rowLength = variables.Sum(variable => variable.Length);
        Limits.Check(rowLength, LongestRow, "bytes in a row", Remedy);
        Header("OBS     "u8);

        long start = stream.Position;
        long end = NextHeader();
        long rows = CountRows(start, end, rowLength);
        Limits.Check(rows * count, MostCells, "cells in a data set", Remedy);
        stream.Position = end;
        return new TransportTable(stream, new(name, variables, start, rows, rowLength), encoding, token);
    }

    private TransportVariable[] Variables(int count, int described)
    {
        int records = (count * described + Record - 1) / Record;
        byte[] descriptions = Take(records * Record);
        var variables = new TransportVariable[count];
        for (int k = 0; k < count; k++)
        {
            TransportVariable? variable = TransportVariable.Parse(descriptions.AsSpan(k * described, described), encoding);
            Require(variable is not null, "the description of a variable is garbled");
            variables[k] = variable!;
        }

        return variables;
    }

    /// <summary>Blanks fill the last record. Where rows are short, they may look like whole rows.</summary>
    private long CountRows(long start, long end, int rowLength)
    {
        int last = (int)Math.Min(Record, end - start);
        stream.Position = end - last;
        int blanks = last - 1 - Take(last).AsSpan().LastIndexOfAnyExcept((byte)' ');
        long filled = end - start - blanks;
        long rows = rowLength == 0 ? 0 : (filled + rowLength - 1) / rowLength;
        Require(rows * rowLength >= filled && rows * rowLength <= end - start, "its last row is not whole");
        return rows;
    }

    /// <summary>The position of the next data set, or the end of the file.</summary>
    private long NextHeader()
    {
        for (int length; (length = stream.ReadAtLeast(_block, _block.Length, throwOnEndOfStream: false)) > 0;)
        {
            token.ThrowIfCancellationRequested();
            for (int at = 0; at + Record <= length; at += Record)
            {
                if (_block[at] == 'H' && IsHeader(_block.AsSpan(at, Record)))
                {
                    return stream.Position - length + at;
                }
            }
        }

        return stream.Length;
    }

    private byte[] Header(ReadOnlySpan<byte> name)
    {
        byte[] record = Take(Record);
        Require(IsHeader(record) && record.AsSpan(HeaderStart.Length).StartsWith(name), "a header is missing");
        return record;
    }

    private byte[] Take(int length)
    {
        token.ThrowIfCancellationRequested();
        byte[] bytes = new byte[length];
        Require(stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false) == length, "it ends within its headers");
        return bytes;
    }
}
