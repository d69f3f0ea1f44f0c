using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>Both samples of angles as histograms, each in eight blocks whose spread shows the error.</summary>
internal sealed class AngleCounts
{
    public const int Blocks = 8;

    /// <summary>With more rows than this, only this many cells are sampled.</summary>
    private const int MostCells = 2048;

    /// <summary>From so many tiles on, a second round of twice as many is common. Each cell leaves room for it behind its own tiles.</summary>
    private const int OftenDoubled = 8192;

    private readonly int _tiles;

    /// <summary>The tiles from the first of one cell to the first of the next.</summary>
    private readonly int _cellStride;

    private readonly int[][] _plain = new int[Blocks][], _cell = new int[Blocks][];

    /// <param name="tiles">The number of plain tiles, a power of two. The cells get about half as many in all.</param>
    /// <param name="earlier">Counts of the same rows from fewer tiles, which are not sampled again.</param>
    public AngleCounts(
        UnitRows rows,
        Covariance covariance,
        RowProgram program,
        bool twoSided,
        int tiles,
        RunContext context,
        AngleCounts? earlier = null)
    {
        _tiles = tiles;
        BinsPerUnit = BinsPerUnitAt(rows.Rank);
        Bins = BinsPerUnit * 3 / 2;
        SobolNormals points = context.Cached(Invariant($"sobol {rows.Rank}"), () => new SobolNormals(rows.Rank));

        int cells = Math.Min(rows.Count, Math.Min(MostCells, 2 * tiles));
        int tilesPerCell = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, tiles / (3 * cells)));
        int RowOf(int cell) => (int)((long)cell * rows.Count / cells);

        // A block takes its share of every cell's tiles or, where those are too few, of the cells.
        bool shared = tilesPerCell >= Blocks;
        _cellStride = shared && earlier is null && tiles >= OftenDoubled ? 2 * tilesPerCell : tilesPerCell;
        bool keepsCells = shared && earlier?._cellStride == _cellStride && 2 * earlier._tiles == tiles;
        Walls?[] sharedWalls = new Walls?[shared ? cells : 0];
        context.For(sharedWalls.Length, cells > 200, k => sharedWalls[k] = WallsOf(covariance, program, RowOf(k), twoSided));
        context.For(Blocks, program.Cost * tiles > 100_000, block =>
        {
            var sampler = DirectionSampler.For(program, points, twoSided, BinsPerUnit);
            int[] plain = _plain[block] = new int[Bins], cell = _cell[block] = new int[Bins];
            int end = (block + 1) * tiles / Blocks;
            int known = earlier?.AddTo(plain, earlier._plain, block * tiles / Blocks, end) ?? block * tiles / Blocks;
            if (keepsCells && earlier!.AddTo(cell, earlier._cell, block * tiles / Blocks, end) == end)
            {
                return;
            }

            for (int tile = known; tile < end; tile++)
            {
                context.Token.ThrowIfCancellationRequested();
                sampler.Plain(tile, plain);
            }

            int share = shared ? tilesPerCell / Blocks : tilesPerCell, first = shared ? block * share : 0;
            for (int k = shared ? 0 : block; k < cells; k += shared ? 1 : Blocks)
            {
                int row = RowOf(k);
                if ((shared ? sharedWalls[k] : WallsOf(covariance, program, row, twoSided)) is not var (toward, away))
                {
                    cell[0] += 2 * share * SobolNormals.Tile;
                    continue;
                }

                for (int tile = first; tile < first + share; tile++)
                {
                    context.Token.ThrowIfCancellationRequested();
                    sampler.Cell(rows, row, k * _cellStride + tile, toward, away, cell);
                }
            }
        });
    }

    public int BinsPerUnit { get; }

    public int Bins { get; }

    public static int BinsPerUnitAt(int rank) => rank <= 12 ? 384 : rank <= 200 ? 1024 : 4096;

    /// <summary>The fewest tiles with which every block visits every cell, so that the blocks differ by chance alone.</summary>
    public static int TilesToShare(int rows) => (int)BitOperations.RoundUpToPowerOf2((uint)(3 * rows * (Blocks / 2 + 1)));

    /// <summary>The plain counts of one block, or of all.</summary>
    public int[] Plain(int? block) => block is int b ? _plain[b] : Sum(_plain);

    public int[] Cell(int? block) => block is int b ? _cell[b] : Sum(_cell);

    /// <summary>The factors of the walls of a row's cell. Null if an earlier row is the same, and so owns that cell.</summary>
    private static Walls? WallsOf(Covariance covariance, RowProgram program, int row, bool twoSided)
    {
        float[] toward = new float[covariance.Count], away = new float[covariance.Count];
        for (int step = 0; step < toward.Length; step++)
        {
            int other = program.Rows[step];
            double correlation = covariance.Correlation(row, other);
            if (other < row && 1 - (twoSided ? Math.Abs(correlation) : correlation) < UnitRows.Negligible)
            {
                return null;
            }

            bool parallel = 1 - Math.Abs(correlation) < UnitRows.Negligible;
            toward[step] = parallel ? 0 : (float)(1 / (1 - correlation));
            away[step] = parallel || !twoSided ? 0 : (float)(1 / (1 + correlation));
        }

        return new(toward, away);
    }

    /// <summary>Adds the counts of the blocks that lie within these tiles, and returns the first tile that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddTo(int[] counts, int[][] blocks, int first, int end)
    {
        int share = _tiles / Blocks;
        for (; first < Math.Min(end, _tiles); first += share)
        {
            for (int k = 0; k < counts.Length; k++)
            {
                counts[k] += blocks[first / share][k];
            }
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Sum(int[][] blocks)
    {
        int[] sum = new int[Bins];
        foreach (int[] block in blocks)
        {
            for (int k = 0; k < sum.Length; k++)
            {
                sum[k] += block[k];
            }
        }

        return sum;
    }

    private sealed record Walls(float[] Toward, float[] Away);
}
