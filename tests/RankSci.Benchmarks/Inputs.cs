using System.Collections.Specialized;
using System.Globalization;
using static System.FormattableString;

namespace RankSci.Benchmarks;

/// <summary>
/// Makes the data of the benchmarks, all with effects and ties. The scripts call it too, since PowerShell is too slow for millions
/// of values.
/// </summary>
public static partial class Inputs
{
    /// <summary>The control's values in a file.</summary>
    private const double Mean = 20, Deviation = 4;

    /// <summary>One endpoint in so many has an effect, from the first on: so many deviations from the first group to the last.</summary>
    private const int EndpointsPerEffect = 5, Effect = 2;

    /// <summary>For -Sample. Values are rounded to a tenth of a deviation, or so finely that four of a group tie at its mode.</summary>
    /// <param name="rise">From each group to the next, in standard deviations.</param>
    public static OrderedDictionary Groups(int groups, int size, double rise, int seed)
    {
        double stepsPerDeviation = Math.Max(10, size / 10);
        var sample = new OrderedDictionary();
        for (int g = 0; g < groups; g++)
        {
            var random = new Random(1000 * seed + g);
            double[] values = new double[size];
            foreach (ref double value in values.AsSpan())
            {
                value = Math.Round((rise * g + Normal(random)) * stepsPerDeviation) / stepsPerDeviation;
            }

            sample.Add($"g{g}", values);
        }

        return sample;
    }

    /// <summary>All values of <see cref="Groups"/> in one array.</summary>
    public static double[] Pooled(int groups, int size, double rise, int seed) =>
        [.. Groups(groups, size, rise, seed).Values.Cast<double[]>().SelectMany(values => values)];

    /// <summary>Columns Group, V1, V2 and so on; the groups take turns.</summary>
    public static string WriteEndpoints(string path, int groups, int size, int endpoints, int decimals, int seed)
    {
        using var writer = new StreamWriter(path);
        writer.WriteLine($"Group,{string.Join(',', Enumerable.Range(1, endpoints).Select(k => $"V{k}"))}");
        var random = new Random(seed);
        Span<char> text = stackalloc char[32];
        string format = $"F{decimals}";
        string[] labels = [.. Enumerable.Range(0, groups).Select(g => $"g{g}")];
        for (int row = 0; row < groups * size; row++)
        {
            writer.Write(labels[row % groups]);
            for (int k = 0; k < endpoints; k++)
            {
                double effect = k % EndpointsPerEffect == 0 ? Effect * (row % groups) / (groups - 1.0) : 0;
                (Mean + Deviation * (effect + Normal(random))).TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
                writer.Write(',');
                writer.Write(text[..length]);
            }

            writer.WriteLine();
        }

        return path;
    }

    /// <summary>Adds a row "Mean" under a file of one endpoint.</summary>
    public static string WithMeanRow(string path)
    {
        static double ValueOf(string line) => double.Parse(line.AsSpan(line.IndexOf(',') + 1), CultureInfo.InvariantCulture);
        double mean = File.ReadLines(path).Skip(1).Average(ValueOf);
        File.AppendAllText(path, Invariant($"Mean,{mean:F4}\n"));
        return path;
    }

    /// <summary>Adds three columns of labels, which the check for unused ones samples.</summary>
    public static string WithLabels(string path) => WithColumns(path, "Id,Plate,Operator");

    /// <summary>The same cells under names that the check passes over.</summary>
    public static string WithNotes(string path) => WithColumns(path, "Notes,Remarks,Comments");

    /// <summary>Lets the rows and the columns of a file change places.</summary>
    public static string Transposed(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        File.WriteAllLines(path, rows[0].Select((_, column) => string.Join(',', rows.Select(row => row[column]))));
        return path;
    }

    /// <summary>Columns Rat, Group, Day and Value. A rat has a level of its own, and the groups part as the days go by.</summary>
    public static string WriteCourse(string path, int groups, int rats, int days, int replicates, int seed) =>
        Write(path, "Rat,Group,Day,Value", groups * rats, seed, (rat, random) =>
        {
            double level = Normal(random);
            return Enumerable.Range(0, days * replicates).Select(k =>
            {
                (int group, int day) = (rat % groups, k % days);
                double effect = Effect * group / (groups - 1.0) * (day + 1) / days;
                return Invariant($"r{rat},g{group},{day},{Mean + effect + level + Normal(random):F1}");
            });
        });

    /// <summary>Columns F1, F2 and so on, of two levels each, and Value. The first two factors have effects, and interact.</summary>
    public static string WriteFactors(string path, int factors, int size, int seed)
    {
        string header = $"{string.Join(',', Enumerable.Range(1, factors).Select(f => $"F{f}"))},Value";
        return Write(path, header, size << factors, seed, (row, random) =>
        {
            int[] levels = [.. Enumerable.Range(0, factors).Select(f => row >> f & 1)];
            double effect = (levels[0] + levels[1] + levels[0] * levels[1]) / 2.0;
            string labels = string.Join(',', levels.Select(level => level == 0 ? "off" : "on"));
            return [Invariant($"{labels},{Mean + effect + Normal(random):F1}")];
        });
    }

    /// <summary>
    /// Columns Group, Value and Dead. The median time rises from 20 to 50 days, and the study ends on day 60. Times are whole days
    /// in small groups, and finer in large ones.
    /// </summary>
    public static string WriteSurvival(string path, int groups, int size, int seed) =>
        Write(path, "Group,Value,Dead", groups * size, seed, (row, random) =>
        {
            const double Shortest = 20, Longest = 50, End = 60;
            double stepsPerDay = Math.Max(1, size / 100);
            double median = double.Lerp(Shortest, Longest, row % groups / (groups - 1.0));
            double time = Math.Ceiling(-median * Math.Log2(1 - random.NextDouble()) * stepsPerDay) / stepsPerDay;
            return [Invariant($"g{row % groups},{Math.Min(time, End)},{(time <= End ? 1 : 0)}")];
        });

    /// <summary>Columns Block, Group and Value, with so many of each group in each block. Blocks differ as much as the groups.</summary>
    public static string WriteBlocks(string path, int groups, int blocks, int size, int seed) =>
        Write(path, "Block,Group,Value", blocks, seed, (block, random) =>
        {
            double level = Effect * Normal(random);
            return Enumerable.Range(0, groups * size).Select(k =>
            {
                double effect = Effect * (k % groups) / (groups - 1.0);
                return Invariant($"b{block},g{k % groups},{Mean + Deviation * (level + effect + Normal(random)):F0}");
            });
        });

    /// <summary>As <see cref="WriteEndpoints"/>, with yes or no. The risk is 10%, and where there is an effect it rises to 40%.</summary>
    public static string WriteIncidences(string path, int groups, int size, int endpoints, int seed) =>
        Write(path, $"Group,{string.Join(',', Enumerable.Range(1, endpoints).Select(k => $"V{k}"))}", groups * size, seed, (row, random) =>
        {
            const double Lowest = 0.1, Highest = 0.4;
            double Risk(int k) => k % EndpointsPerEffect == 0 ? double.Lerp(Lowest, Highest, row % groups / (groups - 1.0)) : Lowest;
            IEnumerable<string> outcomes = Enumerable.Range(0, endpoints).Select(k => random.NextDouble() < Risk(k) ? "yes" : "no");
            return [$"g{row % groups},{string.Join(',', outcomes)}"];
        });

    /// <summary>Columns Group, Value and Before, which correlate by 0.8 within a group.</summary>
    public static string WriteCovariate(string path, int groups, int size, int seed) =>
        Write(path, "Group,Value,Before", groups * size, seed, (row, random) =>
        {
            double before = Normal(random);
            double value = Effect * (row % groups) / (groups - 1.0) + 0.8 * before + 0.6 * Normal(random);
            return [Invariant($"g{row % groups},{Mean + Deviation * value:F1},{Mean + Deviation * before:F1}")];
        });

    private static string WithColumns(string path, string names)
    {
        string[] lines = File.ReadAllLines(path);
        File.WriteAllLines(path, lines.Select((line, k) => k == 0 ? $"{line},{names}" : Invariant($"{line},s{k},P{k / 5000},op{k % 7}")));
        return path;
    }

    private static string Write(string path, string header, int subjects, int seed, Func<int, Random, IEnumerable<string>> linesOf)
    {
        var random = new Random(seed);
        File.WriteAllLines(path, Enumerable.Range(0, subjects).SelectMany(subject => linesOf(subject, random)).Prepend(header));
        return path;
    }

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
