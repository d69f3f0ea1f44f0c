namespace RankSci.Validation;

/// <summary>Runs the sections that the command line asks for, judges them, and writes the pages.</summary>
internal static class Page
{
    private const string KnownPath = "tests/RankSci.Validation/known-misses.tsv";

    private const string Usage = """
        Validation PAGE.md            runs every section, and writes the page and the folder of its name
        Validation PAGE.md NAME...    runs those sections and any that never ran, and takes the others from their results
        Validation PAGE.md --kept     runs only the sections that never ran
        Validation PAGE.md --accept   as --kept, but first makes the misses of the results the known ones
        Validation NAME...            runs those sections, and writes no page
        """;

    /// <returns>The exit code: 1 for a fault or a new or worse miss, and 2 for a wrong command line.</returns>
    public static int Run((string Name, Action<Section> Write)[] all, string[] arguments)
    {
        string? path = Array.Find(arguments, argument => argument.EndsWith(".md", StringComparison.Ordinal));
        string[] wanted = Array.FindAll(arguments, argument => argument != path);
        string[] names = Array.ConvertAll(all, section => section.Name);
        string[] options = path is null ? [] : ["--kept", "--accept"];
        if (arguments.Length == 0 || wanted.Except([.. names, .. options]).Any())
        {
            Console.Error.WriteLine($"{Usage}\nThe sections are {string.Join(", ", names)}.");
            return 2;
        }

        KnownMisses known = KnownMisses.Parse(File.ReadAllLines(KnownPath));
        var results = new List<SectionResult>();
        foreach ((string name, Action<Section> write) in all.Where(section => path is not null || wanted.Contains(section.Name)))
        {
            SectionResult? kept = wanted.Length == 0 || wanted.Contains(name) ? null : SectionResult.Kept(name);
            Console.WriteLine($"{DateTime.Now:T} {(kept is null ? "Running" : "Keeping")} {name}");
            results.Add(kept ?? SectionResult.Run(name, write));
        }

        if (wanted.Contains("--accept"))
        {
            string[] lines = [.. KnownMisses.Lines(results.SelectMany(known.Judge).Select(Accepted))];
            Write(KnownPath, string.Join("\n", lines) + "\n");
            known = KnownMisses.Parse(lines);
        }

        if (path is not null)
        {
            WritePages(path, results, known);
        }

        return Report(results, known);
    }

    /// <summary>A miss keeps its known value while that holds, so that it cannot grow by many small steps.</summary>
    private static Miss Accepted(JudgedMiss miss) => miss.Standing == Standing.Known ? miss.Known! : miss.Found;

    private static void WritePages(string path, List<SectionResult> results, KnownMisses known)
    {
        string folder = Path.ChangeExtension(path, null);
        Directory.CreateDirectory(folder);
        foreach (SectionResult section in results)
        {
            Write(Path.Combine(folder, DetailPage.FileName(section.Name)), DetailPage.Text(section, known));
        }

        Write(path, new Overview(results, known).Text());
    }

    private static int Report(List<SectionResult> results, KnownMisses known)
    {
        foreach (Miss mended in results.SelectMany(known.Mended))
        {
            Console.WriteLine($"{mended.Section}: {mended.Design} is a miss no more. --accept takes it off the list.");
        }

        string[] failures = [.. results.SelectMany(known.Failures)];
        Array.ForEach(failures, Console.Error.WriteLine);
        return failures.Length == 0 ? 0 : 1;
    }

    private static void Write(string path, string text) => File.WriteAllText(path, text.ReplaceLineEndings("\n"));
}
