namespace RankSci.Checks;

/// <summary>
/// The warnings that a user gets on top of an analysis: where its method is known to reject too often, and where it cannot
/// reject at all. They change no number, so a simulation does without them. The thresholds come from the map in docs/validation.md.
/// </summary>
internal static class Review
{
    public static Analysis Of(Analysis analysis, IRankMethod method, RunContext context)
    {
        RunContext quiet = context with { Progress = null, Memory = null };
        method.Review(analysis, quiet);
        Reach.Warn(analysis, method, quiet);
        return analysis;
    }
}
