using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace RankSci.Input;

/// <summary>An xlsx or xls file, and its sheets.</summary>
internal sealed class Workbook : IDisposable
{
    /// <summary>The library walks every cell of a sheet's rectangle. Past this size, stray cells are first cut away.</summary>
    private const long Roomy = 20_000_000;

    public Workbook(Stream stream, CancellationToken token)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        bool zipped = stream.ReadByte() == 'P';
        Reader = Open(zipped ? Guard(() => XlsxPackage.Prepare(stream, null, Formulas, token)) : stream, token);
        Sheets = ListSheets();
        if (zipped
            && Sheets.Exists(sheet => (long)sheet.Rows * sheet.Columns > Roomy)
            && Guard(() => StrayCells.Find(stream, token)) is { } strays)
        {
            Reader.Dispose();
            Reader = Open(Guard(() => XlsxPackage.Prepare(stream, strays, [], token)), token);
            Sheets =
                [.. ListSheets().Zip(Sheets, (cut, whole) => cut with { LostCells = strays.HoldValues && cut.Columns < whole.Columns })];
        }
    }

    public IExcelDataReader Reader { get; }

    public List<Sheet> Sheets { get; }

    /// <summary>By the name of the sheet. The old format gives none.</summary>
    public Dictionary<string, SummaryFormulas> Formulas { get; } = [];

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
        catch (Exception error) when (error is not (OperationCanceledException or RankSciException or OutOfMemoryException))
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

    public void Dispose() => Reader.Dispose();

    private static IExcelDataReader Open(Stream content, CancellationToken token)
    {
        content.Position = 0;
        var configuration = new ExcelReaderConfiguration { LeaveOpen = true };
        return Guard(() => ExcelReaderFactory.CreateReader(new StoppableStream(content, token), configuration));
    }

    private List<Sheet> ListSheets()
    {
        var sheets = new List<Sheet>();
        for (bool more = Reader.ResultsCount > 0; more; more = Guard(Reader.NextResult))
        {
            sheets.Add(new Sheet(Reader.Name ?? "", Reader.VisibleState is null or "visible", Reader.RowCount, Reader.FieldCount));
        }

        return sheets;
    }
}

/// <param name="LostCells">True if stray cells were cut away.</param>
internal sealed record Sheet(string Name, bool Visible, int Rows, int Columns, bool LostCells = false);
