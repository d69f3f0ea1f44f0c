using RankSci.Courses;

namespace RankSci.Simulation;

/// <summary>How a simulated study spreads its subjects over the cells.</summary>
/// <param name="Factors">The groups first.</param>
/// <param name="Within">For each factor, whether every subject is seen at all its levels.</param>
internal sealed record StudyDesign(IReadOnlyList<Factor> Factors, IReadOnlyList<bool> Within)
{
    /// <summary>The values of a subject in each of its cells.</summary>
    public int Repeats { get; init; } = 1;

    /// <summary>The correlation of any two normal scores of one subject.</summary>
    public double Correlation { get; init; }

    /// <summary>The chance that a value is lost. Without blocks, each cell keeps two subjects.</summary>
    public double Missing { get; init; }

    /// <summary>For each covariate, the correlation of its normal score with that of the response.</summary>
    public IReadOnlyList<double> Covariates { get; init; } = [];

    /// <summary>Null if no subject leaves for its values.</summary>
    public Leaving? Leaving { get; init; }

    /// <summary>Null for one experiment.</summary>
    public StudyBlocks? Blocks { get; init; }

    /// <summary>True where the values 1 and 2 stand for no and yes.</summary>
    public bool IsYesNo { get; init; }

    public CourseOptions Course { get; init; } = new();

    /// <summary>True when the method can do with cells that nearly all subjects have left.</summary>
    public bool TakesSparseCells { get; init; }

    /// <summary>True when the sizes of the cells differ from run to run.</summary>
    public bool LosesValues => Missing > 0 || Leaving is not null;

    public bool HasSubjects => Repeats > 1 || Within.Contains(true);

    public int CellsPerGroup => Factors.Skip(1).Aggregate(1, (cells, factor) => cells * factor.Levels.Length);

    public static StudyDesign OneWay(string[] groups) => new([new Factor("Group", groups)], [false]);

    /// <summary>The number of subjects, with these sizes of the groups at each level of the other factors between subjects.</summary>
    public int SubjectCount(int[] sizes) =>
        (Blocks?.Count ?? 1) * Enumerable.Range(0, sizes.Length * CellsPerGroup).Where(c => FirstOfBlock(c) == c).Sum(c => sizes[c / CellsPerGroup]);

    /// <summary>The population's quantile at a normal score.</summary>
    public static double ValueAt(double score, Population population) =>
        population.Quantile(Math.Clamp(Tails.Normal(-score), 1e-15, 1 - 1e-15));

    /// <summary>The normal score of a value, from the part that its subject shares with its other values and a part of its own.</summary>
    public double Score(double shared, double own) => Math.Sqrt(Correlation) * shared + Math.Sqrt(1 - Correlation) * own;

    /// <summary>The data as the method gets them.</summary>
    /// <exception cref="RankSciException">Too few subjects are left in a cell.</exception>
    public Dataset Draw(IReadOnlyList<Population> populations, int[] sizes, Func<int, RandomStream> stream)
    {
        Dataset Observe(IReadOnlyList<Population> own, Func<int, RandomStream> streams) =>
            Measure(own, sizes, streams) is var measured && Leaving is null ? measured : Leaving.Apply(measured);
        Dataset data = Blocks?.Measure(populations, stream, Observe) ?? Observe(populations, stream);
        return Leaving is null && Course.NeedingTime is null ? data.Checked() : CourseStep.Apply(data, Course);
    }

    /// <summary>The values as if no subject left.</summary>
    /// <param name="stream">The run's random numbers with this index. A larger cell extends a smaller one.</param>
    public Dataset Measure(IReadOnlyList<Population> populations, int[] sizes, Func<int, RandomStream> stream)
    {
        var cells = new Sample[populations.Count];
        for (int c = 0; c < cells.Length; c++)
        {
            int size = sizes[c / CellsPerGroup];
            string label = string.Join(", ", Levels(c).Select((level, f) => Factors[f].Levels[level]));
            cells[c] = HasSubjects || Missing > 0
                ? OfSubjects(
                    label,
                    populations[c],
                    size,
                    FirstOfBlock(c) * sizes.Max(),
                    stream(c),
                    stream(Limits.Groups + 1 + FirstOfBlock(c)))
                : Covariates.Count > 0 ? WithCovariates(label, populations[c], size, stream(c), stream(Limits.Groups + 1 + c))
                : populations[c].Draw(label, size, stream(c));
        }

        IReadOnlyList<BesideColumn> beside = Covariates.Count == 0
            ? populations[0].Beside
            : [.. Covariates.Select((_, k) => new BesideColumn(Invariant($"Covariate {k + 1}"), BesideRole.Covariate))];
        return new Dataset(cells, factors: Factors, isChecked: false)
        {
            Beside = beside,
            Levels = IsYesNo ? ["no", "yes"] : null,
            TakesSparseCells = TakesSparseCells,
        };
    }

    /// <summary>The covariates are standard normal in every group, as random assignment makes them alike.</summary>
    private Sample WithCovariates(string label, Population population, int size, RandomStream random, RandomStream noise)
    {
        double[] values = new double[size];
        double[][] covariates = Vectors.Matrix(Covariates.Count, size);
        for (int subject = 0; subject < size; subject++)
        {
            double score = random.NextNormal();
            values[subject] = ValueAt(score, population);
            for (int k = 0; k < covariates.Length; k++)
            {
                covariates[k][subject] = Covariates[k] * score + Math.Sqrt(1 - Covariates[k] * Covariates[k]) * noise.NextNormal();
            }
        }

        return Sample.OfRows(label, values, covariates);
    }

    private Sample OfSubjects(string label, Population population, int size, int firstSubject, RandomStream random, RandomStream shared)
    {
        List<double> values = [];
        List<int> subjects = [];
        for (int k = 0, seen = 0; k < size; k++)
        {
            double own = shared.NextNormal();
            int before = values.Count;
            for (int repeat = 0; repeat < Repeats; repeat++)
            {
                double score = Score(own, random.NextNormal());
                if (random.NextUniform() >= Missing || (Blocks is null && seen + size - k <= 2))
                {
                    values.Add(ValueAt(score, population));
                    subjects.Add(firstSubject + k);
                }
            }

            seen += values.Count > before ? 1 : 0;
        }

        return HasSubjects ? Sample.OfSubjects(label, [.. values], [.. subjects]) : Sample.Of(label, [.. values]);
    }

    private int[] Levels(int cell)
    {
        int[] levels = new int[Factors.Count];
        for (int f = levels.Length - 1; f >= 0; f--)
        {
            (cell, levels[f]) = Math.DivRem(cell, Factors[f].Levels.Length);
        }

        return levels;
    }

    /// <summary>The first cell that has the same subjects.</summary>
    private int FirstOfBlock(int cell)
    {
        int[] levels = Levels(cell);
        int first = 0;
        for (int f = 0; f < levels.Length; f++)
        {
            first = first * Factors[f].Levels.Length + (Within[f] ? 0 : levels[f]);
        }

        return first;
    }
}
