using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RankSci.Distributions;

/// <summary>Scrambled and digitally shifted Sobol points, mapped to standard normal coordinates, a tile of 64 points at a time.</summary>
internal sealed class SobolNormals
{
    public const int Tile = 64;

    private const int TileBits = 6;
    private const int IndexBits = 26;
    private const int TableBits = 13;

    /// <summary>The table is too coarse in this many cells at each end; there the quantile is computed.</summary>
    private const int Edge = 12;

    private const int KeptDimensions = 24, KeptPages = 64, PageTiles = 512;

    /// <summary>The recipes of so many tiles are fetched from memory together. One at a time they take a seventh of the sampling.</summary>
    private const int TilesFetched = 32;

    private static readonly float[] Quantiles = TabulateQuantiles();

    /// <summary>
    /// To the table's precision, the coordinates of any tile are one of 128 cosets of the first tile's, in another order.
    /// Those of the first dimensions are constants that every analysis reads, so they are computed once.
    /// </summary>
    private static readonly Cosets?[] Kept = new Cosets[KeptDimensions];

    /// <summary>The initial direction numbers of dimensions 2 to 21 (Joe and Kuo 2008). Later dimensions draw theirs.</summary>
    private static readonly uint[][] Initial =
    [
        [1], [1, 3], [1, 3, 1], [1, 1, 1], [1, 1, 3, 3], [1, 3, 5, 13], [1, 1, 5, 5, 17], [1, 1, 5, 5, 5], [1, 1, 7, 11, 19],
        [1, 1, 5, 1, 1], [1, 1, 1, 3, 11], [1, 3, 5, 5, 31], [1, 3, 3, 9, 7, 49], [1, 1, 1, 15, 21, 21], [1, 3, 1, 13, 27, 49],
        [1, 1, 1, 15, 7, 5], [1, 3, 1, 15, 13, 25], [1, 1, 5, 5, 19, 61], [1, 3, 7, 11, 23, 15, 103], [1, 3, 7, 13, 13, 15, 69],
    ];

    private readonly uint[][] _directions, _withinTile;
    private readonly uint[] _shifts;

    /// <summary>For each dimension, which of the first tile's points lies in each 64th of the unit interval, before the shift.</summary>
    private readonly byte[][] _pointInPart;

    public SobolNormals(int dimensions)
    {
        _directions = new uint[dimensions][];
        _withinTile = new uint[dimensions][];
        _shifts = new uint[dimensions];
        _pointInPart = new byte[dimensions][];
        uint polynomial = 1;
        for (int d = 0; d < dimensions; d++)
        {
            _shifts[d] = (uint)(new RandomStream(0, d).Next() >> 32);
            _directions[d] = Scramble(Directions(d, polynomial), d);
            _withinTile[d] = new uint[Tile];
            _pointInPart[d] = new byte[Tile];
            for (int j = 1; j < Tile; j++)
            {
                _withinTile[d][j] = _withinTile[d][j & (j - 1)] ^ _directions[d][BitOperations.TrailingZeroCount(j)];
                _pointInPart[d][_withinTile[d][j] >> (32 - TileBits)] = (byte)j;
            }

            do
            {
                polynomial += 2;
            }
            while (!IsIrreducible(polynomial));
        }
    }

    /// <summary>Writes coordinate d of point j of the tile to target[64 d + j].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<float> target, int tile)
    {
        (int page, int place) = Math.DivRem(tile, PageTiles);
        int kept = page < KeptPages ? Math.Min(_directions.Length, KeptDimensions) : 0;

        Cosets?[] known = Kept;
        for (int d = 0; d < kept && place % TilesFetched == 0; d++)
        {
            CacheLine.Fetch<Recipe>(known[d]?.Pages[page] is { } recipes ? recipes.AsSpan(place, TilesFetched) : []);
        }

        for (int d = 0; d < kept; d++)
        {
            Cosets cosets = Volatile.Read(ref known[d]) ?? KeepCosets(d);
            Recipe recipe = (Volatile.Read(ref cosets.Pages[page]) ?? KeepPage(cosets, page, d))[place];
            Span<float> coordinate = target.Slice(d * Tile, Tile);
            Reorder(ref cosets.Values.Array![cosets.Values.Offset + recipe.Coset * Tile], recipe.LowestPoint, ref coordinate[0]);
            recipe.SetExtremes(coordinate);
        }

        for (int d = kept; d < _directions.Length; d++)
        {
            Span<float> coordinate = target.Slice(d * Tile, Tile);
            Recipe recipe = RecipeOf(tile, d);
            LookUp(recipe.Coset ^ CellOf(_withinTile[d][recipe.LowestPoint]), d, coordinate);
            recipe.SetExtremes(coordinate);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint CellOf(uint point) => point >> (32 - TableBits);

    /// <summary>target[j] = source[j XOR order], over a tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reorder(ref float source, nuint order, ref float target)
    {
        if (Vector512.IsHardwareAccelerated && Avx512F.IsSupported)
        {
            Vector512<int> lanes = Vector512.Create(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15) ^ Vector512.Create((int)order);
            nuint first = order & 48;
            Avx512F.PermuteVar16x32(Vector512.LoadUnsafe(ref source, first), lanes).StoreUnsafe(ref target);
            Avx512F.PermuteVar16x32(Vector512.LoadUnsafe(ref source, first ^ 16), lanes).StoreUnsafe(ref target, 16);
            Avx512F.PermuteVar16x32(Vector512.LoadUnsafe(ref source, first ^ 32), lanes).StoreUnsafe(ref target, 32);
            Avx512F.PermuteVar16x32(Vector512.LoadUnsafe(ref source, first ^ 48), lanes).StoreUnsafe(ref target, 48);
        }
        else if (Avx2.IsSupported)
        {
            Vector256<int> lanes = Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7) ^ Vector256.Create((int)order);
            for (nuint j = 0; j < Tile; j += 8)
            {
                Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref source, j ^ (order & 56)), lanes).StoreUnsafe(ref target, j);
            }
        }
        else
        {
            for (nuint j = 0; j < Tile; j++)
            {
                Unsafe.Add(ref target, j) = Unsafe.Add(ref source, j ^ order);
            }
        }
    }

    private Cosets KeepCosets(int d)
    {
        var cosets = new Cosets(CacheLine.Allocate(Quantiles.Length, pinned: true), new Recipe[KeptPages][]);
        for (int coset = 0; coset < Quantiles.Length / Tile; coset++)
        {
            LookUp((uint)coset, d, cosets.Values.AsSpan(coset * Tile, Tile));
        }

        return Interlocked.CompareExchange(ref Kept[d], cosets, null) ?? cosets;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Recipe[] KeepPage(Cosets cosets, int page, int d)
    {
        var recipes = new Recipe[PageTiles];
        for (int place = 0; place < PageTiles; place++)
        {
            recipes[place] = RecipeOf(page * PageTiles + place, d);
        }

        return Interlocked.CompareExchange(ref cosets.Pages[page], recipes, null) ?? recipes;
    }

    /// <summary>The table's quantiles for the tile whose first point lies in this cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUp(uint cell, int d, Span<float> coordinate)
    {
        ref float table = ref MemoryMarshal.GetArrayDataReference(Quantiles);
        ReadOnlySpan<uint> offsets = _withinTile[d].AsSpan(0, Tile);
        coordinate = coordinate[..Tile];
        for (int j = 0; j < Tile; j += 4)
        {
            coordinate[j] = Unsafe.Add(ref table, cell ^ CellOf(offsets[j]));
            coordinate[j + 1] = Unsafe.Add(ref table, cell ^ CellOf(offsets[j + 1]));
            coordinate[j + 2] = Unsafe.Add(ref table, cell ^ CellOf(offsets[j + 2]));
            coordinate[j + 3] = Unsafe.Add(ref table, cell ^ CellOf(offsets[j + 3]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Recipe RecipeOf(int tile, int d)
    {
        uint origin = _shifts[d];
        for (int rest = tile; rest != 0; rest &= rest - 1)
        {
            origin ^= _directions[d][TileBits + BitOperations.TrailingZeroCount(rest)];
        }

        // A tile has one point in each 64th of the unit interval, so only those in the first and the last can lie at an edge.
        uint part = origin >> (32 - TileBits);
        byte first = _pointInPart[d][part], last = _pointInPart[d][part ^ (Tile - 1)];
        uint lowest = origin ^ _withinTile[d][first], highest = origin ^ _withinTile[d][last];
        return new(QuantileOf(lowest), QuantileOf(highest), first, last, (byte)CellOf(lowest));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float QuantileOf(uint point) =>
        CellOf(point) is < Edge or >= (1 << TableBits) - Edge ? Quantile(point, 32) : Quantiles[CellOf(point)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static float Quantile(uint cell, int bits) => (float)Tails.NormalQuantile((cell + 0.5) / (1L << bits));

    private static float[] TabulateQuantiles()
    {
        float[] table = new float[1 << TableBits];
        for (uint cell = 0; cell < table.Length / 2; cell++)
        {
            table[cell] = Quantile(cell, TableBits);
            table[table.Length - 1 - cell] = -table[cell];
        }

        return table;
    }

    private static uint[] Directions(int dimension, uint polynomial)
    {
        int degree = BitOperations.Log2(polynomial);
        var random = new RandomStream(1, dimension);
        uint[] v = new uint[IndexBits];
        for (int i = 0; i < IndexBits; i++)
        {
            if (dimension == 0 || i < degree)
            {
                uint m = dimension == 0 ? 1 : dimension <= Initial.Length && Initial[dimension - 1].Length == degree
                    ? Initial[dimension - 1][i]
                    : (uint)random.NextIndex(2 << i) | 1;
                v[i] = m << (31 - i);
                continue;
            }

            v[i] = v[i - degree] ^ (v[i - degree] >> degree);
            for (int k = 1; k < degree; k++)
            {
                v[i] ^= ((polynomial >> (degree - k)) & 1) * v[i - k];
            }
        }

        return v;
    }

    /// <summary>Matoušek's linear scrambling: each bit is added to a fixed random choice of the less significant ones.</summary>
    private static uint[] Scramble(uint[] directions, int dimension)
    {
        var random = new RandomStream(2, dimension);
        uint[] scrambled = new uint[directions.Length];
        for (int bit = 0; bit < 32; bit++)
        {
            uint column = (1u << bit) | ((uint)random.Next() & ((1u << bit) - 1));
            for (int i = 0; i < directions.Length; i++)
            {
                scrambled[i] ^= ((directions[i] >> bit) & 1) * column;
            }
        }

        return scrambled;
    }

    /// <summary>
    /// Sobol's construction needs irreducible polynomials over GF(2) (Faure and Lemieux 2016). The four below degree 7 that
    /// are not primitive are left out, as Joe and Kuo's numbers assume.
    /// </summary>
    private static bool IsIrreducible(uint polynomial)
    {
        for (uint divisor = 3; 2 * BitOperations.Log2(divisor) <= BitOperations.Log2(polynomial); divisor += 2)
        {
            uint rest = polynomial;
            while (rest != 0 && BitOperations.Log2(rest) >= BitOperations.Log2(divisor))
            {
                rest ^= divisor << (BitOperations.Log2(rest) - BitOperations.Log2(divisor));
            }

            if (rest == 0)
            {
                return false;
            }
        }

        return polynomial is not (31 or 73 or 87 or 117);
    }

    /// <summary>One coordinate of a tile: point j has entry j XOR <paramref name="LowestPoint"/> of a coset, but for the two extremes.</summary>
    private readonly record struct Recipe(float Lowest, float Highest, byte LowestPoint, byte HighestPoint, byte Coset)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void SetExtremes(Span<float> coordinate) => (coordinate[LowestPoint], coordinate[HighestPoint]) = (Lowest, Highest);
    }

    /// <summary>One dimension's cosets, and the recipes of its first tiles as they are needed: 0.4 MB at most.</summary>
    private sealed record Cosets(ArraySegment<float> Values, Recipe[]?[] Pages);
}
