using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>Reads text files, workbooks, Prism files and SAS transport files as rows.</summary>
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

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? Value { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? GroupName { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ValueName { get; set; }

    [Parameter]
    public SwitchParameter Paired { get; set; }

    private protected override void Begin()
    {
        const string Reason = "without -Wide";
        Errors.Refuse(!Wide && Value is not null, nameof(Value), Reason);
        Errors.Refuse(!Wide && GroupName is not null, nameof(GroupName), Reason);
        Errors.Refuse(!Wide && ValueName is not null, nameof(ValueName), Reason);
        Errors.Refuse(!Wide && Paired, nameof(Paired), Reason);
        _options = ReadingOptions();
    }

    private protected override void Process() => _paths.AddRange(Path ?? LiteralPath ?? []);

    private protected override void End()
    {
        bool piped = MyInvocation.ExpectingInput;
        foreach (FileSource source in Resolve(_paths, literal: Path is null, several: piped))
        {
            try
            {
                if (!piped || !(IsLockFile(source.Path) || Directory.Exists(source.Path)))
                {
                    Import(source);
                }
            }
            catch (RankSciException error)
            {
                EndProgress();
                Report(error, source.Error is null ? source.Name ?? System.IO.Path.GetFileName(source.Path) : "");
            }
        }
    }

    private void Import(FileSource source)
    {
        var wanted = new DataOptions { Wide = Wide, Value = Value, Paired = Paired, Culture = Culture, AsIs = AsIs, FillDown = FillDown ?? [] };
        ImportedTable table = source.Open(stream =>
        {
            using var file = new DataFile(stream, _options!, Wide ? wanted : null, Token);
            Tell($"{source.Path}: {file.Description}.");
            var read = new ImportedTable(file, wanted, Context(MyInvocation.MyCommand.Name).Progress);
            Tell($"{source.Path}: {file.Shape.DescribeLeftOut()}.");
            return read;
        });
        (string[] names, List<object?>[] cells) = Wide ? table.Wide(GroupName ?? "Group", ValueName ?? "Value") : table.Long();
        EndProgress();
        table.Notices.FindAll(notice => !notice.IsQuiet)
            .ForEach(notice => Warn(source.Name is null ? notice.Text : $"{source.Name}: {notice.Text}"));
        Write(names, cells, source.Name);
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
