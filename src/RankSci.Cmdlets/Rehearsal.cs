using System.Management.Automation;
using RankSci.Commands;
using RankSci.Contrasts;
using RankSci.Effects;
using RankSci.Input;
using RankSci.Output;

namespace RankSci;

/// <summary>
/// Compiling the code of a first analysis takes a hundred times as long as running it. So a spare core analyses a tiny table
/// while PowerShell finishes the import. Nothing of it is kept.
/// </summary>
internal static class Rehearsal
{
    private const int GroupSize = 12;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(Run);
        }
    }

    /// <summary>Three groups take the law of the maximum by quadrature, and four by sampling.</summary>
    public static void Run()
    {
        var row = PSObject.AsPSObject(Analyze(groups: 3).Comparisons[0]);
        _ = View.HeadingLines(row, View.HeadingWidth);
        _ = View.Cell(row, nameof(Comparison.Estimate));
        _ = View.Cell(row, nameof(Comparison.PValue));
        _ = Analyze(groups: 4);
    }

    private static Analysis Analyze(int groups)
    {
        var input = new ObjectInput(new DataOptions { Value = ["Value"] });
        for (int k = 0; k < groups * GroupSize; k++)
        {
            var row = new PSObject();
            row.Properties.Add(new PSNoteProperty("Group", k % groups));
            row.Properties.Add(new PSNoteProperty("Value", k % 7 + 0.5));
            input.Add(row, CancellationToken.None);
        }

        var method = new MultipleContrastTest(new Question(), new ContrastChoice(Family.Tukey));
        var batch = new Batch(input.Finish(), _ => method, method.Question.Level, across: null, new RunContext { Threads = 1 });
        _ = batch.Warnings();
        return (Analysis)batch.Outcomes[0];
    }
}
