using System.Management.Automation;
using RankSci.Choice;
using RankSci.Commands;
using RankSci.Contrasts;
using RankSci.Input;
using RankSci.Output;

namespace RankSci;

/// <summary>
/// Loading and compiling the code of a first analysis takes a hundred times as long as running it. So from the import on,
/// a spare core analyses and formats a tiny table. Nothing of it is kept.
/// </summary>
internal static class Rehearsal
{
    private const int Groups = 3, GroupSize = 20;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(Run);
        }
    }

    public static void Run()
    {
        var row = PSObject.AsPSObject(Analyze().Comparisons[0]);
        var table = ScreenTable.For(row, View.HeadingWidth);
        _ = table.Open();
        _ = table.Row(row);
    }

    private static Analysis Analyze()
    {
        var input = new ObjectInput(new DataOptions { Value = ["Value"] });
        for (int k = 0; k < Groups * GroupSize; k++)
        {
            var row = new PSObject();
            row.Properties.Add(new PSNoteProperty("Group", k % Groups));
            row.Properties.Add(new PSNoteProperty("Value", k % 7 + 0.5));
            input.Add(row, CancellationToken.None);
        }

        var method = new GroupComparison(new Question(), new ContrastChoice(Family.Tukey));
        var batch = new Batch(input.Finish(), _ => method, method.Question.Level, across: null, new RunContext { Threads = 1 });
        _ = batch.Warnings();
        return (Analysis)batch.Outcomes[0];
    }
}
