using System.Text;

namespace RankSci.Input;

/// <summary>SAS transport files of version 5 (.xpt), as the standards SEND and SDTM prescribe.</summary>
internal sealed class TransportReader()
    : FormatReader("a SAS transport file, which declares its columns", FormatOptions.WorksheetName | FormatOptions.Encoding)
{
    /// <summary>Version 8 has LIBV8 in this place.</summary>
    protected override bool Owns(FileProbe file) => file.Start.StartsWith("HEADER RECORD*******LIBRARY ", StringComparison.Ordinal);

    /// <summary>The file does not name its encoding. SAS writes Windows-1252 or UTF-8, and their accented letters do not look alike.</summary>
    protected override Contents Read(FileProbe file, ReadOptions options)
    {
        Encoding encoding = options.Encoding ?? TextEncoding.Utf8OrWestern();
        return new(new TransportFile(file.Stream, encoding, file.Token).DataSets(), "data set");
    }
}
