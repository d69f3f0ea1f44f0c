using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>A cmdlet that analyses data from the pipeline, from files or from -Sample. A subclass only chooses the method.</summary>
public abstract partial class AnalysisCommand : FileCommand
{
    private IRankMethod? _method;

    private protected AnalysisCommand()
    {
    }

    [Parameter]
    public double ConfidenceLevel { get; set; } = 0.95;

    [Parameter]
    public SwitchParameter Summary { get; set; }

    /// <summary>True when the result depends on the order of the groups, as that of a test for a trend does.</summary>
    internal virtual bool NeedsOrder => false;

    /// <summary>Checks the method's own parameters. The simulation calls this too, and so runs what the cmdlet would.</summary>
    internal abstract IRankMethod CreateMethod();

    private protected sealed override void Begin()
    {
        _method = CreateMethod();
        BeginData();
    }

    private protected sealed override void End()
    {
        RunContext context = Context(MyInvocation.MyCommand.Name);
        List<Pending> jobs = Jobs(context);
        var batch = new Batch(jobs, _method!, context);
        EndProgress();
        foreach (string warning in batch.Warnings())
        {
            Warn(warning);
        }

        for (int k = 0; k < jobs.Count; k++)
        {
            if (batch.Outcomes[k] is not Analysis analysis)
            {
                Report((RankSciException)batch.Outcomes[k], jobs[k].Place(jobs.Count > 1));
            }
            else
            {
                WriteObject(Summary ? analysis : analysis.Rows, enumerateCollection: true);
            }
        }
    }
}
