namespace RankSci.Validation;

/// <summary>Whether the sizes that small pilots lead to have the power that was promised.</summary>
internal static class Pilots
{
    private const int Count = 200, Largest = 100;

    public static void Write(Section page)
    {
        page.Text($"""
            ## Small pilots

            `Get-RankSampleSize` for a power of 80%, from {Count} pilots of two normal groups, with 400 runs at each size up to {Largest}. The table has
            the median size that was planned, and the mean of the true power at the planned sizes, in percent: for the pilot drawn as it is,
            for the smoothed and shrunk pilot that the cmdlet uses, and for its `CautiousSize` where there is one.
            """);
        page.Table("Pilot size", "True shift", "Size needed", "As it is: size", "Power", "`Size`", "Power", "`CautiousSize`", "Power");
        Target promised = page.AtLeast("The mean power at `Size`", 0.8);
        var method = new MultipleContrastTest(Usual, AllPairs);
        foreach ((int size, double shift) in (ReadOnlySpan<(int, double)>)[(4, 1), (4, 1.5), (4, 2), (8, 1), (8, 1.5)])
        {
            Population[] truth = Shifted(ShapeKind.Normal, 0, shift);
            var powers = new Dictionary<int, double>();
            double Power(int n) =>
                powers.TryGetValue(n, out double known) ? known : powers[n] = Simulate(method, truth, [n, n]).AnyPairPower!.Value;
            var search = new SizeSearch(NewStudy(truth, 400) with { Method = method }, [1, 1], 0.8, PowerKind.AnyPair, Largest);

            int?[][] plans = ForEachRun(NewStudy(truth, Count), [size, size], (data, context) =>
            {
                var pilot = new Pilot(data.Groups, data.Sizes);
                int? Plan(Pilot? own) =>
                    own is null ? null : search.Roughly([own.Population(0, 0, 1), own.Population(1, 0, 1)], context)?[0];
                return new[] { Plan(pilot with { Counts = [Pilot.Large, Pilot.Large] }), Plan(pilot), Plan(pilot.Cautious()) };
            });
            IEnumerable<string> Cells(int way)
            {
                double[] sizes = [.. plans.Select(plan => plan[way]).OfType<int>().Order().Select(n => (double)n)];
                double power = sizes.Average(n => Power((int)n));
                promised.Judge($"pilot of {size}, shift {shift}", way == 1 ? power : null);
                return [$"{Sample.Quantile(sizes, 0.5):F0}", Section.Percent(power, 0)];
            }

            page.Row([$"{size}", $"{shift}", $"{Enumerable.Range(3, Largest).First(n => Power(n) >= 0.8)}", .. Cells(0), .. Cells(1), .. Cells(2)]);
        }
    }
}
