using System.Collections;
using System.Management.Automation;
using RankSci.Input;
using RankSci.Simulation;

namespace RankSci.Commands;

/// <summary>A cmdlet that runs a method on simulated data.</summary>
public abstract partial class StudyCommand : RankCommand
{
    private readonly List<PSObject> _piped = [];

    private protected StudyCommand()
    {
    }

    /// <summary>Directory.Build.targets writes the allowed values.</summary>
    [Parameter(Position = 0)]
    [Alias("Me")]
    public partial string Method { get => field ?? "Mctp"; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Option { get; set; }

    [Parameter]
    [ValidateSet("Normal", "LogNormal", "Exponential", "Uniform", "Logistic", "DoubleExponential", "T", "ContaminatedOneSided", "ContaminatedTwoSided", "Ordinal", "Pilot")]
    public string? Population { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Alias("L")]
    public double[]? Location { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? Scale { get; set; }

    [Parameter]
    [Alias("D")]
    public double? DegreesOfFreedom { get; set; }

    [Parameter]
    public double? Contamination { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Probability { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(0.0, 1.0)]
    public double[]? Incidence { get; set; }

    [Parameter]
    [Alias("Path")]
    public object? Pilot { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Value { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Group { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Runs { get; set; } = 10_000;

    [Parameter]
    public int Seed { get; set; } = 1;

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>The pilot that the last study was made from, if it has a sample for each group.</summary>
    private protected Pilot? PilotOfGroups { get; private set; }

    /// <summary>Makes the populations of the last study again, from another pilot.</summary>
    private protected Func<Pilot?, Population[]>? Populate { get; private set; }

    private protected sealed override void Process() => _piped.AddRange(ObjectInput.Flatten(InputObject));

    /// <param name="groups">The number of groups, if the cmdlet's own parameters give it.</param>
    private protected Study CreateStudy(int? groups, RunContext context)
    {
        Limits.Check(Runs, Limits.Replicates, "runs", "Split the study with -FirstRun.");
        if (CreateSurvivalStudy(groups) is { } survival)
        {
            return survival;
        }

        Errors.Refuse(Incidence is not null && Probability is not null, nameof(Incidence), "with -Probability: give one of them");
        Errors.Refuse(Pilot is not null && _piped.Count > 0, nameof(Pilot), "with a pilot from the pipeline: give one of them");
        bool piped = MyInvocation.ExpectingInput || _piped.Count > 0;
        object? given = Pilot ?? (piped ? _piped : null);
        string name = PopulationName(given);

        var origin = PilotInput.ResultIn(given)?.Origin as Origin;
        string method = MethodName(MethodOptions.NameOf(origin?.Command) ?? (Incidence is not null || BlockCount is not null ? "Compare" : Method));
        using TestCommand command = MethodOptions.Bind(method, Option, origin);
        IComparisonMethod analysis = MethodOf(command);
        PilotInput? input = given is null ? null : ReadPilot(given, command.NeedsOrder, context);
        Pilot? pilot = input is null ? null : new Pilot(input.Cells, input.Data?.Design.Counts ?? [input.Cells[0].Count]);
        double[][]? levels = Probability is null
            ? Incidence?.Select(risk => new[] { 1 - risk, risk }).ToArray()
            : Array.ConvertAll(Arguments.Rows(Probability), Probabilities);
        Shape? shape = pilot is null && levels is null ? CreateShape(name) : null;
        StudyDesign design = WithCourse(CreateDesign(Groups(groups, levels, input?.Data), input?.Data));
        bool hasTwoLevels = levels?.All(row => row.Length == 2) ?? input?.Data?.Levels?.Count == 2;
        bool isMoved = (Location ?? Scale ?? Trend) is not null;
        Errors.Refuse(Incidence is not null && isMoved, nameof(Incidence), "with -Location, -Scale or -Trend: it gives each group its risk");
        design = design with { TakesSparseCells = command.TakesSparseCells, IsYesNo = hasTwoLevels && !isMoved };
        design = WithBlocks(WithCovariates(design, command, input?.Data), command, input?.Data);
        PilotOfGroups = input?.Data is null ? null : pilot;
        Populate = own => Populations(design, shape, levels, own);
        string description = (shape?.Kind.ToString() ?? pilot?.Description ?? (Incidence is null ? "Ordinal" : "Yes or no"))
            + List("incidence", Incidence)
            + List("degrees of freedom", shape?.Kind == ShapeKind.T ? [shape.Freedom] : null)
            + List("contamination", shape?.Kind >= ShapeKind.ContaminatedOneSided ? [shape.Contamination] : null)
            + string.Concat((Probability is null ? [] : levels!).Select(row => List("probabilities", row)))
            + List("location", Location)
            + List("scale", Scale)
            + Describe(design)
            + DescribeBlocks(design.Blocks)
            + List("trend", Trend is null ? null : Trends(design))
            + DescribeCourse(design.Course);
        return new Study(analysis, Populate(pilot), description) { Design = design, Runs = Runs, Seed = Seed };
    }

    /// <summary>One group's entry of a parameter that has one for each group, or one for all.</summary>
    private protected static T Each<T>(IReadOnlyList<T> given, int group, int count, string parameter) => given.Count == count || given.Count == 1
        ? given[given.Count == 1 ? 0 : group]
        : throw Errors.Parameter(Invariant($"-{parameter} has {given.Count} entries, but there are {count} groups. Give one for each, or one for all."));

    private protected void WarnOfRefusals(SimulationResult result)
    {
        EndProgress();
        if (result.RefusedCount > 0)
        {
            Warn(Invariant($"The method refused the data of {result.RefusedCount:N0} runs for their ties or missing values. ") +
                "They count as runs that found nothing, and whose intervals missed the true effect.");
        }
    }

    private static string[] Numbered(int count) => [.. Enumerable.Range(1, count).Select(k => Invariant($"{k}"))];

    private static string List(string what, IEnumerable<double>? numbers) =>
        numbers is null ? "" : $"; {what} {string.Join(", ", numbers.Select(number => Invariant($"{number:G6}")))}";

    private static double[] Probabilities(object? row)
    {
        double[] shares = Arguments.Numbers(row, Fault.InvalidParameter, "-Probability").Numbers;
        return shares.All(share => share >= 0) && Math.Abs(shares.Sum() - 1) < 0.011
            ? shares
            : throw Errors.Parameter(Invariant($"-Probability needs a chance for each score, none negative, that add up to 1. These sum to {shares.Sum():G4}."));
    }

    /// <param name="usual">For a study whose -Method is not given. Only one method has a margin.</param>
    private string MethodName(string usual) =>
        MyInvocation.BoundParameters.ContainsKey(nameof(Method)) ? Method
        : Option?.Keys.OfType<string>().Contains(nameof(CompareRankGroupCommand.Margin), StringComparer.OrdinalIgnoreCase) == true ? "Compare"
        : usual;

    private IComparisonMethod MethodOf(TestCommand command)
    {
        var method = (IComparisonMethod)command.CreateMethod();
        if (command.LevelSlip is { } slip)
        {
            Warn(slip);
        }

        return method;
    }

    /// <summary>The kind of population, once the parameters that belong to other kinds have been refused.</summary>
    private string PopulationName(object? pilot)
    {
        string name = Population ?? ((Probability ?? Incidence) is not null ? "Ordinal" : pilot is not null ? "Pilot" : "Normal");
        Match(Probability ?? Incidence, Incidence is null ? nameof(Probability) : nameof(Incidence), "Ordinal", required: true);
        Match(pilot, nameof(Pilot), "Pilot", required: true);
        Match(Value ?? Group, Value is null ? nameof(Group) : nameof(Value), "Pilot");
        Match(DegreesOfFreedom, nameof(DegreesOfFreedom), "T");
        Match(Contamination, nameof(Contamination), "Contaminated");
        return name;

        void Match(object? given, string parameter, string kind, bool required = false)
        {
            bool applies = name.StartsWith(kind, StringComparison.OrdinalIgnoreCase);
            Errors.Refuse(given is not null && !applies, parameter, $"with -Population {name}");
            if (given is null && applies && required)
            {
                throw Errors.Parameter($"-Population {name} needs -{parameter}.");
            }
        }
    }

    private PilotInput ReadPilot(object given, bool needsOrder, RunContext context)
    {
        var options = new DataOptions { Value = Value is null ? null : [Value], Group = Group ?? "Group", NeedsOrder = needsOrder };
        PilotInput pilot = PilotInput.Read(given, options, (Value ?? Group) is not null, Locate, context);
        foreach (Concern notice in pilot.Notices)
        {
            Warn($"-Pilot: {notice.Text}");
        }

        return pilot;
    }

    private string Locate(string path)
    {
        try
        {
            string exact = SessionState.Path.GetUnresolvedProviderPathFromPSPath(path);
            return File.Exists(exact) ? exact : SessionState.Path.GetUnresolvedProviderPathFromPSPath(WildcardPattern.Unescape(path));
        }
        catch (Exception error) when (error is SessionStateException or ProviderInvocationException)
        {
            throw new RankSciException(Fault.UnreadableFile, $"There is no file '{path}'. {error.Message}", error);
        }
    }

    private string[] Groups(int? groups, double[][]? levels, Dataset? pilot)
    {
        int? trends = Trend is null ? null : Arguments.Rows(Trend).Length;
        int count = new[] { groups, Location?.Length, Scale?.Length, levels?.Length, trends, pilot?.Design.Groups.Length }.Max() ?? 0;
        Limits.Check(count, Limits.Groups, "groups", "Simulate fewer.");
        if (count < 2)
        {
            throw new RankSciException(Fault.TooFewGroups, "A study needs two groups or more. Give one number for each, as in -Size 7, 7, 7 or -Location 0, 0, 1.");
        }

        return pilot is null
            ? Numbered(count)
            : [.. Enumerable.Range(0, count).Select(g => Each(pilot.Design.Groups, g, count, nameof(Pilot)))];
    }

    /// <summary>One for each cell, from the one of the last three arguments that is given.</summary>
    private Population[] Populations(StudyDesign design, Shape? shape, double[][]? levels, Pilot? pilot)
    {
        int groups = design.Factors[0].Levels.Length;
        return [.. Trends(design).Select((trend, c) =>
        {
            int g = c / design.CellsPerGroup;
            double location = trend + Each(Location ?? [0], g, groups, nameof(Location));
            double scale = Each(Scale ?? [1], g, groups, nameof(Scale));
            if (!(Math.Abs(location) < 1e100 && scale is > 1e-100 and < 1e100))
            {
                throw Errors.Parameter("-Location needs finite numbers, and -Scale positive ones.");
            }

            if (pilot is not null)
            {
                return pilot.Population(c * pilot.Cells.Count / (groups * design.CellsPerGroup), location, scale);
            }

            return shape is null
                ? DiscretePopulation.Ordinal(Each(levels!, g, groups, Incidence is null ? nameof(Probability) : nameof(Incidence)), location, scale)
                : (Population)new ContinuousPopulation(shape, location, scale);
        })];
    }

    private Shape CreateShape(string name)
    {
        var usual = new Shape(Arguments.Choice<ShapeKind>(name));
        Shape shape = usual with { Freedom = DegreesOfFreedom ?? usual.Freedom, Contamination = Contamination ?? usual.Contamination };
        return shape.Freedom is not (>= 1 and <= 1e7) ? throw Errors.Parameter("-DegreesOfFreedom must lie between 1 and 1e7.")
            : shape.Contamination is not (>= 0 and <= 0.5) ? throw Errors.Parameter("-Contamination must lie between 0 and 0.5.")
            : shape;
    }
}
