using System.Text;

namespace RankSci.Input;

internal enum Baseline
{
    Normal,
    Raised,
    Lowered,
}

/// <summary>What of a text's format changes its meaning.</summary>
/// <param name="IsSymbol">The font Symbol draws Greek letters in the place of Latin ones: its m is the µ of µg.</param>
internal readonly record struct RunFormat(Baseline Baseline = Baseline.Normal, bool IsSymbol = false)
{
    public RunFormat InFont(string? font) =>
        font is null ? this : this with { IsSymbol = font.Trim().ToUpperInvariant() is "SYMBOL" or "SYMBOLMT" or "SYMBOL MT" };
}

/// <summary>Turns runs of formatted text into plain text that reads the same.</summary>
internal sealed class RichText
{
    /// <summary>Adobe's Symbol encoding from 0x20 and from 0xA1 on. Plus, minus and the star stay as they are typed.</summary>
    private const string SymbolLow = " !∀#∃%&∋()*+,-./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλµνοπθρστυϖωξψζ{|}~";

    private const string SymbolHigh = "ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑";

    /// <summary>Windows keeps the characters of a symbol font at their codes plus this.</summary>
    private const int PrivateUse = 0xF000;

    private const string Signs = "0123456789+-−–.", RaisedSigns = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻·", LoweredSigns = "₀₁₂₃₄₅₆₇₈₉₊₋₋₋.";

    private readonly StringBuilder _text = new();

    /// <summary>The text since the baseline last changed.</summary>
    private readonly StringBuilder _run = new();

    private Baseline _baseline;

    public int Length => _text.Length + _run.Length;

    /// <summary>One run in plain characters. Raised words, and signs without a digit, stay on the line, as in CD4+ and Apoe-/-.</summary>
    public static string Plain(string run, RunFormat style)
    {
        string text = style.IsSymbol ? string.Concat(run.Select(FromSymbol)) : run;
        if (style.Baseline == Baseline.Normal || !text.Any(char.IsAsciiDigit) || text.Any(char.IsLetter))
        {
            return text;
        }

        string shifted = style.Baseline == Baseline.Raised ? RaisedSigns : LoweredSigns;
        return string.Concat(text.Select(sign => Signs.IndexOf(sign) is >= 0 and int index ? shifted[index] : sign));
    }

    /// <summary>A label whose lines are joined by a space.</summary>
    public static string OneLine(ReadOnlySpan<char> text)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return Labels.Clean(text.ContainsAny('\r', '\n') ? string.Join(' ', text.ToString().Split(['\r', '\n'], Tidy)) : text);
    }

    public void Append(string run, RunFormat style)
    {
        if (run.Length > 0 && style.Baseline != _baseline)
        {
            EndRun();
            _baseline = style.Baseline;
        }

        _run.Append(Plain(run, style with { Baseline = Baseline.Normal }));
    }

    /// <summary>Returns the label, and starts anew.</summary>
    public string Take()
    {
        EndRun();
        string label = OneLine(_text.ToString());
        _text.Clear();
        return label;
    }

    private static char FromSymbol(char letter)
    {
        int code = letter - PrivateUse is >= ' ' and <= byte.MaxValue ? letter - PrivateUse : letter;
        return code switch
        {
            >= ' ' and <= '~' => SymbolLow[code - ' '],

            // Symbol has ∝ at the code of µ, but in a label that is a micro sign which was typed as such.
            'µ' => 'µ',
            >= '¡' when code - '¡' < SymbolHigh.Length => SymbolHigh[code - '¡'],
            _ => letter,
        };
    }

    private void EndRun()
    {
        _text.Append(Plain(_run.ToString(), new(_baseline)));
        _run.Clear();
    }
}
