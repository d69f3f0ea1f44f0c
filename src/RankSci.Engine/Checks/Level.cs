using RankSci.Effects;

namespace RankSci.Checks;

internal static class Level
{
    public const string SmallGroups = "small groups";
    public static Analysis OfContrastTest(Analysis a, MultipleContrastTest t) => a;
    public static Analysis OfPairwiseTest(Analysis a, PairwiseTest t) => a;
    public static Analysis OfSuccessiveBounds(Analysis a, bool g) => a;
    public static Analysis OfAnovaType(Analysis a, bool g) => a;
    public static Analysis OfBootstrap(Analysis a) => a;
    public static Analysis OfPermutationTest(Analysis a) => a;
}
