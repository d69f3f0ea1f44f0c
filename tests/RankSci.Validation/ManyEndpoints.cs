namespace RankSci.Validation;

/// <summary>The false discoveries of -Across.</summary>
internal static class ManyEndpoints
{
    private const double MostFalseDiscoveries = 0.06, MostAnyFalse = 0.065, MostPowerLost = 0.05;

    private static readonly Method Contrast = new("`Invoke-RankMctp`", question => new MultipleContrastTest(question, Control));

    private static readonly Method Closed = new("`Invoke-RankStepDown`", question => new ClosedTest(question, Control));

    public static void Write(Section page)
    {
        var screen = new Screen(Groups: 3, Size: 10, Endpoints: 100, Shift: 2, Calls: 1000);
        page.Text($"""
            ## Many endpoints

            Two groups against a control on {screen.Endpoints} endpoints, each group of {screen.Size} normal values, in {screen.Calls:N0} calls. An endpoint with an effect has
            its last group shifted by 2 standard deviations. All endpoints of an animal share the correlation shown. The *false discovery
            rate* is the mean share, among the endpoints with a significant row, of those that have no effect; *any false* is the share of
            calls that find such an endpoint; *found* is the share of the real ones. In percent:
            """);
        Target rate = page.AtMost("The false discovery rate with `BenjaminiHochberg`", MostFalseDiscoveries);
        Target any = page.AtMost("The share of calls with any false discovery with `Bonferroni`", MostAnyFalse);
        Screen[] screens =
        [
            .. from real in (int[])[0, 10, 40]
               from correlation in (double[])[0, 0.6]
               select screen with { Real = real, Correlation = correlation },
        ];
        foreach (Method method in (Method[])[Contrast, Closed])
        {
            page.Table(
                $"{method.Name}: with an effect",
                "Correlation",
                "No `-Across`: false discovery rate",
                "`BenjaminiHochberg`",
                "Found",
                "`Bonferroni`: any false",
                "Found");
            foreach (Screen own in screens)
            {
                Outcome[] found = own.Run(method, [null, Across.BenjaminiHochberg, Across.Bonferroni]);
                string name = $"{method.Name}: {own.Real} effects, correlation {own.Correlation}";
                page.Row(
                    $"{own.Real}",
                    $"{own.Correlation}",
                    page.Figure(name, found[0].FalseDiscoveryRate),
                    rate.Judge(name, found[1].FalseDiscoveryRate, own.Calls),
                    Section.Percent(found[1].Power),
                    any.Judge(name, found[2].AnyFalse, own.Calls),
                    Section.Percent(found[2].Power));
            }
        }
    }

    public static void WriteFarTail(Section page)
    {
        var screen = new Screen(Groups: 2, Size: 8, Endpoints: 1000, Shift: 2.5, Calls: 100);
        page.Text($"""
            ## The far tail

            Two small groups on {screen.Endpoints:N0} independent endpoints with `-Across BenjaminiHochberg`, in {screen.Calls} calls. Effects are in standard deviations.
            Tied values are rounded to half a standard deviation, and have 20 calls. The first two columns leave out the permutations that
            calibrate the small p-values of `Invoke-RankMctp`. In percent:
            """);
        Target rate = page.AtMost("The false discovery rate of `Invoke-RankMctp`", MostFalseDiscoveries);
        Target lost = page.AtMost("The points of power by which it is behind `Invoke-RankStepDown`", MostPowerLost);
        page.Table("Design", "Not calibrated: false discovery rate", "Found", Contrast.Name, "Found", Closed.Name, "Found");
        Screen[] screens =
        [
            .. from size in (int[])[7, 8] from real in (int[])[10, 100] select screen with { Size = size, Real = real },
            screen with { Real = 100, Grid = 0.5, Calls = 20 },
            screen with { Real = 100, Grid = 0.5, Calls = 20, Size = 12, Shift = 1.5 },
        ];
        foreach (Screen own in screens)
        {
            Outcome Run(Method method) => own.Run(method, [Across.BenjaminiHochberg])[0];
            (Outcome plain, Outcome contrast, Outcome closed) = (Run(Contrast with { KnowsOfOthers = false }), Run(Contrast), Run(Closed));
            string name = $"2 × {own.Size}; {own.Real} effects of {own.Shift}{(own.Grid > 0 ? "; tied" : "")}";
            lost.Judge(name, closed.Power - contrast.Power);
            page.Row(
                name,
                Section.Percent(plain.FalseDiscoveryRate),
                Section.Percent(plain.Power),
                rate.Judge(name, contrast.FalseDiscoveryRate),
                Section.Percent(contrast.Power),
                Section.Percent(closed.FalseDiscoveryRate),
                Section.Percent(closed.Power));
        }
    }

    private sealed record Method(string Name, Func<Question, IRankMethod> At)
    {
        /// <summary>False to hide from the method that it is one of many, which turns off its guard on the far tail.</summary>
        public bool KnowsOfOthers { get; init; } = true;
    }

    private sealed record Outcome(double FalseDiscoveryRate, double AnyFalse, double? Power);

    /// <summary>A study of many endpoints, of which the first <see cref="Real"/> have their last group shifted.</summary>
    private sealed record Screen(int Groups, int Size, int Endpoints, double Shift, int Calls)
    {
        public int Real { get; init; }

        public double Correlation { get; init; }

        /// <summary>The step to which values are rounded; zero for none.</summary>
        public double Grid { get; init; }

        /// <param name="rules">Null for no adjustment.</param>
        public Outcome[] Run(Method method, Across?[] rules)
        {
            var hits = new (int False, int True)[Calls][];
            var context = new RunContext();
            context.For(Calls, parallel: true, call => hits[call] = Call(method, rules, call, context.Nested()));
            return [.. rules.Select((_, r) => new Outcome(
                hits.Average(call => call[r].False / Math.Max(1.0, call[r].False + call[r].True)),
                hits.Average(call => Math.Min(call[r].False, 1)),
                Real == 0 ? null : hits.Average(call => (double)call[r].True / Real)))];
        }

        private (int False, int True)[] Call(Method method, Across?[] rules, int call, RunContext context)
        {
            Dataset[] data = Draw(call);
            IRankMethod test = method.At(Usual);
            Analysis[] plain = Array.ConvertAll(data, one => test.Analyze(one, context));

            // Calibration only raises p-values, so an endpoint that is not significant without it is so under no rule.
            var among = new Multiplicity(Across.BenjaminiHochberg, Endpoints, Usual.Alpha);
            Analysis[] guarded = Array.ConvertAll(
                plain,
                one => method.KnowsOfOthers && one.AnySignificant ? test.Analyze(one.Data with { Among = among }, context) : one);
            return Array.ConvertAll(rules, rule =>
            {
                Question level = rule is Across across ? new(Level: new AcrossAnalyses(across, Usual.Level, guarded).Level) : Usual;
                Analysis[] judged = rule is null ? plain : guarded;
                int[] found = [.. Enumerable.Range(0, Endpoints).Where(k => level.Rejects(judged[k].GlobalPValue!.Value))];
                return (found.Count(k => k >= Real), found.Count(k => k < Real));
            });
        }

        private Dataset[] Draw(int call)
        {
            var random = new RandomStream(5, call);
            double[] animals = [.. Enumerable.Range(0, Groups * Size).Select(_ => Math.Sqrt(Correlation) * random.NextNormal())];
            double Value(int endpoint, int animal)
            {
                double effect = endpoint < Real && animal / Size == Groups - 1 ? Shift : 0;
                double value = animals[animal] + Math.Sqrt(1 - Correlation) * random.NextNormal() + effect;
                return Grid > 0 ? Math.Round(value / Grid) : value;
            }

            Sample Group(int endpoint, int g) =>
                Sample.Of($"{g}", [.. Enumerable.Range(g * Size, Size).Select(animal => Value(endpoint, animal))]);
            Dataset Endpoint(int endpoint) => new([.. Enumerable.Range(0, Groups).Select(g => Group(endpoint, g))]);
            return [.. Enumerable.Range(0, Endpoints).Select(Endpoint)];
        }
    }
}
