namespace RankSci.Output;

/// <summary>Whose work would be lost with a file.</summary>
internal enum Authorship
{
    /// <summary>Nobody's: it is empty, or as RankSci wrote it.</summary>
    Unchanged,

    /// <summary>RankSci 1.0 or 1.1 seems to have written it, and someone may have edited it since.</summary>
    EarlierRelease,

    /// <summary>Another program wrote or edited it.</summary>
    Foreign,
}

internal static class Authorships
{
    /// <summary>A larger file is not read whole to find out.</summary>
    private const int MostBytes = 1 << 30;

    public static Authorship Of(FileInfo file)
    {
        // Excel and Word hold a file open for writing.
        using FileStream stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (Seal.IsUnchanged(stream))
        {
            return Authorship.Unchanged;
        }

        if (stream.Length > MostBytes)
        {
            return Authorship.Foreign;
        }

        byte[] content = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(content);
        return Of(content);
    }

    public static Authorship Of(byte[] content) => Seal.Check(content) switch
    {
        SealState.Intact => Authorship.Unchanged,
        SealState.Absent when content.Length == 0 => Authorship.Unchanged,
        SealState.Absent when EarlierFiles.Resembles(content) => Authorship.EarlierRelease,
        _ => Authorship.Foreign,
    };
}
