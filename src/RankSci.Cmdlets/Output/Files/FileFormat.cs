using System.IO.Compression;
using System.Text;

namespace RankSci.Output;

internal enum FileFormat
{
    Svg,
    Pdf,
    Png,
    Html,
    Xlsx,
    Docx,

    /// <summary>A format that RankSci does not write.</summary>
    Other,

    /// <summary>The name does not tell.</summary>
    Unnamed,
}

/// <summary>What a file's name says of its format, and what its content says of its writer.</summary>
internal static class FileFormats
{
    /// <summary>The name in a report's properties. Excel, Word and LibreOffice put their own there when they save.</summary>
    public const string Application = "RankSci";

    private const int BytesExamined = 4096;

    private static readonly string[] Others =
    [
        "csv", "tsv", "tab", "txt", "dat", "prn", "log", "json", "xml", "clixml", "yaml", "yml", "md", "tex", "rtf", "ps1", "psm1", "psd1",
        "xls", "xlsm", "xlsb", "xltx", "ods", "numbers", "doc", "docm", "dotx", "odt", "pages", "ppt", "pptx", "odp", "mht", "mhtml",
        "jpg", "jpeg", "gif", "bmp", "tif", "tiff", "webp", "eps", "ps", "emf", "wmf", "svgz", "zip", "gz", "7z",
        "pzf", "pzfx", "prism", "sav", "dta", "sas7bdat", "xpt", "rds", "rda", "rdata", "r", "py", "mat", "parquet", "db", "sqlite",
    ];

    public static FileFormat Of(string path)
    {
        // Windows drops the dots and spaces at the end of a name.
        string extension = Path.GetExtension(path.TrimEnd('.', ' ')).TrimStart('.').ToLowerInvariant();
        return extension switch
        {
            "svg" => FileFormat.Svg,
            "pdf" => FileFormat.Pdf,
            "png" => FileFormat.Png,
            "html" or "htm" or "xhtml" => FileFormat.Html,
            "xlsx" => FileFormat.Xlsx,
            "docx" => FileFormat.Docx,
            _ => Others.Contains(extension) ? FileFormat.Other : FileFormat.Unnamed,
        };
    }

    /// <summary>
    /// True for an existing file that may hold someone's work: one that is no figure or page, and no report of RankSci's.
    /// </summary>
    public static bool IsForeign(FileInfo file)
    {
        using FileStream stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        string start = Start(stream);
        if (start.StartsWith("PK\u0003\u0004", StringComparison.Ordinal))
        {
            return !IsOwnPackage(stream);
        }

        return start.Length > 0 && Of(file.Name) switch
        {
            FileFormat.Svg or FileFormat.Pdf or FileFormat.Png or FileFormat.Html => false,
            FileFormat.Unnamed => !IsOwnPage(start),
            _ => true,
        };
    }

    private static bool IsOwnPage(string start) =>
        start.StartsWith("<!DOCTYPE html>", StringComparison.Ordinal) && start.Contains("default-src 'none'", StringComparison.Ordinal);

    private static bool IsOwnPackage(Stream stream)
    {
        try
        {
            using var package = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            using Stream? properties = package.GetEntry("docProps/app.xml")?.Open();
            return properties is not null && Start(properties).Contains($"Application>{Application}<", StringComparison.Ordinal);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static string Start(Stream stream)
    {
        byte[] bytes = new byte[BytesExamined];
        return Encoding.Latin1.GetString(bytes, 0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
    }
}
