namespace RankSci.Shifts;

/// <summary>The events among some subjects.</summary>
internal readonly record struct Incidence(double Events, double Subjects)
{
    public double Risk => Events / Subjects;
}

/// <summary>The difference or the ratio of two proportions, with the interval that the comparison would have alone.</summary>
internal sealed record Proportions(Question Question, bool Ratio)
{
    /// <summary>A ratio this far from one is taken as zero or infinite.</summary>
    private const double Vast = 1e12;

    /// <summary>Added to a difference, this puts it among doubles that are evenly spaced.</summary>
    private const double EvenlySpaced = 3;

    private double Z => Tails.NormalQuantile(Question.Alpha / (Question.TwoSided ? 2 : 1));

    /// <summary>
    /// In one block, Newcombe's (1998) interval of the difference, and Koopman's (1984) of the ratio. In several, Miettinen and
    /// Nurminen's (1985) of either, with Mantel and Haenszel's weights. Null for a ratio without any event.
    /// </summary>
    public Shift? OfGroups((Incidence Reference, Incidence Treatment)[] blocks)
    {
        if (!Ratio && blocks is [(Incidence x, Incidence y)])
        {
            (double lowerX, double upperX) = Wilson(x);
            (double lowerY, double upperY) = Wilson(y);
            double difference = y.Risk - x.Risk;
            return Sided(
                difference,
                difference - double.Hypot(y.Risk - lowerY, upperX - x.Risk),
                difference + double.Hypot(upperY - y.Risk, x.Risk - lowerX));
        }

        // Litters and matched sets repeat a few tables many times.
        (Incidence X, Incidence Y, double Weight, int Copies)[] tables = [.. blocks
            .GroupBy(block => block, (block, same) => (block.Reference, block.Treatment, WeightOf(block.Reference, block.Treatment), same.Count()))];
        double total = tables.Sum(table => table.Copies * table.Weight);
        double reference = tables.Sum(table => table.Copies * table.Weight * table.X.Risk) / total;
        double treatment = tables.Sum(table => table.Copies * table.Weight * table.Y.Risk) / total;
        return Invert(reference, treatment, theta => tables.Sum(table =>
        {
            double n = table.X.Subjects + table.Y.Subjects;
            double variance = Ratio ? VarianceAtRatio(table.X, table.Y, theta) : VarianceAtDifference(table.X, table.Y, theta);
            return table.Copies * Math.Pow(table.Weight / total, 2) * variance * (blocks.Length > 1 ? n / (n - 1) : 1);
        }));
    }

    /// <summary>Tango's (1998) score interval of the difference, and that of Tang, Tang and Chan (2003) of the ratio.</summary>
    /// <param name="both">The subjects with the event under both treatments.</param>
    /// <param name="gained">Those with it under the treatment alone.</param>
    /// <param name="lost">Those with it under the reference alone.</param>
    public Shift? OfPairs(double n, double both, double gained, double lost)
    {
        static double LargerRoot(double a, double b, double c) => (Math.Sqrt(Math.Max(0, b * b - 4 * a * c)) - b) / (2 * a);
        double any = both + gained + lost;
        double AtDifference(double delta)
        {
            double chanceLost = LargerRoot(2 * n, -gained - lost + (2 * n - gained + lost) * delta, -lost * delta * (1 - delta));
            return (2 * chanceLost + delta * (1 - delta)) / n;
        }

        double AtRatio(double phi)
        {
            double chanceLost = LargerRoot(n * (1 + phi), (both + lost) * phi * phi - any - lost, lost * (1 - phi) * any / n);
            return (n * (1 + phi) * chanceLost + any * (phi - 1)) / (n * n);
        }

        return Invert((both + lost) / n, (both + gained) / n, Ratio ? AtRatio : AtDifference);
    }

    private static double WeightOf(Incidence x, Incidence y) => x.Subjects * y.Subjects / (x.Subjects + y.Subjects);

    private static double Variance(double risk, Incidence group) => Math.Max(0, risk * (1 - risk)) / group.Subjects;

    /// <summary>That of p(y) - φ p(x), at the likeliest risks that have the ratio φ: a root of a quadratic.</summary>
    private static double VarianceAtRatio(Incidence x, Incidence y, double phi)
    {
        double a = phi * (x.Subjects + y.Subjects);
        double b = phi * (y.Subjects + x.Events) + y.Events + x.Subjects;
        double c = x.Events + y.Events;
        double risk = 2 * c / (b + Math.Sqrt(Math.Max(0, b * b - 4 * a * c)));
        return Variance(phi * risk, y) + phi * phi * Variance(risk, x);
    }

    /// <summary>That of p(y) - p(x), at the likeliest risks that differ by δ: a root of a cubic.</summary>
    private static double VarianceAtDifference(Incidence x, Incidence y, double delta)
    {
        double share = x.Subjects / y.Subjects;
        double a = 1 + share;
        double b = -(a + y.Risk + share * x.Risk + delta * (share + 2)) / (3 * a);
        double c = (delta * delta + delta * (2 * y.Risk + a) + y.Risk + share * x.Risk) / a;
        double d = -y.Risk * delta * (1 + delta) / a;
        double v = b * b * b - b * c / 2 + d / 2;
        double u = Math.CopySign(Math.Sqrt(Math.Max(0, b * b - c / 3)), v);
        double angle = u == 0 ? 0 : (Math.PI + Math.Acos(Math.Clamp(v / (u * u * u), -1, 1))) / 3;
        double risk = 2 * u * Math.Cos(angle) - b;
        return Variance(risk, y) + Variance(risk - delta, x);
    }

    private (double Lower, double Upper) Wilson(Incidence group)
    {
        double z = Z;
        double centre = group.Events + z * z / 2;
        double half = z * Math.Sqrt(group.Events * (1 - group.Risk) + z * z / 4);
        return ((centre - half) / (group.Subjects + z * z), (centre + half) / (group.Subjects + z * z));
    }

    /// <summary>The differences or ratios θ that the score test accepts.</summary>
    /// <param name="variance">That of the numerator, if θ were true.</param>
    private Shift? Invert(double reference, double treatment, Func<double, double> variance)
    {
        double z = Z;
        double estimate = Ratio ? treatment / reference : treatment - reference;
        double Numerator(double theta) => Ratio ? treatment - theta * reference : estimate - theta;
        double Reach(double theta) => z * Math.Sqrt(Math.Max(0, variance(theta)));
        (double least, double most) = Ratio ? (1 / Vast, Vast) : (-1, 1);
        double lower = estimate <= least ? estimate : First(least, Math.Min(estimate, most), theta => Numerator(theta) <= Reach(theta));
        double upper = estimate >= most ? estimate : First(Math.Max(estimate, least), most, theta => -Numerator(theta) > Reach(theta));
        return double.IsNaN(estimate) ? null : Sided(estimate, lower, upper);
    }

    /// <summary>Most doubles lie next to zero, where the variance of a difference is lost to rounding if all subjects are alike.</summary>
    private double First(double least, double most, Func<double, bool> passes) => Ratio
        ? Bisection.First(least, most, passes)
        : Bisection.First(least + EvenlySpaced, most + EvenlySpaced, shifted => passes(shifted - EvenlySpaced)) - EvenlySpaced;

    private Shift Sided(double estimate, double lower, double upper)
    {
        (double least, double most) = Ratio ? (0, double.PositiveInfinity) : (-1, 1);
        return new(
            estimate,
            Question.Alternative == Alternative.Less ? least : Math.Max(lower, least),
            Question.Alternative == Alternative.Greater ? most : Math.Min(upper, most));
    }
}
