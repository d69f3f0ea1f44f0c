namespace RankSci.Input;

/// <summary>Prism's survival table: a row for each animal, one column of times, and a column of event codes for each group.</summary>
internal sealed class SurvivalLayout : Layout
{
    private readonly List<Subcolumn> _groups;
    private readonly int _time;
    private readonly Place _place;

    /// <summary>The rows that have a time, and a code in no group.</summary>
    private long _ungrouped;

    /// <summary>Whether the table is known to be Prism's, which passes over rows at time 0. Null if no row is to be left out.</summary>
    private readonly bool? _isFromPrism;

    /// <summary>The rows at time 0 that were left out, and the first that was not.</summary>
    private long _startRows, _keptAtStart;

    public SurvivalLayout(ColumnPlan plan, DataOptions options, char? delimiter)
        : base(plan, options, delimiter, several: false, response: plan.Names[plan.Beside[0]])
    {
        if (plan.Headings.Count > 0)
        {
            throw new RankSciException(
                Fault.InvalidParameter,
                $"In a survival table each row is an animal, so '{plan.Names[plan.Head.Names.Count]}' has to be one of its columns.");
        }

        _time = plan.Beside[0];
        _place = PlaceOf(_time);
        _isFromPrism = options.AsIs ? null : plan.Head.Columns[_time].Kind == ColumnKind.SurvivalTime;
        _groups = new Subcolumns(plan, options.AsIs).Find(Notices);
        if (plan.TakesAll && !options.AsIs && _groups.Count > 2 && NamesAnimals(_groups[0].Column))
        {
            string text = $"The column '{_groups[0].Group}' holds no event codes, and was taken as the names of the animals.";
            Notices.Add(new($"identifiers {_groups[0].Group}", text) { LeavesOut = true });
            _groups.RemoveAt(0);
        }
    }

    public override int[] Columns => [.. Plan.Others, .. _groups.Select(group => group.Column)];

    public override void Add(IRow row)
    {
        if (IsStartOfCurves(row) || !Collector.Locate(row))
        {
            return;
        }

        bool isGrouped = false;
        foreach ((int column, string group, _, _) in _groups)
        {
            // The other groups' cells of a row are empty, or NA where R wrote the table.
            bool hasCode = !Collector.Missing.Contains(row[column]);
            isGrouped |= hasCode;
            if (Collector.Cell(row, group) is { } cell && hasCode)
            {
                Collector.ReadBeside(row, [column]);
                Collector.Add(cell, 0, row[_time], 1, row.Number, _place);
            }
        }

        _ungrouped += isGrouped || !Plan.TakesAll || Collector.Missing.Contains(row[_time]) ? 0 : 1;
    }

    protected override IEnumerable<Notice> NoticesOfRows()
    {
        if (_ungrouped > 0)
        {
            string text = $"{Prose.Count(_ungrouped, "row")} with a time and no event code in any group left out.";
            yield return new("no event code", text, "For an animal without the event, write 0 in the column of its group.") { LeavesOut = true };
        }

        if (_startRows > 0)
        {
            string text = $"{Prose.Count(_startRows, "row")} at time 0 left out, as Prism does: such a row only marks the start " +
                "of the curves.";
            yield return new("time zero", text, "If it is an animal, add -AsIs.") { LeavesOut = true };
        }

        if (_keptAtStart > 0)
        {
            yield return new(
                "animal at time zero",
                Invariant($"Row {_keptAtStart} has the time 0, and was counted as an animal. Prism would pass over it."),
                "If it only marks the start of the curves, leave it out with -SkipRow.");
        }
    }

    /// <summary>Outside a Prism file, the evidence is a 0 for every group in one row: an animal belongs to only one.</summary>
    private bool IsStartOfCurves(IRow row)
    {
        static bool IsZero(in Field field) => (field.Number ?? NumberText.OrNaN(field.ToString())) == 0;
        if (_isFromPrism is not bool isFromPrism || !IsZero(row[_time]))
        {
            return false;
        }

        if (isFromPrism || (_groups.Count > 1 && _groups.TrueForAll(group => IsZero(row[group.Column]))))
        {
            _startRows++;
            return true;
        }

        if (_keptAtStart == 0 && _groups.Exists(group => !Collector.Missing.Contains(row[group.Column])))
        {
            _keptAtStart = row.Number;
        }

        return false;
    }

    /// <summary>Prism's row titles stand before the times, and none of them is a code.</summary>
    private bool NamesAnimals(int column) =>
        column < _time && Plan.Head.Filled(column) is { Count: > 0 } cells && cells.Distinct().Count(cell => !EventCodes.IsUsual(cell)) > 2;
}
