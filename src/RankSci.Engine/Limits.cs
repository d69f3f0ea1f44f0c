namespace RankSci;

/// <summary>The sizes past which work is refused, before its memory is taken.</summary>
internal static class Limits
{
    public const int Groups = 400;
    public const int Comparisons = 5_000;
    public const int Observations = 50_000_000;

    /// <summary>All analyses of one call together: each result keeps its values.</summary>
    public const int CallObservations = 250_000_000;

    public const int Replicates = 10_000_000;
    public const int CellLength = 1 << 20;
    public const int Columns = 100_000;
    public const int Analyses = 1_000_000;
    public const int WorkbookBytes = 500_000_000;
    public const int SheetCells = 200_000_000;

    /// <summary>Replicates times comparisons: the bootstrap keeps eight bytes for each.</summary>
    public const int BootstrapValues = 250_000_000;

    public static void CheckCell(int length, long row)
    {
        if (length > CellLength)
        {
            throw new RankSciException(Fault.LimitExceeded, Invariant($"A cell in row {row} holds {length:N0} characters, and the limit is 1 MB. Look for a quote that is never closed."));
        }
    }

    /// <param name="advice">In the cmdlets' words, or in words that name no parameter.</param>
    public static void Check(long count, long limit, string what, string advice)
    {
        if (count > limit)
        {
            throw new RankSciException(Fault.LimitExceeded, $"{Excess(count, limit, what)} {advice}");
        }
    }

    public static void Check(long count, long limit, string what, Cure cure)
    {
        if (count > limit)
        {
            throw new RankSciException(Fault.LimitExceeded, Excess(count, limit, what), cure);
        }
    }

    public static string Excess(long count, long limit, string what) => Invariant($"{count:N0} {what} exceed the limit of {limit:N0}.");
}
