using System.Text.RegularExpressions;

namespace RankSci.Data;

/// <param name="What">What is computed in the units of the data, as the subject of a sentence.</param>
internal sealed record OnlyRanks(string What, Dropout Rule) : Refusal;

/// <summary>Rows were dropped for an empty label, which may be why too few are left.</summary>
internal sealed record UnlabelledRows(int Count) : Refusal;

/// <summary>The cells of one analysis, in order, with their design and where they came from.</summary>
internal sealed record Dataset
{
    /// <summary>Every method needs two groups, and two subjects in each cell to see any spread.</summary>
    /// <param name="groups">Every combination of levels, empty ones too, with the first factor slowest.</param>
    /// <param name="factors">The groups first. Null when the cells are the groups.</param>
    /// <param name="isChecked">False for cells that are yet to be prepared, and may be too small until <see cref="Checked"/>.</param>
    public Dataset(IReadOnlyList<Sample> groups, int unlabelled = 0, IReadOnlyList<Factor>? factors = null, bool isChecked = true)
    {
        Limits.Check(groups.Count, Limits.Groups, factors?.Count > 1 ? "cells" : "groups", Cure.FewerGroups);
        (Groups, Unlabelled) = (groups, unlabelled);
        Labels = new string[groups.Count];
        Sizes = new int[groups.Count];
        Values = new double[groups.Count][];
        for (int g = 0; g < groups.Count; g++)
        {
            (Labels[g], Sizes[g], Values[g]) = (groups[g].Label, groups[g].Count, groups[g].Values);
            Total += Sizes[g];
        }

        if (Total == 0)
        {
            throw new RankSciException(Fault.NoData, "There are no values to analyse: every row is empty or missing.", Relabel);
        }

        Design = new Design(factors ?? [new Factor("Group", Labels)], groups);
        if (Design.Groups.Length < 2)
        {
            throw new RankSciException(
                Fault.TooFewGroups,
                $"A comparison needs two groups or more, and the only one is '{Design.Groups[0]}'.",
                [Cure.CheckGroupColumn, .. Relabel]);
        }

        if (isChecked)
        {
            Checked();
        }
    }

    public Design Design { get; private init; }

    /// <summary>The cells. In the one-way layout they are the groups.</summary>
    public IReadOnlyList<Sample> Groups { get; private init; }

    public string[] Labels { get; private init; }

    /// <summary>The number of values in each cell. <see cref="Design.Counts"/> has the number of subjects.</summary>
    public int[] Sizes { get; private init; }

    public double[][] Values { get; private init; }

    public int Total { get; private init; }

    public int Count => Sizes.Length;

    public string? Response { get; init; }

    public string? Stratum { get; init; }

    /// <summary>The file that the data were read from.</summary>
    public string? Source { get; init; }

    /// <summary>Rows dropped for an empty label. Those dropped for a missing value are counted in their group.</summary>
    public int Unlabelled { get; }

    /// <summary>The names of an ordinal response's levels. A value is then its level's position, from 1.</summary>
    public IReadOnlyList<string>? Levels { get; init; }

    /// <summary>Set when the data are censored from below: values under this limit are stored as minus infinity.</summary>
    public double? CensoredBelow { get; init; }

    /// <summary>Set when the data are censored from above: values over this limit are stored as infinity.</summary>
    public double? CensoredAbove { get; init; }

    /// <summary>The sides on which the data name no limit, so that the most extreme measured value stands for it.</summary>
    public (bool Below, bool Above) UnknownLimits { get; init; }

    /// <summary>The columns whose numbers stand beside each value, in the order of <see cref="Sample.Beside"/>.</summary>
    public IReadOnlyList<BesideColumn> Beside { get; init; } = [];

    /// <summary>The column that puts the subjects into blocks; null if there is none.</summary>
    public BesideColumn? Blocking => Beside.FirstOrDefault(column => column.Role == BesideRole.Block);

    public bool CaseSensitive { get; init; }

    /// <summary>True when the user put the groups in their order.</summary>
    public bool OrderIsGiven { get; init; }

    /// <summary>Set under -Across: the analyses of which this is one.</summary>
    public Multiplicity? Among { get; init; }

    public OutcomeKind Outcome =>
        Has(BesideRole.Event) ? OutcomeKind.TimeToEvent
        : IsYesNo ? OutcomeKind.YesNo
        : Levels is null ? OutcomeKind.Measured
        : OutcomeKind.Ordered;

    /// <summary>The value that stands for the event of a yes/no outcome: the second of two levels, or one.</summary>
    public double Yes => Levels is null ? 1 : 2;

    /// <summary>True when some subject has several values in one cell.</summary>
    public bool HasReplicates => Design.HasSubjects && Design.Counts.Sum() < Total;

    /// <summary>True when the method can do with cells of one subject or none, in a design of several factors.</summary>
    public bool TakesSparseCells { get; init; }

    /// <summary>What the user calls each of <see cref="Sample.Subjects"/>.</summary>
    public Func<int, string> SubjectName { get; init; } = static subject => Invariant($"{subject + 1}");

    /// <summary>For each cell as it was read, the subject of each missing value.</summary>
    public int[][]? Absent { get; init; }

    /// <summary>What was made of the subjects' courses; null if nothing was asked for, and no subject left.</summary>
    public CourseFacts? Course { get; init; }

    /// <summary>Null where the cells hold the values as they were read.</summary>
    public MeasuredData? Measured { get; init; }

    /// <summary>What reading the data gave cause to warn of.</summary>
    public IReadOnlyList<Concern> Notices { get; init; } = [];

    /// <summary>An area, a change or a median of replicates is no yes or no, even if it happens to be 0 or 1.</summary>
    private bool IsYesNo => (Levels is null ? Array.TrueForAll(Values, AreZeroOrOne) : Levels.Count == 2)
        && !HasReplicates
        && Course is null or { Bounds: null, Outline: { Baseline: null, Summary: not CourseSummary.Area } };

    private Concern[] Relabel => Unlabelled == 0 ? [] : [new UnlabelledRows(Unlabelled)];

    /// <summary>A cell's values as users may see them: those that are ranked out are infinite, as censored ones are.</summary>
    public double[] Shown(int cell) => Course is { Bounds: not null } course ? Array.ConvertAll(Values[cell], course.Shown) : Values[cell];

    /// <param name="what">What is computed in the units of the data, as the subject of a sentence.</param>
    /// <exception cref="RankSciException">Some values only stand for a rank.</exception>
    public void RefuseRankedOut(string what)
    {
        if (Course is { Bounds: not null })
        {
            throw new RankSciException(Fault.ValueNotNumeric, new OnlyRanks(what, Course.Outline.Dropout!.Value))
            {
                Remedies = [Remedy.ContrastTest(Merit.NeedsOnlyOrder)],
            };
        }
    }

    /// <summary>These data, if every cell has two subjects or need not.</summary>
    /// <param name="causes">What the error says in place of its usual remedy.</param>
    public Dataset Checked(params Concern[] causes)
    {
        int small = TakesSparseCells && Design.Factors.Count > 1 ? -1 : Array.FindIndex(Design.Counts, count => count < 2);
        return small < 0 ? this : throw TooSmall(small, causes);
    }

    /// <summary>Data of the same origin in other cells, which are not yet <see cref="Checked"/>.</summary>
    public Dataset WithCells(IReadOnlyList<Sample> cells, IReadOnlyList<Factor> factors)
    {
        var other = new Dataset(cells, Unlabelled, factors, isChecked: false);
        return this with
        {
            Design = other.Design,
            Groups = cells,
            Labels = other.Labels,
            Sizes = other.Sizes,
            Values = other.Values,
            Total = other.Total,
            Absent = null,
        };
    }

    /// <summary>The subjects of each cell that had the event; null unless the outcome is yes or no.</summary>
    public int[]? YesCounts() => Outcome == OutcomeKind.YesNo ? Array.ConvertAll(Values, values => values.AsSpan().Count(Yes)) : null;

    /// <summary>For summaries: these data with the median of each subject's replicates in their place.</summary>
    public Dataset BySubject()
    {
        Sample[] Medians() => [.. Labels.Zip(new SubjectValues(this).Sorted, (label, sorted) => Sample.OfSorted(label, sorted))];
        return HasReplicates ? WithCells(Medians(), Design.Factors) with { Beside = [] } : this;
    }

    /// <summary>The position of a group among the levels that are compared.</summary>
    public int IndexOf(string label)
    {
        string wanted = label.Trim();
        StringComparison comparison = CaseSensitive ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        int index = Array.FindIndex(Design.Groups, known => known.Equals(wanted, comparison));
        if (index >= 0)
        {
            return index;
        }

        // Each part of -By may have a control of its own, as 'M - Vehicle' and 'F - Vehicle' are. One pattern names both.
        string pattern = $"^{string.Join(".*", Typing.Keyed(wanted).Split('*').Select(Regex.Escape))}$";
        RegexOptions options = RegexOptions.CultureInvariant | (CaseSensitive ? RegexOptions.None : RegexOptions.IgnoreCase);
        bool Matches(string known) => Regex.IsMatch(Typing.Keyed(known), pattern, options);
        string[] matches = Array.FindAll(Design.Groups, Matches);
        string cause = matches.Length == 0
            ? $"There is no group '{wanted}'. The groups are {Prose.Quoted(Design.Groups, 30)}."
            : $"'{wanted}' must name one group, but fits {Prose.Quoted(matches, 30)}.";
        return matches is [string only] ? Array.IndexOf(Design.Groups, only) : throw new RankSciException(Fault.GroupNotFound, cause);
    }

    /// <summary>The columns of one role. Each has an array for each cell, in the order of <see cref="Values"/>.</summary>
    public double[][][] Columns(BesideRole role) =>
        [.. Enumerable.Range(0, Beside.Count)
            .Where(k => Beside[k].Role == role)
            .Select(k => Groups.Select(cell => cell.Beside[k]).ToArray())];

    /// <summary>One cell's numbers in the only column of a role; null if there is no such column.</summary>
    public double[]? Column(BesideRole role, int cell) => Has(role) ? Columns(role)[0][cell] : null;

    public string[] Names(BesideRole role) => [.. Beside.Where(column => column.Role == role).Select(column => column.Name)];

    public bool Has(BesideRole role) => Beside.Any(column => column.Role == role);

    /// <summary>The subject of each value of each cell, numbered as in <see cref="Design.CellsOfSubjects"/>.</summary>
    public int[][] SubjectsOfValues()
    {
        int[][] subjects = new int[Count][];
        for (int c = 0, before = 0; c < Count; before += Sizes[c++])
        {
            Roster? roster = Design.Rosters?[c];
            subjects[c] = roster is null
                ? [.. Enumerable.Range(before, Sizes[c])]
                : Array.ConvertAll(roster.Owners, owner => roster.Members[owner]);
        }

        return subjects;
    }

    private static bool AreZeroOrOne(double[] sorted) =>
        sorted is [] or [0 or 1] or [0 or 1, .., 0 or 1]
        && Placements.CountBelow(sorted, 0, orEqual: true) == Placements.CountBelow(sorted, 1);

    private RankSciException TooSmall(int c, Concern[] causes)
    {
        string unit = Design.HasSubjects ? "subject" : "value";
        string held = Design.Counts[c] == 0 ? "no values" : $"only one {unit}";
        string missing = Groups[c].Missing > 0 ? Invariant($" ({Groups[c].Missing} missing)") : "";
        if (Design.Factors.Count == 1)
        {
            static string Letters(string label) => string.Concat(Typing.Keyed(label).Where(char.IsLetterOrDigit)).ToUpperInvariant();
            bool IsAlike(string label, int other) => other != c && Letters(label) == Letters(Labels[c]);
            string? alike = causes.Length > 0 ? null : Labels.Where(IsAlike).FirstOrDefault();
            string slip = alike is null ? "" : $" If it is a slip for '{alike}', correct it in the data.";
            return new(
                Fault.GroupTooSmall,
                $"Group '{Labels[c]}' has {held}{missing}, and each group needs at least two.{slip}",
                [.. causes.DefaultIfEmpty(alike is null ? Cure.LeaveGroupOut : Cure.ElseLeaveGroupOut), .. Relabel]);
        }

        string cell = string.Join(", ", Design.Factors.Select((factor, f) => $"{factor.Name} '{factor.Levels[Design.Level(c, f)]}'"));
        return new(
            Fault.GroupTooSmall,
            $"The combination {cell} has {held}{missing}, and each combination needs at least two {unit}s.",
            [.. causes.DefaultIfEmpty(Cure.LeaveLevelOut), .. Relabel]);
    }
}
