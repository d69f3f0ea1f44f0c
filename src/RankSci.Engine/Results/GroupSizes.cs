using System.Collections.ObjectModel;

namespace RankSci;

/// <summary>The size of each group. It binds to -Size, which needs an IList, and is saved in a CSV file as its numbers.</summary>
public sealed class GroupSizes : ReadOnlyCollection<int>
{
    internal GroupSizes(int[] sizes)
        : base([.. sizes])
    {
    }

    public override string ToString() => string.Join(", ", this);
}
