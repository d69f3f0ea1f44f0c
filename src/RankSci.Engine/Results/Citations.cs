namespace RankSci;

/// <summary>The source of each method. It is found by the method's name, which is all that a saved row keeps.</summary>
internal static class Citations
{
    private const string Konietschke = "Konietschke F, Hothorn LA, Brunner E (2012). Rank-based multiple test procedures and simultaneous confidence intervals. Electronic Journal of Statistics 6, 738-759.";

    private static readonly (string Start, string Source)[] Sources =
    [
        ("Multiple contrast test of means", "Hasler M, Hothorn LA (2008). Multiple contrast tests in the presence of heteroscedasticity. Biometrical Journal 50, 793-800."),
        ("Multiple contrast test", Konietschke),
        ("Relative effects", Konietschke),
        ("Pairwise Behrens-Fisher", "Munzel U, Hothorn LA (2001). A unified approach to simultaneous rank test procedures in the unbalanced one-way layout. Biometrical Journal 43, 553-569."),
        ("Successive bounds", "Chen YI, Wang KL (2008). Simultaneous nonparametric confidence regions for comparing successive treatments."),
        ("Bootstrap", "Wolfsegger MJ, Jaki T (2006). Simultaneous confidence intervals by iteratively adjusted alpha for relative effects in the one-way layout. Statistics and Computing 16, 15-23."),
        ("Sen's", "Sen PK (1966). On nonparametric simultaneous confidence regions and tests for the one criterion analysis of variance problem. Annals of the Institute of Statistical Mathematics 18, 319-336."),
        ("Shiraishi's", "Shiraishi T (2007). Multiple comparisons based on R-estimators in the one-way layout. Journal of the Japan Statistical Society 37."),
        ("Steel-Dwass", "Steel RGD (1960). A rank sum test for comparing all pairs of treatments. Technometrics 2, 197-207."),
        ("Steel", "Steel RGD (1959). A multiple comparison rank sum test: treatments versus control. Biometrics 15, 560-572."),
        ("Dunn", "Dunn OJ (1964). Multiple comparisons using rank sums. Technometrics 6, 241-252."),
        ("Conover", "Conover WJ, Iman RL (1979). On multiple-comparisons procedures. Report LA-7677-MS, Los Alamos Scientific Laboratory."),
        ("Nemenyi", "Nemenyi P (1963). Distribution-free multiple comparisons. PhD thesis, Princeton University."),
        ("Kruskal-Wallis", "Kruskal WH, Wallis WA (1952). Use of ranks in one-criterion variance analysis. Journal of the American Statistical Association 47, 583-621."),
        ("Jonckheere", "Jonckheere AR (1954). A distribution-free k-sample test against ordered alternatives. Biometrika 41, 133-145."),
        ("ANOVA-type", "Brunner E, Konietschke F, Pauly M, Puri ML (2017). Rank-based procedures in factorial designs: hypotheses about non-parametric treatment effects. Journal of the Royal Statistical Society B 79, 1463-1485."),
    ];

    public static string? Of(string method) => Array.Find(Sources, known => method.StartsWith(known.Start, StringComparison.Ordinal)).Source;
}
