using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>A cmdlet that analyses data from the pipeline, from files or from -Sample. A subclass only chooses the method.</summary>
public abstract partial class AnalysisCommand : FileCommand
{
    /// <summary>The level of each analysis, where -Across has set one.</summary>
    private double? _ownLevel;

    private protected AnalysisCommand()
    {
    }

    [Parameter]
    public double ConfidenceLevel { get; set; } = 0.95;

    [Parameter]
    public SwitchParameter Summary { get; set; }

    [Parameter]
    [ValidateSet("Bonferroni", "BenjaminiHochberg")]
    public string? Across { get; set; }

    /// <summary>True when the result depends on the order of the groups, as that of a test for a trend does.</summary>
    internal virtual bool NeedsOrder => false;

    /// <summary>The warning for a level that was probably meant as alpha.</summary>
    internal string? LevelSlip => ConfidenceLevel >= 0.5
        ? null
        : Invariant($"-ConfidenceLevel {ConfidenceLevel} makes every p-value up to {1 - ConfidenceLevel:G12} significant. ") +
          Invariant($"To test at {ConfidenceLevel}, give -ConfidenceLevel {1 - ConfidenceLevel:G12}.");

    private protected sealed override OpenedFiles Opened { get; } = new();

    private protected double Level => _ownLevel ?? Arguments.Probability(ConfidenceLevel, nameof(ConfidenceLevel));

    private protected Across? AcrossKind => Across is null ? null : Arguments.Choice<Across>(Across);

    /// <summary>Checks the method's own parameters. The simulation calls this too, and so runs what the cmdlet would.</summary>
    internal abstract IRankMethod CreateMethod();

    /// <summary>Tells under -Verbose what was decided for these analyses.</summary>
    private protected virtual void Explain(IEnumerable<Analysis> analyses)
    {
    }

    private protected sealed override void Begin()
    {
        _ = CreateMethod();
        BeginData();
        if (LevelSlip is { } slip)
        {
            Warn(slip);
        }
    }

    private protected sealed override void End()
    {
        RunContext context = Context(MyInvocation.MyCommand.Name);
        List<Pending> jobs = Jobs(context);
        var batch = new Batch(jobs, MethodAt, ConfidenceLevel, AcrossKind, context);
        EndProgress();
        foreach (string warning in batch.Warnings())
        {
            Warn(warning);
        }

        Explain(batch.Outcomes.OfType<Analysis>());
        Failures.Share(batch.Outcomes, k => jobs[k].Place(several: true), Opened);
        var parameters = new Dictionary<string, object>(MyInvocation.BoundParameters, StringComparer.OrdinalIgnoreCase);
        parameters.Remove(nameof(InputObject));
        parameters.Remove(nameof(Sample));
        var origin = new Origin(GetType(), parameters);
        var recorder = new Recorder(MyInvocation, Opened, _sources);
        for (int k = 0; k < jobs.Count; k++)
        {
            if (batch.Outcomes[k] is Analysis analysis)
            {
                analysis.Origin = origin;
                analysis.Provenance = recorder.Of(jobs[k]);
                WriteObject(Summary ? analysis : analysis.Rows, enumerateCollection: true);
            }
            else
            {
                Report((RankSciException)batch.Outcomes[k], jobs[k].Place(jobs.Count > 1));
            }
        }
    }

    private IRankMethod MethodAt(double level)
    {
        _ownLevel = level;
        return CreateMethod();
    }
}
