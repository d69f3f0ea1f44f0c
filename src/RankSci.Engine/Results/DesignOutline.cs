namespace RankSci;

/// <summary>A factor, and whether some subject is seen at two of its levels.</summary>
internal sealed record FactorOutline(string Name, FactorRole Role, IReadOnlyList<string> Levels, bool IsWithin);

/// <summary>A group's subjects, those of them that had the event, and its median time, if the curve reached that.</summary>
internal sealed record SurvivalOutline(string Group, int Subjects, int Events, double? Median);

/// <summary>What a result keeps of its design, without the data.</summary>
/// <param name="Factors">The groups first.</param>
internal sealed record DesignOutline(IReadOnlyList<FactorOutline> Factors)
{
    /// <summary>Every saved row holds the outline, and has to fit a cell of a workbook.</summary>
    private const int MostCellsKept = 100;

    /// <summary>The number of subjects; null when each value is its own.</summary>
    public int? Subjects { get; init; }

    /// <summary>True when some subject has several values in one cell.</summary>
    public bool HasReplicates { get; init; }

    /// <summary>True when the user put the groups in their order.</summary>
    public bool OrderIsGiven { get; init; }

    /// <summary>The levels of an ordinal response, from the lowest.</summary>
    public IReadOnlyList<string>? Levels { get; init; }

    /// <summary>What was made of the subjects' courses; null if nothing was asked for, and no subject left.</summary>
    public CourseOutline? Course { get; init; }

    /// <summary>For times to an event, one for each group; else null.</summary>
    public IReadOnlyList<SurvivalOutline>? Survival { get; init; }

    /// <summary>The names of the covariates; null if there are none.</summary>
    public IReadOnlyList<string>? Covariates { get; init; }

    /// <summary>Null if there are none.</summary>
    public BlockOutline? Blocks { get; init; }

    /// <summary>True where the groups share their subjects, and some subject lacks a group.</summary>
    public bool HasIncompleteSubjects { get; init; }

    /// <summary>Null unless a block or a subject lacks a group, so that a comparison may count only a part of one.</summary>
    public IReadOnlyList<CellOutline>? Cells { get; init; }

    /// <summary>The groups, in the order of the analysis.</summary>
    public IReadOnlyList<string> Groups => Factors[0].Levels;

    /// <summary>What was read from the data, so that a user can see animals pass as paired. Null for the one-way layout.</summary>
    public string? Name
    {
        get
        {
            if (Subjects is not int subjects)
            {
                return Factors.Count == 1 ? null : $"{string.Join(" by ", Factors.Select(factor => factor.Name))}, independent values";
            }

            IEnumerable<string> parts = Factors.Select(factor => $"{factor.Name} {(factor.IsWithin ? "within" : "between")} subjects");
            return $"{string.Join(", ", parts)}; {Prose.Count(subjects, "subject")}";
        }
    }

    public static DesignOutline Of(Dataset data)
    {
        Design design = data.Design;
        var factors = new FactorOutline[design.Factors.Count];
        for (int f = 0; f < factors.Length; f++)
        {
            Factor factor = design.Factors[f];
            factors[f] = new(factor.Name, factor.Role, factor.Levels, design.IsWithin(f));
        }

        BlockOutline? blocks = BlockOutline.Of(data);
        bool comparesCells = design.Factors.Skip(1).All(factor => factor.Role == FactorRole.AtEach);
        bool IsIncomplete(int[] cells) => design.SubjectsInAll(cells).Length < design.SubjectsIn(cells);
        bool hasIncomplete = comparesCells && design.GroupsShareSubjects && design.CellsAtEach().Any(IsIncomplete);
        return new(factors)
        {
            Subjects = design.HasSubjects ? design.SubjectCount : null,
            HasReplicates = data.HasReplicates,
            OrderIsGiven = data.OrderIsGiven,
            Levels = data.Levels,
            Covariates = data.Has(BesideRole.Covariate) ? data.Names(BesideRole.Covariate) : null,
            Survival = KaplanMeier.Of(data)?
                .Select((curve, g) => new SurvivalOutline(data.Labels[g], data.Sizes[g], curve.Events, curve.Median))
                .ToArray(),
            Course = data.Course?.Outline,
            Blocks = blocks,
            HasIncompleteSubjects = hasIncomplete,
            Cells = (hasIncomplete || blocks?.AreIncomplete == true) && data.Count <= MostCellsKept ? CellOutline.Of(data) : null,
        };
    }
}
