using MathNet.Numerics.Distributions;

namespace RankSci.Tests;

public class DirectionSamplerTests
{
    private const int Tile = SobolNormals.Tile;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void BothWidthsOfVectorsCountTheSameAngles(bool twoSided)
    {
        const int Rows = 7, BinsPerUnit = 4096, Tiles = 20;
        var context = new RunContext();
        var rows = new UnitRows(new Covariance(Rows, (l, m) => Math.Pow(0.6, Math.Abs(l - m))), context);
        var program = new RowProgram(rows, context);
        var points = new SobolNormals(Rows);
        float[] walls = [.. Enumerable.Range(0, Rows).Select(step => step / 3f)];
        int[] CountsOf(DirectionSampler sampler)
        {
            int[] counts = new int[2 * BinsPerUnit];
            for (int tile = 0; tile < Tiles; tile++)
            {
                sampler.Plain(tile, counts);
                sampler.Cell(rows, row: 0, tile, walls, twoSided ? walls : new float[Rows], counts);
            }

            return counts;
        }

        int[] narrow = CountsOf(new DirectionSampler<Quad>(program, points, twoSided, BinsPerUnit));
        Assert.Equal((twoSided ? 3 : 4) * Tiles * Tile, narrow.Sum());
        Assert.Equal(narrow, CountsOf(new DirectionSampler<WideQuad>(program, points, twoSided, BinsPerUnit)));
    }

    [Theory]
    [InlineData(1024, 2048)]
    [InlineData(8192, 16384)]
    [InlineData(8192, 32768)]
    public void ASecondRoundCountsWhatOneRoundOfItsSizeWould(int first, int second)
    {
        var context = new RunContext();
        var covariance = new Covariance(5, (l, m) => Math.Pow(0.6, Math.Abs(l - m)));
        var rows = new UnitRows(covariance, context);
        var program = new RowProgram(rows, context);
        AngleCounts Counts(int tiles, AngleCounts? earlier) => new(rows, covariance, program, twoSided: true, tiles, context, earlier);

        // A round of eight tiles leaves no cells to keep.
        AngleCounts afresh = Counts(second, Counts(AngleCounts.Blocks, null));
        AngleCounts continued = Counts(second, Counts(first, null));
        for (int block = 0; block < AngleCounts.Blocks; block++)
        {
            Assert.Equal(afresh.Plain(block), continued.Plain(block));
            Assert.Equal(afresh.Cell(block), continued.Cell(block));
        }
    }

    // Sobol's first two coordinates are a (0, 2)-sequence: 4,096 points have one in each of 64 by 64 boxes. The later tiles are not kept.
    [Theory]
    [InlineData(0)]
    [InlineData(1 << 10)]
    [InlineData(1 << 16)]
    public void ThePointsOfANetFillEveryBox(int firstTile)
    {
        var points = new SobolNormals(2);
        float[] normals = new float[2 * Tile];
        int PartOf(int index) => (int)(Tile * Normal.CDF(0, 1, normals[index]));
        HashSet<(int, int)> boxes = [];
        for (int tile = firstTile; tile < firstTile + Tile; tile++)
        {
            points.Fill(normals, tile);
            boxes.UnionWith(Enumerable.Range(0, Tile).Select(j => (PartOf(j), PartOf(Tile + j))));
        }

        Assert.Equal(Tile * Tile, boxes.Count);
    }
}
