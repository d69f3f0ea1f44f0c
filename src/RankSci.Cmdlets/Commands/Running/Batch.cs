using RankSci.Checks;
using RankSci.Classical;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>Runs the analyses of one invocation side by side, and gathers their warnings.</summary>
internal sealed class Batch
{
    /// <summary>From this many analyses on, chance alone is expected to give a hit at the usual level.</summary>
    private const int Many = 20;

    /// <summary>What an analysis keeps for its second run takes some kilobytes, so only this many do.</summary>
    private const int MostRemembered = 20_000;

    private readonly List<Pending> _jobs;
    private readonly RunContext _context;
    private readonly Across? _across;
    private readonly Dictionary<object, object>?[] _memories;

    /// <param name="methodAt">Makes the method for a confidence level.</param>
    public Batch(List<Pending> jobs, Func<double, IRankMethod> methodAt, double level, Across? across, RunContext context)
    {
        (_jobs, _context, _across) = (jobs, context, across);
        Outcomes = new object[jobs.Count];
        _memories = new Dictionary<object, object>?[jobs.Count];

        // Across analyses the level is known only after a first run. Bonferroni's is right unless some fail or are selected.
        double guess = across is null ? level : AcrossAnalyses.LevelFor(level, 1, jobs.Count);
        IRankMethod method = methodAt(guess);
        if (across is not Across kind)
        {
            ForEach((k, own) => Reviewed(Analyze(method, jobs[k].Load(own), own), method, own));
            return;
        }

        var among = new Multiplicity(kind, jobs.Count, 1 - level);
        ForEach((k, own) => Analyze(method, jobs[k].Load(own) with { Among = among }, Remembering(k, own)));
        if (Outcomes.OfType<Analysis>().ToArray() is [_, ..] analyses)
        {
            Adjust(new AcrossAnalyses(kind, level, analyses), methodAt, guess);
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
            foreach (Concern notice in (Outcomes[k] as Analysis)?.Notices.Where(notice => !notice.IsQuiet) ?? [])
            {
                if (!found.TryGetValue(notice.Kind, out (string Text, List<Pending> Jobs) first))
                {
                    found[notice.Kind] = first = (notice.Text, []);
                    kinds.Add(notice.Kind);
                }

                first.Jobs.Add(_jobs[k]);
            }
        }

        List<string> warnings =
            kinds.ConvertAll(kind => _jobs.Count == 1 ? found[kind].Text : Gathered(found[kind].Text, found[kind].Jobs));
        if (_across is null && _jobs.Count >= Many && ByChance() is { } chance)
        {
            warnings.Add(chance);
        }

        return warnings;
    }

    private static Analysis Analyze(IRankMethod method, Dataset data, RunContext context)
    {
        try
        {
            return method.Analyze(data, context);
        }
        catch (RankSciException error) when (error.ExplainedBy(data.Notices) is { } explained)
        {
            throw explained;
        }
    }

    private static string Gathered(string text, List<Pending> jobs)
    {
        string others = string.Join("; ", jobs.Skip(1).Take(3).Select(job => job.Place(several: true))) + (jobs.Count > 4 ? "; ..." : "");
        string more = jobs.Count == 1 ? "" : Invariant($" Likewise in {jobs.Count - 1:N0} more ({others}); -Summary lists the warnings of each.");
        return $"{jobs[0].Place(several: true)}: {text}{more}";
    }

    private Analysis Reviewed(Analysis analysis, IRankMethod method, RunContext context)
    {
        Review.Of(analysis, method, context).Word = Wording.Of;
        analysis.Joint = _jobs.Count < Many ? analysis.Joint : analysis.Joint?.Compact();
        return analysis;
    }

    private string? ByChance()
    {
        Analysis[] tested = [.. Outcomes.OfType<Analysis>().Where(analysis => analysis.Effects.Count == 0)];
        if (tested.Length < Many)
        {
            return null;
        }

        // The terms of an omnibus test are each tested at the full level.
        int terms = Math.Max(1, tested[0].Tests.Count);
        int hits = tested.Sum(analysis => terms > 1 ? analysis.Tests.Count(test => test.Significant) : analysis.AnySignificant ? 1 : 0);
        double expected = tested.Length * terms * tested[0].Question.Alpha;
        string of = terms > 1
            ? Invariant($"{tested.Length * terms:N0} tests in {tested.Length:N0} analyses")
            : Invariant($"{tested.Length:N0} analyses");
        return Invariant($"{hits:N0} of {of} found something significant, and chance alone would give about {expected:#,0.#}. ") +
            "To adjust across the analyses, add -Across BenjaminiHochberg or Bonferroni.";
    }

    private void Adjust(AcrossAnalyses across, Func<double, IRankMethod> methodAt, double guess)
    {
        IRankMethod method = methodAt(across.Level);
        ForEach((k, own) =>
        {
            if (Outcomes[k] is not Analysis analysis)
            {
                return Outcomes[k];
            }

            analysis = across.Level == guess ? analysis : method.Analyze(analysis.Data, Remembering(k, own));
            _memories[k] = null;
            return across.Apply(Reviewed(analysis, method, own));
        });
    }

    private RunContext Remembering(int k, RunContext own) => k < MostRemembered ? own with { Memory = _memories[k] ??= [] } : own;

    /// <summary>Finds each job's outcome. The first has all threads, since it may compute a null law that the others will share.</summary>
    private void ForEach(Func<int, RunContext, object> outcome)
    {
        Run(0, _context);
        if (_jobs.Count > 1)
        {
            RunContext nested = _jobs.Count > 2 ? _context.Nested() : _context;
            _context.ForWithProgress(_jobs.Count - 1, parallel: true, k => Run(k + 1, nested));
        }

        void Run(int k, RunContext own)
        {
            try
            {
                Outcomes[k] = outcome(k, own);
            }
            catch (RankSciException error)
            {
                Outcomes[k] = error;
            }
            catch (Exception error) when (Failures.IsUnforeseen(error))
            {
                Outcomes[k] = RankSciException.Unexpected(error);
            }
        }
    }
}
