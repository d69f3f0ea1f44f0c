namespace RankSci.Data;

/// <summary>The errors for a design that a method cannot take. Each names a cmdlet that can.</summary>
internal static class DesignRules
{
    public const string UseMctp = "Invoke-RankMctp takes such designs.";

    /// <param name="what">The method, as the subject of a sentence.</param>
    public static void RefuseRoles(this Design design, string what, string remedy, params ReadOnlySpan<FactorRole> roles)
    {
        for (int f = 1; f < design.Factors.Count; f++)
        {
            foreach (FactorRole role in roles)
            {
                if (design.Factors[f].Role == role)
                {
                    throw new RankSciException(Fault.InvalidParameter, $"{what} cannot take -{role} {design.Factors[f].Name}. {remedy}");
                }
            }
        }
    }

    public static void RequireOneFactor(this Design design, string what, string remedy = UseMctp) => design.RefuseRoles(
        what,
        $"{remedy} -By analyses each level on its own.",
        FactorRole.AtEach,
        FactorRole.AverageOver,
        FactorRole.Interaction,
        FactorRole.Factor);

    /// <summary>One factor, and one value from each subject.</summary>
    /// <param name="paired">What to use when the groups share their subjects.</param>
    public static void RequireIndependent(this Dataset data, string what, string paired, string remedy = UseMctp)
    {
        data.Design.RequireOneFactor(what, remedy);
        if (data.Design.SubjectCount < data.Total)
        {
            string instead = data.Design.IsRepeated ? paired : remedy;
            throw new RankSciException(
                Fault.InvalidParameter,
                $"{what} needs independent values, and these subjects have several each. {instead}");
        }
    }

    public static void RequireTwoLevels(this Design design, int factor)
    {
        if (design.Factors[factor] is { Levels: [string only] } single)
        {
            throw new RankSciException(
                Fault.TooFewGroups,
                $"-{single.Role} {single.Name} needs two levels or more, and the only one is '{only}'.");
        }
    }
}
