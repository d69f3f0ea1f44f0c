namespace RankSci.Effects;

/// <summary>The weights of the reference distribution G = Σ w F.</summary>
internal sealed record Weighting(bool BySize = false, GroupNumbers? Fixed = null)
{
    public string Name => Fixed is not null ? "user weights" : BySize ? "weighted" : "unweighted";

    /// <summary>The weights in group order, scaled to sum to one.</summary>
    public double[] Resolve(Dataset data)
    {
        double[] weights = Fixed?.Resolve(data, Fault.InvalidParameter, "-Weight") ?? Array.ConvertAll(data.Sizes, n => BySize ? n : 1.0);
        double total = 0;
        foreach (double weight in weights)
        {
            total += weight >= 0 ? weight : double.NaN;
        }

        return total > 0 && double.IsFinite(total)
            ? Array.ConvertAll(weights, weight => weight / total)
            : throw new RankSciException(Fault.InvalidParameter, "-Weight needs finite numbers that are not negative, and not all zero.");
    }
}

/// <summary>The relative effects p(j) = Σ w(i) p(i, j) of Konietschke, Hothorn and Brunner (3.3), and linear forms in them.</summary>
internal sealed class RelativeEffects
{
    private readonly PairEffects _pairs;
    private readonly double[] _weights;

    public RelativeEffects(double[][] groups, double[] weights, RunContext context)
    {
        _pairs = new PairEffects(groups, PairEffects.AllPartners(groups.Length), context);
        _weights = weights;
        Leads = new double[groups.Length];
        for (int j = 0; j < Leads.Length; j++)
        {
            for (int i = 0; i < Leads.Length; i++)
            {
                Leads[j] += weights[i] * _pairs.Lead(i, j);
            }
        }
    }

    /// <summary>p(j) - ½.</summary>
    public double[] Leads { get; }

    /// <summary>One row for each group, picking out its effect.</summary>
    public static Contrast[] Identity(string[] labels) =>
        [.. labels.Select((label, j) => new Contrast(label, [.. labels.Select((_, g) => g == j ? 1.0 : 0)]))];

    /// <summary>The terms of c'p, one for each pair of groups: p(j, i) is 1 - p(i, j).</summary>
    public List<PairTerm> Terms(double[] c)
    {
        var terms = new List<PairTerm>();
        for (int j = 0; j < c.Length; j++)
        {
            for (int i = 0; c[j] != 0 && i < c.Length; i++)
            {
                double weight = _weights[i] * c[j] - _weights[j] * c[i];
                if ((i < j || c[i] == 0) && Math.Abs(weight) > 1e-14 * Math.Abs(_weights[i] * c[j]))
                {
                    terms.Add(new(i, j, weight));
                }
            }
        }

        return terms;
    }

    public double Inward(double[] c) => ZeroVariance.Inward(_pairs, Terms(c));

    /// <summary>Gives <paramref name="values"/> the covariance of the forms c'p, one for each gradient c.</summary>
    public Estimates Estimate(double[] values, Contrast[] gradients, RunContext context)
    {
        int a = Leads.Length;
        double[][] total = Square(a), own = Square(a);
        var variances = new VarianceSum[gradients.Length];
        _pairs.ForEachGroup(context, (g, placements) =>
        {
            Contributions(g, placements, own);
            for (int j = 0; j < a; j++)
            {
                Vectors.AddScaled(total[j], 1, own[j]);
            }

            for (int l = 0; l < gradients.Length; l++)
            {
                variances[l].Add(own, gradients[l].Support, gradients[l].Weights, _pairs.Size(g));
            }
        });

        // Each product V c is made when it is first needed: a permuted data set needs none.
        double[]?[] products = new double[gradients.Length][];
        return new Estimates(_pairs, values, variances, (l, m) => gradients[m].Apply(products[l] ??= Product(l)), l => Terms(gradients[l].Weights));

        double[] Product(int l) => Array.ConvertAll(total, row => gradients[l].Apply(row));
    }

    private static double[][] Square(int size)
    {
        double[][] matrix = new double[size][];
        for (int j = 0; j < size; j++)
        {
            matrix[j] = new double[size];
        }

        return matrix;
    }

    /// <summary>
    /// Group g's share of the covariance of the effects. Its value x adds Σ w(s) Fs(x), over the other groups s, to its own
    /// effect, and -w(g) Fj(x) to that of group j. (Section 5 of the paper prints w(s) for this last weight.)
    /// </summary>
    private void Contributions(int g, double[][] placements, double[][] target)
    {
        int[] others = _pairs.Partners[g];
        double own = _weights[g], variance = 0;
        for (int s = 0; s < others.Length; s++)
        {
            double[] row = target[others[s]];
            double withOwn = 0;
            for (int t = 0; t < others.Length; t++)
            {
                row[others[t]] = own * own * placements[s][t];
                withOwn += _weights[others[t]] * placements[s][t];
            }

            row[g] = target[g][others[s]] = -own * withOwn;
            variance += _weights[others[s]] * withOwn;
        }

        target[g][g] = variance;
    }
}
