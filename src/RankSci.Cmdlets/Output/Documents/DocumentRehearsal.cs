namespace RankSci.Output;

/// <summary>
/// Most of a session's first Word document is the loading of its libraries' types. So while the pipeline still reads and analyses,
/// a spare core writes a tiny one. Nothing of it is kept.
/// </summary>
internal static class DocumentRehearsal
{
    private const int Side = 20, Dpi = 72;

    private static readonly Lazy<Task> Once = new(() => Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning));

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Once.Value;
        }
    }

    public static void Run()
    {
        using var document = new DocxFile("Title");
        document.Paragraph("Text", DocxStyle.Note, lead: "Lead");
        document.Table(new ReportTable(["Group", "Value"], [new ReportRow(["A", "1"])]));
        document.Picture(PngFile.Write(Sketch(), Dpi, CancellationToken.None), Side, Side, "Caption");
        _ = document.Finish();
    }

    private static Canvas Sketch()
    {
        var canvas = new Canvas(Side) { Height = Side };
        var centre = new Spot(Side / 2, Side / 2);
        canvas.Line(Ink.Black, Canvas.Thin, new Spot(0, 0), centre);
        canvas.Shape(Ink.Faint, Ink.Black, new Spot(0, 0), new Spot(0, Side), centre);
        canvas.Point(centre, radius: 1, Ink.Grey, Ink.Black);
        canvas.Text("A", centre, TextStyle.Heading);
        return canvas;
    }
}
