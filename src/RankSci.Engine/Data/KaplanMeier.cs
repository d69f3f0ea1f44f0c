namespace RankSci.Data;

/// <summary>The share of a group that is still without the event, by the product-limit estimate of Kaplan and Meier (1958).</summary>
internal sealed class KaplanMeier
{
    /// <summary>A product of fractions this close to a quantile's share is taken to equal it.</summary>
    private const double SameShare = 1e-10;

    /// <param name="times">In increasing order.</param>
    /// <param name="events">For each time, one for an event and zero where it is censored.</param>
    public KaplanMeier(double[] times, double[] events)
    {
        var steps = new List<Step>();
        double survival = 1;
        for (int first = 0, end; first < times.Length; first = end)
        {
            int died = 0;
            for (end = first; end < times.Length && times[end] == times[first]; end++)
            {
                died += (int)events[end];
            }

            int atRisk = times.Length - first;
            survival *= 1 - (double)died / atRisk;
            steps.Add(new(times[first], atRisk, died, end - first - died, survival));
            Events += died;
        }

        Steps = steps;
    }

    /// <summary>One for each time at which a subject had the event or was censored.</summary>
    public IReadOnlyList<Step> Steps { get; }

    public int Events { get; }

    public double? Median => Quantile(0.5);

    /// <summary>The curve of each cell; null for data without events.</summary>
    public static KaplanMeier[]? Of(Dataset data) =>
        data.Outcome == OutcomeKind.TimeToEvent ? [.. data.Groups.Select((_, cell) => Of(data, cell)!)] : null;

    public static KaplanMeier? Of(Dataset data, int cell) =>
        data.Outcome == OutcomeKind.TimeToEvent ? new(data.Values[cell], data.Columns(BesideRole.Event)[0][cell]) : null;

    /// <summary>
    /// The time by which this share has had the event; null if the curve stays above it. Where the curve rests at exactly that
    /// share until another event, the middle of the rest, so that a median without censoring is the usual one.
    /// </summary>
    public double? Quantile(double share)
    {
        Step[] reached = [.. Steps.Where(step => step.Events > 0 && step.Survival < 1 - share + SameShare).Take(2)];
        return reached switch
        {
            [] => null,
            [Step first, Step next] when first.Survival > 1 - share - SameShare => (first.Time + next.Time) / 2,
            _ => reached[0].Time,
        };
    }

    /// <summary>The subjects that were still followed, and without the event, just before this time.</summary>
    public int AtRisk(double time) => Steps.FirstOrDefault(step => step.Time >= time).AtRisk;

    /// <param name="AtRisk">Just before the time.</param>
    /// <param name="Survival">From the time on.</param>
    public readonly record struct Step(double Time, int AtRisk, int Events, int Censored, double Survival);
}
