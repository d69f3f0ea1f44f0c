namespace RankSci.Input;

/// <summary>The files of other programs that are not read, but named, with the way to get their data out.</summary>
internal sealed class ForeignReader() : FormatReader("a file of another program", takes: ~FormatOptions.None)
{
    private const string AsCsv = "Export the data as CSV or xlsx";
    private const string AsVersion5 = "Ask for a transport file of version 5, which SAS writes with LIBNAME XPORT, or for CSV";

    /// <summary>The word HEADER, a space and an R.</summary>
    private const string EbcdicHeader = "\u00C8\u00C5\u00C1\u00C4\u00C5\u00D9@\u00D9";

    /// <summary>By how they start. The text has one character for each byte.</summary>
    private static readonly (string Start, string Format, string Remedy)[] Known =
    [
        ("HEADER RECORD*******LIBV8", "a SAS transport file of version 8", AsVersion5),
        ("**COMPRESSED**", "a compressed SAS transport file, written by PROC CPORT", AsVersion5),
        ("LIB CONTROL ", "a SAS transport file written by PROC CPORT", AsVersion5),
        (EbcdicHeader, "a SAS transport file whose text was turned into EBCDIC", "Copy it again, as a binary file"),
        ("\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081", "a SAS data set or catalog (.sas7bdat)", $"{AsCsv}, as with PROC EXPORT"),
        ("$FL2", "an SPSS data file (.sav)", AsCsv),
        ("$FL3", "an SPSS data file (.zsav)", AsCsv),
        ("<stata_dta>", "a Stata data set (.dta)", AsCsv),
        ("PCFFGRA", "a Prism project in the binary format (.pzf)", "Save it in Prism as .prism or .pzfx"),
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

        bool isOpenDocument = file.HasEntry("mimetype") && file.HasEntry("content.xml") && !file.HasEntry("xl/");
        return isOpenDocument ? ("an OpenDocument file (.ods)", "Save it as xlsx or CSV") : default;
    }
}
