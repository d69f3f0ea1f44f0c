using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankSci.Distributions;

/// <summary>Writes the statistic in each replicate of a page. It has buffers that one thread may use.</summary>
internal delegate void PageWriter(int page, Span<double> values);

/// <summary>The Monte Carlo loop. Replicates come in pages, whose random numbers depend on the seed and the page alone.</summary>
/// <param name="steps">The work of one replicate, by which the pages are shared out among threads.</param>
internal sealed class Draws(int pageLength, double steps, Func<PageWriter> create)
{
    /// <summary>The work that one thread does before it takes more.</summary>
    private const double StepsInPart = 100_000;

    private delegate void PageReader(int first, ReadOnlySpan<double> values);

    /// <summary>The replicates from one number up to another, which is left out, as are any that gave no statistic.</summary>
    public double[] Between(int first, int end, RunContext context)
    {
        double[] values = new double[end - first];
        Read(first, end, (start, page) => page.CopyTo(values.AsSpan(start - first)), context);
        return Vectors.AllFinite(values) ? values : Array.FindAll(values, value => !double.IsNaN(value));
    }

    public DiscreteLaw Law(int replicates, RunContext context) => DiscreteLaw.OfValues(Between(0, replicates, context), observed: 1);

    /// <summary>The tail of <see cref="Law"/>, without keeping or sorting the replicates.</summary>
    public double Tail(double statistic, int replicates, RunContext context)
    {
        int reached = 0;
        Read(0, replicates, (_, page) => Interlocked.Add(ref reached, Reaching(statistic, page)), context);
        return (reached + 1.0) / (replicates + 1.0);
    }

    /// <summary>The number of replicates that are at least as large as a statistic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Reaching(double statistic, ReadOnlySpan<double> replicates)
    {
        double least = statistic - Rounding.Tolerance(statistic);
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(replicates);
        Vector<long> lanes = default;
        foreach (Vector<double> some in vectors)
        {
            // A comparison that holds gives -1.
            lanes -= Vector.GreaterThanOrEqual(some, new Vector<double>(least));
        }

        int reached = (int)Vector.Sum(lanes);
        foreach (double replicate in replicates[(vectors.Length * Vector<double>.Count)..])
        {
            reached += replicate >= least ? 1 : 0;
        }

        return reached;
    }

    private void Read(int first, int end, PageReader read, RunContext context)
    {
        int firstPage = first / pageLength;
        int endPage = (end + pageLength - 1) / pageLength;
        int pagesInPart = (int)Math.Max(1, StepsInPart / (steps * pageLength));
        context.ForWithProgress((endPage - firstPage + pagesInPart - 1) / pagesInPart, parallel: true, part =>
        {
            PageWriter write = create();
            double[] values = new double[pageLength];
            int from = firstPage + part * pagesInPart;
            for (int page = from; page < Math.Min(endPage, from + pagesInPart); page++)
            {
                write(page, values);
                int origin = page * pageLength;
                int start = Math.Max(first, origin);
                read(start, values.AsSpan((start - origin)..Math.Min(pageLength, end - origin)));
            }
        });
    }
}
