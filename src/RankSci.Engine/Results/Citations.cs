namespace RankSci;

/// <summary>The source of each method.</summary>
internal static class Citations
{
    public static string Of(MethodKind kind) => kind switch
    {
        MethodKind.MultipleContrast or MethodKind.RelativeEffects =>
            "Konietschke F, Hothorn LA, Brunner E (2012). Rank-based multiple test procedures and simultaneous confidence intervals. " +
            "Electronic Journal of Statistics 6, 738-759.",
        MethodKind.Pairwise =>
            "Munzel U, Hothorn LA (2001). A unified approach to simultaneous rank test procedures in the unbalanced one-way layout. " +
            "Biometrical Journal 43, 553-569.",
        MethodKind.SuccessiveBounds =>
            "Chen YI, Wang KL (2008). Simultaneous nonparametric confidence regions for comparing successive treatments.",
        MethodKind.Bootstrap =>
            "Wolfsegger MJ, Jaki T (2006). Simultaneous confidence intervals by iteratively adjusted alpha for relative effects in " +
            "the one-way layout. Statistics and Computing 16, 15-23.",
        MethodKind.AnovaType =>
            "Brunner E, Konietschke F, Pauly M, Puri ML (2017). Rank-based procedures in factorial designs: hypotheses about " +
            "non-parametric treatment effects. Journal of the Royal Statistical Society B 79, 1463-1485.",
        MethodKind.KruskalWallis =>
            "Kruskal WH, Wallis WA (1952). Use of ranks in one-criterion variance analysis. Journal of the American Statistical " +
            "Association 47, 583-621.",
        MethodKind.Jonckheere =>
            "Jonckheere AR (1954). A distribution-free k-sample test against ordered alternatives. Biometrika 41, 133-145.",
        MethodKind.Friedman =>
            "Friedman M (1937). The use of ranks to avoid the assumption of normality implicit in the analysis of variance. Journal " +
            "of the American Statistical Association 32, 675-701.",
        MethodKind.MannWhitney =>
            "Mann HB, Whitney DR (1947). On a test of whether one of two random variables is stochastically larger than the other. " +
            "Annals of Mathematical Statistics 18, 50-60.",
        MethodKind.SteelDwass =>
            "Steel RGD (1960). A rank sum test for comparing all pairs of treatments. Technometrics 2, 197-207.",
        MethodKind.Steel =>
            "Steel RGD (1959). A multiple comparison rank sum test: treatments versus control. Biometrics 15, 560-572.",
        MethodKind.Dunn =>
            "Dunn OJ (1964). Multiple comparisons using rank sums. Technometrics 6, 241-252.",
        MethodKind.Conover =>
            "Conover WJ, Iman RL (1979). On multiple-comparisons procedures. Report LA-7677-MS, Los Alamos Scientific Laboratory.",
        MethodKind.Nemenyi =>
            "Nemenyi P (1963). Distribution-free multiple comparisons. PhD thesis, Princeton University.",
        MethodKind.SignedRank =>
            "Wilcoxon F (1945). Individual comparisons by ranking methods. Biometrics Bulletin 1, 80-83.",
        MethodKind.SenT or MethodKind.SenS =>
            "Sen PK (1966). On nonparametric simultaneous confidence regions and tests for the one criterion analysis of variance " +
            "problem. Annals of the Institute of Statistical Mathematics 18, 319-336.",
        MethodKind.PairedShifts =>
            "Hodges JL, Lehmann EL (1963). Estimates of location based on rank tests. Annals of Mathematical Statistics 34, 598-611.",
        MethodKind.Estimators =>
            "Shiraishi T (2007). Multiple comparisons based on R-estimators in the one-way layout. Journal of the Japan Statistical " +
            "Society 37, 157-174.",
        MethodKind.Closed =>
            "Marcus R, Peritz E, Gabriel KR (1976). On closed testing procedures with special reference to ordered analysis of " +
            "variance. Biometrika 63, 655-660.",
        MethodKind.ShirleyWilliams =>
            "Williams DA (1986). A note on Shirley's nonparametric test for comparing several dose levels with a zero-dose control. " +
            "Biometrics 42, 183-186.",
        MethodKind.LogRank or MethodKind.ClosedLogRank =>
            "Peto R, Peto J (1972). Asymptotically efficient rank invariant test procedures. Journal of the Royal Statistical " +
            "Society A 135, 185-207.",
        MethodKind.Means =>
            "Hasler M, Hothorn LA (2008). Multiple contrast tests in the presence of heteroscedasticity. Biometrical Journal 50, " +
            "793-800.",
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    /// <summary>Null where that of its kind serves.</summary>
    public static string? Of(NamedTest test, int groups) => test switch
    {
        NamedTest.VanElteren =>
            "van Elteren PH (1960). On the combination of independent two-sample tests of Wilcoxon. Bulletin of the International " +
            "Statistical Institute 37, 351-361.",
        NamedTest.Fisher when groups == 2 =>
            "Fisher RA (1935). The logic of inductive inference. Journal of the Royal Statistical Society 98, 39-82.",
        NamedTest.Fisher =>
            "Freeman GH, Halton JH (1951). Note on an exact treatment of contingency, goodness of fit and other problems of " +
            "significance. Biometrika 38, 141-149.",
        NamedTest.MantelHaenszel =>
            "Mantel N, Haenszel W (1959). Statistical aspects of the analysis of data from retrospective studies of disease. Journal " +
            "of the National Cancer Institute 22, 719-748.",
        NamedTest.McNemar =>
            "McNemar Q (1947). Note on the sampling error of the difference between correlated proportions or percentages. " +
            "Psychometrika 12, 153-157.",
        NamedTest.Cochran => "Cochran WG (1950). The comparison of percentages in matched samples. Biometrika 37, 256-266.",
        _ => null,
    };
}
