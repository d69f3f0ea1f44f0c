namespace RankSci.Validation;

/// <summary>A design that lies past a limit, by this share of so many runs.</summary>
internal sealed record Miss(string Section, string Limit, string Design, double Share, int Runs)
{
    /// <summary>As for the published cells.</summary>
    private const double StandardErrors = 3;

    /// <summary>A known miss is stated to a tenth of a percent.</summary>
    private const double Rounding = 0.0005;

    public (string Section, string Limit, string Design) Key => (Section, Limit, Design);

    /// <summary>The worst share that Monte Carlo error explains, when the design is measured again in so many runs.</summary>
    public double Tolerated(int runs, bool isUpper)
    {
        double errorOfDifference = Math.Sqrt(Share * (1 - Share) * (1.0 / Runs + 1.0 / runs));
        double allowance = StandardErrors * errorOfDifference + Rounding;
        return isUpper ? Share + allowance : Share - allowance;
    }
}
