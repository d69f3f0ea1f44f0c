namespace RankSci.Output;

/// <summary>The words for times to an event, which the screen, figures and reports share.</summary>
internal static class SurvivalText
{
    public const string NotReached = "not reached";

    private const int WidestName = 40;

    public static string Median(SurvivalOutline group) => group.Median is null ? NotReached : Formats.Number(group.Median);

    /// <summary>A one-sided test speaks of the times, and the hazard ratio runs the other way. Null for a two-sided test.</summary>
    public static string? Direction(string alternative) => alternative switch
    {
        nameof(Alternative.Greater) => "The test looks for longer survival, and so for a hazard ratio below 1.",
        nameof(Alternative.Less) => "The test looks for shorter survival, and so for a hazard ratio above 1.",
        _ => null,
    };

    /// <summary>The table of the groups that stands above the results on screen; empty for other data.</summary>
    public static List<string> Lines(Analysis? analysis)
    {
        if (analysis?.Description.Design.Survival is not { } groups)
        {
            return [];
        }

        int names = Math.Clamp(groups.Max(group => group.Group.Length), "Group".Length, WidestName);
        string Line(string name, object subjects, object events, string median) =>
            Invariant($"{Formats.Printable(name).PadRight(names)} {subjects,7} {events,7} {median,11}");
        return
        [
            "",
            Line("Group", "Animals", "Events", "Median"),
            Line("-----", "-------", "------", "------"),
            .. groups.Select(group => Line(group.Group, group.Subjects, group.Events, Median(group))),
        ];
    }
}
