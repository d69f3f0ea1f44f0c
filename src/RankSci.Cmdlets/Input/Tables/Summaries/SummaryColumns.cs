namespace RankSci.Input;

/// <summary>A column that holds each row's mean, SD or the like, right of the replicates.</summary>
internal static class SummaryColumns
{
    /// <summary>Whether every row has the same statistic of its cells in some of the columns before it.</summary>
    public static bool SumsUp(TableHead head, int column, IEnumerable<int> before)
    {
        int[] columns = [.. before];
        Statistic? word = SummaryWords.Find(head.Names[column]);
        Statistic[] tried = word is Statistic named
            ? [named]
            : [Statistic.Mean, Statistic.Median, Statistic.Sum, Statistic.SD, Statistic.Sem];
        List<string[]> rows = [.. head.Rows.Where(row => NumberText.TryRead(row[column], out _))];
        double chance = tried.Length;
        foreach (string[] row in rows)
        {
            NumberText.TryRead(row[column], out Reading shown);
            double unit = Math.Pow(10, SurveyColumn.LastDigit(row[column]));
            var tally = new ColumnTally([.. columns.Select(other => NumberText.OrNaN(row[other])).Where(double.IsFinite)]);
            tried = Array.FindAll(tried, statistic => tally.Gives(statistic, shown.Value, unit));
            if (tried.Length == 0)
            {
                return false;
            }

            chance *= tally.Chance(shown.Value, unit);
        }

        return rows.Count > 1 && (word is not null || chance < 1e-6);
    }
}
