using System.Text;
using System.Xml.Linq;
using OxyPlot;

// OxyPlot.Core marks its PDF classes obsolete in favour of a package with native code, which this module cannot ship.
#pragma warning disable CS0618

namespace RankSci.Output;

/// <summary>Panels, one above another, as SVG or PDF.</summary>
internal sealed class Figure(IReadOnlyList<IPanelPlot> panels, CancellationToken token)
{
    /// <summary>The longest side that PDF readers accept, in points.</summary>
    private const int LargestPage = 14_400;

    private readonly double _width = Math.Ceiling(panels.Max(panel => panel.Width)), _height = Math.Ceiling(panels.Sum(panel => panel.Height));

    /// <summary>An svg element that can also stand within a page: it scales, and has no ids that could clash.</summary>
    public XElement ToSvg()
    {
        using var stream = new MemoryStream();
        using (var renderer = new SvgRenderContext(stream, _width, _height, true, new Measurer(_width, _height), OxyColors.White, useVerticalTextAlignmentWorkaround: true))
        {
            Draw(new Canvas(renderer, text => text, 1));
            renderer.Complete();
            renderer.Flush();
        }

        XElement svg = XDocument.Load(new MemoryStream(stream.ToArray())).Root!;
        svg.Descendants().Where(element => element.Name.LocalName is "defs" or "clipPath").Remove();
        svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "clip-path" or "font-family" or "dominant-baseline").Remove();
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {_width} {_height}"));
        svg.SetAttributeValue("font-family", "Helvetica, Arial, sans-serif");
        svg.SetAttributeValue("role", "img");
        return svg;
    }

    public byte[] ToPdf()
    {
        Limits.Check((long)Math.Max(_width, _height), LargestPage, "points on a side of the PDF page", "Plot fewer rows, or write SVG.");
        var renderer = new PdfRenderContext(_width, _height, OxyColors.White);
        Draw(new Canvas(renderer, ForPdf, 96.0 / 72));
        using var stream = new MemoryStream();
        renderer.Save(stream);
        return stream.ToArray();
    }

    /// <summary>The standard PDF fonts have the characters of Windows-1252, and the writer takes each as its byte.</summary>
    private static string ForPdf(string text)
    {
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(1252, new EncoderReplacementFallback(""), DecoderFallback.ReplacementFallback)!;
        string plain = text.Replace('\u03BC', '\u00B5').Replace('\u2212', '-');
        string[] lacking = [.. plain.EnumerateRunes().Select(rune => rune.ToString()).Where(letter => western.GetByteCount(letter) == 0).Distinct()];
        return lacking.Length == 0
            ? Encoding.Latin1.GetString(western.GetBytes(plain))
            : throw new RankSciException(Fault.UnsupportedText, $"PDF cannot draw {Prose.Quoted(lacking)} in '{text}': its fonts have Western European characters only. Write SVG instead.");
    }

    private void Draw(Canvas canvas)
    {
        double top = 0;
        foreach (IPanelPlot panel in panels)
        {
            token.ThrowIfCancellationRequested();
            panel.Draw(canvas, top);
            top += panel.Height;
        }
    }

    /// <summary>The PDF font metrics, which know Latin-1 alone, extended to any text.</summary>
    private sealed class Measurer(double width, double height) : PdfRenderContext(width, height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(Canvas.Measure(text, fontSize, fontWeight > FontWeights.Normal), base.MeasureText("x", fontFamily, fontSize, fontWeight).Height);
    }
}
