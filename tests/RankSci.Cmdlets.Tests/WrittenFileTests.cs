using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using RankSci.Output;

namespace RankSci.Tests;

/// <summary>The files in data/written are as those releases wrote them. With a seal, they stand for the files of today.</summary>
public sealed class WrittenFileTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public static TheoryData<string> Names => [.. Directory.GetFiles(Written).Select(path => Path.GetFileName(path))];

    private static string Written => Path.Combine(AppContext.BaseDirectory, "data", "written");

    private string Target => Path.Combine(_folder, "report.xlsx");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [MemberData(nameof(Names))]
    public void AFileOfAnEarlierReleaseIsKnown(string name) => Assert.Equal(Authorship.EarlierRelease, Authorships.Of(Earlier(name)));

    [Theory]
    [MemberData(nameof(Names))]
    public void ASealIsAlwaysTheSameAndProvesTheFileUnchanged(string name)
    {
        Assert.Equal(Sealed(name), Sealed(name));
        Assert.Equal(Authorship.Unchanged, Authorships.Of(Sealed(name)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AChangeAnywhereBreaksTheSeal(string name)
    {
        const int Places = 50;
        byte[] file = Sealed(name);
        int seal = file.AsSpan().LastIndexOf("RankSci-SHA256"u8);
        foreach (int place in Enumerable.Range(0, Places).Select(k => k * seal / Places).Append(seal - 1))
        {
            byte[] changed = [.. file];
            changed[place] ^= 1;
            Assert.Equal(Authorship.Foreign, Authorships.Of(changed));
        }

        Assert.Equal(Authorship.Foreign, Authorships.Of([.. file, .. "\n"u8]));
        for (int length = seal; length < file.Length; length++)
        {
            Assert.NotEqual(Authorship.Unchanged, Authorships.Of(file[..length]));
        }
    }

    [Theory]
    [InlineData("1.1.0.svg")]
    [InlineData("1.1.0.html")]
    public void ACheckoutMayChangeTheLineEndsOfAText(string name)
    {
        string checkedOut = Encoding.UTF8.GetString(Sealed(name)).Replace("\n", "\r\n", StringComparison.Ordinal);
        Assert.Equal(Authorship.Unchanged, Authorships.Of(Utf8(checkedOut)));
        Assert.Equal(Authorship.Foreign, Authorships.Of(Utf8(checkedOut.Replace("<text", "\r\n<text", StringComparison.Ordinal))));
        Assert.Equal(Authorship.Foreign, Authorships.Of(Utf8(checkedOut + "\r\n")));
    }

    /// <summary>Release 1.2.0 hashed all bytes but the digest and the four behind it, and on Windows mixed its line ends.</summary>
    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\r\n", "\r\n")]
    [InlineData("\r\n", "\n")]
    public void SoMayItThoseOfRelease120(string written, string checkedOut)
    {
        string start = $"<?xml version=\"1.0\"?>\n<svg>{written}  <text>µ</text>{written}</svg>\n<!-- RankSci-SHA256 ";
        string file = $"{start}{Convert.ToHexString(SHA256.HashData(Utf8($"{start} -->\n")))} end -->\n";
        Assert.Equal(Authorship.Unchanged, Authorships.Of(Utf8(file)));
        Assert.Equal(Authorship.Unchanged, Authorships.Of(Utf8(file.ReplaceLineEndings(checkedOut))));
    }

    [Fact]
    public void AnotherFormatIsSealedAtItsEnd()
    {
        byte[] image = [.. "II*\0"u8, 8, 0, 0, 0];
        byte[] file = [.. Seal.Apply(image, FileFormat.Tiff)];
        Assert.Equal(image, file[..image.Length]);
        Assert.Equal(Authorship.Unchanged, Authorships.Of(file));
        Assert.Equal(Authorship.Foreign, Authorships.Of(image));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(65_536)]
    [InlineData(200_001)]
    public void AFileIsCheckedInPiecesAsItIsWhole(int length)
    {
        byte[] file = [.. Seal.Apply(Utf8(new string('x', length)), FileFormat.Html)];
        Assert.True(Seal.IsUnchanged(new MemoryStream(file)));
        foreach (int place in new[] { 0, length / 2, length - 1 })
        {
            byte[] edited = [.. file];
            edited[place] = (byte)'y';
            Assert.False(Seal.IsUnchanged(new MemoryStream(edited)));
        }
    }

    [Fact]
    public void AUsersTextMayLookLikeASeal() =>
        Assert.Equal(Authorship.Unchanged, Authorships.Of([.. Seal.Apply(Utf8("<p>RankSci-SHA256 0</p>"), FileFormat.Html)]));

    [Fact]
    public void TheSealOfAPngIsAChunkWithItsChecksum()
    {
        byte[] file = Sealed("1.1.0.png");
        int type = file.AsSpan().LastIndexOf("tEXt"u8);
        int end = type + 4 + file[type - 1];

        // A gzip stream ends with the same checksum of its content, lowest byte first, and four bytes of length.
        var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest))
        {
            gzip.Write(file.AsSpan(type..end));
        }

        Assert.Equal(Enumerable.Reverse(zipped.ToArray()[^8..^4]), file[end..(end + 4)]);
        Assert.Equal("IEND", Encoding.ASCII.GetString(file, end + 8, 4));
    }

    [Fact]
    public void TheSealOfAWorkbookIsTheCommentOfItsArchive()
    {
        using var package = new ZipArchive(new MemoryStream(Sealed("1.1.0.xlsx")));
        Assert.Matches("^RankSci-SHA256 [0-9A-F]{64} end$", package.Comment);
    }

    [Theory]
    [InlineData("<!DOCTYPE html>\n<html lang=\"en\"><title>Notes</title>")]
    [InlineData("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<svg width=\"1\"/>")]
    [InlineData("%PDF-1.7\n<</Creator(Word)>>")]
    [InlineData("PK\u0003\u0004 cut short")]
    public void AFileOfAnotherProgramIsForeign(string text) => Assert.Equal(Authorship.Foreign, Authorships.Of(Utf8(text)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AReplacementThatFailsHalfwayLeavesTheOldFile(bool moved)
    {
        File.WriteAllText(Target, "old");
        void Fail(string backup)
        {
            Action<string, string> step = moved ? File.Move : File.Copy;
            step(Target, backup);
            throw new IOException("halfway");
        }

        Assert.Equal("halfway", Assert.Throws<IOException>(() => SafeFile.Replace(Target, copy: null, Fail)).Message);
        Assert.Equal("old", File.ReadAllText(Target));
        Assert.Single(Directory.GetFiles(_folder));
    }

    [Fact]
    public void AnOldFileThatCannotBePutBackIsKeptAndNamed()
    {
        File.WriteAllText(Target, "old");
        void Fail(string backup)
        {
            File.Move(Target, backup);
            Directory.CreateDirectory(Target);
            throw new IOException("halfway");
        }

        string message = Assert.Throws<IOException>(() => SafeFile.Replace(Target, copy: null, Fail)).Message;
        string kept = Assert.Single(Directory.GetFiles(_folder));
        Assert.Equal("old", File.ReadAllText(kept));
        Assert.Contains(kept, message, StringComparison.Ordinal);
    }

    private static byte[] Earlier(string name) => File.ReadAllBytes(Path.Combine(Written, name));

    private static byte[] Sealed(string name) => [.. Seal.Apply(Earlier(name), FileFormats.Of(name))];
}
