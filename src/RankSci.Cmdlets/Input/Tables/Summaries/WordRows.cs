namespace RankSci.Input;

/// <summary>The rows that carry a word such as Mean, where it is not a label like any other.</summary>
internal static class WordRows
{
    /// <summary>For each such row, its word and the word's column.</summary>
    public static Dictionary<int, (Statistic Word, SurveyColumn Column)> Of(Survey survey, bool counted)
    {
        var rows = new Dictionary<int, (Statistic, SurveyColumn)>();
        foreach (SurveyColumn column in survey.Columns)
        {
            var uses = new Dictionary<string, List<int>>();
            for (int row = 0; column.HasText && row < survey.Count; row++)
            {
                if (column.Word(row) is Statistic word && (!counted || word == Statistic.Sum))
                {
                    uses.TryAdd(column.Text(row)!, []);
                    uses[column.Text(row)!].Add(row);
                }
            }

            // A summary has at least two rows to sum up.
            foreach (List<int> own in uses.Values.Where(own => own.Prepend(-1).Zip(own).All(pair => pair.Second - pair.First > 2)))
            {
                foreach (int row in own.Where(row => Array.Exists(survey.Columns, other => !double.IsNaN(other[row]))))
                {
                    rows.TryAdd(row, (column.Word(row)!.Value, column));
                }
            }
        }

        return rows;
    }

    /// <summary>Whether the column stands left of measurements. On their right, a word may belong to a side table.</summary>
    public static bool Leads(Survey survey, SurveyColumn column) =>
        (column.Position == 0 || column.IsNamed)
        && Array.Exists(survey.Columns, other => other.Position > column.Position && other.IsNumeric && other.IsNamed)
        && !(column.IsSparse && Array.Exists(survey.Columns, other => other.Position < column.Position
            && other is { IsNumeric: true, Position: > 0 }));
}
