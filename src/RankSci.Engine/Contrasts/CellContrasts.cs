namespace RankSci.Contrasts;

/// <summary>Carries contrasts of the groups over to the cells of a design with more factors.</summary>
internal static class CellContrasts
{
    /// <summary>The rows, with the levels of -AtEach slowest, then the contrasts of the groups, then those of -Interaction.</summary>
    /// <param name="family">The family that contrasts the levels of -Interaction.</param>
    public static Contrast[] Expand(Contrast[] groupRows, Family family, Design design)
    {
        design.RefuseRoles(
            "A comparison",
            Cure.GiveFactorARole,
            new Remedy(MethodKind.AnovaType, Merit.TestsEachFactor),
            FactorRole.Factor);
        int crossed = design.Factors.ToList().FindIndex(factor => factor.Role == FactorRole.Interaction);
        Contrast?[] levelRows = crossed < 0 ? [null] : [.. LevelRows(design, crossed, family)];
        int[][] strata = design.CellsAtEach();
        long count = (long)strata.Length * groupRows.Length * levelRows.Length;
        Limits.Check(count, Limits.Comparisons, "comparisons", Cure.FewerPairsAtLevels);

        double averaged = design.Factors.Where(factor => factor.Role == FactorRole.AverageOver)
            .Aggregate(1.0, (n, factor) => n * factor.Levels.Length);
        var rows = new List<Contrast>();
        foreach (int[] cells in strata)
        {
            foreach (Contrast groups in groupRows)
            {
                rows.AddRange(levelRows.Select(levels => Row(cells, groups, levels)));
            }
        }

        return [.. rows];

        Contrast Row(int[] cells, Contrast groups, Contrast? levels)
        {
            double[] weights = new double[design.Counts.Length];
            foreach (int c in cells)
            {
                double across = levels is null ? 1 : levels.Weights[design.Level(c, crossed)] / 2;
                weights[c] = groups.Weights[design.Level(c, 0)] * across / averaged + 0.0;
            }

            return new Contrast(levels is null ? groups.Label : $"({groups.Label}) x ({levels.Label})", weights)
            {
                At = design.At(cells[0], role => role == FactorRole.AtEach),
                OfGroups = groups,
                IsInteraction = levels is not null,
            };
        }
    }

    private static Contrast[] LevelRows(Design design, int crossed, Family family)
    {
        design.RequireTwoLevels(crossed);
        return ContrastFamily.Rows(family, design.Factors[crossed].Levels, design.LevelCounts(crossed));
    }
}
