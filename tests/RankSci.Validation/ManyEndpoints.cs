namespace RankSci.Validation;

/// <summary>The false discoveries of -Across.</summary>
internal static class ManyEndpoints
{
    private const int Endpoints = 100, Calls = 1000, Size = 10;

    public static void Write(Section page)
    {
        page.Text($"""
            ## Many endpoints

            `Invoke-RankMctp -Control` on {Endpoints} endpoints of three normal groups of {Size}, in {Calls:N0} calls. An endpoint with an effect has its last
            group shifted by 2 standard deviations. All endpoints of an animal share the correlation shown. The *false discovery rate* is the mean
            share, among the endpoints with a significant row, of those that have no effect; *any false* is the share of calls that find
            such an endpoint; *found* is the share of the real ones. In percent:
            """);
        page.Table("With an effect", "Correlation", "No `-Across`: false discovery rate", "`BenjaminiHochberg`: false discovery rate", "Found", "`Bonferroni`: any false", "Found");
        foreach ((int real, double correlation) in (ReadOnlySpan<(int, double)>)[(0, 0), (0, 0.6), (10, 0), (10, 0.6), (40, 0), (40, 0.6)])
        {
            var calls = new (int False, int True)[Calls][];
            var context = new RunContext();
            context.For(Calls, parallel: true, call => calls[call] = Call(call, real, correlation, context.Nested()));
            string Mean(int way, Func<(int False, int True), double> share) => Section.Percent(calls.Average(call => share(call[way])));
            string Rate(int way) => Mean(way, hits => hits.False / Math.Max(1.0, hits.False + hits.True));
            string Found(int way) => real == 0 ? "" : Mean(way, hits => (double)hits.True / real);
            page.Row($"{real}", $"{correlation}", Rate(0), Rate(1), Found(1), Mean(2, hits => Math.Min(hits.False, 1)), Found(2));
        }
    }

    /// <summary>The hits without an adjustment, with Benjamini and Hochberg's, and with Bonferroni's.</summary>
    private static (int False, int True)[] Call(int call, int real, double correlation, RunContext context)
    {
        var random = new RandomStream(5, call);
        double[] animals = [.. Enumerable.Range(0, 3 * Size).Select(_ => Math.Sqrt(correlation) * random.NextNormal())];
        double Value(int endpoint, int animal) =>
            animals[animal] + Math.Sqrt(1 - correlation) * random.NextNormal() + (endpoint < real && animal >= 2 * Size ? 2 : 0);
        Sample Group(int endpoint, int g) => Sample.Of($"{g}", [.. Enumerable.Range(g * Size, Size).Select(animal => Value(endpoint, animal))]);
        Dataset[] data = [.. Enumerable.Range(0, Endpoints).Select(endpoint => new Dataset([Group(endpoint, 0), Group(endpoint, 1), Group(endpoint, 2)]))];
        Analysis[] plain = Array.ConvertAll(data, one => new MultipleContrastTest(Usual, Control).Analyze(one, context));

        // An endpoint without a significant row keeps none at a stricter level.
        (int, int) Hits(Across? kind)
        {
            AcrossAnalyses? across = kind is null ? null : new AcrossAnalyses(kind.Value, Usual.Level, plain);
            var strict = new MultipleContrastTest(new(Level: across?.Level ?? Usual.Level), Control);
            int[] hits = [.. Enumerable.Range(0, Endpoints).Where(k => plain[k].AnySignificant && (across?.Apply(strict.Analyze(data[k], context)).AnySignificant ?? true))];
            return (hits.Count(k => k >= real), hits.Count(k => k < real));
        }

        return [Hits(null), Hits(Across.BenjaminiHochberg), Hits(Across.Bonferroni)];
    }
}
