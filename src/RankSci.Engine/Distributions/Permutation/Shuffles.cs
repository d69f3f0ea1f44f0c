using MathNet.Numerics;

namespace RankSci.Distributions;

/// <summary>The equally likely ways to shuffle several lists of labels, each on its own.</summary>
internal sealed class Shuffles
{
    private readonly int[][] _lists;
    private readonly double[] _orders;

    public Shuffles(IEnumerable<int[]> lists)
    {
        _lists = [.. lists.Select(list => list.Order().ToArray())];
        _orders = Array.ConvertAll(_lists, Orders);
        Count = _orders.Aggregate(1.0, (product, orders) => product * orders);
    }

    /// <summary>The number of distinct ways.</summary>
    public double Count { get; }

    /// <summary>The lists in the way with this number, from zero.</summary>
    public int[][] Way(long number)
    {
        int[][] lists = new int[_lists.Length][];
        for (int k = 0; k < lists.Length; k++)
        {
            (number, long own) = Math.DivRem(number, (long)_orders[k]);
            lists[k] = Unrank(_lists[k], (long)_orders[k], own);
        }

        return lists;
    }

    public int[][] Draw(ref RandomStream random)
    {
        int[][] lists = Array.ConvertAll(_lists, list => (int[])list.Clone());
        foreach (int[] list in lists)
        {
            random.Shuffle(list.AsSpan());
        }

        return lists;
    }

    private static double Orders(int[] list)
    {
        double logarithm = SpecialFunctions.FactorialLn(list.Length);
        foreach (IGrouping<int, int> same in list.GroupBy(label => label))
        {
            logarithm -= SpecialFunctions.FactorialLn(same.Count());
        }

        return Math.Round(Math.Exp(logarithm));
    }

    /// <summary>Of the orders that are left, each label starts as large a share as it has of the labels.</summary>
    private static int[] Unrank(int[] sorted, long orders, long number)
    {
        List<int> left = [.. sorted];
        int[] list = new int[sorted.Length];
        for (int k = 0; k < list.Length; k++)
        {
            int label = list[k] = left[(int)(number * left.Count / orders)];
            int first = left.IndexOf(label);
            number -= orders * first / left.Count;
            orders = orders * (left.LastIndexOf(label) + 1 - first) / left.Count;
            left.RemoveAt(first);
        }

        return list;
    }
}
