namespace RankSci.Input;

/// <summary>Neighbouring rows, each of which holds another statistic of the same rows above.</summary>
/// <param name="Over">The rows that they sum up.</param>
/// <param name="Chance">How often real observations would agree as well as these.</param>
/// <param name="Exact">In how many columns the first row is the unrounded mean.</param>
internal sealed record SummaryRun(int First, List<Statistic> Statistics, List<int> Over, double Chance, int Exact)
{
    /// <summary>A run holds each statistic once.</summary>
    public const int Longest = (int)Statistic.Variance + 1;

    /// <summary>The chance of the first row alone.</summary>
    public double Opening { get; init; }

    public int End => First + Statistics.Count;

    /// <summary>The run that starts at a row and ends before <paramref name="end"/> at the latest. Null if there is none.</summary>
    /// <param name="allowed">Whether a row can hold a statistic.</param>
    public static SummaryRun? At(Survey survey, int first, int end, List<int> over, Func<int, Statistic, bool> allowed)
    {
        var tallies = new ColumnTally?[survey.Columns.Length];
        var statistics = new List<Statistic>();
        (double chance, double opening, int exact) = (1, 1, 0);
        for (int row = first; row < end; row++)
        {
            (Statistic Statistic, double Chance, int Exact)? found = null;
            for (Statistic statistic = 0; statistic <= Statistic.Variance && found is null; statistic++)
            {
                if (!statistics.Contains(statistic) && allowed(row, statistic) && Agreement(row, statistic) is var (own, exactly))
                {
                    // The statistics that were tried share the benefit of the doubt, and the mean has half of it.
                    int tried = row > first ? 6 : 8;
                    found = (statistic, own * (statistic == Statistic.Mean ? 2 : tried), exactly);
                }
            }

            if (found is null)
            {
                break;
            }

            statistics.Add(found.Value.Statistic);
            chance *= Math.Min(1, found.Value.Chance);
            (opening, exact) = row == first ? (chance, found.Value.Exact) : (opening, exact);
        }

        return statistics.Exists(statistic => statistic <= Statistic.Sem)
            ? new SummaryRun(first, statistics, over, chance, exact) { Opening = opening }
            : null;

        (double, int)? Agreement(int row, Statistic statistic)
        {
            var agreeing = new List<int>();
            int misses = 0;
            for (int c = 0; c < tallies.Length; c++)
            {
                SurveyColumn column = survey.Columns[c];
                if (double.IsNaN(column[row]) || CountsOn(column, row, over.Count))
                {
                    continue;
                }

                // A dose on every row of a group stands on its summary too.
                ColumnTally tally = tallies[c] ??= Tally(column, over);
                if (!tally.IsAll(column[row]) && tally.Nears(statistic, column[row], column.Unit(row)))
                {
                    agreeing.Add(c);
                }
                else if (!tally.IsAll(column[row]) && ++misses > tallies.Length / 8)
                {
                    return null;
                }
            }

            // Among many columns, one formula may be out of date.
            if (agreeing.Count == 0 || agreeing.Count < 7 * misses)
            {
                return null;
            }

            (double product, int exactly) = (Math.Pow(10 * tallies.Length, misses), 0);
            foreach (int c in agreeing)
            {
                SurveyColumn column = survey.Columns[c];
                product *= tallies[c]!.Chance(column[row], column.Unit(row), column.IsLonger(row, over));
                product *= tallies[c]!.Gives(statistic, column[row], column.Unit(row)) ? 1 : 4;
                product *= tallies[c]!.IsCoarsened(statistic, column[row], column.Unit(row)) ? 10 : 1;
                exactly += statistic == Statistic.Mean && tallies[c]!.Gives(statistic, column[row], 0) ? 1 : 0;
            }

            return (product, exactly);
        }
    }

    /// <summary>Whether the cell goes on with the numbering of the rows, as it does in ImageJ's results.</summary>
    public static bool CountsOn(SurveyColumn column, int row, int above)
    {
        bool counts = column.Position == 0 && above > 2;
        for (int back = 1; counts && back <= Math.Min(above, 20); back++)
        {
            counts = column[row - back] == column[row] - back;
        }

        return counts;
    }

    private static ColumnTally Tally(SurveyColumn column, List<int> rows)
    {
        var values = new List<double>(rows.Count);
        foreach (int row in rows)
        {
            if (!double.IsNaN(column[row]))
            {
                values.Add(column[row]);
            }
        }

        return new ColumnTally(values.ToArray());
    }
}
