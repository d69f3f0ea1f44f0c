namespace RankSci.Effects;

/// <summary>One term w p(i, j) of an estimate.</summary>
internal readonly record struct PairTerm(int Reference, int Treatment, double Weight);

/// <param name="Rows">Empty for a test of all groups.</param>
internal sealed record SubstitutedVariance(string[] Rows, bool IsRepeated) : Concern;

/// <summary>
/// What stands in for an estimated variance of zero. A separated pair counts as if its two closest values had changed
/// places, and so does one whose subjects all change alike. A pair whose values are all equal takes the variance that it
/// would have without ties.
/// </summary>
internal sealed class ZeroVariance
{
    public const string SeparatedNote = "The groups do not overlap, so the variance could not be estimated; a substitute is used.";
    private const string EqualNote = "The values are all equal, so the variance could not be estimated; a substitute is used.";
    public const string OtherNote = "The estimated variance is zero; a substitute is used.";

    public ZeroVariance(PairEffects pairs, IReadOnlyList<PairTerm> terms)
    {
        bool separated = terms.Any(term => pairs.Separated(term.Reference, term.Treatment));
        bool equal = terms.Any(term => pairs.AllEqual(term.Reference, term.Treatment));
        double[] shares = new double[pairs.Count];
        foreach ((int i, int j, double weight) in terms)
        {
            double m = pairs.Size(i), n = pairs.Size(j), square = weight * weight;
            bool paired = pairs.Data.Design.BlockOf[i] == pairs.Data.Design.BlockOf[j] && pairs.Lead(i, j) != 0;
            if (pairs.Separated(i, j) || paired)
            {
                shares[i] += square / (m * n * m * n);
                shares[j] += square / (m * n * m * n);
            }
            else if (pairs.AllEqual(i, j) || !(separated || equal))
            {
                double variance = square * (m + n + 1) / (12 * m * n);
                shares[i] += variance * n / (m + n);
                shares[j] += variance * m / (m + n);
            }
        }

        VarianceSum sum = default;
        Design design = pairs.Data.Design;
        for (int block = 0; block < design.Blocks.Length; block++)
        {
            sum.Add(design.Blocks[block].Sum(c => shares[c]), design.BlockSize(block));
        }

        Variance = sum;
        Note = separated == equal ? OtherNote : separated ? SeparatedNote : EqualNote;
    }

    public VarianceSum Variance { get; }

    public string Note { get; }

    /// <summary>Estimates of the form Σ w(i, j) p(i, j), with a substitute for each variance of zero.</summary>
    /// <param name="covariance">The plain estimate of an entry off the diagonal.</param>
    /// <param name="terms">The pairs of a row; asked for only where the variance is zero, or the estimate at the end of its range.</param>
    public static Estimates Apply(
        PairEffects pairs,
        double[] values,
        VarianceSum[] variances,
        Func<int, int, double> covariance,
        Func<int, List<PairTerm>> terms)
    {
        string?[] substitutes = new string?[values.Length];
        double[] freedoms = new double[values.Length];
        for (int l = 0; l < values.Length; l++)
        {
            if (variances[l].IsZero)
            {
                var rule = new ZeroVariance(pairs, terms(l));
                (variances[l], substitutes[l]) = (rule.Variance, rule.Note);
            }

            freedoms[l] = variances[l].Freedom;
        }

        double Entry(int l, int m) => l == m ? variances[l].Value : (substitutes[l] ?? substitutes[m]) is null ? covariance(l, m) : 0;
        return new Estimates(values, new Covariance(values.Length, Entry), freedoms)
        {
            Substitutes = substitutes,
            Inward = l => Inward(pairs, terms(l)),
        };
    }

    /// <summary>What the exchange of the closest values adds to the estimate. It moves one at the end of its range inward.</summary>
    public static double Inward(PairEffects pairs, IReadOnlyList<PairTerm> terms) => terms.Sum(term =>
        pairs.Separated(term.Reference, term.Treatment)
            ? -term.Weight * Math.Sign(pairs.Lead(term.Reference, term.Treatment)) / pairs.Size(term.Reference) / pairs.Size(term.Treatment)
            : 0);

    /// <summary>One warning for all rows that carry a note.</summary>
    public static Analysis Warn(Analysis analysis, IReadOnlyList<Contrast> rows, string?[] notes)
    {
        var flagged = new List<string>();
        for (int l = 0; l < notes.Length; l++)
        {
            if (notes[l] is not null)
            {
                flagged.Add(rows[l].ToString());
            }
        }

        return analysis.Warn(flagged.Count == 0 ? null : new SubstitutedVariance([.. flagged], analysis.Data.Design.IsRepeated));
    }
}
