namespace RankSci.Input;

/// <summary>The files of other programs that are not read, but named, with the way to get their data out.</summary>
internal sealed class ForeignReader() : FormatReader("a file of another program", takes: ~FormatOptions.None)
{
    private const string AsCsv = "Export the data as CSV or xlsx";

    /// <summary>By how they start. The text has one character for each byte.</summary>
    private static readonly (string Start, string Format, string Remedy)[] Known =
    [
        ("HEADER RECORD*******LIB", "a SAS transport file (.xpt)", $"{AsCsv}, as with PROC EXPORT"),
        ("**COMPRESSED**", "a SAS transport file, written by PROC CPORT", $"{AsCsv}, as with PROC EXPORT"),
        ("\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081", "a SAS data set or catalog (.sas7bdat)", $"{AsCsv}, as with PROC EXPORT"),
        ("$FL2", "an SPSS data file (.sav)", AsCsv),
        ("$FL3", "an SPSS data file (.zsav)", AsCsv),
        ("<stata_dta>", "a Stata data set (.dta)", AsCsv),
        ("PCFFGRA", "a Prism project in the binary format (.pzf)", "Save it in Prism as .pzfx"),
        ("RDX2\n", "an R workspace (.RData)", $"{AsCsv}, as with write.csv"),
        ("RDX3\n", "an R workspace (.RData)", $"{AsCsv}, as with write.csv"),
        ("\u001F\u008B", "compressed with gzip, as .gz, .rds and .RData files are", "Unpack it, or export the data as CSV"),
        ("PAR1\u0015", "a Parquet file", AsCsv),
        ("\u0089HDF", "an HDF5 file", AsCsv),
    ];

    protected override bool Owns(FileProbe file) => Identify(file).Format is not null;

    protected override Contents Read(FileProbe file, ReadOptions options)
    {
        (string? format, string? remedy) = Identify(file);
        throw new RankSciException(Fault.UnreadableFile, $"The file is {format}, which RankSci does not read. {remedy}.");
    }

    private static (string? Format, string? Remedy) Identify(FileProbe file)
    {
        foreach ((string start, string format, string remedy) in Known)
        {
            if (file.Start.StartsWith(start, StringComparison.Ordinal))
            {
                return (format, remedy);
            }
        }

        // A portable file opens with five lines of 40 bytes, in as many character sets.
        const int PortableBanner = 200;
        if (file.Start.AsSpan(0, Math.Min(file.Start.Length, PortableBanner)).Contains("SPSS PORT FILE", StringComparison.Ordinal))
        {
            return ("an SPSS portable file (.por)", AsCsv);
        }

        if (!file.HasEntry("xl/") && (file.HasEntry("document.json") || file.HasEntry("data/sheets/") || file.HasEntry("data/tables/")))
        {
            return ("a Prism project in the format of Prism 10 (.prism)", "Save it in Prism as .pzfx, or export its table as CSV");
        }

        bool isOpenDocument = file.HasEntry("mimetype") && file.HasEntry("content.xml") && !file.HasEntry("xl/");
        return isOpenDocument ? ("an OpenDocument file (.ods)", "Save it as xlsx or CSV") : default;
    }
}
