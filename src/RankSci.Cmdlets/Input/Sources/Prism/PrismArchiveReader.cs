namespace RankSci.Input;

/// <summary>The .prism files of Prism 10 and later, which are zip archives.</summary>
internal sealed class PrismArchiveReader() : FormatReader(PrismProject.Format, FormatOptions.WorksheetName)
{
    protected override bool Owns(FileProbe file) =>
        !file.HasEntry("xl/") && (file.HasEntry("document.json") || file.HasEntry("data/sheets/") || file.HasEntry("data/tables/"));

    protected override Contents Read(FileProbe file, ReadOptions options) => new(PrismArchive.Read(file.Archive, file.Token), "table");
}
