using System.Collections;
using System.Management.Automation;
using RankSci.Input;
using RankSci.Simulation;

namespace RankSci.Commands;

/// <summary>A cmdlet that runs a method on simulated data.</summary>
public abstract class StudyCommand : RankCommand
{
    private protected StudyCommand()
    {
    }

    [Parameter(Position = 0)]
    [ValidateSet("Mctp", "Pairwise", "Successive", "Bootstrap", "Shift", "Estimator", "RankSum", "Parametric")]
    public string Method { get; set; } = "Mctp";

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Option { get; set; }

    [Parameter]
    [ValidateSet("Normal", "LogNormal", "Exponential", "Uniform", "Logistic", "DoubleExponential", "T", "ContaminatedOneSided", "ContaminatedTwoSided", "Ordinal", "Pilot")]
    public string? Population { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? Location { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? Scale { get; set; }

    [Parameter]
    public double? DegreesOfFreedom { get; set; }

    [Parameter]
    public double? Contamination { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Probability { get; set; }

    [Parameter]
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

    /// <param name="groups">The number of groups, if the cmdlet's own parameters give it.</param>
    private protected Study CreateStudy(int? groups, RunContext context)
    {
        Limits.Check(Runs, Limits.Replicates, "runs", "Split the study with -FirstRun.");
        string name = Population ?? (Probability is not null ? "Ordinal" : Pilot is not null ? "Pilot" : "Normal");
        bool Is(string kind) => name.StartsWith(kind, StringComparison.OrdinalIgnoreCase);
        Match(Probability, nameof(Probability), Is("Ordinal"), required: true);
        Match(Pilot, nameof(Pilot), Is("Pilot"), required: true);
        Match(Value ?? Group, Value is null ? nameof(Group) : nameof(Value), Is("Pilot"));
        Match(DegreesOfFreedom, nameof(DegreesOfFreedom), Is("T"));
        Match(Contamination, nameof(Contamination), Is("Contaminated"));

        (IReadOnlyList<Sample>? pilot, IReadOnlyList<Notice> notices) = Pilot is null ? (null, []) : PilotInput.Read(Pilot, Value, Group, context);
        notices.ToList().ForEach(notice => Warn($"-Pilot: {notice.Text}"));
        double[][]? levels = Probability is null ? null : Array.ConvertAll(Arguments.Rows(Probability), Probabilities);
        int count = new[] { groups, Location?.Length, Scale?.Length, levels?.Length, pilot?.Count }.Max() ?? 0;
        Limits.Check(count, Limits.Groups, "groups", "Simulate fewer.");
        if (count < 2)
        {
            throw new RankSciException(Fault.TooFewGroups, "A study needs two groups or more. Give one number for each, as in -Size 7, 7, 7 or -Location 0, 0, 1.");
        }

        Shape? shape = pilot is null && levels is null ? CreateShape(name) : null;
        var populations = new Population[count];
        for (int g = 0; g < count; g++)
        {
            double location = Each(Location ?? [0], g, count, nameof(Location)), scale = Each(Scale ?? [1], g, count, nameof(Scale));
            populations[g] = !(Math.Abs(location) < 1e100 && scale is > 1e-100 and < 1e100) ? throw Errors.Parameter("-Location needs finite numbers, and -Scale positive ones.")
                : shape is not null ? new ContinuousPopulation(shape, location, scale)
                : pilot is not null ? new DiscretePopulation(Each(pilot, g, count, nameof(Pilot)).Values, null, location, scale)
                : DiscretePopulation.Ordinal(Each(levels!, g, count, nameof(Probability)), location, scale);
        }

        static string List(string what, IEnumerable<double>? numbers) => numbers is null ? "" : $"; {what} {string.Join(", ", numbers.Select(number => Invariant($"{number:G6}")))}";
        string description = (shape?.Kind.ToString() ?? (pilot is null ? "Ordinal" : "Pilot"))
            + List("degrees of freedom", Is("T") ? [shape!.Freedom] : null) + List("contamination", Is("Contaminated") ? [shape!.Contamination] : null)
            + string.Concat((levels ?? []).Select(row => List("probabilities", row))) + List("location", Location) + List("scale", Scale);
        return new Study(MethodOptions.Create(Method, Option), populations, description)
        {
            Labels = pilot?.Count > 1 ? [.. pilot.Select(group => group.Label)] : null,
            Runs = Runs,
            Seed = Seed,
        };

        void Match(object? given, string parameter, bool applies, bool required = false)
        {
            Errors.Refuse(given is not null && !applies, parameter, $"with -Population {name}");
            if (given is null && applies && required)
            {
                throw Errors.Parameter($"-Population {name} needs -{parameter}.");
            }
        }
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
            Warn(Invariant($"The method refused the data of {result.RefusedCount:N0} runs for their ties. Those count as neither rejecting nor covering."));
        }
    }

    private static double[] Probabilities(object? row)
    {
        double[] shares = Arguments.Numbers(row, Fault.InvalidParameter, "-Probability").Numbers;
        return shares.All(share => share >= 0) && Math.Abs(shares.Sum() - 1) < 0.011
            ? shares
            : throw Errors.Parameter(Invariant($"-Probability needs one share for each level, none negative and with sum 1. These sum to {shares.Sum():G4}."));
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
