namespace RankSci.Output;

/// <summary>Moves points sideways, and never up or down, until none touches another.</summary>
internal static class Swarm
{
    private static readonly double[] Radii = [2.1, 1.8, 1.5, 1.25, 1, 0.8];

    /// <summary>The largest radius at which all points of all cells find room; the smallest in use if there is none.</summary>
    public static double Radius(double[][] cells, double width) =>
        Radii.FirstOrDefault(radius => cells.All(heights => !Offsets(heights, radius, width).Any(double.IsNaN)), Radii[^1]);

    /// <summary>Each point's distance from the middle; NaN for one that finds no room.</summary>
    /// <param name="heights">In order, either way.</param>
    public static double[] Offsets(double[] heights, double radius, double width)
    {
        double apart = 2 * radius + Mark.EdgeWidth + 0.1;
        double reach = Math.Max(0, width - apart) / 2;
        double[] offsets = new double[heights.Length];
        var near = new List<int>();
        int band = 0;
        for (int k = 0; k < heights.Length; k++)
        {
            near.RemoveAll(other => Math.Abs(heights[other] - heights[k]) >= apart);
            if (near.Count == 0)
            {
                Center(offsets.AsSpan(band..k));
                band = k;
            }

            offsets[k] = Nearest([.. near.Select(other => (offsets[other], Clearance(heights[other] - heights[k], apart)))], reach);
            if (!double.IsNaN(offsets[k]))
            {
                near.Add(k);
            }
        }

        Center(offsets.AsSpan(band));
        return offsets;
    }

    private static double Clearance(double rise, double apart) => Math.Sqrt(apart * apart - rise * rise);

    /// <summary>The free place nearest the middle is the middle itself, or touches a neighbour.</summary>
    private static double Nearest((double Offset, double Clearance)[] near, double reach) => near
        .SelectMany(other => new[] { other.Offset + other.Clearance, other.Offset - other.Clearance })
        .Prepend(0)
        .Where(place => Math.Abs(place) <= reach)
        .OrderBy(Math.Abs)
        .FirstOrDefault(place => near.All(other => Math.Abs(place - other.Offset) >= other.Clearance - 1e-9), double.NaN);

    /// <summary>Centres a run of points that touches no other.</summary>
    private static void Center(Span<double> band)
    {
        double[] placed = [.. band.ToArray().Where(double.IsFinite)];
        double shift = placed.Length == 0 ? 0 : (placed.Min() + placed.Max()) / 2;
        foreach (ref double offset in band)
        {
            offset -= shift;
        }
    }
}
