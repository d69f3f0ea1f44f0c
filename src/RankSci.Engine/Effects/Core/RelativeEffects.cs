using System.Runtime.CompilerServices;

namespace RankSci.Effects;

/// <summary>The relative effects p(j) = Σ w(i) p(i, j) of Konietschke, Hothorn and Brunner (3.3), and linear forms in them.</summary>
internal sealed class RelativeEffects
{
    private readonly PairEffects _pairs;
    private readonly VarianceGuards? _guards;
    private readonly LimitGuard? _limitGuard;
    private readonly double[] _weights;

    public RelativeEffects(Dataset data, double[] weights, bool guarded, RunContext context)
    {
        _pairs = new PairEffects(data, PairEffects.AllPartners(data.Count), context);
        VarianceGuards? guards = guarded ? new(_pairs, context) : null;
        _guards = guards is { Acts: true } ? guards : null;
        _limitGuard = guards is null ? null : new(_pairs, guards, weights);
        _weights = weights;
        Leads = new double[data.Count];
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

    public bool IsGuarded => _guards is not null;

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

    /// <summary>The largest value that c'(p - ½) can take: that of groups which do not overlap, in the order of c / w.</summary>
    public static double Largest(double[] c, double[] weights)
    {
        double sum = 0;
        for (int j = 0; j < c.Length; j++)
        {
            for (int i = 0; c[j] != 0 && i < c.Length; i++)
            {
                sum += i < j || c[i] == 0 ? Math.Abs(weights[i] * c[j] - weights[j] * c[i]) : 0;
            }
        }

        return sum < 1e-14 ? 0 : sum / 2;
    }

    /// <summary>Gives <paramref name="values"/> the covariance of the forms c'p, one for each gradient c.</summary>
    /// <param name="adjusted">Gives the covariance in place of the plain one.</param>
    public Estimates Estimate(double[] values, Contrast[] gradients, RunContext context, AdjustedEffects? adjusted = null)
    {
        double[][] total = Vectors.Matrix(Leads.Length, Leads.Length);
        var variances = new VarianceSum[gradients.Length];
        void Add(double size, double[][] own)
        {
            Vectors.Add(total, own);
            for (int l = 0; l < gradients.Length; l++)
            {
                variances[l].Add(own, gradients[l].Support, gradients[l].Weights, size);
            }
        }

        if (adjusted is null)
        {
            ForEachBlock(context, (block, own) => Add(_pairs.Data.Design.BlockSize(block), own));
        }
        else
        {
            adjusted.ForEachGroup(context, Add);
        }

        // Each product V c is made when it is first needed: a permuted data set needs none.
        double[]?[] products = new double[gradients.Length][];
        return ZeroVariance.Apply(
            _pairs,
            values,
            variances,
            (l, m) => gradients[m].Apply(products[l] ??= Product(l)),
            l => Terms(gradients[l].Weights)) with
        {
            GuardNote = _guards is null ? null : l => _guards.Note(gradients[l]),
            Reach = (l, alpha) => _limitGuard?.Reach(gradients[l], alpha) ?? 0,
            LackingVariance = l => _limitGuard is { HasThinOverlap: true } ? _limitGuard.LackingVariance(Terms(gradients[l].Weights)) : 0,
        };

        double[] Product(int l) => Array.ConvertAll(total, row => gradients[l].Apply(row));
    }

    /// <summary>Lends each block's share of the covariance of the effects to <paramref name="use"/>, in order.</summary>
    public void ForEachBlock(RunContext context, Action<int, double[][]> use)
    {
        Design design = _pairs.Data.Design;
        if (!design.IsRepeated)
        {
            double[][] own = Vectors.Matrix(Leads.Length, Leads.Length);
            _pairs.ForEachGroup(context, (g, placements) =>
            {
                _guards?.AddTo(g, placements);
                Contributions(g, placements, own);
                use(g, own);
            });
            return;
        }

        for (int block = 0; block < design.Blocks.Length; block++)
        {
            double[][] covariance = OfSubjects(design.Blocks[block], context.Token);
            foreach (int g in _guards is null ? [] : design.Blocks[block])
            {
                context.Token.ThrowIfCancellationRequested();
                Vectors.Add(covariance, GuardsOf(g)!);
            }

            use(block, covariance);
        }
    }

    /// <summary>What the guards add to a cell's share of the covariance of the effects; null if none acts.</summary>
    public double[][]? GuardsOf(int g)
    {
        if (_guards is null)
        {
            return null;
        }

        double[][] added = Vectors.Matrix(Leads.Length - 1, Leads.Length - 1);
        double[][] share = Vectors.Matrix(Leads.Length, Leads.Length);
        _guards.AddTo(g, added);
        Contributions(g, added, share);
        return share;
    }

    /// <summary>
    /// Σ b(k) b(k)ᵀ over a block's subjects k, where b(k) sums the <see cref="Contributions"/> of all the subject's cells.
    /// </summary>
    private double[][] OfSubjects(int[] cells, CancellationToken token)
    {
        Roster[] rosters = _pairs.Data.Design.Rosters!;
        int[] subjects = [.. cells.SelectMany(c => rosters[c].Members).Distinct().Order()];
        double[][] b = Vectors.Matrix(Leads.Length, subjects.Length);
        foreach (int c in cells)
        {
            token.ThrowIfCancellationRequested();
            int[] places = Array.ConvertAll(rosters[c].Members, subject => Array.BinarySearch(subjects, subject));
            foreach (int s in _pairs.Partners[c])
            {
                double[] h = _pairs.Subjects!.Scaled(c, s);
                for (int m = 0; m < h.Length; m++)
                {
                    b[c][places[m]] += _weights[s] * h[m];
                    b[s][places[m]] -= _weights[c] * h[m];
                }
            }
        }

        b = Array.ConvertAll(b, row => Array.ConvertAll(row, value => Math.Abs(value) < 1e-15 / subjects.Length ? 0 : value));
        return Array.ConvertAll(b, row => Array.ConvertAll(b, other => Vectors.Dot(row, other)));
    }

    /// <summary>
    /// Group g's share of the covariance of the effects. Its value x adds Σ w(s) Fs(x), over the other groups s, to its own
    /// effect, and -w(g) Fj(x) to that of group j. (Section 5 of the paper prints w(s) for this last weight.)
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
