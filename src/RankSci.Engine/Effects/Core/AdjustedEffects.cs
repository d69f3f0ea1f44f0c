using MathNet.Numerics.LinearAlgebra;

namespace RankSci.Effects;

/// <summary>
/// Relative effects that are adjusted for covariates, after Bathke and Brunner (2003): p̂ - Σ γ(k) (p̂(k) - ½), where p̂(k) are the
/// effects of covariate k. Groups that were formed at random differ in a covariate by chance alone, so the effects keep their meaning.
/// </summary>
internal sealed class AdjustedEffects
{
    /// <summary>A covariate that keeps less than this share of its variance beside the earlier ones tells nothing new.</summary>
    private const double LeastShare = 1e-9;

    /// <summary>The residuals need this many degrees of freedom to show any spread.</summary>
    private const int FewestFreedoms = 2;

    private readonly Dataset _data;
    private readonly RelativeEffects _plain;
    private readonly Variable _response;
    private readonly Variable[] _covariates;

    /// <summary>A = (Σ z zᵀ)⁻¹.</summary>
    private readonly double[][] _inverse;

    /// <summary>γ = A Σ z y.</summary>
    private readonly double[] _slopes;

    /// <summary>e = y - γᵀz, by group.</summary>
    private readonly double[][] _residuals;

    /// <param name="plain">The effects of the response, with its guards.</param>
    public AdjustedEffects(Dataset data, RelativeEffects plain, double[] weights, RunContext context)
    {
        double[][][] columns = data.Columns(BesideRole.Covariate);
        Require(data, columns.Length);
        (_data, _plain) = (data, plain);
        _response = new Variable(data.Values, weights, context);
        _covariates = Array.ConvertAll(columns, column => new Variable(column, weights, context));

        double[][] squares = Array.ConvertAll(_covariates, one => Array.ConvertAll(_covariates, other => Product(one.InMean, other.InMean)));
        RefuseRedundant(squares);
        _inverse = Matrix<double>.Build.DenseOfRowArrays(squares).Inverse().ToRowArrays();
        double[] withResponse = Array.ConvertAll(_covariates, covariate => Product(covariate.InMean, _response.InMean));
        _slopes = Array.ConvertAll(_inverse, row => Vectors.Dot(row, withResponse));
        _residuals = [.. data.Sizes.Select((_, g) => Adjusted(variable => variable.InMean[g]))];
        Leads = Adjusted(variable => variable.Leads);
    }

    /// <summary>The adjusted p(j) - ½.</summary>
    public double[] Leads { get; }

    /// <summary>Lends each group's share of the covariance to <paramref name="use"/>, with one more than its degrees of freedom.</summary>
    public void ForEachGroup(RunContext context, Action<double, double[][]> use)
    {
        int groups = _data.Count;
        double kept = 1 - (double)_covariates.Length / (_data.Total - groups);
        double total = Product(_response.InMean, _response.InMean);
        double unexplained = total == 0 ? 1 : Product(_residuals, _residuals) / total;
        for (int g = 0; g < groups; g++)
        {
            context.Token.ThrowIfCancellationRequested();
            int n = _data.Sizes[g];
            double freedom = (n - 1) * kept;
            double[][] u = Contributions(g);
            double[][] guards = _plain.GuardsOf(g) ?? Vectors.Matrix(groups, groups);
            for (int i = 0; i < groups; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    guards[i][j] = guards[j][i] = Vectors.Dot(u[i], u[j]) * n / freedom + unexplained * guards[i][j];
                }
            }

            use(freedom + 1, guards);
        }
    }

    private static void Require(Dataset data, int covariates)
    {
        if (data.Design.Factors.Count > 1 || data.Design.SubjectCount < data.Total)
        {
            throw new RankSciException(Fault.InvalidParameter, Cure.CovariateInDesign);
        }

        if (data.Total - data.Count - covariates < FewestFreedoms)
        {
            throw new RankSciException(
                Fault.GroupTooSmall,
                $"{Prose.Count(data.Total, "subject")} in {data.Count} groups are too few for {Prose.Count(covariates, "covariate")}.",
                Cure.FewerCovariates);
        }

        Limits.Check(
            (covariates + 1L) * data.Total * data.Count,
            SubjectPlacements.MostKept,
            "ranks (groups times values, for the endpoint and each covariate)",
            "Compare fewer groups, or give fewer covariates.");
    }

    private static double Product(double[][] x, double[][] y) => x.Zip(y, (one, other) => Vectors.Dot(one, other)).Sum();

    /// <summary>Eliminates the covariates in turn. What is left on the diagonal is each one's variance beside the earlier ones.</summary>
    private void RefuseRedundant(double[][] squares)
    {
        double[][] left = Array.ConvertAll(squares, row => (double[])row.Clone());
        for (int k = 0; k < left.Length; k++)
        {
            if (left[k][k] <= LeastShare * squares[k][k])
            {
                string name = _data.Names(BesideRole.Covariate)[k];
                string fault = squares[k][k] == 0 ? "is constant within the groups" : "is redundant: it orders the subjects as the others do";
                throw new RankSciException(Fault.TooManyTies, $"The covariate '{name}' {fault}.", Cure.LeaveCovariateOut);
            }

            for (int later = k + 1; later < left.Length; later++)
            {
                Vectors.AddScaled(left[later], -left[later][k] / left[k][k], left[k]);
            }
        }
    }

    /// <summary>Some numbers of the response, less γᵀ times those of the covariates.</summary>
    private double[] Adjusted(Func<Variable, double[]> numbers)
    {
        double[] adjusted = [.. numbers(_response)];
        for (int k = 0; k < _covariates.Length; k++)
        {
            Vectors.AddScaled(adjusted, -_slopes[k], numbers(_covariates[k]));
        }

        foreach (ref double number in adjusted.AsSpan())
        {
            number = SubjectPlacements.WithoutNoise(number);
        }

        return adjusted;
    }

    /// <summary>u = (s - γᵀt) / n - dᵀA z e of each subject of a group, for each effect. The last term is the error of γ.</summary>
    private double[][] Contributions(int g)
    {
        double[] e = _residuals[g];
        double[][] weighted = Array.ConvertAll(_covariates, covariate => covariate.InMean[g].Zip(e, (z, own) => z * own).ToArray());
        double[][] u = new double[_data.Count][];
        for (int j = 0; j < u.Length; j++)
        {
            double[] d = Array.ConvertAll(_covariates, covariate => covariate.Leads[j]);
            u[j] = new double[e.Length];
            Vectors.AddScaled(u[j], 1.0 / e.Length, Adjusted(variable => variable.Terms[g][j]));
            for (int k = 0; k < _covariates.Length; k++)
            {
                Vectors.AddScaled(u[j], -Vectors.Dot(d, _inverse[k]), weighted[k]);
            }
        }

        return u;
    }
}
