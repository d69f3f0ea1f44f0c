using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>Completes the names of columns, groups and worksheets from the file that -Path names.</summary>
public sealed class DataCompleter : IArgumentCompleter
{
    /// <summary>A key press does not wait longer than this; what was found by then is offered.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public IEnumerable<CompletionResult> CompleteArgument(string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        ArgumentNullException.ThrowIfNull(fakeBoundParameters);
        string? Given(string name) => Arguments.Items(fakeBoundParameters[name]).FirstOrDefault()?.ToString();
        var names = new List<string>();
        try
        {
            using var patience = new CancellationTokenSource(Patience);
            if ((Given("Path") ?? Given("LiteralPath")) is { } path && Locate(path) is { } file)
            {
                new FileSource(file).Open(stream => Collect(stream, parameterName, Given, names, patience.Token));
            }
        }
        catch (Exception error) when (error is RankSciException or OperationCanceledException or RuntimeException)
        {
            // A file that cannot be read has nothing more to offer; the cmdlet itself will say why.
        }

        string start = (wordToComplete ?? "").Trim('\'', '"');
        return names
            .Where(name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase) && !name.Any(char.IsControl))
            .Select(name => new CompletionResult(name.All(char.IsLetter) ? name : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'", name, CompletionResultType.ParameterValue, name));
    }

    private static string? Locate(string path)
    {
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        PathIntrinsics paths = shell.AddCommand("Get-Variable").AddArgument("ExecutionContext").AddParameter("ValueOnly").Invoke<EngineIntrinsics>()[0].SessionState.Path;
        return FileCommand.Exact(paths, path, literal: false) ?? FileCommand.Matching(paths, path).FirstOrDefault();
    }

    private static bool Collect(Stream stream, string parameter, Func<string, string?> given, List<string> names, CancellationToken token)
    {
        if (parameter == nameof(FileCommand.WorksheetName))
        {
            using Contents contents = FormatReader.Open(stream, new(), token);
            names.AddRange(contents.Tables.Select(table => table.SheetName).OfType<string>());
            return true;
        }

        bool groups = parameter is nameof(ContrastCommand.Control) or nameof(AnalysisCommand.GroupOrder) && given(nameof(FileCommand.Wide)) is null;
        bool wide = given(nameof(FileCommand.Wide)) is not null;
        var wanted = new DataOptions { Value = ["*"], Wide = wide, Group = given(nameof(AnalysisCommand.Group)) ?? "Group" };
        int? Number(string name) => int.TryParse(given(name), out int number) && number > 0 ? number : null;
        bool joins = parameter != nameof(FileCommand.JoinOn);
        var options = new ReadOptions(WorksheetName: given(nameof(FileCommand.WorksheetName)))
        {
            StartRow = Number(nameof(FileCommand.StartRow)),
            Range = CellRange.Parse(given(nameof(FileCommand.Range)) ?? ""),
            HeaderRows = given(nameof(FileCommand.NoHeader)) is null ? Number(nameof(FileCommand.HeaderRows)) : 0,
            Transpose = given(nameof(FileCommand.Transpose)) is not null,
            SampleSheet = joins && given(nameof(FileCommand.SampleSheet)) is { } path && Locate(path) is { } sheet ? new FileSource(sheet) : null,
            JoinOn = given(nameof(FileCommand.JoinOn)),
        };
        using var file = new DataFile(stream, options, wanted, token);
        int column = ColumnFinder.Find(file.Head.Names, wanted.Group);
        groups &= !wanted.For(file.Head).Wide;
        names.AddRange(groups ? [] : file.Head.Columns.Where(own => !own.IsDeclaredSubcolumn).Select(own => own.Name));
        var labels = new LabelColumn(caseSensitive: false);
        for (var rows = new BodyRows(file, ragged: false); groups && column >= 0 && names.Count < Limits.Groups && rows.Read();)
        {
            if (labels.Id(file.Complete(file.Table).Label(column).Text) == names.Count)
            {
                names.Add(labels.Names[^1]);
            }
        }

        return true;
    }
}
