namespace RankSci.Input;

/// <summary>A column that holds the mean, SD or the like of each row or each group, right of the values.</summary>
internal static class SummaryColumns
{
    /// <summary>A column without a word is a summary if replicates would agree with less than this chance.</summary>
    private const double Evidence = 1e-4;

    /// <summary>A column that is nearly empty and has no name needs less.</summary>
    private const double EvidenceOfSparse = 0.01;

    /// <summary>Whether each of a column's few numbers is a statistic of the rows of another column, among which it stands.</summary>
    /// <param name="groups">The column of the groups' labels; -1 if there is none.</param>
    public static bool SumsUpRows(TableHead head, int column, int source, int groups)
    {
        const int FewestSummedUp = 3;
        Statistic[] tried = [Statistic.Mean, Statistic.SD, Statistic.Sem, Statistic.Median, Statistic.Sum, Statistic.Count];
        int[] all = [.. Enumerable.Range(0, head.Rows.Count)];
        int[] filled = Array.FindAll(all, row => NumberText.TryRead(head.Rows[row][column], out _));
        double chance = 3 * filled.Length <= 2 * all.Length ? 1 : double.PositiveInfinity;
        for (int k = 0; k < filled.Length && double.IsFinite(chance); k++)
        {
            string[] row = head.Rows[filled[k]];
            (double shown, double unit) = (NumberText.OrNaN(row[column]), SurveyColumn.Unit(row[column]));
            int[][] stretches =
            [
                groups < 0 || groups >= row.Length ? all : Array.FindAll(all, other => head.Rows[other][groups] == row[groups]),
                all[filled[k]..(k + 1 < filled.Length ? filled[k + 1] : all.Length)],
                all[(k > 0 ? filled[k - 1] + 1 : 0)..(filled[k] + 1)],
            ];
            Tally? tally = stretches.Select(rows => new Tally(rows.Select(other => NumberText.OrNaN(head.Rows[other][source]))))
                .FirstOrDefault(own => own.Count >= FewestSummedUp && tried.Any(statistic => own.Gives(statistic, shown, unit / 2)));
            chance *= tally is null ? double.PositiveInfinity : tally.IsEvidence(shown) ? Math.Min(1, tried.Length * unit / tally.SD) : 1;
        }

        return chance < EvidenceOfSparse;
    }

    /// <summary>Whether every row has the same statistic of its cells in some of the columns before it.</summary>
    public static bool SumsUp(TableHead head, int column, IEnumerable<int> before)
    {
        int[] columns = [.. before];
        Statistic? word = SummaryWords.Find(head.Columns[column].Title);
        Statistic[] tried = word is Statistic named
            ? [named]
            : [Statistic.Mean, Statistic.Median, Statistic.Sum, Statistic.SD, Statistic.Sem];
        List<string[]> rows = [.. head.Rows.Where(row => NumberText.TryRead(row[column], out _))];
        double chance = tried.Length;
        foreach (string[] row in rows)
        {
            (double shown, double unit) = (NumberText.OrNaN(row[column]), SurveyColumn.Unit(row[column]));
            var tally = new Tally(columns.Select(other => NumberText.OrNaN(row[other])));
            tried = Array.FindAll(tried, statistic => tally.Gives(statistic, shown, unit / 2));
            if (tried.Length == 0)
            {
                return false;
            }

            chance *= tally.IsEvidence(shown) && !tally.Holds(shown) ? Math.Min(1, unit / tally.SD) : 1;
        }

        return rows.Count > 1 && (word is not null || chance < Evidence);
    }
}
