namespace RankSci.Input;

/// <summary>Prism's .pzfx, and its XML export.</summary>
internal sealed class PrismXmlReader() : FormatReader(PrismProject.Format, FormatOptions.WorksheetName)
{
    /// <summary>The root may follow a stylesheet, by which a browser shows the export.</summary>
    private const int LongestStylesheet = 1 << 20;

    /// <summary>The bytes of any byte order mark, and white space.</summary>
    private const string BeforeXml = "\u00EF\u00BB\u00BF\u00FE\u00FF \r\n";

    protected override bool Owns(FileProbe file)
    {
        static string AsAscii(string bytes) => bytes.Replace("\0", "", StringComparison.Ordinal);
        string start = AsAscii(file.Start);
        if (!start.AsSpan().TrimStart(BeforeXml).StartsWith("<"))
        {
            return false;
        }

        bool isStylesheet = start.Contains("stylesheet", StringComparison.Ordinal);
        return (isStylesheet ? AsAscii(file.Head(LongestStylesheet)) : start).Contains(PrismXml.Root, StringComparison.Ordinal);
    }

    protected override Contents Read(FileProbe file, ReadOptions options) => new(PrismXml.Read(file.Stream, file.Token), "table");
}
