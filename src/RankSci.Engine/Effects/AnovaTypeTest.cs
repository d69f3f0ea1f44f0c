namespace RankSci.Effects;

/// <summary>The ANOVA-type statistic for unweighted relative effects, with one test for each term of the design.</summary>
internal sealed record AnovaTypeTest(Question Question) : IRankMethod
{
    public bool Guarded { get; init; } = true;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        data.Design.RefuseRoles(
            "An omnibus test",
            Cure.TestOfFactor,
            DesignRules.ContrastTest,
            FactorRole.AtEach,
            FactorRole.AverageOver,
            FactorRole.Interaction);
        var effects = new RelativeEffects(data, new Weighting().Resolve(data), Guarded, context);
        Outcome[] outcomes = data.Design.IsOneWay ? [OneWay(data, effects, context)] : OfTerms(data, effects, context);
        var procedure = new Procedure(MethodKind.AnovaType)
        {
            Weights = Weights.Unweighted,
            IsGuarded = effects.IsGuarded || Array.Exists(outcomes, outcome => outcome.IsHeld),
        };
        var analysis = new Analysis(data, Question, EffectScale.Relative, procedure)
        {
            DegreesOfFreedom = outcomes[0].Numerator,
            CriticalValue = outcomes[0].Law.Critical(Question.Alpha),
        };
        analysis.With(Array.ConvertAll(outcomes, outcome => Row(analysis, outcome, effects.IsGuarded)));
        bool isSubstituted = Array.Exists(outcomes, outcome => outcome.Substitute is not null);
        return analysis.Warn(isSubstituted ? new SubstitutedVariance([], data.Design.IsRepeated) : null);
    }

    private static OmnibusTest Row(Analysis analysis, Outcome outcome, bool guarded)
    {
        double statistic = outcome.IsHeld ? outcome.Law.Critical(outcome.Floor) : outcome.Statistic;
        return new OmnibusTest(analysis, statistic, Math.Max(outcome.Floor, outcome.Law.Tail(outcome.Statistic)))
        {
            Term = outcome.Term,
            DegreesOfFreedom = outcome.Numerator,
            DenominatorDegreesOfFreedom = outcome.Denominator,
            Note = outcome.IsHeld ? SignFloor.Note : outcome.Substitute ?? (guarded ? GuardNotes.OfTerm : null),
            OwnAdvice = outcome.Substitute is null ? null : RowAdvice.NoVariance,
        };
    }

    /// <summary>One factor of independent values has the denominator of Brunner et al. (2017).</summary>
    private static Outcome OneWay(Dataset data, RelativeEffects effects, RunContext context)
    {
        Estimates estimates = effects.Estimate(effects.Leads, RelativeEffects.Identity(data.Labels), context);

        // The effects sum to a constant, so their covariance needs no centring. A substitute serves only if no variance is left.
        bool substitute = estimates.Substitutes.All(note => note is not null);
        int[] used = [.. Enumerable.Range(0, data.Count).Where(g => substitute || estimates.Substitutes[g] is null)];
        double trace = used.Sum(g => estimates.Covariance.Entry(g, g));
        double square = used.Sum(g => used.Sum(h => Math.Pow(estimates.Covariance.Entry(g, h), 2)));

        var pooled = new PooledSample(data.Values);
        VarianceSum placements = default;
        foreach (double[] group in data.Values)
        {
            double[] outside = [.. pooled.CentredRanks(group).Zip(new PooledSample(group).CentredRanks(group), (overall, within) => overall - within)];
            double mean = outside.Average();
            double variance = outside.Sum(value => (value - mean) * (value - mean)) / (group.Length - 1);
            placements.Add(variance / (data.Total - group.Length), group.Length);
        }

        double statistic = effects.Leads.Sum(lead => lead * lead) / trace;
        double numerator = Math.Min(trace * trace / square, data.Count - 1);
        double denominator = placements.IsZero ? estimates.Freedom : placements.Freedom;
        return new(data.Design.Factors[0].Name, statistic, numerator, denominator)
        {
            Substitute = substitute ? estimates.Substitutes[0] : null,
        };
    }

    private Outcome[] OfTerms(Dataset data, RelativeEffects effects, RunContext context)
    {
        Design design = data.Design;
        Term[] terms = Term.AllOf(design);
        double[][] total = Vectors.Matrix(data.Count, data.Count);
        double[] blockSquares = new double[terms.Length];
        effects.ForEachBlock(context, (block, covariance) =>
        {
            TermBasis.Turn(design, covariance);
            Vectors.Add(total, covariance);
            for (int t = 0; t < terms.Length; t++)
            {
                blockSquares[t] += terms[t].Traces(covariance).Square / (design.BlockSize(block) - 1);
            }
        });

        double[] leads = TermBasis.Of(design, effects.Leads);
        double whole = total.Select((row, c) => row[c]).Sum();
        return [.. terms.Select((term, t) =>
        {
            (double trace, double square) = term.Traces(total);
            Outcome outcome = trace > 1e-14 * whole
                ? new(term.Name, term.Form(leads) / trace, trace * trace / square, trace * trace / blockSquares[t])
                : WithoutVariance(design, term, leads);
            return outcome with { Floor = Guarded ? term.SmallestPValue : 0 };
        })];
    }

    /// <summary>Each cell takes half the variance of a pair whose two closest values have changed places.</summary>
    private static Outcome WithoutVariance(Design design, Term term, double[] leads)
    {
        double[][] substitute = Vectors.Matrix(leads.Length, leads.Length);
        for (int c = 0; c < leads.Length; c++)
        {
            substitute[c][c] = Math.Pow(design.Counts[c], -4) / 2;
        }

        TermBasis.Turn(design, substitute);
        (double trace, double square) = term.Traces(substitute);
        return new(term.Name, term.Form(leads) / trace, trace * trace / square, design.Counts.Min() - 1)
        {
            Substitute = ZeroVariance.OtherNote,
        };
    }

    private sealed record Outcome(string Term, double Statistic, double Numerator, double Denominator)
    {
        public string? Substitute { get; init; }

        public double Floor { get; init; }

        public INullLaw Law => new FormulaLaw(x => Tails.F(x, Numerator, Denominator));

        public bool IsHeld => Floor > Finding.SmallestPValue && Law.Tail(Statistic) < Floor;
    }
}
