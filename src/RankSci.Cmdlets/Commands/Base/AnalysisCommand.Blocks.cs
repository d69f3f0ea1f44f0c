using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>The experiments or litters within which the treatments were assigned.</summary>
public abstract partial class AnalysisCommand
{
    /// <summary>Every analysis has the parameter, so that those which cannot take it can say what to use.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? Block { get; set; }

    internal virtual bool TakesBlocks => false;

    private DataOptions WithBlocks(DataOptions options)
    {
        if (Block is null)
        {
            return options;
        }

        if (!TakesBlocks)
        {
            throw Errors.Parameter(
                "This analysis cannot compare groups within blocks. Compare-RankGroup takes -Block and gives shifts with intervals; " +
                "Invoke-RankStepDown and Invoke-RankOmnibusTest take it too. Where a unit's values are replicates of one animal or " +
                "culture, name it with -Subject.");
        }

        Errors.Refuse(Sample is not null, nameof(Block), "with -Sample, which has no columns");
        if (!options.Wide && Block.Contains(options.Group, StringComparer.OrdinalIgnoreCase))
        {
            throw Errors.Parameter(
                $"'{options.Group}' is the column of the groups, so it cannot be the block too. -Block names the experiment, litter or " +
                "plate within which several treatments were given.");
        }

        return options with { Block = Block };
    }
}
