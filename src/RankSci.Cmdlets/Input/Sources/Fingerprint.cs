using System.Buffers;
using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace RankSci.Input;

/// <summary>What a record says of a file. It is filled in as the file is read, and from the same open file.</summary>
internal sealed class Fingerprint
{
    /// <summary>A smaller file is hashed sooner than another thread starts.</summary>
    private const int FewBytes = 1 << 20;

    /// <summary>Null until the file has been read.</summary>
    public string? Sha256 { get; private set; }

    public string? Sheet { get; set; }

    /// <summary>Lends a stream to <paramref name="use"/>, and hashes all of it. A large file is hashed meanwhile, on another core.</summary>
    public T TakeWhile<T>(Stream stream, Func<Stream, T> use)
    {
        using var stop = new CancellationTokenSource();
        SafeFileHandle? large = stream is FileStream { Length: > FewBytes } file ? file.SafeFileHandle : null;
        Task<byte[]>? aside = large is null ? null : Task.Run(() => Hash(large, stop.Token));
        try
        {
            T result = use(stream);
            stream.Position = 0;
            Sha256 = Convert.ToHexString(aside?.GetAwaiter().GetResult() ?? SHA256.HashData(stream)).ToLowerInvariant();
            return result;
        }
        finally
        {
            // The file is closed next, so nothing may still be reading it.
            stop.Cancel();
            Task.WaitAny(aside ?? Task.CompletedTask);
        }
    }

    private static byte[] Hash(SafeFileHandle file, CancellationToken token)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        long offset = 0;
        while (!token.IsCancellationRequested && RandomAccess.Read(file, buffer, offset) is > 0 and int count)
        {
            hash.AppendData(buffer, 0, count);
            offset += count;
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return hash.GetHashAndReset();
    }
}
