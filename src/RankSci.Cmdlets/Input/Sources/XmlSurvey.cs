using System.Text;

namespace RankSci.Input;

/// <summary>The most elements of one name that a document may have.</summary>
/// <param name="Within">The start of a tag at which the count starts anew, if any.</param>
internal sealed record ElementLimit(string Name, int Most, string What, byte[]? Within = null);

/// <summary>
/// Measures XML by its bytes, and refuses it before a parser sees it. A parser takes in a whole tag at one call, in a time that
/// grows with the square of its attributes, and needs many seconds to arrive at a limit on elements.
/// </summary>
internal sealed class XmlSurvey(ElementLimit[] limits, string remedy)
{
    private const int MostAttributes = 1000, LongestTag = 4_000_000, MostDepth = 10_000;

    /// <summary>A tag that lies within one block is too short to pass a limit, so only those at the edges are followed.</summary>
    private const int Block = 4096;

    /// <summary>So many bytes of the block before are kept, since a name may span the edge.</summary>
    private const int Overlap = 32;

    private readonly byte[][] _starts = Array.ConvertAll(limits, limit => Encoding.ASCII.GetBytes($"<{limit.Name}"));
    private readonly long[] _counts = new long[limits.Length];
    private long _depth;

    /// <summary>The tag that is open at the end of the last block. Its length is zero if there is none.</summary>
    private int _tagLength, _attributes;

    private byte _quote;

    /// <exception cref="RankSciException">The document is past a limit.</exception>
    public static void Check(Stream xml, ElementLimit[] limits, string remedy, CancellationToken token)
    {
        var survey = new XmlSurvey(limits, remedy);
        byte[] buffer = new byte[Overlap + Block];
        for (int read; (read = xml.ReadAtLeast(buffer.AsSpan(Overlap), Block, throwOnEndOfStream: false)) > 0;)
        {
            token.ThrowIfCancellationRequested();
            int end = Overlap + WithoutZeros(buffer.AsSpan(Overlap, read));
            survey.Count(buffer.AsSpan(0, end), sign: 1);
            survey.Count(buffer.AsSpan(0, Overlap), sign: -1);
            survey.FollowTags(buffer.AsSpan(Overlap..end));
            survey.CheckCounts();
            buffer.AsSpan(end - Overlap, Overlap).CopyTo(buffer);
        }
    }

    /// <summary>Makes ASCII of the markup in UTF-16, and returns the new length.</summary>
    private static int WithoutZeros(Span<byte> bytes)
    {
        int kept = bytes.IndexOf((byte)0);
        if (kept < 0)
        {
            return bytes.Length;
        }

        foreach (byte value in bytes[kept..])
        {
            bytes[kept] = value;
            kept += value == 0 ? 0 : 1;
        }

        return kept;
    }

    private static int Elements(ReadOnlySpan<byte> bytes, byte[] start)
    {
        int count = 0;
        for (int at; (at = bytes.IndexOf(start)) >= 0;)
        {
            bytes = bytes[(at + start.Length)..];
            count += bytes is [(byte)'>' or (byte)'/' or <= (byte)' ', ..] ? 1 : 0;
        }

        return count;
    }

    private void Count(ReadOnlySpan<byte> bytes, int sign)
    {
        int endTags = bytes.Count("</"u8);
        int startTags = bytes.Count((byte)'<') - endTags - bytes.Count("<!"u8) - bytes.Count("<?"u8);
        _depth += sign * (startTags - endTags - bytes.Count("/>"u8));
        for (int k = 0; k < limits.Length; k++)
        {
            _counts[k] = limits[k].Within is { } parent && bytes.IndexOf(parent) >= 0 ? 0 : _counts[k];
            _counts[k] += sign * Elements(bytes, _starts[k]);
        }
    }

    private void CheckCounts()
    {
        Limits.Check(_depth, MostDepth, "or more levels of XML", remedy);
        for (int k = 0; k < limits.Length; k++)
        {
            Limits.Check(_counts[k], limits[k].Most, $"or more {limits[k].What}", remedy);
        }
    }

    private void FollowTags(ReadOnlySpan<byte> block)
    {
        FollowOpenTag(block);
        if (block.LastIndexOf((byte)'<') is >= 0 and int last)
        {
            (_tagLength, _attributes, _quote) = (1, 0, 0);
            FollowOpenTag(block[(last + 1)..]);
        }
    }

    private void FollowOpenTag(ReadOnlySpan<byte> bytes)
    {
        for (int k = 0; _tagLength > 0 && k < bytes.Length; k++)
        {
            byte next = bytes[k];
            bool isComment = _tagLength == 1 && next == '!';
            bool ends = isComment || next == '<' || (next == '>' && _quote == 0);
            _tagLength = ends ? 0 : _tagLength + 1;
            if (_quote == 0 && next is (byte)'"' or (byte)'\'')
            {
                (_quote, _attributes) = (next, _attributes + 1);
            }
            else if (next == _quote)
            {
                _quote = 0;
            }
        }

        Limits.Check(_attributes, MostAttributes, "or more attributes of one XML element", remedy);
        Limits.Check(_tagLength, LongestTag, "or more bytes in one XML tag", remedy);
    }
}
