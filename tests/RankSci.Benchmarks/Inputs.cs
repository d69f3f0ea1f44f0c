using System.Collections.Specialized;
using System.Globalization;

namespace RankSci.Benchmarks;

/// <summary>Makes the data of the benchmarks. The scripts call it too, since PowerShell is too slow for millions of values.</summary>
public static class Inputs
{
    public static double[] Normal(int count, int seed, double mean = 0)
    {
        var random = new Random(seed);
        double[] values = new double[count];
        foreach (ref double value in values.AsSpan())
        {
            value = mean + Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        }

        return values;
    }

    /// <summary>For -Sample. The means rise over four standard errors, so that there are large and small p-values.</summary>
    public static OrderedDictionary Groups(int groups, int size, int seed)
    {
        var sample = new OrderedDictionary();
        for (int g = 0; g < groups; g++)
        {
            sample.Add($"g{g}", Normal(size, 1000 * seed + g, 4 * Math.Sqrt(2.0 / size) * g / (groups - 1)));
        }

        return sample;
    }

    /// <summary>Columns Group, V1, V2 and so on, with four decimals; the groups take turns.</summary>
    public static string WriteCsv(string path, int groups, int size, int endpoints, int seed)
    {
        using var writer = new StreamWriter(path);
        writer.WriteLine($"Group,{string.Join(',', Enumerable.Range(1, endpoints).Select(k => $"V{k}"))}");
        var random = new Random(seed);
        Span<char> text = stackalloc char[16];
        string[] labels = [.. Enumerable.Range(0, groups).Select(g => $"g{g}")];
        for (long row = 0; row < (long)groups * size; row++)
        {
            writer.Write(labels[row % groups]);
            for (int k = 0; k < endpoints; k++)
            {
                (30 * (random.NextDouble() + random.NextDouble()) + row % groups).TryFormat(text, out int length, "F4", CultureInfo.InvariantCulture);
                writer.Write(',');
                writer.Write(text[..length]);
            }

            writer.WriteLine();
        }

        return path;
    }

    /// <summary>Columns Rat, Group, Day and Value. A rat has a level of its own, and the groups part as the days go by.</summary>
    public static string WriteCourse(string path, int groups, int rats, int days, int replicates, int seed)
    {
        using var writer = new StreamWriter(path);
        writer.WriteLine("Rat,Group,Day,Value");
        double[] levels = Normal(groups * rats, seed);
        for (int rat = 0; rat < levels.Length; rat++)
        {
            double[] noise = Normal(days * replicates, 100_000 * seed + rat);
            for (int k = 0; k < noise.Length; k++)
            {
                (int group, int day) = (rat % groups, k % days);
                double effect = 5 * Math.Sqrt(2.0 / rats) * group / groups * (day + 1) / days;
                writer.WriteLine(string.Create(CultureInfo.InvariantCulture, $"r{rat},g{group},{day},{20 + effect + levels[rat] + noise[k]:F4}"));
            }
        }

        return path;
    }
}
