namespace RankSci.Data;

/// <summary>So many subjects lack a value in some group.</summary>
internal sealed record IncompleteSubjects(int Count) : Omission;

/// <summary>The subjects that were seen in all of some cells, with one value in each: the median of any replicates.</summary>
internal sealed class SubjectTable
{
    /// <param name="values">The sorted values of every cell, in any units.</param>
    /// <param name="what">The method, as the subject of a sentence.</param>
    public SubjectTable(Dataset data, double[][] values, int[] cells, string what)
    {
        Design design = data.Design;
        if (design.Rosters is not { } rosters)
        {
            throw new RankSciException(
                Fault.InvalidParameter,
                $"{what} needs the same subjects in every group.", Cure.NameSubjects)
            {
                Remedies = [Remedy.ContrastTest(Merit.TakesIndependentGroups)],
            };
        }

        int[] complete = design.SubjectsInAll(cells);
        if (complete.Length < 2)
        {
            throw new RankSciException(
                Fault.GroupTooSmall,
                $"{what} needs two subjects or more with a value in every group, " +
                $"and there {(complete.Length == 0 ? "are none" : "is one")}.")
            {
                Remedies = [Remedy.ContrastTest(Merit.UsesIncompleteSubjects)],
            };
        }

        (Cells, Subjects) = (cells, complete);
        LeftOut = design.SubjectsIn(cells) - complete.Length;
        Columns = Array.ConvertAll(cells, c =>
        {
            double[] medians = Medians(values[c], rosters[c]);
            return Array.ConvertAll(complete, subject => medians[Array.BinarySearch(rosters[c].Members, subject)]);
        });
    }

    public int[] Cells { get; }

    /// <summary>The complete subjects.</summary>
    public int[] Subjects { get; }

    /// <summary>For each cell, the value of each complete subject.</summary>
    public double[][] Columns { get; }

    public int Count => Columns[0].Length;

    public int LeftOut { get; }

    /// <summary>The median of each member of a cell.</summary>
    public static double[] Medians(double[] sorted, Roster roster)
    {
        double[] medians = new double[roster.Members.Length];
        int[] seen = new int[medians.Length];
        for (int k = 0; k < sorted.Length; k++)
        {
            int member = roster.Owners[k];
            int twice = 2 * seen[member]++;
            if (twice == roster.Repeats[member])
            {
                // Between two censored ends there is no middle, so the lower one stands.
                double middle = medians[member] / 2 + sorted[k] / 2;
                medians[member] = double.IsNaN(middle) ? medians[member] : middle;
            }
            else if (twice < roster.Repeats[member])
            {
                medians[member] = sorted[k];
            }
        }

        for (int member = 0; member < medians.Length; member++)
        {
            Decimals.RemoveRoundingNoise(medians.AsSpan(member, 1));
        }

        return medians;
    }

    /// <summary>Says how many subjects the tables of an analysis left out.</summary>
    public static Concern? LeftOutOf(params SubjectTable[] tables)
    {
        int leftOut = tables.Sum(table => table.LeftOut);
        return leftOut == 0 ? null : new IncompleteSubjects(leftOut) { Remedies = [Remedy.ContrastTest(Merit.UsesIncompleteSubjects)] };
    }

    /// <summary>Each subject's value in one cell, less that in another.</summary>
    public double[] Differences(int reference, int treatment) =>
        [.. Columns[Array.IndexOf(Cells, treatment)].Zip(Columns[Array.IndexOf(Cells, reference)], (y, x) => y - x)];
}
