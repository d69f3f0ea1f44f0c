using RankSci.Validation;

// With a path that ends in .md, writes the whole page there. With the names of sections, prints the rows of those.
(string Name, Action<Section> Write)[] all =
[
    (nameof(DefaultMap), DefaultMap.Write),
    (nameof(WarningMap), WarningMap.Write),
    (nameof(SmallGroups), SmallGroups.Write),
    (nameof(ClosedTests), ClosedTests.Write),
    (nameof(Designs), Designs.Write),
    (nameof(ManyEndpoints), ManyEndpoints.Write),
    (nameof(Pilots), Pilots.Write),
    (nameof(MethodChoice), MethodChoice.Write),
    (nameof(Konietschke2012), Konietschke2012.Write),
    (nameof(Wolfsegger2006), Wolfsegger2006.Write),
    (nameof(ChenWang2008), ChenWang2008.Write),
    (nameof(Shiraishi2007), Shiraishi2007.Write),
    (nameof(Sen1966), Sen1966.Write),
];
string? path = Array.Find(args, argument => argument.EndsWith(".md", StringComparison.Ordinal));
var sections = new List<Section>();
foreach ((string name, Action<Section> write) in all.Where(section => path is not null || args.Contains(section.Name)))
{
    Console.WriteLine($"{DateTime.Now:T} Running {name}");
    sections.Add(new Section());
    write(sections[^1]);
}

if (path is not null)
{
    File.WriteAllText(path, $"""
        # Validation

        RankSci's own simulation studies, and then those of the papers, which run with `-Unguarded`. All use the engine of the cmdlets.
        `dotnet pwsh ./build.ps1 Validate` writes this page, in about half an hour on two cores. The seeds are fixed.

        A cell is 10,000 runs at the 5% level unless its table says otherwise, so a share near 5% or 95% has a standard error of
        0.22 points. A published cell reads *published / measured*. It is **bold** where the two differ by more than three
        standard errors of their difference, plus the rounding of the published figure. Of {sections.Sum(section => section.Compared)} published cells,
        {sections.Sum(section => section.Missed)} are bold; the text beside each table gives the cause, where one was found.

        {string.Join("\n", sections).TrimEnd()}

        """.ReplaceLineEndings("\n"));
}
