using System.Text;
using RankSci.Choice;
using RankSci.Classical;
using RankSci.Commands;
using RankSci.Contrasts;
using RankSci.Distributions;
using RankSci.Effects;
using RankSci.Shifts;
using RankSci.StepDown;
using static System.FormattableString;

namespace RankSci.Tests;

/// <summary>Tumour studies with two factors, culls and empty cells get from every analysis either rows or an error that names a cause.</summary>
public class UntidyDesignTests
{
    /// <summary>The variable asks for a longer search.</summary>
    private static readonly int Studies = int.TryParse(Environment.GetEnvironmentVariable("RANKSCI_STUDIES"), out int more) ? more : 30;

    private static readonly Resampling Few = new(200);

    private static readonly (string, FactorRole)[][] Roles =
    [
        [("Day", FactorRole.AtEach), ("Sex", FactorRole.AtEach)],
        [("Day", FactorRole.AtEach), ("Sex", FactorRole.AtEach)],
        [("Day", FactorRole.AtEach)],
        [("Day", FactorRole.AtEach), ("Sex", FactorRole.AverageOver)],
        [("Day", FactorRole.Interaction), ("Sex", FactorRole.AtEach)],
        [("Day", FactorRole.Factor), ("Sex", FactorRole.Factor)],
        [("Sex", FactorRole.AtEach), ("Day", FactorRole.AreaOver)],
        [("Day", FactorRole.PeakOver)],
    ];

    [Fact]
    public void NoAnalysisAndNoCheckMeetsAnUnforeseenFault()
    {
        var faults = new List<string>();
        var analysed = new HashSet<MethodKind>();
        for (int seed = 1; seed <= Studies; seed++)
        {
            var random = new Random(seed);
            byte[] study = Utf8(Study(random));
            DataOptions options = Options(random);
            var contrasts = new ContrastChoice(OneOf(random, Family.Dunnett, Family.Dunnett, Family.Tukey, Family.Williams));
            var question = new Question(OneOf(random, Alternative.TwoSided, Alternative.TwoSided, Alternative.Less));
            Across? across = OneOf<Across?>(random, null, null, null, Across.Bonferroni, Across.BenjaminiHochberg);
            foreach (Func<Question, IRankMethod> create in Methods(contrasts, options))
            {
                IRankMethod method = create(question);
                DataOptions wanted = options with { TakesSparseCells = method is ClosedTest or GroupComparison };
                List<Pending> jobs = FileInput.Read(new MemoryStream(study), new FileSource("study"), new(), wanted, _ => { }, new());
                Across? own = method is GroupEffects && across is not null ? Across.Bonferroni : across;
                var batch = new Batch(jobs, level => create(question with { Level = level }), question.Level, own, new());
                faults.AddRange(Faults(batch).Select(fault => Invariant($"Seed {seed}, {method.GetType().Name}: {fault}")));
                analysed.UnionWith(batch.Outcomes.OfType<Analysis>().Select(analysis => analysis.Procedure.Kind));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Take(20)));
        Assert.True(analysed.Count >= 12, $"Only these methods gave rows: {string.Join(", ", analysed)}.");
    }

    private static IEnumerable<string> Faults(Batch batch) =>
    [
        .. batch.Outcomes.OfType<RankSciException>().Where(error => error.Fault == Fault.UnexpectedFault).Select(error => $"{error.InnerException}"),
        .. batch.Warnings().Where(warning => warning.Contains("could not check", StringComparison.Ordinal)),
        .. batch.Warnings().Where(warning => warning.Contains("NaN", StringComparison.Ordinal)),
        .. batch.Outcomes.OfType<Analysis>().Where(analysis => !IsWhole(analysis)).Select(analysis => $"Broken rows of {analysis.Method}."),
    ];

    private static bool IsWhole(Analysis analysis) => analysis.Rows.Count > 0
        && analysis.Account.Text.Description is not null
        && analysis.Comparisons.All(row => row is { PValue: > 0 and <= 1, TreatmentCount: > 0, ReferenceCount: > 0 } && !(row.Lower > row.Upper))
        && analysis.Tests.All(test => test.PValue is > 0 and <= 1)
        && analysis.Effects.All(effect => effect.Estimate is >= 0 and <= 1);

    private static Func<Question, IRankMethod>[] Methods(ContrastChoice contrasts, DataOptions options)
    {
        var law = new LawChoice(Distribution.MonteCarlo, Few);
        ContrastChoice pairs = contrasts.Family == Family.Williams ? new(Family.Dunnett) : contrasts;
        if (options.Beside.Length + options.Block.Length > 0)
        {
            return
            [
                question => new GroupComparison(question, contrasts),
                question => new GroupComparison(question, pairs) { Ratio = options.Beside.Length == 0, Margin = 1.5 },
                question => new ClosedTest(question, contrasts) { Law = law },
                question => new OmnibusTests(question with { Alternative = Alternative.TwoSided }, OmnibusMethod.KruskalWallis, law),
            ];
        }

        return
        [
            question => new GroupComparison(question, contrasts),
            question => new GroupComparison(question, pairs) { Ratio = true, Margin = 1.5 },
            question => new MultipleContrastTest(question, contrasts),
            question => new MultipleContrastTest(question, contrasts) { Calibration = Few },
            question => new PairwiseTest(question, contrasts),
            question => new ClosedTest(question, contrasts) { Law = law },
            question => new SteelTest(question, pairs) { Law = law, UnlessPaired = true },
            question => new SignedRankTest(question, pairs),
            question => new JointRankTest(question, pairs, JointRankMethod.Dunn),
            question => new SenT(question, pairs) { Law = law },
            question => new EstimatorIntervals(question, pairs),
            question => new SuccessiveBounds(question),
            question => new BootstrapIntervals(question, pairs, new(1000)),
            question => new GroupEffects(question.Level, new()),
            .. Enum.GetValues<OmnibusMethod>().Select(kind => (Func<Question, IRankMethod>)(question =>
                new OmnibusTests(question with { Alternative = Alternative.TwoSided }, kind, law))),
        ];
    }

    private static DataOptions Options(Random random)
    {
        if (random.Next(12) == 0)
        {
            var survival = new DataOptions { Value = ["Y"], Group = "Arm", By = ["Day"], Beside = [new("Culled", BesideRole.Event)] };
            return survival with { Block = OneOf<string[]>(random, [], ["Sex"]) };
        }

        if (random.Next(8) == 0)
        {
            // The days of each animal are compared, in each arm.
            return new() { Value = ["Y"], Group = "Day", Subject = ["Id"], By = ["Arm"] };
        }

        (string Column, FactorRole)[] factors = OneOf(random, Roles);
        bool inBlocks = random.Next(5) == 0;
        return new()
        {
            Value = [OneOf(random, "Y", "Y", "Y", "Y", "Culled")],
            Group = "Arm",
            Subject = ["Id"],
            Block = inBlocks ? ["Sex"] : [],
            Factors = Array.FindAll(factors, factor => !inBlocks || factor.Column != "Sex"),
            Course = new()
            {
                Dropout = OneOf<Dropout?>(random, null, null, Dropout.Highest, Dropout.Chance),
                Baseline = OneOf(random, null, null, null, "0"),
            },
        };
    }

    /// <summary>Tumours grow at the rate of their arm, some are measured coarsely or missed, and an animal is culled at a limit.</summary>
    private static string Study(Random random)
    {
        var table = new StringBuilder("Id,Arm,Sex,Day,Y,Culled\n");
        (int arms, int days) = (random.Next(2, 4), random.Next(2, 4));
        double limit = OneOf(random, 250, 600, 1e9), step = OneOf(random, 1, 1, 100), missed = OneOf(random, 0, 0, 0.1);
        for (int arm = 0; arm < arms; arm++)
        {
            for (int animal = OneOf(random, 2, 4, 5, 6, 8); animal > 0; animal--)
            {
                char sex = (random.Next(6) == 0 ? random.Next(2) : animal % 2) == 0 ? 'F' : 'M';
                (double volume, double growth) = (60 + 80 * random.NextDouble(), 1 + (3.0 - arm) * random.NextDouble());
                bool isCulled = false;
                for (int day = 0; day < days && !isCulled; day++, volume *= growth)
                {
                    isCulled = volume > limit;
                    string value = random.NextDouble() < missed ? "NA" : Invariant($"{step * Math.Ceiling(volume / step)}");
                    table.AppendLine(Invariant($"M{arm}_{animal},{(char)('A' + arm)},{sex},{7 * day},{value},{(isCulled ? 1 : 0)}"));
                }
            }
        }

        return table.ToString();
    }

    private static T OneOf<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
