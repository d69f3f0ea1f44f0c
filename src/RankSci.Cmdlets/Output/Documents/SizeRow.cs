using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>A row of Get-RankSampleSize, fresh or saved, as the sentence on how the size of a study was chosen.</summary>
internal static class SizeRow
{
    public static bool Is(PSObject item) =>
        item.BaseObject is SampleSize || (item.BaseObject is not (AnalysisRow or Analysis) && item.Properties["TargetPower"] is not null);

    /// <exception cref="RankSciException">A saved row lacks a property.</exception>
    public static string Sentence(PSObject item)
    {
        var row = new SavedRow(item);
        double Number(string name) => row.Number(name) ?? throw SavedRow.Invalid($"it has no {name}");
        string Text(string name) => row.Text(name) ?? throw SavedRow.Invalid($"it has no {name}");
        string[] sizes = [.. ObjectInput.Flatten(ObjectRow.Get(item, "Size")).SelectMany(size => $"{size}".Split(", "))];
        string groups = sizes.Distinct().ToArray() is [string each] ? $"{each} per group" : Sentences.And(sizes);
        string blocks = row.Number("BlockCount") is double count and > 1 ? Invariant($" in each of {count:N0} blocks") : "";
        string aim = Text("PowerType") switch
        {
            nameof(PowerKind.Within) => $"show that every comparison is within the margin of {Formats.Number(Number("Margin"))}",
            nameof(PowerKind.AllPairs) => "find every true difference",
            _ => sizes.Length > 2 ? "find at least one true difference" : "find the difference",
        };
        string side = row.Text("Alternative") is "Greater" or "Less" ? "one-sided" : "two-sided";

        // Rows that earlier releases saved do not have the level.
        string terms = row.Number("ConfidenceLevel") is double level ? $", {side} at {Formats.Percent(1 - level)}" : "";
        return Invariant($"The sample size ({groups}{blocks}, {Number("Total"):N0} in all) was chosen by simulation, as the smallest ") +
            $"with a power of {Formats.Percent(Number("TargetPower"))} to {aim} (method: {TestOf(Text("Method"))}{terms}). " +
            Invariant($"The power was {Formats.Percent(Math.Round(Number("Power"), 3))} in {Number("Runs"):N0} simulated studies ") +
            Invariant($"(seed {Number("Seed")}), which assumed this population: {Text("Population")}.");
    }

    /// <summary>The test and what it compares, without the options that follow.</summary>
    private static string TestOf(string method) => string.Join(", ", method.Split(", ").Take(2));
}
