using System.Runtime.CompilerServices;
using RankSci.Checks;
using RankSci.Output;

namespace RankSci.Tests;

/// <summary>Each concern has words for the user and for a reader, and the reader's name nothing that is typed.</summary>
public class WordingTests
{
    /// <summary>Each kind is made several times, so that its truth values, its nulls and the members of its enums all occur.</summary>
    [Fact]
    public void EveryConcernOfTheEngineHasBothWordings()
    {
        Type[] kinds = [.. typeof(Concern).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Concern)) && !type.IsAbstract)];
        Assert.True(kinds.Length > 40);
        foreach (Type kind in kinds)
        {
            foreach (int variant in Enumerable.Range(0, Enum.GetValues<Cure>().Length))
            {
                var concern = (Concern)Made(kind, variant);
                Words words = Wording.Of(concern with { Remedies = [Remedy.ContrastTest(Merit.IsSafer)] });
                Assert.EndsWith(". Invoke-RankMctp is safer here, at its defaults.", words.Prompt, StringComparison.Ordinal);
                Assert.EndsWith(".", words.Paper, StringComparison.Ordinal);
                Assert.DoesNotMatch(@"(^|[ (])-[A-Z][a-z]|\b[A-Z][a-z]+-(Rank|Successive|Object|Csv)", concern is Refusal ? "" : words.Paper);
            }
        }
    }

    [Theory]
    [InlineData("'b' is wide. The p-value can be too small. Invoke-RankMctp allows unequal spreads.", "'b' is wide. The p-value can be too small.")]
    [InlineData("The covariate differs: leave it out of -Covariate. Then look again.", "The covariate differs. Then look again.")]
    [InlineData("'a -Drug. x' and 'Get-RankEffect' tie at 0.5. Add -Calibrate.", "'a -Drug. x' and 'Get-RankEffect' tie at 0.5.")]
    [InlineData("Williams's test misses 'Low - Vehicle'. Use -Contrast Dunnett, or Steel's.", "Williams's test misses 'Low - Vehicle'.")]
    [InlineData("Left out by -SkipRow: row 3.", "Left out by request: row 3.")]
    [InlineData("-GroupOrder left out 1 group: 'b' (4).", "Left out by request: 1 group: 'b' (4).")]
    [InlineData("Rows were pooled. If they are paired, the p-values are wrong: add -Paired.", "Rows were pooled. If they are paired, the p-values are wrong.")]
    [InlineData("-Unknown dropped 'b'.", "-Unknown dropped 'b'.")]
    public void AWarningOfAnEarlierReleaseLosesOnlyWhatIsTyped(string saved, string expected) =>
        Assert.Equal(expected, PromptText.ForReader(saved));

    [Fact]
    public void TheReadersWordsSurviveSaving()
    {
        var method = new Classical.SteelTest(new(), new());
        var data = new Dataset([Sample.Of("a|", [.. Enumerable.Range(1, 30).Select(k => k / 10.0 - 1.5)]), Sample.Of("b\"", [2, 3, 4, 5, 11])]);
        Analysis analysis = Review.Of(method.Analyze(data, new()), method, new());
        analysis.Word = Wording.Of;
        Account saved = analysis.Account.Text.Read(otherwise: () => null);
        Assert.EndsWith("Invoke-RankMctp allows unequal spreads.", Assert.Single(saved.Unsound), StringComparison.Ordinal);
        Assert.EndsWith("so a narrow finding is tentative.", Assert.Single(ReaderAccount.Of(saved).Unsound), StringComparison.Ordinal);
        Assert.Equal(analysis.Account.Text, saved.Text);
    }

    [Fact]
    public void TheChecksChangeNothing()
    {
        var method = new Shifts.SenT(new(), new());
        Analysis analysis = method.Analyze(new Dataset([Sample.Of("a", [1, 3, 5]), Sample.Of("b", [2, 4, 6])]), new());
        Assert.IsType<SizesCannotReject>(Assert.Single(Review.Find(analysis, method, new())));
        Assert.IsType<Shifts.InfiniteLimits>(Assert.Single(analysis.Notices));
    }

    private static object Made(Type type, int variant)
    {
        Type own = Nullable.GetUnderlyingType(type) ?? type;
        Type? element = own.GetElementType() ?? (own.IsInterface ? own.GenericTypeArguments[0] : null);
        if (element is not null)
        {
            var items = Array.CreateInstance(element, 1);
            items.SetValue(Made(element, variant), 0);
            return items;
        }

        object? Argument(Type parameter) => Nullable.GetUnderlyingType(parameter) is not null && variant % 3 == 2 ? null : Made(parameter, variant);
        return own switch
        {
            { IsEnum: true } => Enum.GetValues(own).GetValue(variant % Enum.GetValues(own).Length)!,
            _ when own == typeof(bool) => variant % 2 == 0,
            _ when own == typeof(string) => "x",
            { IsPrimitive: true } => Convert.ChangeType(2, own, null),
            _ when own == typeof(Exception) => new InvalidCastException("Odd."),
            _ when own == typeof(Concern) => new UnguardedFinding(),
            _ when own.IsAssignableTo(typeof(ITuple)) => Activator.CreateInstance(own, [.. own.GenericTypeArguments.Select(Argument)])!,
            _ => Activator.CreateInstance(own, [.. own.GetConstructors()[0].GetParameters().Select(one => Argument(one.ParameterType))])!,
        };
    }
}
