using RankSci.Courses;

namespace RankSci.Input;

/// <summary>The parameters that say how rows become groups of values.</summary>
internal sealed record DataOptions : CellOptions
{
    /// <summary>Null for the default: the column Value or, if <see cref="Wide"/>, every column.</summary>
    public string[]? Value { get; init; }

    public string Group { get; init; } = "Group";

    public string[] By { get; init; } = [];

    /// <summary>One column of counts; or several, whose names are the values that they count.</summary>
    public string[] Frequency { get; init; } = [];

    public bool Wide { get; init; }

    /// <summary>The columns of <see cref="Value"/> are replicates of one response.</summary>
    public bool Stack { get; init; }

    /// <summary>The columns that together name a subject.</summary>
    public string[] Subject { get; init; } = [];

    /// <summary>A row of a table, or a position in -Sample, is a subject.</summary>
    public bool Paired { get; init; }

    /// <summary>The columns of the factors that are crossed with the groups, in the order of the design.</summary>
    public (string Column, FactorRole Role)[] Factors { get; init; } = [];

    /// <summary>The columns whose cells stay with each value: event codes and covariates.</summary>
    public BesideColumn[] Beside { get; init; } = [];

    /// <summary>The columns that together name a block.</summary>
    public string[] Block { get; init; } = [];

    /// <summary>Prism's layout: the groups' columns hold the event codes, and the one of <see cref="Beside"/> the times.</summary>
    public bool IsSurvivalTable { get; init; }

    /// <summary>The codes of an event; empty for the usual ones.</summary>
    public string[] EventValue { get; init; } = [];

    /// <summary>Where the values are dates: the column of the days from which they count.</summary>
    public string? StartColumn { get; init; }

    /// <summary>Or the one day from which all count.</summary>
    public DateTime? StartDate { get; init; }

    /// <summary>The columns in which a label stands for the empty cells below it.</summary>
    public string[] FillDown { get; init; } = [];

    /// <summary>The values were typed into -Sample, and have no columns.</summary>
    public bool IsSample { get; init; }

    /// <summary>The result depends on the order of the groups.</summary>
    public bool NeedsOrder { get; init; }

    public string[]? GroupOrder { get; init; }

    public CourseOptions Course { get; init; } = new();

    /// <summary>The method can do with cells of one subject or none.</summary>
    public bool TakesSparseCells { get; init; }

    public CommandTraits Command { get; init; } = new();

    /// <summary>No row or column is left out on a guess.</summary>
    public bool AsIs { get; init; }

    /// <summary>What all sources of one call may hold together. Without it, each source has a budget of its own.</summary>
    public Budget? Budget { get; init; }

    /// <summary>True when the first rows have a say in which columns hold values.</summary>
    public bool JudgesColumns => Wide || Stack || (Value is not null && Array.Exists(Value, ColumnFinder.HasWildcards));

    public bool HasSubjects => Paired || Subject.Length > 0;

    public bool HasDates => StartColumn is not null || StartDate is not null;

    public bool HasEvents => Array.Exists(Beside, column => column.Role == BesideRole.Event);

    /// <summary>True when the table counts each value in a column of its own.</summary>
    public bool Crossed => Frequency.Length > 1;

    /// <summary>False if any row would fit, as it does a wide table's wildcard.</summary>
    public bool NamesColumns =>
        !Wide
        || By.Length + Subject.Length + Factors.Length + Beside.Length + Block.Length > 0
        || Array.Exists(Value ?? [], name => !name.AsSpan().ContainsAny("*?"));

    /// <summary>The advice that keeps the levels of a column apart, with the columns that were given before.</summary>
    public string KeepingApart(string column)
    {
        string by = $"-By {Typing.List([.. By, column])}";
        bool takesFactor = !HasEvents && (Block.Length == 0 || Command.Factor != FactorRole.Factor);
        return Command.Factor is FactorRole role && takesFactor && Factors.All(factor => factor.Role == role)
            ? $"give -{role} {Typing.List([.. Factors.Select(factor => factor.Column), column])} or, for an analysis of each, {by}"
            : $"give {by}";
    }

    /// <summary>These options for a table. One that declares a column for each group is wide, unless they say otherwise.</summary>
    public DataOptions For(TableHead head) =>
        !Stack && Frequency.Length == 0 && Group == nameof(Group) && head.Columns.Any(column => column.Kind == ColumnKind.Group)
            ? this with { Wide = true }
            : this;
}
