using RankSci.Checks;

namespace RankSci.Input;

/// <summary>
/// The one check for structure that the analyses of a source did not use. It asks of each label that no parameter named whether the
/// values differ by it, within the groups. Panels and the titles of rows need no test, nor does a subject's name above labels that repeat.
/// </summary>
internal sealed class UnusedLabels
{
    /// <summary>With so many values for a label in a cell, the test can afford to let the label act differently in each.</summary>
    private const int ManyValues = 10;

    private readonly ColumnPlan _plan;
    private readonly DataOptions _options;

    private UnusedLabels(ColumnPlan plan, DataOptions options, RowSample sample) => (_plan, _options, Sample) = (plan, options, sample);

    public RowSample Sample { get; }

    /// <summary>Null for counted rows, which have no labels of single values.</summary>
    public static UnusedLabels? For(ColumnPlan plan, DataOptions options, int endpoints)
    {
        List<UnusedColumn> columns =
        [
            .. UnusedColumn.Positions(plan, options)
                .Select(column => new UnusedColumn(column, plan.Names[column], HoldsTitles(plan, options, column))),
        ];
        var blocks = new Combinations(Array.FindAll(plan.Block, column => column < plan.Head.Columns.Count), options.CaseSensitive);
        return options.Frequency.Length > 0 || endpoints == 0
            ? null
            : new(plan, options, new RowSample(columns, blocks, endpoints, hasStrata: plan.By.Length > 0));
    }

    /// <summary>The warning, once all rows are read.</summary>
    /// <param name="panels">The parts of the table, where its header repeats.</param>
    /// <param name="endpoints">Their names.</param>
    public Notice? Finish(IReadOnlyList<CellRange> panels, string?[] endpoints)
    {
        string? NameOf(int endpoint) => endpoints.Length > 1 ? endpoints[endpoint] : null;
        SampledAnalysis[] analyses = [.. Sample.Analyses.Select(own => new SampledAnalysis(NameOf(own.Endpoint), own.Values))];
        if (panels.Count > 1 && Array.Exists(analyses, analysis => PoolsPanels(analysis, panels)))
        {
            return Cures.OfPanels(panels);
        }

        List<UnusedLabel> found =
        [
            .. Sample.Columns.Where(column => column.Settle(Sample.IsWhole))
                .SelectMany(column => analyses.Select(analysis => Judge(column, analysis, analyses.Length)).OfType<UnusedLabel>().Take(1))
                .OrderBy(label => label.Place)
                .ThenByDescending(label => ColumnNames.IsSubject(label.Column.Name))
                .ThenByDescending(label => label.Pattern.Count),
        ];
        return found.Count == 0 ? null : new Cures(_plan, _options).Of(found[0], [.. found.Skip(1).Where(other => IsNews(other, found[0]))]);
    }

    /// <summary>Left of a wide table's values: a column without a name, Prism's titles, or the first one before subcolumns.</summary>
    private static bool HoldsTitles(ColumnPlan plan, DataOptions options, int column)
    {
        Column own = plan.Head.Columns[column];
        bool hasSubcolumns = plan.Head.Columns.Skip(1).Any(other => other.Name != other.Title);
        bool isFirstOfTitles = column == 0 && (own.Kind == ColumnKind.Labels || hasSubcolumns);
        return options.Wide && !options.Paired && column < plan.Values[0] && (!own.IsNamed || isFirstOfTitles);
    }

    /// <summary>The cage of a mouse differs because the mice do.</summary>
    private static bool IsNews(UnusedLabel other, UnusedLabel first) =>
        other.IsTested && first.Column.Labels.Zip(other.Column.Labels).Distinct().Count() > first.Column.Labels.Distinct().Count();

    private bool PoolsPanels(SampledAnalysis analysis, IReadOnlyList<CellRange> panels)
    {
        long[] tops = [.. panels.Select(panel => panel.Top)];
        int PanelOf(SampledValue value) => Array.BinarySearch(tops, Sample.Rows[value.Row]);
        return analysis.Values
            .GroupBy(value => (value.Cell, _options.Paired ? 0 : value.Subject), PanelOf)
            .Any(own => own.Distinct().Count() > 1);
    }

    private UnusedLabel? Judge(UnusedColumn column, SampledAnalysis analysis, int tests)
    {
        int[] labels = [.. analysis.Values.Select(value => column.Labels[value.Row])];
        LabelPattern? pattern = null;
        LabelPattern Pattern() => pattern ??= new(analysis.Values, labels);
        bool isSubject = ColumnNames.IsSubject(column.Name);
        bool isTitle = column is { IsTitle: true, IsWrittenOnce: false, MayBeMeasured: false } && !isSubject;
        if (isTitle && Pattern() is { RepeatsInCells: true, LabelsPerCell: > 1 })
        {
            return new(column, LabelPlace.Title, Pattern());
        }

        LabelPlace? place = _options.HasSubjects ? AmongSubjects(analysis, labels, tests)
            : Differs(analysis, labels, column.Names.Count + 1, tests) ? LabelPlace.AcrossGroups
            : null;
        bool isTested = place is not null && !(column.MayBeMeasured && !Pattern().IsPlanned);
        if (!isTested && !(isSubject && !_options.HasSubjects && RepeatsAsSubjectsDo(column, Pattern())))
        {
            return null;
        }

        // What tells a subject's replicates apart in one group alone, such as the slide, names no other measurement.
        return place == LabelPlace.InsideSubject && Pattern().IsNested ? null
            : new(column, Pattern().IsNested ? LabelPlace.InsideGroup : place ?? LabelPlace.AcrossGroups, Pattern())
            {
                IsTested = isTested,
                Endpoint = analysis.Endpoint,
            };
    }

    private static bool Differs(SampledAnalysis analysis, int[] labels, int labelCount, int tests)
    {
        bool areMany = labels.Length >= (long)ManyValues * labelCount * analysis.CellCount;
        return analysis.InCells.DiffersBy(areMany ? [.. labels.Select((label, k) => analysis.Cells[k] * labelCount + label)] : labels, tests);
    }

    /// <summary>A label that parts a subject's replicates is tested among these. One that belongs to the subject is tested among subjects.</summary>
    private static LabelPlace? AmongSubjects(SampledAnalysis analysis, int[] labels, int tests)
    {
        int[] ofSubjects = Array.ConvertAll(analysis.FirstOfSubjects, k => labels[k]);
        if (Enumerable.Range(0, labels.Length).Any(k => labels[k] != ofSubjects[analysis.Subjects[k]]))
        {
            return analysis.InSubjects.DiffersBy(labels, tests) ? LabelPlace.InsideSubject : null;
        }

        // Where each subject is its own control, its sex or litter drops out.
        return !analysis.GroupsShareSubjects && analysis.OfSubjects.DiffersBy(ofSubjects, tests) ? LabelPlace.AcrossGroups : null;
    }

    /// <summary>Replicates of one animal are wrong as independent values, however little the animals seem to differ.</summary>
    private bool RepeatsAsSubjectsDo(UnusedColumn column, LabelPattern pattern)
    {
        // A column with a label or two in each cell holds a strain or a species.
        List<string> labels = column.Names;
        bool namesSubjects = labels.Count >= 4 || labels.TrueForAll(label => label.Any(char.IsDigit));
        if (!namesSubjects || !pattern.Repeats || pattern.LabelsPerCell < 2)
        {
            return false;
        }

        int[] factors = _options.Wide ? [.. _plan.Factors, .. _plan.Values] : [.. _plan.Factors, _plan.Group];
        bool mayBeAnew = !Array.Exists(factors, factor => ColumnNames.IsTime(_plan.Names[factor])) && !ColumnNames.IsIndividual(column.Name);
        return pattern.RepeatsInCells || !(mayBeAnew && SubjectLabels.CountFromOne(labels, pattern.MostInCell));
    }
}
