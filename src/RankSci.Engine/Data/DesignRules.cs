namespace RankSci.Data;

/// <param name="What">The method, as the subject of a sentence.</param>
internal sealed record RoleNotTaken(string What, Factor Factor) : Refusal;

internal sealed record LoneLevel(Factor Factor) : Refusal;

/// <summary>The errors for a design that a method cannot take. Each points to a method that can.</summary>
internal static class DesignRules
{
    public static Remedy ContrastTest { get; } = Remedy.ContrastTest(Merit.TakesTheDesign);

    /// <param name="what">The method, as the subject of a sentence.</param>
    /// <param name="advice">What to give instead, with this method.</param>
    /// <returns>Null if no factor has one of these roles.</returns>
    public static RankSciException? RoleRefusal(this Design design, string what, Cure? advice, Remedy remedy, params FactorRole[] roles) =>
        design.Factors.Count > 1 && design.Factors.FirstOrDefault(factor => roles.Contains(factor.Role)) is { } refused
            ? new(Fault.InvalidParameter, "", advice is Cure cure ? [new RoleNotTaken(what, refused), cure] : [new RoleNotTaken(what, refused)])
            {
                Remedies = [remedy],
            }
            : null;

    public static void RequireOneFactor(this Design design, string what, Remedy? remedy = null) => design.RefuseRoles(
        what,
        Cure.LevelsApart,
        remedy ?? ContrastTest,
        FactorRole.AtEach,
        FactorRole.AverageOver,
        FactorRole.Interaction,
        FactorRole.Factor);

    public static void RefuseRoles(this Design design, string what, Cure? advice, Remedy remedy, params FactorRole[] roles) =>
        Throw(design.RoleRefusal(what, advice, remedy, roles));

    public static void Throw(RankSciException? refusal)
    {
        if (refusal is not null)
        {
            throw refusal;
        }
    }

    /// <summary>One factor, and one value from each subject.</summary>
    /// <param name="paired">What to use when the groups share their subjects.</param>
    /// <param name="remedy">What to use for any other design.</param>
    public static void RequireIndependent(this Dataset data, string what, Remedy paired, Remedy? remedy = null)
    {
        data.Design.RequireOneFactor(what, remedy);
        if (data.Design.SubjectCount < data.Total)
        {
            throw new RankSciException(Fault.InvalidParameter, $"{what} needs independent values, and these subjects have several each.")
            {
                Remedies = data.Design.IsRepeated ? [paired, remedy ?? ContrastTest] : [remedy ?? ContrastTest],
            };
        }
    }

    public static void RequireTwoLevels(this Design design, int factor)
    {
        if (design.Factors[factor] is { Levels.Length: 1 } single)
        {
            throw new RankSciException(Fault.TooFewGroups, new LoneLevel(single));
        }
    }
}
