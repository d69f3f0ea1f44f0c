namespace RankSci.Tests;

/// <summary>A seeded p-value does not depend on the order in which groups, levels, subjects or rows appear.</summary>
public class DrawOrderTests
{
    private static readonly Resampling Few = new(300, 7);
    private static readonly LawChoice Drawn = new(Distribution.MonteCarlo, Few);
    private static readonly ContrastChoice AgainstB = new(Family.Dunnett, "B");
    private static readonly Question Greater = new(Alternative.Greater);

    private static readonly Dictionary<string, IRankMethod> Methods = new()
    {
        ["Closed"] = new ClosedTest(Given.Usual, Given.AllPairs) { Law = Drawn },
        ["Tree"] = new ClosedTest(Greater, AgainstB) { Law = Drawn },
        ["Calibrated"] = new MultipleContrastTest(Given.Usual, AgainstB) { Calibration = Few },
        ["Bootstrap"] = new BootstrapIntervals(Given.Usual, AgainstB, Few),
        ["Steel"] = new SteelTest(Greater, AgainstB) { Law = Drawn },
        ["Nemenyi"] = new JointRankTest(Given.Usual, Given.AllPairs, JointRankMethod.Nemenyi) { Law = Drawn },
        ["Sen T"] = new SenT(Given.Usual, AgainstB) { Law = Drawn },
        ["Sen S"] = new SenS(Given.Usual, AgainstB) { Law = Drawn },
        ["Kruskal-Wallis"] = new OmnibusTests(Given.Usual, OmnibusMethod.KruskalWallis, Drawn),
        ["Friedman"] = new OmnibusTests(Given.Usual, OmnibusMethod.Friedman, Drawn),
        ["Signed rank"] = new SignedRankTest(Given.Usual, AgainstB) { Law = Drawn },
        ["Log-rank"] = new OmnibusTests(Given.Usual, OmnibusMethod.KruskalWallis, Drawn),
    };

    public enum Layout
    {
        OneWay,
        Paired,
        Course,
        Crossed,
        Times,
    }

    public static TheoryData<string, Layout> Cases => new()
    {
        { "Closed", Layout.OneWay }, { "Closed", Layout.Paired }, { "Closed", Layout.Course }, { "Closed", Layout.Crossed },
        { "Tree", Layout.OneWay }, { "Tree", Layout.Paired }, { "Tree", Layout.Course },
        { "Calibrated", Layout.OneWay }, { "Calibrated", Layout.Paired }, { "Calibrated", Layout.Course }, { "Calibrated", Layout.Crossed },
        { "Bootstrap", Layout.OneWay }, { "Bootstrap", Layout.Course }, { "Bootstrap", Layout.Crossed },
        { "Steel", Layout.OneWay }, { "Nemenyi", Layout.OneWay }, { "Sen T", Layout.OneWay }, { "Sen S", Layout.OneWay },
        { "Kruskal-Wallis", Layout.OneWay }, { "Log-rank", Layout.Times }, { "Friedman", Layout.Paired }, { "Signed rank", Layout.Paired },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void ShuffledRowsGiveTheSamePValues(string method, Layout layout)
    {
        double[] PValues(int shuffle)
        {
            Analysis analysis = Methods[method].Analyze(Data(layout, shuffle), new RunContext());
            return [.. analysis.Comparisons.Select(row => row.PValue).Append(analysis.GlobalPValue!.Value).Order()];
        }

        // A calibrated p-value is at least that of the integral, whose error does depend on the order.
        double tolerance = method == "Calibrated" ? 5e-4 : 1e-12;
        double[] expected = PValues(0);
        for (int shuffle = 1; shuffle <= 3; shuffle++)
        {
            Assert.All(expected.Zip(PValues(shuffle)), pair => Given.Near(pair.First, pair.Second, tolerance));
        }
    }

    private static Dataset Data(Layout layout, int shuffle)
    {
        var random = new Random(5);
        string[] levels = layout is Layout.Course or Layout.Crossed ? ["left", "right"] : ["only"];
        (string Group, string Level, int Subject, double Value)[] rows =
        [
            .. from own in new[] { ("A", 6, 0), ("B", 5, 1), ("C", 6, 2), ("D", 5, 3) }
               from level in levels
               from k in Enumerable.Range(0, layout == Layout.Paired ? 7 : own.Item2)
               select (own.Item1, level, layout == Layout.Paired ? k : 10 * own.Item3 + k, 1.0 + random.Next(14) + own.Item3),
        ];
        new Random(shuffle).Shuffle(rows);
        string[] groups = [.. rows.Select(row => row.Group).Distinct()];
        levels = [.. rows.Select(row => row.Level).Distinct()];
        List<int> subjects = [.. rows.Select(row => row.Subject).Distinct()];
        Sample Cell(string group, string level)
        {
            var own = Array.FindAll(rows, row => row.Group == group && row.Level == level);
            string label = levels.Length == 1 ? group : $"{group}, {level}";
            double[] values = Array.ConvertAll(own, row => row.Value);
            return layout is Layout.Paired or Layout.Course
                ? Sample.OfSubjects(label, values, Array.ConvertAll(own, row => subjects.IndexOf(row.Subject)))
                : Sample.OfRows(label, values, layout == Layout.Times ? [Array.ConvertAll(own, row => row.Subject % 4 == 0 ? 0.0 : 1)] : []);
        }

        Factor[] factors = [new("Group", groups), new("Side", levels, FactorRole.AtEach)];
        return new([.. groups.SelectMany(_ => levels, Cell)], factors: factors[..levels.Length])
        {
            Beside = layout == Layout.Times ? [new("Dead", BesideRole.Event)] : [],
        };
    }
}
