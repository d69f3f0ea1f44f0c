namespace RankSci.Simulation;

/// <summary>A method run again and again on data drawn from known populations.</summary>
/// <param name="Description">Names the populations in the result.</param>
internal sealed record Study(IComparisonMethod Method, IReadOnlyList<Population> Populations, string Description)
{
    /// <summary>A true probability this close to its null value is taken as null: quadrature is no more accurate.</summary>
    private const double NullWidth = 2e-6;

    public IReadOnlyList<string>? Labels { get; init; }

    public int Runs { get; init; } = 10_000;

    public int FirstRun { get; init; } = 1;

    public int Seed { get; init; } = 1;

    /// <summary>Other values to judge against than the populations' own effects.</summary>
    public ITruth? Truth { get; init; }

    /// <summary>
    /// The data of one run. Each group of each run has its own stream, so they depend on the seed and the run alone, and a
    /// larger group extends a smaller one.
    /// </summary>
    public Dataset Draw(int[] sizes, long run)
    {
        var groups = new Sample[sizes.Length];
        for (int g = 0; g < groups.Length; g++)
        {
            RandomStream random = Stream(run, g);
            double[] values = new double[sizes[g]];
            for (int k = 0; k < values.Length; k++)
            {
                values[k] = Populations[g].Draw(ref random);
            }

            groups[g] = Sample.Of(Labels?[g] ?? Invariant($"{g + 1}"), values);
        }

        return new Dataset(groups);
    }

    public SimulationResult Run(int[] sizes, RunContext context)
    {
        Limits.Check(sizes.Sum(size => (long)size), Limits.Observations, "observations", "Lower -Size.");
        Analysis first = FirstAnswer(sizes, context);
        ITruth truth = Truth ?? new Truth(Populations, context.Token);
        double[] targets = [.. first.Contrasts.Select(row => Method.TrueValue(row, truth, first.Data))];
        double unit = first.Scale == EffectScale.Shift || first.Scale == EffectScale.Mean ? Populations.Min(population => population.Range.High - population.Range.Low) * 1e-5 : 1;
        bool[] isNull = Array.ConvertAll(targets, target => first.Question.Orient(target - first.Scale.Null) <= NullWidth * unit);

        var total = new Tally();
        RunContext nested = context.Nested();
        int share = Math.Clamp(Runs / 200, 1, 50);
        context.ForWithProgress((Runs + share - 1) / share, parallel: true, part =>
        {
            var tally = new Tally();
            for (int run = part * share; run < Math.Min(Runs, (part + 1) * share); run++)
            {
                context.Token.ThrowIfCancellationRequested();
                tally.Add(Judge(sizes, (long)FirstRun + run, targets, isNull, 1e-9 * unit, nested));
            }

            lock (total)
            {
                total.Add(tally);
            }
        });

        return new SimulationResult(this, sizes, first, total, isNull.Contains(true), isNull.Contains(false));
    }

    private RandomStream Stream(long run, int index) => new(Seed + (1L << 40), run * 1024 + index);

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
            catch (RankSciException error) when (error.Fault == Fault.TooManyTies && run < Attempts)
            {
                context.Token.ThrowIfCancellationRequested();
            }
        }
    }

    private Tally Judge(int[] sizes, long run, double[] targets, bool[] isNull, double tolerance, RunContext context)
    {
        Dataset data = Draw(sizes, run);
        try
        {
            return Decide(Method.InRun((int)Stream(run, Limits.Groups).Next()));
        }
        catch (RankSciException error) when (error.Fault == Fault.TooManyTies)
        {
            return new Tally { Refused = 1 };
        }

        // Widening the intervals can only take rejections and misses away. Where both bounds give one outcome, it is the method's.
        Tally Decide(IComparisonMethod method)
        {
            if (method.Uncalibrated is { } plain)
            {
                Tally screened = Decide(plain);
                return screened is { Rejected: 0, Covered: 1 } ? screened : Count(method);
            }

            if (method.Bounded(LawBound.Lower) is { } narrower)
            {
                Tally screened = Count(narrower);
                return screened is { Rejected: 0, Covered: 1 } || screened == Count(method.Bounded(LawBound.Upper)!) ? screened : Count(method);
            }

            return Count(method);
        }

        Tally Count(IComparisonMethod method)
        {
            Analysis analysis = method.Analyze(data, context);
            var tally = new Tally { Covered = 1, AllFound = 1 };
            for (int l = 0; l < targets.Length; l++)
            {
                Comparison row = analysis.Comparisons[l];
                int rejected = row.Significant ? 1 : 0;
                tally.Rejected |= rejected;
                tally.Wrong |= isNull[l] ? rejected : 0;
                tally.AnyFound |= isNull[l] ? 0 : rejected;
                tally.AllFound &= isNull[l] ? 1 : rejected;
                tally.Covered &= row.Lower > targets[l] + tolerance || row.Upper < targets[l] - tolerance ? 0 : 1;
            }

            return tally;
        }
    }
}
