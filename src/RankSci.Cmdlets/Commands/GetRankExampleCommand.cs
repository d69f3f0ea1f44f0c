using System.Globalization;
using System.Management.Automation;

namespace RankSci.Commands;

/// <summary>Lists the bundled data sets, or emits one.</summary>
[Cmdlet(VerbsCommon.Get, "RankExample")]
[OutputType(typeof(Example), typeof(PSObject), typeof(FileInfo))]
public sealed class GetRankExampleCommand : RankCommand
{
    [Parameter(Position = 0)]
    [ValidateSet("Irritation", "Perfusates", "Tumours", "Xenografts", "Study", "Survival", "Pressure", "Paper", "Experiments", "Lesions")]
    public string? Name { get; set; }

    private protected override void End()
    {
        if (Name is null)
        {
            WriteObject(Example.All, enumerateCollection: true);
            return;
        }

        Example example = Example.All.First(known => known.Name.Equals(Name, StringComparison.OrdinalIgnoreCase));
        if (typeof(Example).Assembly.GetManifestResourceStream($"{example.Name}.csv") is { } rows)
        {
            WriteRows(example, rows);
            return;
        }

        string module = Path.GetDirectoryName(Path.GetDirectoryName(typeof(Example).Assembly.Location))!;
        var file = new FileInfo(Path.Combine(module, "examples", $"{example.Name.ToLowerInvariant()}.xlsx"));
        if (!file.Exists)
        {
            throw new RankSciException(Fault.UnreadableFile, $"There is no file '{file}'. Install RankSci again.");
        }

        WriteObject(file);
    }

    private void WriteRows(Example example, Stream rows)
    {
        using var reader = new StreamReader(rows);
        string[] names = reader.ReadLine()!.Split(',');
        while (reader.ReadLine() is { } line)
        {
            var row = new PSObject();
            foreach ((string name, string cell) in names.Zip(line.Split(',')))
            {
                row.Properties.Add(new PSNoteProperty(name, name == example.Value ? Measurement(cell) : Label(cell)));
            }

            WriteObject(row);
        }
    }

    private static object? Measurement(string cell) =>
        cell.Length == 0 ? null : double.TryParse(cell, CultureInfo.InvariantCulture, out double number) ? number : cell;

    private static object Label(string cell) => int.TryParse(cell, CultureInfo.InvariantCulture, out int number) ? number : cell;
}
