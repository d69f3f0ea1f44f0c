using RankSci.Choice;

namespace RankSci.Simulation;

/// <summary>A method run again and again on data drawn from known populations.</summary>
/// <param name="Description">Names the populations in the result.</param>
internal sealed record Study(IComparisonMethod Method, IReadOnlyList<Population> Populations, string Description)
{
    /// <summary>A true probability this close to its null value is taken as null: quadrature is no more accurate.</summary>
    private const double NullWidth = 2e-6;

    private const int StreamsPerRun = 1024;

    /// <summary>Unless it is given, there is a group of independent values for each population.</summary>
    public StudyDesign Design { get; init; } = StudyDesign.OneWay([.. Populations.Select((_, g) => Invariant($"{g + 1}"))]);

    /// <summary>The method, if it gives verdicts. They need its intervals, so it runs whole.</summary>
    public GroupComparison? Judged => Method is GroupComparison { Margin: not null } comparison ? comparison : null;

    public int GroupCount => Design.Factors[0].Levels.Length;

    public int Runs { get; init; } = 10_000;

    public int FirstRun { get; init; } = 1;

    public int Seed { get; init; } = 1;

    /// <summary>True to count the runs that err and warn of it.</summary>
    public bool CountsWarnings { get; init; }

    /// <summary>False to leave out the power. Bounds then decide more runs, since real effects need no decision.</summary>
    public bool CountsPower { get; init; } = true;

    /// <summary>Other values to judge against than the populations' own effects.</summary>
    public ITruth? Truth { get; init; }

    /// <summary>
    /// The data of one run. Each group of each run has its own stream, so they depend on the seed and the run alone, and a
    /// larger group extends a smaller one.
    /// </summary>
    public Dataset Draw(int[] sizes, long run) => Design.Draw(Populations, sizes, index => Stream(run, index));

    /// <summary>The effects among the populations of the values that are analysed.</summary>
    public ITruth OwnTruth(CancellationToken token) => new Truth(CoursePopulations.Of(Design, Populations), token);

    public SimulationResult Run(int[] sizes, RunContext context)
    {
        Limits.Check(
            sizes.Sum(size => (long)size) * Design.CellsPerGroup * Design.Repeats * (Design.Blocks?.Count ?? 1),
            Limits.Observations,
            "observations",
            Cure.SmallerStudy);
        if (Design.Within[0] && sizes.Min() < sizes.Max())
        {
            throw new RankSciException(Fault.InvalidParameter, "Groups that share their subjects have one size.");
        }

        Analysis first = FirstAnswer(sizes, context);
        ITruth truth = Truth ?? OwnTruth(context.Token);
        Targets targets = TargetsOf(first, truth, context);

        // Lost values change the weights of pooled groups, and so what a row estimates.
        Targets Of(Analysis analysis) => Design.LosesValues ? TargetsOf(analysis, truth, context.Nested()) : targets;

        var total = new Tally();
        RunContext nested = context.Nested();
        int share = Math.Clamp(Runs / 200, 1, 50);
        context.ForWithProgress((Runs + share - 1) / share, parallel: true, part =>
        {
            var tally = new Tally();
            for (int run = part * share; run < Math.Min(Runs, (part + 1) * share); run++)
            {
                context.Token.ThrowIfCancellationRequested();
                tally.Add(Judge(sizes, (long)FirstRun + run, Of, nested));
            }

            lock (total)
            {
                total.Add(tally);
            }
        });

        return new SimulationResult(this, sizes, first, total, targets.IsNull.Contains(true), targets.IsNull.Contains(false));
    }

    /// <summary>Too many ties, too few complete subjects, or no block left with both of two groups.</summary>
    private bool IsOfTheData(RankSciException error) => error.Fault is Fault.TooManyTies or Fault.GroupTooSmall
        || (Design is { Blocks: not null, LosesValues: true } && error.Fault is Fault.InvalidParameter or Fault.NoData);

    /// <summary>A method that chooses another is simulated as that one, with its shortcuts.</summary>
    private IComparisonMethod MethodFor(Dataset data, RunContext context) =>
        (Method as Checks.IChoosingMethod)?.Choose(data, context) as IComparisonMethod ?? Method;

    private Targets TargetsOf(Analysis analysis, ITruth truth, RunContext context)
    {
        IComparisonMethod method = MethodFor(analysis.Data, context);
        double[] values = [.. analysis.Contrasts.Select(row => method.TrueValue(row, truth, analysis.Data))];
        bool inUnits = analysis.Scale == EffectScale.Shift || analysis.Scale == EffectScale.Mean;
        double unit = inUnits ? Populations.Min(population => population.Range.High - population.Range.Low) * 1e-5 : 1;
        return new(
            values,
            Array.ConvertAll(values, value => analysis.Question.Orient(analysis.Scale.Lead(value)) <= NullWidth * unit),
            1e-9 * unit,
            Judged is { } judged ? [.. analysis.Contrasts.Select(row => judged.TrueDifference(row, truth, analysis.Data))] : []);
    }

    /// <summary>Indices past <see cref="StreamsPerRun"/> go on under a further seed, so that no two streams are one.</summary>
    internal RandomStream Stream(long run, int index)
    {
        (int page, int place) = Math.DivRem(index, StreamsPerRun);
        return new(Seed + ((page + 1L) << 40), run * StreamsPerRun + place);
    }

    /// <summary>Shows the rows of the family, and any fault of the design, before the long run.</summary>
    private Analysis FirstAnswer(int[] sizes, RunContext context)
    {
        const int Attempts = 200;
        for (int run = 1; ; run++)
        {
            try
            {
                return Method.Analyze(Draw(sizes, run), context with { Progress = null });
            }
            catch (RankSciException error) when (IsOfTheData(error) && run < Attempts)
            {
                context.Token.ThrowIfCancellationRequested();
            }
        }
    }

    private Tally Judge(int[] sizes, long run, Func<Analysis, Targets> targetsOf, RunContext context)
    {
        // The bounds, the method and its calibration share one set of estimates.
        Dataset data;
        RunContext remembering = context with { Memory = [] };
        try
        {
            data = Draw(sizes, run);
            IComparisonMethod own = Judged ?? MethodFor(data, context).InRun((int)Stream(run, Limits.Groups).Next());
            Tally tally = own.Calibration is { } calibration && !Effects.Calibration.IsShared(data, remembering)
                ? DecideSequentially(own, calibration.Replicates)
                : Decide(own);
            if (CountsWarnings && tally.Wrong > 0)
            {
                tally.Warned = Checks.Review.DoubtsLevel(own.Analyze(data, remembering), own, context) ? 1 : 0;
            }

            return tally;
        }
        catch (RankSciException error) when (IsOfTheData(error))
        {
            return new Tally { Refused = 1 };
        }

        // Widening the intervals can only take rejections and misses away. Where both bounds give one outcome, it is the method's.
        Tally DecideSequentially(IComparisonMethod method, int replicates)
        {
            if (method.Uncalibrated?.Bounded(LawBound.Lower)?.Analyze(data, remembering) is { IsWidened: false } plain
                && Outcome(plain) is { Rejected: 0, Covered: 1 } quiet)
            {
                return quiet;
            }

            foreach (int length in InterimLook.Lengths(replicates))
            {
                Tally narrower = Decide(method.AtLook(new(length, IsUpper: false)));
                if (narrower is { Rejected: 0, Covered: 1 } || narrower == Decide(method.AtLook(new(length, IsUpper: true))))
                {
                    return narrower;
                }
            }

            return Decide(method.AtLook(new(replicates, IsUpper: true)));
        }

        Tally Decide(IComparisonMethod method)
        {
            if (method.Bounded(LawBound.Lower)?.Analyze(data, remembering) is { IsWidened: false } narrower)
            {
                Tally screened = Outcome(narrower);
                return screened is { Rejected: 0, Covered: 1 } || screened == Count(method.Bounded(LawBound.Upper)!) ? screened : Count(method);
            }

            return Count(method);
        }

        Tally Count(IComparisonMethod method) => Outcome(method.Analyze(data, remembering));

        Tally Outcome(Analysis analysis)
        {
            (double[] targets, bool[] isNull, double tolerance, double[] differences) = targetsOf(analysis);
            Margins? margins = Judged?.MarginsOf(analysis.Data);
            var tally = new Tally { Covered = 1, AllFound = 1, Within = 1 };
            for (int l = 0; l < targets.Length; l++)
            {
                Comparison row = analysis.Comparisons[l];
                int rejected = row.Significant && (CountsPower || isNull[l]) ? 1 : 0;
                tally.Rejected |= rejected;
                tally.Wrong |= isNull[l] ? rejected : 0;
                tally.AnyFound |= isNull[l] ? 0 : rejected;
                tally.AllFound &= isNull[l] ? 1 : rejected;
                tally.Covered &= row.Lower > targets[l] + tolerance || row.Upper < targets[l] - tolerance ? 0 : 1;
                tally.Within &= row.Finding.Verdict == Verdict.Within ? 1 : 0;
                tally.WrongVerdict |= margins?.IsWrong(row.Finding.Verdict!.Value, differences[l]) == true ? 1 : 0;
            }

            return tally;
        }
    }

    /// <summary>
    /// What each row estimates, whether that is its null hypothesis, and by how much a limit may miss it through rounding.
    /// </summary>
    /// <param name="Differences">With a margin, what each row's interval estimates.</param>
    private sealed record Targets(double[] Values, bool[] IsNull, double Tolerance, double[] Differences);
}
