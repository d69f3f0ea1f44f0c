using System.Collections;
using System.Management.Automation;
using RankSci.Contrasts;
using RankSci.Distributions;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Writes out the command that runs a chosen test by name. Users' text is quoted, so that it stays text when pasted.</summary>
internal static class SameCommand
{
    /// <summary>The parameters that chose the test or its units, and the piped data.</summary>
    private static readonly string[] Dropped = ["Ordered", "Ratio", "Margin", "InputObject", "Summary", .. Cmdlet.CommonParameters];

    public static string Of(Procedure procedure, IReadOnlyDictionary<string, object> parameters) => string.Join(
        ' ',
        [
            Options(procedure),
            .. parameters.Where(given => !Dropped.Contains(given.Key, StringComparer.OrdinalIgnoreCase)).Select(Parameter),
        ]);

    /// <summary>A sentence with the command for those analyses of a call that got one test, while others got another.</summary>
    public static string ForSome(Analysis[] analyses, IReadOnlyDictionary<string, object> parameters)
    {
        var own = new Dictionary<string, object>(parameters, StringComparer.OrdinalIgnoreCase);
        string[] endpoints = [.. analyses.Select(analysis => analysis.Response).OfType<string>().Distinct()];
        if (endpoints.Length > 0 && own.ContainsKey(nameof(AnalysisCommand.Value)))
        {
            own[nameof(AnalysisCommand.Value)] = endpoints;
        }

        // Fewer analyses would be adjusted less.
        string when = own.Remove(nameof(AnalysisCommand.Across)) ? ", before -Across adjusted them," : "";
        string names = Scope.List([.. analyses.Select(analysis => Formats.Title(analysis.Response, analysis.Stratum))]);
        return $"For {names}, the same p-values{when} come from: {Of(analyses[0].Procedure, own)}";
    }

    /// <summary>The cmdlet, with the options that the user did not give.</summary>
    public static string Options(Procedure procedure)
    {
        int usual = new Resampling().Replicates;
        bool isDrawn = procedure is { Kind: not MethodKind.MultipleContrast, Resampling: not null };
        return string.Concat(
            Advice.Command(procedure.Kind),
            procedure is { Family: Family.Dunnett } ? " -Contrast Dunnett" : "",
            procedure is { Kind: MethodKind.ClosedLogRank, Family: Family.Williams } ? " -Contrast Williams" : "",
            procedure is { IsYesNo: true, Adjustment: Adjustment.Closure } ? " -Incidence" : "",
            procedure.BreaksTies ? " -BreakTies" : "",
            procedure is { Kind: MethodKind.MannWhitney, Laws: LawKinds.Exact } ? " -Distribution Exact" : "",
            isDrawn && procedure.Resampling!.Replicates != usual ? Invariant($" -Replicates {procedure.Resampling.Replicates}") : "");
    }

    private static string Parameter(KeyValuePair<string, object> given) =>
        given.Value is IDictionary ? CommandText.Variable(given.Key) : CommandText.Parameter(given.Key, given.Value);
}
