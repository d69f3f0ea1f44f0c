namespace RankSci.Output;

/// <summary>The warnings of an analysis as captions and reports give them: what happened, and not what to type.</summary>
internal static class ReaderAccount
{
    public static Account Of(Account account)
    {
        string[] Texts(IReadOnlyList<string> prompts, Func<Caveat, bool> wanted) => account.Caveats is { } caveats
            ? [.. caveats.Where(wanted).Select(caveat => caveat.Text)]
            : [.. prompts.Select(PromptText.ForReader)];
        return new(account.Description)
        {
            Warnings = Texts(account.Warnings, caveat => !caveat.IsQuiet),
            Unsound = Texts(account.Unsound, caveat => caveat.IsUnsound),
            LeftOut = Texts(account.LeftOut, caveat => caveat.LeavesOut),
            Failed = account.Failed,
        };
    }
}
