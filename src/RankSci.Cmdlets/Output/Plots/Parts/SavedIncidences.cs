namespace RankSci.Output;

/// <summary>The counts in the rows of a yes/no outcome are all its data, if the groups are independent and in no blocks.</summary>
internal static class SavedIncidences
{
    /// <summary>The analysis with those data, if it was saved without them; else the analysis itself.</summary>
    public static Panel Restore(Panel panel)
    {
        if (panel.Data is not null
            || panel.Description is not { Outcome: OutcomeKind.YesNo, Design: { Factors: [{ IsWithin: false }], Blocks: null } design })
        {
            return panel;
        }

        static Count[] Sides(ResultRow row) =>
            [new(row.Reference, row.Events?.Reference, row.ReferenceCount), new(row.Treatment, row.Events?.Treatment, row.TreatmentCount)];
        Count[] counts = [.. panel.Rows.SelectMany(Sides).Distinct()];
        string[] labels = [.. design.Groups.Intersect(counts.Select(count => count.Group).OfType<string>())];
        if (labels.Length < Math.Max(2, counts.Length) || !counts.All(count => count.IsPossible))
        {
            return panel;
        }

        // Levels in words count from one.
        double no = design.Levels is null ? 0 : 1;
        double[] Values(Count count) => [.. Enumerable.Range(0, (int)count.Subjects!).Select(k => k < count.Events ? no + 1 : no)];
        Sample[] cells = [.. labels.Select(label => new SavedCell(label, Values(counts.First(count => count.Group == label))).Restore())];
        var data = new Dataset(cells, factors: [new(design.Factors[0].Name, labels)], isChecked: false);
        return panel.With(data with { Levels = design.Levels, OrderIsGiven = design.OrderIsGiven });
    }

    private sealed record Count(string? Group, int? Events, double? Subjects)
    {
        public bool IsPossible => Events >= 0 && Events <= Subjects && Subjects is >= 1 and <= SavedData.MostValues;
    }
}
