namespace RankSci.Input;

/// <summary>
/// Ends every line with one line feed, however the file mixes its line ends. It also puts a line before the first, since the
/// CSV parser would drop blank lines at the start and so miscount the rows.
/// </summary>
internal sealed class LineFeedReader(TextReader inner) : TextReader
{
    private bool _started, _afterReturn;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        if (!_started)
        {
            _started = true;
            "-\n".CopyTo(buffer);
            return 2;
        }

        int length = inner.Read(buffer), kept = 0;
        for (Span<char> rest = buffer[..length]; !rest.IsEmpty;)
        {
            rest = rest[(_afterReturn && rest[0] == '\n' ? 1 : 0)..];
            int end = rest.IndexOf('\r'), taken = end < 0 ? rest.Length : end + 1;
            rest[..taken].CopyTo(buffer[kept..]);
            rest = rest[taken..];
            kept += taken;
            if (_afterReturn = end >= 0)
            {
                buffer[kept - 1] = '\n';
            }
        }

        return kept == 0 && length > 0 ? Read(buffer) : kept;
    }
}
