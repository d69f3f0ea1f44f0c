using System.Globalization;
using Xunit.Abstractions;

namespace RankSci.Tests;

/// <summary>How often seeded tables lose a real row, and how often their summaries are found. docs/data.md has the figures.</summary>
public class SummaryChanceTests(ITestOutputHelper output)
{
    private const int Tables = 10_000;

    private static readonly Dictionary<string, Func<Random, double>> Kinds = new()
    {
        ["scores 0 to 3"] = random => random.Next(4),
        ["rare lesions"] = random => random.NextDouble() < 0.8 ? 0 : random.Next(1, 4),
        ["counts near 10"] = random => Math.Round(10 + 3 * Normal(random)),
        ["one decimal"] = random => Math.Round(5 + 0.7 * Normal(random), 1),
        ["skewed, two decimals"] = random => Math.Round(Math.Exp(Normal(random)), 2),
        ["three decimals"] = random => Math.Round(5 + Normal(random), 3),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    /// <summary>A row is left out below a chance of 1 in 10,000. More than 4 losses would refute that at the 0.4% level.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void RealRowsAreHardlyEverLost(string kind)
    {
        var random = new Random(1);
        (int lost, int warned, int found, int named) = (0, 0, 0, 0);
        for (int k = 0; k < Tables; k++)
        {
            int columns = random.Next(1, 6);
            List<double[]> rows = [.. Enumerable.Range(0, random.Next(4, 13))
                .Select(_ => Enumerable.Range(0, columns).Select(_ => Kinds[kind](random)).ToArray())];
            SummaryRows plain = Judge(rows, []);
            lost += plain.LeftOut.Count > 0 ? 1 : 0;
            warned += plain.Any ? 1 : 0;
            if (k % 10 == 0)
            {
                double[] means = [.. Enumerable.Range(0, columns).Select(c => rows.Average(row => row[c]))];
                double[] spreads =
                    [.. means.Select((mean, c) => Math.Sqrt(rows.Sum(row => Math.Pow(row[c] - mean, 2)) / (rows.Count - 1)))];
                SummaryRows closed = Judge(rows, [means, spreads]);
                lost += closed.LeftOut.Any(row => row <= rows.Count) ? 1 : 0;
                found += closed.LeftOut.Count == 2 ? 1 : 0;
                named += closed.Any ? 1 : 0;
            }
        }

        output.WriteLine($"{kind}: {lost} lost, {warned} warned of; of {Tables / 10} with mean and SD, {found} left out, {named} left out or named");
        Assert.InRange(lost, 0, 4);
        Assert.InRange(warned, 0, Tables / 50);
        Assert.InRange(named, Tables / 10 * 9 / 10, Tables / 10);
    }

    /// <summary>Long tables with what might pass for the marks of a summary: a word among doses, notes, gaps and absent labels.</summary>
    [Fact]
    public void UntidyRowsAreHardlyEverLost()
    {
        var random = new Random(2);
        string[][] labels = [["5 mg", "20 mg", "50 mg", "Vehicle"], ["0", "10", "Positive"], ["WT", "Het", "KO"]];
        (int lost, int warned) = (0, 0);
        for (int k = 0; k < Tables; k++)
        {
            Func<Random, double> draw = Kinds.Values.ElementAt(k % Kinds.Count);
            string[] groups = labels[random.Next(labels.Length)];
            (int size, bool sorted, bool gaps) = (random.Next(3, 9), random.Next(2) == 0, random.Next(2) == 0);
            Survey survey = Survey.Of(new TableHead(["Group", "A", "B", "Note"]), _ => true, _ => true);
            for (int row = 0; row < size * groups.Length; row++)
            {
                string group = random.Next(50) == 0 ? "" : groups[sorted ? row / size : row % groups.Length];
                object?[] cells = [group, draw(random), k % 5 < 2 ? draw(random) : null, random.Next(15) == 0 ? "bitten" : null];
                survey.Add(new HeldRow(cells, row + 1), afterGap: sorted && gaps && row % size == 0);
            }

            var found = new SummaryRows(survey, counted: false);
            lost += found.LeftOut.Count > 0 ? 1 : 0;
            warned += found.Any ? 1 : 0;
        }

        output.WriteLine($"untidy long tables: {lost} lost, {warned} warned of");
        Assert.InRange(lost, 0, 4);
        Assert.InRange(warned, 0, Tables / 50);
    }

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>The summaries have two decimals and no label.</summary>
    private static SummaryRows Judge(List<double[]> rows, double[][] summaries)
    {
        Survey survey = Survey.Of(new TableHead([.. rows[0].Select((_, c) => $"G{c}")]), _ => true, _ => true);
        foreach (double[] row in rows.Concat(summaries))
        {
            string format = survey.Count < rows.Count ? "R" : "F2";
            survey.Add(
                new HeldRow([.. row.Select(value => value.ToString(format, CultureInfo.InvariantCulture))], survey.Count + 1),
                afterGap: false);
        }

        return new SummaryRows(survey, counted: false);
    }
}
