using System.Collections;

namespace RankSci;

/// <summary>The size of each group. It binds to -Size, and is saved in a CSV file as its numbers.</summary>
public sealed class GroupSizes : IReadOnlyList<int>
{
    private readonly int[] _sizes;

    internal GroupSizes(int[] sizes) => _sizes = [.. sizes];

    public int Count => _sizes.Length;

    public int this[int index] => _sizes[index];

    public IEnumerator<int> GetEnumerator() => ((IEnumerable<int>)_sizes).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => string.Join(", ", _sizes);
}
