using System.Text;

namespace RankSci.Input;

/// <summary>Text with a row on each line. It gives a table for each delimiter that the text may have.</summary>
internal sealed class DelimitedReader() : FormatReader("a text file", FormatOptions.Delimiter | FormatOptions.Encoding | FormatOptions.Placement)
{
    /// <summary>Whether the parser can split at this character.</summary>
    public static bool IsDelimiter(char c) => c is '\t' or (>= ' ' and <= '~' and not '"') && !char.IsLetterOrDigit(c);

    protected override bool Owns(FileProbe file) => true;

    protected override Contents Read(FileProbe file, ReadOptions options)
    {
        var notices = new List<Notice>();
        Encoding encoding = options.Encoding ?? TextEncoding.Detect(file.Stream, notices, file.Token);
        var tables = new List<Table>();
        foreach (char delimiter in options.Delimiter?.ToString() ?? Delimiters(file.Stream, encoding))
        {
            tables.Add(new TextTable(file.Stream, encoding, delimiter, file.Token));
        }

        return new Contents(tables, Noun: null) { Notices = notices };
    }

    /// <summary>That of a sep= line, or else the usual ones that stand in the text.</summary>
    private static string Delimiters(Stream stream, Encoding encoding)
    {
        stream.Position = 0;
        char[] buffer = new char[Math.Min(1 << 16, stream.Length + 1)];
        using var reader = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        string head = new(buffer, 0, reader.ReadBlock(buffer));
        ReadOnlySpan<char> line = head.AsSpan().TrimStart('"');
        if (line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line.Length > 4 && IsDelimiter(line[4]))
        {
            return line[4].ToString();
        }

        // R parts quoted cells by spaces unless told otherwise.
        string usual = head.StartsWith('"') && head.Contains("\" \"", StringComparison.Ordinal) ? "\t;,| " : "\t;,|";
        string found = "";
        foreach (char delimiter in usual)
        {
            found += head.Contains(delimiter) ? delimiter.ToString() : "";
        }

        return found.Length > 0 ? found : ",";
    }
}
