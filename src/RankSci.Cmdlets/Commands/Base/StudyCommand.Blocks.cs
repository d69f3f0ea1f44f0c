using System.Management.Automation;
using RankSci.Simulation;

namespace RankSci.Commands;

/// <summary>The experiments or litters of a simulated study.</summary>
public abstract partial class StudyCommand
{
    private const double UsualBlockSpread = 1;

    [Parameter]
    [ValidateRange(1, 100_000)]
    public int? BlockCount { get; set; }

    [Parameter]
    [ValidateRange(0.0, 100.0)]
    public double? BlockSpread { get; set; }

    private static string DescribeBlocks(StudyBlocks? blocks) =>
        blocks is null ? "" : Invariant($"; {Prose.Count(blocks.Count, "block")} with spread {blocks.Spread}");

    private StudyDesign WithBlocks(StudyDesign design, TestCommand command, Dataset? pilot)
    {
        Errors.Refuse(BlockSpread is not null && BlockCount is null, nameof(BlockSpread), "without -BlockCount");
        if (pilot?.Blocking is { } column)
        {
            Warn($"The pilot's values are drawn without regard to '{column.Name}', so its differences count as spread among the animals, " +
                "and the power is on the low side.");
        }

        Errors.Refuse(BlockCount is not null && !command.TakesBlocks, nameof(BlockCount), "except with -Method StepDown or Compare");
        Errors.Refuse(BlockCount is not null && design.Within[0], nameof(BlockCount), "with -Paired, where each subject is a block already");
        Errors.Refuse(BlockCount is not null && design.Covariates.Count > 0, nameof(BlockCount), "with -CovariateCorrelation");
        return BlockCount is int count ? design with { Blocks = new(count, BlockSpread ?? UsualBlockSpread) } : design;
    }
}
