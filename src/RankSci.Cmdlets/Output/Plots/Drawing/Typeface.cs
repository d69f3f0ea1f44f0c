using System.Collections.Concurrent;
using System.Text;
using OfficeIMO.Drawing;

namespace RankSci.Output;

/// <summary>A part of a text that is drawn in one size.</summary>
/// <param name="Start">Its distance from the start of the text. All three figures are shares of the text's size.</param>
internal readonly record struct TextRun(string Text, double Start, double Scale, double Rise);

/// <summary>
/// The bundled Liberation Sans, so that no font need be installed. It has the widths of Arial and Helvetica, with which a viewer
/// draws the text of an SVG file.
/// </summary>
internal sealed class Typeface
{
    public const string RaisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";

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

    /// <summary>Refuses text that PDF and pixels would show as empty boxes, or in the wrong direction.</summary>
    public static void Check(Canvas canvas, string format)
    {
        foreach (TextMark mark in canvas.Marks.OfType<TextMark>())
        {
            IEnumerable<Rune> drawn = mark.Style.Face.Runs(mark.Text).SelectMany(run => run.Text.EnumerateRunes());
            string[] lacking = [.. drawn.Where(rune => mark.Style.Face.Width(rune) is null).Distinct().Select(rune => $"{rune}")];
            if (lacking.Length > 0)
            {
                throw new RankSciException(
                    Fault.UnsupportedText,
                    $"{format} cannot draw {Prose.Quoted(lacking)} in '{mark.Text}': its font has Latin, Greek, Cyrillic " +
                    "and common signs. Write SVG instead.");
            }
        }
    }

    /// <summary>The width at a size of one point. A character that the font lacks is taken as wide as any.</summary>
    public double Measure(string text)
    {
        double width = 0;
        TextRun? standIn = null;
        foreach (Rune rune in text.EnumerateRunes())
        {
            standIn = StandIn(rune, standIn);
            width += standIn is { } run ? run.Scale * Measure(run.Text) : Width(rune) ?? 1;
        }

        return width;
    }

    /// <summary>The text in as few runs as can be, with stand-ins for the signs that the font lacks.</summary>
    public List<TextRun> Runs(string text)
    {
        var runs = new List<TextRun>();
        double start = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            TextRun run = StandIn(rune, runs.Count > 0 ? runs[^1] : null) ?? new($"{rune}", 0, 1, 0);
            if (runs.Count > 0 && runs[^1].Rise == run.Rise)
            {
                runs[^1] = runs[^1] with { Text = runs[^1].Text + run.Text };
            }
            else
            {
                runs.Add(run with { Start = start });
            }

            start += run.Scale * Measure(run.Text);
        }

        return runs;
    }

    /// <summary>The outlines of each letter, from the origin and on the baseline. As in a PDF, there is no kerning.</summary>
    public List<List<List<OfficePoint>>> Outlines(string text, double size)
    {
        var letters = new List<List<List<OfficePoint>>>();
        foreach (TextRun run in Runs(text))
        {
            (double x, double own) = (size * run.Start, size * run.Scale);
            foreach (Rune rune in run.Text.EnumerateRunes())
            {
                lock (_font)
                {
                    letters.Add([.. _font.GetTextContours($"{rune}", x, -size * run.Rise - _font.BaselineOffset(own), own)]);
                }

                x += own * (Width(rune) ?? 1);
            }
        }

        return letters;
    }

    /// <summary>For signs of the laboratory, as in CD4⁺, mL⁻¹, ℃ and stage Ⅱ.</summary>
    private static TextRun? StandIn(Rune rune) => rune.Value switch
    {
        '⁺' or '⁻' or '⁼' or '⁽' or '⁾' => new($"{"+−=()"[rune.Value - '⁺']}", 0, 0.7, 0.35),
        _ when rune.IsBmp && RaisedDigits.IndexOf((char)rune.Value) is >= 0 and var digit => new(Invariant($"{digit}"), 0, 0.7, 0.35),
        '₊' or '₋' or '₌' or '₍' or '₎' => new($"{"+−=()"[rune.Value - '₊']}", 0, 0.7, -0.15),
        '℃' => new("°C", 0, 1, 0),
        '∼' => new("~", 0, 1, 0),
        '⩽' or '⩾' => new(rune.Value == '⩽' ? "≤" : "≥", 0, 1, 0),
        >= 'Ⅰ' and <= 'Ⅹ' => new("I II III IV V VI VII VIII IX X".Split(' ')[rune.Value - 'Ⅰ'], 0, 1, 0),
        _ => null,
    };

    /// <summary>For a sign that the font lacks, and for the digits of an exponent that has begun with one: the font's are smaller.</summary>
    private TextRun? StandIn(Rune rune, TextRun? before) =>
        !rune.IsAscii && (before?.Rise > 0 || Width(rune) is null) ? StandIn(rune) : null;

    private double? Width(Rune rune) => _widths.GetOrAdd(rune, static (rune, font) =>
    {
        bool rightToLeft = rune.Value is >= 0x0590 and < 0x0900;
        lock (font)
        {
            return !rightToLeft && ((IOfficeFontProgram)font).HasGlyphs($"{rune}") ? font.Measure($"{rune}", 1000) / 1000 : null;
        }
    }, _font);
}
