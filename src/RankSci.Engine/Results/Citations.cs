namespace RankSci;

/// <summary>The source of each method, as a report prints it.</summary>
internal static class Citations
{
    public const string Konietschke = "Konietschke F, Hothorn LA, Brunner E (2012). Rank-based multiple test procedures and simultaneous confidence intervals. Electronic Journal of Statistics 6, 738-759.";
    public const string Munzel = "Munzel U, Hothorn LA (2001). A unified approach to simultaneous rank test procedures in the unbalanced one-way layout. Biometrical Journal 43, 553-569.";
    public const string Chen = "Chen YI, Wang KL (2008). Simultaneous nonparametric confidence regions for comparing successive treatments.";
    public const string Wolfsegger = "Wolfsegger MJ, Jaki T (2006). Simultaneous confidence intervals by iteratively adjusted alpha for relative effects in the one-way layout. Statistics and Computing 16, 15-23.";
    public const string Sen = "Sen PK (1966). On nonparametric simultaneous confidence regions and tests for the one criterion analysis of variance problem. Annals of the Institute of Statistical Mathematics 18, 319-336.";
    public const string Shiraishi = "Shiraishi T (2007). Multiple comparisons based on R-estimators in the one-way layout. Journal of the Japan Statistical Society 37.";
    public const string Hasler = "Hasler M, Hothorn LA (2008). Multiple contrast tests in the presence of heteroscedasticity. Biometrical Journal 50, 793-800.";
    public const string SteelDwass = "Steel RGD (1960). A rank sum test for comparing all pairs of treatments. Technometrics 2, 197-207.";
    public const string Steel = "Steel RGD (1959). A multiple comparison rank sum test: treatments versus control. Biometrics 15, 560-572.";
    public const string Dunn = "Dunn OJ (1964). Multiple comparisons using rank sums. Technometrics 6, 241-252.";
    public const string Conover = "Conover WJ, Iman RL (1979). On multiple-comparisons procedures. Report LA-7677-MS, Los Alamos Scientific Laboratory.";
    public const string Nemenyi = "Nemenyi P (1963). Distribution-free multiple comparisons. PhD thesis, Princeton University.";
    public const string Kruskal = "Kruskal WH, Wallis WA (1952). Use of ranks in one-criterion variance analysis. Journal of the American Statistical Association 47, 583-621.";
    public const string Jonckheere = "Jonckheere AR (1954). A distribution-free k-sample test against ordered alternatives. Biometrika 41, 133-145.";
    public const string Brunner = "Brunner E, Konietschke F, Pauly M, Puri ML (2017). Rank-based procedures in factorial designs: hypotheses about non-parametric treatment effects. Journal of the Royal Statistical Society B 79, 1463-1485.";
}
