using RankSci.Effects;

namespace RankSci.Simulation;

/// <summary>
/// The same contrasts on means, with Welch's variances and each row's own degrees of freedom (Hasler and Hothorn 2008).
/// It is the yardstick of a simulation, and has no cmdlet.
/// </summary>
internal sealed record ParametricTest(Question Question, ContrastChoice Contrasts) : IShortcuts
{
    private LawBound? Bound { get; init; }

    public Analysis Analyze(Dataset data, RunContext context)
    {
        data.RefuseRankedOut("A mean");
        if (data.Design.HasSubjects)
        {
            throw new RankSciException(Fault.InvalidParameter, Cure.MeansOfSubjects);
        }

        Contrast[] rows = Contrasts.Rows(data);
        double[] means = Array.ConvertAll(data.Values, group => group.Average());
        double[] variances = [.. data.Values.Select((group, g) => group.Sum(value => (value - means[g]) * (value - means[g])) / (group.Length - 1) / group.Length)];
        Covariance covariance = Covariance.OfContrasts(rows, variances);
        if (!covariance.StandardErrors.All(error => error > 0 && double.IsFinite(error)))
        {
            throw new RankSciException(Fault.TooManyTies, "The groups of a comparison do not vary, so a t statistic cannot be formed.");
        }

        double[] freedoms = Array.ConvertAll(rows, row =>
        {
            VarianceSum sum = default;
            foreach (int g in row.Support)
            {
                sum.Add(row.Weights[g] * row.Weights[g] * variances[g], data.Sizes[g]);
            }

            return sum.Freedom;
        });
        MaximumLaw? shared = Bound is null ? new MaximumLaw(covariance, Question.TwoSided, freedoms.Min(), context) : null;
        Finding[] findings = [.. rows.Select((row, l) =>
        {
            INullLaw law = Bound?.Law(rows.Length, Question.TwoSided, freedoms[l]) ?? shared!.WithFreedom(freedoms[l]);
            return Finding.Symmetric(row.Apply(means), covariance.StandardErrors[l], law, law.Critical(Question.Alpha), Question);
        })];
        return new Analysis(data, Question, EffectScale.Mean, Procedure.Of(MethodKind.Means, Contrasts, data)).With(rows, findings);
    }

    public IComparisonMethod Bounded(LawBound bound) => this with { Bound = bound };

    public double TrueValue(Contrast row, ITruth truth, Dataset data) => row.Support.Sum(g => row.Weights[g] * truth.Mean(g));
}
