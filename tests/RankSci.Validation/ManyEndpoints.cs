namespace RankSci.Validation;

/// <summary>The false discoveries of -Across.</summary>
internal static class ManyEndpoints
{
    private const int Endpoints = 100, Calls = 1000, Size = 10;

    private static readonly (string Name, Func<Question, IRankMethod> At)[] Methods =
    [
        ("`Invoke-RankMctp`", question => new MultipleContrastTest(question, Control)),
        ("`Invoke-RankStepDown`", question => new ClosedTest(question, Control)),
    ];

    public static void Write(Section page)
    {
        page.Text($"""
            ## Many endpoints

            Two groups against a control on {Endpoints} endpoints, each group of {Size} normal values, in {Calls:N0} calls. An endpoint with an effect has
            its last group shifted by 2 standard deviations. All endpoints of an animal share the correlation shown. The *false discovery
            rate* is the mean share, among the endpoints with a significant row, of those that have no effect; *any false* is the share of
            calls that find such an endpoint; *found* is the share of the real ones. The contrast test's smallest p-values are too small at
            this size, so it can exceed 5% where few endpoints have an effect; in brackets is the share of its false hits that warned.
            In percent:
            """);
        foreach ((string name, Func<Question, IRankMethod> at) in Methods)
        {
            page.Table(
                $"{name}: with an effect",
                "Correlation",
                "No `-Across`: false discovery rate",
                "`BenjaminiHochberg`",
                "Found",
                "`Bonferroni`: any false",
                "Found");
            foreach ((int real, double correlation) in (ReadOnlySpan<(int, double)>)[(0, 0), (0, 0.6), (10, 0), (10, 0.6), (40, 0), (40, 0.6)])
            {
                Row(page, at, real, correlation);
            }
        }
    }

    private static void Row(Section page, Func<Question, IRankMethod> at, int real, double correlation)
    {
        var calls = new Hits[Calls][];
        var context = new RunContext();
        context.For(Calls, parallel: true, call => calls[call] = Call(at, call, real, correlation, context.Nested()));
        double Mean(int way, Func<Hits, double> share) => calls.Average(call => share(call[way]));
        string Error(int way, Func<Hits, double> share)
        {
            double warned = Mean(way, hits => hits.Warned) / Mean(way, hits => hits.False);
            return Section.Percent(Mean(way, share)) + (way > 0 && Mean(way, share) > 0.065 ? $" ({Section.Percent(warned, 0)})" : "");
        }

        string Rate(int way) => Error(way, hits => hits.False / Math.Max(1.0, hits.False + hits.True));
        string Found(int way) => real == 0 ? "" : Section.Percent(Mean(way, hits => (double)hits.True / real));
        page.Row($"{real}", $"{correlation}", Rate(0), Rate(1), Found(1), Error(2, hits => Math.Min(hits.False, 1)), Found(2));
    }

    /// <summary>The hits without an adjustment, with Benjamini and Hochberg's, and with Bonferroni's.</summary>
    private static Hits[] Call(Func<Question, IRankMethod> at, int call, int real, double correlation, RunContext context)
    {
        var random = new RandomStream(5, call);
        double[] animals = [.. Enumerable.Range(0, 3 * Size).Select(_ => Math.Sqrt(correlation) * random.NextNormal())];
        double Value(int endpoint, int animal) =>
            animals[animal] + Math.Sqrt(1 - correlation) * random.NextNormal() + (endpoint < real && animal >= 2 * Size ? 2 : 0);
        Sample Group(int endpoint, int g) =>
            Sample.Of($"{g}", [.. Enumerable.Range(g * Size, Size).Select(animal => Value(endpoint, animal))]);
        Dataset[] data = [.. Enumerable.Range(0, Endpoints)
            .Select(endpoint => new Dataset([Group(endpoint, 0), Group(endpoint, 1), Group(endpoint, 2)]))];
        Analysis[] plain = Array.ConvertAll(data, one => at(Usual).Analyze(one, context));

        // An endpoint without a significant row keeps none at a stricter level.
        int[] candidates = [.. Enumerable.Range(0, Endpoints).Where(k => plain[k].AnySignificant)];
        Hits Adjusted(Across kind)
        {
            var across = new AcrossAnalyses(kind, Usual.Level, plain);
            IRankMethod strict = at(new(Level: across.Level));
            Analysis Again(int k) => across.Apply(Checks.Review.Of(strict.Analyze(data[k], context), strict, context));
            (bool IsReal, Analysis Analysis)[] hits = [.. candidates.Select(k => (k < real, Again(k)))
                .Where(hit => hit.Item2.AnySignificant)];
            int warned = hits.Count(hit => !hit.IsReal && hit.Analysis.Notices.Any(notice => notice.DoubtsLevel));
            return new(hits.Count(hit => !hit.IsReal), hits.Count(hit => hit.IsReal), warned);
        }

        Hits unadjusted = new(candidates.Count(k => k >= real), candidates.Count(k => k < real), 0);
        return [unadjusted, Adjusted(Across.BenjaminiHochberg), Adjusted(Across.Bonferroni)];
    }

    /// <param name="Warned">The false hits that came with a warning.</param>
    private sealed record Hits(int False, int True, int Warned);
}
