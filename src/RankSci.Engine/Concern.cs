namespace RankSci;

/// <summary>
/// What a user should know of an analysis: a kind, which is its type, and the facts. The cmdlets word it, once for the user at the
/// prompt and once for the reader of a paper.
/// </summary>
internal abstract record Concern
{
    /// <summary>Concerns of one kind are gathered into one warning for all analyses of a command.</summary>
    public virtual string Kind { get => field ?? GetType().Name; init; }

    /// <summary>True when it says that the method may reject too often on these data.</summary>
    public bool DoubtsLevel { get; init; }

    /// <summary>True when it names groups, subjects, rows or values that the analysis did not use. Reports list these.</summary>
    public bool LeavesOut { get; init; }

    /// <summary>True for what the user asked for, and needs no warning of. A report still tells it.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>The other methods to point to.</summary>
    public IReadOnlyList<Remedy> Remedies { get; init; } = [];

    public static implicit operator Concern(Cure cure) => new FixedCure(cure);

    /// <summary>Whether this makes another concern of the same analysis needless.</summary>
    public virtual bool Supersedes(Concern other) => false;
}

/// <summary>A concern that the result may be wrong. It reaches the captions of figures.</summary>
internal abstract record Doubt : Concern
{
    protected Doubt() => DoubtsLevel = true;
}

/// <summary>A concern about something that the analysis did not use.</summary>
internal abstract record Omission : Concern
{
    protected Omission() => LeavesOut = true;
}

/// <summary>A concern that arose at some levels of a second factor.</summary>
internal sealed record AtLevels : Concern
{
    public AtLevels(string[] levels, Concern first)
        : base(first) => (Levels, First) = (levels, first);

    public string[] Levels { get; }

    /// <summary>That of the first of the levels.</summary>
    public Concern First { get; }

    public override string Kind => First.Kind;
}

/// <summary>The two wordings of a concern.</summary>
/// <param name="Prompt">For the user, with what to type.</param>
/// <param name="Paper">For the reader of a figure or a report. It names no cmdlet and no parameter.</param>
internal sealed record Words(string Prompt, string Paper)
{
    /// <param name="fact">What both are told.</param>
    /// <param name="cure">What only the user is told. If it starts in lower case, it continues the last sentence after a colon.</param>
    public static Words Of(string fact, string? cure = null) => cure switch
    {
        null or "" => new(fact, fact),
        _ when char.IsLower(cure[0]) => new($"{fact.TrimEnd('.')}: {cure}", fact),
        _ => new($"{fact} {cure}", fact),
    };
}
