using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>
/// What one call may hold, over all its files, strata and responses. Results keep their values, so nothing is given back
/// when an analysis is done.
/// </summary>
/// <param name="bytes">The memory that the data and the results may take.</param>
internal sealed class Budget(long bytes)
{
    private const string Remedy = "Analyse fewer files, endpoints or -By parts at a time.";

    /// <summary>Half of what the process may use. The rest is for the methods' work and for the session.</summary>
    public Budget()
        : this(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2)
    {
    }

    public long Bytes => bytes;

    /// <summary>What has been taken. A source that is refused sets it back.</summary>
    public (long Observations, long Bytes) Taken { get; set; }

    /// <exception cref="RankSciException">The call would hold too much.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(long observations, long size)
    {
        Taken = (Taken.Observations + observations, Taken.Bytes + size);
        if (Taken.Observations > Limits.CallObservations || Taken.Bytes > bytes)
        {
            Refuse();
        }
    }

    private void Refuse()
    {
        Limits.Check(Taken.Observations, Limits.CallObservations, "or more observations in one call", Remedy);
        throw new RankSciException(
            Fault.LimitExceeded,
            Invariant($"The analyses of this call would take more than {bytes / 1_000_000:N0} MB, half of the memory at hand. ") +
            $"Check that -By names columns of labels. {Remedy}");
    }
}
