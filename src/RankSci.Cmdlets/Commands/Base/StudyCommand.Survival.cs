using System.Management.Automation;
using RankSci.Simulation;

namespace RankSci.Commands;

/// <summary>The times of a simulated survival study.</summary>
public abstract partial class StudyCommand
{
    private const string SurvivalMethod = "StepDown";

    /// <summary>Between these, no time and no hazard ratio can overflow.</summary>
    private const double LeastTime = 1e-9, MostTime = 1e9;

    /// <summary>All other parameters of this class describe measurements, or subjects with several of them.</summary>
    private static readonly string[] OfSurvival =
    [
        nameof(MedianTime), nameof(StudyEnd), nameof(CensoredShare), nameof(WeibullShape),
        nameof(Method), nameof(Option), nameof(Runs), nameof(Seed), nameof(BlockCount), nameof(BlockSpread),
    ];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(LeastTime, MostTime)]
    public double[]? MedianTime { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(LeastTime, MostTime)]
    public double[]? StudyEnd { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(0.0, 1.0)]
    public double[]? CensoredShare { get; set; }

    [Parameter]
    [ValidateRange(0.2, 15.0)]
    public double? WeibullShape { get; set; }

    /// <summary>Null unless -MedianTime is given.</summary>
    private Study? CreateSurvivalStudy(int? groups)
    {
        if (MedianTime is null)
        {
            string[] details = [nameof(StudyEnd), nameof(CensoredShare), nameof(WeibullShape)];
            string? idle = Array.Find(details, MyInvocation.BoundParameters.ContainsKey);
            Errors.Refuse(idle is not null, idle ?? "", "without -MedianTime, which gives the groups' median times to the event");
            return null;
        }

        string? other = _piped.Count > 0
            ? nameof(Pilot)
            : MyInvocation.BoundParameters.Keys.Except(OfSurvival)
                .FirstOrDefault(name => typeof(StudyCommand).GetProperty(name)?.DeclaringType == typeof(StudyCommand));
        Errors.Refuse(other is not null, other ?? "", "with -MedianTime, which simulates one time for each animal");
        Errors.Refuse(CensoredShare is not null && StudyEnd is null, nameof(CensoredShare), "without -StudyEnd");
        string method = MethodName(SurvivalMethod);
        using TestCommand command = MethodOptions.Bind(method, Option, origin: null);
        (command as SurvivalCommand ?? throw Errors.Parameter(
            $"-Method {method} cannot take censored times. Leave -Method out for the closed log-rank test.")).HasEvents = true;

        int count = new[] { groups, MedianTime.Length, StudyEnd?.Length, CensoredShare?.Length }.Max() ?? 0;
        string[] labels = Groups(count, levels: null, pilot: null);
        Population[] populations = [.. labels.Select((_, g) =>
            new SurvivalPopulation(Each(MedianTime, g, count, nameof(MedianTime)), WeibullShape ?? 1)
            {
                End = Each(StudyEnd ?? [double.PositiveInfinity], g, count, nameof(StudyEnd)),
                Lost = Each(CensoredShare ?? [0], g, count, nameof(CensoredShare)),
            })];
        string description = (WeibullShape is double shape ? Invariant($"Weibull times; shape {shape}") : "Exponential times")
            + List("median", MedianTime)
            + List("study's end", StudyEnd)
            + List("censored share", CensoredShare);
        StudyDesign design = WithBlocks(StudyDesign.OneWay(labels), command, pilot: null);
        return new Study(MethodOf(command), populations, description + DescribeBlocks(design.Blocks)) { Design = design, Runs = Runs, Seed = Seed };
    }
}
