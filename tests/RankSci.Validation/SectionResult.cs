using System.Diagnostics;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace RankSci.Validation;

/// <summary>What a section measured when it last ran. It holds no verdict, so verdicts and pages can be made again from its file.</summary>
/// <param name="Lines">Its text and tables, as Markdown.</param>
/// <param name="Figures">The shares that no limit judges, and the first page quotes.</param>
/// <param name="Compared">The number of published cells, of which <paramref name="Missed"/> are bold.</param>
/// <param name="Faults">The bold cells that are not explained, or the exception that ended the section.</param>
internal sealed record SectionResult(
    string Name,
    string[] Lines,
    Target[] Targets,
    IReadOnlyDictionary<string, double> Figures,
    int Compared,
    int Missed,
    string[] Faults,
    int ProcessorSeconds)
{
    private const string Folder = "tests/RankSci.Validation/results";

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        IndentSize = 0,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Runs a section, and keeps its result. An exception fails this section alone.</summary>
    public static SectionResult Run(string name, Action<Section> write)
    {
        var section = new Section();
        var watch = Stopwatch.StartNew();
        TimeSpan before = Environment.CpuUsage.TotalTime;
        try
        {
            write(section);
        }
        catch (Exception error)
        {
            Console.Error.WriteLine(error);
            section.EndEarly(error.Message);
        }

        SectionResult result = section.Result(name, (int)(Environment.CpuUsage.TotalTime - before).TotalSeconds);
        Console.WriteLine($"{name} took {watch.Elapsed.TotalSeconds:F0} s, and {result.ProcessorSeconds} s of processor time.");
        Directory.CreateDirectory(Folder);
        File.WriteAllText(PathOf(name), JsonSerializer.Serialize(result, Readable) + "\n");
        return result;
    }

    /// <summary>Null if the section has never run.</summary>
    public static SectionResult? Kept(string name) =>
        File.Exists(PathOf(name)) ? JsonSerializer.Deserialize<SectionResult>(File.ReadAllText(PathOf(name))) : null;

    private static string PathOf(string name) => Path.Combine(Folder, $"{name}.json");
}
