using System.Globalization;
using System.Management.Automation;

namespace RankSci.Commands;

/// <summary>Lists the bundled data sets, or emits one.</summary>
[Cmdlet(VerbsCommon.Get, "RankExample")]
[OutputType(typeof(Example), typeof(PSObject))]
public sealed class GetRankExampleCommand : RankCommand
{
    [Parameter(Position = 0)]
    [ValidateSet("Irritation", "Perfusates")]
    public string? Name { get; set; }

    private protected override void End()
    {
        if (Name is null)
        {
            WriteObject(Example.All, enumerateCollection: true);
            return;
        }

        Example example = Example.All.First(known => known.Name.Equals(Name, StringComparison.OrdinalIgnoreCase));
        using var reader = new StreamReader(typeof(Example).Assembly.GetManifestResourceStream($"{example.Name}.csv")!);
        for (string? line = reader.ReadLine(); (line = reader.ReadLine()) is not null;)
        {
            string[] cells = line.Split(',');
            var row = new PSObject();
            row.Properties.Add(new PSNoteProperty(example.Group, int.TryParse(cells[0], CultureInfo.InvariantCulture, out int dose) ? dose : cells[0]));
            row.Properties.Add(new PSNoteProperty(example.Value, double.Parse(cells[1], CultureInfo.InvariantCulture)));
            WriteObject(row);
        }
    }
}
