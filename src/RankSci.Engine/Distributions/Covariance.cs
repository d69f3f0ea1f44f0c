namespace RankSci.Distributions;

/// <summary>A covariance matrix whose entries are computed on demand: 5,000 comparisons would otherwise take 200 MB.</summary>
internal sealed class Covariance
{
    private readonly Func<int, int, double> _entry;

    public Covariance(int count, Func<int, int, double> entry)
    {
        _entry = entry;
        StandardErrors = new double[count];
        for (int l = 0; l < count; l++)
        {
            StandardErrors[l] = Math.Sqrt(entry(l, l));
        }
    }

    public double[] StandardErrors { get; }

    public int Count => StandardErrors.Length;

    /// <summary>The covariance of contrasts among independent group estimates.</summary>
    public static Covariance OfContrasts(IReadOnlyList<Contrast> rows, double[] variances) => new(rows.Count, (l, m) =>
    {
        double sum = 0;
        foreach (int g in rows[l].Support)
        {
            sum += rows[l].Weights[g] * rows[m].Weights[g] * variances[g];
        }

        return sum;
    });

    /// <summary>The covariance of contrasts among means of observations with variance one.</summary>
    public static Covariance OfDesign(IReadOnlyList<Contrast> rows, int[] sizes) => OfContrasts(rows, Array.ConvertAll(sizes, n => 1.0 / n));

    /// <summary>The same matrix. A small one is written out, which takes less memory than what its entries are computed from.</summary>
    public Covariance Compact()
    {
        const int MostWritten = 21;
        if (Count > MostWritten)
        {
            return this;
        }

        double[] upper = new double[Count * (Count + 1) / 2];
        for (int m = 0, k = 0; m < Count; m++)
        {
            for (int l = 0; l <= m; l++)
            {
                upper[k++] = _entry(l, m);
            }
        }

        return new(Count, (l, m) => upper[m * (m + 1) / 2 + l]);
    }

    public double Entry(int l, int m) => l <= m ? _entry(l, m) : _entry(m, l);

    public double Correlation(int l, int m) => l == m ? 1 : Math.Clamp(Entry(l, m) / (StandardErrors[l] * StandardErrors[m]), -1, 1);

    public double[][] ToMatrix(Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, Count).Select(l => Enumerable.Range(0, Count).Select(m => entry(l, m)).ToArray())];
}
