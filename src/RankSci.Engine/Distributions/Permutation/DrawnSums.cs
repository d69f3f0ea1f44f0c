using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankSci.Distributions;

/// <summary>Writes the statistic of each replicate, from each group's sum of centred scores in it.</summary>
internal delegate void SumsReader(double[][] sums, Span<double> values);

/// <summary>
/// The groups' sums of scores in many random arrangements at once, one to each lane of a vector. Each unit in turn takes one of the
/// places that are still free in its block, where they stand in the order of their groups. So no arrangement is ever written down.
/// </summary>
internal static class DrawnSums
{
    private const int PageLength = 64;

    /// <summary>The work grows with the groups, and the memory with the units. Past these, shuffling is quicker.</summary>
    private const int MostGroups = 24, MostUnits = 30_000;

    /// <summary>Units times replicates, of the places that are kept for other subsets and endpoints.</summary>
    private const int MostKept = 2_000_000;

    public static bool Serve(int units, int groups) => units <= MostUnits && groups <= MostGroups;

    /// <summary>Sums are whole numbers, so that no width of vector changes them: short ones for ranks, or else to 61 binary places.</summary>
    /// <param name="expected">The mean of each group's sum.</param>
    public static Draws Of(ScoreBlock[] blocks, double[] expected, SumsReader read, int seed, RunContext context)
    {
        double[] scores = [.. blocks.SelectMany(block => block.Scores)];
        double largest = Math.Max(scores.Sum(score => Math.Max(score, 0)), scores.Sum(score => Math.Max(-score, 0)));
        if (largest > short.MaxValue || !Array.TrueForAll(scores, double.IsInteger))
        {
            double scale = Math.ScaleB(1, 60 - Math.ILogB(largest));
            long[] fine = Array.ConvertAll(scores, score => (long)Math.Round(score * scale));
            return new(PageLength, scores.Length / 2.0, () => new Dealer<long>(blocks, fine, seed, []).Writer(1 / scale, expected, read));
        }

        // The places depend on the seed and the blocks' lengths alone.
        int length = blocks[0].Scores.Length;
        short[]?[] kept = Array.TrueForAll(blocks, block => block.Scores.Length == length)
            ? context.Cached((nameof(DrawnSums), blocks.Length, length, seed), () => new short[]?[MostKept / PageLength / scores.Length])
            : [];
        short[] whole = Array.ConvertAll(scores, score => (short)score);
        return new(PageLength, scores.Length / 8.0, () => new Dealer<short>(blocks, whole, seed, kept).Writer(1, expected, read));
    }

    /// <param name="kept">The places of the first pages, as far as any thread has drawn them.</param>
    private sealed class Dealer<T>(ScoreBlock[] blocks, T[] scores, int seed, T[]?[] kept)
        where T : unmanaged, IBinaryInteger<T>
    {
        /// <summary>For each block and group, the places of the groups up to that one.</summary>
        private readonly T[][] _upTo = Array.ConvertAll(blocks, block =>
            block.Sizes.Select((_, g) => T.CreateTruncating(block.Sizes.Take(g + 1).Sum())).ToArray());

        private T[]? _places;

        public PageWriter Writer(double unit, double[] expected, SumsReader read)
        {
            double[][] sums = Vectors.Matrix(expected.Length, PageLength);
            T[] before = new T[PageLength], through = new T[PageLength];
            T total = scores.Aggregate(T.Zero, (sum, score) => sum + score);
            return (page, values) =>
            {
                T[] places = page < kept.Length
                    ? kept[page] ??= Draw(page, new T[scores.Length * PageLength])
                    : Draw(page, _places ??= new T[scores.Length * PageLength]);
                Array.Clear(before);
                for (int g = 0; g < sums.Length; g++)
                {
                    if (g < sums.Length - 1)
                    {
                        SumUpTo(g, places, through);
                    }
                    else
                    {
                        through.AsSpan().Fill(total);
                    }

                    Centre(before, through, unit, expected[g], sums[g]);
                    (before, through) = (through, before);
                }

                read(sums, values);
            };
        }

        /// <summary>A group's own sum, less its mean. Single precision holds a short exactly, and is the quick way to double.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Centre(T[] before, T[] through, double unit, double expected, double[] sums)
        {
            if (typeof(T) == typeof(long))
            {
                for (int k = 0; k < sums.Length; k++)
                {
                    sums[k] = long.CreateTruncating(through[k] - before[k]) * unit - expected;
                }

                return;
            }

            var mean = new Vector<double>(expected);
            Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(sums.AsSpan());
            for (int k = 0, v = 0; k < PageLength; k += Vector<T>.Count, v += 4)
            {
                Vector<T> own = new Vector<T>(through, k) - new Vector<T>(before, k);
                Vector.Widen(Vector.As<T, short>(own), out Vector<int> lower, out Vector<int> upper);
                Vector.Widen(Vector.ConvertToSingle(lower), out Vector<double> first, out Vector<double> second);
                Vector.Widen(Vector.ConvertToSingle(upper), out Vector<double> third, out Vector<double> fourth);
                (target[v], target[v + 1], target[v + 2], target[v + 3]) = (first - mean, second - mean, third - mean, fourth - mean);
            }
        }

        /// <summary>
        /// For each unit and replicate, which of the free places it takes. One random word gives several: each is the next digit of
        /// that fraction in the base of the free places.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private T[] Draw(int page, T[] places)
        {
            const int FewPlaces = 1024;
            var random = new RandomStream(seed, page);
            Span<T> rest = places;
            foreach (ScoreBlock block in blocks)
            {
                for (ulong free = (ulong)block.Scores.Length; free > 0; free--)
                {
                    for (int k = 0; k < PageLength; k += 4, rest = rest[4..])
                    {
                        ulong word = random.Next();
                        rest[3] = Digit(ref word, free);
                        rest[2] = Digit(ref word, free);
                        word = free <= FewPlaces ? word : random.Next();
                        rest[1] = Digit(ref word, free);
                        rest[0] = Digit(ref word, free);
                    }
                }
            }

            return places;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Digit(ref ulong word, ulong radix)
        {
            ulong digit = ((word >> 16) * radix) >> 48;
            word *= radix;
            return T.CreateTruncating(digit);
        }

        /// <summary>The sum of the scores that go to the groups up to one. A comparison that holds gives -1, or all bits.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void SumUpTo(int group, T[] places, T[] sums)
        {
            int width = Vector<T>.Count;
            for (int lane = 0; lane < PageLength; lane += 2 * width)
            {
                Vector<T> sum = default, nextSum = default;
                ref T origin = ref places[0];
                nuint place = (nuint)lane;
                for (int b = 0, first = 0; b < blocks.Length; first += blocks[b++].Scores.Length)
                {
                    Vector<T> free = new(_upTo[b][group]), nextFree = free;
                    foreach (T own in scores.AsSpan(first, blocks[b].Scores.Length))
                    {
                        var score = new Vector<T>(own);
                        Vector<T> goes = Vector.LessThan(Vector.LoadUnsafe(ref origin, place), free);
                        Vector<T> nextGoes = Vector.LessThan(Vector.LoadUnsafe(ref origin, place + (nuint)width), nextFree);
                        (free, nextFree) = (free + goes, nextFree + nextGoes);
                        (sum, nextSum) = (sum + (goes & score), nextSum + (nextGoes & score));
                        place += PageLength;
                    }
                }

                sum.CopyTo(sums, lane);
                nextSum.CopyTo(sums, lane + width);
            }
        }
    }
}
