namespace RankSci;

/// <summary>A warning as the reader of a figure or a report gets it.</summary>
internal sealed record Caveat(string Text)
{
    public bool IsUnsound { get; init; }

    public bool LeavesOut { get; init; }

    public bool IsQuiet { get; init; }
}

/// <summary>What a row tells of its analysis besides its numbers. It is the same for a fresh row and a saved one.</summary>
/// <param name="description">Null only for a row whose method is unknown.</param>
internal sealed class Account(Description? description)
{
    public Description? Description => description;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The warnings which say that the result may be wrong.</summary>
    public IReadOnlyList<string> Unsound { get; init; } = [];

    /// <summary>The groups, subjects, rows and values that were not used, whether or not a warning said so.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>Other analyses of the same command that gave no rows.</summary>
    public IReadOnlyList<string> Failed { get; init; } = [];

    /// <summary>All of the above but the failures, for a reader. Null for a saved row that has none, as those of earlier releases.</summary>
    public IReadOnlyList<Caveat>? Caveats { get; init; }

    public AccountText Text => field ??= AccountText.Of(this);

    public static Account Of(Analysis analysis)
    {
        (Concern Concern, Words Words)[] told = [.. analysis.Notices.Select(concern => (concern, analysis.Word(concern)))];
        string[] Texts(Func<Concern, bool> wanted) => [.. told.Where(one => wanted(one.Concern)).Select(one => one.Words.Prompt)];
        static Caveat ForReader(Concern concern, Words words) =>
            new(words.Paper) { IsUnsound = concern.DoubtsLevel, LeavesOut = concern.LeavesOut, IsQuiet = concern.IsQuiet };
        Description description = analysis.Description with { Run = RunOutline.Of(analysis) };
        return new(description)
        {
            Warnings = Texts(concern => !concern.IsQuiet),
            Unsound = Texts(concern => concern.DoubtsLevel),
            LeftOut = Texts(concern => concern.LeavesOut),
            Failed = analysis.Failures,
            Caveats = Array.ConvertAll(told, one => ForReader(one.Concern, one.Words)),
        };
    }
}

/// <summary>An account as five texts, which any format keeps. Bars part the items of a list, and a bar within one is doubled.</summary>
internal sealed record AccountText(string? Description, string? Warnings, string? Unsound, string? LeftOut, string? Failed)
{
    private const string Separator = " | ";

    public static AccountText Of(Account account) => new(
        account.Description is { } description ? SavedForm.Write(WithCaveats(description, account)) : null,
        Join(account.Warnings),
        Join(account.Unsound),
        Join(account.LeftOut),
        Join(account.Failed));

    /// <param name="otherwise">Gives the description if there is no text of it.</param>
    /// <exception cref="FormatException">The description was edited, or is of a later release.</exception>
    public Account Read(Func<Description?> otherwise)
    {
        Description? saved = Description is null ? otherwise() : SavedForm.Read<Description>(Description);
        return new(saved is null ? null : saved with { Caveats = null })
        {
            Warnings = Split(Warnings),
            Unsound = Split(Unsound),
            LeftOut = Split(LeftOut),
            Failed = Split(Failed),
            Caveats = saved?.Caveats,
        };
    }

    private static Description WithCaveats(Description description, Account account) =>
        account.Caveats is { Count: > 0 } ? description with { Caveats = account.Caveats } : description;

    private static string? Join(IReadOnlyList<string> items) =>
        items.Count == 0 ? null : string.Join(Separator, items.Select(item => item.Replace("|", "||", StringComparison.Ordinal)));

    private static string[] Split(string? text) =>
        Array.ConvertAll(text?.Split(Separator) ?? [], item => item.Replace("||", "|", StringComparison.Ordinal));
}
