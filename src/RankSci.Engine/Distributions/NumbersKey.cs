using System.Runtime.InteropServices;

namespace RankSci.Distributions;

/// <summary>A list of numbers as a key of the cache: it equals any other list of the same numbers.</summary>
internal sealed class NumbersKey(double[] numbers)
{
    private readonly double[] _numbers = numbers;

    private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(_numbers.AsSpan());

    public override bool Equals(object? obj) => obj is NumbersKey other && Bytes.SequenceEqual(other.Bytes);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(Bytes);
        return hash.ToHashCode();
    }
}
