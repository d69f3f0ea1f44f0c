namespace RankSci.Input;

/// <summary>Values known only to lie beyond a limit. All values beyond the innermost limit tie, since their order is not known.</summary>
internal static class Censoring
{
    public static (double? Below, double? Above) Limits(Bucket[] buckets, char mark)
    {
        double? below = null, above = null;
        foreach (Bucket bucket in buckets)
        {
            below = bucket.Limit(-1, mark) is double low && !(below >= low) ? low : below;
            above = bucket.Limit(1, mark) is double high && !(above <= high) ? high : above;
        }

        return below > above
            ? throw new RankSciException(Fault.AmbiguousNumber, Invariant($"The censored values <{below:G15} and >{above:G15} overlap, so they cannot be ranked. Correct them, or drop one kind with -MissingValue."))
            : (below, above);
    }

    public static Notice? Describe(Sample[] groups, double? below, double? above)
    {
        if (below is null && above is null)
        {
            return null;
        }

        string Part(double? limit, double end, string side, string place) => limit is null
            ? ""
            : Invariant($" All values {side} {limit:G15} ({groups.Sum(group => group.Values.AsSpan().Count(end))}) tie at the {place}.");
        return new("censored", $"The data are censored.{Part(below, double.NegativeInfinity, "below", "bottom")}{Part(above, double.PositiveInfinity, "above", "top")}");
    }
}
