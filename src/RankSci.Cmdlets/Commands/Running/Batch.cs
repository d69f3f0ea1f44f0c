using RankSci.Input;

namespace RankSci.Commands;

/// <summary>Runs the analyses of one invocation side by side, and gathers their warnings.</summary>
internal sealed class Batch
{
    private readonly List<Pending> _jobs;

    public Batch(List<Pending> jobs, IRankMethod method, RunContext context)
    {
        _jobs = jobs;
        Outcomes = new object[jobs.Count];

        // The first has all threads, since it may compute a null law that the others will share.
        Run(0, context);
        if (jobs.Count > 1)
        {
            RunContext nested = jobs.Count > 2 ? context.Nested() : context;
            context.ForWithProgress(jobs.Count - 1, parallel: true, k => Run(k + 1, nested));
        }

        void Run(int k, RunContext own)
        {
            try
            {
                Outcomes[k] = method.Analyze(jobs[k].Load(own), own);
            }
            catch (RankSciException error)
            {
                Outcomes[k] = error;
            }
        }
    }

    /// <summary>For each job, its analysis or its error.</summary>
    public object[] Outcomes { get; }

    /// <summary>One message for each kind of warning: its first instance, and where else it arose.</summary>
    public List<string> Warnings()
    {
        var kinds = new List<string>();
        var found = new Dictionary<string, (string Text, List<Pending> Jobs)>();
        for (int k = 0; k < Outcomes.Length; k++)
        {
            foreach (Notice notice in (Outcomes[k] as Analysis)?.Notices ?? [])
            {
                if (found.TryAdd(notice.Kind, (notice.Text, [])))
                {
                    kinds.Add(notice.Kind);
                }

                found[notice.Kind].Jobs.Add(_jobs[k]);
            }
        }

        return kinds.ConvertAll(kind => _jobs.Count == 1 ? found[kind].Text : Gathered(found[kind].Text, found[kind].Jobs));
    }

    private static string Gathered(string text, List<Pending> jobs)
    {
        string others = string.Join("; ", jobs.Skip(1).Take(3).Select(job => job.Place(several: true))) + (jobs.Count > 4 ? "; ..." : "");
        string more = jobs.Count == 1 ? "" : Invariant($" Likewise in {jobs.Count - 1:N0} more ({others}); -Summary lists the warnings of each.");
        return $"{jobs[0].Place(several: true)}: {text}{more}";
    }
}
