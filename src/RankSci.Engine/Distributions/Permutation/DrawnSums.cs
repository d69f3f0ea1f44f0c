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
        for (int lane = 0; lane < PageLength; lane += Vector<short>.Count)
        {
            Lanes before = default;
            for (int g = 0; g < sums.Length; g++)
            {
                Lanes through = g == sums.Length - 1 ? new(new(total), new(total), new(total), new(total))
                    : _whole is null ? SumUpTo(_upTo[g], places, lane)
                    : SumUpTo(_upTo[g], places, lane, _whole);
                var mean = new Vector<double>(expected[g]);
                Span<Vector<double>> own = MemoryMarshal.Cast<double, Vector<double>>(sums[g].AsSpan(lane));
                own[3] = through.Fourth - before.Fourth - mean;
                own[2] = through.Third - before.Third - mean;
                own[1] = through.Second - before.Second - mean;
                own[0] = through.First - before.First - mean;
                before = through;
            }
        }
    }

    /// <summary>The sum of the scores that go to the first groups. A comparison that holds gives -1, or all bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes SumUpTo(short[] upTo, short[] places, int lane, short[] scores)
    {
        Vector<short> sum = default;
        for (int b = 0, first = 0; b < upTo.Length; first += _lengths[b++])
        {
            var free = new Vector<short>(upTo[b]);
            foreach (short score in scores.AsSpan(first, _lengths[b]))
            {
                Vector<short> goes = Vector.LessThan(Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(places), (nuint)lane), free);
                (free, sum, lane) = (free + goes, sum + (goes & new Vector<short>(score)), lane + PageLength);
            }
        }

        // Single precision holds a short exactly, and is the quick way to double.
        Vector.Widen(sum, out Vector<int> lower, out Vector<int> upper);
        Vector.Widen(Vector.ConvertToSingle(lower), out Vector<double> one, out Vector<double> two);
        Vector.Widen(Vector.ConvertToSingle(upper), out Vector<double> three, out Vector<double> four);
        return new(one, two, three, four);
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
