namespace RankSci.Input;

/// <summary>The column of a wide table that is no group, but gives each row's time or dose, as the X column does in Prism.</summary>
/// <param name="IsSurvival">Each row is a subject with its time, and its group's column says whether that ended in the event.</param>
/// <param name="WasCaught">It would have been taken as a group.</param>
internal sealed record RowAxis(int Column, bool IsSurvival, bool WasCaught)
{
    /// <summary>It may stand behind the titles of the rows and one more label.</summary>
    private const int FirstColumns = 3;

    /// <summary>Fewer rows may rise, or hold nothing but codes, by chance.</summary>
    private const int FewestRows = 3;

    /// <summary>Five measurements rise by chance in one table of 120.</summary>
    private const int FewestRising = 5;

    /// <summary>True if nothing but the look of its numbers speaks for it. It then stays a group, with a warning.</summary>
    public bool IsDoubtful { get; private init; }

    /// <summary>Null if there is none, or the user has given it a part.</summary>
    /// <param name="isCaught">Whether only a wildcard chose a column of values.</param>
    public static RowAxis? Find(ColumnPlan plan, Func<int, bool> isCaught, bool asIs)
    {
        TableHead head = plan.Head;
        for (int column = 0; column < Math.Min(FirstColumns, head.Columns.Count); column++)
        {
            int[] groups = Array.FindAll(plan.Values, other => other > column);
            bool followsGroup = Array.Exists(plan.Values, other => other < column && !(isCaught(other) && NamesRows(head, other)));
            if ((plan.Uses(column) && !isCaught(column)) || groups.Length == 0 || followsGroup)
            {
                continue;
            }

            ColumnKind kind = head.Columns[column].Kind;
            double[] numbers = [.. head.Filled(column).Select(NumberText.OrNaN)];
            bool guessed = !asIs && kind == ColumnKind.Unknown && numbers.Length > 1 && !Array.Exists(numbers, double.IsNaN);
            bool survival = kind == ColumnKind.SurvivalTime || (guessed && numbers.Max() > 1 && HoldCodes(head, groups));
            if (survival || kind == ColumnKind.X || (guessed && IsCourse(head, column, numbers, groups)))
            {
                return new(column, survival, isCaught(column) || (plan.TakesAll && head.Columns[column].Caption is null));
            }

            if (guessed && isCaught(column) && groups.Length > 1 && !NamesRows(head, column) && RisesSteadily(head, numbers, groups))
            {
                return new(column, IsSurvival: false, WasCaught: false) { IsDoubtful = true };
            }
        }

        return null;
    }

    private static bool NamesRows(TableHead head, int column) =>
        ColumnNames.IsIdentifier(head.Names[column]) || head.Filled(column).TrueForAll(Remarks.IsName);

    /// <summary>
    /// Someone chose these numbers, and measured the others. Sorted measurements rise too, but then all columns do, with equally
    /// many digits. A count of the rows is no axis.
    /// </summary>
    private static bool RisesSteadily(TableHead head, double[] numbers, int[] groups)
    {
        static double[] Steps(IEnumerable<double> values) => [.. values.Zip(values.Skip(1), (one, next) => next - one)];
        static bool AreEqual(double[] steps) => steps.Length > 1 && steps.All(step => Math.Abs(step - steps[0]) <= 0.01 * Math.Abs(steps[0]));
        static double Digits(IEnumerable<double> values) =>
            values.Average(value => Invariant($"{Math.Abs(value):F9}").Replace(".", "", StringComparison.Ordinal).Trim('0').Length);

        // Each level may have several rows, if all have equally many.
        int repeats = numbers.TakeWhile(number => number == numbers[0]).Count();
        double[] levels = [.. numbers.Chunk(repeats).Select(own => own.Count(number => number == own[0]) == repeats ? own[0] : double.NaN)];
        double[] steps = Steps(levels);
        double[][] others = [.. groups.Select(group => head.Filled(group).Select(NumberText.OrNaN).Where(double.IsFinite).ToArray())];
        bool rises = steps.All(step => step > 0);
        if (levels.Length < FewestRows || !(rises || steps.All(step => step < 0)) || others.Any(own => own.Length < numbers.Length - 1)
            || (repeats == 1 && levels[0] == 1 && steps.All(step => step == 1)))
        {
            return false;
        }

        bool isSeries = AreEqual(steps) || AreEqual(Steps([.. levels.Where(level => level > 0).Select(level => Math.Log(level))]));
        bool isRound = Digits(levels) + 1 <= Digits(others.SelectMany(own => own));
        bool othersVary = others.Any(own => Steps(own).Any(step => rises ? step < 0 : step > 0));
        return (numbers.Length > FewestRows && isRound)
            || (repeats == 1 && othersVary && (isSeries ? numbers.Length > FewestRows : numbers.Length >= FewestRising + (rises ? 0 : 1)));
    }

    /// <summary>Each row has a 0 or a 1, in the column of one group.</summary>
    private static bool HoldCodes(TableHead head, int[] groups)
    {
        string[][] rows = [.. head.Rows.Select(row => groups.Select(group => row[group]).Where(IsFilled).ToArray())];
        return groups.Length > 1 && rows.Count(row => row.Length == 1) > FewestRows
            && Array.TrueForAll(rows, row => row is [] || (row is [var code] && NumberText.OrNaN(code) is 0 or 1));

        static bool IsFilled(string cell) => !MissingValues.Default.Contains(new Field(cell));
    }

    /// <summary>Its numbers rise, and it has the name of a time or a dose, or is the one column without subcolumns.</summary>
    private static bool IsCourse(TableHead head, int column, double[] numbers, int[] groups)
    {
        bool HasSubcolumns(int own) =>
            own + 1 < head.Columns.Count && head.Columns[own + 1] is var next
            && (next.IsNamed ? next.Repeats(head.Columns[own]) : head.Filled(own + 1).Count > 0);
        string name = head.Names[column];
        (double First, double Second)[] steps = [.. numbers.Zip(numbers.Skip(1))];
        bool strict = steps.All(step => step.Second > step.First) || steps.All(step => step.Second < step.First);
        if (ColumnNames.IsAxis(name) || head.Columns[column].Caption is not null)
        {
            bool rises = numbers[0] < numbers.Max() && steps.All(step => step.Second >= step.First || step.Second == numbers[0]);
            return (strict || rises)
                && !Array.Exists(groups, group => ColumnNames.IsAxis(head.Names[group]) || ColumnNames.IsTime(head.Names[group]));
        }

        int[] owners = Array.FindAll(groups, group => !head.Columns[group].Repeats(head.Columns[group - 1]));
        bool countsRows = !head.Columns[column].IsNamed && steps.All(step => step.Second == step.First + 1);
        bool isOther = countsRows || ColumnNames.IsIdentifier(name) || ColumnNames.IsControl(name);
        return strict && numbers.Length >= FewestRows && !isOther
            && !HasSubcolumns(column) && owners.Length > 1 && owners.All(HasSubcolumns);
    }
}
