using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>
/// Counts the arrangements of one block by the groups' sums, a unit at a time. A sum is measured in steps above the least that so many
/// units can have. The largest group takes what the others leave, and needs no dimension.
/// </summary>
internal sealed class BlockSums
{
    private readonly int[] _sizes, _steps, _counted;
    private readonly int _largest;

    /// <summary>The sum of the steps of each number of the lowest units.</summary>
    private readonly long[] _lowest;

    /// <param name="step">It divides all differences of the scores.</param>
    public BlockSums(ScoreBlock block, long step)
    {
        _sizes = block.Sizes;
        _largest = Array.IndexOf(_sizes, _sizes.Max());
        _counted = [.. Enumerable.Range(0, _sizes.Length).Where(g => g != _largest)];
        _steps = new int[block.Scores.Length];
        _lowest = new long[_steps.Length + 1];
        for (int k = 0; k < _steps.Length; k++)
        {
            _steps[k] = (int)((long)(block.Scores[k] - block.Scores[0]) / step);
            _lowest[k + 1] = _lowest[k] + _steps[k];
        }
    }

    /// <summary>The steps from a group's least sum to its largest.</summary>
    public int Reach(int group) => ReachOf(_sizes[group]);

    /// <summary>The sums that the groups can have together, and the number of arrangements that give each.</summary>
    /// <param name="target">Has a dimension for each group. That of the first is not used.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int[] Places, double[] Ways) Count(Lattice target, CancellationToken token)
    {
        var lattice = new Lattice(Array.ConvertAll(_counted, Reach));
        double[] ways = Deal(lattice, token);
        int[] reached = Lattice.Occupied(ways);
        int[] places = new int[reached.Length];
        int Stride(int group) => group == 0 ? 0 : target.Stride(group);
        int spare = (int)(_lowest[^1] - _sizes.Sum(size => _lowest[size]));
        for (int k = 0; k < reached.Length; k++)
        {
            int left = spare;
            for (int d = 0; d < _counted.Length; d++)
            {
                int sum = lattice.Coordinate(reached[k], d);
                places[k] += sum * Stride(_counted[d]);
                left -= sum;
            }

            places[k] += left * Stride(_largest);
        }

        return (places, Array.ConvertAll(reached, place => ways[place]));
    }

    private int ReachOf(int size) => (int)(_lowest[^1] - _lowest[^(size + 1)] - _lowest[size]);

    /// <summary>ways[c][s] counts the ways in which the units so far give the groups c members, whose sums are s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Deal(Lattice lattice, CancellationToken token)
    {
        var members = new Lattice(Array.ConvertAll(_counted, g => _sizes[g]));
        int[] taken = new int[members.Length], filled = new int[members.Length];
        double[][] ways = new double[members.Length][];
        for (int c = 0; c < ways.Length; c++)
        {
            int last = 0;
            for (int d = 0; d < _counted.Length; d++)
            {
                taken[c] += members.Coordinate(c, d);
                last += ReachOf(members.Coordinate(c, d)) * lattice.Stride(d);
            }

            ways[c] = new double[last + 1];
        }

        (ways[0][0], filled[0], int room) = (1, 1, _sizes[_largest]);
        for (int unit = 0; unit < _steps.Length; unit++)
        {
            token.ThrowIfCancellationRequested();
            for (int c = ways.Length - 1; c > 0; c--)
            {
                int inLargest = unit + 1 - taken[c];
                for (int d = 0; d < _counted.Length && inLargest >= 0 && inLargest <= room; d++)
                {
                    if (members.Coordinate(c, d) is > 0 and int count)
                    {
                        int before = c - members.Stride(d);
                        int shift = (_steps[unit] - _steps[count - 1]) * lattice.Stride(d);
                        Vectors.AddScaled(ways[c].AsSpan(shift), 1, ways[before].AsSpan(0, filled[before]));
                        filled[c] = Math.Max(filled[c], shift + filled[before]);
                    }
                }
            }
        }

        return ways[^1];
    }
}
