using System.Management.Automation;
using RankSci.Input;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>A cmdlet that takes the results of analyses.</summary>
public abstract class ResultCommand : RankCommand
{
    private readonly List<PSObject> _items = [];

    private protected ResultCommand()
    {
    }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    private protected virtual bool TakesDoses => false;

    private protected virtual bool TakesPanels => false;

    private protected IReadOnlyList<PSObject> Items => _items;

    /// <summary>The panels of a figure, in their order. Empty if plain rows were given.</summary>
    private protected IReadOnlyList<FigurePanel> Lettered { get; private set; } = [];

    /// <summary>True once the cmdlet has been given something that it can use without any analysis.</summary>
    private protected virtual bool HasOtherInput => false;

    /// <summary>Lets a cmdlet keep an object that is no result of an analysis.</summary>
    private protected virtual bool Keeps(PSObject item) => false;

    private protected sealed override void Process() => _items.AddRange(ObjectInput.Flatten(InputObject).Where(item => !Keeps(item)));

    private protected sealed override void End()
    {
        Lettered = [.. _items.Select(item => item.BaseObject).OfType<FigurePanel>()];
        RefuseMisplacedPanels();

        // Rows that several panels draw are still one analysis.
        static object Identity(PSObject item) => item.BaseObject is PSCustomObject ? item : item.BaseObject;
        IEnumerable<PSObject> drawn = Lettered.SelectMany(panel => panel.Items).DistinctBy(Identity, ReferenceEqualityComparer.Instance);
        List<Panel> panels = _items.Count == 0 && HasOtherInput ? [] : Panels.Of(Lettered.Count == 0 ? _items : drawn);
        if (!TakesDoses && panels.Exists(panel => panel.Rows.Count + panel.Tests.Count == 0))
        {
            throw new RankSciException(
                Fault.InvalidRows,
                "Effective doses can go only to Export-RankReport. Pipe in the comparisons that they were read from.");
        }

        Use(panels);
    }

    private protected abstract void Use(List<Panel> panels);

    /// <summary>Writes what each analysis gives. One that fails does not stop the others.</summary>
    private protected void WriteEach(List<Panel> panels, Func<Panel, object> make)
    {
        foreach (Panel panel in panels)
        {
            try
            {
                WriteObject(make(panel), enumerateCollection: true);
            }
            catch (RankSciException error)
            {
                Report(error, panels.Count > 1 ? panel.Title : "");
            }
        }
    }

    private void RefuseMisplacedPanels()
    {
        string saved = $"Deserialized.{typeof(FigurePanel).FullName}";
        string? problem = Lettered.Count switch
        {
            _ when _items.Exists(item => item.BaseObject is PSCustomObject && item.TypeNames.Contains(saved)) =>
                "A panel cannot be saved, or sent from another session. Save the -Summary of its analysis with Export-Clixml, " +
                "and pipe that to New-RankPanel.",
            > 0 when !TakesPanels =>
                "Panels can go only to Export-RankPlot, Export-RankReport and Show-RankPlot. Pipe in the rows that they were made from.",
            > 0 when Lettered.Count < _items.Count =>
                "Panels were piped in together with plain rows, which have no letter. Pipe those rows to New-RankPanel first.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new RankSciException(Fault.InvalidRows, problem);
        }
    }
}
