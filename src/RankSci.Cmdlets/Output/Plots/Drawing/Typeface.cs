using System.Collections.Concurrent;
using System.Text;
using OfficeIMO.Drawing;

namespace RankSci.Output;

/// <summary>
/// The bundled Liberation Sans, so that no font need be installed. It has the widths of Arial and Helvetica, with which a viewer
/// draws the text of an SVG file.
/// </summary>
internal sealed class Typeface
{
    private static readonly Lazy<Typeface> RegularFace = new(() => new("LiberationSans-Regular.ttf"));
    private static readonly Lazy<Typeface> BoldFace = new(() => new("LiberationSans-Bold.ttf"));

    private readonly OfficeTrueTypeFont _font;
    private readonly ConcurrentDictionary<Rune, double?> _widths = [];

    private Typeface(string name)
    {
        using Stream stream = typeof(Typeface).Assembly.GetManifestResourceStream(name)!;
        Bytes = new byte[stream.Length];
        stream.ReadExactly(Bytes);
        _font = OfficeTrueTypeFont.TryLoad(Bytes)!;
    }

    public static Typeface Regular => RegularFace.Value;

    public static Typeface Bold => BoldFace.Value;

    public byte[] Bytes { get; }

    /// <summary>Refuses text that PDF and PNG would show as empty boxes, or in the wrong direction.</summary>
    public static void Check(Canvas canvas, string format)
    {
        foreach (TextMark mark in canvas.Marks.OfType<TextMark>())
        {
            string[] lacking = [.. mark.Text.EnumerateRunes().Where(rune => mark.Style.Face.Width(rune) is null).Distinct().Select(rune => $"{rune}")];
            if (lacking.Length > 0)
            {
                throw new RankSciException(
                    Fault.UnsupportedText,
                    $"{format} cannot draw {Prose.Quoted(lacking)} in '{mark.Text}': its font has Latin, Greek, Cyrillic and common signs. " +
                    "Write SVG instead.");
            }
        }
    }

    /// <summary>The width at a size of one point. A character that the font lacks is taken as wide as any.</summary>
    public double Measure(string text)
    {
        double width = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            width += Width(rune) ?? 1;
        }

        return width;
    }

    /// <summary>The outlines of a text that starts at the origin, on its baseline, and its width after kerning.</summary>
    public (List<List<OfficePoint>> Contours, double Width) Outline(string text, double size)
    {
        lock (_font)
        {
            return (_font.GetTextContours(text, 0, -_font.BaselineOffset(size), size), _font.Measure(text, size));
        }
    }

    private double? Width(Rune rune) => _widths.GetOrAdd(rune, static (rune, font) =>
    {
        bool rightToLeft = rune.Value is >= 0x0590 and < 0x0900;
        lock (font)
        {
            return !rightToLeft && ((IOfficeFontProgram)font).HasGlyphs($"{rune}") ? font.Measure($"{rune}", 1000) / 1000 : null;
        }
    }, _font);
}
