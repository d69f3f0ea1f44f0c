using System.Buffers;

namespace RankSci.Data;

/// <summary>
/// Lends long arrays for the time of one analysis. A new one makes .NET collect the whole heap of the shell, which takes a third
/// as long as a bootstrap.
/// </summary>
internal sealed class Scratch<T> : IDisposable
    where T : unmanaged
{
    /// <summary>The pool keeps what it lends, so it lends no more values than this.</summary>
    private const int MostLent = 2_000_000;

    private readonly List<T[]> _lent = [];
    private long _asked;

    /// <summary>An array of at least this length, with any content.</summary>
    public T[] Take(int length)
    {
        _asked += length;
        if (_asked > MostLent)
        {
            return GC.AllocateUninitializedArray<T>(length);
        }

        _lent.Add(ArrayPool<T>.Shared.Rent(length));
        return _lent[^1];
    }

    public void Dispose()
    {
        _lent.ForEach(array => ArrayPool<T>.Shared.Return(array));
        _lent.Clear();
    }
}
