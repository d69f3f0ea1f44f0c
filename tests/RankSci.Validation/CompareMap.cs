using RankSci.Choice;

namespace RankSci.Validation;

/// <summary>The rule of Compare-RankGroup: its error rate, and its power beside that of the other methods.</summary>
internal static class CompareMap
{
    private const int PowerRuns = 1000, ShortRuns = 1500, LongRuns = 15_000;

    /// <summary>Time courses draw their own permutations in every run, and get this share of the runs.</summary>
    private const double ShareForCourses = 0.4;

    private const double ExactLimit = 0.055, OtherLimit = 0.065, MostBehind = 0.10;

    /// <summary>The last group is shifted by this many standard errors of a difference of means.</summary>
    private const double Signal = 3.2;

    private const int Days = 4;

    /// <summary>Ties give each subset of each run a law of its own, which takes too long for more groups.</summary>
    private const int MostGroupsTied = 3;

    /// <summary>The law of the pairwise test takes too long for more comparisons.</summary>
    private const int MostPairwise = 8;

    public static void Write(Section page)
    {
        page.Text($"""
            ## The choice of `Compare-RankGroup`

            In percent. The errors are among like groups: normal, and scores from 1 to 5. They come from {ShortRuns:N0} runs, and from
            {LongRuns:N0} fresh ones where those came near the limit. *Power* is that to find the last group, shifted by {Signal} standard errors
            of a difference, in {PowerRuns:N0} runs on the same data for every method. In a time course of {Days} days it is shifted on the last two,
            and the runs are {ShareForCourses:P0} as many. *Best other* is the strongest of the contrast test, the pairwise test (up to {MostPairwise}
            comparisons), the closed test, Steel's tests and the signed-rank test that errs in at most {100 * OtherLimit}% among like normal groups.
            Shiraishi's intervals stand apart: they pool one spread from the values, and so fail with a wide group and on scores, which a rule
            that does not look at the values cannot exclude. Dunn's test has Holm's adjustment. Dunnett's, or Tukey's for all pairs, is on means, and is at its best on these normal data.
            """);
        Target exact = page.AtMost("The error where an exact test is chosen", ExactLimit);
        Target other = page.AtMost("The error where the contrast test is chosen", OtherLimit);
        Target lag = page.AtMost("The power that is lost to the best other method", MostBehind);
        page.Table("Design", "Chosen", "Error: normal", "Scores", "Power", "Best other", "Its power", "Shiraishi", "Dunn", "Dunnett");
        foreach (Plan plan in Plans())
        {
            var method = new GroupComparison(Usual, plan.Contrasts);
            Analysis example = method.Analyze(plan.Study(method, plan.Alike(DataKind.Normal), 1).Draw(plan.Sizes, 1), new RunContext());
            (Target target, double limit) = example.Procedure.Kind == MethodKind.MultipleContrast ? (other, OtherLimit) : (exact, ExactLimit);
            string Error(DataKind kind) =>
                target.Judge($"{plan}; {MapCell.Words(kind)}", plan.Error(method, kind, limit), plan.RunsOf(LongRuns));

            double power = plan.Power(method) ?? 0;
            (string Name, double? Power) best = Rivals(plan.Contrasts)
                .Where(rival => rival.Kind != example.Procedure.Kind)
                .Where(rival => rival.Kind != MethodKind.Pairwise || example.Comparisons.Count <= MostPairwise)
                .Select(rival => (rival.Name, rival.Method, Power: plan.Power(rival.Method)))
                .Where(rival => rival.Power is not null)
                .OrderByDescending(rival => rival.Power)
                .Where(rival => plan.Error(rival.Method, DataKind.Normal, OtherLimit) <= OtherLimit)
                .Select(rival => (rival.Name, rival.Power))
                .FirstOrDefault();
            lag.Judge($"{plan}", Math.Max(0, (best.Power ?? 0) - power), plan.RunsOf(PowerRuns));
            bool oneWay = plan.Design.Factors.Count == 1 && !plan.Design.HasSubjects;
            page.Row(
                $"{plan}",
                Description.Title(example.Procedure.Kind),
                Error(DataKind.Normal),
                plan.Sizes.Length <= MostGroupsTied ? Error(DataKind.Ordinal) : "",
                Section.Percent(power, 0),
                best.Name ?? "",
                Section.Percent(best.Power, 0),
                oneWay ? Section.Percent(plan.Power(new EstimatorIntervals(Usual, plan.Contrasts)), 0) : "",
                oneWay ? Section.Percent(plan.Power(new JointRankTest(Usual, plan.Contrasts, JointRankMethod.Dunn)), 0) : "",
                oneWay ? Section.Percent(plan.Power(new PooledDunnettTest(Usual, plan.Contrasts)), 0) : "");
        }

        page.Text("""
            Where the rule lags, it stays for these reasons. In two groups of 4 or 5 the exact p-values come in large steps, and the
            contrast test gains by also rejecting at 0.057 or 0.056, which a reader can check and find wrong. In 6 pairs or blocks the
            contrast test leads only at a low correlation, and falls behind at a high one. The rule may not look at the correlation.
            For 20 against 5 the contrast test errs a little too often among like groups, and half as often as the exact test with a wide one.
            """);
    }

    private static (string Name, MethodKind Kind, IComparisonMethod Method)[] Rivals(ContrastChoice contrasts) =>
    [
        ("contrast", MethodKind.MultipleContrast, new MultipleContrastTest(Usual, contrasts)),
        ("pairwise", MethodKind.Pairwise, new PairwiseTest(Usual, contrasts)),
        ("closed", MethodKind.Closed, new ClosedTest(Usual, contrasts)),
        ("Steel", MethodKind.MannWhitney, new SteelTest(Usual, contrasts)),
        ("signed-rank", MethodKind.SignedRank, new SignedRankTest(Usual, contrasts)),
    ];

    private static IEnumerable<Plan> Plans()
    {
        static IEnumerable<int[]> Equal(int groups, params int[] sizes) => sizes.Select(size => Sizes(groups, size));
        int[][] control =
        [
            .. Equal(2, 3, 4, 5, 6, 9, 10, 20, 50), [8, 4], [20, 5], [30, 10],
            .. Equal(3, 3, 4, 6, 9, 10, 20), [6, 3, 3], [12, 4, 4],
            .. Equal(5, 3, 4, 6, 10, 50), .. Equal(8, 3, 5, 10, 50),
        ];
        int[][] allPairs = [.. Equal(3, 4, 6, 10, 50), .. Equal(4, 4, 5, 9, 10), .. Equal(6, 6, 10)];
        int[][] within = [.. Equal(2, 6, 8, 15, 50), .. Equal(3, 4, 6, 9, 10), .. Equal(5, 6, 10, 25)];
        int[][] courses = [.. Equal(2, 5, 7, 10), .. Equal(3, 6, 12)];
        return
        [
            .. control.Select(sizes => new Plan(sizes, Control)),
            .. allPairs.Select(sizes => new Plan(sizes, AllPairs)),
            .. within.SelectMany(sizes => ((double[])[0.3, 0.9]).Select(r => new Plan(sizes, Control) { IsPaired = true, Correlation = r })),
            .. courses.Select(sizes => new Plan(sizes, Control) { IsCourse = true, Correlation = 0.6 }),
        ];
    }

    private sealed record Plan(int[] Sizes, ContrastChoice Contrasts)
    {
        public bool IsPaired { get; init; }

        public bool IsCourse { get; init; }

        public double Correlation { get; init; }

        public StudyDesign Design
        {
            get
            {
                var groups = new Factor("Group", [.. Sizes.Select((_, g) => $"{g + 1}")]);
                var days = new Factor("Day", [.. Enumerable.Range(1, Days).Select(day => $"{day}")], FactorRole.AtEach);
                StudyDesign design = IsCourse ? new([groups, days], [false, true]) : new([groups], [IsPaired]);
                return design with { Correlation = Correlation };
            }
        }

        private int Cells => Sizes.Length * Design.CellsPerGroup;

        public Population[] Alike(DataKind kind) => Studies.Alike(Cells, MapCell.Population(kind, 0, 1));

        public int RunsOf(int runs) => IsCourse ? (int)(ShareForCourses * runs) + 1 : runs;

        public Study Study(IComparisonMethod method, Population[] populations, int runs, int seed = 1) =>
            new(method, populations, "") { Design = Design, Runs = RunsOf(runs), Seed = seed };

        /// <summary>A short run that stays two standard errors below the limit stands.</summary>
        public double Error(IComparisonMethod method, DataKind kind, double limit)
        {
            SimulationResult Run(int runs, int seed) => Study(method, Alike(kind), runs, seed).Run(Sizes, new RunContext());
            SimulationResult first = Run(ShortRuns, seed: 1);
            bool isNear = first.FamilywiseError + 2 * first.FamilywiseErrorStandardError > limit && first.FamilywiseError < 2 * limit;
            return (isNear ? Run(LongRuns, seed: 2) : first).FamilywiseError!.Value;
        }

        /// <summary>Null if the method does not take the design.</summary>
        public double? Power(IComparisonMethod method)
        {
            double shift = Signal * Math.Sqrt((1.0 / Sizes[0] + 1.0 / Sizes[^1]) * (IsPaired ? 1 - Correlation : 1));
            int shifted = IsCourse ? Days / 2 : 1;
            Population[] populations = [.. Enumerable.Range(0, Cells).Select(c => Of(ShapeKind.Normal, c >= Cells - shifted ? shift : 0))];
            try
            {
                return Study(method, populations, PowerRuns).Run(Sizes, new RunContext()).AnyPairPower;
            }
            catch (RankSciException error) when (error.Fault is Fault.InvalidParameter or Fault.GroupTooSmall)
            {
                return null;
            }
        }

        public override string ToString()
        {
            string sizes = MapCell.Words(Sizes);
            return IsCourse ? $"{sizes}, time course"
                : IsPaired ? $"{sizes}, {(Sizes.Length == 2 ? "pairs" : "blocks")} at r = {Correlation}"
                : Contrasts == AllPairs ? $"{sizes}, all pairs"
                : sizes;
        }
    }
}
