using System.Text;

namespace RankSci.Input;

/// <summary>The first bytes of a file, one to a character, by which its format is told.</summary>
internal static class FileStart
{
    public const int Usual = 1 << 11;

    public static string Of(Stream stream, int length = Usual)
    {
        byte[] bytes = new byte[length];
        stream.Position = 0;
        return Encoding.Latin1.GetString(bytes, 0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
    }
}
