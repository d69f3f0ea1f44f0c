using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace RankSci.Input;

/// <summary>An xlsx or xls file, and its sheets.</summary>
internal sealed class Workbook : IDisposable
{
    public Workbook(Stream stream, CancellationToken token)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        Stream content = stream.ReadByte() == 'P' ? Guard(() => XlsxPackage.Prepare(stream, token)) : stream;
        content.Position = 0;
        Reader = Guard(() => ExcelReaderFactory.CreateReader(content, new ExcelReaderConfiguration { LeaveOpen = true }));
        for (bool more = Reader.ResultsCount > 0; more; more = Guard(Reader.NextResult))
        {
            Sheets.Add((Reader.Name, Reader.VisibleState is null or "visible" && Reader.RowCount > 0 && Reader.FieldCount > 0));
        }
    }

    public IExcelDataReader Reader { get; }

    /// <summary>A sheet is offered if it is visible and not empty.</summary>
    public List<(string Name, bool Offered)> Sheets { get; } = [];

    public static bool HasSignature(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The library answers a damaged file with exceptions of many kinds, none of them documented.</summary>
    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw new RankSciException(Fault.UnreadableFile, "The workbook is protected by a password. Save a copy without one.", error);
        }
        catch (Exception error) when (error is not (OperationCanceledException or RankSciException))
        {
            throw new RankSciException(Fault.UnreadableFile, $"The file is damaged, or is not an Excel workbook ({error.Message.TrimEnd('.')}). Save it again as xlsx or CSV.", error);
        }
    }

    public void MoveTo(int sheet) => Guard(() =>
    {
        Reader.Reset();
        for (int k = 0; k < sheet; k++)
        {
            Reader.NextResult();
        }

        return true;
    });

    /// <summary>The named sheet, or else all that are offered.</summary>
    public int[] Choose(string? name)
    {
        int[] chosen = [.. Enumerable.Range(0, Sheets.Count).Where(k => name is null ? Sheets[k].Offered : Labels.Clean(Sheets[k].Name).Equals(Labels.Clean(name), StringComparison.OrdinalIgnoreCase))];
        string all = Prose.Quoted([.. Sheets.Select(sheet => sheet.Name)], 40);
        return chosen.Length > 0 ? chosen : throw (name is null
            ? new RankSciException(Fault.NoData, $"No visible worksheet holds any data. The sheets are {all}; name a hidden one with -WorksheetName.")
            : new RankSciException(Fault.UnreadableFile, $"There is no worksheet '{name}'. The sheets are {all}."));
    }

    public void Dispose() => Reader.Dispose();
}
