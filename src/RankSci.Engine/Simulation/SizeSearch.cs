namespace RankSci.Simulation;

/// <summary>The smallest sizes, in given proportions, at which a study reaches a power.</summary>
/// <param name="Largest">The size of the smallest group at which the search gives up.</param>
internal sealed record SizeSearch(Study Study, double[] Allocation, double Power, PowerKind Kind, int Largest)
{
    /// <summary>A search with this many runs, and without calibration, finds the place where the one with all runs starts.</summary>
    private const int RoughRuns = 400;

    /// <summary>A litter may have one animal in each group.</summary>
    private int Smallest => Study.Design.Blocks?.Count > 1 ? 1 : 2;

    public SampleSize Run(RunContext context)
    {
        Study study = Study with { Truth = Study.OwnTruth(context.Token) };
        RefuseHopeless(study);
        Study rough = Rough(study);
        int start = rough == study ? Smallest : Search(rough, Smallest, context).Size;
        (_, SimulationResult result, SimulationResult? before) = Search(study, start, context);
        double reached = PowerOf(result);
        return reached >= Power
            ? new SampleSize(result, Power, Kind, before is null ? null : PowerOf(before))
            : throw new RankSciException(
                Fault.PowerNotReached,
                Invariant($"The power is only {reached:0.###} with groups of {result.Size}, short of {Power}."),
                Cure.LargerStudy);
    }

    /// <summary>The sizes for other populations, from fewer runs and without calibration; null if none will do.</summary>
    public GroupSizes? Roughly(Population[] populations, RunContext context)
    {
        Study study = Rough(Study) with { Populations = populations };
        try
        {
            return (this with { Study = study }).Run(context).Size;
        }
        catch (RankSciException error) when (error.Fault == Fault.PowerNotReached)
        {
            return null;
        }
    }

    /// <summary>The error rate at the sizes found when all groups are like the first, if that is clearly above the level.</summary>
    public double? ErrorWithoutEffect(SampleSize found, RunContext context)
    {
        const int Trusted = 20, MostRuns = 2000;
        if (found.Size.Min() >= Trusted || Study.Method.Uncalibrated is not null || Kind == PowerKind.Within)
        {
            return null;
        }

        Population[] alike = [.. Study.Populations.Select((_, c) => Study.Populations[c % Study.Design.CellsPerGroup])];
        SimulationResult result = (Study with { Populations = alike, Runs = Math.Min(Study.Runs, MostRuns) }).Run([.. found.Size], context);
        double alpha = 1 - result.ConfidenceLevel;
        return result.RejectionRate > 1.3 * alpha + 2 * result.RejectionRateStandardError ? result.RejectionRate : null;
    }

    private static Study Rough(Study study) =>
        study with { Runs = Math.Min(study.Runs, RoughRuns), Method = study.Method.Uncalibrated ?? study.Method };

    /// <summary>Larger groups only make it surer that a difference at or beyond the margin is not within it.</summary>
    private void RefuseHopeless(Study study)
    {
        if (Kind != PowerKind.Within || study.Judged is not { } method)
        {
            return;
        }

        const int AnySize = 20;
        Dataset data = study.Draw(Array.ConvertAll(Allocation, _ => AnySize), run: 1);
        foreach (Contrast row in method.Contrasts.Rows(data).Where(row => row.IsPair))
        {
            double truth = method.TrueDifference(row, study.Truth!, data);
            if (!double.IsNaN(truth) && method.MarginsOf(data)!.IsWrong(Verdict.Within, truth))
            {
                throw new RankSciException(
                    Fault.PowerNotReached,
                    Invariant($"'{row}' is {truth:G4} in the groups that are simulated. That is not within the margin of {method.Margin}, ") +
                    "so no size could show that it is.");
            }
        }
    }

    private double PowerOf(SimulationResult result) => result.Of(Kind).Power
        ?? throw new RankSciException(
            Fault.PowerNotReached,
            "No comparison has a true effect in the direction tested, so no size gives any power.", Cure.SetAnEffect);

    /// <summary>Strides away from the start until the power crosses the goal, then halves the last stride.</summary>
    private (int Size, SimulationResult Result, SimulationResult? Before) Search(Study study, int start, RunContext context)
    {
        var results = new Dictionary<int, SimulationResult>();
        int low = Smallest - 1, high = Largest + 1, size = start;
        for (long stride = Math.Max(1, start / 16); high - low > 1; stride *= 2)
        {
            results[size] = study.Run(Array.ConvertAll(Allocation, share => (int)Math.Min(Math.Ceiling(size * share / Allocation.Min() - 1e-9), int.MaxValue)), context);
            (low, high) = PowerOf(results[size]) >= Power ? (low, size) : (size, high);
            size = high > Largest ? (int)Math.Min(low + stride, Largest) : low < Smallest ? (int)Math.Max(high - stride, Smallest) : (low + high) / 2;
        }

        size = Math.Min(high, Largest);
        return (size, results[size], results.GetValueOrDefault(size - 1));
    }
}
