namespace RankSci.Validation;

/// <summary>What one method did in one design.</summary>
/// <param name="Error">The share of runs that rejected a true hypothesis; zero where none is true.</param>
/// <param name="Warned">The share of those runs that warned of it.</param>
internal sealed record Errors(double Error, double Warned, double Coverage, int Runs)
{
    /// <summary>Of so many erring runs, the share that warn has a standard error of at most 2.5 points.</summary>
    public const int Reviewed = 400;

    public bool IsSilent => Warned <= 0.5;

    /// <summary>The error, unless most erring runs warned.</summary>
    public double SilentError => IsSilent ? Error : 0;

    /// <summary>
    /// As <see cref="Of"/>. A warning can cost a hundred analyses, so warnings are counted only for an error that needs them, and in
    /// about <paramref name="reviewed"/> erring runs.
    /// </summary>
    public static Errors WarnedAbove(double error, IRankMethod method, Study study, int[] sizes, int term = 0, int reviewed = Reviewed)
    {
        Errors found = Of(method, study, sizes, term, countsWarnings: false);
        if (found.Error <= error)
        {
            return found;
        }

        Study fewer = study with { Runs = (int)Math.Min(study.Runs, reviewed / found.Error) };
        return found with { Warned = Of(method, fewer, sizes, term).Warned };
    }

    /// <summary>A short run of each design finds the doubtful ones, and these get a long run on fresh data, which alone counts.</summary>
    public static Errors Screened(Func<int, int, Errors> run, int shortRuns, int longRuns, Func<Errors, bool> isDoubtful) =>
        run(shortRuns, 1) is var first && isDoubtful(first) ? run(longRuns, 2) : first;

    /// <summary>An omnibus method is judged on one term, whose hypothesis must be true.</summary>
    public static Errors Of(IRankMethod method, Study study, int[] sizes, int term = 0, bool countsWarnings = true)
    {
        if (method is IComparisonMethod comparisons)
        {
            Study own = study with { Method = comparisons, CountsWarnings = countsWarnings, CountsPower = false };
            SimulationResult result = own.Run(sizes, new RunContext());
            return new(
                result.FamilywiseError ?? 0,
                result.WarnedCount / Math.Max(1.0, result.FamilywiseErrorCount ?? 0),
                result.Coverage ?? 1,
                study.Runs);
        }

        (bool Erred, bool Warned)[] runs = ForEachRun(study, sizes, (data, context) =>
        {
            try
            {
                Analysis analysis = method.Analyze(data, context);
                bool erred = analysis.Tests[term].Significant;
                return (erred, erred && countsWarnings && Checks.Review.DoubtsLevel(analysis, method, context));
            }
            catch (RankSciException error) when (error.Fault == Fault.GroupTooSmall)
            {
                return (false, false);
            }
        });
        int erring = runs.Count(run => run.Erred);
        return new((double)erring / runs.Length, runs.Count(run => run.Warned) / Math.Max(1.0, erring), 1, runs.Length);
    }
}
