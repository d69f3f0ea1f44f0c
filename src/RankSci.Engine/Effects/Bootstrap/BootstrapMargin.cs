namespace RankSci.Effects;

/// <summary>One comparison's replicates, which are whole numbers from 0 to a known top, and their order.</summary>
internal static class BootstrapMargin
{
    /// <summary>
    /// Sorts the replicates in place. First it lowers each replicate's depth to its depth here: the largest k for which it
    /// lies within the k-th order statistics from the ends that the alternative bounds.
    /// </summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization)]
    public static void SortAndLower(Span<double> replicates, double top, Alternative alternative, int[] depths)
    {
        int count = replicates.Length;
        if (top > 4.0 * count)
        {
            double[] drawn = [.. replicates];
            replicates.Sort();
            for (int b = 0; b < count; b++)
            {
                int below = Placements.CountBelow(replicates, drawn[b]), through = Placements.CountBelow(replicates, drawn[b], orEqual: true);
                depths[b] = Math.Min(depths[b], Depth(below, through, count, alternative));
            }

            return;
        }

        int[] table = new int[(int)top + 1];
        foreach (double value in replicates)
        {
            table[(int)value]++;
        }

        int[] depthOf = new int[table.Length];
        for (int value = 0, below = 0; value < table.Length; below += table[value++])
        {
            depthOf[value] = Depth(below, below + table[value], count, alternative);
        }

        for (int b = 0; b < count; b++)
        {
            depths[b] = Math.Min(depths[b], depthOf[(int)replicates[b]]);
        }

        for (int value = 0, below = 0; value < table.Length; below += table[value++])
        {
            replicates.Slice(below, table[value]).Fill(value);
        }
    }

    /// <summary>The depth of a value that has this many replicates below it, and this many not above it.</summary>
    public static int Depth(int below, int through, int count, Alternative alternative) => alternative switch
    {
        Alternative.Greater => through - 1,
        Alternative.Less => count - 1 - below,
        _ => Math.Min(through - 1, count - 1 - below),
    };
}
