namespace RankSci.Commands;

/// <summary>Tells the analyses of one command which others failed, so that a report of their rows can name them.</summary>
internal static class Failures
{
    /// <summary>Every row carries up to this many. More are shared out among the analyses, which together name all.</summary>
    private const int MostCarried = 10;

    /// <summary>False for what must end the whole command: Ctrl+C, a lack of memory, and the signals by which PowerShell stops one.</summary>
    public static bool IsUnforeseen(Exception error) =>
        error is not (RankSciException or OperationCanceledException or OutOfMemoryException)
        && error.GetType().Namespace != "System.Management.Automation";

    /// <param name="outcomes">For each job, its analysis or its error.</param>
    /// <param name="place">Names a job.</param>
    /// <param name="files">Rows are handed on, so they name these without their folders.</param>
    public static void Share(object[] outcomes, Func<int, string> place, OpenedFiles files)
    {
        if (!Array.Exists(outcomes, outcome => outcome is RankSciException))
        {
            return;
        }

        Analysis[] analyses = [.. outcomes.OfType<Analysis>()];
        string[] failures =
        [
            .. Enumerable.Range(0, outcomes.Length)
                .Where(k => outcomes[k] is RankSciException)
                .Select(k => $"'{place(k)}' could not be analysed. {Errors.Message((RankSciException)outcomes[k], "")}")
                .Select(files.WithFileNames),
        ];
        string[][] shares = [.. failures.Chunk(Math.Max(MostCarried, 1 + failures.Length / Math.Max(1, analyses.Length)))];
        if (shares.Length > 1)
        {
            string total = Invariant($"{failures.Length:N0} of the {outcomes.Length:N0} analyses failed.");
            shares = Array.ConvertAll(shares, share => share.Prepend(total).ToArray());
        }

        for (int k = 0; k < analyses.Length; k++)
        {
            analyses[k].Failures = shares[k % shares.Length];
        }
    }
}
