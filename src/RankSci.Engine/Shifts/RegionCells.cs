namespace RankSci.Shifts;

/// <summary>A closed range of one group's shift, and the range that its V takes there.</summary>
internal readonly record struct Cell(double From, double To, double Low, double High)
{
    /// <summary>The squared distance from m to the nearest V.</summary>
    public double Distance(double m) => m < Low ? (Low - m) * (Low - m) : m > High ? (m - High) * (m - High) : 0;
}

/// <summary>
/// The step function V of (3.10) as cells, from left to right. V is z √(1/m + 1/n), so the scores' own deviation
/// stands for A. Where steps are too many, or ties make one jump of several, a cell spans all the values between two steps.
/// That can only widen the region.
/// </summary>
internal static class RegionCells
{
    public static Cell[] Of(PairShift pair)
    {
        // The steps of z are wider than this up to about two groups of 40, whose cells are then exact.
        double finest = pair.Total <= 5000 ? 0.008 : 0.025;
        var cells = new List<Cell>();
        Add(pair.Leftmost);
        Fill(pair.Leftmost, pair.Rightmost, 0);
        Add(pair.Rightmost);
        return [.. cells];

        void Add(Step step) => cells.Add(new(step.From, step.To, step.Z * pair.Spread, step.Z * pair.Spread));

        void Fill(Step left, Step right, int depth)
        {
            double nearest = Math.Max(Math.Max(right.Z, -left.Z), 0), width = left.Z - right.Z;
            if (left.To < right.From && width > (nearest < 6 ? finest : 0.02 * nearest) && nearest < 40)
            {
                // Halving the gap suits smooth data. Far outliers take a search for the middle of z.
                Step middle = depth < 20 ? pair.Between(left, right, 0.5) : pair.At(Math.Clamp(pair.Lower((left.Z + right.Z) / 2), left.To, Math.BitDecrement(right.From)));
                Fill(left, middle, depth + 1);
                Add(middle);
                Fill(middle, right, depth + 1);
            }
            else if (left.Wins - right.Wins > 1)
            {
                cells.Add(new(left.To, right.From, right.Z * pair.Spread, left.Z * pair.Spread));
            }
        }
    }

    /// <summary>The exact cells that hold one shift.</summary>
    public static Cell[] At(PairShift pair, double shift, double noise)
    {
        Step left = pair.At(Math.BitDecrement(shift - noise)), right = pair.At(shift + noise);
        double high = left.Z * pair.Spread, low = right.Z * pair.Spread;
        return left.Wins - right.Wins > 1 ? [new(shift, shift, low, high)] : [new(shift, shift, high, high), new(shift, shift, low, low)];
    }
}
