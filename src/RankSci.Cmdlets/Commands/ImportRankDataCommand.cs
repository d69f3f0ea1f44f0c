using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>Reads CSV, TSV, xlsx and xls files as rows.</summary>
[Cmdlet(VerbsData.Import, "RankData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PSObject))]
public sealed class ImportRankDataCommand : FileCommand
{
    private readonly List<string> _paths = [];
    private ReadOptions? _options;

    [Parameter(ParameterSetName = nameof(Path), Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath")]
    public string[]? LiteralPath { get; set; }

    private protected override void Begin() => _options = ReadingOptions();

    private protected override void Process() => _paths.AddRange(Path ?? LiteralPath ?? []);

    private protected override void End()
    {
        var wanted = new DataOptions { Wide = Wide, Culture = Culture };
        bool piped = MyInvocation.ExpectingInput;
        foreach (FileSource source in Resolve(_paths, literal: Path is null, several: piped).Where(source => !(piped && (IsLockFile(source.Path) || Directory.Exists(source.Path)))))
        {
            try
            {
                ImportedTable table = source.Error is not null ? throw source.Error : DataFile.Open(source.Path, stream =>
                {
                    using var file = new DataFile(stream, _options!, null, Token);
                    WriteVerbose($"{source.Path}: {file.Description}.");
                    return new ImportedTable(file, wanted, Context(MyInvocation.MyCommand.Name).Progress);
                });
                (string[] names, List<object?>[] cells) = Wide ? table.Wide() : table.Long();
                EndProgress();
                table.Notices.ForEach(notice => Warn(source.Name is null ? notice.Text : $"{source.Name}: {notice.Text}"));
                Write(names, cells, source.Name);
            }
            catch (RankSciException error)
            {
                Report(error, source.Error is null ? source.Name ?? System.IO.Path.GetFileName(source.Path) : "");
            }
        }
    }

    /// <param name="file">Goes into a column of its own when there may be several files.</param>
    private void Write(string[] names, List<object?>[] cells, string? file)
    {
        string fileColumn = "File";
        while (names.Contains(fileColumn, StringComparer.OrdinalIgnoreCase))
        {
            fileColumn = $"Source{fileColumn}";
        }

        for (int row = 0; row < cells[0].Count; row++)
        {
            var item = new PSObject();
            for (int column = 0; column < names.Length; column++)
            {
                item.Properties.Add(new PSNoteProperty(names[column], cells[column][row]), preValidated: true);
            }

            if (file is not null)
            {
                item.Properties.Add(new PSNoteProperty(fileColumn, file));
            }

            WriteObject(item);
        }
    }
}
