namespace RankSci.Validation;

/// <summary>The closed test within blocks, and with its ties broken.</summary>
internal static class Blocks
{
    private const int FewerRuns = 2000;

    /// <summary>At this shift, the rank-sum test of 12 against 12 has a power of about 83%.</summary>
    private const double Effect = 1.33;

    private const double StrongEffect = 2.26;

    /// <summary>The sizes of the control and the treated group in each block, and the standard deviation of the blocks' effects.</summary>
    private static readonly (string Name, (int Control, int Treated)[] Sizes, double Spread)[] Layouts =
    [
        ("3 of 4 and 4", [(4, 4), (4, 4), (4, 4)], 2),
        ("3 of 4 and 4 that do not differ", [(4, 4), (4, 4), (4, 4)], 0),
        ("3 of 3 and 3", [(3, 3), (3, 3), (3, 3)], 2),
        ("4 of 2 and 2", [(2, 2), (2, 2), (2, 2), (2, 2)], 2),
        ("8 uneven litters", [(1, 2), (3, 1), (2, 2), (1, 1), (1, 4), (2, 1), (3, 2), (1, 2)], 2),
        ("7 and 2, 4 and 4, 2 and 7", [(7, 2), (4, 4), (2, 7)], 2),
    ];

    public static void Write(Section page)
    {
        page.Text($"""
            ## Blocks, and broken ties

            Two groups in blocks whose own effects are normal, with a standard deviation of 2. The values are normal, with one of 1, or are
            rounded to even numbers, which ties most of them. The power, in percent, is that for a shift of {Effect}.
            """);
        Target level = page.AtMost("The error in blocks", MostExactError);
        page.Table("Blocks", "Error", "Error, tied", "Error without `-Block`", "Power", "Power without `-Block`");
        foreach ((string name, (int, int)[] sizes, double spread) in Layouts)
        {
            double Rate(double shift, bool isTied = false, bool isBlocked = true) =>
                Rejected(run => Draw(sizes, spread, shift, isTied, isBlocked, run));
            page.Row(
                name,
                level.Judge(name, Rate(0)),
                level.Judge($"{name}, tied", Rate(0, isTied: true)),
                Section.Percent(Rate(0, isBlocked: false)),
                Section.Percent(Rate(Effect)),
                Section.Percent(Rate(Effect, isBlocked: false)));
        }

        page.Text($"All pairs of groups of 4, in {FewerRuns:N0} runs. The power is that to find any pair, with shifts of {StrongEffect}.");
        BrokenTies(page);
    }

    private static void BrokenTies(Section page)
    {
        Target level = page.AtMost("The error with ties broken", MostExactError);
        var plain = new ClosedTest(Usual, AllPairs);
        page.Table("Groups", "Shifted", "Error with `-BreakTies`", "Power with it", "Power without");
        foreach ((int groups, int shifted) in ((int, int)[])[(4, 0), (4, 1), (4, 2), (5, 1)])
        {
            Population[] populations = Shifted(ShapeKind.Normal, [.. Enumerable.Range(0, groups).Select(g => g < shifted ? StrongEffect : 0)]);
            SimulationResult Run(ClosedTest method) => new Study(method, populations, "") { Runs = FewerRuns }.Run(Sizes(groups, 4), new RunContext());
            SimulationResult broken = Run(plain with { BreaksTies = true });
            page.Row(
                $"{groups}",
                $"{shifted}",
                level.Judge($"{groups} groups, {shifted} shifted", broken.FamilywiseError, FewerRuns),
                Section.Percent(broken.AnyPairPower),
                Section.Percent(Run(plain).AnyPairPower));
        }
    }

    private static double Rejected(Func<int, Dataset> draw)
    {
        var method = new ClosedTest(Usual, Control);
        var context = new RunContext();
        bool[] rejected = new bool[Runs];
        context.For(Runs, parallel: true, run => rejected[run] = method.Analyze(draw(run), context.Nested()).Comparisons[0].Significant);
        return (double)rejected.Count(one => one) / Runs;
    }

    private static Dataset Draw((int Control, int Treated)[] sizes, double spread, double shift, bool isTied, bool isBlocked, int run)
    {
        var random = new RandomStream(1, run);
        double[] effects = Array.ConvertAll(sizes, _ => spread * random.NextNormal());
        Sample Group(string label, double location, IEnumerable<int> counts)
        {
            int[] blocks = [.. counts.SelectMany((count, b) => Enumerable.Repeat(b, count))];
            double[] values = Array.ConvertAll(blocks, b => location + effects[b] + random.NextNormal());
            values = isTied ? Array.ConvertAll(values, value => 2 * Math.Round(value / 2) + 0.0) : values;
            return isBlocked ? Sample.OfRows(label, values, [Array.ConvertAll(blocks, b => (double)b)], null) : Sample.Of(label, values);
        }

        var data = new Dataset([Group("1", 0, sizes.Select(size => size.Control)), Group("2", shift, sizes.Select(size => size.Treated))]);
        var column = new BesideColumn("Block", BesideRole.Block) { Labels = [.. sizes.Select((_, b) => $"{b + 1}")] };
        return isBlocked ? data with { Beside = [column] } : data;
    }
}
