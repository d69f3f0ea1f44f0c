using MathNet.Numerics.Distributions;
using RankSci.Choice;
using RankSci.Shifts;

namespace RankSci.Validation;

/// <summary>Yes/no outcomes, hazard ratios, and the verdicts of a margin.</summary>
internal static class Outcomes
{
    private const int FewerRuns = 4000;
    private const double LeastCoverage = 0.93;

    /// <summary>From 5% to 95%.</summary>
    private static readonly double[] Risks = [.. Enumerable.Range(0, 10).Select(k => 0.05 + 0.1 * k)];

    public static void Write(Section page)
    {
        page.Text($"""
            ## Yes or no, hazard ratios and margins

            The coverage of the intervals of proportions, in percent, averaged over all pairs of risks from 5% to 95% in steps of 10. Each
            pair has 100 runs. Blocks share their risks, and a subject's two outcomes come from one random number in half of the subjects.
            A ratio without any event has no interval, and counts as covered.
            """);
        Intervals(page);
        page.Text($"The error of the closed Fisher test against a control, in {FewerRuns:N0} runs a cell.");
        Fisher(page);
        page.Text($"""
            The hazard ratio of exponential times, in {FewerRuns:N0} runs a cell. The study ends at three times the control's median. A cell
            gives the coverage, and in brackets the median estimate.
            """);
        Hazards(page);
        page.Text($"The share of wrong verdicts where the true shift is the margin, in {FewerRuns:N0} runs a cell. The standard deviation is 1.");
        Verdicts(page);
    }

    private static void Intervals(Section page)
    {
        Target coverage = page.AtLeast("The mean coverage of proportions", LeastCoverage);
        page.Table("Design", "Difference", "Ratio");
        void Row(string name, Func<Proportions, Random, double, double, Shift?> estimate)
        {
            string Mean(bool ratio)
            {
                var random = new Random(1);
                var method = new Proportions(Usual, ratio);
                double share = Risks.SelectMany(x => Risks.SelectMany(y => Enumerable.Range(0, 100).Select(_ =>
                    Holds(estimate(method, random, x, y), ratio ? y / x : y - x) ? 1.0 : 0))).Average();
                return coverage.Judge($"{name}, {(ratio ? "ratio" : "difference")}", share);
            }

            page.Row(name, Mean(ratio: false), Mean(ratio: true));
        }

        foreach ((int blocks, int control, int treated) in ((int, int, int)[])[(1, 4, 4), (1, 10, 10), (1, 20, 5), (1, 50, 50), (3, 4, 4), (8, 2, 1)])
        {
            Row($"{control} and {treated}{(blocks > 1 ? $", in each of {blocks} blocks" : "")}", (method, random, x, y) => method.OfGroups(
                [.. Enumerable.Range(0, blocks).Select(_ => (Drawn(random, x, control), Drawn(random, y, treated)))]));
        }

        foreach (int n in (int[])[6, 10, 30])
        {
            Row($"{n} pairs", (method, random, x, y) =>
            {
                (bool X, bool Y)[] pairs = [.. Enumerable.Range(0, n).Select(_ => Paired(random, x, y))];
                return method.OfPairs(n, pairs.Count(p => p.X && p.Y), pairs.Count(p => !p.X && p.Y), pairs.Count(p => p.X && !p.Y));
            });
        }
    }

    private static void Fisher(Section page)
    {
        Target level = page.AtMost("The error of yes/no outcomes", 0.05);
        double[] risks = [0.1, 0.3, 0.5];
        page.Table(["Sizes", .. risks.Select(risk => $"Risk {100 * risk:0}%")]);
        foreach (int[] sizes in (int[][])[[10, 10], [30, 8], [10, 10, 10], [20, 8, 8, 8]])
        {
            string name = string.Join(", ", sizes);
            string Error(double risk)
            {
                Study study = NewStudy(Alike(sizes.Length, new DiscretePopulation([0, 1], [1 - risk, risk], 0, 1)), FewerRuns);
                Errors errors = Errors.Of(new GroupComparison(Usual, Control), study, sizes, countsWarnings: false);
                return level.Judge($"{name}, risk {risk}", errors.Error, FewerRuns);
            }

            page.Row([name, .. risks.Select(Error)]);
        }
    }

    private static void Hazards(Section page)
    {
        Target coverage = page.AtLeast("The coverage of hazard ratios", LeastCoverage);
        double[] ratios = [1, 0.3, 0.1, 0.03];
        page.Table(["Size", .. ratios.Select(ratio => $"Ratio {ratio}")]);
        foreach (int size in (int[])[5, 8, 12])
        {
            string Cell(double ratio)
            {
                Population[] arms = [new SurvivalPopulation(1) { End = 3 }, new SurvivalPopulation(1 / ratio) { End = 3 }];
                var method = new ClosedTest(Usual, Control) { Law = new(Distribution.Asymptotic, new Resampling()) };
                Shift? Estimate(Dataset data, RunContext context) => method.Analyze(data, context).Comparisons[0].Finding.HazardRatio;
                Shift[] found = [.. ForEachRun(arms, [size, size], FewerRuns, Estimate).OfType<Shift>().OrderBy(one => one.Estimate)];
                double share = found.Average(one => Holds(one, ratio) ? 1.0 : 0);
                return $"{coverage.Judge($"{size} a group, ratio {ratio}", share, found.Length)} ({found[found.Length / 2].Estimate:G2})";
            }

            page.Row([$"{size}", .. ratios.Select(Cell)]);
        }
    }

    private static void Verdicts(Section page)
    {
        const double Margin = 2;
        Target wrong = page.AtMost("The share of wrong verdicts", MostExactError);
        Alternative[] sides = [Alternative.TwoSided, Alternative.Greater];
        page.Table("Sizes", "Two-sided", "One-sided");
        foreach (int[] sizes in (int[][])[[6, 6], [10, 10], [16, 6], [8, 8, 8]])
        {
            string name = string.Join(", ", sizes);
            string Share(Alternative side)
            {
                var method = new GroupComparison(new Question(side, 0.95), Control) { Margin = Margin };
                Population[] populations = Shifted(ShapeKind.Normal, [.. sizes.Select((_, g) => g == 0 ? 0 : Margin)]);
                SimulationResult result = new Study(method, populations, "") { Runs = FewerRuns }.Run(sizes, new RunContext());
                return wrong.Judge($"{name}, {side}", result.WrongVerdict, FewerRuns);
            }

            page.Row([name, .. sides.Select(Share)]);
        }
    }

    private static bool Holds(Shift? interval, double truth) => interval is null || (interval.Lower <= truth + 1e-9 && truth - 1e-9 <= interval.Upper);

    private static Incidence Drawn(Random random, double risk, int size) => new(Binomial.Sample(random, risk, size), size);

    private static (bool X, bool Y) Paired(Random random, double x, double y)
    {
        double shared = random.NextDouble();
        return (shared < x, (random.Next(2) == 0 ? shared : random.NextDouble()) < y);
    }
}
