using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace RankSci.Data;

/// <summary>The SHA-256 of the values as they were read. Neither the order of the rows nor the names of the subjects change it.</summary>
internal static class ValueDigest
{
    public static string Of(Dataset analysed)
    {
        Dataset data = analysed.Measured?.Data ?? analysed;
        int[][]? subjects = data.Design.HasSubjects ? data.SubjectsOfValues() : null;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void AddText(string text) => hash.AppendData(Encoding.UTF8.GetBytes($"{text}\n"));
        AddText(string.Join('\t', data.Levels ?? []));
        foreach (int cell in Enumerable.Range(0, data.Count).OrderBy(cell => data.Labels[cell], StringComparer.Ordinal))
        {
            AddText(Invariant($"{data.Labels[cell]}\t{data.Sizes[cell]}"));
            foreach (double[] column in data.Groups[cell].Beside.Prepend(data.Values[cell]))
            {
                hash.AppendData(MemoryMarshal.AsBytes(column.AsSpan()));
            }

            hash.AppendData(MemoryMarshal.AsBytes((subjects?[cell] ?? []).AsSpan()));
        }

        return Convert.ToHexString(hash.GetHashAndReset()).ToLowerInvariant();
    }
}
