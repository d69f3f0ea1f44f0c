using RankSci.Courses;

namespace RankSci.Input;

/// <summary>Turns the cells of a stratum into a data set: every combination of levels, with the groups slowest.</summary>
/// <param name="others">The labels of the factors other than the groups.</param>
/// <param name="ofFile">Where the source is one of several files, the warnings about it.</param>
internal sealed class Crossing(DataOptions options, Grouping grouping, Combinations others, SubjectNames names, List<Notice>? ofFile)
{
    private const string FewerCells = "Check that the factors name columns of labels, or analyse some of them apart with -By.";

    private readonly CourseOptions _course = options.Course with
    {
        AsIs = options.AsIs,
        LostByChance = options.HasSubjects
            ? names.Resolve(options.Course.LostByChance, options.CaseSensitive, ofFile)
            : options.Course.LostByChance,
    };

    /// <summary>Null where no column stands beside the values.</summary>
    public BesideRows? Beside { get; init; }

    /// <summary>Null unless the values are dates.</summary>
    public Durations? Durations { get; init; }

    /// <summary>The factor that the names of stacked columns are, if one is.</summary>
    public string? Stacked { get; init; }

    private Combinations Subjects => names.Labels;

    public Dataset Build(Stratum stratum, int response, ValueColumn column, IReadOnlyList<Notice> shared, RunContext context)
    {
        var notices = new List<Notice>(shared);
        try
        {
            return Cross(stratum, response, column, notices, context);
        }
        catch (RankSciException error) when (error.ExplainedBy(notices) is { } explained)
        {
            throw explained;
        }
    }

    private Dataset Cross(Stratum stratum, int response, ValueColumn column, List<Notice> notices, RunContext context)
    {
        if (stratum.Overflowed)
        {
            (string what, string remedy) = others.Columns.Length == 0 ? ("groups", RefusalWords.Of(Cure.FewerGroups)) : ("cells", FewerCells);
            throw new RankSciException(
                Fault.LimitExceeded,
                Invariant($"There are more {what} than the limit of {Limits.Groups}. {remedy}"));
        }

        Limits.Check(stratum.Totals[response], Limits.Observations, "or more observations", "Analyse a part of the data.");
        var dropped = new DroppedValues(stratum.Unlabelled);
        List<CellRows> labelled = Labelled(stratum, response, dropped);
        List<int> groups = grouping.Of(labelled, notices);
        notices.AddRange(grouping.Column.MergeNotice(groups) is { } merged ? [merged] : []);
        List<CellRows> used = labelled.FindAll(cell => !cell.IsOmitted && groups.Contains(Level(cell, 0)));
        var factors = new Factor[1 + others.Columns.Length];
        int[][] levels = new int[factors.Length][];
        for (int f = 0; f < factors.Length; f++)
        {
            (factors[f], levels[f]) = Ordered(f, f == 0 ? groups : LevelsOf(used, f), notices);
        }

        Bucket[] buckets = Arrange(used, levels, response);
        if (Array.Find(buckets, bucket => bucket.Error is not null)?.Error is (Fault fault, string message))
        {
            throw new RankSciException(fault, message);
        }

        buckets = Subjects.IsRelabelled ? Array.ConvertAll(buckets, bucket => OfKnownSubjects(bucket, dropped)) : buckets;
        char mark = column.DecideMark();
        var censoring = Censoring.Of(buckets, mark);
        var cells = new Sample[buckets.Length];
        context.For(cells.Length, stratum.Totals[response] > 20_000 && Durations is null, c =>
        {
            double[] values = buckets[c].Values(mark, censoring.Below, censoring.Above);
            values = Durations is null ? values : Array.ConvertAll(values, Durations.Days);
            int missing = (int)Math.Min(buckets[c].Missing, Limits.Observations);
            cells[c] = Beside is not null ? Beside.SampleOf(Label(factors, c), values, buckets[c].Subjects(), missing, SubjectOfLabel)
                : options.HasSubjects ? Sample.OfSubjects(Label(factors, c), values, buckets[c].Subjects(), missing)
                : Sample.Of(Label(factors, c), values, missing, context.Token);
        });

        Bucket.RefuseStrayWords(buckets, cells);
        (bool, bool) unknownLimits = (censoring.Below is double.NegativeInfinity, censoring.Above is double.PositiveInfinity);
        censoring = censoring.Within(cells);
        var measured = new Dataset(cells, dropped.Unlabelled, factors, isChecked: false)
        {
            Response = column.Name,
            Levels = options.ValueOrder,
            Beside = Beside?.Columns ?? [],
            CensoredBelow = censoring.Below,
            CensoredAbove = censoring.Above,
            UnknownLimits = unknownLimits,
            CaseSensitive = options.CaseSensitive,
            OrderIsGiven = options.GroupOrder is not null,
            TakesSparseCells = options.TakesSparseCells,
            SubjectName = names.Of,
            Absent = options.HasSubjects ? Array.ConvertAll(buckets, AbsentSubjects) : null,
        };
        Dataset data = CourseStep.Apply(measured, _course);
        Notice?[] found =
        [
            used.Count < labelled.Count && options.GroupOrder is not null
                ? OmittedGroups.Describe(labelled.Except(used), grouping, response)
                : null,
            dropped.Describe(data, buckets),
            Extrapolated(buckets),
            censoring.Describe(cells),
            FixedReference.In(data, options),
            .. Beside?.Dropped(buckets) ?? [],
        ];
        notices.AddRange(found.OfType<Notice>());
        if (Subjects.Columns.Length > 0 && options.Frequency.Length == 0)
        {
            notices.AddRange(new SubjectSlips(Array.ConvertAll(Subjects.Meanings, own => own.Name), names.Of, Stacked).In(measured));
        }

        return data with { Notices = [.. notices, .. data.Notices] };
    }

    private static Notice? Extrapolated(Bucket[] buckets)
    {
        int count = 0;
        Array.ForEach(buckets, bucket => count += bucket.Extrapolated);
        return count == 0 ? null : new(
            "extrapolated",
            $"{Prose.Count(count, "number")} with a leading star (*) kept. Plate readers put one on values that they " +
            "extrapolated beyond the standard curve: these are less precise, but ranks need only their order.");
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

    /// <summary>The first column in which a cell has a marker that stands for no label; null if it has none.</summary>
    private LabelMeanings? AbsentIn(CellRows cell) =>
        grouping.Meanings[cell.Group] == LabelMeanings.Absent ? grouping.Meanings : cell.IsOmitted ? null : others.AbsentIn(cell.Levels);

    private int Level(CellRows cell, int factor) => factor == 0 ? grouping.Meanings[cell.Group] : others.Label(cell.Levels, factor - 1);

    private int[] AbsentSubjects(Bucket bucket) =>
        Beside is null ? bucket.Absent : Array.ConvertAll(bucket.Absent, record => SubjectOfLabel(Beside.SubjectOf(record)));

    private int SubjectOfLabel(int label) => Subjects.IsRelabelled ? Subjects.Meaning(label) : label;

    private string NameOf(int factor) => (factor == 0 ? grouping.Meanings : others.Meanings[factor - 1]).Name;

    private List<int> LevelsOf(List<CellRows> cells, int factor) => [.. cells.Select(cell => Level(cell, factor)).Distinct().Order()];

    /// <summary>The cells whose labels are all there. The values of the others are counted as dropped.</summary>
    private List<CellRows> Labelled(Stratum stratum, int response, DroppedValues dropped)
    {
        List<CellRows> cells = [];
        foreach (CellRows cell in stratum.Cells.Concat(stratum.Omitted))
        {
            Bucket bucket = cell.Buckets[response];
            if (AbsentIn(cell) is { } column)
            {
                dropped.AddUnlabelled(bucket.Count + bucket.Missing + bucket.Unread, column);
            }
            else
            {
                cells.Add(cell);
            }
        }

        return cells;
    }

    /// <summary>Gives each value the subject that its labels mean, and drops those whose labels mean none.</summary>
    private Bucket OfKnownSubjects(Bucket bucket, DroppedValues dropped)
    {
        int Known(int record) => Subjects.Meaning(Beside.SubjectOf(record)) == LabelMeanings.Absent ? LabelMeanings.Absent : record;
        Bucket known = Bucket.Of([bucket], Beside is null ? Subjects.Meaning : Known);
        dropped.AddUnlabelled(bucket.Count - known.Count, Array.Find(Subjects.Meanings, column => column.WhyAbsent is not null));
        return known;
    }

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
            string what = factor == 0 ? "groups" : $"levels of '{NameOf(factor)}'";
            string remedy = factor == 0 ? "give -GroupOrder" : "sort the rows, or write the labels in one unit";
            notices.Add(new(
                $"order of {what}",
                $"The labels do not tell the order of the {what}, so they were taken as they came: {Prose.Quoted(labels, 12)}.",
                $"If that is wrong, {remedy}."));
        }

        var own = new Factor(NameOf(factor), labels, role);
        return (options.HasSubjects ? AsTime(own) : own, ordered);
    }

    /// <summary>Adds what tells whether a factor is the time, and the order of its levels if it is.</summary>
    private Factor AsTime(Factor factor)
    {
        WrittenDate[]? dates = Dates.In(factor.Levels, options.Culture);
        if (dates is not null && factor.Role == FactorRole.AreaOver)
        {
            // The other uses of a time need only the sequence of the dates.
            _ = Dates.Order(dates, options.Culture, $"The time '{factor.Name}'");
        }

        return factor with
        {
            Numbers = LevelOrder.BehindPrefix([.. factor.Levels], options.Culture),
            IsNamedAsTime = dates is not null || factor.Levels.Prepend(factor.Name).Any(ColumnNames.IsTime),
        };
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
        var empty = new Bucket();
        Array.Fill(buckets, empty);
        foreach (CellRows cell in cells)
        {
            int place = 0;
            for (int f = 0; f < levels.Length; f++)
            {
                place = place * levels[f].Length + Array.IndexOf(levels[f], Level(cell, f));
            }

            buckets[place] = buckets[place] == empty ? cell.Buckets[response] : Bucket.Of([buckets[place], cell.Buckets[response]]);
        }

        return buckets;
    }
}
