using System.Runtime.CompilerServices;
using System.Text;
using Sylvan.Data.Csv;

namespace RankSci.Input;

/// <summary>A delimited text file.</summary>
internal sealed class TextTable(Stream stream, Encoding encoding, char delimiter, CancellationToken token) : Table
{
    private const int LongestRow = 8 * Limits.CellLength;

    /// <summary>The end of the file, with room for what the parser has read ahead.</summary>
    private const int LastBytes = 1 << 16;

    private readonly long _length = stream.Length;
    private CsvDataReader? _reader;
    private int _width;
    private bool _quoted;

    /// <summary>True if the line's end shows that its last cell is filled, which spares a look at the cell.</summary>
    private bool _endsFilled;

    public override int Width => _width;

    public override int FilledWidth
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => _endsFilled ? _width : base.FilledWidth;
    }

    public override char? Delimiter => delimiter;

    public override double Share => (double)stream.Position / Math.Max(1, _length);

    public override bool IsNearEnd
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => _length - stream.Position < LastBytes;
    }

    public override string Description => $"encoding {encoding.WebName}, delimiter {DelimiterName}";

    private string DelimiterName => delimiter switch
    {
        '\t' => "tab",
        ',' => "comma",
        ';' => "semicolon",
        ' ' => "space",
        _ => $"'{delimiter}'",
    };

    public override Field this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            ReadOnlySpan<char> text = column < _width ? _reader!.GetFieldSpan(column) : [];
            return new(_quoted && text is [' ', ..] ? Unquoted(text) : text);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Field Label(int column) => this[column];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read()
    {
        token.ThrowIfCancellationRequested();
        Number++;
        try
        {
            if (!_reader!.Read())
            {
                return false;
            }

            _width = _reader.RowFieldCount;
            ReadOnlySpan<char> raw = _reader.GetRawRecordSpan();
            _endsFilled = raw is [.., char last, '\n'] && char.IsAsciiLetterOrDigit(last);
            if ((_quoted = raw.Contains('"')) || raw.Length > Limits.Columns)
            {
                Check(raw);
            }

            return true;
        }
        catch (Exception error) when (error is CsvFormatException or CsvRecordTooLargeException)
        {
            throw Explain(error);
        }
    }

    public override void Rewind()
    {
        _reader?.Dispose();
        stream.Position = 0;
        Number = 0;
        try
        {
            _reader = Open(new LineFeedReader(new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: encoding.DecoderFallback is not WesternFallback, 1 << 14, leaveOpen: true)), CsvStyle.Lax);
            _reader.Read();
        }
        catch (Exception error) when (error is CsvFormatException or CsvRecordTooLargeException)
        {
            throw Explain(error);
        }
    }

    public override Table Tail()
    {
        // The start is a multiple of four, so that it cuts no unit of UTF-16 or UTF-32. A cut may leave a quote open.
        long resume = stream.Position;
        stream.Position = Math.Max(0, _length - LastBytes / 4) / 4 * 4;
        byte[] bytes = new byte[_length - stream.Position];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        stream.Position = resume;
        string text = encoding.GetString(bytes, 0, length).Replace("\"", "", StringComparison.Ordinal);
        byte[] lines = Encoding.UTF8.GetBytes(text[(text.AsSpan().IndexOfAny('\r', '\n') + 1)..]);
        return new TextTable(new MemoryStream(lines), Encoding.UTF8, delimiter, token);
    }

    public override bool[]? QuotedCells()
    {
        if (!_quoted)
        {
            return null;
        }

        bool[] quoted = new bool[_width];
        (int column, bool starts, bool within) = (0, true, false);
        foreach (char c in _reader!.GetRawRecordSpan())
        {
            if (c == delimiter && !within)
            {
                (column, starts) = (Math.Min(column + 1, _width - 1), true);
            }
            else if (c != ' ')
            {
                quoted[column] |= starts && c == '"';
                within ^= quoted[column] && c == '"';
                starts = false;
            }
        }

        return quoted;
    }

    public override long CountCells(long most)
    {
        (long rows, int width) = (0, 0);
        for (Rewind(); rows * width <= most && Read();)
        {
            rows += _width > 1 || !this[0].IsEmpty ? 1 : 0;
            width = Math.Max(width, _width);
        }

        return rows * width;
    }

    public override void Dispose() => _reader?.Dispose();

    /// <summary>After a comma and a space, the parser takes quotes as part of the text.</summary>
    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> text) =>
        text.Trim() is ['"', .. var inner, '"'] ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : text;

    private CsvDataReader Open(TextReader text, CsvStyle style) =>
        CsvDataReader.Create(text, new CsvDataReaderOptions { HasHeaders = false, Delimiter = delimiter, CsvStyle = style, Comment = '\u0001', MaxBufferSize = LongestRow });

    private void Check(ReadOnlySpan<char> raw)
    {
        Limits.Check(_width, Limits.Columns, "columns", "Split the file, or check its line ends.");
        for (int column = 0; raw.Length > Limits.CellLength && column < _width; column++)
        {
            Limits.CheckCell(_reader!.GetFieldSpan(column).Length, Number);
        }

        // Odd quotes within a line are forgiven. One that swallows further lines must be correct, or rows would vanish.
        if (_quoted && raw.TrimEnd('\n').Contains('\n'))
        {
            RefuseSwallowedRows();
            using CsvDataReader strict = Open(new StringReader(raw.ToString()), CsvStyle.Standard);
            if (!strict.Read() || raw.Count('"') % 2 == 1)
            {
                throw Explain(null);
            }
        }
    }

    /// <summary>Two ditto marks make a well-formed cell of all rows between them.</summary>
    private void RefuseSwallowedRows()
    {
        for (int column = 0; column < _width; column++)
        {
            string[] lines = _reader!.GetFieldSpan(column).ToString().Split('\n');
            bool ditto = lines[0].Split(delimiter)[0].Trim().Length == 0;
            bool IsRow(string line) => line.Split(delimiter) is var cells
                && cells.Length >= (ditto ? 2 : Math.Max(2, _width - 1))
                && Array.Exists(cells, cell => NumberText.TryRead(cell.Trim(), out _));
            int rows = lines.Skip(ditto ? 0 : 1).Count(IsRow);
            if (lines.Length > 1 && rows > 0 && 2 * rows >= lines.Length - 1 && (ditto || rows > 1))
            {
                throw new RankSciException(
                    Fault.UnreadableFile,
                    Invariant($"A quote on line {Number} is closed only on line {Number + lines.Length - 1}, ") +
                    "which would make the rows between them one cell. If they are ditto marks or inches, write the text out.");
            }
        }
    }

    private RankSciException Explain(Exception? error) => error is CsvRecordTooLargeException
        ? new(Fault.LimitExceeded, Invariant($"Row {Number} is longer than 8 MB, and a cell may hold 1 MB. Look for a quote that is never closed."), error)
        : new(Fault.UnreadableFile, Invariant($"Row {Number} has a quote that is not closed where its cell ends. Close it, or write a quote within a cell as two."), error);
}
