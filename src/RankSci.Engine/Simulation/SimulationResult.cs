using RankSci.Simulation;

namespace RankSci;

/// <summary>What a simulation found. Each share has a standard error, and a count that adds up over the parts of a split study.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(Study study, int[] sizes, Analysis example, Tally tally, bool anyNull, bool anyEffect)
    {
        (Method, Alternative, ConfidenceLevel) = (example.Description.ProcedureName, example.Alternative, example.ConfidenceLevel);
        (Population, Size, Runs, FirstRun, Seed) = (study.Description, new GroupSizes(sizes), study.Runs, study.FirstRun, study.Seed);
        FamilywiseErrorCount = anyNull ? tally.Wrong : null;
        CoverageCount = example.Comparisons[0].Lower is null ? null : tally.Covered;
        AnyPairPowerCount = anyEffect ? tally.AnyFound : null;
        AllPairsPowerCount = anyEffect ? tally.AllFound : null;
        (RejectionRateCount, RefusedCount) = (tally.Rejected, tally.Refused);
        (WithinPowerCount, WrongVerdictCount) = study.Judged is null ? (null, null) : ((int?)tally.Within, (int?)tally.WrongVerdict);
        (Margin, BlockCount) = (study.Judged?.Margin, study.Design.Blocks?.Count);
        WarnedCount = tally.Warned;
        SubjectCount = study.Design.SubjectCount(sizes);
    }

    public string Method { get; }

    public string Population { get; }

    public GroupSizes Size { get; }

    /// <summary>The share of runs that rejected a true null hypothesis; null when none is true.</summary>
    public double? FamilywiseError => Share(FamilywiseErrorCount);

    /// <summary>The share of runs in which every interval held its true value; null for a test without intervals.</summary>
    public double? Coverage => Share(CoverageCount);

    /// <summary>The share of runs that rejected at least one false null hypothesis; null when none is false.</summary>
    public double? AnyPairPower => Share(AnyPairPowerCount);

    /// <summary>The share of runs that rejected all false null hypotheses; null when none is false.</summary>
    public double? AllPairsPower => Share(AllPairsPowerCount);

    /// <summary>The share of runs that rejected anything, rightly or not.</summary>
    public double RejectionRate => (double)RejectionRateCount / Runs;

    public double? FamilywiseErrorStandardError => Error(FamilywiseError);

    public double? CoverageStandardError => Error(Coverage);

    public double? AnyPairPowerStandardError => Error(AnyPairPower);

    public double? AllPairsPowerStandardError => Error(AllPairsPower);

    public double RejectionRateStandardError => Error(RejectionRate) ?? 0;

    public int? FamilywiseErrorCount { get; }

    public int? CoverageCount { get; }

    public int? AnyPairPowerCount { get; }

    public int? AllPairsPowerCount { get; }

    public int RejectionRateCount { get; }

    /// <summary>
    /// The runs whose data the method refused, for their ties or their incomplete subjects. They neither reject nor cover.
    /// </summary>
    public int RefusedCount { get; }

    public int Runs { get; }

    public int FirstRun { get; }

    public int Seed { get; }

    public double ConfidenceLevel { get; }

    public string Alternative { get; }

    /// <summary>The number of blocks, each of which has groups of <see cref="Size"/>; null without blocks.</summary>
    public int? BlockCount { get; }

    public double? Margin { get; }

    /// <summary>The share of runs in which every verdict was Within; null without a margin.</summary>
    public double? WithinPower => Share(WithinPowerCount);

    /// <summary>The share of runs with a verdict that the truth denies; null without a margin.</summary>
    public double? WrongVerdict => Share(WrongVerdictCount);

    public double? WithinPowerStandardError => Error(WithinPower);

    public double? WrongVerdictStandardError => Error(WrongVerdict);

    public int? WithinPowerCount { get; }

    public int? WrongVerdictCount { get; }

    /// <summary>The runs that erred, and warned that they might.</summary>
    internal int WarnedCount { get; }

    internal int SubjectCount { get; }

    public override string ToString() => Method;

    internal (double? Power, double? StandardError) Of(PowerKind kind) => kind switch
    {
        PowerKind.AllPairs => (AllPairsPower, AllPairsPowerStandardError),
        PowerKind.Within => (WithinPower, WithinPowerStandardError),
        _ => (AnyPairPower, AnyPairPowerStandardError),
    };

    private double? Share(int? count) => (double?)count / Runs;

    private double? Error(double? share) => share is double p ? Math.Sqrt(p * (1 - p) / Runs) : null;
}
