using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace RankSci.Input;

/// <summary>Respells what ExcelDataReader 3.9.0 passes over in the parts of an xlsx file. The text has a character for each byte.</summary>
internal static partial class XlsxSpellings
{
    public static string Mend(string xml) => MendRuns(MendTruth(xml));

    /// <summary>XML Schema writes truth as 1 or true, and LibreOffice takes the word. The library knows only the digit.</summary>
    private static string MendTruth(string xml)
    {
        // Where unused rows are hidden, this height is theirs alone. The library would give it to rows that are shown.
        xml = NoDefaultHeight().Replace(xml, "");
        if (!xml.Contains("true", StringComparison.Ordinal))
        {
            return xml;
        }

        // A custom size matters only if it is zero, and a file that needs no mending is not copied.
        xml = Flag().Replace(xml, "${name}=\"1\"");
        xml = ZeroSize().Replace(xml, tag => CustomSize().Replace(tag.Value, "${name}=\"1\""));
        return TrueCell().Replace(xml, "${start}1");
    }

    /// <summary>The library drops the format of a run of text, which makes mg of µg and 105 of 10⁵.</summary>
    private static string MendRuns(string xml)
    {
        if (!xml.Contains("Symbol", StringComparison.OrdinalIgnoreCase) && !xml.Contains("superscript", StringComparison.Ordinal))
        {
            return xml;
        }

        return Run().Replace(xml, run =>
        {
            // Other raised digits are not misread on the line, and a script may name the column cm3.
            string format = run.Groups["format"].Value;
            bool isPower = run.Groups["digit"].Success && format.Contains("superscript", StringComparison.Ordinal);
            RunFormat style = new RunFormat(isPower ? Baseline.Raised : Baseline.Normal).InFont(Font().Match(format).Groups["name"].Value);
            Group text = run.Groups["text"];
            string written = WebUtility.HtmlDecode(Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(text.Value)));
            string plain = RichText.Plain(written, style);
            string escaped = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(WebUtility.HtmlEncode(plain)));
            return plain == written ? run.Value : run.Value[..(text.Index - run.Index)] + escaped;
        });
    }

    [GeneratedRegex("""defaultRowHeight=["']0(\.0*)?["'](?=[^<>]{0,500}>)""")]
    private static partial Regex NoDefaultHeight();

    [GeneratedRegex("""(?<name>hidden|date1904)\s*=\s*["']\s*true\s*["'](?=[^<>]{0,500}>)""")]
    private static partial Regex Flag();

    [GeneratedRegex("""<(\w{1,20}:)?(col|row)(?=\s)[^<>]{0,500}?\s(width|ht)=["']0(\.0*)?["'][^<>]{0,500}>""")]
    private static partial Regex ZeroSize();

    [GeneratedRegex("""(?<name>customWidth|customHeight)\s*=\s*["']\s*true\s*["']""")]
    private static partial Regex CustomSize();

    [GeneratedRegex("""(?<start> t=["']b["'][^<>]{0,200}>\s*(<(\w{1,20}:)?f\b[^<]*(</(\w{1,20}:)?f>)?\s*)?<(\w{1,20}:)?v>)true""")]
    private static partial Regex TrueCell();

    [GeneratedRegex("""rFont\s+val=["'](?<name>[^"']*)""")]
    private static partial Regex Font();

    /// <summary>A run with a format, up to the end of its text. The digit ends the run before it.</summary>
    [GeneratedRegex(
        """
        <(\w{1,20}:)?rPr>
        (?<= ((?<digit>[0-9]) </(\w{1,20}:)?t> \s* </(\w{1,20}:)?r> \s* <(\w{1,20}:)?r> \s* <(\w{1,20}:)?rPr>)?)
        (?<format> (\s* <[^<>]*>){0,30}?) \s* </(\w{1,20}:)?rPr> \s*
        <(\w{1,20}:)?t (\s[^<>]*)? > (?<text>[^<]*)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Run();
}
