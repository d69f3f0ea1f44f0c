namespace RankSci;

/// <summary>What a study is planned to show. Each is named after its value of -PowerType.</summary>
internal enum PowerKind
{
    AnyPair,
    AllPairs,
    Within,
}

/// <summary>The smallest group sizes that reached the wanted power in a simulation.</summary>
public sealed class SampleSize
{
    private readonly SimulationResult _result;
    private readonly PowerKind _kind;

    internal SampleSize(SimulationResult result, double target, PowerKind kind, double? previous)
    {
        (_result, _kind) = (result, kind);
        (TargetPower, PreviousPower) = (target, previous);
    }

    public GroupSizes Size => _result.Size;

    /// <summary>The subjects of the whole study.</summary>
    public int Total => _result.SubjectCount;

    /// <summary>The power found at these sizes.</summary>
    public double Power => _result.Of(_kind).Power ?? 0;

    /// <summary>The Monte Carlo error of <see cref="Power"/>.</summary>
    public double StandardError => _result.Of(_kind).StandardError ?? 0;

    /// <summary>The power with one value fewer in the smallest group; null when that group has two.</summary>
    public double? PreviousPower { get; }

    public double TargetPower { get; }

    public string PowerType => _kind.ToString();

    public string Method => _result.Method;

    public string Population => _result.Population;

    public int Runs => _result.Runs;

    public int Seed => _result.Seed;

    /// <summary>
    /// For a small pilot, the sizes if its effect is one standard error smaller; null where that leaves too little to find.
    /// </summary>
    public GroupSizes? CautiousSize { get; internal set; }

    public double ConfidenceLevel => _result.ConfidenceLevel;

    public string Alternative => _result.Alternative;

    /// <summary>The number of blocks, each of which has groups of <see cref="Size"/>; null without blocks.</summary>
    public int? BlockCount => _result.BlockCount;

    public double? Margin => _result.Margin;

    /// <summary>The simulation at these sizes, with its error rate and coverage.</summary>
    public SimulationResult GetSimulation() => _result;

    public override string ToString() => Size.ToString();
}
