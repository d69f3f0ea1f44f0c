namespace RankSci.Distributions;

/// <summary>The exact law of the angle to the nearest row, when the rows lie on a line or in a plane.</summary>
internal static class PlaneAngles
{
    public static AngleTable Tabulate(UnitRows rows, bool twoSided)
    {
        if (rows.Rank == 1)
        {
            bool bothWays = twoSided;
            for (int l = 1; l < rows.Count; l++)
            {
                bothWays |= rows.At(l, 0) < 0;
            }

            return bothWays ? new([1], [1], 0) : new([1, -1], [0.5, 0.5], 0);
        }

        // A direction in the gap between two neighbouring rows is uniformly up to half that gap from the nearer one.
        // Two-sided rows repeat after half a turn.
        double turn = twoSided ? Math.PI : 2 * Math.PI;
        double[] bearings = new double[rows.Count], reaches = new double[rows.Count];
        for (int l = 0; l < rows.Count; l++)
        {
            bearings[l] = (Math.Atan2(rows.At(l, 1), rows.At(l, 0)) + 2 * Math.PI) % turn;
        }

        Array.Sort(bearings);
        for (int l = 0; l < rows.Count; l++)
        {
            reaches[l] = ((l + 1 < rows.Count ? bearings[l + 1] : bearings[0] + turn) - bearings[l]) / 2;
        }

        Array.Sort(reaches);
        List<double> cosines = [], weights = [];
        double from = 0;
        for (int l = 0; l < rows.Count; l++)
        {
            double density = 2 * (rows.Count - l) / turn;
            while (from < reaches[l])
            {
                double to = Math.Min(reaches[l], PanelEnd(from));
                for (int k = 0; k < GaussLegendre.Order; k++)
                {
                    cosines.Add(Math.Cos(from + (to - from) * GaussLegendre.Node(k)));
                    weights.Add(density * (to - from) * GaussLegendre.Weight(k));
                }

                from = to;
            }
        }

        return new(cosines.ToArray(), weights.ToArray(), 0);
    }

    /// <summary>Panels shorten toward 0, where the far tail has its mass, and toward π/2, where a statistic near 0 has its step.</summary>
    private static double PanelEnd(double from)
    {
        double ahead = Math.PI / 2 - from;
        return ahead is > 0 and < 1e-3
            ? Math.PI / 2
            : from + Math.Min(Math.Min(0.06 + from, 0.4), ahead > 0 ? 0.7 * ahead : 1e-3 - 2 * ahead);
    }
}
