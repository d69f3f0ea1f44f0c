namespace RankSci.Input;

/// <summary>Refuses or warns where a wide table has more structure than the parameters give it.</summary>
internal sealed class WideChecks(ColumnPlan plan, List<Subcolumn> columns, DataOptions options)
{
    private const string OwnSubjects = "-Subject Group, Subcolumn";

    private readonly bool _hasSubcolumns = columns.Exists(column => column.Number > 1);

    private string Command => $"Compare-RankGroup{options.Command.Source}";

    /// <exception cref="RankSciException">A column of times would be a group, or no subcolumns can be subjects.</exception>
    public IEnumerable<Notice> Notices()
    {
        if (plan.NamesSubcolumns && !_hasSubcolumns)
        {
            throw new RankSciException(
                Fault.InvalidParameter,
                "Subcolumn names the position of a column below its group's name, but each group has only one column. " +
                "If each row is a subject, give -Paired in its place.");
        }

        if (plan.Axis is { } axis)
        {
            yield return OfAxis(axis, plan.Names[axis.Column]);
        }

        if (plan.Axis is null && !options.HasSubjects && _hasSubcolumns && SubjectsOfSubcolumns() is { } remedy)
        {
            yield return new(
                "subjects",
                "All values were taken as independent. If each subcolumn follows one subject, the p-values are wrong.",
                $"add {remedy}.")
            {
                DoubtsLevel = true,
            };
        }
    }

    private Notice OfAxis(RowAxis axis, string name)
    {
        if (axis.IsSurvival)
        {
            throw new RankSciException(
                Fault.InvalidParameter,
                $"This is a survival table: '{name}' holds each subject's time, and the groups' columns say whether it ended in the " +
                $"event (1) or was censored (0). Analyse it with: {Command} -Wide -EventTime {Typing.Of(name)}");
        }

        string remedy = Reading(axis, Typing.Of(name));
        string called = plan.Head.Columns[axis.Column].Caption is { } caption ? $"'{name}' ({Labels.Excerpt(caption)})" : $"'{name}'";
        if (axis.IsDoubtful)
        {
            return new(
                "axis",
                $"The column {called} was analysed as a group, but its numbers run in steps, as times or doses do. If it is no group, " +
                "the result is wrong.",
                $"{remedy} To keep it as a group, name it in -Value with the others.");
        }

        if (!axis.WasCaught)
        {
            return new("pooled rows", $"The rows differ in {called}, but their values were pooled.", remedy) { IsAdvice = true };
        }

        throw new RankSciException(
            Fault.InvalidParameter,
            $"The column {called} gives the time or dose of each row, and is no group. {remedy} " +
            "If it is a group after all, name it in -Value with the others.");
    }

    /// <summary>The command that reads a table with an axis.</summary>
    private string Reading(RowAxis axis, string name)
    {
        string[] groups = [.. columns.Where(column => column.Column != axis.Column).Select(column => column.Group).Distinct()];
        string chosen = plan.TakesAll ? "" : $" -Value {Typing.List(groups)}";
        bool HoldsWords(Subcolumn own) => plan.Head.Filled(own.Column) is [_, ..] cells && cells.TrueForAll(Remarks.IsName);
        if (options.ValueOrder is null && columns.Find(HoldsWords) is { } words)
        {
            return $"'{words.Group}' holds words, as a column of labels does. If each row has one value, leave -Wide out, " +
                "and name the columns with -Value and -Group.";
        }

        if (groups is [string only])
        {
            return $"To compare its levels, give: {Command} -Stack -Group {name} -Value {Typing.Of(only)}.";
        }

        if (_hasSubcolumns)
        {
            return $"To compare the groups at each of its levels, give: {Command} -Wide{chosen} -AtEach {name} {OwnSubjects}. " +
                $"Leave out -Subject if each value is from another animal. Invoke-RankOmnibusTest takes -Factor {name} for -AtEach.";
        }

        return plan.Head.Filled(axis.Column).GroupBy(level => level).All(rows => rows.Count() > 1)
            ? $"To compare the groups at each of its levels, give: {Command} -Wide{chosen} -AtEach {name}."
            : $"To compare the groups row by row, give: {Command} -Wide -Paired -Value {Typing.List(groups)}.";
    }

    /// <summary>Null unless the rows are times, the groups are, or the file says that its subcolumns are subjects.</summary>
    private string? SubjectsOfSubcolumns()
    {
        bool IsTime(int column) => ColumnNames.IsTime(plan.Names[column]) || ColumnNames.IsAxis(plan.Names[column])
            || (column < plan.Head.Columns.Count && plan.Head.Columns[column].Kind == ColumnKind.X);
        return plan.Factors.Any(IsTime) || plan.Head.Columns.Any(column => column.Kind == ColumnKind.NestedSubcolumn) ? OwnSubjects
            : columns.TrueForAll(column => ColumnNames.IsTime(column.Group)) ? "-Subject Subcolumn"
            : null;
    }
}
