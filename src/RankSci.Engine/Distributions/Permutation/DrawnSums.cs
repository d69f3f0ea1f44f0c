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
internal sealed class DrawnSums
{
    private const int PageLength = 64;

    /// <summary>The work grows with the groups, and a place has to fit a short. Past these, whole arrangements are shuffled.</summary>
    private const int MostGroups = 24, MostUnits = 30_000;

    /// <summary>Units times replicates, of the places that are kept for other subsets and endpoints.</summary>
    private const int MostKept = 2_000_000;

    private static readonly double[] Zeros = new double[PageLength];

    private readonly int[] _lengths;
    private readonly double[] _scores;

    /// <summary>The scores, where they are whole and all their sums fit a short. That is four times as quick.</summary>
    private readonly short[]? _whole;

    /// <summary>For each group and block, the places of the groups up to that one.</summary>
    private readonly short[][] _upTo;

    public DrawnSums(ScoreBlock[] blocks, double[] scores)
    {
        (_lengths, _scores) = (Array.ConvertAll(blocks, block => block.Scores.Length), scores);
        bool fits = Array.TrueForAll(scores, double.IsInteger) && scores.Sum(Math.Abs) + Math.Abs(scores.Sum()) <= 2 * short.MaxValue;
        _whole = fits ? Array.ConvertAll(scores, score => (short)score) : null;
        _upTo = [.. blocks[0].Sizes.Select((_, g) => Array.ConvertAll(blocks, block => (short)block.Sizes.Take(g + 1).Sum()))];
    }

    public static bool Serve(int units, int groups) => units <= MostUnits && groups <= MostGroups;

    /// <param name="expected">The mean of each group's sum.</param>
    /// <param name="context">Keeps the places, which depend on the seed and the blocks' lengths alone. Null for a seed that is used once.</param>
    public Draws Draws(double[] expected, SumsReader read, int seed, RunContext? context)
    {
        short[]?[] kept = context is null || _lengths.Max() > _lengths.Min()
            ? []
            : context.Cached((nameof(DrawnSums), _lengths.Length, _lengths[0], seed), () => new short[]?[MostKept / PageLength / _scores.Length]);
        double total = _scores.Sum();
        return new(PageLength, _scores.Length / (_whole is null ? 3.0 : 8), () =>
        {
            double[][] sums = Vectors.Matrix(expected.Length, PageLength);
            short[]? own = null;
            return (page, values) =>
            {
                short[] places = page < kept.Length
                    ? kept[page] ??= Draw(new(seed, page), new short[_scores.Length * PageLength])
                    : Draw(new(seed, page), own ??= new short[_scores.Length * PageLength]);
                Sum(places, total, expected, sums);
                read(sums, values);
            };
        });
    }

    /// <summary>The next digit of a fraction in some base.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static short Digit(ref ulong word, ulong radix)
    {
        ulong digit = ((word >> 16) * radix) >> 48;
        word *= radix;
        return (short)digit;
    }

    /// <summary>Single precision holds a short exactly, and is the quick way to double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Widen(Vector<short> sum)
    {
        Vector.Widen(sum, out Vector<int> lower, out Vector<int> upper);
        Vector.Widen(Vector.ConvertToSingle(lower), out Vector<double> one, out Vector<double> two);
        Vector.Widen(Vector.ConvertToSingle(upper), out Vector<double> three, out Vector<double> four);
        return new(one, two, three, four);
    }

    /// <summary>For each unit and replicate, which of the free places it takes. One random word gives four, or two of many places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short[] Draw(RandomStream random, short[] places)
    {
        const int FewPlaces = 1024;
        Span<short> rest = places;
        foreach (int length in _lengths)
        {
            for (ulong free = (ulong)length; free > 0; free--)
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

    /// <summary>A group's sum is that of the groups up to it, less that of those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(short[] places, double total, double[] expected, double[][] sums)
    {
        for (int g = 0; g < sums.Length - 1; g++)
        {
            Span<Lanes> through = MemoryMarshal.Cast<double, Lanes>(sums[g].AsSpan());
            for (int k = 0; k < through.Length; k += 2)
            {
                int lane = k * Vector<short>.Count;
                if (_whole is null)
                {
                    (through[k], through[k + 1]) = (SumUpTo(_upTo[g], places, lane), SumUpTo(_upTo[g], places, lane + Vector<short>.Count));
                }
                else
                {
                    (Vector<short> one, Vector<short> other) = SumUpTo(_upTo[g], places, lane, _whole);
                    (through[k], through[k + 1]) = (Widen(one), Widen(other));
                }
            }
        }

        sums[^1].AsSpan().Fill(total);
        for (int g = sums.Length - 1; g >= 0; g--)
        {
            Span<Vector<double>> own = MemoryMarshal.Cast<double, Vector<double>>(sums[g].AsSpan());
            ReadOnlySpan<Vector<double>> before = MemoryMarshal.Cast<double, Vector<double>>(g == 0 ? Zeros : sums[g - 1]);
            var mean = new Vector<double>(expected[g]);
            for (int k = 0; k < own.Length; k++)
            {
                own[k] = own[k] - before[k] - mean;
            }
        }
    }

    /// <summary>
    /// The sum of the scores that go to the first groups. A comparison that holds gives -1, or all bits. Each unit waits for the
    /// one before, so two vectors go side by side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector<short> One, Vector<short> Other) SumUpTo(short[] upTo, short[] places, int lane, short[] scores)
    {
        ref short start = ref MemoryMarshal.GetArrayDataReference(places);
        Vector<short> sum = default, otherSum = default;
        for (int b = 0, first = 0; b < upTo.Length; first += _lengths[b++])
        {
            Vector<short> free = new(upTo[b]), otherFree = free;
            foreach (short own in scores.AsSpan(first, _lengths[b]))
            {
                Vector<short> goes = Vector.LessThan(Vector.LoadUnsafe(ref start, (nuint)lane), free);
                Vector<short> otherGoes = Vector.LessThan(Vector.LoadUnsafe(ref start, (nuint)(lane + Vector<short>.Count)), otherFree);
                var score = new Vector<short>(own);
                (free, sum) = (free + goes, sum + (goes & score));
                (otherFree, otherSum) = (otherFree + otherGoes, otherSum + (otherGoes & score));
                lane += PageLength;
            }
        }

        return (sum, otherSum);
    }

    /// <summary>The same for any scores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes SumUpTo(short[] upTo, short[] places, int lane)
    {
        Vector<double> one = default, two = default, three = default, four = default;
        for (int b = 0, first = 0; b < upTo.Length; first += _lengths[b++])
        {
            var free = new Vector<short>(upTo[b]);
            foreach (double own in _scores.AsSpan(first, _lengths[b]))
            {
                Vector<short> goes = Vector.LessThan(Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(places), (nuint)lane), free);
                (free, lane) = (free + goes, lane + PageLength);
                var score = new Vector<double>(own);
                Vector.Widen(goes, out Vector<int> lower, out Vector<int> upper);
                one += Vector.AsVectorDouble(Vector.WidenLower(lower)) & score;
                two += Vector.AsVectorDouble(Vector.WidenUpper(lower)) & score;
                three += Vector.AsVectorDouble(Vector.WidenLower(upper)) & score;
                four += Vector.AsVectorDouble(Vector.WidenUpper(upper)) & score;
            }
        }

        return new(one, two, three, four);
    }

    /// <summary>A double for each lane of a vector of shorts.</summary>
    private readonly record struct Lanes(Vector<double> First, Vector<double> Second, Vector<double> Third, Vector<double> Fourth);
}
