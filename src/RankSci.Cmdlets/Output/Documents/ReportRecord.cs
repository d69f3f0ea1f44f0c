namespace RankSci.Output;

/// <param name="Name">A file, or the analyses that the line is about; empty if it is about all.</param>
internal sealed record RecordLine(string Kind, string Name, string Text)
{
    public string? Sheet { get; init; }

    /// <summary>True for a command or a checksum, which is to be copied letter for letter.</summary>
    public bool IsCode { get; init; }

    public string Lead => $"{Kind}{(Name.Length == 0 ? "" : $" {Name}")}{(Sheet is null ? "" : $", sheet {Sheet}")}";
}

/// <summary>What an auditor asks for. The same data give the same record, unless it is stamped.</summary>
internal static class ReportRecord
{
    private const string Earlier = "The release that saved these rows kept neither their input nor their command.";

    /// <param name="sources">Files that the user named as the origin of the data.</param>
    /// <param name="stamp">Who wrote the report, and when.</param>
    public static List<RecordLine> Of(IReadOnlyList<Panel> panels, IReadOnlyList<InputFile> sources, string? stamp)
    {
        var scope = new Scope(panels, panel => panel.Name);
        IEnumerable<RecordLine> Lines(string kind, Func<Panel, string?> fact, bool isCode = false) => panels
            .SelectMany(panel => panel.Parts, (panel, part) => (Panel: panel, Text: fact(part)))
            .Where(each => each.Text is not null)
            .GroupBy(each => each.Text!, each => each.Panel)
            .Select(same => new RecordLine(kind, About([.. same.Distinct()]), same.Key) { IsCode = isCode });

        // A report may have thousands of checksums, each of one analysis.
        string About(Panel[] some) => some is [Panel only] && panels.Count > 1 ? $"for {only.Name}" : scope.Of(some) ?? "";
        IEnumerable<InputFile> inputs = panels.SelectMany(panel => panel.Parts).SelectMany(part => part.Provenance?.Inputs ?? []);
        List<RecordLine> commands = [.. Lines("Command", Command, isCode: true)];
        return
        [
            .. inputs.Distinct().Select(file => Checksum("Input", file)),
            .. sources.Select(file => Checksum("Source", file)),
            .. Lines("Values", part => part.Description?.Run?.ValuesSha256 is { } sum ? $"SHA-256 {sum}" : null, isCode: true),
            .. commands,
            .. Lines("Command", part => part.Provenance is null ? Earlier : null),
            .. Lines("Analysed", part => part.Description?.Run is { } run ? $"by RankSci {run.Version}" : null),
            .. Seeds(Lines("Seed", part => part.Description?.Procedure.Resampling is { } drawn ? Invariant($"{drawn.Seed}") : null), panels),
            new("Written", "", $"by RankSci {ReportContent.Version}{(stamp is null ? "" : $", {stamp}")}"),
            .. commands.Count == 0 ? [] : new[] { new RecordLine("Note", "", HowToRepeat(panels)) },
        ];
    }

    private static RecordLine Checksum(string kind, InputFile file) =>
        new(kind, file.Name, $"SHA-256 {file.Sha256}") { Sheet = file.Sheet, IsCode = true };

    /// <summary>The seed means nothing to an analysis that draws nothing, so one seed needs no names.</summary>
    private static RecordLine[] Seeds(IEnumerable<RecordLine> lines, IReadOnlyList<Panel> panels) => lines.ToArray() switch
    {
        [] when panels.Count > 0 && panels.All(panel => panel.Description?.Run is not null) => [new("Seed", "", "none was needed")],
        [RecordLine only] => [only with { Name = "" }],
        var several => several,
    };

    private static string? Command(Panel panel) =>
        panel.Provenance?.Command is { } command && panel.Rows.Count == 0 && panel.Doses.Count > 0
            ? $"{command} | Get-RankEffectiveDose"
            : panel.Provenance?.Command;

    private static string HowToRepeat(IReadOnlyList<Panel> panels) => Sentences.Join(
        "The same data, command and version give the same results.",
        panels.Any(panel => panel.Provenance is { Inputs.Count: > 0 }) ? "A command expects its inputs in the current folder." : null,
        panels.Any(panel => panel.Provenance is { Inputs.Count: 0 })
            ? "A variable stands for data that came from no file; the checksum of their values shows whether they are the same."
            : null);
}
