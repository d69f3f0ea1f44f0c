using System.Text.RegularExpressions;

namespace RankSci.Output;

/// <summary>
/// Breaks a long command into lines that still run when they are copied. Word would break it after the hyphen of a parameter, and
/// its non-breaking hyphen is lost in plain text.
/// </summary>
internal static partial class CommandLines
{
    /// <summary>A line of the page holds 100 letters of Courier New, and a few less of a font that stands in for it.</summary>
    private const int Width = 92;

    public static string[] Of(string command)
    {
        List<string> lines = [""];
        foreach (Match piece in Piece().Matches(command))
        {
            if (lines[^1].Length > 0 && lines[^1].Length + piece.Length > Width)
            {
                lines[^1] += "`";
                lines.Add("  ");
            }

            lines[^1] += piece.Value;
        }

        return [.. lines];
    }

    /// <summary>Up to the space before a parameter, or that after a comma or a semicolon. Quoted text is never parted.</summary>
    [GeneratedRegex("""(?>'[^']*'|"(`.|[^"`])*"|.)+?( (?=-[A-Z])|(?<=[,;]) |$)""", RegexOptions.ExplicitCapture | RegexOptions.Singleline)]
    private static partial Regex Piece();
}
