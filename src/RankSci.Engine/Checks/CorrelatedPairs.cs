using MathNet.Numerics.Statistics;
using RankSci.Classical;
using RankSci.Effects;

namespace RankSci.Checks;

internal sealed record HighCorrelation(double Correlation) : Concern;

/// <summary>
/// The contrast test ranks the values of all subjects together, and so misses a change that is small beside the differences between
/// them. No shift changes the correlation, so this advice does not depend on the outcome, and following it keeps the level.
/// </summary>
internal static class CorrelatedPairs
{
    public static Concern? Find(Analysis analysis, IRankMethod method, RunContext context)
    {
        Dataset data = analysis.Data;
        bool areMeasuredPairs = data.Design is { IsRepeated: true, Factors.Count: 1, Groups.Length: 2 }
            && data.Levels is null
            && data.Course?.Bounds is null;
        if (method is not MultipleContrastTest test || !areMeasuredPairs || CorrelationOf(data) is not double correlation)
        {
            return null;
        }

        var signedRank = new SignedRankTest(analysis.Question, test.Contrasts);
        bool CanReject() => !NoPower.MayFallShort(analysis, data.Design.Counts.Min())
            || Attainability.CanReject(signedRank, analysis.Question, data, context);
        return correlation >= Thresholds.HighCorrelation && CanReject()
            ? new HighCorrelation(correlation) { Remedies = [new(MethodKind.SignedRank, Merit.SuitsCorrelatedPairs)] }
            : null;
    }

    /// <summary>Not a number for censored or constant values, and null without two complete subjects.</summary>
    private static double? CorrelationOf(Dataset data)
    {
        try
        {
            double[][] columns = new SubjectTable(data, data.Values, [0, 1], "A correlation").Columns;
            return Correlation.Pearson(columns[0], columns[1]);
        }
        catch (RankSciException)
        {
            return null;
        }
    }
}
