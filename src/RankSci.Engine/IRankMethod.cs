namespace RankSci;

/// <summary>A method with all its options chosen. The cmdlets and the simulation both run it through this one call.</summary>
internal interface IRankMethod
{
    /// <exception cref="RankSciException">The data do not allow this analysis.</exception>
    Analysis Analyze(Dataset data, RunContext context);

    /// <summary>Adds a warning where the method is known to reject too often on such data. See <see cref="Checks.Review"/>.</summary>
    void Review(Analysis analysis, RunContext context)
    {
    }
}

/// <summary>A method that gives comparisons, and can say what each of them estimates.</summary>
internal interface IComparisonMethod : IRankMethod
{
    ContrastChoice Contrasts { get; }

    /// <summary>For a calibrated method, the much cheaper one whose intervals lie within its own.</summary>
    IComparisonMethod? Uncalibrated => null;

    /// <summary>The permutations that calibrate the method, if any do.</summary>
    Resampling? Calibration => null;

    /// <summary>For a calibrated method, the one that has a bound in place of the critical value of its permutations.</summary>
    IComparisonMethod Glancing(Glance glance) => this;

    /// <summary>For a method on the law of the maximum, the much cheaper one that has a bound in place of that law.</summary>
    IComparisonMethod? Bounded(LawBound bound) => null;

    /// <summary>The method as one run of a simulation uses it, given a random number of that run's own.</summary>
    IComparisonMethod InRun(int salt) => this;

    /// <summary>The value that a row estimates in these populations.</summary>
    double TrueValue(Contrast row, ITruth truth, Dataset data);
}

/// <summary>What is known of the populations that a simulation draws from.</summary>
internal interface ITruth
{
    /// <summary>P(Xi &lt; Xj) + ½ P(Xi = Xj).</summary>
    double Probability(int i, int j);

    double Mean(int group);

    /// <summary>The shift from i to j at which that probability would be ½.</summary>
    double Shift(int i, int j);
}
