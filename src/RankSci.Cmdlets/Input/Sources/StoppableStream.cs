namespace RankSci.Input;

/// <summary>Lets Ctrl+C stop a library that reads much at one call. It leaves the inner stream open.</summary>
internal sealed class StoppableStream(Stream inner, CancellationToken token) : Stream
{
    private long _read;

    /// <summary>Is told how many bytes have been read in all, and may refuse them.</summary>
    public Action<long>? Meter { get; set; }

    public override bool CanRead => true;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        token.ThrowIfCancellationRequested();
        int count = inner.Read(buffer);
        _read += count;
        Meter?.Invoke(_read);
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
