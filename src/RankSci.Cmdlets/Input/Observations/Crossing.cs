namespace RankSci.Input;

/// <summary>Turns the cells of a stratum into a data set: every combination of levels, with the groups slowest.</summary>
/// <param name="others">The labels of the factors other than the groups.</param>
/// <param name="names">The name of each factor, the groups first.</param>
internal sealed class Crossing(DataOptions options, Grouping grouping, Combinations others, string[] names)
{
    private const string FewerCells = "Check that the factors name columns of labels, or analyse some of them apart with -By.";

    public Dataset Build(Stratum stratum, int response, ValueColumn column, IReadOnlyList<Notice> shared, RunContext context)
    {
        if (stratum.Overflowed)
        {
            (string what, string remedy) = names.Length == 1 ? ("groups", Dataset.FewerGroups) : ("cells", FewerCells);
            throw new RankSciException(
                Fault.LimitExceeded,
                Invariant($"There are more {what} than the limit of {Limits.Groups}. {remedy}"));
        }

        Limits.Check(stratum.Totals[response], Limits.Observations, "or more observations", "Analyse a part of the data.");
        var notices = new List<Notice>(shared);
        List<int> groups = grouping.Of(stratum, notices);
        List<CellRows> used = stratum.Cells.FindAll(cell => groups.Contains(cell.Group));
        var factors = new Factor[names.Length];
        int[][] levels = new int[names.Length][];
        for (int f = 0; f < factors.Length; f++)
        {
            (factors[f], levels[f]) = Ordered(f, f == 0 ? groups : LevelsOf(used, f), notices);
        }

        Bucket[] buckets = Arrange(used, levels, response);
        if (Array.Find(buckets, bucket => bucket.Error is not null)?.Error is (Fault fault, string message))
        {
            throw new RankSciException(fault, message);
        }

        char mark = column.DecideMark();
        var censoring = Censoring.Of(buckets, mark);
        var cells = new Sample[buckets.Length];
        context.For(cells.Length, stratum.Totals[response] > 20_000, c =>
        {
            double[] values = buckets[c].Values(mark, censoring.Below, censoring.Above);
            int missing = (int)Math.Min(buckets[c].Missing, Limits.Observations);
            cells[c] = options.HasSubjects
                ? Sample.OfSubjects(Label(factors, c), values, buckets[c].Subjects(), missing)
                : Sample.Of(Label(factors, c), values, missing, context.Token);
        });

        censoring = censoring.Within(cells);
        Notice?[] found = [grouping.Column.MergeNotice(levels[0]), Dropped(cells, buckets, stratum.Unlabelled), censoring.Describe(cells)];
        foreach (Notice? notice in found)
        {
            if (notice is not null)
            {
                notices.Add(notice);
            }
        }

        return new Dataset(cells, stratum.Unlabelled, factors)
        {
            Response = column.Name,
            Levels = options.ValueOrder,
            CensoredBelow = censoring.Below,
            CensoredAbove = censoring.Above,
            CaseSensitive = options.CaseSensitive,
            Notices = notices,
        };
    }

    private static string Label(Factor[] factors, int cell)
    {
        string? label = null;
        for (int f = factors.Length - 1; f >= 0; f--)
        {
            (cell, int level) = Math.DivRem(cell, factors[f].Levels.Length);
            label = label is null ? factors[f].Levels[level] : $"{factors[f].Levels[level]}, {label}";
        }

        return label!;
    }

    private static Notice? Dropped(Sample[] cells, Bucket[] buckets, int unlabelled)
    {
        var parts = new List<string>();
        long total = unlabelled, excluded = 0;
        for (int c = 0; c < cells.Length; c++)
        {
            total += cells[c].Missing;
            excluded += buckets[c].Excluded;
            if (cells[c].Missing > 0)
            {
                parts.Add(Invariant($"{cells[c].Missing} in '{cells[c].Label}'"));
            }
        }

        if (total == 0)
        {
            return null;
        }

        parts = parts.Count > 8 ? [.. parts[..8], "..."] : parts;
        if (unlabelled > 0)
        {
            parts.Add(Invariant($"{unlabelled} without a label"));
        }

        string text = $"{Prose.Count(total, "missing value")} dropped: {string.Join(", ", parts)}.";
        return excluded == 0
            ? new("missing", text)
            : new(
                "excluded",
                $"{text} That counts {Prose.Count(excluded, "number")} with a star (*), which Prism puts on excluded values.");
    }

    private int Level(CellRows cell, int factor) => factor == 0 ? cell.Group : others.Label(cell.Levels, factor - 1);

    private List<int> LevelsOf(List<CellRows> cells, int factor) => [.. cells.Select(cell => Level(cell, factor)).Distinct().Order()];

    private (Factor Factor, int[] Ids) Ordered(int factor, List<int> ids, List<Notice> notices)
    {
        List<string> known = (factor == 0 ? grouping.Column : others.Columns[factor - 1]).Names;
        FactorRole role = factor == 0 ? FactorRole.Group : options.Factors[factor - 1].Role;
        int[] ordered = ids.ToArray();
        bool doubtful = false;
        if (factor > 0 || options.GroupOrder is null)
        {
            bool needed = options.NeedsOrder && role is FactorRole.Group or FactorRole.Interaction;
            int[] order = LevelOrder.Of(ids.ConvertAll(id => known[id]), options.Culture, needed, out doubtful);
            ordered = Array.ConvertAll(order, k => ids[k]);
        }

        string[] labels = Array.ConvertAll(ordered, id => known[id]);
        if (doubtful)
        {
            string what = factor == 0 ? "groups" : $"levels of '{names[factor]}'";
            string remedy = factor == 0 ? "give -GroupOrder" : "sort the rows, or write the labels in one unit";
            notices.Add(new(
                $"order of {what}",
                $"The labels do not tell the order of the {what}, so they were taken as they came: {Prose.Quoted(labels, 12)}. " +
                $"If that is wrong, {remedy}."));
        }

        return (new Factor(names[factor], labels, role), ordered);
    }

    /// <summary>A bucket for every combination of levels; an empty one where no row had it.</summary>
    private Bucket[] Arrange(List<CellRows> cells, int[][] levels, int response)
    {
        long count = 1;
        foreach (int[] own in levels)
        {
            count *= own.Length;
            Limits.Check(count, Limits.Groups, "or more cells", FewerCells);
        }

        var buckets = new Bucket[count];
        Array.Fill(buckets, new Bucket());
        foreach (CellRows cell in cells)
        {
            int place = 0;
            for (int f = 0; f < levels.Length; f++)
            {
                place = place * levels[f].Length + Array.IndexOf(levels[f], Level(cell, f));
            }

            buckets[place] = cell.Buckets[response];
        }

        return buckets;
    }
}
